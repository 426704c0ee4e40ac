"""Set-up: from a table to a project, and each later change to it, through the page's own forms."""

import io
import os

import ezdxf
import pytest
import tomli

from tests.tables.offices import office_workbook
from tests.workbench.support import PROJECT, TABLE, WITH_TABLE, files_in, words

ROCKS = 'id,Rock type,"φ ""R"" \\",bolt_length (m)\nT1,页岩,200,3\nT2,"gran ""A""",200,3\n'
HEADER = 'φ "R" \\'


def dropped(visit, content=ROCKS, name="a.csv"):
    visitor, content = visit(None), content.encode() if isinstance(content, str) else content
    return visitor, visitor.post("upload", file=(io.BytesIO(content), name))


def saved(folder):
    return tomli.loads((folder / "project.toml").read_text("utf-8"))


def test_a_meaning_a_unit_and_a_value_by_rock_reach_the_audit_under_any_name(visit, folder):
    visitor, screen = dropped(visit)
    screen = visitor.change(screen, f"Meaning of {HEADER}", "radius")
    visitor.change(screen, f"Unit of {HEADER}", "cm")
    screen = visitor.get("setup", add="cohesion")
    screen = visitor.change(screen, "Cohesion, 页岩", "０.５")
    visitor.change(screen, 'Cohesion, gran "A"', "5000 kPa")
    sections = visitor.settled().last.audit.sections
    assert [(one.inputs["radius"], one.inputs["cohesion"]) for one in sections] == [
        (2, 0.5),
        (2, 5),
    ]
    assert (folder / "a.csv").read_text("utf-8") == ROCKS


def test_a_unit_does_not_outlive_the_meaning_that_it_was_for(visit, folder):
    visitor, screen = dropped(visit)
    screen = visitor.change(screen, f"Meaning of {HEADER}", "radius")
    screen = visitor.change(screen, f"Unit of {HEADER}", "cm")
    assert saved(folder)["section_table"][0]["units"] == {HEADER: "cm"}
    visitor.change(screen, f"Meaning of {HEADER}", "depth")
    assert "units" not in saved(folder)["section_table"][0]


def test_what_the_audit_lacks_is_asked_for_beside_it_and_its_field_then_stays(visit, folder):
    visitor = visit(PROJECT.replace("poisson = 0.25\n", ""))
    for screen in (visitor.get("section", id="A1"), visitor.get(), visitor.get("setup")):
        assert 'aria-label="Poisson&#39;s ratio, Every section"' in screen.text
    screen = visitor.change(screen, "Poisson's ratio, Every section", "0.25")
    assert visitor.settled().last.audit.verdict == "fail"
    assert "It asks for nothing more." in words(screen) and 'id="input-poisson"' in screen.text


def test_a_value_that_a_table_beats_says_so(visit, folder):
    (folder / "sections.csv").write_text(TABLE)
    shown = words(visit(WITH_TABLE).get("setup"))
    assert "Not used for T1: its own value in sections.csv, line 2, column C, wins." in shown


def test_a_refused_value_is_corrected_beside_its_refusal(visit):
    visitor = visit()
    visitor.change(visitor.get("setup"), "Poisson's ratio, Every section", "7")
    screen = visitor.get("reports")
    assert "7 is impossible" in words(screen)
    visitor.change(screen, "Poisson's ratio, Every section", "0.3")
    assert visitor.settled().phase == "current"


def test_changes_are_undone_one_by_one_back_to_no_project(visit, folder):
    visitor, screen = dropped(visit)
    first = files_in(folder)
    screen = visitor.change(screen, "The names run down", "true")
    assert files_in(folder) != first
    for _ in range(2):  # as by a double click
        visitor.press(screen, "Undo")
        assert files_in(folder) == first
    assert "Drop a workbook here" in words(visitor.press(visitor.get("setup"), "Undo"))
    assert list(files_in(folder)) == [folder / "a.csv"]


