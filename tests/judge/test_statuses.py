"""Nothing passes by accident."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rockcheck
from tests.support import check_of, project, write_ruleset


def test_a_check_has_its_value_limit_and_utilisation():
    audit = rockcheck.check(project({"bolt_length": 1}))
    check, needed = check_of(audit, "bolting/bolt-length"), math.sqrt(8) - 2 + 0.5
    assert (audit.verdict, check.status, check.model, check.value) == ("fail", "fail", "usc", 1)
    assert check.min == check.utilisation == pytest.approx(needed)


@pytest.mark.parametrize(
    ("value", "limits", "status", "utilisation"),
    [
        (3, {"max": 3}, "pass", 1),
        (3 + 2e-9, {"max": 3}, "pass", 1),
        (3 + 4e-9, {"max": 3}, "fail", 1),
        (3 - 2e-9, {"min": 3}, "pass", 1),
        (2, {"min": 1, "max": 8}, "pass", 0.5),
        (-1, {"max": 2}, "pass", 0),
        (-1, {"min": 2}, "fail", math.inf),
        (0, {"min": 2}, "fail", math.inf),
        (1, {"max": 0}, "fail", math.inf),
        (0, {"min": 0}, "pass", 0),
        (-4, {"min": -2}, "fail", 2),
        (-4, {"max": -2}, "pass", 0.5),
        (2, {"min": 3, "max": "esr"}, "fail", 1.5),
        (4, {"min": 3, "max": "esr"}, "incomplete", None),
    ],
)
def test_limits(tmp_path, value, limits, status, utilisation):
    path = write_ruleset(tmp_path, {"value": "x", **limits}, input={"x": {}})
    check = check_of(rockcheck.check(project({"x": value}), rulesets=[path]), "firm/r1")
    assert (check.status, check.utilisation) == (status, pytest.approx(utilisation))


@given(st.lists(st.tuples(*[st.floats(-1e6, 1e6)] * 2), min_size=1, max_size=20))
def test_utilisation_is_above_one_exactly_where_a_check_fails(tmp_path, pairs):
    rules = ({"value": "x", side: "y"} for side in ("min", "max"))
    path = write_ruleset(tmp_path, *rules, input={"x": {}, "y": {}})
    data = {"format": 1, "section": [{"id": n, "x": x, "y": y} for n, (x, y) in enumerate(pairs)]}
    for section in rockcheck.check(data, rulesets=[path]).sections:
        assert [c.utilisation > 1 for c in section.checks] == [
            c.status == "fail" for c in section.checks
        ]


def test_a_missing_input_is_incomplete_and_the_other_sections_are_judged():
    audit = rockcheck.check(project({"modulus": 2000}, {}, defaults={"modulus": None}))
    assert [section.verdict for section in audit.sections] == ["pass", "incomplete"]
    assert "Add modulus" in check_of(audit, "ground/wall-strain", 1).message


def test_a_forgotten_model_is_incomplete():
    audit = rockcheck.check(project(defaults={"models": None}))
    assert audit.verdict == "incomplete"
    assert "No listed model produces wall_strain" in check_of(audit, "ground/wall-strain").message
    assert check_of(audit, "bolting/bolts-needed").status == "not_applicable"


def test_a_listed_model_must_run_even_if_no_rule_needs_it():
    assert rockcheck.check(project({"models": ["usc", "rrc"]})).verdict == "incomplete"


def test_a_family_without_its_selector_is_incomplete():
    audit = rockcheck.check(project({"models": ["convergence"]}))
    assert audit.verdict == "incomplete"
    assert "Add ground_model" in check_of(audit, "ground/wall-strain").message


def test_a_model_outside_its_validity_is_incomplete_and_gives_no_results():
    section = rockcheck.check(project({"support_pressure": 100})).sections[0]
    assert (section.verdict, dict(section.results["usc"])) == ("incomplete", {})


def test_an_optional_result_that_is_absent_is_incomplete(tmp_path):
    path = write_ruleset(tmp_path, {"value": "fenner_plastic_radius", "max": 9})
    audit = rockcheck.check(project({}, {"usc_b": 0.5}), rulesets=[path])
    assert [section.verdict for section in audit.sections] == ["pass", "incomplete"]


def test_collapse_fails_whatever_the_rulesets():
    audit = rockcheck.check(project({"cohesion": 0}, defaults={"rulesets": None}))
    assert (audit.verdict, check_of(audit, "usc/equilibrium").status) == ("fail", "fail")
    assert audit.sections[0].results["usc"]["plastic_radius"] == math.inf


def test_infinity_is_not_within_an_infinite_limit(tmp_path):
    path = write_ruleset(tmp_path, {"value": "plastic_radius", "max": "2 * plastic_radius"})
    audit = rockcheck.check(project({"cohesion": 0}), rulesets=[path])
    assert check_of(audit, "firm/r1").status == "fail"


@pytest.mark.parametrize(
    ("rulesets", "why"), [([], "No rule was decided"), (["usace"], "which only advises")]
)
def test_a_section_that_decides_nothing_is_incomplete(rulesets, why):
    audit = rockcheck.check(project({"bolt_length": 0}, defaults={"rulesets": rulesets}))
    assert audit.verdict == "incomplete"
    assert why in audit.sections[0].problems[0]


def test_a_failure_outranks_an_incomplete_check():
    audit = rockcheck.check(project({"bolt_length": 0.5, "rulesets": ["dewatered"]}))
    assert (audit.verdict, audit.summary["incomplete"]) == ("fail", 1)


def test_a_rule_is_checked_once_for_each_model_that_gives_its_results():
    audit = rockcheck.check(project({"models": ["usc", "mohr_coulomb", "rrc"], "esr": 1}))
    pairs = [(c.rule, c.model) for c in audit.sections[0].checks if "length" in c.rule]
    assert pairs == [
        ("bolting/bolt-length", "usc"),
        ("bolting/bolt-length", "mohr_coulomb"),
        ("bolting/barton-length", None),
    ]


def test_results_of_two_models_do_not_mix(tmp_path):
    path = write_ruleset(tmp_path, {"value": "rrc_plastic_radius", "max": "plastic_radius"})
    data = project({"models": ["usc", "rrc"], "lining_pressure": 0.2})
    assert check_of(rockcheck.check(data, rulesets=[path]), "firm/r1").status == "incomplete"


ELASTIC = {"support_pressure": 6, "custom_support_capacity": 6}


@pytest.mark.parametrize("section", [{}, ELASTIC | {"unit_weight": 45}])
def test_strict_makes_warnings_and_cautions_fail(section):
    assert rockcheck.check(project(section)).verdict == "pass"
    assert rockcheck.check(project(section), strict=True).verdict == "fail"


def test_strict_leaves_a_clean_pass():
    assert rockcheck.check(project(ELASTIC), strict=True).verdict == "pass"


def test_an_audit_is_not_a_truth_value_and_cannot_be_changed():
    audit = rockcheck.check(project())
    with pytest.raises(TypeError, match="verdict"):
        bool(audit)
    with pytest.raises(AttributeError):
        audit.verdict = "pass"
    with pytest.raises(TypeError):
        audit.record["provenance"]["date"] = "never"


SECTIONS = st.fixed_dictionaries(
    {},
    optional={
        "models": st.sampled_from([[], ["seepage"], ["mohr_coulomb", "usc"], ["convergence"]]),
        "ground_model": st.sampled_from(["usc", "mohr_coulomb"]),
        "cases": st.just(["EN1997-M2"]),
        "cohesion": st.floats(0, 5),
        "bolt_length": st.sampled_from([0, 2]),
        "support_pressure": st.floats(0, 40),
        "esr": st.just(1),
    },
)


@settings(max_examples=25)
@given(st.lists(SECTIONS, min_size=2, max_size=5))
def test_a_batch_equals_its_sections_one_by_one(sections):
    def essence(section):
        checks = sorted(repr(check) for check in section.checks)
        return section.verdict, checks, dict(section.inputs), sorted(section.cautions)

    together = rockcheck.check(project(*sections)).sections
    alone = [rockcheck.check(project(section)).sections[0] for section in sections]
    assert list(map(essence, together)) == list(map(essence, alone))
