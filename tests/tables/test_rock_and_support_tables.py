"""Rock and support tables."""

import pytest

import rockcheck
from tests.support import project, refusal, write_toml
from tests.tables.workbooks import xlsx

SHEETS = {
    "Sections": [["id", "rock", "support"], ["B1", "Shale", "s1"], ["B2", "Tuff", "S2"]],
    "Rocks": [["Rock type", "Modulus (GPa)", "Cohesion (MPa)"], ["shale", 2, 3], ["tuff", 5]],
    "Supports": [["Class", "S1", "S2"], ["Bolt length (m)", 3, 4], ["shape", "oval", "Circle"]],
}
OVAL = {"oval": {"points": [[0, 2], [1.5, 1.4], [2, 0], [1.5, -1.4], [0, -2]]}}


def design(folder, sheets=None, rock_table=None, support_table=None, **parts):
    (folder / "d.xlsx").write_bytes(xlsx(SHEETS | (sheets or {})))
    listed = {
        "section_table": [{"path": "d.xlsx", "sheet": "Sections"}],
        "rock_table": [{"path": "d.xlsx", "sheet": "Rocks", **(rock_table or {})}],
        "support_table": [
            {"path": "d.xlsx", "sheet": "Supports", "transpose": True, **(support_table or {})}
        ],
    }
    data = project(defaults={"radius": None}, shape=OVAL, **listed, **parts)
    data["section"][0] |= {"radius": 2, "rock": "tuff"}
    return write_toml(folder / "p.toml", data)


def test_each_row_is_a_bundle_and_each_value_names_its_cell(tmp_path):
    audit = rockcheck.check(design(tmp_path))
    written, first, second = audit.sections
    assert [one.inputs["modulus"] for one in (written, first, second)] == [5000, 2000, 5000]
    assert first.origins["cohesion"] == 'rock.shale (d.xlsx, sheet "Rocks", cell C2)'
    assert second.origins["cohesion"] == "defaults"
    assert second.origins["bolt_length"] == 'support.S2 (d.xlsx, sheet "Supports", cell C2)'
    assert audit.source("B2", "bolt_length").place == 'sheet "Supports", cell C2'


@pytest.mark.parametrize(
    "sheets", [{}, {"Sections": [["id", "shape"], ["B1", "oval"], ["B2", "OVAL"]]}]
)
def test_a_shape_keeps_its_outline(tmp_path, sheets):
    assert rockcheck.check(design(tmp_path, sheets)).sections[1].inputs["span"] == pytest.approx(4)


def test_the_project_may_add_to_a_row_but_not_restate_it(tmp_path):
    audit = rockcheck.check(design(tmp_path, rock={"tuff": {"cohesion": 4}}))
    assert (audit.sections[2].inputs["cohesion"], audit.sections[2].inputs["modulus"]) == (4, 5000)
    assert "modulus of rock.tuff is given here" in refusal(
        design(tmp_path, rock={"tuff": {"modulus": 4}})
    )


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([["rock", "poisson"], ["shale", 0.2], ["Shale", 0.3], ["tuff", 0.2]], "has a row above"),
        ([["Name", "poisson"], ["shale", 0.2]], "No column is named rock"),
        ([["rock", "poisson"], ["shale", 2], ["tuff", 0.2]], 'sheet "Rocks", cell B2'),
        ([["rock", "cohesion"], ["shale", 300], ["tuff", 400]], "has no unit"),
        ([["rock", "chainage"], ["shale", 3], ["tuff", 4]], '"chainage" is unknown'),
    ],
)
def test_a_mistake_in_a_rock_table_is_refused(tmp_path, rows, expected):
    assert expected in refusal(design(tmp_path, {"Rocks": rows}))


@pytest.mark.parametrize(
    "row", [["弹性模量(GPa)", 31, 31], ["Modulus (GPa)", 31, 31], ["围岩级别", "Ⅲ", "Ⅳ"]]
)
def test_a_support_table_is_never_assumed_to_speak_of_the_ground(tmp_path, row):
    assert "is unknown" in refusal(design(tmp_path, {"Supports": [*SHEETS["Supports"], row]}))


def by_class(folder, classes, rows):
    sheets = {
        "Sections": [
            ["id", "围岩级别", "span"],
            *([f"B{n}", one, 4] for n, one in enumerate(classes)),
        ],
        "Rocks": [["围岩级别", "变形模量(GPa)"], [rows[0], 5], [rows[1], 2]],
    }
    return design(folder, sheets, {"named_by": "rock_class"}, rock={"tuff": {}})


def test_rocks_may_be_named_by_an_input(tmp_path):
    audit = rockcheck.check(by_class(tmp_path, ["III", "Ⅳ2", "4"], ["Ⅲ级", "Ⅳ级"]))
    assert [one.inputs["modulus"] for one in audit.sections[1:]] == [5000, 2000, 2000]


@pytest.mark.parametrize("wanted", ["Ⅳ", "Ⅳ3"])
def test_the_row_of_a_subclass_is_for_that_one_alone(tmp_path, wanted):
    assert f'no [rock."{wanted}"]' in refusal(by_class(tmp_path, [wanted], ["Ⅲ", "Ⅳ1"]))
