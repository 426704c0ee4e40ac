"""A second tube close by on the right: JTG 3370.1-2018, Appendix F."""

import numpy as np

from rockcheck import Column
from rockcheck_plugins._mechanics.ground_class import arches_of_shallow_cover, wide_load_height
from rockcheck_plugins._quantities.loads import TWIN_DEEP, TWIN_SHALLOW
from rockcheck_plugins.rock_load._ground import (
    REGIME_OF_COVER,
    SHALLOW,
    Ground,
    Pressures,
    covers_to_check,
)
from rockcheck_plugins.rock_load._wedge import wedge_coefficient, wedge_slope

_PILLAR_SAFETY = 2.0  # Kz, in Eq. F.0.3-12


def deep_roof_loads(ground: Ground, gap: Column, strength: Column) -> tuple[Column, Column]:
    """Outside, and on the side of the pillar: Eq. F.0.3-1 to F.0.3-13.

    The planes of sliding are taken to start at the floor, which makes them widest.
    """
    span, basic = ground.span, ground.weight * ground.arch
    outer = ground.height * np.tan(np.pi / 4 - ground.phi / 2)
    inner = np.minimum(gap / 2, outer)
    width = span + outer + inner
    pillar = strength * (gap - 2 * inner) / _PILLAR_SAFETY
    both = ground.weight * wide_load_height(ground.number_of_class, 2 * span + gap)
    added = np.maximum(4 / 3 * (both - basic) - pillar / width, 0)
    return basic + added * outer / width, basic + added * (outer + span) / width


def pillar_side_coefficient(ground: Ground, gap: Column, cover: Column) -> Column:
    """λ2 of Eq. F.0.4-4. Where the two wedges do not meet below ground, it is that of one tube."""
    phi, theta = ground.phi, ground.theta
    tan_beta = wedge_slope(phi, theta)
    beta, gap = np.arctan(tan_beta), np.minimum(gap, 2 * cover / tan_beta)
    weight = gap * (2 * cover - gap * tan_beta / 2) / (2 * cover**2)
    return np.asarray(weight * np.sin(beta - phi) * np.cos(theta) / np.cos(theta + beta - phi))


def twin_pressures(ground: Ground, gap: Column, strength: Column) -> tuple[list[Pressures], Column]:
    """The shallow loads and the deep one, and the limit of shallow cover for the pair (F.0.2).

    Between the limit of one tube and that of the pair, both are taken. `gap` is NaN for none.
    """
    weight, span, theta = ground.weight, ground.span, ground.theta
    outside, inside = deep_roof_loads(ground, gap, strength)
    limit = arches_of_shallow_cover(ground.number_of_class) * inside / weight
    ratio = ground.lateral_ratio
    deep = _with_sides(ground, TWIN_DEEP, ground.most_cover, 0.0, (outside, inside), (ratio, ratio))

    outer = wedge_coefficient(ground.phi, theta)
    cover = covers_to_check(ground, limit, peak=span / (2 * outer * np.tan(theta)))
    cover = cover[:, REGIME_OF_COVER == SHALLOW]
    ratios = outer, pillar_side_coefficient(ground, gap, cover)
    least = np.where(cover > ground.shallow_limit, weight * ground.arch, -np.inf)
    left, right = (  # Eq. F.0.4-1 and F.0.4-2
        np.maximum(weight * cover * (1 - one * cover * np.tan(theta) / span), least)
        + ground.surcharge
        for one in ratios
    )
    shallow = _with_sides(ground, TWIN_SHALLOW, cover, ground.surcharge, (left, right), ratios)
    as_one_tube = (gap * wedge_slope(ground.phi, theta) >= 2 * cover) & (
        cover <= ground.shallow_limit
    )
    is_deep = ~np.isnan(gap) & (ground.most_cover > ground.shallow_limit)
    return [shallow.only(~as_one_tube), deep.only(is_deep)], limit


def _with_sides(
    ground: Ground,
    kind: int,
    cover: Column,
    surcharge: Column | float,
    roof: tuple[Column, Column],
    ratios: tuple[Column, Column],
) -> Pressures:
    """Eq. F.0.3-14 to F.0.3-17, and F.0.4-6 to F.0.4-9: in weak rock, they grow downward."""
    wall = np.where(ground.number_of_class > 3, ground.weight * ground.height, 0)
    return Pressures.of(
        kind=kind,
        cover=cover,
        theta=ground.theta,
        alpha=0.0,
        surcharge=surcharge,
        roof_left=roof[0],
        roof_right=roof[1],
        left_top=ratios[0] * roof[0],
        left_bottom=ratios[0] * (roof[0] + wall),
        right_top=ratios[1] * roof[1],
        right_bottom=ratios[1] * (roof[1] + wall),
    )
