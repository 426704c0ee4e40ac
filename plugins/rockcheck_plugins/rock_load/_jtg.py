"""The loads of JTG 3370.1-2018. Lengths are in m, γ in MN/m³, loads in MPa, angles in radians."""

import numpy as np

from rockcheck import Column, Flags, Texts
from rockcheck_plugins.materials._catalogues import by_name
from rockcheck_plugins.rock_load._fields import RockLoadInputs, RockLoadResults

CLASS_NUMBERS = {"I": 1, "II": 2, "III": 3, "IV": 4, "V": 5, "VI": 6}
WIDEST_SPAN = 25.0
_REGIMES = np.array(["very-shallow", "shallow", "deep"], dtype=object)


def load_height(class_number: Column, span: Column, separate_drifts: Flags) -> Column:
    """hq = 0.45 · 2^(S−1) · (1 + i (B − 5)): Eq. 6.2.2-2 and -3, with i of Table 6.2.2-1."""
    wide = np.where(separate_drifts, 0.07, 0.12)
    rate = np.select([span < 5, span < 14, span < WIDEST_SPAN], [0.2, 0.1, wide], np.nan)
    return np.asarray(0.45 * 2 ** (class_number - 1) * (1 + rate * (span - 5)))


def limits_of_cover(
    rock_class: Texts, span: Column, separate_drifts: Flags
) -> tuple[Column, Column]:
    """hq, and Hp = 2 hq in classes I to III or 2.5 hq in the rest: Eq. D.0.1-3 and -4."""
    class_number = by_name(rock_class, CLASS_NUMBERS)
    height = load_height(class_number, span, separate_drifts)
    return height, np.where(class_number <= 3, 2.0, 2.5) * height


def wedge_coefficient(tan_phi: Column, tan_theta: Column) -> Column:
    """λ, the greatest thrust of the side wedges: Eq. D.0.2-7, with tan β of Eq. D.0.2-8."""
    tan_beta = tan_phi + np.sqrt((tan_phi**2 + 1) * tan_phi / (tan_phi - tan_theta))
    resistance = tan_beta * (1 + tan_beta * (tan_phi - tan_theta) + tan_phi * tan_theta)
    return np.asarray((tan_beta - tan_phi) / resistance)


def active_pressure(weight: Column, cover: Column, height: Column, phi: Column) -> Column:
    """e = γ (H + Ht/2) tan²(45° − φc/2), under very shallow cover: Eq. D.0.2-2."""
    return np.asarray(weight * (cover + height / 2) * np.tan(np.pi / 4 - phi / 2) ** 2)


def jtg_loads(inputs: RockLoadInputs) -> RockLoadResults:
    """The loads at whichever cover of the stretch gives the greatest vertical one."""
    weight, span, height = inputs.unit_weight / 1000, inputs.span, inputs.height
    arch, shallow_limit = limits_of_cover(inputs.rock_class, span, inputs.separate_drifts)
    least, most = inputs.overburden, np.fmax(inputs.overburden, inputs.max_overburden)
    phi = np.radians(inputs.load_friction_angle)
    tan_theta = np.tan(inputs.slip_friction_ratio * phi)
    wedge = wedge_coefficient(np.tan(phi), tan_theta)

    # The worst cover of each regime. The shallow load is a parabola in H, with one peak.
    thin = np.minimum(most, arch)
    peak = span / (2 * wedge * tan_theta)
    shallow = np.clip(peak, np.maximum(least, arch), np.minimum(most, shallow_limit))
    reached = [least <= arch, (most > arch) & (least <= shallow_limit), most > shallow_limit]
    vertical = [
        weight * thin,  # Eq. D.0.2-1
        weight * shallow * (1 - wedge * shallow * tan_theta / span),  # Eq. D.0.2-11
        weight * arch,  # Eq. 6.2.2-1
    ]
    # A regime that is reached but cannot be computed (NaN) wins, and leaves no answer.
    regime = np.argmax(np.where(reached, vertical, -np.inf), axis=0)

    active = active_pressure(weight, thin, height, phi)
    deep = inputs.lateral_load_ratio * vertical[2]  # Table 6.2.2-3
    top, bottom = weight * shallow * wedge, weight * (shallow + height) * wedge  # Eq. D.0.2-12
    return RockLoadResults(
        vertical_load=np.choose(regime, vertical),
        lateral_load=np.choose(regime, [active, top, deep]),
        lateral_load_bottom=np.choose(regime, [active, bottom, deep]),
        load_regime=_REGIMES[regime],
        load_cover=np.choose(regime, [thin, shallow, most]),
        load_height=arch,
        shallow_limit=shallow_limit,
    )