def test_undo_never_takes_back_what_another_program_saved(visit, folder):
    visitor = visit()
    screen = visitor.change(visitor.get("setup/basis"), "Client", "Roads")
    (folder / "project.toml").write_text(PROJECT + "# Mine\n", "utf-8")
    assert "Nothing was undone" in words(visitor.press(screen, "Undo"))
    assert (folder / "project.toml").read_text("utf-8").endswith("# Mine\n")


def test_a_save_that_fails_leaves_the_file_whole_and_says_so(visit, folder, monkeypatch):
    def held_open(*_):
        raise PermissionError(13, "In use")

    visitor, before = visit(), files_in(folder)
    monkeypatch.setattr(os, "replace", held_open)
    assert "In use" in words(visitor.change(visitor.get("setup/basis"), "Client", "Roads"))
    assert files_in(folder) == before


def test_the_basis_and_what_is_listed_beside_it_are_changed(visit, folder):
    visitor = visit()
    screen = visitor.change(visitor.get("setup/basis"), "Design basis", "jtg-road")
    visitor.post("setup/value", key='["defaults", "rulesets", "bolting"]')
    defaults = saved(folder)["defaults"]
    assert defaults["design_basis"] == "jtg-road" and "rulesets" not in defaults
    visitor.change(screen, "Design basis", "")
    assert "design_basis" not in saved(folder)["defaults"]


def test_a_file_that_is_refused_does_not_stay_in_the_folder(visit, folder):
    _, screen = dropped(visit, b"PK\3\4 half a workbook", "a.xlsx")
    assert "No project was made of a.xlsx" in words(screen)
    assert files_in(folder) == {}


def test_a_workbook_with_no_known_header_is_taken_once_its_sheet_is_named(visit):
    sheets = {name: [["Foo", "Bar"], ["x", 1], ["y", 2]] for name in ("One", "Two")}
    visitor, screen = dropped(visit, office_workbook(sheets), "a.xlsx")
    assert "Meaning of Bar" in visitor.press(screen, "Read it again", sheet="Two").text


def test_a_sheet_that_is_not_read_is_named_and_its_refusal_has_a_button(visit, folder):
    header = ["id", "Chainage", "Span (m)", "bolt_length (m)"]
    left, right = [header, ["L1", "ZK0+000", 9, 3]], [["R0", "YK0+000", 9, 3], [], header]
    book = office_workbook({"Left": left, "Right": [*right, ["R1", "YK0+100", 9, 3]]})
    (folder / "a.xlsx").write_bytes(book)
    entry = '[[section_table]]\npath = "a.xlsx"\nsheet = "{}"\n'
    visitor = visit("format = 1\n" + entry.format("Left"))
    assert "Sheets that are not read: Right." in words(visitor.get("setup"))
    (folder / "project.toml").write_text(f"format = 1\n{entry.format('Right')}")
    assert visitor.settled().phase == "refused"
    screen = visitor.press(visitor.get("setup/tables"), "Header row: 3")
    assert list(visitor.settled().last.governing) == ["R1"]
    assert "row 3, and nothing above it is read" in words(screen)


def test_classes_that_no_table_defines_are_added_from_their_refusal(visit):
    visitor, screen = dropped(visit, "id,Support class,Span (m)\n1,甲,9\n2,S 2,9\n")
    visitor.press(screen, "Add 甲, S 2")
    visitor.change(visitor.get("setup", add="bolt_length"), "Bolt length, 甲", "4")
    assert visitor.settled().last.audit.section("1").inputs["bolt_length"] == 4


def test_a_dropped_revision_takes_the_place_of_its_table(visit, folder):
    (folder / "sections.csv").write_text(TABLE)
    visitor, revised = visit(WITH_TABLE), io.BytesIO(TABLE.replace("T1", "T9").encode())
    visitor.press(visitor.post("upload", file=(revised, "sections.csv")), "Read it in place")
    assert "T9" in visitor.settled().last.governing


