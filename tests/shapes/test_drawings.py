"""Outlines from DXF drawings."""

import io
import math

import ezdxf
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rockcheck
from rockcheck_plugins.shapes._table import ShapeTable
from tests.shapes.test_shapes import HORSESHOE, assert_sound_or_refused, data, outline, size
from tests.support import refusal, write_toml


def dxf_text(draw, units=4):
    document = ezdxf.new(units=units)
    draw(document.modelspace())
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue()


def drawing(tmp_path, draw, units=4, **table):
    (tmp_path / "t.dxf").write_text(dxf_text(draw, units), "utf-8")
    return write_toml(tmp_path / "p.toml", data({"dxf": "t.dxf", **table}))


def horseshoe_in_pieces(space):
    space.add_line((13000, 0), (13000, 2500))
    space.add_arc((10000, 2500), 3000, 0, 90)
    space.add_line((7000, 0), (7000, 2500))
    space.add_arc((-10000, 2500), 3000, 0, 90, dxfattribs={"extrusion": (0, 0, -1)})
    space.add_text("T-104")


def horseshoe_as_polyline(space):
    space.add_lwpolyline(
        [(-3e3, 0, 0), (3e3, 0, 0), (3e3, 2500, 1), (-3e3, 2500, 0)], "xyb", close=True
    )


@pytest.mark.parametrize("draw", [horseshoe_in_pieces, horseshoe_as_polyline])
def test_a_drawing_gives_the_outline_that_its_arcs_would(tmp_path, draw):
    audit = rockcheck.check(drawing(tmp_path, draw, invert=False))
    expected = outline({"arcs": HORSESHOE, "invert": False}).nodes(0.5).points
    assert audit.sections[0].inputs["shape"].content.nodes(0.5).points == pytest.approx(expected)
    assert audit.record["provenance"]["files"][-1]["path"] == "t.dxf"


@pytest.mark.parametrize(
    ("draw", "expected"),
    [
        (lambda space: space.add_circle((5, 5), 4000), (8, 8)),
        (lambda space: space.add_arc((5, 5), 4000, 0, 360), (8, 8)),
        (lambda space: space.add_ellipse((0, 0), (5000, 0), 0.6), (10, 6)),
    ],
)
def test_a_closed_curve_is_an_outline(tmp_path, draw, expected):
    assert size(rockcheck.check(drawing(tmp_path, draw)).sections[0]) == pytest.approx(expected)


def test_a_drawing_leaves_nothing_to_a_guess(tmp_path):
    def with_axis(layer):
        def draw(space):
            space.add_circle((0, 0), 4000)
            space.add_line((0, -5000), (0, 5000), dxfattribs={"layer": layer})

        return draw

    assert "Add unit =" in refusal(drawing(tmp_path, with_axis("axis"), units=0, layer="0"))
    assert "Check its units" in refusal(drawing(tmp_path, with_axis("axis"), units=6, layer="0"))
    assert "0, axis" in refusal(drawing(tmp_path, with_axis("axis")))
    assert "(0, -5) m is not joined" in refusal(drawing(tmp_path, with_axis("0")))
    path = drawing(tmp_path, with_axis("axis"), units=0, layer="0", unit="mm")
    assert size(rockcheck.check(path).sections[0]) == pytest.approx((8, 8))
    (tmp_path / "t.dxf").write_bytes(b"AC1032\0\0")
    assert "DXF" in refusal(path)


def test_a_drawing_in_cm_on_a_template_in_mm_is_not_read_as_a_tenth_as_wide(tmp_path):
    def in_cm(space):
        space.add_circle((0, 0), 550)

    assert "is 1.1 m wide. Say which unit" in refusal(drawing(tmp_path, in_cm))
    for unit, span in (("cm", 11), ("mm", 1.1)):
        [found] = rockcheck.check(drawing(tmp_path, in_cm, unit=unit)).sections
        assert size(found) == pytest.approx((span, span))


def duct_beside_a_block(space):
    space.doc.blocks.new("outline").add_circle((0, 0), 7000)
    space.add_blockref("outline", (0, 0))
    space.add_circle((0, 0), 2000)


@pytest.mark.parametrize(
    ("draw", "complaint"),
    [
        (duct_beside_a_block, "holds a block"),
        (lambda space: space.add_circle((0, 0), 5000, {"extrusion": (0, 0.6, 0.8)}), "one plane"),
        (lambda space: space.add_polymesh((3, 3)), "A POLYLINE on the outline's layer"),
        (lambda space: space.add_arc((0, 0), 5000, 30, 30), "measures 0 m"),
    ],
)
def test_what_would_be_misread_is_refused(tmp_path, draw, complaint):
    assert complaint in refusal(drawing(tmp_path, draw))


