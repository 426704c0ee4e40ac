"""A load must be felt."""

import attrs
import numpy as np
import pytest

import rockcheck
from rockcheck import Load, Model, Quantity
from rockcheck.testing import check_model
from tests.safeguards.support import (
    GIVEN_LOADS,
    LINED,
    PASSES,
    WATERWAY,
    audit_of,
    outcome,
    plugin,
    section_of,
)
from tests.support import MUDSTONE, project, refusal, write_ruleset

DRY_ROCK = {**MUDSTONE, "models": ["usc"], "rulesets": ["ground", "bolting"]}
SEEPING = {"models": ["seepage"], "softening_modulus": 500, "residual_cohesion": 2.5}
LEFT_OUT = ("incomplete", ["load.judged-without"], [])
UNFELT = ("incomplete", ["load.unfelt"], [])
SHALLOW = {**GIVEN_LOADS, "vertical_load": 0.1, "overburden": 6}


@pytest.mark.parametrize(
    ("design", "changes", "expected"),
    [
        (WATERWAY, {}, PASSES),
        (WATERWAY, {"external_water_pressure": 3.5}, LEFT_OUT),
        (WATERWAY, {"water_head": 0}, LEFT_OUT),
        (WATERWAY, {"water_head": -20}, PASSES),
        (WATERWAY, {"surge_pressure": 2}, LEFT_OUT),
        (LINED, {}, PASSES),
        (LINED, {"internal_pressure": 1}, LEFT_OUT),
        (
            LINED,
            {
                "internal_pressure": 1,
                "rulesets": ["jtg-lining", "confinement"],
                "rock_cover": 90,
                "slope_angle": 0,
            },
            LEFT_OUT,
        ),
        (LINED, {"pore_pressure": 0.5}, LEFT_OUT),
        (LINED, {"pore_pressure": 0.5, "external_water_pressure": 0}, LEFT_OUT),
        (LINED, {"pore_pressure": 0.05, "external_water_pressure": 0.02}, PASSES),
        (LINED, {"pore_pressure": 0.5, "drained": True}, PASSES),
        (LINED, {"pore_pressure": 0.05, "water_head": 1}, PASSES),
        (LINED, {"pore_pressure": 0.5, "water_head": -20}, LEFT_OUT),
        (LINED, {"groundwater": True, "water_head": 1}, PASSES),
        (LINED, {"groundwater": False}, PASSES),
        (LINED, {**SHALLOW, "surcharge": "20 kPa"}, LEFT_OUT),
        (LINED, {**SHALLOW, "clear_distance": 24}, LEFT_OUT),
        (LINED, {"clear_distance": 26}, PASSES),
        (LINED, {"peak_ground_acceleration": 0.1}, PASSES),
        (LINED, {"peak_ground_acceleration": 0.15}, UNFELT),
        (LINED, {"slope_angle": 30}, PASSES),
        (LINED, {**SHALLOW, "slope_angle": 10}, PASSES),
        (LINED, {**SHALLOW, "slope_angle": 30}, LEFT_OUT),
        (LINED, {**SHALLOW, "slope_angle": 30, "overburden": None}, LEFT_OUT),
        (DRY_ROCK, {"pore_pressure": 0}, PASSES),
        (DRY_ROCK, {"pore_pressure": 1}, LEFT_OUT),
        (DRY_ROCK, {"pore_pressure": 1, "drained": True}, LEFT_OUT),
        (DRY_ROCK, {"pore_pressure": 1, **SEEPING}, PASSES),
        (DRY_ROCK, {"floor_load": 0.1}, UNFELT),
    ],
)
def test_a_load_that_the_checks_leave_out_keeps_a_section_from_passing(design, changes, expected):
    assert outcome(section_of(design, changes)) == expected


def test_a_model_that_reads_a_load_is_not_enough_without_a_rule_on_it():
    changes = {"rulesets": ["jtg-deformation"], "models": ["usc", "rock_load", "lining"]}
    changes |= {"reserved_deformation": 0.1, "cohesion": 3, "friction_angle": 40}
    changes |= {"modulus": 5000, "poisson": 0.3, "external_water_pressure": 0.05}
    assert outcome(section_of(LINED, changes))[:2] == UNFELT[:2]


