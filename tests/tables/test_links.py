"""The row of a rock or a support that each section takes, and what a blank one means."""

import pytest

import rockcheck
from tests.tables.design import ROCKS, SECTIONS, SUPPORTS, beside, problems_of, with_last
from tests.tables.support import refused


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
    ("name", "modulus"), [("Ⅳ2", 1000), ("IV2级", 1000), ("Ⅳ₂级围岩", 1000), ("Ⅳ1", 3500)]
)
def test_a_sub_class_takes_its_own_row_however_it_is_spelt(surveyed, name, modulus):
    survey = surveyed(R=[*ROCKS, [name, 22, 1, 0.35, 0.4, 30]])
    assert rockcheck.check(survey.write()).sections[1].inputs["modulus"] == modulus


def test_a_class_has_one_row_however_it_is_spelt(surveyed):
    survey = surveyed(R=[*ROCKS, ["IV", *ROCKS[2][1:]]])
    assert refused(survey) == ["table.name-twice"]


@pytest.mark.parametrize("mark", ['"', "〃", "同上", "Ditto"])
def test_a_ditto_mark_is_no_name(surveyed, mark):
    rows = beside([row[:1] for row in SECTIONS], ["Rock type", "Shale", mark])
    assert refused(surveyed(S=rows, R=[], C=[])) == ["cell.ditto"]
