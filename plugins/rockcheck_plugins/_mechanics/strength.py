"""Linear yield conditions, written as σθ − σr = slope σr + intercept.

In the papers' σθ = m σr + n, the slope is m − 1 and the intercept is n.
"""

import numpy as np

from rockcheck import Column
from rockcheck_plugins._mechanics.growth import growth, inverse_growth


def coulomb(cohesion: Column | float, friction_angle: Column) -> tuple[Column, Column]:
    """2 sin φ/(1 − sin φ) and 2c cos φ/(1 − sin φ)."""
    # One tangent is cheaper than a sine and a cosine, and keeps 1 − sin φ accurate near 90°.
    half = np.tan(friction_angle * (np.pi / 360))
    scale = 2 / (1 - half)
    return half * scale * scale, cohesion * (1 + half) * scale


def coulomb_slope(angle: Column) -> Column:
    """2 sin φ/(1 − sin φ) alone."""
    half = np.tan(angle * (np.pi / 360))
    return np.asarray(4 * half / (1 - half) ** 2)


def unified(cohesion: Column | float, friction_angle: Column, b: Column) -> tuple[Column, Column]:
    """The unified strength criterion in plane strain: Xu & Yu, Eq. 5."""
    slope, intercept = coulomb(cohesion, friction_angle)
    gain = 2 - 2 / (2 + b)
    return slope * gain, intercept * gain


def radial_stress(slope: Column, intercept: Column, known: Column, log_ratio: Column) -> Column:
    """σr in yielded rock, at e^log_ratio times the radius where it is `known`."""
    return known + (slope * known + intercept) * growth(slope, log_ratio)


def log_extent(slope: Column, intercept: Column, inner: Column, outer: Column) -> Column:
    """ln(Rp/r) of yielded rock across which σr rises from `inner` to `outer`; 0 if it does not."""
    # fmax also turns the 0/0 of strengthless rock with nothing to carry into 0.
    return inverse_growth(slope, np.fmax((outer - inner) / (slope * inner + intercept), 0))
