"""What a report says of the columns and cells that give it nothing."""

import pytest

from tests.tables.support import codes


@pytest.mark.parametrize("cell", ["28", "28°", "1:1.5", "20~35", ">15", "0.4 MPa"])
def test_ignored_columns_of_numbers_are_named_in_one_qualification(tables, cell):
    content = f"id,span,Dip,Logged,Remarks,Flow\nA1,9,,2026-03-01,dry,\nA2,9,{cell},,see 4,3\n"
    [remark] = tables.remarks(content, ignore=["Dip", "Logged", "Remarks", "Flow"]).qualifications
    assert remark.code == "table.numbers-ignored" and remark.endswith(': "Dip", "Flow".')


def test_an_ignored_column_is_named_however_late_its_numbers_start(tables):
    rows = "".join(f"A{n},9,{30 if n == 1100 else ''}\n" for n in range(1200))
    remarks = tables.remarks(f"id,span,Dip\n{rows}", ignore=["Dip"])
    assert codes(remarks.qualifications) == ["table.numbers-ignored"]


def test_ignored_row_numbers_and_words_are_not_remarked_on(tables):
    content = "No,chainage,span,Remarks\n1,K0+000,9,portal\n"
    assert not tables.remarks(content, ignore=["No", "Remarks"]).qualifications


@pytest.fixture
def blanks_in(tables):
    def remarks(defaults, support="plain", **named):
        path = tables.folder / "supports.csv"
        path.write_text("support,bolt_length,shotcrete_thickness\nbolted,3,0.1\nplain,,0.1\n")
        tables.project = {"defaults": defaults, "support_table": [{"path": str(path)}], **named}
        return tables.remarks(f"id,support\nA1,{support}\n").qualifications

    return remarks


def test_a_blank_cell_of_a_support_that_inherits_is_named(blanks_in):
    of_the_rock = blanks_in({"rock": "shale"}, rock={"shale": {"bolt_length": 4}})
    for [remark] in (blanks_in({"bolt_length": 4}), of_the_rock):
        assert remark.code == "table.blank-inherits"
        assert 'bolt_length of "plain"' in remark and "line 3, column B" in remark


def test_a_blank_cell_that_inherits_nothing_is_not_named(blanks_in):
    assert not blanks_in({"shotcrete_thickness": 0.2})
    assert not blanks_in({"bolt_length": 4}, "bolted")
