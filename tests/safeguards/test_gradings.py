"""Two descriptions of the ground must agree."""

import pytest

import rockcheck
from tests.safeguards.support import HARD_ROCK, LINED, PASSES, outcome, section_of

DISAGREE = ("incomplete", ["grading.disagree"], [])
CLASS_III = {**LINED, "rock_class": "III", "lateral_load_ratio": 0, "design_rrc": 100}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"bq": 251}, PASSES),
        ({"bq": 250}, DISAGREE),
        ({"saturated_strength": 9, "integrity": 0.35}, DISAGREE),
        ({"bq": 420, "saturated_strength": 9, "integrity": 0.35}, DISAGREE),
        ({"bq": 420, "saturated_strength": 45, "integrity": 0.6}, PASSES),
        # One part alone, with the other at its best: a BQ of 239, 242 and 445.
        ({"saturated_strength": 3}, DISAGREE),
        ({"integrity": 0.1}, DISAGREE),
        ({"saturated_strength": 32}, PASSES),
        ({"rmr": 21}, PASSES),
        ({"rmr": 20}, DISAGREE),
        ({"q_value": 0.05}, DISAGREE),
        ({"gsi": 12}, DISAGREE),
        # The checks use the worse of the two.
        ({"rmr": 90}, PASSES),
    ],
)
def test_a_class_that_another_description_puts_two_classes_lower(changes, expected):
    assert outcome(section_of(CLASS_III, changes)) == expected


def test_weak_but_massive_rock_may_have_a_high_gsi():
    massive = {"gsi": 75, "saturated_strength": 3, "horizontal_stress_ratio": 1}
    assert outcome(section_of(HARD_ROCK, massive)) == PASSES


def test_an_exclusion_may_say_that_a_description_does_not_apply():
    aside = {"grading": "q_value", "reason": "Logged in the fault, which lies outside the section"}
    assert outcome(section_of(CLASS_III, {"q_value": 0.05}, exclusion=[aside])) == PASSES


@pytest.mark.parametrize(("cover", "disagree"), [(1200, False), (300, True)])
def test_the_low_q_of_bursting_rock_does_not_contradict_its_gsi(cover, disagree):
    logged = {"gsi": 80, "q_value": 0.3, "overburden": cover, "horizontal_stress_ratio": 1}
    assert ("grading.disagree" in outcome(section_of(HARD_ROCK, logged))[1]) == disagree


def test_neither_a_factor_nor_a_sample_is_a_description():
    design = {**LINED, "load_method": "unal", "rmr": 50, "rock_class": "III", "design_rrc": 100}
    design |= {"lateral_load_ratio": 0}
    poor = {"poor": {"factors": {"rmr": 0.38}}}
    assert outcome(section_of(design, {"cases": ["poor"]}, case=poor))[1] == []
    design["rmr"] = {"distribution": "uniform", "min": 10, "max": 60}
    [risked] = rockcheck.risk(
        {"format": 1, "section": [{"id": "A", **design}]}, samples=100
    ).sections
    assert risked["unjudged"] == 0
