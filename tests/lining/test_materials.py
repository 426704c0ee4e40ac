"""The catalogues, as a project meets them."""

import pytest

import rockcheck
from rockcheck.testing import check_derivation
from rockcheck_plugins import materials
from tests.support import refusal


def project_of(**inputs):
    section = {"id": "A", "span": 12, "bolt_length": 4, "rulesets": ["usace"], **inputs}
    return {"format": 1, "section": [section]}


def inputs_of(**inputs):
    return rockcheck.check(project_of(**inputs)).sections[0].inputs


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (
            {"lining_concrete": "c30"},
            {"lining_compressive_strength": 22.5, "lining_modulus": 30_000},
        ),
        ({"lining_concrete": "C50"}, {"lining_tensile_strength": 3.1}),
        (
            {"lining_concrete": "C30/37"},
            {"lining_cylinder_strength": 30, "lining_modulus": 32_836.6},
        ),
        ({"rebar_grade": "HPB300"}, {"rebar_strength": 300, "rebar_modulus": 210_000}),
        ({"rebar_grade": "B500B"}, {"rebar_strength": 500}),
        ({"shotcrete_grade": "C25"}, {"shotcrete_strength": 11.9, "shotcrete_modulus": 26_000}),
        ({"steel_set": "工20b"}, {"steel_set_area": 0.0039578}),
        ({"steel_set": "none"}, {"steel_set_area": 0}),
        (
            {"rock_class": "IV", "rock_parameters": "jtg-low"},
            {"unit_weight": 24.5, "design_rrc": 200, "modulus": 1300, "poisson": 0.35},
        ),
        (
            {"rock_class": "V", "rock_parameters": "jtg-low"},
            {"cohesion": 0.05, "lateral_load_ratio": 0.4, "slip_friction_ratio": 0.6},
        ),
        (
            {"rock_class": "III", "rock_parameters": "jtg-mid"},
            {"friction_angle": 44.5, "lateral_load_ratio": 0.15, "load_friction_angle": 65},
        ),
        ({"rock_class": "III", "rock_parameters": "jtg-low"}, {"lateral_load_ratio": 0.075}),
        ({"rock_class": "I", "rock_parameters": "jtg-mid"}, {"load_friction_angle": 78}),
    ],
)
def test_a_name_fills_its_numbers(given, expected):
    found = inputs_of(**given)
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("given", "absent"),
    [
        ({"rock_class": "V", "rock_parameters": "jtg-low"}, "modulus"),
        ({"rock_class": "VI", "rock_parameters": "jtg-mid"}, "design_rrc"),
        ({"rock_class": "II", "rock_parameters": "jtg-low"}, "unit_weight"),
        ({"rock_class": "IV"}, "cohesion"),
        ({"lining_concrete": "C30/37"}, "lining_compressive_strength"),
        ({"lining_concrete": "C30"}, "lining_cylinder_strength"),
    ],
)
def test_an_open_end_or_another_code_derives_nothing(given, absent):
    assert absent not in inputs_of(**given)


def test_a_class_only_fills_gaps():
    project = project_of(rock_class="IV", rock_parameters="jtg-mid", gsi=40, intact_strength=30)
    project["defaults"] = {"unit_weight": 21}
    [section] = rockcheck.check(project).sections
    assert not section.problems
    assert section.inputs["unit_weight"] == 21
    assert section.inputs["modulus"] == inputs_of(gsi=40, intact_strength=30)["modulus"]


def test_an_unknown_grade_is_refused_with_the_choices():
    assert "C25, C30" in refusal(project_of(lining_concrete="C33"))


@pytest.mark.parametrize("derivation", materials.rockcheck_derivations(), ids=lambda d: d.target)
def test_each_shows_its_working(derivation):
    check_derivation(derivation)
