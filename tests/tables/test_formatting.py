"""Fonts, number formats and hidden columns, where they change what a cell says."""

import io
import re

import openpyxl
import pytest
import xlsxwriter
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from tests.tables.workbooks import Shown, edited, ods, replaced, saved, xls, xlsx

ODS_STYLES = {
    "raised": b'style:text-position="super 58%"',
    "struck": b'style:text-line-through-style="solid"',
}


def shared_runs(header, runs):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        fonts = {"raised": {"font_script": 1}, "struck": {"font_strikeout": 1}, "": {"bold": 1}}
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", header])
        sheet.write(1, 0, "A1")
        parts = [part for text, font in runs for part in (book.add_format(fonts[font]), text)]
        sheet.write_rich_string(1, 1, *parts)
    return file.getvalue()


def inline_runs(header, runs):
    fonts = {"raised": {"vertAlign": "superscript"}, "struck": {"strike": True}, "": {"b": True}}
    book = openpyxl.Workbook()
    book.active.append(["id", header])
    blocks = [TextBlock(InlineFont(**fonts[font]), text) for text, font in runs]
    book.active.append(["A1", CellRichText(*blocks)])
    return saved(book)


def xls_runs(header, runs):
    fonts = {"raised": "escapement superscript", "struck": "struck_out on", "": "bold on"}
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    for row, column, text in ((0, 0, "id"), (0, 1, header), (1, 0, "A1")):
        sheet.write(row, column, text)
    sheet.write_rich_text(1, 1, [(text, xlwt.easyfont(fonts[font])) for text, font in runs])
    return saved(book)


def ods_runs(header, runs):
    style = b'<style:style style:name="%s"><style:text-properties %s/></style:style>'
    styles = b"".join(style % (name.encode(), text) for name, text in ODS_STYLES.items())
    spans = "".join(f'<text:span text:style-name="{f}">{text}</text:span>' for text, f in runs)
    content = replaced(
        ods({"S": [["id", header], ["A1", "@"]]}), "content.xml", b">@<", f">{spans}<".encode()
    )
    declared = b"<office:automatic-styles>%s</office:automatic-styles>" % styles
    return replaced(content, "content.xml", b"<office:automatic-styles/>", declared)


@pytest.fixture(params=[shared_runs, inline_runs, xls_runs, ods_runs])
def lettered(request):
    return request.param


@pytest.mark.parametrize(
    ("runs", "expected"),
    [
        ([("3", ""), ("1", "raised")], '"3¹" has a raised'),
        ([("1", "raised"), ("3", "")], '"¹3" has a raised'),
        ([("4", "struck"), ("3", "")], "cell.partly-struck"),
        ([("3", ""), (".5", "struck")], "cell.partly-struck"),
    ],
)
def test_lettering_that_changes_a_number_is_refused_by_cell(tables, lettered, runs, expected):
    message = tables.refusal(lettered("bolt_length", runs))
    assert "cell B2" in message and expected in message


def test_lettering_that_changes_nothing_is_read(tables, lettered):
    content = lettered("unit_weight", [("25 kN/m", ""), ("3", "raised")])
    assert tables.read(content)["unit_weight"] == [25]


def test_a_first_run_has_the_font_of_its_cell(tables):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet, struck = book.add_worksheet(), book.add_format({"font_strikeout": 1})
        sheet.write_row(0, 0, ["id", "depth"])
        sheet.write(1, 0, "A1")
        sheet.write_rich_string(1, 1, "4", book.add_format({"bold": 1}), "3", struck)
    assert "cell.partly-struck" in tables.refusal(file.getvalue())


@pytest.mark.parametrize("book", [xlsx, xls, ods])
@pytest.mark.parametrize(
    "cell",
    [
        Shown(20, "0 [$kPa]", "20 kPa"),
        Shown(20, '"kPa "0', "kPa 20"),
        Shown(20, '0" kPa"', "20 kPa"),
    ],
)
def test_a_unit_in_a_format_counts_wherever_it_stands(tables, book, cell):
    assert tables.read(book({"S": [["id", "cohesion"], ["A1", cell]]}))["cohesion"] == [0.02]


