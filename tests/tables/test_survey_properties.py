"""What must hold of a survey, however an office has laid its workbook out."""

import contextlib
import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rockcheck
from rockcheck._base.problems import Problems
from rockcheck._read.project import read_project
from rockcheck._starter import read_tables_and_ask
from rockcheck._starter.survey import survey_with
from tests.tables.offices import office_workbook
from tests.tables.support import catalog


def read_back(sheets):
    """The survey, and its written project unless that is refused, as the survey must have said."""
    with tempfile.TemporaryDirectory() as name:
        path = Path(name, "design.xlsx")
        path.write_bytes(office_workbook(sheets))
        survey, problems = survey_with(catalog(), path, {}, path.parent)[0], Problems()
        try:
            project = read_project(survey.write(), catalog(), [], problems, read_tables_and_ask)
            problems.raise_any()
        except rockcheck.InputError:
            project = None
    assert (project is None) == bool(survey.problems)
    return survey, project


# Each input's value in its own unit, and the ways to write it: upper header, lower, unit and cell.
WAYS = {
    ("shotcrete_thickness", 0.2): [("喷砼", "厚度", "cm", 20), ("Shotcrete", "thickness", "m", .2)],
    ("bolt_length", 3.5): [("锚杆", "长度", "cm", 350), ("Bolt", "length", "m", "3.5")],
    ("lining_thickness", 0.45): [("二次衬砌", "厚度", "cm", 45), ("", "二衬厚度", "mm", 450)],
    ("cohesion", 0.3): [("", "黏聚力c", "kPa", 300), ("Peak", "cohesion", "MPa", 0.3)],
    ("modulus", 2500): [("", "变形模量", "GPa", 2.5), ("Rock mass", "modulus", "MPa", 2500)],
    ("overburden", 80): [("", "埋深", "m", "80～95"), ("Min", "overburden", "m", 80)],
    ("", 0): [("超前锚杆", "长度", "m", 4), ("Grout", "cohesion", "kPa", 5), ("", "E", "GPa", 3)],
}  # fmt: skip
COLUMNS = st.tuples(*map(st.sampled_from, WAYS.values())).flatmap(st.permutations)


@settings(max_examples=25)
@given(COLUMNS, st.booleans(), st.sampled_from(["({})", "/{}", "（{}）", ""]), st.booleans())
def test_a_value_is_read_rightly_or_asked_about(columns, two_tiers, brackets, titled):
    """With no brackets, the units have a row of their own."""
    uppers, lowers, units, cells = zip(("", "Station", "", "K0+000"), *columns, strict=True)
    lowers = [a + (b and brackets.format(b)) for a, b in zip(lowers, units, strict=True)]
    joint = [f"{a} {b}".strip() for a, b in zip(uppers, lowers, strict=True)]
    rows = [["Schedule"], []] if titled else []
    rows += [uppers, lowers] if two_tiers else [joint]
    survey, project = read_back({"S": [*rows, *([] if brackets else [units]), cells]})
    [block] = project.schedule.blocks
    asked = {key for one in survey.tables[0].columns for key in (one.key, *one.proposals)}
    assert {key for key, _ in WAYS} >= set(block.values) - {"max_overburden"}
    for key, value in WAYS:
        assert block.values[key][0] == pytest.approx(value) if key in block.values else key in asked


CELLS = [
    None, None, "序号", "起讫里程", "From", "To", "洞别", "围岩级别", "衬砌类型", "岩性",
    "Modulus", "GPa", "K0", "K1+000", "K1+000~K1+100", "～", "左洞", "Ⅳ", "S4", "—",
    "锚杆", "长度(m)", "合计", "注：cm", 1, 2.5, "1×1.2",
]  # fmt: skip
ROWS = st.lists(st.lists(st.sampled_from(CELLS), min_size=2, max_size=5), min_size=2, max_size=5)


@settings(max_examples=25)
@given(st.dictionaries(st.sampled_from(["左线", "右线", "Rock"]), ROWS, min_size=1))
def test_any_workbook_is_refused_or_gives_the_project_that_was_surveyed(sheets):
    with contextlib.suppress(rockcheck.InputError):
        survey, project = read_back(sheets)
        rows = sum(table.rows for table in survey.tables if table.kind == "section")
        assert project is None or len(project.schedule.ids) == rows
