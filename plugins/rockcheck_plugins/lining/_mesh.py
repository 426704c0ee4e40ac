"""Nodes on the lining's axis. Points are complex, x + iy, with a row for each lining."""

import math
from collections.abc import Iterator

import attrs
import numpy as np
from numpy.typing import NDArray

from rockcheck import Column, Flags
from rockcheck_plugins.lining._frame import Axis
from rockcheck_plugins.shapes import Outline

Points = NDArray[np.complex128]
Rows = NDArray[np.intp]

MOST_ELEMENTS = 2500
_LONGEST_ELEMENT = 0.25
_LEAST_ELEMENTS = 48
_MOST_TURN = math.radians(6)
_ELEMENTS_PER_DECAY_LENGTH = 4
# N and V jump at a corner, so a node this share of an element away checks each side of it.
_CORNER = math.radians(10)
_BESIDE_CORNER = 1 / 32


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
    pieces = _pieces(outline)
    longest = min(_LONGEST_ELEMENT, pieces.length.sum() / _LEAST_ELEMENTS)
    halvings = np.ceil(np.log2(np.maximum(longest * _ELEMENTS_PER_DECAY_LENGTH / decay, 1)))
    fits = _fits(pieces, offset) & _fits(pieces, offset - thickness / 2)
    for level in np.unique(halvings[fits]):
        spacing = longest / 2**level
        counts = np.maximum(pieces.length / spacing, np.abs(pieces.turn) / _MOST_TURN)
        counts = np.maximum(np.ceil(counts - 1e-9), 1)
        if counts.sum() <= MOST_ELEMENTS:
            rows = np.flatnonzero(fits & (halvings == level))
            points, normals = _nodes(pieces, counts.astype(int), offset[rows, None])
            clear = (points.real[:, 1:-1] > 0).all(axis=1)
            points, normals = points[clear], normals[clear]
            axis = Axis(points.real, points.imag, normals.real, normals.imag, outline.closed)
            yield axis, rows[clear]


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


def _fits(pieces: _Pieces, offset: Column) -> Flags:
    """Whether every piece keeps some length in the parallel line."""
    gain = np.tan(pieces.kink / 2)
    bent = pieces.length + offset[:, None] * pieces.turn
    mitred = bent + offset[:, None] * (gain[:-1] + gain[1:])
    return np.asarray(((bent > 0) & (mitred > 0)).all(axis=1))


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
