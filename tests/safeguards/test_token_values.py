"""A value that only just escapes a check, or is all but nothing, does not earn a pass."""

import pytest

from tests.safeguards.support import (
    HARD_ROCK,
    LINED,
    PASSES,
    WATERWAY,
    codes,
    outcome,
    section_of,
)


def unmet(section):
    met = ("pass", "not_applicable")
    return {check.rule: check.status for check in section.checks if check.status not in met}


def test_a_reduction_of_the_water_is_tried_at_that_of_damp_rock():
    def at(head, share):
        return outcome(section_of(LINED, {"water_head": head, "water_reduction": share}))

    assert at(900, 0.2)[0] == "fail"
    assert at(900, 0.01) == ("pass", [], ["assumption.decides"])
    assert at(10, 0.01) == at(10, 0.2) == PASSES


def test_only_the_cover_holds_a_lining_down():
    wet = {**LINED, "overburden": 1, "water_head": 1}
    wet |= {"load_friction_angle": 55, "slip_friction_ratio": 0.8}
    assert section_of(wet).verdict == "fail"
    held = section_of(wet, {"hold_down_pressure": 1})
    assert outcome(held) == ("incomplete", ["assumption.beyond-bound"], [])
    assert outcome(section_of(LINED, {"water_head": 1, "hold_down_pressure": 1})) == PASSES
    assert outcome(section_of(LINED, {"hold_down_pressure": 9})) == PASSES


def test_rules_for_bolts_pass_no_opening_without_bolts():
    bare = {"rulesets": ["usace", "jtg-support"], "span": 12, "rock_class": "IV"}
    bare |= {"bolt_length": 0, "shotcrete_thickness": 0.05}
    assert section_of(bare).verdict == "incomplete"
    lined = section_of(LINED, {"rulesets": ["usace", "jtg-lining"], "bolt_length": 0})
    assert (lined.verdict, unmet(lined)["usace/no-bolts"]) == ("pass", "warn")


BOLTED = {**HARD_ROCK, "rulesets": ["overstress", "usace"], "horizontal_stress_ratio": 1}
BOLTED |= {"overburden": 700, "bolt_length": 5, "bolt_spacing": 1.2, "bolt_capacity": 0.2}
BY_THE_BASIS = {"design_basis": "rock-support", "rulesets": None, "gsi": 80, "mi": 20}


@pytest.mark.parametrize("basis", [{}, BY_THE_BASIS], ids=["listed", "basis"])
@pytest.mark.parametrize(
    ("rock", "expected"),
    [
        ({"intact_strength": 50}, {"overstress/rockburst": "fail"}),
        ({"intact_strength": 49.9}, {"overstress/rockburst-nearly-brittle": "incomplete"}),
        ({"intact_strength": 52, "gsi": 54}, {"overstress/rockburst-nearly-brittle": "incomplete"}),
        ({"intact_strength": 49.9, "overburden": 400}, {}),
        ({"intact_strength": 35}, {}),
        ({"intact_strength": 52, "gsi": 40}, {}),
    ],
)
def test_rock_that_is_all_but_brittle_is_screened_for_rockburst(basis, rock, expected):
    found = unmet(section_of(BOLTED, basis | rock))
    assert {rule: one for rule, one in found.items() if "/rockburst" in rule} == expected


BARTON = {**LINED, "load_method": "barton", "rock_class": None, "design_rrc": 200}
NUMBERS = {"rqd": 40, "jn": 12, "jr": 1, "ja": 4, "jw": 1, "srf": 2.5}  # Q = 1/3


@pytest.mark.parametrize(
    ("changes", "problems"),
    [
        ({}, []),
        ({"q_value": 0.4}, []),
        ({"q_value": 0.1}, []),
        ({"q_value": 8}, ["grading.disagree"]),
        ({"q_value": 40, "jw": None, "srf": None}, ["grading.disagree"]),
        ({"q_value": 0.4, "rqd": None, "ja": None}, []),
    ],
)
def test_a_given_q_is_held_to_its_numbers(changes, problems):
    assert codes(section_of(BARTON, NUMBERS | changes).problems) == problems


def test_rock_cover_cannot_exceed_the_overburden_of_a_waterway():
    section = section_of(WATERWAY, {"overburden": 40, "rock_cover": 900})
    assert "waterway.cover-beyond-the-surface" in codes(section.problems)
    alone = {"models": None, "rulesets": ["confinement"], "overburden": 40, "rock_cover": 900}
    assert section_of(WATERWAY, alone).verdict == "incomplete"
    assert section_of(WATERWAY, alone | {"radius": None}).verdict == "incomplete"
