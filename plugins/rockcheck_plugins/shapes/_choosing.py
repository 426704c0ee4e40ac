"""Which lines of a layer are the outline, where some are doubled or belong to other things."""

import cmath
import math
from collections.abc import Sequence

from rockcheck import Message
from rockcheck_plugins._geometry.outline import TOLERANCE, Piece
from rockcheck_plugins.shapes._drawn import place

_SAME = TOLERANCE / 10
_FINE_TURN = math.radians(5)


def without_doubles(pieces: Sequence[Piece]) -> list[Piece]:
    """A line that was drawn twice, in either direction, counts once."""
    kept: list[Piece] = []
    for piece in pieces:
        if not any(_is_same(one, piece) or _is_same(one, piece.backwards()) for one in kept):
            kept.append(piece)
    return kept


def _is_same(first: Piece, second: Piece) -> bool:
    ends_meet = abs(first.start - second.start) <= _SAME and abs(first.end - second.end) <= _SAME
    return ends_meet and abs(first.point(0.5) - second.point(0.5)) <= _SAME


def around(point: complex, pieces: Sequence[Piece]) -> list[Piece]:
    """The one run of joined lines that surrounds the point. An open run is closed by its chord."""
    left, found = list(pieces), []
    while left:
        run = take_run(left)
        if _surrounds(run, point):
            found.append(run)
    if not found:
        raise ValueError(
            Message(
                "shape.dxf-nothing-around",
                "No outline surrounds {place}. Give as inside a point within the tunnel, in the "
                "drawing's own coordinates.",
                place=place(point),
            )
        )
    if found[1:]:
        raise ValueError(
            Message(
                "shape.dxf-several-around",
                "{count} outlines surround {place}, such as the two faces of a lining, or a frame. "
                "Move all but one to another layer.",
                count=len(found),
                place=place(point),
            )
        )
    return found[0]


def take_run(left: list[Piece]) -> list[Piece]:
    """Takes the first piece and all that join it, each from the end of the one before."""
    run = [left.pop(0)]
    for _ in ("forwards", "backwards"):
        while found := _leaving(run[-1].end, left):
            run.append(found)
        run = [one.backwards() for one in reversed(run)]
    return run


def _leaving(point: complex, left: list[Piece]) -> Piece | None:
    for index, piece in enumerate(left):
        if min(abs(piece.start - point), abs(piece.end - point)) <= TOLERANCE:
            del left[index]
            onward = (
                piece if abs(piece.start - point) <= abs(piece.end - point) else piece.backwards()
            )
            return Piece(point, onward.end, onward.turn)
    return None


def _surrounds(run: Sequence[Piece], point: complex) -> bool:
    ends = [part.end for one in run for part in one.divided(math.inf, _FINE_TURN)]
    rays = [end - point for end in (run[0].start, *ends)]
    turns = (cmath.phase(ray * rays[n - 1].conjugate()) for n, ray in enumerate(rays))
    return abs(sum(turns)) > math.pi
