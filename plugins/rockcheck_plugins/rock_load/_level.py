"""The even loads of JTG 3370.1-2018: on one tube under level ground, and under backfill."""

import numpy as np

from rockcheck import Column
from rockcheck_plugins._quantities.loads import BACKFILL, LEVEL
from rockcheck_plugins.rock_load._ground import (
    DEEP,
    REGIME_OF_COVER,
    SHALLOW,
    Ground,
    Pressures,
    covers_to_check,
)
from rockcheck_plugins.rock_load._wedge import rankine_coefficient, wedge_coefficient


def level_pressures(ground: Ground) -> Pressures:
    """At each cover to check, in the regimes of `REGIME_OF_COVER`."""
    weight, span, height, tan_theta = (
        ground.weight,
        ground.span,
        ground.height,
        np.tan(ground.theta),
    )
    wedge = wedge_coefficient(ground.phi, ground.theta)
    cover = covers_to_check(ground, ground.shallow_limit, peak=span / (2 * wedge * tan_theta))
    surcharge = np.where(REGIME_OF_COVER == DEEP, 0, ground.surcharge)

    deep = weight * ground.arch  # Eq. 6.2.2-1
    shallow = weight * cover * (1 - wedge * cover * tan_theta / span)  # Eq. D.0.2-11
    roof = np.choose(REGIME_OF_COVER, [weight * cover, shallow, deep])  # Eq. D.0.2-1
    # A surcharge must not hide that friction would carry the whole cover.
    roof = roof + np.where((shallow <= 0) & (REGIME_OF_COVER == SHALLOW), 0, surcharge)
    active = np.tan(np.pi / 4 - ground.phi / 2) ** 2
    thin = (weight * (cover + height / 2) + surcharge) * active  # Eq. D.0.2-2
    beside = ground.lateral_ratio * deep  # Table 6.2.2-3
    top, bottom = (
        np.choose(REGIME_OF_COVER, [thin, (weight * depth + surcharge) * wedge, beside])
        for depth in (cover, cover + height)  # Eq. D.0.2-12
    )
    theta = np.where(REGIME_OF_COVER < SHALLOW, 0, ground.theta)
    return _even(LEVEL, cover, theta, 0.0, surcharge, roof, top, bottom)


def fill_coefficients(ground: Ground) -> tuple[Column, Column]:
    """λ on the left, where the fill falls away (Eq. H.0.3-3), and on the right (Eq. H.0.2-2)."""
    rising = rankine_coefficient(ground.phi, ground.alpha)
    falling = wedge_coefficient(ground.phi, 0.0, -ground.alpha)
    return np.where(ground.alpha > 0, falling, rising), rising


def fill_pressures(ground: Ground) -> Pressures:
    """At the crown, under the most fill and the least. The lining adds the fill beside its arch."""
    least = np.where(ground.least_cover < ground.most_cover, ground.least_cover, np.nan)
    cover = np.where(ground.is_fill, np.hstack([ground.most_cover, least]), np.nan)
    roof = ground.weight * cover + ground.surcharge  # Eq. H.0.1
    ratio = fill_coefficients(ground)[1]
    top, bottom = ratio * roof, ratio * (roof + ground.weight * ground.height)
    return _even(BACKFILL, cover, 0.0, ground.alpha, ground.surcharge, roof, top, bottom)


def _even(
    kind: int,
    cover: Column,
    theta: Column | float,
    alpha: Column | float,
    surcharge: Column,
    roof: Column,
    top: Column,
    bottom: Column,
) -> Pressures:
    return Pressures.of(
        kind=kind,
        cover=cover,
        theta=theta,
        alpha=alpha,
        surcharge=surcharge,
        roof_left=roof,
        roof_right=roof,
        left_top=top,
        left_bottom=bottom,
        right_top=top,
        right_bottom=bottom,
    )
