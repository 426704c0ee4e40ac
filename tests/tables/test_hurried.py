"""Slips and revisions in an office's workbook, of which none may pass unremarked."""

import openpyxl
import pytest
import tomli
import xlwt

import rockcheck
from tests.tables.offices import ACROSS, DOWN, office_workbook
from tests.tables.workbooks import ods, replaced, saved

SECTIONS = [
    ["Station", "Rock class", "Overburden (m)", "Span (m)", "Height (m)", "Support class"],
    ["K0+000~K0+100", "III", 80, 8, 8, "A"],
    ["K0+100~K0+200", "IV2", 80, 8, 8, "B"],
]
ROCKS = [
    ["Rock class", "Unit weight (kN/m3)", "Modulus (GPa)", "Poisson", "Cohesion", "Friction angle"],
    ["III", 24, 10, 0.27, 1.1, 44],
    ["Ⅳ级", 22, 3.5, 0.32, 0.45, 33],
]
SUPPORTS = [["Support class", "Shotcrete thickness (cm)"], ["A", 10], ["B", 20]]


@pytest.fixture
def surveyed(tmp_path):
    def survey(choices=None, **sheets):
        path = tmp_path / "design.xlsx"
        path.write_bytes(office_workbook({"S": SECTIONS, "R": ROCKS, "C": SUPPORTS} | sheets))
        return rockcheck.survey(path, {"defaults": {"rulesets": ["ground"]}} | (choices or {}))

    return survey


def problems_of(survey):
    audit = rockcheck.check(survey.write())
    assert (audit.verdict == "pass") == (not audit.record["problems"])
    return " ".join(audit.record["problems"])


def beside(rows, column):
    return [[*row, cell] for row, cell in zip(rows, column, strict=True)]


def with_last(rows, cell):
    return [*rows[:-1], [*rows[-1][:-1], cell]]


def extent_of(survey):
    assert not survey.problems
    return tomli.loads(survey.text)["project"]["extent"]


@pytest.mark.parametrize("rows", [[], SUPPORTS[:1]])
def test_a_blank_support_sheet_is_not_taken_for_no_support(surveyed, rows):
    assert "no [support.A], [support.B]. Give the values" in str(surveyed(C=rows).problems[0])


@pytest.mark.parametrize(("last", "is_label"), [(20, True), (None, False)])
def test_a_support_is_only_a_label_where_each_section_gives_its_own(surveyed, last, is_label):
    survey = surveyed(S=beside(SECTIONS, ["Shotcrete thickness (cm)", 10, last]), C=[])
    assert bool(survey.problems) != is_label


@pytest.mark.parametrize(
    ("sheets", "expected"),
    [
        ({"C": with_last(SUPPORTS, None)}, 'sheet "C", row 3: no value is read for "B"'),
        ({"C": with_last(SUPPORTS, "—")}, 'no value is read for "B"'),
        ({"R": [*ROCKS[:2], ["IV"]]}, 'sheet "R", row 3: no value is read for "IV"'),
        ({"S": with_last(SECTIONS, None)}, 'no row of the support table: "K0+100~K0+200"'),
    ],
)
def test_a_section_that_its_table_gives_nothing_cannot_pass(surveyed, sheets, expected):
    assert expected in problems_of(surveyed(**sheets))


@pytest.mark.parametrize(
    ("sheets", "choices"),
    [
        ({"C": with_last(SUPPORTS, 0)}, {}),
        ({"C": [*SUPPORTS, ["Spare"]]}, {}),
        ({"C": with_last(SUPPORTS, None)}, {"support": {"B": {"shotcrete_thickness": 0.2}}}),
        ({"S": beside(with_last(SECTIONS, None), ["Shotcrete thickness (m)", None, 0.2])}, {}),
    ],
)
def test_a_blank_that_is_made_good_or_unused_passes(surveyed, sheets, choices):
    assert not problems_of(surveyed(choices, **sheets))


def test_one_wrong_name_does_not_unlink_the_supports(surveyed):
    names = ["Type of lining", "A", "B", "X"]
    rows = beside([row[:-1] for row in [*SECTIONS, ["K0+200~K0+300", *SECTIONS[2][1:]]]], names)
    assert "no [support.X]" in str(surveyed(S=rows).problems[0])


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
        assert "This header differs" in str(survey.problems[0])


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


@pytest.mark.parametrize(
    ("name", "modulus"), [("Ⅳ2", 1000), ("IV2级", 1000), ("Ⅳ₂级围岩", 1000), ("Ⅳ1", 3500)]
)
def test_a_sub_class_takes_its_own_row_however_it_is_spelt(surveyed, name, modulus):
    survey = surveyed(R=[*ROCKS, [name, 22, 1, 0.35, 0.4, 30]])
    assert rockcheck.check(survey.write()).sections[1].inputs["modulus"] == modulus


def test_a_class_has_one_row_however_it_is_spelt(surveyed):
    survey = surveyed(R=[*ROCKS, ["IV", *ROCKS[2][1:]]])
    assert '"IV" has a row above' in str(survey.problems[0])


@pytest.mark.parametrize("mark", ['"', "〃", "同上", "Ditto"])
def test_a_ditto_mark_is_no_name(surveyed, mark):
    rows = beside([row[:1] for row in SECTIONS], ["Rock type", "Shale", mark])
    assert "stands for another cell" in str(surveyed(S=rows, R=[], C=[]).problems[0])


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
