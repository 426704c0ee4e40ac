"""Ways of failing that a ruleset cannot judge, and for which it withholds the pass."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rockcheck.testing import check_rule
from tests.lining.support import section_of
from tests.rulesets.test_logged_rock import audit_of

GRANITE = {"intact_strength": 100, "in_situ_stress": 20, "horizontal_stress_ratio": 0.6}
ELASTIC = {"modulus": 40_000, "poisson": 0.25, "cohesion": 60, "friction_angle": 45}
BOLTS = {"bolt_length": 5, "bolt_spacing": 1, "bolt_capacity": 0.2}
DEEP = BOLTS | {"span": 10, "overburden": 60, "unit_weight": 22, "rock_class": "IV"}
WEAK = {"span": 8, "overburden": 400, "unit_weight": 26, "q_value": 1, "poisson": 0.3}
FROM_Q = WEAK | {"intact_strength": 40, "mi": 12, "models": ["hoek_brown"]}


def unmet(*rulesets, **inputs):
    [section] = audit_of(*rulesets, **inputs).sections
    return unmet_in(section)


def unmet_in(section):
    met = ("pass", "not_applicable")
    return {check.rule: check.status for check in section.checks if check.status not in met}


def test_a_flat_opening_does_not_pass_as_a_circle():
    [section] = audit_of("overstress", **GRANITE, span=12, height=7, bolt_length=5).sections
    assert section.inputs["circle_hoop_stress"] == pytest.approx(48)
    assert section.inputs["ellipse_hoop_stress"] == pytest.approx(20 * (1 + 24 / 7 - 0.6))
    assert unmet_in(section)["overstress/rockburst-not-round"] == "incomplete"


@pytest.mark.parametrize(("span", "height", "ratio"), [(12, 7, 0.6), (7, 11, 1.8)])
def test_the_ellipse_agrees_with_finite_elements_which_then_decide(span, height, ratio):
    opening = {"shape": "ellipse", "span": span, "height": height, "horizontal_stress_ratio": ratio}
    inputs = GRANITE | ELASTIC | opening | {"bolt_length": 9, "models": ["plane_strain"]}
    [section] = audit_of("overstress", **inputs).sections
    by_elements = section.results["plane_strain"]["max_hoop_stress"]
    assert section.inputs["ellipse_hoop_stress"] == pytest.approx(by_elements, rel=0.01)
    assert unmet_in(section)["overstress/rockburst"] == "fail"
    assert not any("not-round" in rule for rule in unmet_in(section))


def test_a_roundish_opening_far_from_the_limit_passes():
    assert not unmet("overstress", **GRANITE | {"in_situ_stress": 10}, span=11, height=9)


def test_a_notch_that_only_the_ellipse_has_needs_bolts():
    opening = GRANITE | {"in_situ_stress": 14, "span": 12, "height": 8}
    assert unmet("overstress", **opening) == {"overstress/bolts-not-round": "incomplete"}
    assert not unmet("overstress", **opening, bolt_length=2)


@settings(max_examples=25)
@given(st.floats(5, 40), st.floats(0.3, 3), st.floats(0.51, 1.99))
def test_no_opening_passes_whose_ellipse_would_burst(stress, ratio, aspect):
    # Inglis's stress all round the wall, by the eccentric angle.
    sin2 = np.sin(np.linspace(0, np.pi / 2, 91)) ** 2
    cos2, scale = 1 - sin2, (1 + aspect) ** 2
    hoop = (scale * cos2 - aspect**2 + ratio * (scale * sin2 - 1)) / (aspect**2 * sin2 + cos2)
    opening = {"in_situ_stress": stress, "horizontal_stress_ratio": ratio, "span": 8 * aspect}
    [section] = audit_of("overstress", **GRANITE | opening, height=8, bolt_length=12).sections
    assert section.verdict != "pass" or stress * hoop.max() < 70


def test_the_choice_to_fail_a_rockburst_is_not_given_as_the_codes():
    rules = audit_of("overstress", **GRANITE, span=8).record["rules"]
    assert all(rule["basis"] != "code" for rule in rules.values())


@pytest.mark.parametrize("log", [{}, {"rqd": 40, "jn": 12, "jr": 1.5, "ja": 2}], ids=["Q", "Q'"])
def test_a_model_on_a_gsi_from_q_does_not_lift_singhs_warning(log):
    found = unmet("ground", "squeezing", **FROM_Q | log)
    assert "ground/wall-strain" not in found
    assert found["squeezing/gsi-from-q"] == "incomplete"


@pytest.mark.parametrize(
    "inputs",
    [
        FROM_Q | {"rmr": 48},
        FROM_Q | {"overburden": 300},
        WEAK | {"cohesion": 2, "friction_angle": 35, "models": ["mohr_coulomb"]},
    ],
    ids=["logged by RMR", "within the line", "tested strength"],
)
def test_other_models_still_settle_squeezing(inputs):
    assert audit_of("ground", "squeezing", **inputs).verdict == "pass"


def test_deep_yield_under_a_floor_warns_unless_an_invert_is_closed():
    rock = {"modulus": 5000, "poisson": 0.3, "cohesion": 1, "friction_angle": 30}
    inputs = rock | {"in_situ_stress": 6, "support_pressure": 0.2, "span": 10, "height": 8}
    open_floor, closed = (
        unmet("ground", **inputs, shape=shape, models=["plane_strain"])
        for shape in ("d-shape", "ellipse")
    )
    assert open_floor["ground/floor-yield"] == "warn"
    assert "ground/floor-yield" not in closed


@pytest.mark.parametrize(
    "lacking", [{}, {"mesh_layers": 0}, {"pore_pressure": 0}, {"intact_strength": 49}]
)
def test_the_shotcrete_code_judges_only_what_is_given(lacking):
    inputs = {"rock_class": "IV", "depth": 100, "wall_strain": 1, "shotcrete_thickness": 0.06}
    for rule in ("brittle-convergence", "meshed-or-wet-thickness", "bolt-spacing"):
        assert check_rule(f"china-road-tunnel/{rule}", inputs | lacking).status == "not_applicable"


@pytest.mark.parametrize(
    ("ruleset", "change", "rule"),
    [
        ("usace", {"overburden": 6}, "cover"),
        ("usace", {"rock_cover": 6}, "cover"),
        ("usace", {"rock_class": "VI"}, "rock-not-soil"),
        ("rmr", {"overburden": 6}, "cover"),
        ("jtg-support", {"overburden": 6}, "no-arch"),
        ("jtg-support", {"rock_class": "VI"}, "no-arch"),
    ],
)
def test_a_table_for_deep_rock_does_not_pass_a_portal(ruleset, change, rule):
    inputs = DEEP | ({"rmr": 45, "shotcrete_thickness": 0.1} if ruleset == "rmr" else {})
    assert audit_of(ruleset, **inputs).verdict == "pass"
    [portal] = audit_of(ruleset, **inputs | change).sections
    assert (portal.verdict, list(unmet_in(portal))) == ("incomplete", [f"{ruleset}/{rule}"])


def test_a_portal_whose_lining_is_checked_does_not_rest_on_the_support_tables():
    rulesets = ["jtg-lining", "jtg-support"]
    assert section_of(rulesets=rulesets, overburden=3, load_share=1, **BOLTS).verdict == "pass"


@pytest.mark.parametrize(
    "ground",
    [
        {"load_method": "unal", "rmr": 20},
        {"load_method": "unal", "rmr": 20, "rock_class": None},
        {"load_method": "unal", "rmr": 30},
        {"load_method": "barton", "q_value": 0.05, "jn": 15, "jr": 1, "rock_class": None},
        {"load_method": "usace", "usace_ground": "shatter-zone"},
    ],
)
def test_a_deep_load_is_incomplete_under_the_codes_shallow_cover(ground):
    """Hp is 2.5 × 7.2 × 1.7 = 30.6 m, over a span of 12 m in class V."""
    shallow, deep = (section_of(**ground, overburden=cover) for cover in (30, 31))
    assert [problem.parameters["limit"] for problem in shallow.problems] == [
        pytest.approx(30.6, abs=0.05)
    ]
    assert shallow.results["rock_load"]["vertical_load"] > 0
    assert not deep.problems
