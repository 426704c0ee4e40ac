"""Joint sets from a sheet, as geologists write them."""

import pytest

import rockcheck
from tests.support import refusal
from tests.wedge.support import HELD, project_of


@pytest.fixture
def from_sheet(tmp_path):
    def project(headers, first, others=("85/144", "55/262")):
        """`others` are cells of the same form as the `first`."""
        rows = "".join(f"mapped,{cells}\n" for cells in (first, *others))
        (tmp_path / "sets.csv").write_text(f"joints,{headers}\n{rows}", "utf-8")
        data = project_of(**HELD, tables={"joints_table": [{"path": str(tmp_path / "sets.csv")}]})
        del data["joints"]
        return data

    return project


def first_set(data):
    one = rockcheck.check(data, jobs=1).sections[0].inputs["joints"].content.sets[0]
    return one.dip, one.dip_direction


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Dip,Dip direction", "70,36"),
        ("Dip Dir (°),Dip (°)", "036,70"),
        ("倾向,倾角", "36°,70°"),
        ("组号,倾向(°),倾角(°)", "J1,36,70"),
        ("Dip/Dip direction", "70/036"),
        ("Dip/Dip direction", "70/36"),
        ("Dip direction/Dip", "036/70"),
        ("倾向/倾角", "36°∠70°"),
        ("Orientation", "70/036"),
        ("Orientation", "70°/036°"),
        ("产状", "36°∠70°"),
        ("产状", "３６∠７０"),
        ("产状", "N54°W/NE∠70°"),
        ("Attitude", "306/70NE"),
        ("Attitude", "S54E/70 N"),
        ("Strike,Dip direction,Dip", "N54W,36,70"),
    ],
)
def test_each_way_of_writing_a_plane(from_sheet, headers, cells):
    assert first_set(from_sheet(headers, cells, others=[cells])) == (70, 36)


@pytest.mark.parametrize(
    "cell", ["036/70", "70/36", "306/70", "N54W/70", "N54W/70NW", "36∠95", "70"]
)
def test_an_orientation_that_could_be_read_two_ways_is_asked_about(from_sheet, cell):
    assert "not clear which way" in refusal(from_sheet("Orientation", cell))


@pytest.mark.parametrize("headers", ["Strike,Dip", "走向,倾角(°)"])
def test_a_strike_is_never_taken_for_a_dip_direction(from_sheet, headers):
    assert "to which side" in refusal(from_sheet(headers, "36,70", others=()))


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Strike/Dip", "036/70"),
        ("走向/倾角", "36°∠70°"),
        ("Azimuth,Dip", "36,70"),
        ("Dip,Dip direction", "144,85"),
        ("Dip direction", "36"),
        ("Strike,Dip direction,Dip", "36,36,70"),
        ("Orientation,Dip", "70/036,36"),
    ],
)
def test_what_is_not_a_dip_and_its_direction_is_refused(from_sheet, headers, cells):
    assert refusal(from_sheet(headers, cells, others=[cells]))


def test_a_set_is_not_lost_to_a_mistyped_name(from_sheet, tmp_path):
    data = from_sheet("Orientation", "70/036")
    with (tmp_path / "sets.csv").open("a", encoding="utf-8") as sheet:
        sheet.write("maped,75/200\n")
    assert "line 5: This is the only joint set" in refusal(data)


def test_a_sheet_gives_the_wedges_that_the_project_file_gives(from_sheet):
    data = from_sheet(
        "Set,Orientation,Friction angle,Cohesion (kPa)",
        "A,70/036,25,",
        ("B,85/144,,5", "C,55/262,,"),
    )
    planes = [(70, 36, {"friction_angle": 25}), (85, 144, {"cohesion": 0.005}), (55, 262)]
    sheet, written = (rockcheck.check(one, jobs=1) for one in (data, project_of(planes, **HELD)))
    assert sheet.sections[0].results == written.sections[0].results
    assert "A-B-C" in sheet.render("html").decode()
