"""What the figures of a cross-section share."""

import math

import numpy as np

from rockcheck import Column, Message, Series
from rockcheck_plugins._geometry.outline import Nodes

_BOLTS_WITHOUT_SPACING = 11
_MOST_BOLTS = 81


def whole(half: Column) -> Column:
    """The points (x, y) of a right half and its mirror image, from the left round to the right."""
    return np.vstack([half[:0:-1] * [-1, 1], half])


def bolts(excavation: Nodes, length: float, spacing: float = math.nan) -> Series:
    """Bolts on roof and walls, square to the rock, from the crown at their true spacing."""
    steps = np.diff(excavation.points, axis=0)
    lengths = np.hypot(*steps.T)
    normals = steps[:, ::-1] * [-1, 1] / lengths[:, None]
    along = np.append(0, np.cumsum(lengths))
    is_floor = normals[:, 1] < -math.sqrt(0.5)
    reach = along[np.argmax(is_floor)] if is_floor.any() else along[-1]
    to_scale = 2 * reach / spacing <= _MOST_BOLTS
    at = np.arange(0, reach, spacing if to_scale else 2 * reach / _BOLTS_WITHOUT_SPACING)
    heads = np.column_stack([np.interp(at, along, axis) for axis in excavation.points.T])
    outward = normals[np.searchsorted(along, at, side="right") - 1]
    outward[0] = 0, 1
    ends = [whole(heads), whole(heads + length * outward)]
    x, y = np.stack([*ends, ends[0] * np.nan], axis=1).reshape(-1, 2).T
    if to_scale:
        text = Message(
            "", "Bolts, {length:g} m long at {spacing:g} m", length=length, spacing=spacing
        )
    else:
        text = Message("", "Bolts, {length:g} m long; spacing not to scale", length=length)
    return Series(text, x, y)
