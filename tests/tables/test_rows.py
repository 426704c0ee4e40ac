"""Titles, totals, notes and ragged lines."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.tables.support import Tables, codes
from tests.tables.workbooks import xlsx

HEADER, FIRST, SECOND = "id,radius,depth\n", "A1,2,100\n", "A2,3,200\n"
CLEAN = HEADER + FIRST + SECOND
READ = {"id": ["A1", "A2"], "radius": [2, 3], "depth": [100, 200]}


@pytest.mark.parametrize(
    "content",
    [
        "North adit\n\n" + CLEAN,
        "North adit; revision B,,\nID,T-104,\nDate,2024-03-01\n,,\n" + CLEAN,
        "Rock,mudstone,Support,S3\nNorth adit\n" + CLEAN,
        "id,radius,Cover\n,,depth\n" + FIRST + SECOND,
        "# Exported, with commas, in it\n" + CLEAN,
        "id,Geometry,\n,radius,depth\n" + FIRST + SECOND,
        HEADER + FIRST + ",,\n \n" + SECOND,
        HEADER + FIRST + HEADER.upper() + SECOND,
        HEADER + ",m,m\n" + FIRST + HEADER + ",m,m\n" + SECOND,
        HEADER + FIRST + "# checked up to here, by hand\n" + SECOND,
        HEADER + FIRST + "小计,2,100\n" + SECOND + "Total:,5,300\n",
        CLEAN + "Note: all assumed,,\n",
        CLEAN + "Note: all assumed, not checked\n",
        CLEAN + "Notes:\n1. All assumed\n2. Not checked\n",
        CLEAN + "\nExported from the design model\n",
    ],
)
def test_rows_that_are_no_sections_are_passed_over(tables, content):
    assert tables.read(content) == READ


@pytest.mark.parametrize(
    "ids",
    [["A1", "Portal"], ["断面1", "断面2"], ["North portal", "South portal"], ["#1", "#2"],
     ["A1", "#A2"], ["A1", "#Portal"], ["Min", "Mean"], ["A1", "A2*"], ["A1", "*A2"]],
)  # fmt: skip
def test_a_section_may_inherit_everything(tables, ids):
    read = tables.read(f"id,radius\n{ids[0]},2\n\n{ids[1]},\n")
    assert read == {"id": ids, "radius": [2, None]}


@pytest.mark.parametrize("name", ["# A2", "Note 2", "Source"])
def test_a_row_with_numbers_is_never_dropped_as_a_note(tables, name):
    assert tables.read(f"{HEADER}{FIRST}{name},3,200\n")["id"] == ["A1", name]


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (HEADER + FIRST + "South drive,,\n" + SECOND, "South drive"),
        (CLEAN + "Average,2.5,150\n", "Average"),
        (HEADER + FIRST + ",see above,\n" + SECOND, "see above"),
    ],
)
def test_a_doubtful_row_names_the_setting_that_leaves_it_out(tables, content, name):
    assert f'ignore_rows = ["{name}"]' in tables.refusal(content)
    assert tables.read(content, ignore_rows=[name]) == READ


def test_a_section_above_the_header_is_not_taken_for_a_title(tables):
    content = "A0,2,50\n" + CLEAN
    assert "line 1: This looks like a section" in tables.refusal(content)
    assert tables.read(content, header_row=2) == READ
    assert "no header on row 9" in tables.refusal(content, header_row=9)


@pytest.mark.parametrize("header", ["id,depth,radius", "id,radius (mm),depth"])
def test_a_second_table_below_is_refused(tables, header):
    assert "line 5: This header differs" in tables.refusal(f"{CLEAN}\n{header}\nB1,2,3\n")


def test_a_short_line_is_refused_unless_allowed(tables):
    content = HEADER + "A1,2\n" + SECOND
    assert "line 2: This line has 2 cells" in tables.refusal(content)
    assert tables.read(content, short_rows=True)["depth"] == [None, 200]


def test_a_line_may_leave_out_an_ignored_last_cell(tables):
    assert tables.read("id,radius,depth,note\n" + FIRST + SECOND, ignore=["note"]) == READ


@pytest.mark.parametrize("line", ["A1,2,5,100", "A1,2,5,"])
def test_a_decimal_comma_never_shifts_a_line(tables, line):
    assert "line 2: This line has 4 cells" in tables.refusal(f"{HEADER}{line}\n{SECOND}")


def test_duplicate_ids_are_refused_with_both_lines(tables):
    message = tables.refusal(CLEAN + " A1 ,4,1\n")
    assert 'line 4: Duplicate id "A1"' in message and "line 2" in message


def test_one_mistake_on_many_rows_is_one_problem(tables):
    rows = "".join(f"A{n},2-{n},-{n + 1},rock{n % 7}\n" for n in range(5000))
    lines = tables.refusal("id,radius,depth,rock\n" + rows).splitlines()
    assert len(lines) == 3
    assert all("lines 2, 3, 4, ... (5,000 in all)" in line for line in lines)


def test_odd_rows_keep_later_ones_in_step(tables):
    rows = [f"A{n},{n + 1}\n" for n in range(1200)]
    rows[499:499] = ["Total,1\n", "\n"]
    read = tables.read("id,depth\n" + "".join(rows))
    assert read == {"id": [f"A{n}" for n in range(1200)], "depth": list(range(1, 1201))}
    rows[1100] = "X1,x\n"
    assert "line 1102, column B" in tables.refusal("id,depth\n" + "".join(rows))


@pytest.mark.parametrize(
    "numbers", ["1,2,3", "(1),(2),(3)", "（1）,（2）,（3）", "①,②,③", "-1,-2,-3", "1,2,3=1×2"]
)
@pytest.mark.parametrize("units", ["", ",m,m\n"])
def test_the_numbers_of_the_columns_are_no_section(tables, numbers, units):
    head = f"{HEADER}{units}{numbers}\n"
    for content in (head + FIRST + SECOND, head + FIRST + head + SECOND):
        assert tables.read(content) == READ
        assert codes(tables.remarks(content).qualifications) == ["table.rows-left-out"]


@pytest.mark.parametrize(
    ("rows", "depths"),
    [
        ("1,2,3\n2,2,50\n", [3, 50]),
        ("1,2,3\n", [3]),
        ("A1,2,50\n1,2,3\n", [50, 3]),
        ("1,2,3\n1,2,50\n2,2,60\n", [50, 60]),
    ],
)
def test_a_section_may_happen_to_count_up(tables, rows, depths):
    assert tables.read(HEADER + rows)["depth"] == depths


@given(st.integers(3, 6), st.integers(1, 600), st.booleans())
@settings(max_examples=15, derandomize=True, deadline=None)
def test_numbering_the_columns_changes_no_section(tmp_path_factory, width, count, as_workbook):
    header = ["id", "radius", "depth", "span", "height", "cohesion"][:width]
    rows = [[n + 1, *range(n + 2, n + width + 1)] for n in range(count)]
    read = []
    for table in ([header, *rows], [header, range(1, width + 1), *rows]):
        text = "".join(",".join(map(str, row)) + "\n" for row in table)
        content = xlsx({"S": table}) if as_workbook else text
        read.append(Tables(tmp_path_factory.mktemp("t")).read(content))
    assert read[0] == read[1] and len(read[0]["id"]) == count


STRETCHES = "Part,From,To,depth\nNorth,0,120,60\nSouth,120,500,70\n"


@pytest.mark.parametrize("last", ["Total,0,500,", "Total:,120,620,130", "合 计,K0+000,K0+500,"])
def test_a_total_with_chainages_is_known_by_a_column_that_is_not_read(tables, last):
    content = f"{STRETCHES}{last}\n"
    assert tables.read(content, ignore=["Part"])["chainage_end"] == [120, 500]
    assert "table.rows-left-out" in codes(tables.remarks(content, ignore=["Part"]).qualifications)


@pytest.mark.parametrize("label", ["Average", "Total length"])
def test_a_summary_with_chainages_is_refused(tables, label):
    content = f"{STRETCHES}{label},60,310,65\n"
    assert tables.refusal_codes(content, ignore=["Part"]) == ["table.summary-row"]
    assert len(tables.read(content, ignore=["Part"], ignore_rows=[label])["id"]) == 2


def test_a_row_with_an_id_is_no_total_for_a_word_in_another_column(tables):
    content = "Stresses,id,depth\nEffective,A1,60\nTotal,A2,70\n"
    assert tables.read(content, ignore=["Stresses"])["id"] == ["A1", "A2"]


def test_a_number_pushed_into_an_ignored_column_is_noticed(tables):
    header, ignore = "id,radius,support_pressure,Remarks\n", ["Remarks"]
    assert "has 5 cells" in tables.refusal(f"{header}A1,5,5,0,\nA2,5,2,0,\n", ignore=ignore)
    [caution] = tables.remarks(f"{header}A1,5,0\nA2,5,2,0\n", ignore=ignore).cautions
    assert caution.code == "table.may-be-split" and "line 3" in caution
    assert not tables.remarks(f"{header}A1,5,0,1\nA2,5,2,2\n", ignore=ignore).cautions


def test_spare_commas_that_may_hide_a_split_number_get_a_caution(tables):
    assert tables.remarks("id,radius,support_pressure\nA1,5,5,\n").cautions
    assert not tables.remarks("id,radius,support_pressure\nA1,5.5,0.5,\n").cautions


def test_one_word_among_the_sections_is_no_section(tables):
    content = "id,depth\nA1,100\nFault,\nA2,100\n"
    assert 'ignore_rows = ["Fault"]' in tables.refusal(content)
    assert tables.read(content, ignore_rows=["Fault"])["id"] == ["A1", "A2"]
