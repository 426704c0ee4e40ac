"""A value that no tunnel has keeps a section from passing, where an unusual one does not."""

import pytest

import rockcheck
from tests.lining.support import section_of
from tests.support import project

SUPPORTED = {"rulesets": ["jtg-lining", "jtg-support"], "lanes": 2}


def incredible(section):
    return [text for text in section.problems if "not physically credible" in text]


@pytest.mark.parametrize(
    ("name", "typed", "remedy"),
    [
        ("unit_weight", 0.019, '"0.019 MN/m3"'),
        ("unit_weight", 1.9, "its unit"),
        ("lining_unit_weight", 2.5, "its unit"),
        ("shotcrete_thickness", 28, '"28 mm"'),
        ("shotcrete_thickness", 3, "its unit"),
        ("reserved_deformation", 12, '"12 mm"'),
        ("lining_thickness", 50, '"50 mm"'),
        ("rebar_cover", 5, "its unit"),
        ("rebar_diameter", 22, '"22 mm"'),
        ("lining_modulus", 31, '"31 GPa"'),
        ("lateral_load_ratio", 40, "its unit"),
        ("external_water_pressure", 150, '"150 kPa"'),
    ],
)
def test_a_gross_slip_in_a_lining_does_not_pass(name, typed, remedy):
    section = section_of(**SUPPORTED, **{name: typed})
    [problem] = incredible(section)
    assert section.verdict != "pass"
    assert name in problem and remedy in problem


def test_only_a_value_that_is_used_and_incredible_keeps_a_section_from_passing():
    bolted = {"rulesets": ["usace"], "unit_weight": 26, "bolt_spacing": 1.5}
    audit = rockcheck.check(
        project(
            bolted | {"bolt_capacity": 150},
            bolted | {"bolt_capacity": "150 kN"},
            bolted | {"bolt_capacity": 6},
            {"rebar_cover": 50},
        )
    )
    assert [one.verdict for one in audit.sections] == ["incomplete", "pass", "pass", "pass"]


@pytest.mark.parametrize(("mean", "verdict"), [(8, "pass"), (150, "incomplete")])
def test_risk_holds_the_mean_to_the_range_and_not_the_tail(mean, verdict):
    capacity = {"distribution": "lognormal", "mean": mean, "cov": 0.3}
    bolted = {"rulesets": ["usace"], "unit_weight": 26, "bolt_spacing": 1.5}
    found = rockcheck.risk(
        project(bolted | {"bolt_capacity": capacity}), samples=200, target_probability=0.1
    )
    assert found.verdict == verdict


@pytest.mark.parametrize(
    "slip",
    [
        {"rulesets": ["overstress"], "intact_strength": 80_000},
        {"rulesets": ["jtg-support"], "rock_class": "IV", "lanes": 2, "bolt_spacing": 120},
    ],
)
def test_an_input_that_only_a_rule_reads_is_held_to_its_range(slip):
    [section] = rockcheck.check(project(slip)).sections
    assert len(incredible(section)) == 1
