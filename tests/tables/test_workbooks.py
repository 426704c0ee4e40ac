"""What XLSX, XLS and ODS hold beyond text."""

import datetime
import io
import re

import openpyxl
import pytest
import xlsxwriter

from tests.tables import workbooks
from tests.tables.workbooks import ERROR, FORMULA, Shown, edited, ods, replaced, xlsx

SHEET = "xl/worksheets/sheet1.xml"
ROWS = [["id", "radius"], ["A1", 2.5]]
READ = {"id": ["A1"], "radius": [2.5]}


@pytest.fixture(params=["xlsx", "xls", "ods"])
def book(request):
    return getattr(workbooks, request.param)


def test_a_sheet_reads_as_its_csv_does(tables, book):
    rows = [
        [],
        [None, "Schedule"],
        [None, "ID", "Modulus", None, "Rock class", "Lining reinforced", "Radius"],
        [None, None, "GPa"],
        [None, "007", 1.234, None, 4, True, "2,5"],
        [],
        [None, 8, None, None, "Ⅴ级", False, 3],
    ]
    assert tables.read(book({"S": rows})) == {
        "id": ["007", "8"],
        "modulus": [1234, None],
        "rock_class": ["IV", "V"],
        "lining_reinforced": [1, 0],
        "radius": [2.5, 3],
    }


@pytest.mark.parametrize(
    ("header", "cell", "value"),
    [
        ("id", Shown(7, "000", "007"), "007"),
        ("id", Shown(7, '"S-"00', "S-07"), "S-07"),
        ("id", Shown(1.1, "0.00", "1.10"), "1.10"),
        ("poisson", Shown(0.25, "0%", "25%"), 0.25),
        ("poisson (%)", Shown(0.25, "0%", "25%"), 0.25),
        ("custom_support_strain", Shown(0.007, "0.0%", "0.7%"), 0.7),
        ("custom_support_strain", Shown(0.7, '0.0"%"', "0.7%"), 0.7),
        ("modulus", Shown(2.5, '0.0" GPa"', "2.5 GPa"), 2500),
        ("modulus", Shown(1200.456, "#,##0.00_);[Red](#,##0.00)", "1,200.46"), 1200.456),
        ("modulus", Shown(1200, "0.00E+00", "1.20E+03"), 1200),
        ("chainage", Shown(12340.25, '"K"0+000', "K12+340"), 12340.25),
        ("chainage", Shown(340, '"DK12+"000', "DK12+340"), 12340),
        ("chainage", Shown(12340, "0.00E+00", "1.23E+04"), 12340),
    ],
)
def test_a_formatted_number_means_what_it_shows(tables, book, header, cell, value):
    rows = [["id"], [cell]] if header == "id" else [["id", header], ["A1", cell]]
    assert tables.read(book({"S": rows}))[header.split()[0]] == [value]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        (ERROR, "cell.error"),
        (FORMULA, "cell.uncalculated"),
        (datetime.date(2024, 3, 4), "cell.date"),
        (True, "cell.not-a-number"),
        (Shown(0.5, "0%", "50%"), "unit.wrong-dimension"),
        ("1,200", "table.decimal-mark"),
    ],
)
def test_a_cell_with_no_number_is_never_empty_or_zero(tables, book, cell, expected):
    content = book({"S": [*ROWS, ["A2", cell]]})
    message = tables.refusal(content)
    assert 'sheet "S", cell B3' in message and expected in message
    assert tables.read(content, ignore=["radius"]) == {"id": ["A1", "A2"]}


def test_a_last_row_of_nothing_but_errors_is_not_lost(tables, book):
    assert "cell A3" in tables.refusal(book({"S": [*ROWS, [ERROR, FORMULA]]}))


def test_merged_cells_fill_what_they_cover(tables, book):
    rows = [
        ["North adit schedule"],
        ["id", "Opening", None, "depth"],
        [None, "span", "height"],
        ["A1", 9, None, 100],
        ["South drive"],
        ["A2", 8, 7, 200],
        ["A3", None, 6],
    ]
    merges = [(0, 0, 0, 3), (1, 2, 0, 0), (1, 1, 1, 2), (1, 2, 3, 3), (3, 3, 1, 2), (4, 4, 0, 3)]
    assert tables.read(book({"S": rows}, [*merges, (5, 6, 1, 1)])) == {
        "id": ["A1", "A2", "A3"],
        "span": [9, 8, 8],
        "height": [9, 7, 6],
        "depth": [100, 200, None],
    }


