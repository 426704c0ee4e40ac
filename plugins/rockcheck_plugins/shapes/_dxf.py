"""The lines of one layer of a DXF drawing, in metres and joined end to end."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from rockcheck import Message
from rockcheck_plugins._geometry.outline import TOLERANCE, Piece, arc_through
from rockcheck_plugins.shapes._choosing import around, take_run, without_doubles
from rockcheck_plugins.shapes._drawn import place
from rockcheck_plugins.shapes._entities import outline_entities, unreadable_entity

METRES = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}
_INSUNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_CURVE_ARCS, _FEWEST_CURVE_ARCS = 72, 4
_ARCS_OF_ALL_CURVES = 360
_MOST_DRAWN, _FARTHEST = 2000, 1e9
_SPLINE_FRAME = 16  # the flag of a vertex that only shapes a spline-fitted polyline
# Spans in m. They are a factor of ten apart, so that no drawing lies between them in two units.
_LEAST_USUAL, _GREATEST_USUAL = 3, 30


def dxf_pieces(
    content: bytes, layer: str | None, unit: str | None, inside: complex | None = None
) -> list[Piece]:
    """In no order. `unit` beats the drawing's own, which is often left at a template's."""
    drawing, entities = outline_entities(content, layer)
    unit = unit or _INSUNITS.get(drawing.header.get("$INSUNITS", 0))
    if unit is None:
        raise ValueError(
            Message(
                "shape.dxf-no-unit",
                'The drawing does not say what its units are. Add unit = "mm", "cm", "m", "in" '
                'or "ft".',
            )
        )
    scale = METRES[unit]
    drawn = _drawn_pieces(entities, TOLERANCE / scale)
    pieces = [Piece(one.start * scale, one.end * scale, one.turn) for one in drawn]
    if len(pieces) > _MOST_DRAWN:
        raise ValueError(
            Message(
                "shape.dxf-too-many-lines",
                "The layer has {count:,} lines (limit {limit:,}). Give the outline its own layer.",
                count=len(pieces),
                limit=_MOST_DRAWN,
            )
        )
    if not all(abs(x) < _FARTHEST for one in pieces for x in _coordinates(one)):
        return pieces  # It is refused for its size.
    pieces = without_doubles([one for one in pieces if one.start != one.end])
    return pieces if inside is None else around(inside * scale, pieces)


def _coordinates(piece: Piece) -> tuple[float, ...]:
    return piece.start.real, piece.start.imag, piece.end.real, piece.end.imag, piece.turn


def refuse_doubtful_unit(span: float) -> None:
    """For a drawing read in its own unit. One made in cm on a template in mm is a tenth as wide."""
    if not _LEAST_USUAL <= span <= _GREATEST_USUAL:
        raise ValueError(
            Message(
                "shape.dxf-doubtful-unit",
                "In the drawing's own unit, which is often a template's, the outline is {span:.4g} "
                'm wide. Say which unit it was drawn in: add unit = "mm", "cm", "m", "in" or "ft".',
                span=span,
            )
        )


def _drawn_pieces(entities: list[Any], tolerance: float) -> Iterator[Piece]:
    """In the drawing's unit. Arcs are read by three points, which holds for mirrored ones too."""
    curves = sum(one.dxftype() in ("SPLINE", "ELLIPSE") for one in entities)
    arcs = min(max(_ARCS_OF_ALL_CURVES // max(curves, 1), _FEWEST_CURVE_ARCS), _CURVE_ARCS)
    for entity in entities:
        for run in _vertices(entity, arcs):
            if any(abs(vertex.z - run[0].z) > tolerance for vertex in run):
                raise ValueError(
                    Message(
                        "shape.dxf-not-flat",
                        "The outline does not lie in one plane of x and y, so it would be read "
                        "foreshortened. Draw it in plan, at one z.",
                    )
                )
            points = [complex(vertex.x, vertex.y) for vertex in run]
            if len(points) == 2:
                yield Piece(points[0], points[1])
            for start, middle, end in zip(points[::2], points[1::2], points[2::2], strict=False):
                if start != middle != end:
                    yield arc_through(start, middle, end)


def chained(pieces: list[Piece]) -> list[Piece]:
    """Each piece from the end of the one before, whichever way it was drawn."""
    left = list(pieces)
    chain = take_run(left)
    if left:
        raise ValueError(
            Message(
                "shape.dxf-loose-line",
                "The outline ends at {end}, and the line from {loose} is not joined to it. Close "
                "the gap. If the layer holds other things too, choose the outline by a point "
                "within it: inside = [x, y].",
                end=place(chain[-1].end),
                loose=place(left[0].start),
            )
        )
    return chain


def _vertices(entity: Any, arcs: int) -> list[list[Any]]:
    """For each line its two ends, and for each curve an odd number of points along it."""
    try:
        if entity.dxftype() == "POLYLINE":
            drawn = [one for one in entity.vertices if not one.dxf.flags & _SPLINE_FRAME]
            entity.vertices[:] = drawn or entity.vertices
        is_polyline = entity.dxftype() in ("LWPOLYLINE", "POLYLINE")
        parts = entity.virtual_entities() if is_polyline else [entity]
        return [_along(part, arcs) for part in parts]
    except Exception:  # ezdxf has no one error for an entity that is damaged, or is a mesh.
        raise ValueError(unreadable_entity(entity.dxftype())) from None


def _along(entity: Any, arcs: int) -> list[Any]:
    kind = entity.dxftype()
    if kind == "LINE":
        return [entity.dxf.start, entity.dxf.end]
    if kind == "ARC":
        first, last = entity.dxf.start_angle, entity.dxf.end_angle
        sweep = (last - first) % 360 or (0 if first == last else 360)
        steps = 2 if sweep < 270 else 4  # The ends of a whole turn make no chord.
        return list(entity.vertices(first + sweep * n / steps for n in range(steps + 1)))
    if kind == "CIRCLE":
        return list(entity.vertices(range(0, 361, 45)))
    steps = 2 * arcs
    if kind == "ELLIPSE":
        first, sweep = entity.dxf.start_param, entity.construction_tool().param_span or math.tau
        return list(entity.vertices(first + sweep * n / steps for n in range(steps + 1)))
    if entity.closed and len(entity.fit_points) and not len(entity.control_points):
        return _through(list(entity.fit_points), steps)
    return list(entity.construction_tool().approximate(steps))


def _through(fit_points: list[Any], steps: int) -> list[Any]:
    """Along a closed spline that has only its fit points, which ezdxf would leave open."""
    from ezdxf.math import Vec3
    from scipy.interpolate import CubicSpline

    points = np.array([*fit_points, fit_points[0]], float)
    points = points[np.append(True, np.diff(points, axis=0).any(axis=1))]
    along = np.append(0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1)))
    curve = CubicSpline(along, points, bc_type="periodic")
    return [Vec3(one) for one in curve(np.linspace(0, along[-1], steps + 1))]
