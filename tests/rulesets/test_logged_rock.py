"""Rock that is known by its log, or that may burst: whole audits, and published values."""

from types import SimpleNamespace

import attrs
import pytest

import rockcheck
from rockcheck import Model, Quantity, hookimpl
from rockcheck.testing import check_derivation, check_rule
from rockcheck_plugins import classification, hoop_stress
from tests.support import check_of

LOG = {"rqd": 90, "jn": 4, "jr": 3, "ja": 1, "jw": 1, "srf": 15, "esr": 1.6, "span": 10}
MASSIVE = {"intact_strength": 225, "in_situ_stress": 11, "horizontal_stress_ratio": 60 / 11}
ELASTIC = {"modulus": 60_000, "poisson": 0.25, "cohesion": 60, "friction_angle": 45}


def audit_of(*rulesets, **section):
    project = {"format": 1, "section": [{"id": "A", "rulesets": list(rulesets), **section}]}
    return rockcheck.check(project, jobs=1)


def qualified(audit, words):
    return any(words in text for text in audit.sections[0].qualifications)


@pytest.mark.parametrize(
    "derivation",
    [*classification.rockcheck_derivations(), *hoop_stress.rockcheck_derivations()],
    ids=lambda derivation: derivation.target,
)
def test_the_steps_give_what_the_code_gives(derivation):
    check_derivation(derivation)


def test_the_span_and_pressure_of_a_worked_log():
    assert check_rule("q-system/unsupported-span", LOG).max == pytest.approx(5.84, abs=0.005)
    pressure = check_rule("q-system/roof-pressure", LOG, custom_support_capacity=0.1)
    assert (pressure.value, pressure.min) == pytest.approx((100, 26.9), abs=0.05)


def test_the_capacities_of_the_elements_add_up():
    bolts = {"bolt_length": 3, "bolt_capacity": 0.2, "bolt_spacing": 2, "bolt_lesser_spacing": 1}
    shotcrete = {"shotcrete_thickness": 0.1, "shotcrete_strength": 20}
    sets = {"steel_set_area": 0.004, "steel_set_spacing": 1, "steel_set_strength": 250}
    check = check_rule("q-system/roof-pressure", LOG | bolts | shotcrete | sets)
    assert check.value == pytest.approx(100 + 396 + 200)


def test_a_small_radius_does_not_strengthen_the_arch_of_a_wide_span():
    sets = {"steel_set_area": 0.004, "steel_set_spacing": 1, "steel_set_strength": 250}
    check = check_rule("q-system/roof-pressure", LOG | sets, radius=2)
    assert check.value == pytest.approx(200)


def test_size_gives_no_bolt_that_is_too_short_to_carry_the_roof():
    bolts = {"bolt_length": 1, "bolt_spacing": 1, "bolt_capacity": 0.2}
    section = {"id": "A", "rulesets": ["q-system"], "q_value": 1, "jr": 1.5, "span": 20} | bolts
    section |= {"shotcrete_thickness": 0.1, "shotcrete_strength": 10}  # 100 of the 133 kPa
    sized = rockcheck.size({"format": 1, "section": [section]}, "bolt_length", 0, 8, 0.5)
    assert sized.sections[0]["value"] == 2 + 0.15 * 20


def test_a_factor_that_reaches_only_a_limit_of_scope_reaches_nothing():
    section = {"id": "A", "rulesets": ["q-system"], "cases": ["worse"], "q_value": 4.5}
    cases = {"worse": {"factors": {"srf": 1.2}}}
    audit = rockcheck.check({"format": 1, "case": cases, "section": [section | LOG | {"span": 5}]})
    assert audit.verdict == "incomplete"
    assert "reaches no model or rule" in " ".join(audit.sections[0].problems)


@pytest.mark.parametrize(("span", "verdict"), [(4, "pass"), (10, "fail")])
def test_q_span_and_depth_alone_get_a_partial_audit(span, verdict):
    audit = audit_of("q-system", "squeezing", q_value=10, span=span, depth=300)
    assert audit.verdict == verdict
    assert set(audit.sections[0].unchecked) == {
        "yielding",
        "spalling",
        "support",
        "lining",
        "water",
        "wedges",
        "earthquake",
    }
    assert qualified(audit, "esr is not given")


@pytest.mark.parametrize(
    ("section", "words"),
    [
        (LOG | {"bolt_length": 3, "bolt_spacing": 2}, "bolt_capacity"),
        ({"q_value": 4, "span": 10, "custom_support_capacity": 1}, "jr"),
        (LOG | {"shotcrete_thickness": 50, "shotcrete_strength": 25}, "with its unit"),
        ({"q_value": 4}, "span"),
        ({"span": 4}, "q_value"),
    ],
)
def test_the_q_system_says_what_it_lacks(section, words):
    [found] = audit_of("q-system", **section).sections
    assert found.verdict == "incomplete"
    assert any(words in check.message for check in found.checks if check.status == "incomplete")


def test_the_notch_of_a_worked_case():
    check = check_rule("overstress/bolt-length", MASSIVE, radius=1, bolt_length=0)
    assert check.status == "fail"
    assert 1 + check.min - 0.5 == pytest.approx(1.43, abs=0.005)


