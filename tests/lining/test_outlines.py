"""Outlines as drawings give them: many points, sharp corners, tight fillets and slivers."""

import numpy as np
import pytest

import rockcheck
from rockcheck import Named
from rockcheck_plugins._geometry.outline import Outline, Piece
from rockcheck_plugins.lining._mesh import axes
from tests.lining.support import TWO_LANE, all_said, project_of, shape_of, solved

ROOF = Piece(5j, 5 + 0j, np.pi / 2)
SQUARE_FEET = Outline((ROOF, Piece(5 + 0j, 5 - 3j), Piece(5 - 3j, -3j)))
FILLETED = Outline(
    (ROOF, Piece(5 + 0j, 5 - 2.7j), Piece(5 - 2.7j, 4.7 - 3j, np.pi / 2), Piece(4.7 - 3j, -3j))
)
HORSESHOE = Outline((ROOF, Piece(5 + 0j, 4.5 - 3j, 0.33), Piece(4.5 - 3j, -4j, 0.437)))
POINTED = Outline((Piece(5j, 5 + 0j, 0.8), Piece(5 + 0j, -4j)))
LAYERS = {"shotcrete_thickness": 0.2, "reserved_deformation": 0.1}


def points_on(outline, spacing):
    """To the millimetre."""
    parts = [part for piece in outline.pieces for part in piece.divided(spacing, np.pi)]
    ends = [parts[0].start, *(part.end for part in parts)]
    return [[round(end.real, 3), round(end.imag, 3)] for end in ends]


def peaks(shape, **changes):
    found = solved(TWO_LANE, shape=shape, **LAYERS, **changes)
    shear = np.nanmax(np.abs(found.node_shear), axis=-1)
    return np.array([found.max_moment, found.min_moment, found.max_thrust, shear])


@pytest.mark.parametrize("spacing", [0.2, 0.05])
@pytest.mark.parametrize("outline", [SQUARE_FEET, HORSESHOE, POINTED, TWO_LANE["shape"].content])
def test_points_give_the_forces_of_the_arcs_that_they_lie_on(outline, spacing):
    table = {"points": points_on(outline, spacing), "line": outline.line, "invert": True}
    found, exact = peaks(shape_of(table)), peaks(Named("exact", outline))
    np.testing.assert_allclose(found[:3], exact[:3], rtol=0.01)
    assert 0.97 < found[3] / exact[3] < 1.05


def test_a_fillet_that_is_tighter_than_the_lining_is_deep_becomes_a_corner():
    np.testing.assert_allclose(peaks(Named("a", FILLETED)), peaks(Named("b", SQUARE_FEET)))


def test_linings_that_lose_different_pieces_are_the_same_together_as_alone():
    shape = shape_of({"points": points_on(HORSESHOE, 0.2), "invert": True})
    thicknesses = [0.9, 0.3, 0.6]
    alone = [peaks(shape, lining_thickness=one) for one in thicknesses]
    np.testing.assert_array_equal(peaks(shape, lining_thickness=thicknesses).T, alone)


@pytest.mark.parametrize("line", ["inner", "excavation"])
def test_a_sliver_changes_nothing(line):
    def with_corner(*corner):
        return shape_of({"points": [[0, 3], [4, 2], *corner, [0, -3]], "line": line})

    found = peaks(with_corner([4, -2], [3.99999, -2.00001]))
    np.testing.assert_allclose(found, peaks(with_corner([4, -2])), rtol=1e-4)


def test_an_axis_keeps_its_distance_from_a_jagged_outline_or_is_not_laid():
    laid = 0
    for seed in range(40):
        random = np.random.default_rng(seed)
        turns = np.linspace(0, np.pi, random.integers(4, 9))
        corners = random.uniform(1, 5) * random.uniform(0.6, 1, turns.size) * np.exp(-1j * turns)
        corners = (1j * corners).round(9)
        starts, ends = corners[:-1], corners[1:]
        parts = [part for one in map(Piece, starts, ends) for part in one.divided(0.2)]
        outline = Outline(tuple(parts), "inner" if seed % 2 else "excavation")
        thickness = np.array([random.uniform(0.2, 0.8)])
        offset = outline.axis_offset(thickness, 0, 0.2)
        for axis, rows in axes(outline, offset, thickness, decay=np.array([2.0])):
            for nodes in axis.x + 1j * axis.y:
                along = np.clip(((nodes[:, None] - starts) / (ends - starts)).real, 0, 1)
                nearest = np.abs(nodes[:, None] - starts - along * (ends - starts)).min()
                assert nearest == pytest.approx(abs(offset[0]), abs=0.02)
            laid += rows.size
    assert laid > 30


@pytest.mark.parametrize(
    "points",
    [
        [[0, 1], [1, 1], [1, -1], [0, -1]],
        [[0, 1], [1, 0], [0, -1]],
        [[0, 1], [1, 1], [0, -1]],
    ],
)
def test_a_lining_that_fills_the_opening_is_not_laid(points):
    with pytest.raises(ValueError, match="cannot be laid out"):
        peaks(shape_of({"points": points, "invert": True}), lining_thickness=0.9)


def test_a_dense_polyline_in_a_dxf_is_checked(tmp_path):
    ezdxf = pytest.importorskip("ezdxf")
    half = points_on(HORSESHOE, 0.15)
    drawing = ezdxf.new()
    drawing.modelspace().add_lwpolyline(half + [[-x, y] for x, y in half[-2:0:-1]], close=True)
    drawing.saveas(tmp_path / "drawn.dxf")
    project = project_of({"shape": "drawn"} | LAYERS)
    project["shape"] = {"drawn": {"dxf": str(tmp_path / "drawn.dxf"), "unit": "m"}}
    [section] = rockcheck.check(project).sections
    assert "lining" in section.results, all_said(section)
    loads = {
        name: section.results["rock_load"][name] * 0.6 for name in ("vertical_load", "lateral_load")
    }
    least = peaks(Named("exact", HORSESHOE), **loads)[1]
    assert section.results["lining"]["min_moment"] == pytest.approx(least, rel=0.01)
