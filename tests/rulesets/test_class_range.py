"""A section outside the range that its support class was designed for. All values are assumed."""

import pytest

import rockcheck

SUPPORT = {"bolt_length": 5, "bolt_spacing": 1.2, "bolt_capacity": 0.2, "shotcrete_strength": 30}


def section_of(ruleset, designed_for, **rock):
    section = {"id": "A", "support": "S", "span": 8, "overburden": 90, "jr": 2, **rock}
    support = {**SUPPORT, "shotcrete_thickness": 0.15, **designed_for}
    data = {"format": 1, "support": {"S": support}, "section": [section]}
    return rockcheck.check(data, rulesets=[ruleset]).sections[0]


@pytest.mark.parametrize(("q", "verdict"), [(0.9, "fail"), (1, "pass"), (4, "pass"), (4.1, "fail")])
def test_a_range_of_q(q, verdict):
    assert section_of("q-system", {"q_min": 1, "q_max": 4}, q_value=q).verdict == verdict


@pytest.mark.parametrize(("rmr", "verdict"), [(40, "fail"), (41, "pass"), (61, "fail")])
def test_a_range_of_rmr(rmr, verdict):
    assert section_of("rmr", {"rmr_min": 41, "rmr_max": 60}, rmr=rmr).verdict == verdict


def test_without_its_ruleset_worse_rock_is_still_pointed_out():
    section = section_of("squeezing", {"q_min": 4}, q_value=1)
    assert [one.code for one in section.cautions] == ["support.outside-its-range"]


def test_a_range_that_runs_backwards_is_refused():
    with pytest.raises(rockcheck.InputError):
        section_of("q-system", {"q_min": 4, "q_max": 1}, q_value=2)
