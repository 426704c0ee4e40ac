"""[[confirmation]]: a checker compares a limit or a formula with its source, and the mark goes."""

import datetime

import pytest

import rockcheck
from rockcheck import pages
from tests.report.test_calculation_report import LINED, rows_of
from tests.support import project, refusal, write_ruleset

STRAIN = "ground/wall-strain"


def confirmation(rule, date=datetime.date(2027, 1, 15), **more):
    return {"rule": rule, "by": "The checker", "date": date, "note": "Page 212", **more}


def doubts(data):
    """The edition of each thing that is unconfirmed, and the state of each confirmation."""
    page = pages.audit_page(rockcheck.check(data), "summary")
    doubted = {row[0]: row[-1] for row in rows_of(page, "unconfirmed")}
    return doubted, [row[-1].split()[0] for row in rows_of(page, "confirmation")]


def test_the_mark_goes_and_the_report_says_who_confirmed_it():
    assert STRAIN in doubts(project())[0]
    audit = rockcheck.check(project(confirmation=[confirmation(STRAIN)]))
    assert audit.record["rules"][STRAIN]["confirmed"]
    assert audit.record["confirmations"][0]["holds"]
    [line] = rows_of(pages.audit_page(audit, "paper"), "confirmation")
    assert line[1:4] == ["The checker", "2027-01-15", "Page 212"]


def test_a_models_restored_formulas_lose_their_marks():
    def marks(**tables):
        page = pages.audit_page(rockcheck.check(LINED | tables), "paper")
        steps = (one for one in page.blocks if isinstance(one, pages.Equations))
        return sum(one.source.endswith("*") for block in steps for one in block.equations)

    assert "jtg_concrete" in doubts(LINED)[0]
    assert marks() > marks(confirmation=[confirmation("jtg_concrete")]) == 0


def test_one_from_before_this_release_holds_only_for_the_edition_that_it_names():
    edition, early = doubts(project())[0][STRAIN], datetime.date(2020, 1, 1)
    doubted, states = doubts(project(confirmation=[confirmation(STRAIN, early)]))
    assert (STRAIN in doubted, states) == (True, ["lapsed"])
    assert doubts(project(confirmation=[confirmation(STRAIN, early, edition=edition)]))[1] == [
        "holds"
    ]


def test_a_change_to_the_limit_brings_the_mark_back(tmp_path):
    def with_limit(limit, title="", **tables):
        rule = {"value": "radius", "max": "most", "confirmed": False, "title": title}
        rules = write_ruleset(tmp_path, rule, parameters={"most": f"{limit} m"})
        return doubts(project(defaults={"rulesets": [rules]}, **tables))

    pinned = [confirmation("firm/r1", edition=with_limit(9)[0]["firm/r1"])]
    assert with_limit(9, "Reworded", confirmation=pinned) == ({}, ["holds"])
    assert with_limit(10, confirmation=pinned)[1] == ["lapsed"]
    overridden = {"parameters": {"firm": {"most": "10 m"}}}
    assert with_limit(9, confirmation=[confirmation("firm/r1")], **overridden)[1] == ["lapsed"]


@pytest.mark.parametrize(
    ("changes", "said"),
    [({"rule": "ground/wall-stain"}, STRAIN), ({"by": ""}, "Name who"), ({"date": "May"}, "date")],
)
def test_a_wrong_one_is_refused(changes, said):
    assert said in refusal(project(confirmation=[confirmation(STRAIN) | changes]))
