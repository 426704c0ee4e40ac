"""Reaches that pass, for the tests to spoil in one way each. All values are assumed."""

from tests.safeguards.support import audit_of

SITE = {
    "radius": 3,
    "overburden": 220,
    "rock_cover": 180,
    "slope_angle": 25,
    "unit_weight": 26,
    "modulus": 12_000,
    "poisson": 0.25,
    "minimum_principal_stress": 3.5,
    "internal_pressure": 1,
    "surge_pressure": 1.2,
}
SHARED = {
    "rock_shares_pressure": True,
    "contact_gap": 0.0009,
    "design_rrc": 2500,
    "lining_concrete": "C30",
    "external_water_pressure": 0.6,
}
UNLINED = SITE | {"rulesets": ["confinement"]}
REINFORCED = {
    **SITE,
    **SHARED,
    "models": ["cracked_lining", "dewatered_lining"],
    "rulesets": ["cracked-lining", "dewatered", "confinement"],
    "lining_thickness": 0.5,
    "rebar_grade": "HRB400",
    "rebar_diameter": 0.028,
    "rebar_spacing": 0.125,
    "rebar_cover": 0.1,
    "rebar_layers": 2,
    "contact_gap": 0.0003,
    "internal_pressure": 0.5,
    "surge_pressure": 0.7,
}
STEEL = {
    **SITE,
    **SHARED,
    "models": ["steel_liner"],
    "rulesets": ["steel-liner", "confinement"],
    "internal_pressure": 2.4,
    "surge_pressure": 3,
    "liner_radius": 2.4,
    "liner_thickness": 0.03,
    "liner_corrosion_allowance": 0.002,
    "liner_yield_strength": 345,
    "liner_tensile_strength": 510,
    "weld_efficiency": 0.95,
}
PLAIN = {
    **SITE,
    "models": ["pressure_tunnel", "dewatered_lining"],
    "rulesets": ["pressure-tunnel", "plain-lining", "dewatered", "confinement"],
    "internal_pressure": 0.08,
    "surge_pressure": 0.1,
    "groundwater": False,
    "rock_mass_strength": 30,
    "softening_alpha": 0,
    "lining_thickness": 0.5,
    "lining_concrete": "C30",
    "lining_poisson": 0.2,
    "lining_gap": 0.01,
}


def reach(design, **changes):
    """A change to None takes that key away."""
    return audit_of(design, changes).section("A")


def with_status(section, status):
    return {check.rule for check in section.checks if check.status == status}


def check_of(section, rule):
    (found,) = (check for check in section.checks if check.rule == rule)
    return found
