"""The JUnit report is green exactly when the verdict is a pass."""

from xml.etree import ElementTree

import pytest

import rockcheck
from tests.report.samples import QUIET, mixed, rendered, waiver
from tests.support import project

PROJECTS = {
    "clean": project(defaults=QUIET),
    "warning": project(),
    "caution": project({"unit_weight": 45}, defaults=QUIET),
    "idle waiver": project(defaults=QUIET, waiver=[waiver("A1")]),
    "waived": project({"bolt_length": 1}, defaults=QUIET, waiver=[waiver("A1")]),
    "failure": project({"bolt_length": 1}, defaults=QUIET),
    "missing input": project(defaults=QUIET | {"cohesion": None}),
    "nothing decided": project(defaults={"rulesets": []}),
}


def colour(element):
    if element.find(".//failure") is not None:
        return "fail"
    return "pass" if element.find(".//error") is None else "incomplete"


@pytest.mark.parametrize("strict", [False, True])
@pytest.mark.parametrize("name", PROJECTS)
def test_each_suite_has_the_colour_of_its_verdict_and_true_totals(name, strict):
    audit = rockcheck.check(PROJECTS[name], strict=strict)
    root = ElementTree.fromstring(audit.render("junit"))
    whole, section = root
    assert (colour(whole), colour(section)) == (audit.verdict, audit.sections[0].verdict)
    tags = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
    for element in (root, *root):
        for total, tag in tags.items():
            assert int(element.get(total)) == len(element.findall(f".//{tag}"))


def test_what_is_waived_or_inapplicable_is_skipped_and_not_passed():
    root = ElementTree.fromstring(rendered(mixed, "junit"))
    summary = mixed().summary
    checks = [test for test in root.iter("testcase") if "/" in test.get("name")]
    skipped = [test for test in checks if test.find("skipped") is not None]
    assert len(skipped) == summary["waived"] + summary["not_applicable"]
    waived = root.find("*[@name='A2']/*[@name='bolting/bolt-length (usc)']/skipped")
    assert "utilisation 1.43. Waived by Design checker" in waived.get("message")


def test_no_two_tests_share_a_name():
    audit = rockcheck.check(project({"unit_weight": 45, "esr": 9}, {}))
    tests = ElementTree.fromstring(audit.render("junit")).findall(".//testcase")
    names = [(test.get("classname"), test.get("name")) for test in tests]
    assert ("A1", "caution 2") in names
    assert len(set(names)) == len(names)
