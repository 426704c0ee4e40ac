"""The loads of JTG 3370.1-2018. Lengths are in m, γ in MN/m³, loads in MPa, angles in radians."""

import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins._mechanics.ground_class import class_number, load_height
from rockcheck_plugins.rock_load._fields import RockLoadInputs, RockLoadResults

_REGIMES = np.array(["very-shallow", "shallow", "deep"], dtype=object)
_THIN, _SHALLOW, _DEEP = range(3)
_REGIME_OF_COVER = np.array([_THIN] * 2 + [_SHALLOW] * 5 + [_DEEP])
MOST_COVERS = _REGIME_OF_COVER.size


def limits_of_cover(
    number_of_class: Column, span: Column, separate_drifts: Flags | bool
) -> tuple[Column, Column]:
    """hq, and Hp = 2 hq in classes I to III or 2.5 hq in the rest: Eq. D.0.1-3 and -4."""
    height = load_height(number_of_class, span, separate_drifts)
    return height, np.where(number_of_class <= 3, 2.0, 2.5) * height


def wedge_coefficient(tan_phi: Column, tan_theta: Column) -> Column:
    """λ, the greatest thrust of the side wedges: Eq. D.0.2-7, with tan β of Eq. D.0.2-8."""
    tan_beta = tan_phi + np.sqrt((tan_phi**2 + 1) * tan_phi / (tan_phi - tan_theta))
    resistance = tan_beta * (1 + tan_beta * (tan_phi - tan_theta) + tan_phi * tan_theta)
    return np.asarray((tan_beta - tan_phi) / resistance)


def active_pressure(weight: Column, cover: Column, height: Column, phi: Column) -> Column:
    """e = γ (H + Ht/2) tan²(45° − φc/2), under very shallow cover: Eq. D.0.2-2."""
    return np.asarray(weight * (cover + height / 2) * np.tan(np.pi / 4 - phi / 2) ** 2)


def covers_to_check(
    least: Column, most: Column, arch: Column, shallow_limit: Column, peak: Column
) -> Column:
    """A row of covers for each stretch, in the regimes of `_REGIME_OF_COVER`. NaN is none.

    Any of them may govern: thrust helps a lining, and a narrow one is bent by the lateral load.
    The loads are linear in H under very shallow cover, so its two ends will do. The shallow load
    is a parabola in H, which is taken at its `peak`, its ends and its thirds.
    """
    thin = np.minimum(most, arch)
    low, high = np.maximum(least, arch), np.minimum(most, shallow_limit)
    peak, third = np.clip(peak, low, high), (high - low) / 3
    shallow = (most > arch) & (least <= shallow_limit)
    covers = (
        (least, least < thin),
        (thin, least <= arch),
        (low, shallow & (low != peak)),
        (low + third, shallow & (third > 0)),
        (high - third, shallow & (third > 0)),
        (peak, shallow),
        (high, shallow & (high != peak)),
        (most, most > shallow_limit),
    )
    return np.column_stack([np.where(reached, cover, np.nan) for cover, reached in covers])


def jtg_loads(inputs: RockLoadInputs) -> RockLoadResults:
    """The loads at each cover to check, starting with the greatest vertical load."""
    arch, shallow_limit = limits_of_cover(
        class_number(inputs.rock_class), inputs.span, inputs.separate_drifts
    )
    weight, span, height = (
        c[:, None] for c in (inputs.unit_weight / 1000, inputs.span, inputs.height)
    )
    phi = np.radians(inputs.load_friction_angle)[:, None]
    tan_theta = np.tan(inputs.slip_friction_ratio[:, None] * phi)
    wedge = wedge_coefficient(np.tan(phi), tan_theta)
    least, most = inputs.overburden, np.fmax(inputs.overburden, inputs.max_overburden)
    peak = (span / (2 * wedge * tan_theta))[:, 0]
    cover = covers_to_check(least, most, arch, shallow_limit, np.nan_to_num(peak, nan=np.inf))

    deep = weight * arch[:, None]  # Eq. 6.2.2-1
    shallow = weight * cover * (1 - wedge * cover * tan_theta / span)  # Eq. D.0.2-11
    vertical = np.choose(_REGIME_OF_COVER, [weight * cover, shallow, deep])  # Eq. D.0.2-1
    active = active_pressure(weight, cover, height, phi)
    beside = inputs.lateral_load_ratio[:, None] * deep  # Table 6.2.2-3
    top, bottom = (
        np.choose(_REGIME_OF_COVER, [active, weight * depth * wedge, beside])  # Eq. D.0.2-12
        for depth in (cover, cover + height)
    )

    # A cover with no load that can be relied on comes first, and leaves no answer.
    absent = np.isnan(cover)
    unsound = np.isnan(vertical) | ((vertical <= 0) & (_REGIME_OF_COVER == _SHALLOW))
    first = np.argmax(np.select([absent, unsound], [-np.inf, np.inf], vertical), axis=1)
    others = np.arange(MOST_COVERS) != first[:, None]
    order = np.argsort(others.astype(int) + absent, axis=1, kind="stable")
    cover, vertical, top, bottom = (
        np.take_along_axis(np.where(absent, np.nan, values), order, axis=1)
        for values in (cover, vertical, top, bottom)
    )
    return RockLoadResults(
        vertical_load=vertical[:, 0],
        lateral_load=top[:, 0],
        lateral_load_bottom=bottom[:, 0],
        load_regime=_REGIMES[_REGIME_OF_COVER[first]],
        load_cover=cover[:, 0],
        load_height=arch,
        shallow_limit=shallow_limit,
        stretch_cover=cover,
        stretch_vertical_load=vertical,
        stretch_lateral_load=top,
        stretch_lateral_load_bottom=bottom,
    )
