"""The working of `seepage`.

It follows the radial stress inward, from Rp to the wall. Outward, a rounded figure would grow by
(Rp/r)^(m − 1), and a checker could not recompute it.
"""

from rockcheck import Step
from rockcheck_plugins._mechanics.ground import (
    FAR_STRESS,
    IS_ELASTIC,
    SHEAR_MODULUS,
    STAYS_ELASTIC,
    WALL_PRESSURE,
    WALL_STRAIN,
    YIELDS,
)
from rockcheck_plugins._mechanics.strength import UNIFIED_STEPS

_STANDS = f"{YIELDS} and stable"
_BREAKS = f"{_STANDS} and broken_radius > radius"
_ELASTIC_ZONE = "Sustainability 14(13), 8099, Eqs. 9 to 11, as corrected"
_ALPHA1, _ALPHA2 = "(1 + dilatancy_softening)", "(1 + dilatancy_broken)"
_LOST = f"N * (Y ** {_ALPHA1} - Y ** (1 - m)) / (m + dilatancy_softening)"


def _rise(extent: str) -> str:
    """The radial stress that one MPa of strength bears, across a zone of this ratio of radii."""
    return f"((1 - {extent} ** (1 - m)) / (m - 1) if friction_angle > 0 else log({extent}))"


def _stress_at_yield(at: str) -> str:
    """σr where the yielded rock ends `at` this radius."""
    share = f"(1 - ({at} / R0) ** 2)"
    return (
        f"(2 * (P + T * log(R0 / {at})) + {share} * (T * (1 - 2 * poisson) - n))"
        f" / (2 + (m - 1) * {share})"
    )


STEPS = (
    FAR_STRESS,
    *UNIFIED_STEPS,
    SHEAR_MODULUS,
    Step("R0", "30 * radius", symbol="R_0", unit="m", title="Radius of the undisturbed ground"),
    Step("P", "p0 + pore_pressure", symbol="P", unit="MPa", title="Radial stress at that radius"),
    Step(
        "w",
        "biot * pore_pressure / log(R0 / radius)",
        symbol="w",
        unit="MPa",
        title="Seepage force, times the radius",
    ),
    Step(
        "T",
        "w / (2 * (1 - poisson))",
        symbol="T",
        unit="MPa",
        title="Stress that seepage adds in elastic rock",
    ),
    Step("critical_pressure", _stress_at_yield("radius"), source=_ELASTIC_ZONE),
    STAYS_ELASTIC,
    Step("broken_radius", "radius", when=IS_ELASTIC),
    Step(
        "plastic_radius",
        when=YIELDS,
        title="Plastic radius: the least that the support holds, by iteration, and checked below",
    ),
    Step(
        "sigma_r",
        f"{_stress_at_yield('plastic_radius')} if {YIELDS} else support_pressure",
        symbol="σ_rp",
        unit="MPa",
        title="Radial stress where the elastic rock begins",
        source=_ELASTIC_ZONE,
    ),
    Step(
        "peak_hoop_stress",
        f"m * sigma_r + n if {YIELDS} else support_pressure + T * (1 - 2 * poisson)"
        " + 2 * (P + T * log(R0 / radius) - support_pressure) / (1 - (radius / R0) ** 2)",
        when="stable",
        source=_ELASTIC_ZONE,
    ),
    Step(
        "strain",
        "((1 - poisson) * (peak_hoop_stress - p0) - poisson * (sigma_r - p0)) / (2 * G)",
        when="stable",
        symbol="ε_p",
        title="Hoop strain where the elastic rock begins",
        source="Sustainability 14(13), 8099, Eq. 12",
    ),
    Step("wall_displacement", "radius * strain", when=IS_ELASTIC),
    Step(
        "D",
        "(peak_hoop_stress - sigma_r) / (2 * G)",
        when=_STANDS,
        symbol="D",
        title="Shear strain at the plastic radius",
    ),
    Step(
        "N",
        f"softening_modulus * D / {_ALPHA1}",
        when=_STANDS,
        symbol="N",
        unit="MPa",
        title="Rate at which the rock loses strength",
        source="Sustainability 14(13), 8099, Eq. 29",
    ),
    Step(
        "n_r",
        "n * residual_cohesion / cohesion if cohesion > 0 else 0",
        when=_STANDS,
        symbol="n_r",
        unit="MPa",
        title="Residual compressive strength",
    ),
    Step(
        "broken_radius",
        f"max(radius, plastic_radius / (1 + (n - n_r) / N) ** (1 / {_ALPHA1})) if N > 0"
        " else radius",
        when=_STANDS,
        source="Sustainability 14(13), 8099, Eq. 41",
    ),
    Step(
        "Y",
        "plastic_radius / broken_radius",
        when=_STANDS,
        symbol="Y",
        title="Extent of the softening zone",
    ),
    Step(
        "plastic_radius",
        solves=f"sigma_r * Y ** (1 - m) + {_LOST} == support_pressure + (n - w + N) * {_rise('Y')}",
        when=f"{_STANDS} and broken_radius <= radius",
        title="Check: the radial stress falls to the support pressure at the wall",
        source="Sustainability 14(13), 8099, Eq. 31",
    ),
    Step(
        "sigma_b",
        f"sigma_r * Y ** (1 - m) + {_LOST} - (n - w + N) * {_rise('Y')}",
        when=_BREAKS,
        symbol="σ_rb",
        unit="MPa",
        title="Radial stress at the broken radius",
        source="Sustainability 14(13), 8099, Eq. 31",
    ),
    Step(
        "Z", "broken_radius / radius", when=_BREAKS, symbol="Z", title="Extent of the broken zone"
    ),
    Step(
        "plastic_radius",
        solves=f"sigma_b * Z ** (1 - m) + w * {_rise('Z')}"
        f" == support_pressure + n_r * {_rise('Z')}",
        when=_BREAKS,
        title="Check: the radial stress falls to the support pressure at the wall",
        source="Sustainability 14(13), 8099, Eq. 35",
    ),
    Step(
        "wall_displacement",
        f"radius * (strain + D * (Y ** {_ALPHA1} - 1) / {_ALPHA1}"
        f" + D * Y ** {_ALPHA1} * ((broken_radius / radius) ** {_ALPHA2} - 1) / {_ALPHA2})",
        when=YIELDS,
        source="Sustainability 14(13), 8099, Eqs. 26 and 37",
    ),
    WALL_STRAIN,
    WALL_PRESSURE,
)