def test_a_half_that_starts_level_may_lie_anywhere(tmp_path):
    def half(space):
        space.add_arc((10000, 2500), 3000, 0, 90)
        space.add_line((13000, 0), (13000, 2500))

    [found] = rockcheck.check(drawing(tmp_path, half, invert=False)).sections
    assert size(found) == pytest.approx((6, 5.5))


def spline_ring(space):
    turns = [n * math.pi / 8 for n in range(9)]
    space.add_spline([(5000 * math.sin(turn), 5000 * math.cos(turn)) for turn in turns])


def entity_lines(draw):
    """Only the entities, which is all that the reader needs, and is quick to read."""
    text = dxf_text(draw)
    start = text.index("  0\nSECTION\n  2\nENTITIES")
    return f"{text[start : text.index('ENDSEC', start)]}ENDSEC\n  0\nEOF".splitlines()


DRAWINGS = [
    entity_lines(draw)
    for draw in (
        horseshoe_in_pieces,
        horseshoe_as_polyline,
        spline_ring,
        lambda space: space.add_ellipse((0, 0), (5000, 0), 0.6),
        lambda space: space.add_polyline2d([(-4e3, 0, 1), (4e3, 0, 1)], "xyb", close=True),
    )
]
ODD = ["0", "-1", "1", "360", "3000", "-7000", "1e-300", "1e308", "nan", "inf", "", "x", "ARC"]


@given(st.sampled_from(DRAWINGS), st.data(), st.sampled_from([None, True, False]))
def test_a_damaged_drawing_gives_a_sound_outline_or_a_plain_refusal(lines, chosen, invert):
    lines = list(lines)
    values = st.sampled_from(range(1, len(lines), 2))
    for line, text in chosen.draw(st.lists(st.tuples(values, st.sampled_from(ODD)), max_size=3)):
        lines[line] = text
    table = ShapeTable(dxf="t.dxf", unit="mm", invert=invert)
    assert_sound_or_refused(table, "\n".join(lines).encode())


def as_kind(text, kind):
    """The drawing with its POINT made an entity that ezdxf cannot write."""
    return text.replace("  0\nPOINT\n", f"  0\n{kind}\n")


def hatch_a_circle(space, radius, layer="0"):
    hatch = space.add_hatch(dxfattribs={"layer": layer})
    hatch.paths.add_edge_path().add_arc((0, 0), radius)


def span_of(path):
    return size(rockcheck.check(path).sections[0])[0]


SQUARE = [(-5e3, -5e3), (5e3, -5e3), (5e3, 5e3), (-5e3, 5e3)]


@pytest.mark.parametrize(
    ("kind", "draw"),
    [
        ("MLINE", lambda space: space.add_mline(SQUARE, close=True)),
        ("3DFACE", lambda space: space.add_3dface(SQUARE)),
        ("HELIX", lambda space: space.add_helix(5000, 1, 1)),
        ("SOLID", lambda space: space.add_solid(SQUARE)),
        ("HATCH", lambda space: hatch_a_circle(space, 5000)),
        ("HATCH", lambda space: hatch_a_circle(space, 5000, layer="fill")),
    ],
)
def test_a_duct_does_not_pass_for_a_tunnel_that_cannot_be_read(tmp_path, kind, draw):
    def with_a_duct(space):
        space.add_circle((0, 0), 2000)
        draw(space)

    assert f"A {kind} on" in refusal(drawing(tmp_path, with_a_duct))


@pytest.mark.parametrize("kind", ["REGION", "ACAD_PROXY_ENTITY", "TCH_WALL", "SPLINE"])
def test_an_entity_that_the_parser_drops_or_does_not_know_is_refused_by_name(tmp_path, kind):
    def draw(space):
        space.add_circle((0, 0), 2000, {"layer": "duct"})
        space.add_point((0, 0), {"layer": layer})

    for layer, complaint in (("duct", f"A {kind} on"), ("tunnel", "duct, tunnel")):
        path = drawing(tmp_path, draw)
        (tmp_path / "t.dxf").write_text(as_kind(dxf_text(draw), kind), "utf-8")
        assert complaint in refusal(path), layer


@pytest.mark.parametrize("hide", ["freeze", "off"])
def test_a_hidden_layer_is_read_only_by_name(tmp_path, hide):
    def draw(space):
        getattr(space.doc.layers.add("old"), hide)()
        space.add_circle((0, 0), 2000, {"layer": "old"})

    assert "layer old, which is frozen or turned off" in refusal(drawing(tmp_path, draw))
    assert span_of(drawing(tmp_path, draw, layer="old")) == pytest.approx(4)


