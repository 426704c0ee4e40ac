import pytest

import rockcheck
from tests.support import project, write_toml


def cautions(*sections, about):
    audit = rockcheck.check(project(*sections))
    return [[text for text in one.cautions if about in text] for one in audit.sections]


@pytest.mark.parametrize(
    ("key", "value", "remedy"),
    [
        ("modulus", 2, '"2 GPa"'),
        ("cohesion", 300, '"300 kPa"'),
        ("shotcrete_thickness", 150, '"150 mm"'),
        ("unit_weight", 0.025, '"0.025 MN/m3"'),
        ("friction_angle", 0.52, '"0.52 rad"'),
        ("modulus", 1e7, "Check it and its unit"),
    ],
)
def test_an_unusual_value_names_the_likely_unit(key, value, remedy):
    [[caution], other] = cautions({key: value}, {}, about="usual range")
    assert key in caution and remedy in caution and not other


def test_zero_is_no_slip():
    assert cautions({"bolt_length": 0}, about="usual range") == [[]]


@pytest.mark.parametrize(
    ("stretches", "expected"),
    [
        ([(0, 20), (20, 40.0004), (40, 60)], ["", "", ""]),
        ([(0, 20), (25, 40)], ["", "a gap of 5 m between section A1"]),
        ([(0, 20), (18, 40)], ["", "an overlap of 2 m between section A1"]),
        ([(40, 60), (0, 20), (20, 40)], ["", "", ""]),
        ([(0, 100), (10, 20), (100, 120)], ["", "an overlap of 10 m", ""]),
        ([(0, 20), (10, None), (20, 40)], ["", "", ""]),
    ],
)
def test_gaps_and_overlaps_are_found_in_any_order(stretches, expected):
    sections = [{"chainage": a} | ({"chainage_end": b} if b else {}) for a, b in stretches]
    for found, text in zip(cautions(*sections, about="chainage_end"), expected, strict=True):
        assert [text in one for one in found] == [True] * bool(text)


def test_a_section_that_ends_in_another_tube_gets_a_caution():
    ends = [("ZK7+310", "YK7+400"), ("ZK7+310", "ZK7+400"), ("ZK7+310", 7400), (7310, "YK7+400")]
    sections = ({"chainage": start, "chainage_end": end} for start, end in ends)
    assert list(map(len, cautions(*sections, about="one tube"))) == [1, 0, 0, 0]


def test_so_does_a_row_of_a_table(tmp_path):
    rows = "id,chainage,chainage_end\nB1,ZK7+310,YK7+400\nB2,ZK7+400,ZK7+500\n"
    (tmp_path / "t.csv").write_text(rows, "utf-8")
    path = write_toml(tmp_path / "p.toml", project(section_table=[{"path": "t.csv"}]))
    said = [
        one.id for one in rockcheck.check(path).sections if "one tube" in " ".join(one.cautions)
    ]
    assert said == ["B1"]
