"""Nothing switches a rule off unseen, and a model screens for what it cannot judge."""

import attrs
import pytest

from rockcheck import Condition, Criterion, Measure, Model, Quantity
from tests.safeguards.support import (
    HARD_ROCK,
    PASSES,
    WATERWAY,
    audit_of,
    outcome,
    plugin,
    section_of,
)
from tests.support import MUDSTONE, check_of, project, refusal

BURSTS = {**HARD_ROCK, "intact_strength": 60, "overburden": 850, "horizontal_stress_ratio": 1}
DRY_ROCK = {**MUDSTONE, "models": ["usc"], "rulesets": ["ground", "bolting"]}


def factored(design, factors, **options):
    return audit_of(design, {"cases": ["c"]}, case={"c": {"factors": factors}}, **options)


@pytest.mark.parametrize(("gsi", "factors"), [(None, {"intact_strength": 0.7}), (60, {"gsi": 0.8})])
def test_a_factor_does_not_make_brittle_rock_unable_to_burst(gsi, factors):
    check = check_of(factored({**BURSTS, "gsi": gsi}, factors), "overstress/rockburst")
    assert check.status == "fail"
    assert check.value == pytest.approx(2 * 0.027 * 854.5 / 60 / factors.get("intact_strength", 1))


def test_a_factor_does_not_take_a_section_out_of_a_criterion():
    def check(intact_strength):
        return Measure(intact_strength, min=55, applies=intact_strength >= 50)

    ours = plugin(criteria=[Criterion(ruleset="c", id="r", title="R", source="T", check=check)])
    audit = factored({**BURSTS, "rulesets": ["c"]}, {"intact_strength": 0.7}, plugins=[ours])
    assert check_of(audit, "c/r").status == "fail"


def test_a_factor_of_zero_takes_the_bolts_away():
    audit = factored({**DRY_ROCK, "cohesion": 20}, {"bolt_length": 0})
    assert (check_of(audit, "bolting/bolt-length").status, audit.verdict) == (
        "not_applicable",
        "pass",
    )


@pytest.mark.parametrize(
    ("pressure", "expected"), [(0.05, PASSES), (1.2, ("incomplete", ["rule.switched-off"], []))]
)
def test_a_flag_does_not_stand_in_for_a_check_that_would_fail(pressure, expected):
    flagged = {"lining_reinforced": True, "internal_pressure": pressure}
    assert outcome(section_of(WATERWAY, flagged)) == expected


def test_an_exclusion_says_where_that_check_was_made():
    aside = {"rule": "pressure-tunnel/lining-tension", "reason": "Hoop bars are in TUN-12"}
    flagged = {"lining_reinforced": True, "internal_pressure": 1.2}
    assert outcome(section_of(WATERWAY, flagged, exclusion=[aside])) == PASSES


@attrs.frozen
class Inputs:
    radius = Quantity("m", "Radius").field()


@attrs.frozen
class Results:
    slenderness = Quantity("", "Slenderness").field()


SCREENED = plugin(
    models=[
        Model(
            name="ring",
            title="Ring",
            source="Test",
            inputs=Inputs,
            results=Results,
            solve=lambda given: Results(slenderness=10 * given.radius),
            conditions=[
                Condition(
                    "buckling",
                    "B",
                    value="slenderness",
                    max="16",
                    when="slenderness < 30",
                    screen=True,
                )
            ],
        )
    ]
)


@pytest.mark.parametrize(
    ("radius", "status", "utilisation"),
    [(1.6, "pass", 1), (2, "incomplete", 1.25), (4, "not_applicable", None)],
)
def test_past_a_screen_a_section_is_incomplete_and_shows_how_far(radius, status, utilisation):
    audit = audit_of(DRY_ROCK, {"models": ["usc", "ring"], "radius": radius}, plugins=[SCREENED])
    check = check_of(audit, "ring/buckling")
    assert (check.status, check.utilisation) == (status, utilisation)
    assert audit.verdict == ("incomplete" if status == "incomplete" else "pass")


def test_a_screen_may_be_excluded_but_never_waived():
    entry = {"rule": "ring/buckling", "reason": "Second-order analysis in TUN-3"}
    changes = {"models": ["usc", "ring"]}
    assert audit_of(DRY_ROCK, changes, plugins=[SCREENED], exclusion=[entry]).verdict == "pass"
    waived = project(changes, waiver=[entry | {"sections": ["A1"], "approved_by": "A"}])
    assert "cannot be waived" in refusal(waived, plugins=[SCREENED])
