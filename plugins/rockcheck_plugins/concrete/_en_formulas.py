"""The resistance of a strip with b = 1 m, by EN 1992-1-1. Units are m, MN and MPa.

The clauses were not compared with the standard's own text.
"""

import attrs
import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins._mechanics.roots import find_root

CONCRETE_FACTOR, STEEL_FACTOR, PLAIN_REDUCTION = 1.5, 1.15, 0.8
STRONGEST = 50.0  # fck, above which the strains below no longer hold
_PEAK_STRAIN, _CRUSHING_STRAIN = 0.002, 0.0035
_NEARLY = 1e-9


@attrs.frozen
class Reinforced:
    """h, with A at the depth a on the far face, and A′ at a′ on the near, more compressed one.

    fcd and fyd are the design strengths, and `modulus` is Es.
    """

    h: Column
    a: Column
    area: Column
    near_a: Column
    near_area: Column
    fcd: Column
    fyd: Column
    modulus: Column


@attrs.frozen
class _Aim:
    strip: Reinforced
    angle: Column


def mean_tensile_strength(fck: Column) -> Column:
    """fctm = 0.3 fck^⅔, up to C50/60: Table 3.1."""
    return np.asarray(0.3 * fck ** (2 / 3))


def least_steel(d: Column, fck: Column, fyk: Column) -> Column:
    """As,min = max(0.26 fctm/fyk, 0.0013) b d, on the face in tension: Eq. 9.1N."""
    return np.asarray(np.maximum(0.26 * mean_tensile_strength(fck) / fyk, 0.0013) * d)


def plain_resistance(e0: Column, h: Column, fck: Column) -> Column:
    """NRd = fcd,pl b h (1 − 2 e0/h), with fcd,pl = 0.8 fck/1.5: Eq. 12.2."""
    return np.asarray(PLAIN_REDUCTION * fck / CONCRETE_FACTOR * np.maximum(h - 2 * e0, 0))


def least_moment(thrust: Column, h: Column) -> Column:
    """N max(h/30, 20 mm): 6.1."""
    return thrust * np.maximum(h / 30, 0.02)


def direction(moment: Column, thrust: Column, h: Column) -> Column:
    """An angle that is 0 for pure thrust and π for pure tension, with no jump at either."""
    angle = np.arctan2(moment, thrust * h)
    return np.where(angle < -np.pi / 2, angle + 2 * np.pi, angle)


def resistance(x: Column, strip: Reinforced) -> tuple[Column, Column]:
    """NRd and MRd with the neutral axis at the depth x, by the parabola-rectangle law.

    The face is at 3.5 ‰ while x ≤ h. Beyond that, the strain is 2 ‰ at a depth of 3h/7.
    """
    h, within = strip.h, x <= strip.h
    curvature = np.where(within, _CRUSHING_STRAIN / x, _PEAK_STRAIN / (x - 3 / 7 * h))
    block = 17 / 21 * x
    shortfall = 4 / 21 * h * (4 * h / (7 * x - 3 * h)) ** 2  # What the parabola lacks of a block.
    concrete = strip.fcd * np.where(within, block, h - shortfall)
    bending = strip.fcd * np.where(within, block * (h / 2 - 99 / 238 * x), shortfall * 5 / 14 * h)
    near, far = (
        area * np.clip(strip.modulus * curvature * (x - depth), -strip.fyd, strip.fyd)
        for area, depth in ((strip.near_area, strip.near_a), (strip.area, h - strip.a))
    )
    return concrete + near + far, bending + near * (h / 2 - strip.near_a) - far * (h / 2 - strip.a)


def fails_the_other_way(moment: Column, thrust: Column, strip: Reinforced) -> Flags:
    """Unequal bars move the centre of resistance, so a small moment may bend the section back."""
    first, last = _ends(_Aim(strip, direction(moment, thrust, strip.h)))[1]
    return (first < 0) | (last > 0)


def neutral_axis(moment: Column, thrust: Column, strip: Reinforced) -> Column:
    """The depth x at which the resistance has the eccentricity of these forces."""
    aim = _Aim(strip, direction(moment, thrust, strip.h))
    ends, (first, last) = _ends(aim)
    share = np.select(
        [first <= 0, last > 0], list(ends), find_root(_miss, aim, ends, (first, last))
    )
    return np.asarray(strip.h * share / (1 - share))


def _ends(aim: _Aim) -> tuple[tuple[Column, Column], tuple[Column, Column]]:
    ends = np.full(len(aim.angle), _NEARLY), np.full(len(aim.angle), 1 - _NEARLY)
    return ends, (_miss(aim, ends[0]), _miss(aim, ends[1]))


def _miss(aim: _Aim, share: Column) -> Column:
    """As x/(x + h) goes from 0 to 1, the resistance swings from pure tension to pure thrust."""
    thrust, moment = resistance(aim.strip.h * share / (1 - share), aim.strip)
    return direction(moment, thrust, aim.strip.h) - aim.angle
