"""A [shape.NAME] table: tangent arcs, points, or a drawing."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Annotated, Literal

import attrs

from rockcheck import Message, Quantity
from rockcheck_plugins._geometry.outline import TOLERANCE, Outline, Piece, arc_from
from rockcheck_plugins.shapes._drawn import (
    place,
    refuse_crossing,
    refuse_crossing_the_axis,
    right_half,
)
from rockcheck_plugins.shapes._dxf import chained, dxf_pieces, refuse_doubtful_unit

MOST_PIECES = 500
_LEAST_SIZE, _GREATEST_SIZE = 0.5, 100  # m
_LEVEL = math.radians(0.01)
_LEAST_TURN = math.radians(45)
_NO_LENGTH = 1e-6  # m

Length = Annotated[float, Quantity("m", "Length", above=0, at_most=1e6)]
Angle = Annotated[float, Quantity("deg", "Angle that the arc turns through", above=0, at_most=180)]
Coordinate = Annotated[float, Quantity("m", "Coordinate")]


@attrs.frozen(kw_only=True)
class ArcTable:
    radius: Length | None = None
    angle: Angle | None = None
    length: Length | None = None


@attrs.frozen(kw_only=True)
class ShapeTable:
    line: Literal["inner", "excavation"] = "excavation"
    arcs: list[ArcTable] | None = None
    points: list[list[Coordinate]] | None = None
    dxf: str | None = None
    layer: str | None = None
    unit: Literal["mm", "cm", "m", "in", "ft"] | None = None
    invert: bool | None = None
    inside: list[float] | None = None


def build_outline(table: ShapeTable, read: Callable[[str], bytes]) -> Outline:
    """ValueError, with the place, if it does not close, crosses itself or is not symmetrical."""
    if sum(form is not None for form in (table.arcs, table.points, table.dxf)) != 1:
        raise ValueError(Message("shape.one-form", "Give exactly one of arcs, points and dxf."))
    if table.dxf is None and (table.layer or table.unit):
        raise ValueError(
            Message(
                "shape.dxf-keys",
                'layer and unit go with dxf. Remove them; a length can carry its unit: "550 cm".',
            )
        )
    if table.inside is not None and (table.dxf is None or len(table.inside) != 2):
        raise ValueError(
            Message("shape.inside", "inside goes with dxf, and is a point of the drawing: [x, y].")
        )
    if table.arcs is not None:
        half = _from_arcs(table.arcs, table.invert is not False)
    elif table.points is not None:
        half = right_half(_within_limits(_from_points(table.points)), table.invert)
    else:
        inside = complex(*table.inside) if table.inside else None
        drawn = dxf_pieces(read(str(table.dxf)), table.layer, table.unit, inside)
        half = right_half(chained(_within_limits(drawn)), table.invert)
    refuse_crossing_the_axis(half)
    if table.invert is False:
        _refuse_false_foot(half)
    outline = Outline.centred(half, table.line, closed=table.invert is not False)
    for size in outline.size():
        _refuse_odd_size(float(size))
    if table.dxf is not None and table.unit is None:
        refuse_doubtful_unit(float(outline.size()[0]))
    return outline


def _from_arcs(arcs: Sequence[ArcTable], invert: bool) -> list[Piece]:
    pieces: list[Piece] = []
    start, heading = 0j, 1 + 0j
    for number, arc in enumerate(arcs, start=1):
        if arc.radius and arc.angle and not arc.length:
            turn = math.radians(arc.angle)
            piece = arc_from(start, heading, arc.radius * turn, turn)
        elif arc.length and not (arc.radius or arc.angle):
            piece = arc_from(start, heading, arc.length, 0)
        else:
            raise ValueError(
                Message(
                    "shape.arc-keys",
                    "Give piece {number} of arcs a radius and an angle, or a length alone.",
                    number=number,
                )
            )
        if abs(piece.end - start) <= _NO_LENGTH:
            raise ValueError(
                Message(
                    "shape.arc-no-length",
                    "Piece {number} of arcs has no length to speak of. Check its numbers, or "
                    "remove it.",
                    number=number,
                )
            )
        pieces.append(piece)
        start, heading = piece.end, piece.heading(1)
    _within_limits(pieces)
    remaining = math.pi - sum(one.turn for one in pieces)
    if remaining < -_LEVEL:
        raise ValueError(
            Message(
                "shape.over-half-a-turn",
                "The arcs turn through {angle:g}°, and a half outline has at most 180°. Give the "
                "right half only, with half the angle of the crown's arc.",
                angle=math.degrees(math.pi - remaining),
            )
        )
    refuse_crossing(pieces)
    if not invert:
        return pieces
    if math.pi - remaining < _LEAST_TURN - _LEVEL:
        raise ValueError(
            Message(
                "shape.little-turn",
                "The arcs turn through only {angle:.4g}°, which leaves the wall to the closing "
                'arc. Give the wall too. A bare angle is in degrees: else write "1.57 rad".',
                angle=math.degrees(math.pi - remaining),
            )
        )
    if abs(start.real) <= 2 * TOLERANCE:
        return [*pieces[:-1], Piece(pieces[-1].start, 1j * start.imag, pieces[-1].turn)]
    # The closing arc has its centre on the axis, so its chord dips by half of its turn.
    return [
        *pieces,
        Piece(start, 1j * (start.imag - start.real * math.tan(remaining / 2)), remaining),
    ]


def _from_points(points: Sequence[Sequence[float]]) -> list[Piece]:
    for number, point in enumerate(points, start=1):
        if len(point) != 2:
            raise ValueError(
                Message("shape.point", "Write point {number} as [x, y].", number=number)
            )
    return [Piece(complex(*start), complex(*end)) for start, end in pairwise(points)]


def _within_limits(pieces: Sequence[Piece]) -> list[Piece]:
    """Without those that have no length, as where a point was given twice."""
    if len(pieces) > MOST_PIECES:
        raise ValueError(
            Message(
                "shape.too-many-pieces",
                "The outline has {count:,} pieces (limit {limit}). Use fewer points, or arcs.",
                count=len(pieces),
                limit=MOST_PIECES,
            )
        )
    kept = [one for one in pieces if not _distance(one.start, one.end) <= _NO_LENGTH]
    reach = [_distance(kept[0].start, point) for one in kept for point in (one.start, one.end)]
    if all(length <= _GREATEST_SIZE for length in reach):  # Only then is an arc safe to follow.
        reach += [_distance(kept[0].start, one.point(0.5)) for one in kept]
    sound = all(map(math.isfinite, reach))
    _refuse_odd_size(max(reach, default=0) if sound else math.inf, least=0.1)
    return kept


def _distance(first: complex, second: complex) -> float:
    """Infinite where `abs` would overflow."""
    return math.hypot(first.real - second.real, first.imag - second.imag)


def _refuse_odd_size(size: float, least: float = _LEAST_SIZE) -> None:
    if not least <= size <= _GREATEST_SIZE:
        raise ValueError(
            Message(
                "shape.size",
                "The outline measures {size:.4g} m, and a tunnel lies between {least:g} and "
                "{greatest:g} m. Check its units: bare numbers are in m, and a DXF takes a unit.",
                size=size,
                least=_LEAST_SIZE,
                greatest=_GREATEST_SIZE,
            )
        )


def _refuse_false_foot(half: Sequence[Piece]) -> None:
    foot = half[-1].end
    lowest = min(one.point(share / 4).imag for one in half for share in range(4))
    if foot.real < 2 * TOLERANCE or foot.imag > lowest + TOLERANCE:
        raise ValueError(
            Message(
                "shape.no-foot",
                "With invert = false, the outline must end at the foot of the wall, off the axis "
                "and at its lowest, but it ends at {place}. Leave the floor out.",
                place=place(foot),
            )
        )
