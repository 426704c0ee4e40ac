"""The excavated outline as a convex polygon. A point or a direction in the section is x + iy."""

import math
from functools import lru_cache
from typing import TypeAlias

import attrs
import numpy as np
from numpy.typing import NDArray

from rockcheck import Column, Flags
from rockcheck_plugins._geometry.outline import Nodes, Outline
from rockcheck_plugins._geometry.ready import outline_of

Points: TypeAlias = NDArray[np.complex128]
Indices: TypeAlias = NDArray[np.intp]

# A face is floor, with no bolts or shotcrete, where it is flatter than 45°.
FLOOR = -math.sqrt(0.5) - 1e-9
# Arcs that were rounded on a drawing meet in slight hollows, which are filled.
_MOST_FILLED = 0.002


def dot(a: Points, b: Points) -> Column:
    return np.asarray(a.real * b.real + a.imag * b.imag)


def cross(a: Points, b: Points) -> Column:
    return np.asarray(a.real * b.imag - a.imag * b.real)


@attrs.frozen(eq=False)
class Wall:
    """`corners` run clockwise, as seen along the trend. Face k runs from corner k to the next."""

    corners: Points
    half: Nodes

    @property
    def lengths(self) -> Column:
        return np.abs(np.roll(self.corners, -1) - self.corners)

    @property
    def normals(self) -> Points:
        """Into the rock."""
        return 1j * (np.roll(self.corners, -1) - self.corners) / self.lengths

    def between(self, start: float, end: float) -> Points:
        """The outline between two distances from its first corner."""
        along = np.append(0, np.cumsum(np.tile(self.lengths, 2)))
        at = np.concatenate([[start], along[(along > start) & (along < end)], [end]])
        return np.asarray(np.interp(at, along, np.resize(self.corners, along.size)))


def wall_of(shape: str, span: float, height: float, *layers: float) -> Wall | None:
    """None if there is no outline, or it is not convex.

    `layers` are the thicknesses of the lining, the reserved deformation and the shotcrete.
    """
    outline = outline_of(shape, span, height)
    return _wall(outline, float(outline.excavation_offset(*layers))) if outline else None


@lru_cache(maxsize=256)
def _wall(outline: Outline, offset: float) -> Wall | None:
    nodes = outline.nodes(math.inf)
    half = nodes.at(offset)
    if np.isnan(half).any():
        return None
    right = half[:, 0] + 1j * half[:, 1]
    drawn = corners = np.append(right, -right[-2:0:-1].conjugate())
    while (hollow := _is_hollow(corners)).any():
        corners = corners[~hollow]
    if _area(corners) > (1 + _MOST_FILLED) * _area(drawn):
        return None
    return Wall(corners, Nodes(half, nodes.outward))


def _is_hollow(corners: Points) -> Flags:
    """Or straight, and so no corner at all."""
    return cross(corners - np.roll(corners, 1), np.roll(corners, -1) - corners) > -1e-12


def _area(corners: Points) -> float:
    return float(cross(np.roll(corners, -1), corners).sum() / 2)
