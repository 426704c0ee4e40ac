"""Warnings that keep a section from passing until a rule that can fail has weighed them."""

import pytest

import rockcheck
from tests.support import project, refusal, write_ruleset

SQUEEZES = {"q_value": 0.01, "depth": 600, "span": 10}
GROUND = {"models": ["mohr_coulomb"], "in_situ_stress": 16, "modulus": 20_000, "poisson": 0.25}
GROUND |= {"cohesion": 5, "friction_angle": 35}
CARRIED = {"jr": 1, "custom_support_capacity": 2}
GUIDED = {"bolt_length": 4, "bolt_spacing": 2, "shotcrete_thickness": 0.05}
BURSTS = GROUND | {
    "span": 10,
    "intact_strength": 60,
    "in_situ_stress": 18,
    "horizontal_stress_ratio": 1,
}


def section_of(rulesets, section, **rest):
    data = {"format": 1, "section": [{"id": "A", "rulesets": rulesets, **section}], **rest}
    return rockcheck.check(data).sections[0]


@pytest.mark.parametrize(
    ("rulesets", "section", "words"),
    [
        (["rmr"], {"rmr": 0, "span": 10}, "falls short of rmr"),
        (["rmr"], GUIDED | {"rmr": 50, "span": 25}, "falls short of rmr"),
        (["rmr", "squeezing"], {"rmr": 0, "span": 10, "q_value": 0.1, "depth": 99}, "short of rmr"),
        (["squeezing"], SQUEEZES, "ground or jtg-deformation"),
        (["squeezing", "q-system"], SQUEEZES | CARRIED, "squeezing/singh warns"),
        (["squeezing"], SQUEEZES | GROUND, "squeezing/singh warns"),
        (["ground"], BURSTS | {"must_cover": ["spalling"]}, "Add to rulesets: overstress."),
    ],
)
def test_a_warning_that_nothing_settles_is_incomplete(rulesets, section, words):
    found = section_of(rulesets, section)
    [problem] = found.problems
    assert (found.verdict, words in problem) == ("incomplete", True)


@pytest.mark.parametrize(
    ("rulesets", "section"),
    [
        (["rmr", "q-system"], SQUEEZES | CARRIED | {"rmr": 10}),
        (["squeezing", "ground"], SQUEEZES | GROUND),
        (["ground"], BURSTS),
        (["ground", "overstress"], BURSTS | {"must_cover": ["spalling"], "bolt_length": 4}),
    ],
)
def test_a_warning_that_is_settled_or_was_not_asked_about_stays_one(rulesets, section):
    found = section_of(rulesets, section)
    assert (found.verdict, "warn" in {check.status for check in found.checks}) == ("pass", True)


def test_a_guide_that_is_met_passes():
    assert section_of(["rmr"], GUIDED | {"rmr": 50, "span": 10}).verdict == "pass"


def test_a_waiver_settles_it():
    waiver = {"rule": "squeezing/singh", "sections": ["A"], "reason": "Measured in the pilot"}
    waiver |= {"approved_by": "The designer"}
    assert section_of(["squeezing"], SQUEEZES, waiver=[waiver]).verdict == "pass"


def test_only_a_warning_can_screen(tmp_path):
    ruleset = write_ruleset(tmp_path, {"value": "radius", "min": 0, "screening": True})
    assert "remove screening" in refusal(project({"rulesets": [str(ruleset)]}))