@pytest.mark.parametrize(
    ("stress", "moderate", "strong", "words"),
    [
        (15, "pass", "pass", "Slight rockburst"),
        (25, "warn", "pass", "equal stresses"),
        (35, "warn", "fail", "equal stresses"),
        (45, "warn", "fail", "violent"),
    ],
)
def test_each_grade_of_rockburst_starts_on_its_limit(stress, moderate, strong, words):
    audit = audit_of("overstress", intact_strength=100, in_situ_stress=stress)
    assert check_of(audit, "overstress/moderate-rockburst").status == moderate
    assert check_of(audit, "overstress/rockburst").status == strong
    assert qualified(audit, words)


@pytest.mark.parametrize("rock", [{"intact_strength": 49}, {"intact_strength": 90, "gsi": 54}])
def test_rock_that_is_not_brittle_is_not_judged_and_says_so(rock):
    audit = audit_of("overstress", in_situ_stress=40, **rock)
    assert (audit.verdict, "spalling" in audit.sections[0].unchecked) == ("incomplete", True)
    assert qualified(audit, "Rockburst is not judged")


@pytest.mark.parametrize(
    ("log", "verdict"),
    [
        ({"q_value": 1}, "incomplete"),
        ({"q_value": 1, "gsi": 45}, "pass"),
        ({"rqd": 40, "jn": 10, "jr": 1, "ja": 4, "jw": 1, "srf": 1}, "pass"),
        ({"rqd": 100, "jn": 2, "jr": 2, "ja": 1, "jw": 1, "srf": 100}, "fail"),
    ],
)
def test_a_q_that_stress_has_lowered_does_not_hide_a_rockburst(log, verdict):
    """Each log has a Q of 1. The last is of massive rock."""
    stressed = {"intact_strength": 100, "in_situ_stress": 40, "span": 1.5}
    assert audit_of("overstress", "q-system", **stressed, **log).verdict == verdict


@pytest.mark.parametrize(
    ("given", "verdict"),
    [
        ({"max_hoop_stress": -95}, "incomplete"),
        ({"max_hoop_stress": 0}, "incomplete"),
        ({"max_hoop_stress": 25, "in_situ_stress": 30}, "incomplete"),
        ({"max_hoop_stress": 25, "in_situ_stress": 15, "horizontal_stress_ratio": 2}, "incomplete"),
        ({"max_hoop_stress": 25, "in_situ_stress": 10}, "pass"),
    ],
)
def test_a_hoop_stress_that_cannot_be_the_greatest_does_not_pass(given, verdict):
    assert audit_of("overstress", intact_strength=100, span=10, **given).verdict == verdict


def test_a_given_hoop_stress_is_said_not_to_follow_the_in_situ_stress():
    rock = {"intact_strength": 100, "in_situ_stress": 10}
    assert qualified(audit_of("overstress", **rock, max_hoop_stress=25), "taken as given")
    assert not qualified(audit_of("overstress", **rock), "taken as given")


def test_the_q_system_says_that_it_does_not_judge_high_walls():
    assert qualified(audit_of("q-system", q_value=10, span=4, height=30), "only its roof")
    assert not qualified(audit_of("q-system", q_value=10, span=4, height=4), "only its roof")


def test_the_real_shape_decides_the_hoop_stress_where_it_is_analysed():
    flat = {"shape": "ellipse", "span": 12, "height": 4, "in_situ_stress": 15, "bolt_length": 6}
    flat |= {"intact_strength": 120}
    unanalysed = audit_of("overstress", **flat)
    assert unanalysed.verdict == "incomplete"
    assert qualified(unanalysed, "only plane_strain")
    analysed = audit_of("overstress", **flat, **ELASTIC, models=["plane_strain"])
    check = check_of(analysed, "overstress/rockburst")
    assert (check.status, check.value) == ("fail", pytest.approx(6 * 15 / 120, rel=0.01))
    assert not qualified(analysed, "List plane_strain")


def test_a_correction_of_bq_that_is_left_out_is_stated():
    parts = {"saturated_strength": 85, "integrity": 0.6, "bq_water": 0.1}
    assert qualified(audit_of(**parts), "flatters the rock")
    assert not qualified(audit_of(**parts, bq_joints=0, bq_stress=0), "flatters the rock")
    assert not qualified(audit_of(**parts, bq=400), "flatters the rock")


def test_a_third_partys_result_of_the_same_name_still_loads_and_means_its_own():
    results = attrs.make_class("Own", {"max_hoop_stress": Quantity("kPa", "Theirs").field()})
    inputs = attrs.make_class("Nothing", {})
    model = Model(
        name="own", title="Own", source="Test", inputs=inputs, results=results,
        solve=lambda _: results(max_hoop_stress=7.0),
    )  # fmt: skip
    plugin = SimpleNamespace(rockcheck_models=hookimpl(lambda: [model]))
    section = {"id": "A", "models": ["own"], "intact_strength": 100, "in_situ_stress": 30}
    project = {"format": 1, "section": [section | {"rulesets": ["overstress"]}]}
    audit = rockcheck.check(project, plugins=[plugin])
    assert audit.sections[0].results["own"]["max_hoop_stress"] == 7
    assert check_of(audit, "overstress/rockburst").value == pytest.approx(0.6)