def test_a_header_merged_across_is_one_column_only_if_its_values_are(tables, book):
    across = [(0, 0, 1, 2), (1, 1, 1, 2)]
    assert tables.read(book({"S": [[*row, None] for row in ROWS]}, across)) == READ
    assert "table.given-twice" in tables.refusal(book({"S": [ROWS[0], ["A1", 2, 3]]}, across[:1]))


def test_the_only_visible_sheet_with_sections_needs_no_name(tables, book):
    sheets = {"Notes": [["Read me"]], "Old": [ROWS[0], ["B1", 9]], "Now": ROWS, "Empty": []}
    content = book(sheets, hidden=["Old"])
    assert tables.read(content) == READ
    assert tables.read(content, sheet="old")["id"] == ["B1"]
    assert 'Did you mean "Now"' in tables.refusal(content, sheet="Noww")


def test_several_sheets_with_sections_need_a_name(tables, book):
    assert 'sheets "Left", "Right". Name one' in tables.refusal(book({"Left": ROWS, "Right": ROWS}))


def test_hidden_rows_and_columns_are_read(tables):
    book = openpyxl.load_workbook(io.BytesIO(xlsx({"S": ROWS})))
    book["S"].row_dimensions[2].hidden = book["S"].column_dimensions["B"].hidden = True
    assert tables.read(workbooks.saved(book)) == READ


def with_formula(*stored):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "depth"])
        sheet.write(1, 0, "A1")
        sheet.write_formula(1, 1, "=5/2", None, *stored)
    return file.getvalue()


def test_a_formula_gives_its_stored_value_but_not_a_placeholder(tables):
    assert tables.read(with_formula(2.5))["depth"] == [2.5]
    assert "cell.uncalculated" in tables.refusal(with_formula())
    calculated = replaced(with_formula(), "xl/workbook.xml", b' fullCalcOnLoad="1"', b"")
    assert tables.read(calculated)["depth"] == [0]
    empty_text = replaced(calculated, SHEET, b"><f>5/2</f><v>0</v>", b' t="str"><f>""</f><v></v>')
    assert tables.read(empty_text)["depth"] == [None]


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: re.sub(rb' r="\w+"', b"", xml),
        lambda xml: re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x="),
        lambda xml: xml.replace(b'"', b"'").replace(b"><", b">\n<"),
    ],
)
def test_errors_are_found_however_the_xml_is_written(tables, change):
    assert tables.read(edited(xlsx({"S": ROWS}), SHEET, change)) == READ
    assert "cell B3" in tables.refusal(edited(xlsx({"S": [*ROWS, ["A2", ERROR]]}), SHEET, change))


def test_a_chinese_date_format_is_known_by_its_number(tables):
    content = xlsx({"S": [ROWS[0], ["A1", Shown(45355, "0%", "")]]})
    dated = replaced(content, "xl/styles.xml", b'numFmtId="9"', b'numFmtId="58"')
    assert "cell.date" in tables.refusal(dated)


def test_a_format_that_scales_is_refused(tables):
    content = xlsx({"S": [["id", "modulus"], ["A1", Shown(2000, '0.0," GPa"', "")]]})
    assert "cell.scaled-by-format" in tables.refusal(content)


def test_a_comment_in_ods_is_no_part_of_its_cell(tables):
    comment = b"<office:annotation><text:p>why</text:p></office:annotation><text:p>A1"
    assert tables.read(replaced(ods({"S": ROWS}), "content.xml", b"<text:p>A1", comment)) == READ


def test_repeated_cells_in_ods_fill_their_columns(tables):
    content = ods({"S": [["id", "span", "height"], ["A1", 9]]})
    repeat = b'office:value="9" table:number-columns-repeated="2"'
    read = tables.read(replaced(content, "content.xml", b'office:value="9"', repeat))
    assert (read["span"], read["height"]) == ([9], [9])


def test_a_file_is_told_by_its_content(tables):
    assert tables.read("id\tradius\nA1\t2.5\n", name="export.xls") == READ
    assert tables.read(xlsx({"S": ROWS}), name="book.csv") == READ
