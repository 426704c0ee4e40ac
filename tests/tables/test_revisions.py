"""Revised columns, and sheets that are added or out of date: none may pass unremarked."""

import pytest

import rockcheck
from tests.tables.design import ROCKS, SECTIONS, beside, problems_of


@pytest.mark.parametrize(
    ("header", "cell", "key"),
    [
        ("变更后围岩级别", "Ⅴ", "rock_class"),
        ("变更后级别", "Ⅴ", "rock_class"),
        ("Revised rock class", "V", "rock_class"),
        ("围岩级别(变更后)", "V", "rock_class"),
        ("Rock class after probing", "IV to V", "rock_class"),
        ("As-built support", "A", "support"),
        ("Support class (Rev B)", "A", "support"),
        ("实际埋深(m)", 500, "overburden"),
        ("Revised Q", 0.1, "q_value"),
        ("Max", 500, "max_overburden"),
    ],
)
def test_a_header_that_may_revise_another_is_asked_about(surveyed, header, cell, key):
    problems = problems_of(surveyed(S=beside(SECTIONS, [header, None, cell])))
    assert f'"{header}" may be {key}' in problems


def test_a_header_that_only_shares_a_word_is_not_asked_about(surveyed):
    rows = SECTIONS
    for header in ("Rock class description", "Time to drill", "Lifespan", "Rock bursts"):
        rows = beside(rows, [header, 1, 2])
    assert not problems_of(surveyed(S=beside(rows, ["Span of service (years)", "long", "long"])))


def test_a_blank_column_is_asked_about_once_it_is_filled_in(surveyed):
    project = surveyed(S=beside(SECTIONS, ["变更后围岩级别", None, None])).write()
    assert rockcheck.check(project).verdict == "pass"
    surveyed(S=beside(SECTIONS, ["变更后围岩级别", None, "Ⅴ"]))
    assert 'If it replaces "Rock class"' in rockcheck.check(project).record["problems"][0]


def test_a_sheet_of_changes_is_not_left_out(surveyed):
    changes = [["原桩号", "变更后级别"], ["K0+120～K0+150", "Ⅴ"]]
    assert '"变更后级别" may be rock_class' in problems_of(surveyed(变更=changes))


def test_the_other_tube_is_not_left_out_for_its_headers(surveyed):
    right = [["Ref", "c", "phi", "Span (m)"], ["R1", 0.5, 25, 8]]
    survey = surveyed(S=[], **{"Left tube": SECTIONS, "Right tube": right})
    assert '"c" may be cohesion' in problems_of(survey)


def test_an_audit_names_a_sheet_that_was_added_later(surveyed):
    project = surveyed().write()
    before = rockcheck.check(project).record["qualifications"]
    surveyed(Adit=SECTIONS)
    [remark] = set(rockcheck.check(project).record["qualifications"]) - set(before)
    assert remark == 'These sheets of design.xlsx are not read: "Adit".'


def test_an_old_sheet_is_left_out_only_beside_a_current_one(surveyed):
    survey = surveyed(**{"Schedule (old)": SECTIONS, "围岩作废": ROCKS})
    assert [one.kind for one in survey.tables[3:]] == ["", ""] and not problems_of(survey)
    assert surveyed(R=[], 围岩作废=ROCKS).tables[3].kind == "rock"


@pytest.mark.parametrize(
    ("content", "count"),
    [
        ("SUPERSEDED\nid,span\nA1,9\n", 1),
        ("id,span\nA1,9\n注：以下作废\nA2,9\n", 1),
        ("id,span\nA1,9\nNote: revision A is superseded\n", 0),
    ],
)
def test_a_table_that_says_it_is_superseded_has_a_caution(tables, content, count):
    assert [one.code for one in tables.remarks(content).cautions] == ["table.superseded"] * count
