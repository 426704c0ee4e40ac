"""An outline without the pieces that a parallel line has no room for.

Inside a corner, or a curve that is tighter than the lining is deep, a parallel line folds over
itself. The real face runs on to where its two sides meet. Points are complex, x + iy, in m.
"""

import math
from collections.abc import Sequence

import attrs

from rockcheck_plugins._geometry.outline import TOLERANCE, Outline, Piece

_LEAST_SINE = math.sin(math.radians(0.01))
_MET = 1e-9
_MOST_STEPS = 20


def without_slivers(outline: Outline) -> Outline:
    """Each piece too short to be meant is joined to its neighbour. As a beam it would be rigid."""
    kept = [outline.pieces[0]]
    for piece in outline.pieces[1:]:
        last = kept[-1]
        if min(abs(last.end - last.start), abs(piece.end - piece.start)) < TOLERANCE:
            kept[-1] = Piece(last.start, piece.end, max(last, piece, key=lambda p: p.length).turn)
        else:
            kept.append(piece)
    return attrs.evolve(outline, pieces=tuple(kept))


def without_piece(outline: Outline, number: int) -> Outline | None:
    """The neighbours of that piece run on until they meet. None if they never do."""
    above, below = outline.pieces[:number], outline.pieces[number + 1 :]
    if not (below or (above and outline.closed)):
        return None
    # The first and the last piece have the centre line for a neighbour.
    crown, invert = outline.pieces[0].start, outline.pieces[-1].end
    before = above[-1] if above else Piece(crown - 100j, crown)
    after = below[0] if below else Piece(invert, invert + 100j)
    shares = _meeting(before, after)
    if shares is None:
        return None
    corner = before.point(shares[0]) if below else after.point(shares[1])
    pieces: Sequence[Piece] = ()
    if above:
        pieces = *above[:-1], Piece(before.start, corner, before.turn * shares[0])
    if below:
        pieces = *pieces, Piece(corner, after.end, after.turn * (1 - shares[1])), *below[1:]
    return without_slivers(attrs.evolve(outline, pieces=tuple(pieces)))


def _meeting(before: Piece, after: Piece) -> tuple[float, float] | None:
    """The share of each one's length at which they cross, by Newton's method along the tangents."""
    first, second = 1.0, 0.0
    for _ in range(_MOST_STEPS):
        gap = after.point(second) - before.point(first)
        if abs(gap) < _MET:
            sound = first > 0 and second < 1
            turns = before.turn * first, after.turn * (1 - second)
            return (first, second) if sound and max(map(abs, turns)) <= math.pi else None
        arriving, leaving = before.heading(first), after.heading(second)
        sine = (leaving / arriving).imag
        if abs(sine) < _LEAST_SINE:
            return None
        first -= (gap / leaving).imag / sine / before.length
        second -= (gap / arriving).imag / sine / after.length
    return None