@pytest.mark.parametrize(
    ("rule", "verdict"),
    [
        ({"value": "surcharge", "max": 0.05}, "pass"),
        ({"value": "surcharge", "max": 0.05, "severity": "warn"}, "incomplete"),
        ({"when": "surcharge > 0", "value": "radius", "max": 9}, "incomplete"),
        ({"require": "given(surcharge)"}, "incomplete"),
        ({"value": "radius if given(surcharge) else span", "max": "span"}, "incomplete"),
    ],
)
def test_only_a_rule_that_can_fail_and_weighs_the_load_feels_it(tmp_path, rule, verdict):
    rulesets = ["ground", write_ruleset(tmp_path, rule)]
    assert section_of(DRY_ROCK, {"surcharge": 0.02, "rulesets": rulesets}).verdict == verdict


@pytest.mark.parametrize(
    ("changes", "covered"),
    [
        ({"external_water_pressure": 0.02}, True),
        ({"water_head": 0}, True),
        ({"external_water_pressure": 0}, False),
        (
            {
                "internal_pressure": 0,
                "rulesets": ["jtg-lining", "confinement"],
                "rock_cover": 90,
                "slope_angle": 0,
            },
            False,
        ),
    ],
)
def test_water_is_covered_by_the_check_that_weighed_some(changes, covered):
    section = section_of(LINED, {**changes, "must_cover": ["water"]})
    assert ("water" not in section.unchecked, section.verdict == "pass") == (covered, covered)


def test_a_load_missed_in_one_case_leaves_its_hazard_uncovered_in_all():
    cases = {"full": {}, "empty": {"internal_pressure": 0, "external_water_pressure": 3}}
    full, empty = audit_of(WATERWAY, {"cases": list(cases)}, case=cases).sections
    assert (full.verdict, empty.verdict) == ("pass", "incomplete")
    assert {"water", "lining"} <= set(full.unchecked)


def test_an_exclusion_sets_a_load_aside_where_it_says():
    aside = {"load": "pore_pressure", "sections": ["A1"], "reason": "Drainage adit, see TUN-7"}
    audit = rockcheck.check(project({}, {}, defaults={"pore_pressure": 1}, exclusion=[aside]))
    assert [section.verdict for section in audit.sections] == ["pass", "incomplete"]
    assert audit.record["exclusions"][0]["rule"] == "load:pore_pressure"
    assert b"Drainage adit" in audit.render("html")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"load": "pore_presure"}, "pore_pressure"),
        ({"load": "modulus"}, "not one of the inputs"),
        ({"load": "pore_pressure", "rule": "ground/wall-strain"}, "rule and load"),
    ],
)
def test_an_exclusion_of_no_load_is_refused(keys, words):
    assert words in refusal(project(exclusion=[{**keys, "reason": "r"}]))


SWELLING = Quantity("MPa", "Swelling pressure", at_least=0, usual=(0.01, 5))
SWELLS = plugin(
    inputs={"swelling": SWELLING}, safeguards=[Load(input="swelling", hazards=("lining",))]
)


def test_a_third_party_may_declare_a_load():
    found = [section_of(LINED, {"swelling": p}, plugins=[SWELLS]) for p in (0, 0.3)]
    assert list(map(outcome, found)) == [PASSES, LEFT_OUT]


def test_a_load_whose_function_raises_never_passes():
    broken = Load(input="radius", hazards=(), when=lambda radius: radius[99])
    section = section_of(DRY_ROCK, plugins=[plugin(safeguards=[broken])])
    assert "safeguard.failed" in outcome(section)[1]


@pytest.mark.parametrize(
    ("stress", "conforms"),
    [
        (lambda p, r: p * r, True),
        (lambda p, r: r, False),
        (lambda p, r: np.minimum(p, 1) * r, False),
        (lambda p, r: np.where(r < 3, r, p * r), False),
    ],
)
def test_check_model_holds_a_model_to_the_loads_that_it_takes(stress, conforms):
    @attrs.frozen
    class Inputs:
        swelling = SWELLING.field()
        radius = Quantity("m", "Radius", usual=(1, 9)).field()

    @attrs.frozen
    class Results:
        echo = Quantity("MPa", "The load again").field()
        thrust = Quantity("MN/m", "Thrust").field()

    def solve(given):
        return Results(echo=given.swelling, thrust=stress(given.swelling, given.radius))

    model = Model(name="m", title="M", source="Test", inputs=Inputs, results=Results, solve=solve)
    if conforms:
        assert check_model(model, plugins=[SWELLS]) is None
    else:
        with pytest.raises(AssertionError, match="the load swelling"):
            check_model(model, plugins=[SWELLS])


