"""A column that `ignore_others` left out, until a release added an input with its header."""

import pytest

import rockcheck
from tests.support import project, refusal, write_toml


def with_column(folder, header, *cells, **settings):
    rows = [f"id,{header}", *(f"S{number},{cell}" for number, cell in enumerate(cells))]
    (folder / "log.csv").write_text("\n".join(rows), "utf-8")
    data = project(section_table=[{"path": "log.csv", "ignore_others": True, **settings}])
    return write_toml(folder / "project.toml", {**data, "section": []})


@pytest.mark.parametrize(
    ("header", "cells"),
    [("water_head", ("low", "high")), ("portal", ("north", "south")), ("structure", ("a", "b"))],
)
def test_one_with_no_readable_cell_is_left_open(tmp_path, header, cells):
    audit = rockcheck.check(with_column(tmp_path, header, *cells))
    assert audit.verdict == "incomplete"
    assert [one.code for one in audit.record["problems"]] == ["table.column-undecided"]
    assert rockcheck.check(with_column(tmp_path, header, *cells, ignore=[header])).verdict == "pass"


def test_one_bad_cell_among_good_ones_is_refused(tmp_path):
    assert "log.csv" in refusal(with_column(tmp_path, "water_head", "12", "high"))


def test_a_mapped_column_is_refused(tmp_path):
    path = with_column(tmp_path, "Head", "low", columns={"Head": "water_head"})
    assert "log.csv" in refusal(path)
