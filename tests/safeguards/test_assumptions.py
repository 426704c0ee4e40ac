"""A kind assumption is bounded by the section's other data, or tried at a cautious value."""

import pytest

from rockcheck import Assumption
from rockcheck.testing import check_rule
from tests.safeguards.support import (
    GIVEN_LOADS,
    HARD_ROCK,
    LINED,
    PASSES,
    codes,
    outcome,
    plugin,
    section_of,
)
from tests.support import MUDSTONE

BEYOND = ("incomplete", ["assumption.beyond-bound"], [])
DOUBTED = ("pass", [], ["assumption.beyond-bound"])
UNBOUNDED = ("pass", [], ["assumption.unbounded"])
DECIDES = ("pass", [], ["assumption.decides"])
SHALLOW = {"overburden": 4, "load_friction_angle": 55, "slip_friction_ratio": 0.8}
BY_RMR = {"rock_class": None, "load_method": "unal", "rmr": 35, "design_rrc": 200}
NO_ROCK = {**GIVEN_LOADS, "rock_class": None, "vertical_load": 0.1}
EUROCODE = {
    "models": ["rock_load", "lining", "en1992_concrete"],
    "rulesets": ["en1992-lining"],
    "lining_concrete": "C35/45",
    "rebar_grade": "B500",
}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"load_share": 0.4}, PASSES),
        ({"load_share": 0.4, "shotcrete_thickness": 0.2}, PASSES),
        ({"load_share": 0.4, "shotcrete_thickness": 0}, BEYOND),
        ({"load_share": 0.4, "shotcrete_thickness": 0.02, "shotcrete_strength": 10}, BEYOND),
        ({"load_share": 1, "shotcrete_thickness": 0}, PASSES),
        ({**SHALLOW, "load_share": 0.9, "shotcrete_thickness": 0.2}, BEYOND),
        ({**BY_RMR, "load_share": 0.4}, UNBOUNDED),
        (BY_RMR, PASSES),
        ({**BY_RMR, "design_rrc": 2000}, BEYOND),
        ({"modulus": 200}, BEYOND),
        ({"modulus": 2000}, PASSES),
        (NO_ROCK, UNBOUNDED),
        ({**GIVEN_LOADS, "vertical_load": 0.1}, PASSES),
        ({**GIVEN_LOADS, "vertical_load": 0.02, "lateral_load": 0.003}, DOUBTED),
        (EUROCODE, PASSES),
        ({**EUROCODE, "load_factor": 1}, DOUBTED),
        ({**EUROCODE, "load_factor": 1.5}, PASSES),
    ],
)
def test_an_assumption_goes_only_as_far_as_the_section_bears_it_out(changes, expected):
    assert outcome(section_of(LINED, changes)) == expected


def test_an_exclusion_lets_an_assumption_stand():
    aside = {"assumption": "design_rrc", "reason": "Plate tests in the pilot adit"}
    assert outcome(section_of(LINED, {**BY_RMR, "design_rrc": 2000}, exclusion=[aside])) == PASSES


@pytest.mark.parametrize("thickness", [0.3, 0.4, 0.5, 0.7])
@pytest.mark.parametrize("bars", [0, 0.025])
def test_a_side_load_is_cautioned_exactly_where_the_low_end_of_its_range_fails(thickness, bars):
    design = {**LINED, "lining_thickness": thickness, "rebar_diameter": bars, "span": 9}
    high, low = (section_of(design, {"lateral_load_ratio": ratio}) for ratio in (0.3, 0.15))
    decides = high.verdict == "pass" != low.verdict
    assert codes(high.cautions) == ["assumption.decides"] * decides


def test_some_such_lining_does_pass_only_on_its_side_load():
    design = {**LINED, "rebar_diameter": 0, "span": 9, "lateral_load_ratio": 0.3}
    found = [outcome(section_of(design, {"load_share": share / 10})) for share in range(3, 11)]
    assert DECIDES in found


@pytest.mark.parametrize(
    ("changes", "covered"),
    [({}, False), ({"horizontal_stress_ratio": 1}, True), ({"overburden": 200}, True)],
)
def test_rockburst_is_covered_on_an_assumed_k0_only_if_it_would_pass_at_2_5(changes, covered):
    section = section_of(HARD_ROCK, changes)
    assert outcome(section) == (PASSES if covered else DECIDES)
    assert ("spalling" not in section.unchecked) == covered
    demanded = section_of(HARD_ROCK, {**changes, "must_cover": ["spalling"]})
    assert demanded.verdict == ("pass" if covered else "incomplete")


