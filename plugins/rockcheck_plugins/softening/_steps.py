"""The working of `softening` and of `pressure_tunnel`."""

import attrs

from rockcheck import Step
from rockcheck_plugins._mechanics.ground import (
    FAR_STRESS,
    SHEAR_MODULUS,
    WALL_PRESSURE,
    WALL_STRAIN,
)
from rockcheck_plugins._mechanics.ring import RING_STEPS

_CURVE = "Zhang & Wang, Eqs. 5 and 7, for every α"
_STEEP, _GENTLE = "softening_alpha > 0.25", "softening_alpha < 0.25"

_SHEAR_STRENGTH = Step(
    "tau", "rock_mass_strength / sqrt(3)", symbol="τ", unit="MPa", title="Peak shear strength"
)
_Q = Step(
    "q", "sqrt(abs(4 * softening_alpha - 1))", symbol="q", title="Shape of the softening curve"
)


def _rock_displacement(p0: str, is_elastic: str, yields_inward: str) -> Step:
    return Step(
        "u2",
        f"r2 * ({p0} - p2) / (2 * G) if {is_elastic} else "
        f"r2 * ((2 - poisson) * tau * x - (1 - 2 * poisson) * ({p0} - p2)) / modulus"
        f" if {yields_inward} else "
        f"r2 * ((1 - 2 * poisson) * (p2 - {p0}) - (2 - poisson) * tau * x) / modulus",
        symbol="u_2",
        unit="mm",
        title="Inward displacement of the uncracked rock",
        source="Zhang & Wang, Eqs. 14 to 16, as corrected",
    )


def _stress_at_r2(on_wall: str) -> Step:
    return Step(
        "p2",
        f"{on_wall} * radius / r2",
        symbol="p_2",
        unit="MPa",
        title="Radial stress on the uncracked rock",
        source="Zhang & Wang, Eq. 20",
    )


_IS_ELASTIC, _YIELDS = "abs(p0 - p2) <= tau", "abs(p0 - p2) > tau"

OPEN_STEPS = (
    FAR_STRESS,
    _SHEAR_STRENGTH,
    *RING_STEPS,
    _stress_at_r2("support_pressure"),
    Step("critical_pressure", "(p0 - tau) * r2 / radius"),
    _Q,
    Step(
        "ultimate_in_situ_stress",
        f"p2 + tau * (1 + 2 * atan(q) / (q * rad)) if {_STEEP} else "
        f"p2 + tau * (1 + log((1 + q) / (1 - q)) / q) if {_GENTLE} else p2 + 3 * tau",
        when="tau > 0",
        source=_CURVE,
    ),
    Step("plastic_radius", "r2", when=_IS_ELASTIC, title="The uncracked rock stays elastic"),
    Step(
        "I",
        "abs(p0 - p2) / tau - 1",
        when=_YIELDS,
        symbol="I",
        title="Stress that the yielded rock must take up, over τ",
    ),
    Step(
        "x",
        f"(q + tan(q * I / 2 * rad)) / (q - tan(q * I / 2 * rad)) if {_STEEP} else "
        "((1 + q) * exp(q * I) - (1 - q)) / (1 + q - (1 - q) * exp(q * I))"
        f" if {_GENTLE} else (2 + I) / (2 - I)",
        when=f"{_YIELDS} and stable",
        symbol="x",
        title="Strain at r2, over the strain at peak strength",
        source=_CURVE,
    ),
    Step("plastic_radius", "r2 * sqrt(x)", when=_YIELDS),
    SHEAR_MODULUS,
    _rock_displacement("p0", _IS_ELASTIC, "p2 < p0"),
    Step("wall_displacement", "u2 - f * support_pressure"),
    WALL_STRAIN,
    WALL_PRESSURE,
)

_INWARD = "internal_pressure < critical_internal_pressure_low"
_OUTWARD = "internal_pressure > critical_internal_pressure"
_BETWEEN = "critical_internal_pressure_low <= internal_pressure <= critical_internal_pressure"
_BEYOND = f"{_INWARD} or {_OUTWARD}"
_RING_AREA = "(radius ** 2 - a ** 2)"
_LOW = "((m + f) * (in_situ_stress - tau) * r2 / radius - tau * r2 / (2 * G) + lining_gap) / k"
_FIT = "Zhang & Wang, Eq. 24, with the gap"
_SOFTENED = "2 * tau * x / (softening_alpha * (x - 1) ** 2 + x)"

