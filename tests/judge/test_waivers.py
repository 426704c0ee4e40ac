import datetime

import pytest

import rockcheck
from tests.support import check_of, project, write_ruleset

RULE = "bolting/bolt-length"
WAIVER = {"rule": RULE, "sections": ["A1"], "reason": "Cable bolts", "approved_by": "Checker"}
DAY = datetime.date(2030, 6, 30)
SHORT = {"bolt_length": 1}  # utilisation 1.33


def audit_with(waiver, *sections, **options):
    data = project(*(sections or [SHORT]), waiver=[WAIVER | waiver])
    return rockcheck.check(data, **{"date": DAY, **options})


def test_a_waived_failure_is_still_computed_and_shown():
    audit = audit_with({"expires": DAY, "max_utilisation": 1.4})
    check = check_of(audit, RULE)
    assert (audit.verdict, check.status) == ("pass", "waived")
    assert check.utilisation == pytest.approx(1.328, abs=1e-3)
    assert check.message == "Waived by Checker: Cable bolts"
    assert audit.record["cautions"] == ()


def test_a_waiver_covers_only_its_sections():
    audit = audit_with({}, SHORT, SHORT)
    assert [section.verdict for section in audit.sections] == ["pass", "fail"]


def test_a_waiver_can_be_limited_to_a_case():
    data = project(
        SHORT | {"cases": ["a", "b"]}, case={"a": {}, "b": {}}, waiver=[WAIVER | {"cases": ["b"]}]
    )
    assert [section.verdict for section in rockcheck.check(data).sections] == ["fail", "pass"]


@pytest.mark.parametrize(
    ("waiver", "section", "verdict", "state"),
    [
        ({"expires": DAY - datetime.timedelta(1)}, SHORT, "fail", "expired"),
        ({"max_utilisation": 1.3}, SHORT, "fail", "exceeded"),
        ({}, {"cohesion": 0}, "fail", "exceeded"),
        ({}, {"models": []}, "incomplete", "unmatched"),
        ({}, {}, "pass", "unmatched"),
        ({"sections": ["A9"]}, SHORT, "fail", "unmatched"),
        ({"rule": "bolting/length"}, SHORT, "fail", "unmatched"),
    ],
)
def test_a_waiver_that_waives_nothing_is_reported(waiver, section, verdict, state):
    audit = audit_with(waiver, section)
    assert (audit.verdict, audit.summary["waived"]) == (verdict, 0)
    assert audit.record["waivers"][0]["state"] == state
    assert len(audit.record["cautions"]) == 1


def test_an_idle_waiver_fails_a_strict_audit():
    assert audit_with({}, {"support_pressure": 6}, strict=True).verdict == "fail"


def test_a_broken_condition_has_no_utilisation_to_waive(tmp_path):
    path = write_ruleset(tmp_path, {"require": "radius < 0"})
    assert audit_with({"rule": "firm/r1"}, {}, rulesets=[path]).verdict == "fail"


def test_an_exclusion_is_not_applicable_and_never_a_pass():
    exclusion = {"rule": "bolting/bolts-needed", "sections": ["A1"], "reason": "Segments"}
    unbolted = {"bolt_length": 0}
    audit = rockcheck.check(project(unbolted, unbolted, exclusion=[exclusion]))
    assert [section.verdict for section in audit.sections] == ["pass", "fail"]
    assert check_of(audit, "bolting/bolts-needed").message == "Excluded: Segments"
    alone = project(unbolted, defaults={"rulesets": ["bolting"]}, exclusion=[exclusion])
    assert rockcheck.check(alone).verdict == "incomplete"


def test_a_failure_whose_other_limit_is_unknown_cannot_be_waived(tmp_path):
    path = write_ruleset(tmp_path, {"value": "bolt_length", "min": "radius", "max": "block_width"})
    sections = {"bolt_length": 1.9, "block_width": 5}, {"bolt_length": 1.9}
    audit = audit_with({"rule": "firm/r1", "sections": ["A1", "A2"]}, *sections, rulesets=[path])
    assert [check_of(audit, "firm/r1", row).status for row in (0, 1)] == ["waived", "fail"]
