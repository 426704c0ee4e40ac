"""The CSV report, and the guard on its cells."""

import math

import pytest

import rockcheck
from rockcheck._report.content import listings
from rockcheck._report.formats.cells import csv_cell, csv_pieces
from tests.report.samples import QUIET, csv_lines, mixed, rendered
from tests.support import project


@pytest.mark.parametrize(
    ("value", "cell"),
    [
        *((text, f"'{text}") for text in ("=1+1", "+1", "-A1", "@SUM(1)", " =1", "＝1")),
        ("\t=1", "' =1"),
        ("a;=1", "a;'=1"),
        ("a\n=1", "a =1"),
        ("K1+100", "K1+100"),
        (-1.5, "-1.5"),
        (0.1 + 0.2, "0.30000000000000004"),
        (math.inf, "infinite"),
        (-math.inf, "minus infinite"),
        (math.nan, ""),
        (None, ""),
        (False, "false"),
    ],
)
def test_a_value_is_written_as_a_cell_that_excel_will_not_run(value, cell):
    assert csv_cell(value) == cell


def test_excel_is_told_that_it_is_utf_8():
    assert b"".join(csv_pieces([["隧道", 'a,"b"']])) == '\ufeff隧道,"a,""b"""\r\n'.encode()


def test_every_check_has_its_exact_numbers_however_rows_are_chunked(monkeypatch):
    monkeypatch.setattr(listings, "_ROWS_AT_ONCE", 4)
    content = mixed().render("csv")
    assert content == rendered(mixed, "csv")
    lines = [line for line in csv_lines(content) if line["record"] == "check"]
    checks = [(section, check) for section in mixed().sections for check in section.checks]
    for line, (section, check) in zip(lines, checks, strict=True):
        assert (line["section"], line["verdict"]) == (section.id, section.verdict)
        assert line["governing_case"] == (section.governing_case or "")
        assert (line["rule"], line["status"]) == (check.rule, check.status)
        for key in ("value", "min", "max", "utilisation"):
            number = float(line[key].replace("infinite", "inf")) if line[key] else None
            assert number == getattr(check, key)


def test_a_caution_fails_under_strict():
    data = project({"unit_weight": 45}, defaults=QUIET)
    lines = csv_lines(rockcheck.check(data, strict=True).render("csv"))
    assert [line["record"] for line in lines if line["status"] == "fail"] == ["project", "caution"]
