"""From lines as they were drawn, a half or the whole, to the right half of a sound outline."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from rockcheck import Message
from rockcheck_plugins._geometry.outline import TOLERANCE, Piece

_SYMMETRY = 0.01
_SHARPEST = math.radians(170)
_FINE_TURN = math.radians(1)
_STEEPEST_CROWN = math.radians(8)

Points = NDArray[np.complex128]


def place(point: complex) -> str:
    return f"({round(point.real, 3) + 0:.10g}, {round(point.imag, 3) + 0:.10g}) m"


def right_half(pieces: Sequence[Piece], invert: bool | None) -> list[Piece]:
    """From the crown down, with the axis at x = 0. Without an `invert`, it ends at the foot."""
    refuse_crossing(pieces)
    points = _fine_points(pieces)
    first, last = pieces[0].start, pieces[-1].end
    top = max(first, last, key=lambda point: point.imag)
    # A half starts at the crown, and keeps to one side of it.
    is_half = (
        abs(first.imag - last.imag) > _SYMMETRY
        and points.imag.max() - top.imag < _SYMMETRY
        and min(points.real.max() - top.real, top.real - points.real.min()) < TOLERANCE
    )
    axis = top.real if is_half else float(points.real.min() + points.real.max()) / 2
    gap = abs(first.real - last.real) if is_half else abs(first - last)
    if gap > TOLERANCE and (invert is not False or not (is_half or _is_level(first, last))):
        raise ValueError(
            Message(
                "shape.not-closed",
                "The outline does not close between {first} and {last}. Join its ends, or end a "
                "half on the axis. For an open lining on a flat floor, write invert = false.",
                first=place(first),
                last=place(last),
            )
        )
    if not is_half:
        _refuse_asymmetry(points, axis)
    centred = [one.moved(-axis) for one in pieces]
    half = _from_crown(centred if is_half else _right_of_axis(centred))
    if is_half and gap > TOLERANCE and abs(axis) > TOLERANCE:
        _refuse_missing_crown(half, top)
    return half if gap > TOLERANCE else _with_floor_settled(half, invert)


def refuse_crossing(pieces: Sequence[Piece]) -> None:
    points = _fine_points(pieces, math.radians(5))
    starts, steps = points[:-1], np.diff(points)
    for index in range(2, starts.size):
        # Where each earlier segment meets this one's line, and where along this one.
        across = _cross(steps[: index - 1], steps[index])
        apart = starts[index] - starts[: index - 1]
        with np.errstate(all="ignore"):
            theirs = _cross(apart, steps[index]) / across
            own = _cross(apart, steps[: index - 1]) / across
            meeting = starts[index] + own * steps[index]
        meets = (abs(theirs - 0.5) <= 0.5 + 1e-9) & (abs(own - 0.5) <= 0.5 + 1e-9)
        meets &= abs(meeting - points[0]) > TOLERANCE
        # Between segments of one straight line, those shares are nothing but rounding.
        meets &= abs(across) > 1e-9 * abs(steps[: index - 1] * steps[index])
        if meets.any():
            raise ValueError(_crossing(complex(meeting[meets][0])))
    doubles_back = np.abs(np.angle(steps[1:] / steps[:-1])) > _SHARPEST
    if doubles_back.any():
        raise ValueError(_crossing(complex(starts[1:][doubles_back][0])))


def refuse_crossing_the_axis(half: Sequence[Piece]) -> None:
    """A half that reaches the axis early would cross its own mirror image."""
    inner = np.append(_fine_points(half)[1:-1], half[0].point(0.5))
    if (inner.real <= 0).any():
        raise ValueError(_crossing(complex(inner[inner.real <= 0][0])))
    # And one that meets the axis plumb would double back along it.
    for piece, share in ((half[0], 0), (half[-1], 1)):
        point = piece.point(share)
        if point.real == 0 and abs(piece.heading(share).real) < math.cos(_SHARPEST / 2):
            raise ValueError(_crossing(point))


def _crossing(point: complex) -> Message:
    return Message(
        "shape.crosses-itself",
        "The outline crosses itself at {place}. Check the order and sizes of its pieces there.",
        place=place(point),
    )


def _refuse_missing_crown(half: Sequence[Piece], top: complex) -> None:
    """An open half has only its top to show where the axis is, and without its roof is narrower."""
    if abs(np.angle(half[0].heading(0))) > _STEEPEST_CROWN:
        raise ValueError(
            Message(
                "shape.no-crown",
                "This half starts at {place}, neither level nor at x = 0, so its roof may be "
                "missing. Start it at the crown, on x = 0, or give the whole outline.",
                place=place(top),
            )
        )


def _refuse_asymmetry(points: Points, axis: float) -> None:
    starts, steps = points[:-1], np.diff(points)
    gaps = np.empty(points.size)
    for index, image in enumerate(2 * axis - points.conjugate()):
        along = np.clip(((image - starts) * steps.conjugate()).real / abs(steps) ** 2, 0, 1)
        gaps[index] = abs(starts + along * steps - image).min()
    if gaps.max() > _SYMMETRY:
        raise ValueError(
            Message(
                "shape.not-symmetrical",
                "The outline is not symmetrical: {place} lies {gap:.0f} mm off the mirror image "
                "of the other side (limit {limit:.0f} mm). Correct it, or give the right half.",
                place=place(complex(points[gaps.argmax()])),
                gap=1000 * gaps.max(),
                limit=1000 * _SYMMETRY,
            )
        )


def _right_of_axis(whole: Sequence[Piece]) -> list[Piece]:
    parts = [part for one in whole for part in _cut_at_axis(one)]
    on_right = [part.point(0.5).real > TOLERANCE for part in parts]
    # A closed line may have been started anywhere.
    begins = [n for n, right in enumerate(on_right) if right and not on_right[n - 1]]
    if len(begins) != 1:
        raise ValueError(_crossing(parts[begins[-1] if begins else 0].start))
    order = [*range(begins[0], len(parts)), *range(begins[0])]
    return [parts[n] for n in order if on_right[n]]


def _cut_at_axis(piece: Piece) -> list[Piece]:
    from scipy.optimize import brentq

    # An arc of half a turn or more can cross the axis twice.
    parts = []
    for part in piece.in_quadrants() if abs(piece.turn) >= math.pi - 1e-6 else [piece]:
        ends = part.start.real, part.end.real
        if min(ends) < -TOLERANCE and max(ends) > TOLERANCE:
            share = brentq(lambda share, part=part: part.point(share).real, 0, 1)
            parts += [part.part(0, share), part.part(share, 1)]
        else:
            parts.append(part)
    return parts


def _from_crown(half: Sequence[Piece]) -> list[Piece]:
    if half[0].start.imag < half[-1].end.imag:
        half = [one.backwards() for one in reversed(half)]
    if _fine_points(half).real.mean() < 0:
        half = [one.mirrored() for one in half]
    pieces = list(half)
    pieces[0] = Piece(1j * pieces[0].start.imag, pieces[0].end, pieces[0].turn)
    if abs(pieces[-1].end.real) <= _SYMMETRY:
        pieces[-1] = Piece(pieces[-1].start, 1j * pieces[-1].end.imag, pieces[-1].turn)
    return pieces


def _with_floor_settled(half: list[Piece], invert: bool | None) -> list[Piece]:
    """A flat floor may be bare rock, and to take it for an invert would flatter the lining."""
    walls, bottom = list(half), half[-1].end
    while walls and all(_is_level(walls[-1].point(share), bottom) for share in (0, 0.5)):
        walls.pop()
    is_flat = bool(walls) and walls[-1].end.real > _fine_points(half).real.max() / 4
    if is_flat and invert is None:
        raise ValueError(
            Message(
                "shape.flat-floor",
                "The floor is flat. Write invert = true if the lining closes across it, or "
                "invert = false if the lining stands on feet.",
            )
        )
    if invert is False and not is_flat:
        raise ValueError(
            Message(
                "shape.floor-not-flat",
                "invert = false needs a flat floor. Leave the floor out, so that the outline ends "
                "at the foot of the lining.",
            )
        )
    return walls if invert is False else half


def _is_level(first: complex, second: complex) -> bool:
    return abs(first.imag - second.imag) <= _SYMMETRY


def _fine_points(pieces: Sequence[Piece], most_turn: float = _FINE_TURN) -> Points:
    parts = [part for one in pieces for part in one.divided(math.inf, most_turn)]
    return np.array([parts[0].start, *(part.end for part in parts)])


def _cross(first: Points, second: Points) -> NDArray[np.float64]:
    return np.asarray((first.conjugate() * second).imag)
