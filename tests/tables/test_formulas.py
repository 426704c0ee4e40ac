"""Formulas whose stored values cannot be believed."""

import io
import zipfile

import openpyxl
import pytest
import xlsxwriter
import xlwt
from openpyxl.worksheet.formula import ArrayFormula

from tests.tables.support import codes
from tests.tables.workbooks import ods, replaced, saved

ROWS = [["id", "depth", "span"], ["A1", 40, 9], ["A2", 50, 9], ["A3", 60, 9]]
SAVED_BY_A_LIBRARY = b'fullCalcOnLoad="1"'


def written(add_formulas, calculation=SAVED_BY_A_LIBRARY, rows=ROWS):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        add_formulas(sheet)
    return replaced(file.getvalue(), "xl/workbook.xml", SAVED_BY_A_LIBRARY, calculation)


def outdated(sheet):
    sheet.write_formula("B2", "=900-20", None, 40)


@pytest.mark.parametrize(
    ("calculation", "is_stale"),
    [
        (b'calcCompleted="0"', True),
        (b'calcMode="manual" calcOnSave="0"', True),
        (b'calcMode="manual"', False),  # It is then recalculated as it is saved.
        (b"", False),
    ],
)
def test_a_workbook_that_was_not_recalculated_cannot_pass(tables, calculation, is_stale):
    problems = tables.remarks(written(outdated, calculation)).problems
    assert codes(problems) == ["table.not-recalculated"] * is_stale
    assert all('"depth"' in one and '"span"' not in one for one in problems)


def test_formulas_that_are_not_read_may_be_out_of_date(tables):
    content = written(outdated, b'calcCompleted="0"')
    assert not tables.remarks(content, ignore=["depth"]).problems


def test_a_transposed_table_names_the_row_that_may_be_out_of_date(tables):
    content = written(outdated, b'calcCompleted="0"', zip(*ROWS, strict=True))
    [problem] = tables.remarks(content, transpose=True).problems
    assert '"depth"' in problem and '"span"' not in problem


@pytest.mark.parametrize("automatic", [True, False])
def test_an_ods_file_says_whether_it_is_recalculated(tables, automatic):
    value = b'office:value="40'
    formula = b'table:formula="of:=900-20" ' + value
    file = io.BytesIO(replaced(ods({"S": ROWS}), "content.xml", value, formula))
    with zipfile.ZipFile(file, "a") as archive:
        setting = '<config:config-item config:name="AutoCalculate" config:type="boolean">'
        archive.writestr("settings.xml", f"{setting}{str(automatic).lower()}</config:config-item>")
    assert len(tables.remarks(file.getvalue()).problems) == (not automatic)


@pytest.mark.parametrize("uncalced", [b"", b"\x5e\x00\x02\x00\x00\x00"])
def test_an_xls_sheet_says_whether_it_was_recalculated(tables, uncalced):
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    for number, row in enumerate(ROWS):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    records = sheet.get_biff_data()
    sheet.get_biff_data = lambda: records[:20] + uncalced + records[20:]  # after the first record
    assert len(tables.remarks(saved(book)).problems) == bool(uncalced)


def zeros_for_an_array(first=0):
    return written(lambda sheet: sheet.write_array_formula("B2:B4", "{=C2:C4*5}", None, first))


def blanks_for_an_array():
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append(row if row[0] == "id" else [row[0], None, row[2]])
    book.active["B2"] = ArrayFormula("B2:B4", "=C2:C4*5")
    return saved(book)


@pytest.mark.parametrize(
    "book", [zeros_for_an_array, lambda: zeros_for_an_array(45), blanks_for_an_array]
)
def test_every_cell_of_an_uncalculated_array_is_refused(tables, book):
    assert tables.refusal_codes(book(), ignore_rows=["A1"]) == ["cell.uncalculated"]


def test_a_calculated_array_is_read(tables):
    content = replaced(zeros_for_an_array(45), "xl/workbook.xml", SAVED_BY_A_LIBRARY, b"")
    assert tables.read(content)["depth"] == [45, 0, 0]