EMPTY = {"internal_pressure": 0}


@pytest.mark.parametrize(
    ("design", "cases", "eased"),
    [
        (WATERWAY, [EMPTY], True),
        (WATERWAY, [EMPTY, {"factors": {"internal_pressure": 0.5}}], True),
        (WATERWAY, [EMPTY, {}], False),
        (WATERWAY, [EMPTY, {"factors": {"internal_pressure": 1.1}}], False),
        ({**LINED, "water_head": 60}, [{"water_head": 1}], True),
        ({**LINED, "water_head": -20}, [{"water_head": -30}], False),
        ({**LINED, "clear_distance": 10}, [{"clear_distance": 40}], True),
        ({**LINED, "clear_distance": 10}, [{"clear_distance": 8}], False),
    ],
)
def test_some_case_must_keep_a_load_in_full(design, cases, eased):
    named = {f"c{n}": case for n, case in enumerate(cases)}
    for section in audit_of(design, {"cases": list(named)}, case=named).sections:
        assert ("load.eased-in-every-case" in outcome(section)[2]) == eased


def test_a_load_that_every_case_eases_may_be_set_aside():
    aside = {"load": "internal_pressure", "reason": "An adit, which is never filled"}
    options = {"case": {"empty": EMPTY}, "exclusion": [aside]}
    assert outcome(section_of(WATERWAY, {"cases": ["empty"]}, **options)) == PASSES


def test_a_rock_load_beside_a_ground_model_is_not_merely_unused():
    assert outcome(section_of(DRY_ROCK, {"vertical_load": 2})) == UNFELT


@pytest.mark.parametrize(
    ("when", "changes", "expected"),
    [
        (lambda swelling, rmr: swelling > rmr / 10, {}, UNFELT),
        (lambda swelling, rmr: swelling > rmr / 10, {"rmr": 50}, PASSES),
        (lambda rock_class: rock_class == "V", {}, UNFELT),
        (lambda swelling, rmr=np.nan: swelling > np.nan_to_num(rmr, nan=50) / 10, {}, PASSES),
    ],
)
def test_a_load_stays_one_where_its_condition_lacks_an_input(when, changes, expected):
    load = Load(input="swelling", hazards=(), when=when)
    swells = plugin(inputs={"swelling": SWELLING}, safeguards=[load])
    assert outcome(section_of(DRY_ROCK, {"swelling": 1, **changes}, plugins=[swells])) == expected


@pytest.mark.parametrize(
    ("kind", "answered", "conforms"),
    [("incomplete", False, True), ("caution", False, False), ("caution", True, True)],
)
def test_check_model_spares_a_load_that_is_answered_in_another_way(kind, answered, conforms):
    @attrs.frozen
    class Inputs:
        swelling = SWELLING.field()
        radius = Quantity("m", "Radius", usual=(1, 9)).field()

    @attrs.frozen
    class Results:
        thrust = Quantity("MN/m", "Thrust").field()

    def solve(given):
        return Results(thrust=np.where(given.radius < 3, 1, given.swelling) * given.radius)

    model = Model(name="m", title="M", source="Test", inputs=Inputs, results=Results, solve=solve)
    stands_for_it = {"lining": lambda radius: radius < 3} if answered else {}
    offers = plugin(
        inputs={"swelling": SWELLING},
        safeguards=[Load(input="swelling", hazards=("lining",), answered=stands_for_it)],
        caveats=[
            rockcheck.Caveat(kind, "Too small.", lambda swelling, radius: radius < 3),
        ],
    )
    if conforms:
        assert check_model(model, plugins=[offers]) is None
    else:
        with pytest.raises(AssertionError, match="the load swelling"):
            check_model(model, plugins=[offers])