@pytest.mark.parametrize(("modulus", "expected"), [(2000, PASSES), (900, DECIDES)])
def test_a_support_pressure_with_no_support_is_cautioned_where_it_decides(modulus, expected):
    design = {**MUDSTONE, "models": ["usc"], "rulesets": ["ground"], "bolt_length": None}
    assert outcome(section_of(design, {"modulus": modulus, "support_pressure": 1})) == expected


def test_the_choices_of_the_designer_are_one_qualification():
    section = section_of(LINED, {"load_share": 0.5})
    [said] = [text for text in section.qualifications if text.code == "assumption.chosen"]
    assert said.parameters["names"] == "design_rrc, load_share"


def test_a_third_party_may_bound_an_input():
    bounded = Assumption(input="lining_thickness", flatters="high", bound=lambda span: span / 25)
    section = section_of(LINED, plugins=[plugin(safeguards=[bounded])])
    assert outcome(section) == BEYOND
    assert section.problems[0].parameters["bound"] == "400 mm"


@pytest.mark.parametrize(
    ("rock_class", "share", "status"),
    [
        ("IV", 0.2, "pass"),
        ("IV", 0.19, "warn"),
        ("V", 0.59, "warn"),
        ("III", 0.1, "not_applicable"),
    ],
)
@pytest.mark.parametrize("ruleset", ["jtg-lining", "en1992-lining"])
def test_a_share_below_the_commentary_of_the_code_warns(ruleset, rock_class, share, status):
    values = {"rock_class": rock_class, "load_share": share, "under_shallow_load": False}
    assert check_rule(f"{ruleset}/load-share", **values).status == status


@pytest.mark.parametrize(("bolt_length", "expected"), [(2, BEYOND), (7, PASSES)])
def test_bolts_alone_share_the_load_only_if_they_pass_the_loosened_rock(bolt_length, expected):
    """The loosened rock is 5.4 m high."""
    bolts = {"bolt_length": bolt_length, "bolt_spacing": 1, "bolt_capacity": 0.2}
    changes = {**bolts, "shotcrete_thickness": 0, "load_share": 0.4}
    assert outcome(section_of(LINED, changes)) == expected


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, DECIDES),
        ({"bolt_length": 6}, PASSES),
        ({"bolt_length": 6, "bolt_spacing": 3}, DECIDES),
        ({"shotcrete_thickness": 0.25}, PASSES),
    ],
)
def test_bolts_of_unknown_capacity_are_not_trusted_for_a_ring(changes, expected):
    rock = {"cohesion": 0.5, "friction_angle": 28, "modulus": 2500, "poisson": 0.25}
    design = {**rock, "models": ["mohr_coulomb"], "rulesets": ["bolting"], "radius": 5}
    design |= {"in_situ_stress": 7.6, "bolt_length": 4, "support_pressure": 0.95}
    assert outcome(section_of(design, changes)) == expected


BY_Q = {"rulesets": ["q-system"], "q_value": 4, "jr": 1.5, "span": 10, "overburden": 100}
BY_Q |= {"shotcrete_thickness": 0.08, "shotcrete_strength": 35}
BY_Q |= {"bolt_length": 4, "bolt_spacing": 1.8, "bolt_capacity": 0.2}
EVEN_STRESS = {**HARD_ROCK, "horizontal_stress_ratio": 1}


@pytest.mark.parametrize(
    ("design", "name", "kind"),
    [
        (EVEN_STRESS, "circle_hoop_stress", 10),
        ({**EVEN_STRESS, "height": 6}, "ellipse_hoop_stress", 31),
        (BY_Q, "listed_capacity", 3),
    ],
)
def test_what_follows_from_other_inputs_may_not_be_stated_more_kindly(design, name, kind):
    derived = section_of(design)
    assert outcome(derived) == PASSES
    assert "assumption.chosen" not in codes(derived.qualifications)
    assert outcome(section_of(design, {name: kind})) == BEYOND
