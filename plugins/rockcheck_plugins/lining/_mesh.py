"""Nodes on the lining's axis. Points are complex, x + iy, with a row for each lining."""

import math
from collections.abc import Iterator

import attrs
import numpy as np
from numpy.typing import NDArray

from rockcheck import Column, Flags
from rockcheck_plugins.lining._axis import Axis
from rockcheck_plugins.lining._corners import without_piece, without_slivers
from rockcheck_plugins.shapes import Outline

Points = NDArray[np.complex128]
Rows = NDArray[np.intp]

MOST_ELEMENTS = 2500
_LONGEST_ELEMENT = 0.25
_LEAST_ELEMENTS = 48
_MOST_TURN = math.radians(6)
_ELEMENTS_PER_DECAY_LENGTH = 4
# N and V jump at a corner, so a node this share of an element away checks each side of it.
_CORNER = math.radians(1)
_BESIDE_CORNER = 1 / 32
# The two sides of a piece that turns this far do not meet in a corner.
_HAIRPIN = math.radians(170)
_MOST_MISS = 0.02  # m


@attrs.frozen
class _Pieces:
    """The arcs and lines of an outline. A `kink` is the clockwise turn where two of them meet."""

    ends: Points
    heading: Points
    length: Column
    turn: Column
    kink: Column
    bisector: Points


def decay_length(thickness: Column, modulus: Column, rrc: Column) -> Column:
    """(4EI/K)^¼, in m: the length over which bending dies away in a beam on springs."""
    return np.asarray((modulus * thickness**3 / (3 * rrc)) ** 0.25)


def axes(
    outline: Outline, offset: Column, thickness: Column, decay: Column
) -> Iterator[tuple[Axis, Rows]]:
    """The axes `offset` m outside an outline, in groups that share a mesh, with their rows.

    A lining that does not fit its outline, or would need too many elements, is left out.
    """
    outline = without_slivers(outline)
    drawn = _pieces(outline)
    for pieces, fitting in _fitted(outline, drawn, offset, thickness):
        longest = min(_LONGEST_ELEMENT, pieces.length.sum() / _LEAST_ELEMENTS)
        halvings = np.ceil(np.log2(np.maximum(longest * _ELEMENTS_PER_DECAY_LENGTH / decay, 1)))
        for level in np.unique(halvings[fitting]):
            spacing = longest / 2**level
            counts = np.maximum(pieces.length / spacing, np.abs(pieces.turn) / _MOST_TURN)
            counts = np.maximum(np.ceil(counts - 1e-9), 1)
            if counts.sum() <= MOST_ELEMENTS:
                rows = np.flatnonzero(fitting & (halvings == level))
                points, normals = _nodes(pieces, counts.astype(int), offset[rows, None])
                clear = _clear(points, drawn, np.abs(offset[rows]), thickness[rows])
                points, normals = points[clear], normals[clear]
                axis = Axis(points.real, points.imag, normals.real, normals.imag, outline.closed)
                yield axis, rows[clear]


def _fitted(
    outline: Outline, pieces: _Pieces, offset: Column, thickness: Column
) -> Iterator[tuple[_Pieces, Flags]]:
    """The outline with the linings that fit it, then with fewer and fewer pieces for the rest."""
    # The face that lies furthest from the drawn line is the first to fold.
    side = 1 if outline.line == "inner" else -1
    depth = side * offset + thickness / 2
    waiting = np.isfinite(depth)
    while True:
        rates = _shrinking(pieces, side)
        fitting = waiting & (depth * rates.max() < 1)
        if fitting.any():
            yield pieces, fitting
        waiting, first = waiting & ~fitting, int(rates.argmax())
        if not waiting.any() or abs(_kink_without(pieces, first)) >= _HAIRPIN:
            return
        simpler = without_piece(outline, first)
        if simpler is None:
            return
        outline, pieces = simpler, _pieces(simpler)


