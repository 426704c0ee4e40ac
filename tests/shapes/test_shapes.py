import math
import pickle

import attrs
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rockcheck
from rockcheck import Derivation, Quantity, Table
from rockcheck_plugins.shapes import outline_of, outlines
from rockcheck_plugins.shapes._table import ArcTable, ShapeTable, build_outline
from tests.extending.kit import plugin
from tests.report.samples import figures_at
from tests.support import project, refusal, write_toml

TWO_LANE = [
    {"radius": 5.5, "angle": 90},
    {"radius": 8.0, "angle": 13},
    {"radius": 1.2, "angle": 60},
]
HORSESHOE = [{"radius": 3, "angle": 90}, {"length": 2.5}]
HOUSE = [[0, 5], [3, 3], [3, 0], [0, -1]]


def data(table, **inputs):
    return project({"shape": "s", **inputs}, defaults={"radius": None}, shape={"s": table})


def section(table, **inputs):
    return rockcheck.check(data(table, **inputs)).sections[0]


def outline(table):
    return section(table).inputs["shape"].content


def size(found):
    return found.inputs["span"], found.inputs["height"]


def two_lane_by_centres():
    """The wall's and the corner's centres lie on the radii at which the arcs meet."""
    sin, cos = (lambda a: math.sin(math.radians(a))), (lambda a: math.cos(math.radians(a)))
    x, y = -2.5 + 6.8 * sin(103) + 1.2 * sin(163), 6.8 * cos(103) + 1.2 * cos(163)
    invert_radius = x / sin(163)
    return 11, 5.5 - (y - invert_radius * cos(163) - invert_radius)


def test_tangent_arcs_close_on_the_axis():
    assert size(section({"arcs": TWO_LANE})) == pytest.approx(two_lane_by_centres())


def test_the_excavation_lies_outside_an_inner_face():
    layers = {"lining_thickness": 0.5, "reserved_deformation": "10 cm", "shotcrete_thickness": 0.25}
    found = section({"arcs": TWO_LANE, "line": "inner"}, **layers)
    assert size(found) == pytest.approx(np.add(two_lane_by_centres(), 1.7))
    assert found.inputs["radius"] == pytest.approx(6.35)
    assert found.inputs["shape"].content.axis_offset(0.5, 0.1, 0.25) == pytest.approx(0.25)
    drawn_as_dug = section({"arcs": TWO_LANE}, **layers)
    assert size(drawn_as_dug) == pytest.approx(two_lane_by_centres())
    assert drawn_as_dug.inputs["shape"].content.axis_offset(0.5, 0.1, 0.25) == pytest.approx(-0.6)


def test_an_open_lining_ends_at_its_foot_and_the_excavation_has_a_floor():
    shape = outline({"arcs": HORSESHOE, "invert": False})
    assert shape.nodes(0.5, floor=False).at(0.2)[-1] == pytest.approx([3.2, -2.75])
    assert shape.nodes(0.5).at(0.2)[-1] == pytest.approx([0, -2.75])
    assert shape.size(0.2) == pytest.approx((6.4, 5.7))


def test_a_line_that_would_fold_has_no_points():
    nodes = outline({"arcs": TWO_LANE}).nodes(0.25)
    assert np.isnan(nodes.at([-1.1, -1.3])).any(axis=(1, 2)).tolist() == [False, True]


@given(st.floats(2, 9), st.floats(60, 110), st.floats(0.2, 1), st.floats(5, 50), st.floats(0, 1))
def test_an_offset_adds_its_own_circle_to_the_perimeter(r1, a1, ratio, a2, offset):
    arcs = [{"radius": r1, "angle": a1}, {"radius": ratio * r1, "angle": a2}]
    nodes = outline({"arcs": arcs}).nodes(0.05)
    inner, outer = (np.hypot(*np.diff(nodes.at(d), axis=0).T).sum() for d in (0, offset))
    assert outer - inner == pytest.approx(math.pi * offset, rel=1e-3, abs=1e-9)


WHOLE_HOUSE = [[3, 0], [0, -1], [-3, 0], [-3, 3], [0, 5], [3, 3], [3, 0]]


@pytest.mark.parametrize(
    "points",
    [
        HOUSE[::-1],
        [[-x, y] for x, y in HOUSE],
        [[f"{100 * x} cm", y] for x, y in HOUSE],
        WHOLE_HOUSE,
        [[x + 500, y + 80] for x, y in WHOLE_HOUSE[::-1]],
    ],
)
def test_points_may_be_a_half_or_the_whole_either_way_round(points):
    expected = np.array(HOUSE) - [0, 2]
    assert outline({"points": points}).nodes(99).points == pytest.approx(expected)


