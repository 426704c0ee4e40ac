"""A plugin's named table with rows, written in the project or read from a sheet."""

import json
from typing import Annotated

import attrs
import jsonschema
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rockcheck
from rockcheck import Column, Model, Quantity, Table, Texts, hookimpl
from rockcheck._plugins.catalog import load_catalog
from rockcheck._read.library import installed_library
from rockcheck._starter.schema import project_schema
from tests.support import write_ruleset, write_toml

TILT = Quantity(
    "deg",
    "Tilt",
    at_least=0,
    at_most=90,
    headers=("Tilt/Bearing", "产状"),
    notations=("{tilt}/{bearing}", "{bearing}°∠{tilt}°"),
)
BEARING = Quantity(
    "deg",
    "Bearing",
    at_least=0,
    at_most=360,
    proposed_for=("Strike",),
    pitfalls={"Strike": "A strike is at right angles to the bearing."},
)
GRIP = Quantity("MPa", "Grip", at_least=0, usual=(0.01, 1), credible=(0, 30), slip="kPa")


@attrs.frozen(kw_only=True)
class Seam:
    tilt: Annotated[float, TILT]
    bearing: Annotated[float, BEARING]
    grip: Annotated[float, GRIP] | None = None
    repeats: int = 1


@attrs.frozen
class Seams:
    planes: list[Seam]
    logged_by: str = ""


SEAMS = Quantity(
    "",
    "Seams",
    kind="text",
    headers=("Zone",),
    table=Table(keys=Seams, rows="planes", defaults_from={"grip": "seam_grip"}),
)


@attrs.frozen
class Inputs:
    seams: Texts = SEAMS.field()
    seam_grip: Column = GRIP.field(default=0.1)


@attrs.frozen
class Results:
    least_grip: Column = Quantity("MPa", "Least grip").field()


def solve(given):
    least = [
        min(grip if one.grip is None else one.grip for one in seams.content.planes)
        for seams, grip in zip(given.seams, given.seam_grip, strict=True)
    ]
    return Results(least_grip=np.array(least))


class Plugin:
    @hookimpl
    def rockcheck_models(self):
        return [
            Model(
                name="seamed",
                title="Seams",
                source="A test",
                inputs=Inputs,
                results=Results,
                solve=solve,
            )
        ]


PLUGINS = [Plugin()]
SHEET = "Zone,Tilt/Bearing,Grip (kPa)\nnorth,70/036,50\nsouth,20/300,\nnorth,144°∠85°,\n"
NORTH = [
    {"tilt": 70, "bearing": 36, "grip": 0.05, "repeats": 1},
    {"tilt": 85, "bearing": 144, "repeats": 1},
]


@pytest.fixture
def project(tmp_path):
    write_ruleset(tmp_path, {"value": "least_grip", "min": "low"}, parameters={"low": "0.01 MPa"})

    def write(sheet=SHEET, setting=None, **tables):
        data = {
            "format": 1,
            "defaults": {"models": ["seamed"], "rulesets": ["./firm.toml"]},
            "section": [{"id": "A", "seams": "north"}],
        }
        if sheet:
            (tmp_path / "seams.csv").write_text(sheet, "utf-8")
            data["seams_table"] = [{"path": "seams.csv", **(setting or {})}]
        write_toml(tmp_path / "project.toml", data | tables)
        return tmp_path / "project.toml"

    return write


def audit_of(path):
    return rockcheck.check(path, plugins=PLUGINS)


def stored(path, name="report.json"):
    audit_of(path).write(path.parent / name)
    return path.parent / name


def rows_of(path, name="north"):
    return json.loads(stored(path).read_text("utf-8"))["tables"]["seams"][name]["planes"]


def refusals(path):
    with pytest.raises(rockcheck.InputError) as caught:
        audit_of(path)
    return [(one.message.code, one.place) for one in caught.value.problems]


def test_rows_are_grouped_by_name_and_read_by_headers_units_and_notations(project):
    assert rows_of(project()) == NORTH


def test_rows_in_the_project_are_reported_as_those_of_a_sheet(project):
    planes = [{"tilt": 70, "bearing": 36, "grip": "50 kPa"}, {"tilt": 85, "bearing": 144}]
    assert rows_of(project(None, seams={"north": {"planes": planes}})) == NORTH


