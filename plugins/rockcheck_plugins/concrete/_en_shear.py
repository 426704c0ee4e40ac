"""The shear resistance of a strip, by EN 1992-1-1. Units are m, MN and MPa.

Thrust is positive in compression. The clauses were not compared with the standard's own text.
"""

import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins.concrete._bars import ROUNDING
from rockcheck_plugins.concrete._en_formulas import (
    CONCRETE_FACTOR,
    PLAIN_REDUCTION,
    STEEL_FACTOR,
    Reinforced,
    mean_tensile_strength,
)


def reinforced_resistance(thrust: Column, fck: Column, strip: Reinforced) -> Column:
    """VRd,c = [max(0.12 k (100 ρl fck)^⅓, 0.035 k^1.5 √fck) + 0.15 σcp] d: Eq. 6.2 and 6.3N."""
    d = strip.h - strip.a
    k = np.minimum(1 + np.sqrt(0.2 / d), 2)
    steel_ratio = np.minimum(strip.area / d, 0.02)
    with_steel = 0.18 / CONCRETE_FACTOR * k * np.cbrt(100 * steel_ratio * fck)
    least = 0.035 * k**1.5 * np.sqrt(fck)
    mean_stress = np.minimum(thrust / strip.h, 0.2 * strip.fcd)
    return np.asarray(np.maximum(np.maximum(with_steel, least) + 0.15 * mean_stress, 0) * d)


def links_count(
    ratio: Column, spacing: Column, pitch: Column, d: Column, fck: Column, fywk: Column
) -> Flags:
    """Whether links have the least steel of Eq. 9.5N, and the spacings of a slab: 9.3.2."""
    close = (spacing <= 0.75 * d + ROUNDING) & (pitch <= 1.5 * d + ROUNDING)
    return np.asarray(close & (ratio >= 0.08 * np.sqrt(fck) / fywk))


def linked_resistance(
    thrust: Column, fck: Column, strip: Reinforced, ratio: Column, fywk: Column
) -> Column:
    """The lesser of VRd,s and VRd,max, at the best cot θ from 1 to 2.5: Eq. 6.8 and 6.9.

    z is 0.9 d. Thrust never raises αcw above 1, and lowers it by Eq. 6.11cN.
    """
    links = ratio * fywk / STEEL_FACTOR
    alpha = np.clip(2.5 * (1 - thrust / strip.h / strip.fcd), 0, 1)
    strut = alpha * 0.6 * (1 - fck / 250) * strip.fcd
    cot = np.sqrt(np.clip(strut / links - 1, 1, 2.5**2))
    return np.asarray(0.9 * (strip.h - strip.a) * np.minimum(links * cot, strut / (cot + 1 / cot)))


def plain_resistance(moment: Column, thrust: Column, h: Column, fck: Column) -> Column:
    """The shear at which τcp = 1.5 V/Acc reaches fcvd: Eq. 12.3 to 12.7.

    Acc is the compressed depth of an elastic section that takes no tension. With none, it is 0.
    """
    fcd = PLAIN_REDUCTION * fck / CONCRETE_FACTOR
    fctd = PLAIN_REDUCTION * 0.7 * mean_tensile_strength(fck) / CONCRETE_FACTOR
    compressed = np.minimum(3 * (h / 2 - np.abs(moment) / thrust), h)
    stress = thrust / compressed
    beyond_limit = np.maximum(stress - (fcd - 2 * np.sqrt(fctd * (fctd + fcd))), 0)
    fcvd = np.sqrt(np.maximum(fctd**2 + stress * fctd - (beyond_limit / 2) ** 2, 0))
    return np.where((thrust > 0) & (compressed > 0), fcvd * compressed / 1.5, 0)