def test_a_waiver_is_added_once_then_corrected_and_removed(visit, folder):
    visitor = visit()
    screen, signed = visitor.get("setup/decisions"), {"reason": '锚索 "T-1"', "approved_by": "Ng"}
    for _ in range(2):
        after = visitor.press(screen, "Add", **signed, expires="2999-01-02")
    assert len(saved(folder)["waiver"]) == 1 and visitor.settled().last.audit.verdict == "pass"
    after = visitor.press(after, "Save", max_utilisation="1.1")
    assert visitor.settled().last.audit.verdict == "fail"
    visitor.press(after, "Remove")
    assert "waiver" not in saved(folder)


@pytest.mark.parametrize(
    ("kind", "typed"),
    [
        ("exclusion", {"sections": "A1，A2", "reason": "Segments"}),
        ("confirmation", {"by": "Ng", "date": "2026-01-02", "note": "The printed code"}),
    ],
)
def test_another_decision_is_one_that_the_audit_takes(visit, folder, kind, typed):
    visitor = visit()
    visitor.post("setup/decision", kind=kind, about="rule:bolting/bolt-length", **typed)
    assert saved(folder)[kind][0]["rule"] == "bolting/bolt-length"
    assert visitor.settled().phase == "current"


def test_an_outline_is_saved_once_its_arcs_are_sound(visit, folder):
    visitor = visit()
    screen = visitor.press(visitor.get("setup/shapes"), "Add", name="两车道")
    screen = visitor.press(screen, "Save", **{"arcs.0.radius": "5.5"})
    assert "Not saved yet." in words(screen) and "shape" not in saved(folder)
    screen = visitor.press(screen, "Save", **{"arcs.0.angle": "90"})
    assert saved(folder)["shape"] == {"两车道": {"arcs": [{"radius": 5.5, "angle": 90}]}}
    assert "Excavation, 11 by 11 m" in words(screen)


@pytest.mark.parametrize("layers", [["洞身"], ["洞身", "frame"]])
def test_an_outline_is_chosen_from_a_dropped_drawing(visit, folder, layers):
    drawing, text = ezdxf.new(units=6), io.StringIO()
    for radius, layer in zip((4, 7), layers, strict=False):
        drawing.modelspace().add_circle((0, 0), radius, dxfattribs={"layer": layer})
    drawing.write(text)
    visitor = visit()
    screen = visitor.post("upload", file=(io.BytesIO(text.getvalue().encode()), "断面.dxf"))
    if layers[1:]:
        assert "shape" not in saved(folder) and "Excavation, 14 by 14 m" in words(screen)
        screen = visitor.press(screen, "Take the layer 洞身")
    assert saved(folder)["shape"]["断面"]["dxf"] == "断面.dxf"
    assert "Excavation, 8 by 8 m" in words(screen) and "14 by 14" not in words(screen)


@pytest.mark.parametrize(
    "project",
    [
        "format = 1\ndefaults = 3\nrock = [1]\nshape.a = 2\nwaiver = 4\nsection_table = 5\n",
        'format = 1\n[[section_table]]\npath = "none.csv"\nignore = 1\ncolumns = 07:00:00\n',
    ],
)
def test_every_tab_opens_on_a_project_that_is_refused(visit, project):
    visitor = visit(project)
    for tab in ("", "/tables", "/basis", "/shapes", "/decisions"):
        screen = visitor.get(f"setup{tab}")
        assert 'id="refusal"' in screen.text and 'id="refused"' not in screen.text


def test_a_sheet_of_joint_sets_is_taken_as_such(visit):
    sets = [["Joint domain", "Dip", "Dip direction"], ["North", 70, 36], ["North", 85, 144]]
    book = {"Log": [["id", "Span (m)", "Joint domain"], ["A", 8, "North"]], "Sets": sets}
    visitor, screen = dropped(visit, office_workbook(book), "a.xlsx")
    for kind in ("", "joints"):
        screen = visitor.change(screen, "It holds", kind, which=1)
    assert "Meaning of Dip direction" in screen.text
    assert visitor.settled().last.audit.section("A").inputs["joints"] == "North"


def test_an_input_that_only_a_models_own_words_ask_for_has_a_field(visit):
    visitor = visit(PROJECT.replace("radius = 2", 'shape = "d-shape"\nspan = 4'))
    visitor.change(visitor.get(), "Height, Every section", "4")
    assert not visitor.settled().last.asks