@settings(max_examples=10)
@given(st.lists(st.tuples(st.sampled_from(["north", "东"]), st.integers(0, 90)), max_size=8))
def test_no_row_is_lost_or_moved(project, rows):
    rows = [("north", 1), *rows]
    sheet = "seams,tilt,bearing\n" + "".join(f"{name},{tilt},5\n" for name, tilt in rows)
    tilts = [row["tilt"] for row in rows_of(project(sheet))]
    assert tilts == [tilt for name, tilt in rows if name == "north"]


def test_a_sheet_of_one_group_is_named_by_a_setting(project):
    path = project("tilt,bearing,repeats,seam_grip\n10,20,3,0.5\n", {"name": "north"})
    assert rows_of(path) == [{"tilt": 10, "bearing": 20, "grip": 0.5, "repeats": 3}]


def test_the_project_may_give_the_other_keys_of_rows_on_a_sheet(project):
    assert rows_of(project(seams={"north": {"logged_by": "AB"}})) == NORTH


def test_a_section_table_may_name_rows_of_a_sheet(project, tmp_path):
    (tmp_path / "sections.csv").write_text("id,Zone\nB,South\n")
    sections = audit_of(project(section_table=[{"path": "sections.csv"}])).sections
    assert [one.results["seamed"]["least_grip"] for one in sections] == [0.05, 0.1]


@pytest.mark.parametrize(
    ("sheet", "code", "place"),
    [
        ("seams,tilt,bearing\nnorth,95,10\n", "value.impossible", "line 2"),
        ("seams,tilt\nnorth,5/10\nnorth,036/70x\n", "unit.malformed", "line 3"),
        ("seams,tilt,bearing\nnorth,5,10\nnorth,5,\n", "rows.no-value", "line 3"),
        ("seams,tilt\nnorth,5/10\nnorth,5\n", "rows.no-value", "line 3"),
        ("seams,tilt\nnorth,5\n", "rows.no-column", "line 1"),
        ("seams,tilt,bearing\nnorth,5,10\n,6,20\n", "table.row-without-name", "line 3"),
        ("seams,tilt,bearing,radius\nnorth,5,10,3\n", "table.unknown-column", "line 1"),
    ],
)
def test_a_mistake_is_refused_once_by_its_place(project, sheet, code, place):
    [(found, where)] = refusals(project(sheet))
    assert (found, where[: len(place)]) == (code, place)


def test_a_pitfall_is_asked_about_and_never_read(project):
    with pytest.raises(rockcheck.InputError, match="right angles"):
        audit_of(project("seams,tilt,Strike\nnorth,5,10\n"))


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"sheet": "tilt,bearing\n5,10\n"}, "rows.no-names"),
        ({"setting": {"name": "north"}}, "rows.named-twice"),
        ({"seams": {"north": {"planes": NORTH}}}, "rows.given-twice"),
        ({"seams_table": [{"path": "seams.csv"}] * 2}, "rows.in-two-tables"),
        ({"section_table": [{"path": "seams.csv", "name": "x"}]}, "table.name"),
    ],
)
def test_rows_have_one_name_and_one_home(project, change, code):
    assert {found for found, _ in refusals(project(**change))} == {code}


@pytest.mark.parametrize(
    ("grip", "verdict", "cautions"), [(0.5, "pass", 0), (20, "pass", 1), (50, "incomplete", 1)]
)
def test_a_row_is_held_to_its_ranges_where_it_is_used(project, grip, verdict, cautions):
    sheet = f"seams,tilt,bearing,grip (MPa)\nnorth,5,10,{grip}\nsouth,5,10,\n"
    sections = [{"id": "A", "seams": "north"}, {"id": "B", "seams": "south"}]
    north, south = audit_of(project(sheet, section=sections)).sections
    assert (north.verdict, len(north.cautions)) == (verdict, cautions)
    assert (south.verdict, south.cautions) == ("pass", ())


