"""Studies of the lining check, a chain in which more is not always safer, against plain checks."""

import numpy as np
import pytest
from scipy.optimize import brentq

import rockcheck
from tests.lining.support import project_of

PLAIN = {"shape": "open", "rock_class": "III", "rebar_diameter": 0, "lateral_load_ratio": 0.1}
PLAIN |= {"design_rrc": 700, "load_share": 0.3, "load_friction_angle": None}
CASES = {
    "as-given": {},
    "soft": {"factors": {"design_rrc": 0.7}},
    "heavy": {"factors": {"vertical_load": 1.1}},
}


def with_cases(*sections):
    return project_of(*sections) | {"case": CASES, "defaults": {"cases": list(CASES)}}


def verdicts_at(section, name, values):
    """Each value is written into a section of its own, and checked with no study."""
    audit = rockcheck.check(with_cases(*(section | {name: value} for value in values)))
    return [audit.section(f"A{number}").verdict for number in range(1, len(values) + 1)]


@pytest.mark.parametrize(
    ("section", "name", "stated"),
    [
        ({"rebar_diameter": 0.028}, "lining_thickness", (0.1, 1.5, 0.05)),
        (
            {"overburden": 8, "load_share": 1, "rebar_spacing": 0.125},
            "lining_thickness",
            (0.1, 1.5, 0.1),
        ),
        (PLAIN, "lining_thickness", (0.1, 1.5, 0.1)),
        (
            {
                "load_share": 1,
                "lining_thickness": 0.9,
                "rebar_diameter": 0.032,
                "rebar_spacing": 0.125,
            },
            "overburden",
            (2, 62, 4),
        ),
    ],
)
def test_size_and_sweep_agree_with_a_check_of_each_value(section, name, stated):
    [swept, *others] = rockcheck.sweep(with_cases(section), {name: stated}).sections
    values = [point["values"][name] for point in swept["points"]]
    expected = verdicts_at(section, name, values)
    worst = [
        max((point["verdict"] for point in points), key=["pass", "incomplete", "fail"].index)
        for points in zip(*(one["points"] for one in (swept, *others)), strict=True)
    ]
    assert worst == expected
    passing = [value for value, word in zip(values, expected, strict=True) if word == "pass"]
    assert 0 < len(passing) < len(values)
    for greatest, pick in ((False, min), (True, max)):
        [found] = rockcheck.size(with_cases(section), name, *stated, greatest=greatest).sections
        assert found["value"] == pick(passing)
        ranges = found["passing"]
        assert [v for v in values if any(low <= v <= high for low, high in ranges)] == passing


def test_size_names_the_rule_that_left_thinner_linings_unjudged():
    [found] = rockcheck.size(project_of({}), "lining_thickness", 0.1, 1, 0.05).sections
    thinner = project_of({"lining_thickness": found["value"] - 0.05})
    assert rockcheck.check(thinner).verdict == "incomplete"
    assert found["governing"]["rule"] == "jtg-lining/shear"
    assert [text.partition(":")[0] for text in found["problems"]] == ["jtg-lining/shear"]


def test_risk_is_the_share_of_a_distribution_beyond_the_value_at_which_a_check_fails():
    def margin(weight):
        checks = rockcheck.check(project_of({"unit_weight": weight, **cracking})).sections[0].checks
        return next(one.utilisation for one in checks if one.rule == "jtg-lining/crack-width") - 1

    cracking = {"overburden": 15, "load_share": 1, "lining_thickness": 0.6}
    limit = brentq(margin, 10, 30, xtol=0.01)
    weight = {"distribution": "uniform", "min": limit - 3, "max": limit + 1}
    [found] = rockcheck.risk(project_of({"unit_weight": weight, **cracking}), samples=400).sections
    [cracks] = [one for one in found["checks"] if one["rule"] == "jtg-lining/crack-width"]
    np.testing.assert_allclose(cracks["probability"], 0.25, atol=0.01)


SHARED, FEET = "only a part of the rock load", "the feet of an open lining"


@pytest.mark.parametrize(
    "study",
    [
        lambda project, **only: rockcheck.size(project, "lining_thickness", 0.5, 0.6, 0.1, **only),
        lambda project, **only: rockcheck.sweep(project, {"design_rrc": (150, 160, 10)}, **only),
        lambda project, **only: rockcheck.risk(project, samples=10, **only),
    ],
)
def test_a_study_has_the_qualifications_of_its_own_sections_alone(study):
    weight = {"unit_weight": {"mean": 22, "sd": 0.5}}
    project = project_of(weight, PLAIN | weight)
    assert FEET in study(project).render("text").decode()
    text = study(project, sections=["A1"]).render("text").decode()
    assert SHARED in text
    assert FEET not in text
    assert "A2" not in text


def test_size_has_the_qualifications_of_the_sized_value():
    sized = rockcheck.size(project_of({"load_share": 1}), "load_share", 0.2, 1, 0.2, greatest=True)
    assert sized.sections[0]["value"] < 1
    assert SHARED in sized.render("text").decode()
