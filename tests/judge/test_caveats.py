"""Caveats of plugins, and rules and qualifications that mark the scope of a ruleset."""

from types import SimpleNamespace

import attrs
import pytest

import rockcheck
from rockcheck import Caveat, hookimpl
from tests.support import check_of, project, refusal, write_ruleset

TWO = project({"radius": 2}, {"radius": 1}, defaults={"rulesets": ["bolting"], "depth": 600})


def audit_with(*caveats, source=TWO, **options):
    plugin = SimpleNamespace(rockcheck_caveats=hookimpl(lambda: caveats))
    return rockcheck.check(source, plugins=[plugin], **options)


def too_far(kind, **options):
    return Caveat(kind, "Too far.", lambda plastic_radius: plastic_radius > 2, **options)


@pytest.mark.parametrize(
    ("kind", "plain", "strict"),
    [
        ("incomplete", "incomplete", "incomplete"),
        ("caution", "pass", "fail"),
        ("qualification", "pass", "pass"),
    ],
)
def test_the_kind_decides_the_verdict_and_the_numbers_stay(kind, plain, strict):
    first, second = audit_with(too_far(kind, on="usc")).sections
    assert (first.verdict, second.verdict) == (plain, "pass")
    assert first.results["usc"]["plastic_radius"] == pytest.approx(8**0.5)
    assert audit_with(too_far(kind, on="usc"), strict=True).verdict == strict


def test_a_function_chooses_the_models():
    def yields(name):
        return lambda model: name in attrs.fields_dict(model.results)

    assert audit_with(too_far("incomplete", on=yields("plastic_radius"))).verdict == "incomplete"
    assert audit_with(too_far("incomplete", on=yields("rrc"))).verdict == "pass"


def test_the_detail_has_the_numbers_of_the_section():
    def detail(model, plastic_radius):
        return f"{model} yields to {plastic_radius:.2f} m."

    audit = audit_with(too_far("incomplete", on="usc", detail=detail))
    assert audit.sections[0].problems == ("usc yields to 2.83 m.",)


def test_a_given_value_is_told_from_the_same_default():
    caveat = Caveat("incomplete", "Assumed.", lambda given_usc_b: ~given_usc_b, on="usc")
    audit = audit_with(caveat, source=project({}, {"usc_b": 0}))
    assert [section.verdict for section in audit.sections] == ["incomplete", "pass"]


def test_without_a_model_it_sees_every_section_and_no_default():
    caveat = Caveat("incomplete", "Zero.", lambda usc_b: usc_b == 0)
    audit = audit_with(caveat, source=project({}, {"usc_b": 0}))
    assert [section.verdict for section in audit.sections] == ["pass", "incomplete"]


@pytest.mark.parametrize(
    ("caveat", "said"),
    [
        (Caveat("qualification", "No.", lambda radius: 1 // 0), "ZeroDivisionError"),
        (Caveat("qualification", "No.", lambda radius: True, on=lambda _: 1 // 0), "ZeroDivision"),
        (Caveat("qualification", "No.", lambda radios: True), 'Did you mean "radius"'),
        (Caveat("qualification", "No.", lambda radius: True, on="ucs"), '"ucs"'),
    ],
)
def test_a_broken_caveat_gives_no_pass(caveat, said):
    audit = audit_with(caveat)
    assert audit.verdict == "incomplete"
    assert said in " ".join(audit.sections[0].problems)


SCOPE = {"value": "radius", "max": 1.5, "severity": "incomplete", "advice": "Analyse it."}


def test_a_section_beyond_the_scope_of_a_rule_is_incomplete(tmp_path):
    waiver = {"rule": "firm/r1", "sections": ["A1"], "reason": "No", "approved_by": "A test"}
    audit = rockcheck.check(TWO | {"waiver": [waiver]}, rulesets=[write_ruleset(tmp_path, SCOPE)])
    check = check_of(audit, "firm/r1")
    assert (check.status, check.value, check.max) == ("incomplete", 2, 1.5)
    assert check.message == "Above the maximum. Analyse it."
    assert [section.verdict for section in audit.sections] == ["incomplete", "pass"]


def test_to_be_within_scope_is_no_pass_by_itself(tmp_path):
    source = project({"radius": 1}, defaults={"rulesets": [write_ruleset(tmp_path, SCOPE)]})
    assert rockcheck.check(source).verdict == "incomplete"


def test_a_ruleset_qualifies_where_its_condition_is_true_or_unknown(tmp_path):
    stated = [
        {"when": "plastic_radius > 1.3 * span / 2 and plastic_radius > far", "text": "Far."},
        {"when": "esr < 1", "text": "Unknown."},
        {"text": "Always."},
    ]
    rule = {"value": "radius", "max": 9}
    firm = write_ruleset(tmp_path, rule, qualification=stated, parameters={"far": "2 m"})
    audit = rockcheck.check(TWO, rulesets=[firm], strict=True)
    found = [[q for q in one.qualifications if q.startswith("firm")] for one in audit.sections]
    assert found == [
        ["firm: Far.", "firm: Unknown.", "firm: Always."],
        ["firm: Unknown.", "firm: Always."],
    ]
    assert audit.verdict == "pass"


def test_a_qualification_needs_a_text_and_a_condition(tmp_path):
    firm = write_ruleset(tmp_path, SCOPE, qualification=[{"when": "radius", "text": " "}])
    text = refusal(TWO, rulesets=[firm])
    assert "This is empty" in text
    assert "not a condition" in text
