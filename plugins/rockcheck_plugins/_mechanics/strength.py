"""Linear yield conditions, σθ = m σr + n, and the stresses in rock that has reached one.

Stresses are in MPa and angles in degrees. The code carries `slope` = m − 1 in place of m, which
keeps every formula exact as φ, and with it m − 1, goes to zero.
"""

import numpy as np

from rockcheck import Column, Step
from rockcheck_plugins._mechanics.growth import growth, inverse_growth


def trigonometry(angle: Column) -> tuple[Column, Column, Column]:
    """sin φ, 1 − sin φ and cos φ.

    All come from t = tan(φ/2), which is quicker, and keeps 1 − sin φ accurate near 90°.
    """
    t = np.tan(angle * (np.pi / 360))
    scale, rest = 1 / (1 + t * t), 1 - t
    return 2 * t * scale, rest * rest * scale, rest * (1 + t) * scale


def coulomb(cohesion: Column | float, friction_angle: Column) -> tuple[Column, Column]:
    """Mohr-Coulomb's m − 1 = 2 sin φ/(1 − sin φ), and n = 2c cos φ/(1 − sin φ)."""
    # With t = tan(φ/2), as in `trigonometry`, whose common factor cancels here.
    t = np.tan(friction_angle * (np.pi / 360))
    scale = 2 / (1 - t)
    return t * scale * scale, cohesion * (1 + t) * scale


def coulomb_slope(angle: Column) -> Column:
    """2 sin φ/(1 − sin φ) alone. For the dilation angle it is Kψ − 1."""
    t = np.tan(angle * (np.pi / 360))
    return np.asarray(4 * t / (1 - t) ** 2)


def unified(cohesion: Column | float, friction_angle: Column, b: Column) -> tuple[Column, Column]:
    """m − 1 and n of the unified strength criterion in plane strain: Xu & Yu, Eq. 5.

    Both are Mohr-Coulomb's, times 2 (1 + b)/(2 + b).
    """
    slope, n = coulomb(cohesion, friction_angle)
    gain = 2 - 2 / (2 + b)
    return slope * gain, n * gain


def critical_pressure(slope: Column, n: Column, p0: Column) -> Column:
    """pcr = (2 p0 − n)/(1 + m), at which the wall of infinite ground yields."""
    return (2 * p0 - n) / (2 + slope)


def radial_stress(slope: Column, n: Column, known: Column, log_ratio: Column) -> Column:
    """σr in yielded rock, at ρ = e^log_ratio times the radius where it is `known`.

    σr = (known + n/(m − 1)) ρ^(m − 1) − n/(m − 1)
    """
    return known + (slope * known + n) * growth(slope, log_ratio)


def log_extent(slope: Column, n: Column, inner: Column, outer: Column) -> Column:
    """ln(Rp/r) of yielded rock across which σr rises from `inner` to `outer`; 0 if it does not.

    Rp/r = [((m − 1) outer + n)/((m − 1) inner + n)]^(1/(m − 1))
    """
    # fmax also turns the 0/0 of strengthless rock with nothing to carry into 0.
    return inverse_growth(slope, np.fmax((outer - inner) / (slope * inner + n), 0))


def unified_slope_formula(angle: str) -> str:
    """The m of `unified`, for a step."""
    return f"(2 + usc_b + (2 + 3 * usc_b) * sin({angle})) / ((2 + usc_b) * (1 - sin({angle})))"


UNIFIED_STEPS = (
    Step(
        "m",
        unified_slope_formula("friction_angle"),
        symbol="m",
        title="Slope of the yield condition σθ = m σr + n",
        source="Xu & Yu, Eq. 5",
    ),
    Step(
        "n",
        "4 * (1 + usc_b) * cohesion * cos(friction_angle)"
        " / ((2 + usc_b) * (1 - sin(friction_angle)))",
        symbol="n",
        unit="MPa",
        title="Compressive strength in the yield condition",
        source="Xu & Yu, Eq. 5",
    ),
)