def _clear(points: Points, drawn: _Pieces, distance: Column, thickness: Column) -> Flags:
    """Whether each axis leaves an opening, and keeps its distance from all that juts out."""
    clear = (points.real[:, 1:-1] > 0).all(axis=1) & (points.real.max(axis=1) > thickness / 2)
    if min(drawn.kink.min(), drawn.turn.min()) < -_CORNER:
        for end in drawn.ends:
            clear &= np.abs(points - end).min(axis=1) > distance - _MOST_MISS
    return np.asarray(clear)


def _kink_without(pieces: _Pieces, number: int) -> float:
    """The kink that takes a piece's place. On the centre line, its mirror image goes too."""
    kinks = pieces.kink[number : number + 2]
    whole = pieces.turn[number] + kinks.sum()
    if number == 0:
        return float(2 * whole - kinks[0])
    return float(2 * whole - kinks[1] if number == len(pieces.turn) - 1 else whole)


def _pieces(outline: Outline) -> _Pieces:
    leaving = np.array([piece.heading(0) for piece in outline.pieces])
    arriving = np.array([piece.heading(1) for piece in outline.pieces])
    # On the centre line a piece meets its own mirror image.
    before = np.append(leaving[0].conjugate(), arriving)
    after = np.append(leaving, arriving[-1].conjugate() if outline.closed else arriving[-1])
    kink = np.angle(before / after).round(9)
    return _Pieces(
        ends=np.array([outline.pieces[0].start, *(piece.end for piece in outline.pieces)]),
        heading=leaving,
        length=np.array([piece.length for piece in outline.pieces]),
        turn=np.array([piece.turn for piece in outline.pieces]),
        kink=kink,
        bisector=1j * (before + after) / np.abs(before + after),
    )


def _shrinking(pieces: _Pieces, side: int) -> Column:
    """The share of its length that each piece loses for 1 m of offset: outward if `side` is 1."""
    gain = np.tan(pieces.kink / 2)
    bent, mitred = pieces.turn, pieces.turn + gain[:-1] + gain[1:]
    return np.asarray(np.maximum(-side * bent, -side * mitred) / pieces.length)


def _nodes(pieces: _Pieces, counts: Rows, offset: Column) -> tuple[Points, Points]:
    """The nodes of each parallel line, and their outward normals."""
    sharp = (np.abs(pieces.kink) > _CORNER).tolist()
    shares = list(map(_shares, counts.tolist(), sharp, sharp[1:]))
    sizes = np.array([len(one) for one in shares])
    share, piece = np.concatenate(shares), np.repeat(np.arange(len(shares)), sizes)
    last = np.cumsum(sizes) - 1
    first = last - sizes + 1
    length, turn, heading = pieces.length[piece], pieces.turn[piece], pieces.heading[piece]

    along, kinked = share, pieces.kink.any()
    if kinked:  # Parallel lines meet further on, or sooner, than the pieces do.
        gain = np.tan(pieces.kink / 2)
        reach = share * gain[piece + 1] - (1 - share) * gain[piece]
        along = share + offset * reach / (length + offset * turn)
    half_turn = np.exp(-0.5j * turn * along)
    normals = 1j * heading * half_turn**2
    chords = length * along * np.sinc(turn * along / (2 * np.pi)) * heading * half_turn
    points = pieces.ends[piece] + chords + offset * normals
    if kinked:  # Curved pieces miss their corners by a little, which is spread along them.
        corners = pieces.ends + offset * pieces.bisector / np.cos(pieces.kink / 2)
        missed_first = corners[:, :-1] - points[:, first]
        missed_last = corners[:, 1:] - points[:, last]
        points += (1 - share) * missed_first[:, piece] + share * missed_last[:, piece]
    normals[..., first], normals[..., -1] = pieces.bisector[:-1], pieces.bisector[-1]
    distinct = np.delete(np.arange(len(share)), last[:-1])
    return points[:, distinct], np.broadcast_to(normals, points.shape)[:, distinct]


def _shares(count: int, corner_at_start: bool, corner_at_end: bool) -> Column:
    """Where the nodes lie along one piece, from 0 to 1."""
    inner = [*[_BESIDE_CORNER] * corner_at_start, *range(1, count)]
    inner += [count - _BESIDE_CORNER] * corner_at_end
    return np.asarray(np.array([0, *inner, count]) / count)
