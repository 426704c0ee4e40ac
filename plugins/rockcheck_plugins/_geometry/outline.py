"""A symmetrical outline, held as its right half, and the lines that run parallel to it."""

import math
from collections.abc import Iterable
from functools import cached_property
from typing import Literal, Self

import attrs
import numpy as np
from numpy.typing import ArrayLike

from rockcheck import Column

# Points this close are one point: drawings give a tunnel to the centimetre.
TOLERANCE = 0.005
_MOST_TURN = math.radians(6)
_QUARTER = math.pi / 2
_ROUNDING = 1e-9
_CHORD_SAG = 0.01  # m


@attrs.frozen
class Piece:
    """An arc that turns clockwise by `turn` (rad), or a straight line. A point is x + iy, in m."""

    start: complex
    end: complex
    turn: float = 0.0

    @property
    def length(self) -> float:
        return abs(self.end - self.start) / _chord_ratio(self.turn)

    def heading(self, share: float) -> complex:
        """The direction of travel at this share of the length."""
        chord = (self.end - self.start) / abs(self.end - self.start)
        return chord * _clockwise(self.turn * (share - 0.5))

    def point(self, share: float) -> complex:
        if share == 1:
            return self.end
        chord = self.length * share * _chord_ratio(self.turn * share)
        return self.start + chord * self.heading(share / 2)

    def part(self, first: float, last: float) -> "Piece":
        return Piece(self.point(first), self.point(last), self.turn * (last - first))

    def backwards(self) -> "Piece":
        return Piece(self.end, self.start, -self.turn)

    def mirrored(self) -> "Piece":
        return Piece(-self.start.conjugate(), -self.end.conjugate(), -self.turn)

    def moved(self, by: complex) -> "Piece":
        return Piece(self.start + by, self.end + by, self.turn)

    def divided(self, spacing: float, most_turn: float = _MOST_TURN) -> list["Piece"]:
        count = math.ceil(max(self.length / spacing, abs(self.turn) / most_turn, 1) - _ROUNDING)
        return [self.part(n / count, (n + 1) / count) for n in range(count)]

    def in_quadrants(self) -> list["Piece"]:
        """Cut where it runs level or plumb, so that its extreme points are ends."""
        if not self.turn:
            return [self]
        first = math.atan2(self.heading(0).imag, self.heading(0).real)
        shares = sorted((first - n * _QUARTER) / self.turn for n in range(-6, 7))
        cuts = [0, *(share for share in shares if 1e-6 < share < 1 - 1e-6), 1]
        return [self.part(cuts[n], cuts[n + 1]) for n in range(len(cuts) - 1)]


@attrs.frozen(eq=False)
class Nodes:
    """`points` (x, y) from the crown down, and how each moves for an offset of 1 m `outward`."""

    points: Column
    outward: Column

    def at(self, offset: ArrayLike) -> Column:
        """The points of a parallel line for each offset; NaN where it would fold over itself."""
        moved: Column = self.points + np.asarray(offset, float)[..., None, None] * self.outward
        forward = (np.diff(moved, axis=-2) * np.diff(self.points, axis=0)).sum(axis=-1) > 0
        sound = forward.all(axis=-1) & (moved[..., 0] > -_ROUNDING).all(axis=-1)
        return np.where(sound[..., None, None], moved, np.nan)

    def trimmed(self, offset: float) -> Column:
        """The points of one parallel line, less those that overshoot a corner."""
        moved = self.points + offset * self.outward
        starts, steps = self.points[:-1], np.diff(self.points, axis=0)
        apart = moved[:, None] - starts
        along = np.clip((apart * steps).sum(axis=-1) / (steps**2).sum(axis=-1), 0, 1)
        distance = np.linalg.norm(apart - along[..., None] * steps, axis=-1).min(axis=1)
        # A chord lies a little inside its arc.
        kept = distance >= abs(offset) - _CHORD_SAG
        return np.asarray(moved[kept])


