"""Small designs that pass, for the tests to spoil in one way each. All values are assumed."""

from types import SimpleNamespace

import rockcheck

LINED = {
    "models": ["rock_load", "lining", "jtg_concrete"],
    "rulesets": ["jtg-lining"],
    "shape": "ellipse",
    "span": 10,
    "height": 9,
    "overburden": 90,
    "unit_weight": 23,
    "rock_class": "IV",
    "load_method": "jtg",
    "lateral_load_ratio": 0.15,
    "design_rrc": 300,
    "lining_thickness": 0.45,
    "lining_concrete": "C35",
    "rebar_grade": "HRB400",
    "rebar_diameter": 0.025,
    "rebar_spacing": 0.15,
    "rebar_cover": 0.05,
}
GIVEN_LOADS = {"models": ["lining", "jtg_concrete"], "load_method": None, "lateral_load": 0.01}
WATERWAY = {
    "models": ["pressure_tunnel"],
    "rulesets": ["pressure-tunnel", "confinement"],
    "radius": 2.5,
    "overburden": 250,
    "rock_cover": 220,
    "slope_angle": 20,
    "unit_weight": 26,
    "modulus": 9000,
    "poisson": 0.25,
    "rock_mass_strength": 25,
    "softening_alpha": 0,
    "internal_pressure": 0.05,
    "lining_thickness": 0.35,
    "lining_concrete": "C30",
    "lining_poisson": 0.2,
    "lining_gap": 0.01,
}
HARD_ROCK = {
    "rulesets": ["overstress"],
    "span": 9,
    "overburden": 550,
    "unit_weight": 27,
    "intact_strength": 120,
    "bolt_length": 4,
}


def audit_of(design, changes=(), plugins=(), **tables):
    """Of one section. A change to None takes that key away."""
    keys = {key: one for key, one in {**design, **dict(changes)}.items() if one is not None}
    data = {"format": 1, "section": [{"id": "A", **keys}], **tables}
    return rockcheck.check(data, plugins=plugins)


def section_of(design, changes=(), **options):
    return audit_of(design, changes, **options).section("A")


def codes(texts):
    return [text.code for text in texts]


def outcome(section):
    return section.verdict, codes(section.problems), codes(section.cautions)


PASSES = ("pass", [], [])


def plugin(**offers):
    hooks = {f"rockcheck_{k}": rockcheck.hookimpl(lambda *, v=v: v) for k, v in offers.items()}
    return SimpleNamespace(**hooks)
