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
