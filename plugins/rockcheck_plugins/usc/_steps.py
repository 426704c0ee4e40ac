"""The working of `usc`: for infinite ground, or for a hollow cylinder."""

from rockcheck import Step
from rockcheck_plugins._mechanics.ground import (
    FAR_STRESS,
    SHEAR_MODULUS,
    STAYS_ELASTIC,
    WALL_PRESSURE,
    WALL_STRAIN,
    YIELDS,
)
from rockcheck_plugins._mechanics.strength import UNIFIED_STEPS

_TUNNEL, _CYLINDER = "not given(outer_radius)", "given(outer_radius)"


def _radius_under(stress: str) -> str:
    """Eq. 19, with this radial stress at the edge of the yielded rock."""
    return (
        f"radius * (((m - 1) * {stress} + n) / ((m - 1) * support_pressure + n)) ** (1 / (m - 1))"
        f" if friction_angle > 0 else radius * exp(({stress} - support_pressure) / n)"
    )


def _cylinder_stress(at: str) -> str:
    """Eq. 9, where the yielded rock ends `at` this radius."""
    share = f"(1 - ({at} / outer_radius) ** 2)"
    return f"(2 * p0 - {share} * n) / (2 + (m - 1) * {share})"


STEPS = (
    FAR_STRESS,
    *UNIFIED_STEPS,
    Step(
        "critical_pressure",
        f"(2 * p0 - n) / (1 + m) if {_TUNNEL} else {_cylinder_stress('radius')}",
        source="Xu & Yu, Eq. 20; for a cylinder, Eq. 9",
    ),
    STAYS_ELASTIC,
    Step(
        "plastic_radius",
        _radius_under("critical_pressure"),
        when=f"{YIELDS} and {_TUNNEL}",
        source="Xu & Yu, Eq. 19",
    ),
    Step(
        "plastic_radius",
        solves=f"{_cylinder_stress('plastic_radius')} == ("
        "(support_pressure + n / (m - 1)) * (plastic_radius / radius) ** (m - 1) - n / (m - 1)"
        " if friction_angle > 0 else support_pressure + n * log(plastic_radius / radius))",
        when=f"{YIELDS} and {_CYLINDER}",
        source="Xu & Yu, Eqs. 9 and 10",
    ),
    SHEAR_MODULUS,
    Step(
        "wall_displacement",
        "plastic_radius ** 2 * (p0 - max(support_pressure, critical_pressure)) / (2 * G * radius)",
        when=_TUNNEL,
        source="Xu & Yu, Eq. 23",
    ),
    Step(
        "kappa",
        "(plastic_radius / outer_radius) ** 2",
        when=_CYLINDER,
        symbol="κ",
        title="Share of the cylinder's area within the plastic radius",
    ),
    Step(
        "pc",
        f"(2 * p0 - (1 - kappa) * n) / (2 + (m - 1) * (1 - kappa)) if {YIELDS}"
        " else support_pressure",
        when=_CYLINDER,
        symbol="p_c",
        unit="MPa",
        title="Radial stress where the elastic rock begins",
        source="Xu & Yu, Eq. 9",
    ),
    Step(
        "wall_displacement",
        "plastic_radius ** 2 * (p0 - pc + (1 - 2 * poisson) * (p0 - kappa * pc))"
        " / (2 * G * (1 - kappa) * radius)",
        when=_CYLINDER,
        source="Xu & Yu, Eq. 18",
    ),
    WALL_STRAIN,
    WALL_PRESSURE,
    # Only where the model gives them: for yielded, infinite ground at b = 0.
    Step(
        "fenner_plastic_radius",
        _radius_under("p0 * (1 - sin(friction_angle))"),
        title="Fenner's plastic radius, for comparison",
        source="Xu & Yu, Eq. 30",
    ),
    Step(
        "fenner_wall_displacement",
        "fenner_plastic_radius ** 2 * (p0 - critical_pressure) / (2 * G * radius)",
        title="Fenner's wall displacement, for comparison",
        source="Xu & Yu, Eq. 31",
    ),
)
