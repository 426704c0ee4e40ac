"""Each built-in rule, on its limit and just past it. The limits are worked out by hand."""
# ruff: noqa: E501

import pytest

from rockcheck._plugins.catalog import load_catalog
from rockcheck._read.library import installed_library
from rockcheck.testing import check_rule
from tests.lining import limits as lining
from tests.waterway import limits as waterway

pytestmark = pytest.mark.slow
BOLTS = {"bolt_length": 3}
GRID = BOLTS | {"bolt_spacing": 2}
FACES = {"lining_hoop_stress_inner": 0, "lining_hoop_stress_outer": 0}
# rule, fixed values, the value to move, its limit, the side that breaks it, the status then
JOINTS = {"rqd": 50, "jn": 5, "jr": 2, "ja": 2}
OVAL = {"intact_strength": 100, "span": 12, "height": 8}  # The hoop stress is 3 times the ground's.
SPRAYED = {"span": 10, "shotcrete_thickness": 0.1, "shotcrete_strength": 30}
PATTERN = BOLTS | {"bolt_capacity": 0.2}
LIMITS = [
    ("ground/critical-pressure", {"critical_pressure": 2}, "wall_pressure", 2, -1, "warn"),
    ("ground/wall-strain", {}, "wall_strain", 2.5, 1, "fail"),
    ("ground/wall-strain", {}, "wall_strain", -2.5, -1, "fail"),
    ("bolting/bolt-length", {"radius": 2, "plastic_radius": 5}, "bolt_length", 3.5, -1, "fail"),
    ("bolting/bolts-needed", {"radius": 2, "bolt_length": 0}, "plastic_radius", 2, 1, "fail"),
    ("bolting/barton-length", {"span": 16, "esr": 1.6}, "bolt_length", 3.5, -1, "warn"),
    *(
        case
        for grade, low, high in [
            ("I", 1800, 2800), ("II", 1200, 1800), ("III", 500, 1200), ("IV", 200, 500), ("V", 100, 200),
        ]
        for case in [
            ("rrc/code-range", {"rock_class": grade}, "rrc", low, -1, "fail"),
            ("rrc/above-range", {"rock_class": grade}, "rrc", high, 1, "warn"),
        ]
    ),
    ("rrc/design-in-range", {"rock_class": "VI"}, "design_rrc", 100, 1, "fail"),
    ("rrc/design-in-range", {"bq": 300}, "design_rrc", 200, -1, "fail"),
    ("rrc/design-supported", {"rrc": 300}, "design_rrc", 300, 1, "fail"),
    ("pressure-tunnel/critical-pressure", {"critical_internal_pressure": 3}, "internal_pressure", 3, 1, "fail"),
    ("pressure-tunnel/inward-yield", {"critical_internal_pressure_low": 1}, "internal_pressure", 1, -1, "warn"),
    *(
        case
        for face in FACES
        for case in [
            ("pressure-tunnel/lining-compression", FACES | {"lining_compressive_strength": 24}, face, 10, 1, "fail"),
            ("pressure-tunnel/lining-tension", FACES | {"lining_tensile_strength": 1.8}, face, -0.5, -1, "fail"),
        ]
    ),
    ("pressure-tunnel/prestress", FACES | {"lining_tensile_strength": 1.8}, "unprestressed_hoop_stress", -0.5, -1, "warn"),
    ("pressure-tunnel/rock-tension", {}, "rock_hoop_stress", 0, -1, "warn"),
    ("confinement/norwegian", {"internal_pressure": 1, "unit_weight": 26, "slope_angle": 60}, "rock_cover", 100, -1, "fail"),
    ("usace/length-spacing", GRID, "bolt_length", 4, -1, "fail"),
    ("usace/length-block", {"block_thickness": 1.2}, "bolt_length", 3.6, -1, "fail"),
    ("usace/length-small-span", {"span": 5}, "bolt_length", 2.5, -1, "fail"),
    ("usace/length-medium-span", {"span": 6}, "bolt_length", 3, -1, "fail"),
    ("usace/length-medium-span", {"span": 12}, "bolt_length", 3.75, -1, "fail"),
    ("usace/length-large-span", {"span": 18}, "bolt_length", 4.5, -1, "fail"),
    ("usace/length-large-span", {"span": 30}, "bolt_length", 7.5, -1, "fail"),
    ("usace/span-in-table", BOLTS, "span", 30, 1, "incomplete"),
    ("usace/length-wall", {"height": 25}, "bolt_length", 5, -1, "fail"),
    ("usace/wall-load", GRID | {"height": 20, "unit_weight": 25}, "bolt_capacity", 0.2, -1, "fail"),
    ("usace/min-pressure", GRID | {"bolt_lesser_spacing": 1}, "bolt_capacity", 0.08, -1, "fail"),
    ("usace/min-spacing", GRID, "bolt_lesser_spacing", 0.9, -1, "warn"),
    ("usace/max-spacing", BOLTS, "bolt_spacing", 2, 1, "fail"),
    ("usace/spacing-block", BOLTS | {"block_width": 1}, "bolt_spacing", 1.5, 1, "fail"),
    ("usace/min-spacing", BOLTS, "bolt_spacing", 0.9, -1, "warn"),
    ("usace/min-pressure", GRID, "bolt_capacity", 0.16, -1, "fail"),
    ("usace/rock-load", GRID | {"span": 10, "unit_weight": 25}, "bolt_capacity", 0.2, -1, "fail"),
    *(
        ("china-road-tunnel/convergence", {"rock_class": grade, "depth": depth}, "wall_strain", most, 1, "fail")
        for grade, limits in [("III", (0.3, 0.5, 0.5, 1.2)), ("IV", (0.5, 1.2, 1.2, 2)), ("V", (0.8, 1.6, 1.6, 3))]
        for depth, most in zip((49, 50, 300, 301), limits, strict=True)
    ),
    ("china-road-tunnel/shotcrete-thickness", {}, "shotcrete_thickness", 0.05, -1, "fail"),
    ("china-road-tunnel/steel-set-spacing", {}, "steel_set_spacing", 1.2, 1, "warn"),
    *(
        ("china-road-tunnel/brittle-convergence", {"rock_class": grade, "depth": depth, "intact_strength": 50}, "wall_strain", most, 1, "warn")
        for grade, limits in [("III", (0.1, 0.2, 0.4)), ("IV", (0.15, 0.4, 0.8)), ("V", (0.2, 0.6, 1))]
        for depth, most in zip((49, 300, 301), limits, strict=True)
    ),
    *(
        ("china-road-tunnel/meshed-or-wet-thickness", {name: 1}, "shotcrete_thickness", 0.08, -1, "fail")
        for name in ("mesh_layers", "pore_pressure", "external_water_pressure")
    ),
    *(("china-road-tunnel/bolt-spacing", {"rock_class": grade}, "bolt_spacing", 1.25, 1, "fail") for grade in ("IV", "V")),
    ("support/safety-factor", {}, "support_safety_factor", 1.5, -1, "fail"),
    ("support/small-strain", {"support_demand": 0.1}, "wall_strain", 10, 1, "incomplete"),
    ("support/loosening", {"unit_weight": 25, "radius": 4, "plastic_radius": 10}, "support_capacity", 0.15, -1, "warn"),
    ("ground/spalling", {"intact_strength": 100}, "in_situ_stress", 20, 1, "warn"),
    ("ground/spalling", {"intact_strength": 100, "in_situ_stress": 1}, "max_hoop_stress", 40, 1, "warn"),
    ("overstress/moderate-rockburst", {"intact_strength": 100}, "max_hoop_stress", 49.9999, 1, "warn"),
    ("overstress/rockburst", {"intact_strength": 100}, "max_hoop_stress", 69.9999, 1, "fail"),
    ("overstress/bolt-length", {"intact_strength": 100, "in_situ_stress": 30, "radius": 5}, "bolt_length", 1.7, -1, "fail"),
    ("ground/spalling-not-round", OVAL, "in_situ_stress", 40 / 3, 1, "warn"),
    ("overstress/rockburst-nearly-brittle", {"intact_strength": 100, "gsi": 50}, "max_hoop_stress", 69.9999, 1, "incomplete"),
    ("overstress/bolts-nearly-brittle", {"intact_strength": 45, "in_situ_stress": 13.5, "radius": 5}, "bolt_length", 1.7, -1, "incomplete"),
    ("overstress/moderate-not-round", OVAL, "in_situ_stress", 49.9999 / 3, 1, "warn"),
    ("overstress/rockburst-not-round", OVAL, "in_situ_stress", 69.9999 / 3, 1, "incomplete"),
    ("overstress/bolts-not-round", OVAL | {"in_situ_stress": 20}, "bolt_length", 1.94, -1, "incomplete"),
    ("ground/floor-yield", {"radius": 6, "has_invert": False}, "floor_yield_depth", 3, 1, "warn"),
    ("squeezing/gsi-from-q", {"q_value": 8, "mi": 10}, "overburden", 700, 1, "incomplete"),
    ("rmr/cover", {"span": 8}, "overburden", 8, -1, "warn"),
    ("usace/cover", BOLTS | {"span": 8}, "overburden", 8, -1, "incomplete"),
    *(("usace/rock-not-soil", BOLTS, name, least, -1, "incomplete") for name, least in [("rmr", 21), ("gsi", 15)]),
    *(
        ("q-system/chart-shotcrete", SPRAYED | {"q_value": q_value}, "shotcrete_thickness", least, -1, "fail")
        for q_value, least in [(10, 0.05), (2, 0.06), (0.5, 0.09), (0.165, 0.12), (0.02, 0.15), (0.002, 0.25)]
    ),
    *(
        ("q-system/chart-bolt-spacing", SPRAYED | PATTERN | inputs, "bolt_spacing", most, 1, "fail")
        for inputs, most in [({"q_value": 0.1}, 1.3), ({"q_value": 2}, 1.9), ({"q_value": 40, "span": 20}, 3), ({"q_value": 10, "shotcrete_thickness": 0}, 2)]
    ),
    ("q-system/in-chart", SPRAYED | {"q_value": 0.001}, "span", 13.4896, 1, "incomplete"),
    ("q-system/unsupported-span", {"q_value": 32, "esr": 1.6}, "span", 12.8, 1, "fail"),
    ("q-system/unsupported-span", {"q_value": 32}, "span", 8, 1, "fail"),
    ("q-system/roof-pressure", GRID | {"q_value": 8, "jr": 2, "span": 10}, "bolt_capacity", 0.2, -1, "fail"),
    ("q-system/roof-pressure", {"q_value": 8, "jr": 1, "jn": 2.25, "span": 10}, "custom_support_capacity", 0.05, -1, "fail"),
    *(("squeezing/singh", {"q_value": 8}, cover, 700, 1, "warn") for cover in ("overburden", "depth")),
    ("squeezing/singh", {"q_value": 8, "overburden": 100}, "max_overburden", 700, 1, "warn"),
    ("squeezing/singh", {"q_value": 8, "overburden": 100}, "depth", 700, 1, "warn"),
    ("squeezing/singh", {"q_value": 8, "overburden": 100, "radius": 5}, "depth", 705, 1, "warn"),
    *(
        case
        for rmr, length, spacing, thickness in [(80, 3, 2.5, 0.05), (60, 4, 2, 0.05), (21, 4, 1.5, 0.1), (20, 5, 1.5, 0.15)]
        for case in [
            ("rmr/bolt-length", {"rmr": rmr}, "bolt_length", length, -1, "warn"),
            ("rmr/bolt-spacing", BOLTS | {"rmr": rmr}, "bolt_spacing", spacing, 1, "warn"),
            ("rmr/shotcrete", {"rmr": rmr}, "shotcrete_thickness", thickness, -1, "warn"),
        ]
    ),
    ("rmr/ribs", {"rmr": 20}, "steel_set_spacing", 0.75, 1, "warn"),
    ("rmr/span-in-guide", {}, "span", 10, 1, "warn"),
    ("rmr/stress-in-guide", {}, "in_situ_stress", 25, 1, "warn"),
    ("q-system/capacity-known", {"q_value": 1, "span": 5}, "shotcrete_thickness", 0, 1, "incomplete"),
    ("q-system/bolt-length", {"q_value": 1, "span": 16, "esr": 1.6}, "bolt_length", 3.5, -1, "warn"),
    ("q-system/capacity-credible", {"q_value": 1, "span": 5}, "custom_support_capacity", 15, 1, "incomplete"),
    *(("q-system/cover", {"q_value": 1, "span": 8, "overburden": 50}, cover, 8, -1, "incomplete") for cover in ("overburden", "rock_cover")),
    *(
        ("q-system/in-tables", {"q_value": 1}, name, end, side, "incomplete")
        for name, end, side in [("q_value", 2700, 1), ("jn", 0.5, -1), ("jr", 5, 1), ("ja", 0.75, -1), ("srf", 0.5, -1), ("esr", 5, 1)]
    ),
    ("q-system/q-agrees", JOINTS | {"jw": 0.5, "srf": 2.5}, "q_value", 2.5, 1, "incomplete"),
    ("q-system/q-agrees", JOINTS | {"jw": 0.5, "srf": 2.5}, "q_value", 0.5, -1, "incomplete"),
    ("q-system/q-agrees", JOINTS | {"rqd": 2}, "q_value", 5, 1, "incomplete"),
    ("q-system/q-agrees", JOINTS, "q_value", 0.5, -1, "incomplete"),
    ("q-system/short-bolts", GRID | {"q_value": 8, "jr": 2, "span": 20, "bolt_length": 1, "bolt_capacity": 0.3}, "custom_support_capacity", 0.05, -1, "incomplete"),
    ("rmr/gsi-agrees", {"rmr": 15}, "gsi", 35, 1, "incomplete"),
    ("q-system/class-min", {"q_min": 4}, "q_value", 4, -1, "fail"),
    ("q-system/class-max", {"q_max": 4}, "q_value", 4, 1, "fail"),
    ("rmr/class-min", {"rmr_min": 41}, "rmr", 41, -1, "fail"),
    ("rmr/class-max", {"rmr_max": 60}, "rmr", 60, 1, "fail"),
    ("wedges/factor", {}, "wedge_factor", 1.5, -1, "fail"),
    ("wedges/floor", {}, "floor_wedge_factor", 1.5, -1, "fail"),
    ("wedges/small-wedges", {}, "small_wedge_factor", 1.5, -1, "warn"),
    *lining.LIMITS,
    *waterway.LIMITS,
]  # fmt: skip
UNCONFIRMED = {
    *lining.UNCONFIRMED,
    *waterway.UNCONFIRMED,
    "wedges/factor",
    "ground/wall-strain", "bolting/barton-length",
    "confinement/norwegian",
    "ground/spalling", "overstress/bolt-length", "q-system/roof-pressure", "squeezing/singh",
    "rmr/bolt-length", "rmr/bolt-spacing", "rmr/shotcrete", "q-system/bolt-length",
    "ground/spalling-not-round", "overstress/bolts-not-round", "overstress/bolts-nearly-brittle",
    "q-system/in-chart", *(f"q-system/chart-{rule}" for rule in ("shotcrete", "bolts", "bolt-spacing", "beside-sets", "ribs")),
}  # fmt: skip


