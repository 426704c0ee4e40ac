"""A check that is incomplete because it is past its limit shows its numbers everywhere."""

import json

import pytest

import rockcheck
from rockcheck import pages
from tests.support import project, run, write_ruleset, write_toml


@pytest.fixture
def screened(tmp_path):
    """A1 is within a screen on its bolts, and A2 is 1.75 times past it."""
    screen = {"value": "bolt_length", "max": 4, "severity": "incomplete"}
    rulesets = ["bolting", write_ruleset(tmp_path, screen)]
    return project({}, {"bolt_length": 7}, defaults={"rulesets": rulesets})


def rows_of(page, key):
    [found] = [one for one in page.blocks if getattr(one, "key", "") == key]
    return [[cell.text for cell in row] for row in found.rows]


@pytest.mark.parametrize("name", ["text", "markdown", "html", "csv", "junit", "json"])
def test_every_format_has_its_utilisation(screened, name):
    assert b"1.75" in rockcheck.check(screened).render(name)


@pytest.mark.parametrize("detail", ["terminal", "summary", "first", "report", "data"])
def test_every_summary_has_it_as_the_highest_and_lists_its_value_and_limit(screened, detail):
    page = pages.audit_page(rockcheck.check(screened), detail)
    assert [row[-1] for row in rows_of(page, "tally") if row[0] == "firm/r1"] == ["1.75"]
    [row] = rows_of(page, "past_limit")
    assert (row[0], row[-3:]) == ("A2", ["7 m", "max 4 m", "1.75"])


def test_it_governs_its_section_only_once_it_is_past_its_limit(screened):
    within, past = rows_of(pages.audit_page(rockcheck.check(screened)), "schedule")
    assert (within[2:4], past[2:4]) == (["0.38", "bolting/bolt-length"], ["1.75", "firm/r1"])


def test_the_case_that_is_furthest_past_the_limit_governs(screened):
    screened["section"] = [{"id": "A1", "cases": ["past", "further"]}]
    screened["case"] = {"past": {"bolt_length": 5}, "further": {"bolt_length": 7}}
    assert rockcheck.check(screened).section("A1").case == "further"


def test_its_sheet_holds_the_value_against_the_limit(screened, tmp_path):
    out = run("explain", write_toml(tmp_path / "p.toml", screened), "A2").out
    assert "7 m > 4 m" in " ".join(out.split())


def test_a_ranking_is_of_the_check_that_is_past_its_limit(screened, tmp_path):
    ran = run("sweep", write_toml(tmp_path / "p.toml", screened), "--rank", "--format", "json")
    ranked = [one["rule"] for one in json.loads(ran.out)["sections"]]
    assert ranked == ["bolting/bolt-length", "firm/r1"]


def test_to_go_further_past_it_is_a_regression(screened, tmp_path):
    rockcheck.check(screened).write(tmp_path / "old.json")
    screened["section"][1]["bolt_length"] = 7.1
    rockcheck.check(screened).write(tmp_path / "new.json")
    assert (
        rockcheck.diff(tmp_path / "old.json", tmp_path / "new.json").counts["worse_failures"] == 1
    )