LINED_STEPS = (
    _SHEAR_STRENGTH,
    SHEAR_MODULUS,
    *RING_STEPS,
    Step("a", "radius - lining_thickness", symbol="a", unit="m", title="Radius of the bore"),
    Step(
        "k",
        f"2 * (1 - lining_poisson ** 2) * a ** 2 * radius / (lining_modulus * {_RING_AREA})",
        symbol="k",
        unit="mm/MPa",
        title="Swelling of the lining under the internal pressure",
        source="Zhang & Wang, Eq. 25",
    ),
    Step(
        "m",
        "(1 + lining_poisson) * radius * ((1 - 2 * lining_poisson) * radius ** 2 + a ** 2)"
        f" / (lining_modulus * {_RING_AREA})",
        symbol="m",
        unit="mm/MPa",
        title="Closing of the lining under the contact pressure",
        source="Zhang & Wang, Eq. 25",
    ),
    Step(
        "critical_internal_pressure",
        "((m + f) * (in_situ_stress + tau) * r2 / radius + tau * r2 / (2 * G) + lining_gap) / k",
        source=_FIT,
    ),
    Step(
        "critical_internal_pressure_low",
        f"{_LOW} if in_situ_stress > tau else min({_LOW}, 0)",
        source=_FIT,
    ),
    Step("plastic_radius", "r2", when=_BETWEEN, title="The uncracked rock stays elastic"),
    Step(
        "contact_pressure",
        "max(0, (k * internal_pressure - lining_gap + in_situ_stress * r2 / (2 * G))"
        " / (m + f + radius / (2 * G)))",
        when=_BETWEEN,
        source=_FIT,
    ),
    Step("plastic_radius", when=_BEYOND, title="Plastic radius: by iteration, and checked below"),
    Step(
        "x",
        "(plastic_radius / r2) ** 2",
        when=_BEYOND,
        symbol="x",
        title="Strain at r2, over the strain at peak strength",
    ),
    attrs.evolve(_Q, when=_BEYOND),
    Step(
        "I",
        f"2 * atan(q * (x - 1) / (x + 1)) / (q * rad) if {_STEEP} else "
        f"log(((1 + q) * x + 1 - q) / ((1 - q) * x + 1 + q)) / q if {_GENTLE} else "
        "2 * (x - 1) / (x + 1)",
        when=_BEYOND,
        symbol="I",
        title="Stress that the yielded rock takes up, over τ",
        source=_CURVE,
    ),
    Step(
        "contact_pressure",
        "(in_situ_stress + tau * (1 + I)) * r2 / radius",
        when=f"{_OUTWARD} and stable",
    ),
    Step(
        "contact_pressure",
        "(in_situ_stress - tau * (1 + I)) * r2 / radius",
        when=f"{_INWARD} and contact_pressure > 0 and stable",
    ),
    Step(
        "contact_pressure",
        "0",
        when=f"{_INWARD} and contact_pressure == 0",
        title="The rock stands clear of the lining",
    ),
    Step(
        "plastic_radius",
        solves="in_situ_stress == tau * (1 + I)",
        when=f"{_INWARD} and contact_pressure == 0",
        title="Check: the rock carries itself",
    ),
    _stress_at_r2("contact_pressure"),
    _rock_displacement("in_situ_stress", _BETWEEN, _INWARD),
    Step(
        "plastic_radius",
        solves="k * internal_pressure + u2 == (m + f) * contact_pressure + lining_gap",
        when=f"({_BEYOND}) and contact_pressure > 0",
        title="Check: the lining and the rock fit",
        source=_FIT,
    ),
    Step(
        "lining_hoop_stress_inner",
        "(2 * contact_pressure * radius ** 2 - internal_pressure * (radius ** 2 + a ** 2))"
        f" / {_RING_AREA}",
        source="Zhang & Wang, Eq. 27",
    ),
    Step(
        "lining_hoop_stress_outer",
        "(contact_pressure * (radius ** 2 + a ** 2) - 2 * internal_pressure * a ** 2)"
        f" / {_RING_AREA}",
        source="Zhang & Wang, Eq. 27",
    ),
    Step(
        "pc0",
        "min(contact_pressure, k * internal_pressure / (m + f + radius / (2 * G)))",
        symbol="p_c,0",
        unit="MPa",
        title="Contact pressure with no prestress",
    ),
    Step(
        "unprestressed_hoop_stress",
        f"(2 * pc0 * radius ** 2 - internal_pressure * (radius ** 2 + a ** 2)) / {_RING_AREA}",
        source="Zhang & Wang, Eq. 27",
    ),
    Step(
        "rock_hoop_stress",
        f"2 * in_situ_stress - p2 if {_BETWEEN} else "
        f"p2 + {_SOFTENED} if {_INWARD} else p2 - {_SOFTENED}",
        when="stable",
    ),
)