@pytest.mark.parametrize(
    ("table", "complaint"),
    [
        ({}, "exactly one of"),
        ({"arcs": [{"radius": 5}]}, "piece 1 of arcs"),
        ({"arcs": [{"radius": -5, "angle": 90}]}, "shape.s.arcs.1.radius"),
        ({"arcs": [{"radius": 5, "angel": 90}]}, 'Did you mean "angle"'),
        ({"arcs": [{"radius": 5, "angle": 180}, {"radius": 5, "angle": 20}]}, "turn through 200°"),
        ({"arcs": [{"radius": 550, "angle": 90}]}, "Check its units"),
        ({"arcs": [{"radius": 2, "angle": 150}, {"length": 5}]}, "crosses itself"),
        ({"arcs": [{"radius": 5, "angle": 180}], "invert": False}, "foot of the wall"),
        ({"arcs": []}, "Check its units"),
        ({"arcs": [{"radius": 5.5, "angle": 1.57}, {"radius": 1, "angle": 1}]}, "in degrees"),
        ({"arcs": [{"radius": 5, "angle": 90}, {"length": 1e-20}]}, "Piece 2 of arcs has no"),
        ({"points": [[0, 0], [1.7e308, 1.7e308], [0, -1]]}, "Check its units"),
        ({"points": [[2, 4], [4, 3], [4, 0]], "invert": False}, "its roof may be missing"),
        ({"points": [[0, 5], [1e-9, 0], [0, -5]]}, "crosses itself at (0, 5) m"),
        ({"points": HOUSE[:3]}, "does not close between (0, 5) m and (3, 0) m"),
        ({"points": WHOLE_HOUSE[:-1]}, "does not close"),
        ({"points": [[0, 5], [3, 0], [3, 3], [0, -1]]}, "crosses itself at (2, 1.667) m"),
        ({"points": [[3, 0], [0, -1], [-3, 0], [-3, 3.2], [0, 5], [3, 3], [3, 0]]}, "symmetrical"),
        ({"points": [[0, 5], [3, 3], [3, 0], [0, 0]]}, "The floor is flat"),
        ({"points": HOUSE, "invert": False}, "needs a flat floor"),
        ({"points": [[0, 5, 1], [3, 3]]}, "point 1"),
        ({"points": [[0, n / 100] for n in range(600)]}, "limit 500"),
        ({"points": HOUSE, "unit": "mm"}, "go with dxf"),
        ({"dxf": "none.dxf"}, "There is no file"),
    ],
)
def test_an_unsound_outline_is_refused_with_its_place(table, complaint):
    text = refusal(data(table))
    assert complaint in text
    assert "shape.s" in text
    assert len(text.splitlines()) <= 2


@given(st.lists(st.tuples(st.integers(-4, 4), st.integers(-4, 4)), max_size=7), st.booleans())
def test_any_points_give_a_sound_outline_or_a_plain_refusal(points, invert):
    try:
        shape = outline({"points": points, "invert": invert})
    except rockcheck.InputError as error:
        assert all(one.message.code.startswith("shape.") for one in error.problems)
    else:
        x, y = shape.nodes(1).at(0).T
        assert (x[0], x[-1]) == (0, 0)
        assert np.trapezoid(x, -y) > 0


def assert_sound_or_refused(table, drawing=b""):
    try:
        shape = build_outline(table, lambda _: drawing)
    except ValueError as error:
        assert error.args[0].code.startswith("shape.")
    else:
        x, y = shape.nodes(1).at(0).T
        assert (x[0], x[-1]) == (0, 0)
        assert np.trapezoid(x, -y) > 0
        assert (2 * x.max(), np.ptp(y)) == pytest.approx(shape.size(), rel=0.01)


LENGTHS = st.floats(0.3, 9) | st.floats(0, 1e6, exclude_min=True)
ANGLES = st.sampled_from([30, 45, 60, 90]) | st.floats(0, 180, exclude_min=True)
PIECES = st.builds(ArcTable, radius=LENGTHS, angle=ANGLES) | st.builds(ArcTable, length=LENGTHS)


@given(st.lists(PIECES, max_size=5), st.booleans())
def test_any_arcs_give_a_sound_outline_or_a_plain_refusal(arcs, invert):
    assert_sound_or_refused(ShapeTable(arcs=arcs, invert=invert))