def test_an_invisible_entity_is_not_the_outline(tmp_path):
    def invisible(space):
        space.add_circle((0, 0), 2000, {"invisible": 1})

    def beside_the_tunnel(space):
        invisible(space)
        space.add_circle((0, 0), 5000)

    assert "no visible lines" in refusal(drawing(tmp_path, invisible))
    assert span_of(drawing(tmp_path, beside_the_tunnel)) == pytest.approx(10)


def test_lines_of_the_layer_inside_a_nested_block_are_not_dropped(tmp_path):
    def draw(space):
        space.doc.blocks.new("outline").add_circle((0, 0), 7000, {"layer": "LINING"})
        space.doc.blocks.new("view").add_blockref("outline", (0, 0))
        space.add_blockref("view", (0, 0), {"layer": "views"})
        space.add_circle((0, 0), 2000, {"layer": "Lining"})

    assert "lines inside one" in refusal(drawing(tmp_path, draw, layer="Lining"))


def test_annotations_a_hatched_lining_and_other_layers_do_no_harm(tmp_path):
    def draw(space):
        space.add_circle((0, 0), 5000)
        hatch_a_circle(space, 5600)
        space.add_mtext("Section A")
        space.add_linear_dim((0, 7000), (-5000, 0), (5000, 0)).render()
        space.add_xline((0, 0), (0, 1))
        space.doc.paperspace().add_mline(SQUARE)

    def with_a_frame(space):
        draw(space)
        space.doc.blocks.new("frame").add_lwpolyline(SQUARE)
        space.add_blockref("frame", (0, 0), {"layer": "frame"})
        space.add_mline(SQUARE, dxfattribs={"layer": "frame"})

    assert span_of(drawing(tmp_path, draw)) == pytest.approx(10)
    assert span_of(drawing(tmp_path, with_a_frame, layer="0")) == pytest.approx(10)


def ring(count):
    return [
        (4000 * math.sin(n * math.tau / count), 4000 * math.cos(n * math.tau / count))
        for n in range(count)
    ]


def drawn_twice(space):
    space.add_circle((0, 0), 4000)
    space.add_arc((0, 0), 4000, 0, 90)


def on_a_layer_in_two_cases(space):
    space.add_arc((0, 0), 4000, 0, 180, dxfattribs={"layer": "Wall"})
    space.add_arc((0, 0), 4000, 180, 360, dxfattribs={"layer": "WALL"})


def closed_by_its_flag(space):
    space.add_spline(ring(16)).closed = True


def in_twelve_splines(space):
    for n in range(12):
        space.add_spline([*ring(96), (0, 4000)][8 * n : 8 * n + 9])


def fitted_polyline(space):
    line = space.add_polyline2d([], close=True, dxfattribs={"flags": 4})
    line.append_vertices([(1.2 * x, 1.2 * y) for x, y in ring(6)], dxfattribs={"flags": 16})
    line.append_vertices(ring(72), dxfattribs={"flags": 8})


@pytest.mark.parametrize(
    "draw",
    [drawn_twice, on_a_layer_in_two_cases, closed_by_its_flag, in_twelve_splines, fitted_polyline],
)
def test_a_ring_is_read_however_it_was_drawn(tmp_path, draw):
    assert span_of(drawing(tmp_path, draw)) == pytest.approx(8, abs=0.01)


def test_a_layer_name_is_read_in_the_code_page_that_the_drawing_names(tmp_path):
    document = ezdxf.new("R2000", units=4)
    document.modelspace().add_circle((0, 0), 4000, dxfattribs={"layer": "开挖线"})
    stream = io.StringIO()
    document.write(stream)
    path = drawing(tmp_path, drawn_twice, layer="开挖线")
    (tmp_path / "t.dxf").write_text(stream.getvalue().replace("ANSI_1252", "GB2312"), "gbk")
    assert span_of(path) == pytest.approx(8)


def test_a_point_inside_chooses_one_outline_and_never_one_of_several(tmp_path):
    def whole_sheet(space):
        space.add_circle((0, 0), 4000)
        space.add_circle((0, -3000), 300)
        space.add_circle((20000, 0), 2500)

    assert "inside = [x, y]" in str(refusal(drawing(tmp_path, whole_sheet)))
    assert span_of(drawing(tmp_path, whole_sheet, inside=[0, 1000])) == pytest.approx(8)
    assert span_of(drawing(tmp_path, whole_sheet, inside=[20000, 0])) == pytest.approx(5)
    assert "2 outlines" in str(refusal(drawing(tmp_path, whole_sheet, inside=[0, -3000])))
    assert "No outline" in str(refusal(drawing(tmp_path, whole_sheet, inside=[9000, 0])))
