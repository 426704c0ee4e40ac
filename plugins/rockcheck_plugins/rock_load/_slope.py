"""Shallow ground that rises to the right: JTG 3370.1-2018, Appendix E."""

import numpy as np

from rockcheck import Column
from rockcheck_plugins._quantities.loads import SLOPE
from rockcheck_plugins.rock_load._ground import DEEP, REGIME_OF_COVER, Ground, Pressures
from rockcheck_plugins.rock_load._wedge import wedge_coefficient


def heights_at_the_sides(cover: Column, span: Column, alpha: Column) -> tuple[Column, Column]:
    """From the level of the crown to the ground, on the left and on the right."""
    rise = span / 2 * np.tan(alpha)
    return cover - rise, cover + rise


def slope_pressures(ground: Ground, level: Pressures) -> Pressures:
    """At each cover of the `level` ground that is not deep."""
    weight, span, alpha, theta = ground.weight, ground.span, ground.alpha, level.theta
    low, high = heights_at_the_sides(level.cover, span, alpha)
    downhill, uphill = (wedge_coefficient(ground.phi, theta, side) for side in (-alpha, alpha))
    friction = (uphill * high**2 + downhill * low**2) * np.tan(theta)
    total = weight / 2 * ((high + low) * span - friction)  # Eq. E.0.1-1
    # The load follows the slope of the ground. One that friction would cancel gives no answer.
    rate = np.where(total > 0, 2 * total / (span * (high + low)), np.nan)
    surcharge, wall = level.surcharge, weight * ground.height
    return Pressures.of(
        kind=SLOPE,
        cover=level.cover,
        theta=theta,
        alpha=alpha,
        surcharge=surcharge,
        roof_left=rate * low + surcharge,
        roof_right=rate * high + surcharge,
        left_top=downhill * (weight * low + surcharge),  # Eq. E.0.2-2
        left_bottom=downhill * (weight * low + surcharge + wall),
        right_top=uphill * (weight * high + surcharge),  # Eq. E.0.2-1
        right_bottom=uphill * (weight * high + surcharge + wall),
    ).only((alpha > 0) & (REGIME_OF_COVER != DEEP))