COORDINATES = (
    st.integers(-4, 4) | st.floats(-0.02, 0.02) | st.floats(allow_nan=False, allow_infinity=False)
)


@given(st.lists(st.tuples(COORDINATES, COORDINATES), max_size=6), st.booleans())
def test_points_of_any_size_give_a_sound_outline_or_a_plain_refusal(points, invert):
    assert_sound_or_refused(ShapeTable(points=[(0, 5), *points, (0, -5)], invert=invert))


def test_an_unknown_shape_is_refused_with_those_there_are():
    assert "circle, ellipse, d-shape, s" in refusal(data({"arcs": TWO_LANE}, shape="t"))


def test_ready_shapes_take_the_size_of_the_section():
    found = rockcheck.check(project({"shape": "Circle"})).sections[0]
    assert size(found) == (4, 4)
    x, y = outline_of("ellipse", 10, 4).nodes(0.1).points.T
    assert (x / 5) ** 2 + (y / 2) ** 2 == pytest.approx(1, abs=1e-4)
    horseshoe = outline({"arcs": HORSESHOE, "invert": False})
    assert outline_of("d-shape", 6, 5.5).nodes(1).points == pytest.approx(horseshoe.nodes(1).points)
    names = np.array(["circle", "d-shape", "", "circle", "circle", "d-shape"], object)
    groups = outlines(names, np.array([4, 6, 4, 4, 4, 6.0]), np.array([4, 2, 4, 4, 5, np.nan]))
    assert [rows.tolist() for _, rows in groups] == [[0, 3]]


def test_a_shape_reaches_models_from_a_table_and_survives_pickling(tmp_path):
    (tmp_path / "t.csv").write_text("id,shape\nB1,S\nB2,\n")
    source = data({"arcs": TWO_LANE}) | {"section_table": [{"path": "t.csv"}]}
    source["defaults"]["shape"] = "s"
    sections = rockcheck.check(write_toml(tmp_path / "p.toml", source)).sections
    assert [one.inputs["span"] for one in sections] == [11, 11, 11]
    name = sections[1].inputs["shape"]
    assert pickle.loads(pickle.dumps(name)).content == name.content


def test_the_sheet_draws_the_shape_with_bolts_at_their_length_and_spacing():
    audit = rockcheck.check(data({"arcs": [{"radius": 4, "angle": 180}]}, bolt_spacing=1.0))
    figures, faults = figures_at(audit._overview, 0)
    assert (figures[0][1].title, faults) == ("Cross-section: s", [])
    bolts = figures[0][1].series[-1]
    heads, tips, _ = (bolts.x + 1j * bolts.y).reshape(-1, 3).T
    assert abs(heads) == pytest.approx(4, rel=1e-3)
    assert abs(tips - heads) == pytest.approx(3.5)
    assert abs(np.diff(heads)) == pytest.approx(1, rel=0.01)
    assert heads.size == 19


def test_a_plugin_declares_a_table_of_its_own():
    @attrs.frozen
    class Use:
        ratios: list[float]

    def esr(use):
        return min(use.content.ratios)

    firm = plugin(
        inputs={"use": Quantity("", "Use", kind="text", table=Table(keys=Use))},
        derivations=[Derivation(target="esr", compute=esr, source="Ours", scalar=True)],
    )
    source = project({"use": "road"}, use={"road": {"ratios": [1.3, 1.0]}})
    assert rockcheck.check(source, plugins=[firm]).sections[0].inputs["esr"] == 1.0
    source["use"]["road"]["ratios"][1] = "one"
    assert "use.road.ratios.2" in refusal(source, plugins=[firm])


@pytest.mark.parametrize("given", [{"span": 9}, {"height": 6}, {"radius": 4}])
def test_a_size_below_that_of_the_shape_does_not_pass(given):
    found = section({"arcs": TWO_LANE}, **given)
    assert found.verdict != "pass"
    assert "shape.smaller-than-drawn" in [text.code for text in found.problems]


@pytest.mark.parametrize(
    "given",
    [{"shape": "ellipse"}, {"shape": "circle", "height": 3}, {"shape": "d-shape", "height": 1}],
)
def test_a_ready_shape_needs_a_size_that_it_can_have(given):
    found = rockcheck.check(project(given)).sections[0]
    assert "shape.impossible-size" in [text.code for text in found.problems]


def test_the_report_states_a_shape_as_it_was_written():
    tables = rockcheck.check(data({"arcs": TWO_LANE})).record["tables"]
    assert list(tables["shape"]["s"]["arcs"]) == TWO_LANE
