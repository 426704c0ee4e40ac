"""The tubes and the extent that a workbook states, so that no gap is hidden."""

import pytest

from tests.tables.design import SECTIONS, beside, extent_of, problems_of
from tests.tables.offices import ACROSS, DOWN
from tests.tables.support import refused

TUBE = [["K0+000~K0+100", *SECTIONS[1][1:]], ["K0+150~K0+200", *SECTIONS[1][1:]]]


@pytest.mark.parametrize(
    ("first", "second", "rest", "gap"),
    [
        ("左洞", "右洞", ACROSS, "YK0+100 to YK0+150"),
        ("一、示例隧道左线", "二、示例隧道右线（K0+000～K0+200）", None, "YK0+100 to YK0+150"),
        ("Northbound", "Southbound", ACROSS, "SB0+100 to SB0+150"),
        ("Left tube", "Right-hand tube:", None, "R0+100 to R0+150"),
    ],
)
def test_a_tube_named_by_a_heading_hides_no_gap_of_the_other(surveyed, first, second, rest, gap):
    rows = [SECTIONS[0], [first, *[rest] * 5], *SECTIONS[1:], [second, *[rest] * 5], *TUBE]
    assert gap in problems_of(surveyed(S=rows))


@pytest.mark.parametrize("unit", ["m", "ft"])
def test_a_header_of_two_rows_may_be_repeated_for_each_tube_but_not_changed(surveyed, unit):
    upper, lower = ["Station", "Excavation (m)", ACROSS], [DOWN, "Span", "Height"]
    again, row = ["Station", f"Excavation ({unit})", ACROSS], ["K0+000~K0+100", 8, 8]
    rows = [
        upper,
        lower,
        ["左洞", ACROSS, ACROSS],
        row,
        ["右洞", ACROSS, ACROSS],
        again,
        lower,
        row,
    ]
    survey = surveyed(S=rows, R=[], C=[])
    if unit == "m":
        assert extent_of(survey) == ["ZK0+000~ZK0+100", "YK0+000~YK0+100"]
    else:
        assert refused(survey) == ["table.second-header"]


@pytest.mark.parametrize("words", ["下穿右线匝道段", "注：参照右洞", "Fault to the right"])
def test_words_that_only_mention_a_tube_start_none(surveyed, words):
    rows = [*SECTIONS[:2], [words, *[ACROSS] * 5], SECTIONS[2]]
    assert extent_of(surveyed(S=rows)) == ["K0+000~K0+200"]


def test_a_column_of_tubes_is_known_by_its_cells_and_must_be_full(surveyed):
    rows = [*SECTIONS, *TUBE]
    survey = surveyed(S=beside(rows, ["部位", "左洞", "左洞", "右洞", "右洞"]))
    assert extent_of(survey) == ["ZK0+000~ZK0+200", "YK0+000~YK0+200"]
    survey = surveyed(S=beside(rows, ["洞别", "左洞", None, "右洞", None]))
    assert "cells G3, G5: This names no tube" in str(survey.problems[0])


def test_a_missing_end_does_not_lose_the_extent(surveyed):
    rows = [SECTIONS[0], *TUBE, ["K0+200", *SECTIONS[1][1:]]]
    assert "0+100 to 0+150" in problems_of(surveyed(S=rows))


@pytest.mark.parametrize(("unit", "state"), [("feet", "open"), ("mm", "read")])
def test_a_chainage_may_be_in_the_feet_of_a_title(surveyed, unit, state):
    rows = [[f"All dimensions in {unit}"], ["From", "To"], [0, 100], [100, 300]]
    assert surveyed(S=rows).tables[0].columns[0].state == state
