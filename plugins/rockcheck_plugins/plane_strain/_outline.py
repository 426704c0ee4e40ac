"""The right half of an opening, as points (x, y) from the crown down to the floor's centre."""

import numpy as np

from rockcheck import Column, Flags

_CORNER_TURN = np.radians(12)
_MOST_CORNERS = 12
# In radii. To the mesh, a rounding or a chamfer within this length is still one corner.
_CORNER_LENGTH = 0.2
# The floor is where the outward normal is within 45° of straight down.
_FLOOR_COSINE = np.cos(np.radians(45))


def lengths_along(points: Column) -> Column:
    """The distance of each point from the first, along the line."""
    return np.append(0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1)))


def points_at(points: Column, lengths: Column) -> Column:
    """The points that lie at these distances along the line."""
    known = lengths_along(points)
    return np.column_stack([np.interp(lengths, known, part) for part in points.T])


def half_size(outline: Column) -> float:
    """Half the span, or half the height if that is greater."""
    return float(max(outline[:, 0].max(), np.ptp(outline[:, 1]) / 2))


def aspect_ratio(outline: Column) -> float:
    """The greater of span and height over the lesser."""
    return half_size(outline) / float(min(outline[:, 0].max(), np.ptp(outline[:, 1]) / 2))


def corners(outline: Column) -> Column:
    """The distances along the outline of its sharpest corners, those on the axis included."""
    turns = _turns(outline)
    sharpest = np.sort(np.argsort(-turns.round(9), kind="stable")[:_MOST_CORNERS])
    return np.asarray(lengths_along(outline)[sharpest[turns[sharpest] > _CORNER_TURN]])


def sharpest_in_roof(outline: Column) -> float:
    """The greatest turn of the outline within a short length of its upper half, in degrees."""
    is_upper = 2 * outline[:, 1] > outline[:, 1].max() + outline[:, 1].min()
    lengths, turned = lengths_along(outline), np.append(0, np.cumsum(_turns(outline) * is_upper))
    ends = np.searchsorted(lengths, lengths + _CORNER_LENGTH * half_size(outline))
    return float(np.degrees((turned[ends] - turned[:-1]).max()))


def _turns(outline: Column) -> Column:
    mirror = np.array([-1, 1])
    sides = np.diff([outline[1] * mirror, *outline, outline[-2] * mirror], axis=0)
    return np.asarray(np.abs(np.diff(np.unwrap(np.arctan2(sides[:, 1], sides[:, 0])))))


def outward_normals(tangents: Column) -> Column:
    """Unit vectors into the rock, from tangents that point away from the crown."""
    return np.asarray(tangents[..., ::-1] * [-1, 1] / np.linalg.norm(tangents, axis=-1)[..., None])


def offsets_from(outline: Column, points: Column) -> Column:
    """The vector to each point from the nearest place on the outline."""
    sides = np.diff(outline, axis=0)
    x, y = (points[:, [axis]] - outline[:-1, axis] for axis in (0, 1))
    share = np.clip((x * sides[:, 0] + y * sides[:, 1]) / (sides**2).sum(axis=1), 0, 1)
    x, y = x - share * sides[:, 0], y - share * sides[:, 1]
    nearest = np.arange(len(points)), np.argmin(x * x + y * y, axis=1)
    return np.column_stack([x[nearest], y[nearest]])


def is_floor(outward: Column) -> Flags:
    """Where a direction into the rock is that of the floor."""
    return np.asarray(-outward[..., 1] > _FLOOR_COSINE * np.linalg.norm(outward, axis=-1) + 1e-12)