@pytest.mark.parametrize(
    ("case", "seams", "problems", "cautions"),
    [
        ({"factors": {"seam_grip": 0.5}}, "north", 1, 0),
        ({"factors": {"seam_grip": 0.5}}, "south", 0, 0),
        ({"seam_grip": 0.02}, "north", 0, 1),
    ],
)
def test_a_change_that_some_rows_do_not_feel_is_said(project, case, seams, problems, cautions):
    section = {"id": "A", "seams": seams, "seam_grip": 0.2, "cases": ["weak"]}
    [found] = audit_of(project(case={"weak": case}, section=[section])).sections
    assert [one.code for one in found.problems] == ["rows.change-not-felt"] * problems
    assert [one.code for one in found.cautions] == ["rows.change-not-felt"] * cautions


def test_the_sheet_marks_what_a_row_takes_from_the_section(project):
    page = stored(project(), "report.html").read_text("utf-8")
    assert "Seams: north" in page
    assert "0.1*" in page


@pytest.mark.parametrize(
    ("sheet", "change"),
    [
        (SHEET.replace("70/", "75/"), ("seams.north.planes[1].tilt", "70", "75")),
        (
            SHEET.replace("north,70", "north,5/10,\nnorth,70"),
            ("seams.north.planes[1]", "absent", "tilt = 5, bearing = 10, repeats = 1"),
        ),
        (
            SHEET.replace("north,144°∠85°,\n", ""),
            ("seams.north.planes[2]", "tilt = 85, bearing = 144, repeats = 1", "absent"),
        ),
    ],
)
def test_diff_and_verify_see_a_row_changed_added_or_removed(project, sheet, change):
    old = stored(project(), "old.json")
    assert rockcheck.verify(old, project(), plugins=PLUGINS).difference_count == 0
    changes = rockcheck.diff(old, stored(project(sheet))).changes
    assert [(one.subject, one.old, one.new) for one in changes] == [change]
    assert rockcheck.verify(old, project(sheet), plugins=PLUGINS).difference_count > 0


def test_verify_sees_a_row_edited_in_the_report(project):
    report = stored(project())
    data = json.loads(report.read_text("utf-8"))
    data["tables"]["seams"]["north"]["planes"][0]["tilt"] = 7
    report.write_text(json.dumps(data))
    assert rockcheck.verify(report, project(), plugins=PLUGINS).difference_count > 0


def test_the_schema_knows_the_sheets_and_the_ranges_of_columns():
    schema = project_schema(installed_library(load_catalog(PLUGINS), [], with_rules=False))
    is_valid = jsonschema.Draft7Validator(schema).is_valid
    assert is_valid({"format": 1, "seams_table": [{"path": "a.csv"}], "seams": {"north": {}}})
    assert not is_valid({"format": 1, "seams": {"a": {"planes": [{"tilt": 91, "bearing": 0}]}}})


@pytest.mark.parametrize(
    "options", [{"rows": "logged_by"}, {"rows": "planes", "defaults_from": {"tilt": "x"}}]
)
def test_a_wrong_declaration_is_refused(options):
    with pytest.raises(TypeError):
        Table(keys=Seams, **options)


def test_the_key_of_a_sheet_gives_way_with_its_input(tmp_path):
    own = {"joints": {"type": "boolean"}, "must_cover": {"type": "boolean"}}
    ruleset = write_ruleset(tmp_path, {"require": "joints and must_cover"}, input=own)
    (tmp_path / "sets.csv").write_text(
        "builtin_joints,dip,dip_direction\nnorth,70,36\nnorth,85,144\n"
    )
    (tmp_path / "s.csv").write_text(
        "id,joints,builtin_joints,must_cover,builtin_must_cover\nA,yes,north,yes,water\n"
    )
    data = {
        "format": 1,
        "defaults": {"rulesets": [ruleset]},
        "section_table": [{"path": "s.csv"}],
        "builtin_joints_table": [{"path": "sets.csv"}],
    }
    audit = rockcheck.check(write_toml(tmp_path / "p.toml", data))
    [section] = audit.sections
    assert (section.inputs["joints"], section.checks[0].status) == (True, "pass")
    assert [one.dip for one in section.inputs["builtin_joints"].content.sets] == [70, 85]
    assert "water" in section.problems[0]