@pytest.mark.parametrize("book", [xlsx, xls])
def test_a_unit_in_the_format_of_a_text_counts(tables, book):
    rows = [["id", "cohesion"], [Shown("A1", '@" kPa"', ""), Shown("20", '@" kPa"', "")]]
    assert tables.read(book({"S": rows})) == {"id": ["A1"], "cohesion": [0.02]}


@pytest.mark.parametrize(
    ("book", "cell"),
    [
        (ods, Shown(20, "", "0.02 MPa")),
        (ods, Shown(2000, "", "2.0")),
        *((xlsx, Shown(20, code, "")) for code in ("0\\.0", "#,##0,.0", ";;;")),
    ],
)
def test_a_cell_that_shows_another_number_is_refused(tables, book, cell):
    assert "cell.scaled-by-format" in tables.refusal(
        book({"S": [["id", "cohesion"], ["A1", cell]]})
    )


def hidden_xlsx(rows):
    book = openpyxl.load_workbook(io.BytesIO(xlsx({"S": rows})))
    book["S"].column_dimensions["B"].hidden = True
    return saved(book)


def hidden_xls(rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            sheet.write(r, c, value)
    sheet.col(1).hidden = True
    return saved(book)


def hidden_ods(rows):
    columns = b'<table:table-column/><table:table-column table:visibility="collapse"/>'
    return edited(
        ods({"S": rows}),
        "content.xml",
        lambda xml: re.sub(b"(?=<table:table-row)", columns, xml, count=1),
    )


@pytest.mark.parametrize("book", [hidden_xlsx, hidden_xls, hidden_ods])
def test_a_hidden_column_that_is_read_gets_a_caution(tables, book):
    content = book([["id", "support_pressure", "depth"], ["A1", 1, 100]])
    [caution] = tables.remarks(content).cautions
    assert caution.code == "table.hidden-column" and '"support_pressure"' in caution
    assert not tables.remarks(content, ignore=["support_pressure"]).cautions


def test_a_long_sheet_reads_as_a_short_one_does(tables):
    """Its plain cells are passed over by a pattern, and its padding is applied late."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        padded, in_kpa = (book.add_format({"num_format": code}) for code in ("0000", '0" kPa"'))
        sheet.write_row(0, 0, ["id", "cohesion"])
        for row in range(1, 2101):
            sheet.write_row(row, 0, [row, 2], padded)
        sheet.write(2100, 1, 20, in_kpa)
    read = tables.read(file.getvalue())
    assert (read["id"][6], read["cohesion"][-2:]) == ("0007", [2, 0.02])
    error = replaced(
        file.getvalue(), "xl/worksheets/sheet1.xml", b'"B9" s="1"><v>2<', b'"B9" t="e"><v>#N/A<'
    )
    assert "cell B9" in tables.refusal(error)


STRUCK = [["id", "span", "rock"], ["A1", 9, "mudstone"], ["A2", 8, "IV"]]


def struck_xlsx():
    book = openpyxl.Workbook()
    for row in STRUCK:
        book.active.append(row)
    for cell in book.active[3]:
        cell.font = openpyxl.styles.Font(strike=True)
    return saved(book)


def struck_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    for number, row in enumerate(STRUCK):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell, xlwt.easyxf(f"font: struck_out {int(number == 2)}"))
    return saved(book)


def struck_ods():
    style = (
        b'<office:automatic-styles><style:style style:name="x"><style:text-properties '
        b'style:text-line-through-style="solid"/></style:style></office:automatic-styles>'
    )
    content = replaced(ods({"S": STRUCK}), "content.xml", b"<office:automatic-styles/>", style)
    value = b'office:value="8'
    return replaced(content, "content.xml", value, b'table:style-name="x" ' + value)


@pytest.mark.parametrize("book", [struck_xlsx, struck_xls, struck_ods])
def test_a_row_that_is_struck_out_is_not_read_as_current(tables, book):
    assert "cell B3: span: This is struck out" in tables.refusal(book())
    assert tables.read(book(), ignore_rows=["A2"])["span"] == [9]
