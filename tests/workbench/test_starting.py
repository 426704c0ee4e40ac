"""From a table to a project, through the form."""

import html
import io
import json
import re

import rockcheck
from tests.tables.offices import office_workbook
from tests.workbench.support import files_in, words

TABLE = "id,Rock type,R,bolt_length (m)\nT1,shale,200,3\nT2,granite,200,3\n"


def sent(visitor, screen, changes=(), **buttons):
    """The form as a browser would send it, with some fields changed."""
    hidden = re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', screen.text)
    form = {name: html.unescape(value) for name, value in hidden}
    form |= json.loads(form["shown"]) | {
        json.dumps(key): text for key, text in dict(changes).items()
    }
    return visitor.open("review?file=a.csv", "POST", data=form | buttons)


def dropped(visit, content=None):
    visitor = visit(None)
    return visitor, visitor.post("upload", file=(io.BytesIO(content or TABLE.encode()), "a.csv"))


def test_corrections_and_missing_values_reach_the_project(visit, folder):
    visitor, screen = dropped(visit)
    screen = sent(visitor, screen, {("tables", "", "columns", "R"): "radius"})
    screen = sent(visitor, screen, {("tables", "", "units", "R"): "cm"})
    screen = sent(visitor, screen, {("rulesets", "bolting"): "on"})
    assert 'id="wanted-cohesion"' in screen.text
    shared = {"in_situ_stress": "15", "modulus": "2 GPa", "poisson": "0.25", "friction_angle": "30"}
    values = {("defaults", name): text for name, text in shared.items()}
    values |= {("rock", "shale", "cohesion"): "0.5", ("rock", "granite", "cohesion"): "5 MPa"}
    screen = sent(visitor, screen, values)
    assert not (folder / "project.toml").exists()
    sent(visitor, screen, write="")
    shale, granite = rockcheck.check(folder / "project.toml").sections
    assert (shale.inputs["radius"], shale.inputs["modulus"]) == (2, 2000)
    assert (shale.inputs["cohesion"], granite.inputs["cohesion"]) == (0.5, 5)
    assert (shale.verdict, granite.verdict) == ("fail", "pass")
    assert (folder / "a.csv").read_text() == TABLE


def test_a_unit_does_not_outlive_the_meaning_that_it_was_for(visit):
    visitor, screen = dropped(visit)
    screen = sent(visitor, screen, {("tables", "", "columns", "R"): "radius"})
    screen = sent(visitor, screen, {("tables", "", "units", "R"): "cm"})
    assert 'value="cm"' in screen.text
    screen = sent(visitor, screen, {("tables", "", "columns", "R"): "depth"})
    assert 'value="cm"' not in screen.text


def test_a_problem_is_shown_before_the_project_is_written_with_it(visit, folder):
    visitor, screen = dropped(visit)
    screen = sent(
        visitor, sent(visitor, screen, add="poisson"), {("defaults", "poisson"): "7"}, write=""
    )
    assert "not written yet" in words(screen) and "7 is impossible" in words(screen)
    assert not (folder / "project.toml").exists()
    sent(visitor, screen, write=re.search(r'name="write" value="(\w+)"', screen.text)[1])
    assert visitor.settled().phase == "refused"


def test_a_choice_that_leaves_no_sections_is_undone_and_the_rest_stay(visit):
    visitor, screen = dropped(visit)
    screen = sent(visitor, screen, {("project", "name"): "North <adit>"})
    screen = sent(visitor, screen, {("tables", "", "kind"): "-"})
    assert "No table of sections" in words(screen)
    assert 'value="North &lt;adit&gt;"' in screen.text


def test_a_file_that_is_no_table_says_so_and_starts_nothing(visit, folder):
    _, screen = dropped(visit, b"PK\3\4 half a workbook")
    assert "No project can be made of this file" in words(screen)
    assert list(files_in(folder)) == [folder / "a.csv"]


def test_a_workbook_with_no_known_header_is_mapped_once_its_sheet_is_named(visit, folder):
    sheets = {name: [["Foo", "Bar"], ["x", 1], ["y", 2]] for name in ("One", "Two")}
    (folder / "a.xlsx").write_bytes(office_workbook(sheets))
    visitor = visit(None)
    assert 'name="sheet"' in visitor.get("review", file="a.xlsx").text
    assert "Meaning of Bar" in visitor.post("review?file=a.xlsx", sheet="Two").text


def test_a_table_that_is_left_out_unasked_is_named_before_writing(visit, folder):
    left = [["id", "bolt_length (m)"], ["L1", 3]]
    sheets = {"Left": left, "Adit": [["Foo", "Bar"], ["x", 1], ["y", 2]], "Notes": [["By me"]]}
    (folder / "a.xlsx").write_bytes(office_workbook(sheets))
    assert "Sheets that are not read: Adit." in words(visit(None).get("review", file="a.xlsx"))
