"""What `init --from` makes of a table that invites a wrong guess."""

import pytest

import rockcheck
from tests.tables.offices import office_workbook
from tests.tables.support import surveyed_text


@pytest.mark.parametrize(
    ("header", "units"),
    [
        ("弹性模量(104MPa)", ("10^4 MPa",)),
        ("弹性模量/×103 MPa", ("10^3 MPa",)),
        ("E (106kPa)", ("10^6 kPa",)),
        ("弹性模量(万MPa)", ()),
        ("E (tsd. MPa)", ()),
    ],
)
def test_a_unit_that_is_not_understood_is_never_guessed_from_the_values(tmp_path, header, units):
    column = surveyed_text(tmp_path, f"id,span,{header}\nA1,9,0.4\nA2,9,2.2\n").tables[0].columns[2]
    assert (column.state, column.units) == ("open", units)


def test_a_stated_unit_must_agree_with_a_flattened_power_of_ten(tables):
    content = "id,弹性模量(104MPa)\nA1,0.4\n"
    assert tables.read(content, units={"modulus": "10^4 MPa"})["modulus"] == [4000]
    assert tables.refusal_codes(content, units={"modulus": "GPa"}) == ["unit.flattened-scale"]


@pytest.mark.parametrize("header", ["Section", "Name"])
@pytest.mark.parametrize(
    ("names", "ids"), [(("Adit", "Main"), ["Adit", "Main"]), (("Arch", "Arch"), ["0", "90"])]
)
def test_a_column_of_distinct_names_has_the_ids(tmp_path, header, names, ids):
    rows = f"{names[0]},0,90,5\n{names[1]},90,250,6\nTotal,0,250,\n"
    survey = surveyed_text(tmp_path, f"{header},From,To,Span (m)\n{rows}")
    assert [one.id for one in rockcheck.check(survey.write()).sections] == ids


def test_chainages_are_proposed_as_such_and_name_no_rocks(tmp_path):
    stretches = [["Schist", "2+000.0", "2+150.0"], ["Schist", "2+150.0", "2+400.0"]]
    sheets = {
        name: [["Roche", "PM début", "PM fin", header], *([*row, 50] for row in stretches)]
        for name, header in (("Qualité", "RMR"), ("Essais", "UCS (MPa)"))
    }
    (tmp_path / "t.xlsx").write_bytes(office_workbook(sheets))
    tables = rockcheck.survey(tmp_path / "t.xlsx").tables
    assert [one.kind for one in tables] == ["section", "section"]
    for table in tables:
        taken = [(one.key,) if one.key else one.proposals for one in table.columns[1:3]]
        assert taken == [("chainage",), ("chainage_end",)]


@pytest.mark.parametrize("types", ["ABBCC", "BCDEH", "abcde"])
def test_a_column_of_letters_is_not_taken_for_symbols(tmp_path, types):
    rows = "".join(f"first,{one.upper()}{n},{one},{n}\n" for n, one in enumerate(types, start=1))
    [table] = surveyed_text(tmp_path, "variant,ring,type,pieces\n" + rows).tables
    assert "transpose" not in table.settings and table.rows == 5


LINING = {
    "id": "L1", "shape": "circle", "span": 11, "overburden": 90, "unit_weight": 19,
    "rock_class": "V", "load_method": "jtg", "design_rrc": 120, "lateral_load_ratio": 0.3,
    "lining_thickness": 0.35, "rebar_diameter": 0.012, "rebar_spacing": 0.2, "rebar_cover": 0.05,
    "bolt_length": 4, "bolt_spacing": 1, "bolt_capacity": 0.15,
}  # fmt: skip


@pytest.mark.parametrize(
    ("concrete", "bars", "code"),
    [("C35", "HRB400", "jtg"), ("C30/37", "B500", "en1992")],
)
def test_a_lining_is_checked_by_the_code_of_its_grades(tmp_path, concrete, bars, code):
    row = LINING | {"lining_concrete": concrete, "rebar_grade": bars}
    survey = surveyed_text(tmp_path, f"{','.join(row)}\n{','.join(map(str, row.values()))}\n")
    assert f"{code}-lining" in [one.name for one in survey.rulesets if one.listed]
    checks = rockcheck.check(survey.write()).sections[0].checks
    assert any(
        one.rule.startswith(f"{code}-lining/") and one.status in ("pass", "fail") for one in checks
    )


@pytest.mark.parametrize(
    ("header", "key"),
    [
        ("地表横坡(°)", "slope_angle"),
        ("Ground slope (deg)", "slope_angle"),
        ("Horizontal stress (MPa)", "horizontal_stress_ratio"),
        ("最大水平主应力(MPa)", "horizontal_stress_ratio"),
        ("外水压力(MPa)", "external_water_pressure"),
        ("水头(m)", "water_head"),
    ],
)
def test_a_column_that_may_be_a_load_withholds_the_pass(tmp_path, header, key):
    survey = surveyed_text(tmp_path, f"id,span,{header}\nA1,9,12\n")
    assert survey.tables[0].columns[2].proposals == (key,)
    assert "table.column-undecided" in rockcheck.check(survey.write()).record["problem_codes"]


def test_a_head_of_water_is_read(tmp_path):
    column = surveyed_text(tmp_path, "id,span,Water head (m)\nA1,9,12\n").tables[0].columns[2]
    assert (column.state, column.key) == ("read", "water_head")


def test_a_stress_is_not_asked_about_beside_its_ratio(tmp_path):
    survey = surveyed_text(tmp_path, "id,Horizontal stress (MPa),horizontal_stress_ratio\nA1,9,2\n")
    assert [one.state for one in survey.tables[0].columns] == ["read", "ignored", "read"]
