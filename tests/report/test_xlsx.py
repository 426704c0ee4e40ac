"""The XLSX report, and Excel's limits."""

import pytest

import rockcheck
from rockcheck._report.formats import workbook as writer
from tests.report.samples import mixed, rendered, sheet_lines, waiver, workbook
from tests.support import project, run, write_toml


def test_numbers_are_stored_as_numbers_and_not_as_text():
    book = workbook(rendered(mixed, "xlsx"))
    checks = {(one["Section"], one["Rule"]): one for one in sheet_lines(book["Checks"])}
    waived = checks["A2", "bolting/bolt-length"]
    assert (waived["Status"], waived["Value"]) == ("waived", 1)
    assert waived["Min"] == waived["Utilisation"] == pytest.approx(8**0.5 - 2 + 0.6)
    assert checks["A3", "bolting/bolt-length"]["Min"] == "infinite"
    assert sheet_lines(book["Results"])[2]["plastic_radius (m)"] == pytest.approx(8**0.5)
    assert sheet_lines(book["Inputs"])[0]["support_pressure (MPa)"] == 0.2
    assert sheet_lines(book["Origins"])[0]["support_pressure"] == "case.building"


def test_each_section_names_its_governing_case_and_check():
    lines = sheet_lines(workbook(rendered(mixed, "xlsx"))["Sections"])
    keys = ("Governing case", "Verdict", "Governing check")
    assert [tuple(line[key] for key in keys) for line in lines] == [
        ("EN1997-M2", "pass", "ground/wall-strain"),
        ("EN1997-M2", "pass", "ground/wall-strain"),
        (None, "pass", "bolting/bolt-length (waived)"),
        (None, "fail", "usc/equilibrium"),
        (None, "incomplete", None),
        (None, "pass", "ground/wall-strain"),
    ]


def test_ids_stay_the_text_that_they_are():
    ids = ["007", "=1+1", "{=A1}", "https://a.example", "<r><t>x</t></r>", "<r>", "1e5", "隧道"]
    book = workbook(rockcheck.check(project(*({"id": one} for one in ids))).render("xlsx"))
    assert [line["Section"] for line in sheet_lines(book["Sections"])] == ids
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert not any(cell.data_type == "f" or cell.hyperlink for cell in cells)


def test_the_summary_fits_a_screen_with_what_was_left_out_before_the_title_block():
    sheet = workbook(rendered(mixed, "xlsx"))["Summary"]
    first = [row[0] or "" for row in sheet.iter_rows(values_only=True)]
    hazards = next(n for n, text in enumerate(first) if text.startswith("Hazards not checked"))
    assert "spalling" in first[hazards]
    assert hazards < min(first.index("Title block"), 16)
    columns = sheet.column_dimensions.values()
    assert sum(one.width * (one.max - one.min + 1) for one in columns) < 200


def test_why_a_rule_does_not_apply_is_said_in_words():
    sheet = workbook(rendered(mixed, "xlsx"))["Qualifications"]
    assert "Applies only where Bolt length = 0." in {x for row in sheet.values for x in row}


def test_a_full_sheet_goes_on_in_another(monkeypatch):
    whole = sheet_lines(workbook(rendered(mixed, "xlsx"))["Checks"])
    monkeypatch.setattr(writer, "MOST_ROWS", 12)
    book = workbook(mixed().render("xlsx"))
    sheets = [sheet for sheet in book if sheet.title.startswith("Checks")]
    assert [sheet.title for sheet in sheets][:2] == ["Checks", "Checks (2)"]
    assert [line for sheet in sheets for line in sheet_lines(sheet)] == whole
    assert max(sheet.max_row for sheet in book) == 12


def test_a_text_too_long_for_a_cell_goes_on_below():
    data = project({"bolt_length": 1}, waiver=[waiver("A1", reason="𠀀" * 40_000)])
    sheet = workbook(rockcheck.check(data).render("xlsx"))["Checks"]
    messages = [line["Message"] or "" for line in sheet_lines(sheet)]
    assert "𠀀" * 40_000 in "".join(messages)
    assert max(len(text.encode("utf-16-le")) // 2 for text in messages) <= 32_767


def test_too_many_columns_are_refused_and_not_dropped(monkeypatch, tmp_path):
    monkeypatch.setattr(writer, "MOST_COLUMNS", 5)
    ran = run("check", write_toml(tmp_path / "p.toml", project()), "-o", tmp_path / "r.xlsx")
    assert ran.code == 2
    assert "more columns than Excel allows" in ran.err