@attrs.frozen(cache_hash=True)
class Outline:
    """The right half of a tunnel, clockwise from the crown, about the centre of the opening.

    `line` says which face was drawn. A `closed` outline ends on the axis. An open one ends at the
    foot of the lining, from which a flat floor runs to the axis.
    """

    pieces: tuple[Piece, ...]
    line: Literal["inner", "excavation"] = "excavation"
    closed: bool = True

    @classmethod
    def centred(
        cls, pieces: Iterable[Piece], line: Literal["inner", "excavation"], closed: bool
    ) -> Self:
        drawn = tuple(pieces)
        levels = [p.imag for one in drawn for q in one.in_quadrants() for p in (q.start, q.end)]
        middle = (max(levels) + min(levels)) / 2
        return cls(tuple(one.moved(-1j * middle) for one in drawn), line, closed)

    def nodes(self, spacing: float, *, floor: bool = True) -> Nodes:
        """Points on the line, its corners among them, at most `spacing` m and 6° apart.

        Without `floor`, an open outline ends at its foot.
        """
        nodes = self._nodes([part for one in self.pieces for part in one.divided(spacing)])
        if self.closed or not floor:
            return nodes
        # The floor stays level with the foot, and is as wide as the feet are apart.
        foot, outward = nodes.points[-1], nodes.outward[-1]
        shares = np.linspace(1, 0, math.ceil(max(foot[0] / spacing, 1) - _ROUNDING) + 1)[1:]
        scale = np.column_stack([shares, np.ones_like(shares)])
        return Nodes(
            np.vstack([nodes.points, foot * scale]), np.vstack([nodes.outward, outward * scale])
        )

    def excavation_offset(
        self, lining: ArrayLike, reserved: ArrayLike, shotcrete: ArrayLike
    ) -> Column:
        """How far outside this line the excavation lies, for these thicknesses (NaN: none)."""
        total = _or_zero(lining) + _or_zero(reserved) + _or_zero(shotcrete)
        return total if self.line == "inner" else np.zeros_like(total)

    def axis_offset(self, lining: ArrayLike, reserved: ArrayLike, shotcrete: ArrayLike) -> Column:
        """The same for the lining's axis, which lies inside an excavation: a negative offset."""
        outside_axis = _or_zero(lining) / 2 + _or_zero(reserved) + _or_zero(shotcrete)
        return self.excavation_offset(lining, reserved, shotcrete) - outside_axis

    def size(self, offset: ArrayLike = 0) -> tuple[Column, Column]:
        """The span and height of a parallel line."""
        offsets, position = np.unique(np.asarray(offset, float), return_inverse=True)
        corners = self._extremes
        sizes = np.empty((2, offsets.size))
        for start in range(0, offsets.size, 1000):
            chosen = slice(start, start + 1000)
            moved = corners.points + offsets[chosen, None, None] * corners.outward
            sizes[:, chosen] = 2 * moved[..., 0].max(axis=1), np.ptp(moved[..., 1], axis=1)
        span, height = np.round(sizes, 9)
        return span[position], height[position]

    @cached_property
    def _extremes(self) -> Nodes:
        return self._nodes([part for one in self.pieces for part in one.in_quadrants()])

    def _nodes(self, pieces: list[Piece]) -> Nodes:
        leaving = np.array([1j * one.heading(0) for one in pieces])
        arriving = np.array([1j * one.heading(1) for one in pieces])
        # On the axis a piece meets its own mirror image.
        before = np.append(-leaving[0].conjugate(), arriving)
        after = np.append(leaving, -arriving[-1].conjugate() if self.closed else arriving[-1])
        # At a corner, the point where the two parallel lines meet.
        mitre = (before + after) / (1 + (before * after.conjugate()).real)
        points = np.array([pieces[0].start, *(one.end for one in pieces)])
        return Nodes(_as_pairs(points), _as_pairs(mitre))


def _clockwise(angle: float) -> complex:
    return complex(math.cos(angle), -math.sin(angle))


def _chord_ratio(turn: float) -> float:
    """The chord of an arc over its length."""
    return math.sin(turn / 2) / (turn / 2) if turn else 1.0


def arc_from(start: complex, heading: complex, length: float, turn: float) -> Piece:
    """The piece that leaves `start` in the direction `heading`."""
    return Piece(start, start + length * _chord_ratio(turn) * heading * _clockwise(turn / 2), turn)


def arc_through(start: complex, middle: complex, end: complex) -> Piece:
    bend = (middle - start) / (end - middle)
    return Piece(start, end, 2 * math.atan2(bend.imag, bend.real))


def _as_pairs(points: ArrayLike) -> Column:
    return np.column_stack([np.real(np.asarray(points)), np.imag(np.asarray(points))])


def _or_zero(thickness: ArrayLike) -> Column:
    return np.asarray(np.nan_to_num(np.asarray(thickness, float)))
