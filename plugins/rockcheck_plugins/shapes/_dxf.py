"""The lines of one layer of a DXF drawing, in metres and joined end to end."""

import math
from collections.abc import Iterator
from typing import Any

from rockcheck import Message
from rockcheck_plugins._geometry.outline import TOLERANCE, Piece, arc_through
from rockcheck_plugins.shapes._drawn import place
from rockcheck_plugins.shapes._entities import outline_entities, unreadable_entity

METRES = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}
_INSUNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_CURVE_ARCS = 72
# Spans in m. They are a factor of ten apart, so that no drawing lies between them in two units.
_LEAST_USUAL, _GREATEST_USUAL = 3, 30


def dxf_pieces(content: bytes, layer: str | None, unit: str | None) -> list[Piece]:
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
    return [
        Piece(one.start * scale, one.end * scale, one.turn)
        for one in _drawn_pieces(entities, TOLERANCE / scale)
    ]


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
    for entity in entities:
        for run in _vertices(entity):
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
    chain = [left.pop(0)]
    for _ in ("forwards", "backwards"):
        while found := _leaving(chain[-1].end, left):
            chain.append(found)
        chain = [one.backwards() for one in reversed(chain)]
    if left:
        raise ValueError(
            Message(
                "shape.dxf-loose-line",
                "The outline ends at {end}, and the line from {loose} is not joined to it. Close "
                "the gap, and keep other lines off this layer.",
                end=place(chain[-1].end),
                loose=place(left[0].start),
            )
        )
    return chain


def _leaving(point: complex, left: list[Piece]) -> Piece | None:
    for index, piece in enumerate(left):
        if min(abs(piece.start - point), abs(piece.end - point)) <= TOLERANCE:
            del left[index]
            onward = (
                piece if abs(piece.start - point) <= abs(piece.end - point) else piece.backwards()
            )
            return Piece(point, onward.end, onward.turn)
    return None


def _vertices(entity: Any) -> list[list[Any]]:
    """For each line its two ends, and for each curve an odd number of points along it."""
    try:
        is_polyline = entity.dxftype() in ("LWPOLYLINE", "POLYLINE")
        parts = entity.virtual_entities() if is_polyline else [entity]
        return [_along(part) for part in parts]
    except Exception:  # ezdxf has no one error for an entity that is damaged, or is a mesh.
        raise ValueError(unreadable_entity(entity.dxftype())) from None


def _along(entity: Any) -> list[Any]:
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
    steps = 2 * _CURVE_ARCS
    if kind == "ELLIPSE":
        first, sweep = entity.dxf.start_param, entity.construction_tool().param_span or math.tau
        return list(entity.vertices(first + sweep * n / steps for n in range(steps + 1)))
    return list(entity.construction_tool().approximate(steps))
