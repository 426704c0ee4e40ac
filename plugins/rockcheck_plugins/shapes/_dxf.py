"""The lines of one layer of a DXF drawing, in metres and joined end to end."""

import contextlib
import io
import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from rockcheck import Message
from rockcheck_plugins.shapes._drawn import TOLERANCE, place
from rockcheck_plugins.shapes._outline import Piece, arc_through

METRES = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}
_INSUNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_LINE_TYPES = "LINE ARC CIRCLE LWPOLYLINE POLYLINE ELLIPSE SPLINE"
_CURVE_ARCS = 72


def dxf_pieces(content: bytes, layer: str | None, unit: str | None) -> list[Piece]:
    """In no order. `unit` beats the drawing's own, which is often left at a template's."""
    drawing = _open(content)
    unit = unit or _INSUNITS.get(drawing.header.get("$INSUNITS", 0))
    if unit is None:
        raise ValueError(
            Message(
                "shape.dxf-no-unit",
                'The drawing does not say what its units are. Add unit = "mm", "cm", "m", "in" '
                'or "ft".',
            )
        )
    entities = list(drawing.modelspace().query(_LINE_TYPES))
    layers = sorted({entity.dxf.layer for entity in entities})
    chosen = [name for name in layers if layer is None or name.casefold() == layer.casefold()]
    if not layers:
        raise ValueError(
            Message(
                "shape.dxf-no-lines",
                "The drawing has no lines or arcs in model space. Explode any block that holds "
                "the outline.",
            )
        )
    if len(chosen) != 1:
        raise ValueError(
            Message(
                "shape.dxf-layer",
                'Name the layer that holds the outline alone, as layer = "{first}". These have '
                "lines: {layers}.",
                first=layers[0],
                layers=", ".join(layers[:15]),
            )
        )
    scale = METRES[unit]
    return [
        Piece(one.start * scale, one.end * scale, one.turn)
        for entity in entities
        if entity.dxf.layer == chosen[0]
        for one in _pieces(entity)
    ]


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


def _open(content: bytes) -> Any:
    try:
        from ezdxf import recover
    except ImportError:
        raise ValueError(
            Message(
                "shape.dxf-needs-extra",
                'Reading DXF needs the dxf extra. Install rockcheck with "[dxf]", or run: '
                "pip install ezdxf",
            )
        ) from None
    # A damaged file can fail anywhere in the parser, which takes a DWG for an empty drawing.
    with contextlib.suppress(Exception):
        if b"SECTION" in content:
            return recover.read(io.BytesIO(content))[0]
    raise ValueError(
        Message(
            "shape.dxf-unreadable",
            "This is not a drawing that can be read. Save it as a text (ASCII) DXF, not as "
            "DWG or binary DXF.",
        )
    )


def _pieces(entity: Any) -> Iterator[Piece]:
    """Arcs are read by three points, which holds for mirrored ones too."""
    kind = entity.dxftype()
    if kind == "LINE":
        yield Piece(_point(entity.dxf.start), _point(entity.dxf.end))
        return
    if kind in ("LWPOLYLINE", "POLYLINE"):
        for part in entity.virtual_entities():
            yield from _pieces(part)
        return
    if kind == "ARC":
        vertices = entity.vertices(entity.angles(3))
    elif kind == "CIRCLE":
        vertices = entity.vertices(range(0, 361, 45))
    elif kind == "ELLIPSE":
        first, sweep = entity.dxf.start_param, entity.construction_tool().param_span or math.tau
        steps = 2 * _CURVE_ARCS
        vertices = entity.vertices(first + sweep * n / steps for n in range(steps + 1))
    else:
        vertices = entity.construction_tool().approximate(2 * _CURVE_ARCS)
    points = [_point(vertex) for vertex in vertices]
    for (start, end), middle in zip(pairwise(points[::2]), points[1::2], strict=False):
        if middle != end:
            yield arc_through(start, middle, end)


def _point(vertex: Any) -> complex:
    return complex(vertex.x, vertex.y)