@pytest.mark.parametrize(("rule", "fixed", "name", "limit", "side", "broken"), LIMITS)
def test_on_the_limit_and_past_it(rule, fixed, name, limit, side, broken):
    statuses = [check_rule(rule, fixed | {name: limit + side * x}).status for x in (0, 1e-4)]
    assert statuses == ["pass", broken]


def test_a_reinforced_lining_trades_the_tension_check_for_a_warning():
    rules = ("pressure-tunnel/lining-tension", "pressure-tunnel/reinforcement")
    statuses = [check_rule(rule, FACES, lining_reinforced=True).status for rule in rules]
    assert statuses == ["not_applicable", "warn"]


@pytest.mark.parametrize("rule", ["support/small-strain", "support/loosening"])
def test_a_model_that_yields_only_a_safety_factor_still_suits_the_support_rules(rule):
    assert check_rule(rule, support_safety_factor=2, unit_weight=25).status == "not_applicable"


def test_every_rule_is_tested_and_says_how_sure_it_is():
    rulesets = installed_library(load_catalog(), (), with_rules=True).rulesets.values()
    rules = [rule for ruleset in rulesets for rule in ruleset.rules]
    assert {rule.id for rule in rules} == {row[0] for row in LIMITS} | {
        "pressure-tunnel/reinforcement",
        "overstress/jointing-known",  # in test_logged_rock.py
        "wedges/search-margin",  # in tests/wedge
        "usace/no-bolts",  # in tests/safeguards
        "jtg-support/no-arch",  # in test_screens.py
        *(f"q-system/chart-{rule}" for rule in ("bolts", "beside-sets", "ribs", "esr")),
        *lining.WITHOUT_A_LIMIT,
        *waterway.WITHOUT_A_LIMIT,
    }
    assert {rule.id for rule in rules if not rule.confirmed} == UNCONFIRMED
    assert all(rule.advice and rule.source for rule in rules)
