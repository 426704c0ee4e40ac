"""Slips that flatter a lining. None may pass without a word."""

import pytest

import rockcheck
from tests.lining.support import all_said, project_of, section_of
from tests.lining.test_in_a_project import EUROPEAN, GIVEN_LOADS, statuses

USACE = {"load_method": "usace", "usace_ground": "ordinary", "horseshoe": False}
SETS = {"rulesets": ["jtg-support"], "models": [], "lanes": 2, "steel_set_spacing": 0.8}


@pytest.mark.parametrize(
    ("sound", "slip", "words"),
    [
        ({"lining_modulus": 30_000}, {"lining_modulus": 12_000}, "softer lining"),
        (EUROPEAN | {"lining_modulus": 32_500}, {"lining_modulus": 3250}, "softer lining"),
        ({"rebar_strength": 360}, {"rebar_strength": 540}, "above the value for rebar_grade"),
        ({"rebar_modulus": 200_000}, {"rebar_modulus": 245_000}, "above the value for rebar_grade"),
        (EUROPEAN, {"rebar_strength": 600}, "above the value for rebar_grade"),
        (GIVEN_LOADS, {"vertical_load": 0, "lateral_load": 0}, "next to no rock"),
        ({"overburden": 2}, {"overburden": 0}, "next to no rock"),
        ({"load_method": "unal", "rmr": 40}, {"rmr": 100}, "next to no rock"),
        ({"unit_weight": 16}, {"unit_weight": 12}, "far below the range"),
        (
            USACE | {"shape": "circle", "span": 10},
            {"shape": "two-lane", "span": None},
            "on a circle",
        ),
        (
            USACE | {"shape": "circle", "span": 10},
            {"shape": "d-shape", "height": 10},
            "on a circle",
        ),
    ],
)
def test_a_flattering_input_gets_a_caution(sound, slip, words):
    sections = rockcheck.check(project_of(sound, sound | slip)).sections
    assert [words in " ".join(one.cautions) for one in sections] == [False, True]


@pytest.mark.parametrize(
    ("sound", "slip", "words"),
    [
        ({"span": 13}, {"span": 16.5}, "too small for this opening"),
        ({"height": 10.5}, {"height": 30}, "too small for this opening"),
        ({"shape": "open", "load_share": 0.3}, {"floor_load": 0.05}, "no invert to hold"),
        (
            GIVEN_LOADS | {"rock_class": None, "load_method": None},
            {"design_rrc": 15_000},
            "Lower design_rrc",
        ),
    ],
)
def test_a_lining_that_is_not_the_one_described_is_incomplete(sound, slip, words):
    as_meant, slipped = rockcheck.check(project_of(sound, sound | slip)).sections
    assert as_meant.verdict == "pass", all_said(as_meant)
    assert slipped.verdict != "pass"
    assert words in all_said(slipped)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"overburden": 20},
        {"overburden": 5, "max_overburden": 80},
        {"load_method": "unal", "rmr": 40},
    ],
)
def test_a_factor_on_the_side_load_must_reach_all_of_it(changes):
    def with_factors(*names):
        project = project_of(changes | {"cases": ["less"]})
        project["case"] = {"less": {"factors": dict.fromkeys(names, 0.5)}}
        return rockcheck.check(project).sections[0]

    half, whole = with_factors("lateral_load"), with_factors("lateral_load", "lateral_load_bottom")
    assert half.verdict == "incomplete"
    assert "lateral_load_bottom a factor too" in all_said(half)
    assert (
        whole.results["lining"]["max_moment"]
        > section_of(**changes).results["lining"]["max_moment"]
    )


def test_a_weightless_lining_is_qualified():
    assert "own weight" in " ".join(section_of(lining_unit_weight=0).qualifications)
    assert "own weight" not in " ".join(section_of().qualifications)


@pytest.mark.parametrize(("steel_set", "status"), [("I18", "pass"), ("none", "not_applicable")])
def test_the_spacing_of_no_steel_sets_passes_no_rule(steel_set, status):
    section = section_of(**SETS, steel_set=steel_set)
    found = statuses(section)
    assert found["jtg-support/set-spacing"] == found["jtg-support/table-set-spacing"] == status
    assert ("No steel sets" in " ".join(section.qualifications)) == (steel_set == "none")


def test_class_iv_without_steel_sets_is_qualified():
    section = section_of(**SETS | {"rock_class": "IV", "steel_set_spacing": None})
    assert "No steel sets" in " ".join(section.qualifications)


@pytest.mark.parametrize("code", [{}, EUROPEAN])
def test_a_side_load_with_no_class_to_bound_it_is_qualified(code):
    def said(rock_class):
        section = section_of(**code | {"load_method": "unal", "rmr": 40, "rock_class": rock_class})
        return "lateral_load_ratio is only compared" in " ".join(section.qualifications)

    assert (said(None), said("V")) == (True, False)


@pytest.mark.parametrize("name", ["external_water_pressure", "floor_load"])
def test_a_factor_on_a_load_of_zero_is_qualified(name):
    project = project_of(*({"cases": ["more"], name: value} for value in (None, 0, 0.01)))
    project["case"] = {"more": {"factors": {name: 1.2}}}
    sections = rockcheck.check(project).sections
    said = [f"on {name} changes nothing" in " ".join(one.qualifications) for one in sections]
    assert said == [True, True, False]
    assert [one.verdict for one in sections] == ["pass"] * 3
