"""The removable pyramids of three joint sets, after Goodman & Shi (1985).

The frame is the tunnel's: x to the right, y up in the section, and z along the trend.
"""

import itertools
from collections.abc import Sequence

import attrs
import numpy as np

from rockcheck import Column
from rockcheck_plugins.wedge._wall import Indices, Points, Wall, cross, dot

_SIDES = np.array(list(itertools.product((1, -1), repeat=3)))
# A joint that holds the axis is turned by this much (rad), so that it needs no case of its own.
_OFF_THE_AXIS = 1e-8
# An edge that meets a face at less than this (rad) runs along it.
_GRAZING = 1e-5


def upward_normals(dip: Column, dip_direction: Column, trend: float, plunge: float) -> Column:
    """One row for each set. Angles are in degrees, and a positive plunge is downward."""
    dip, bearing, tilt = np.radians(dip), np.radians(dip_direction - trend), np.radians(plunge)
    ahead, up = np.sin(dip) * np.cos(bearing), np.cos(dip)
    z = ahead * np.cos(tilt) - up * np.sin(tilt)
    return np.column_stack(
        [
            np.sin(dip) * np.sin(bearing),
            ahead * np.sin(tilt) + up * np.cos(tilt),
            np.where(np.abs(z) < _OFF_THE_AXIS, _OFF_THE_AXIS, z),
        ]
    )


def prism_angles(normals: Column) -> tuple[Column, Column]:
    """How far, in degrees, each triple is from sharing a line, and two of it one with the axis."""
    lines = np.cross(normals, np.roll(normals, 1, axis=1))
    sizes = np.maximum(np.linalg.norm(lines, axis=2), 1e-9)
    to_third = np.abs(np.linalg.det(normals)) / sizes.max(axis=1)
    to_axis = (np.hypot(lines[..., 0], lines[..., 1]) / sizes).min(axis=1)
    from_a_line, from_the_axis = np.degrees(np.arcsin(np.clip([to_third, to_axis], 0, 1)))
    return from_a_line, from_the_axis


@attrs.frozen(eq=False)
class Pyramids:
    """One row for each. Its three edges are in the clockwise order in which they meet the wall.

    Joint j is the one that does not hold edge j. The wall that the largest wedge's `apex` sees is
    a chain of `faces`, between `corners` that lie `along` the outline. Shorter chains are padded.
    """

    section: Indices
    joint: Indices  # rows of the table of sets
    side: Indices  # 1 where the wedge lies above the joint, and -1 below
    inward: Column  # the joints' normals, into the wedge
    edges: Column  # scaled so that edge j · normal j = 1
    apex: Points
    faces: Indices
    corners: Points
    along: Column
    normals: Points  # of the faces, into the rock

    @property
    def size(self) -> int:
        return int(self.section.size)

    def take(self, rows: Indices) -> "Pyramids":
        return Pyramids(*(column[rows] for column in attrs.astuple(self, recurse=False)))


def removable(
    normals: Column, triples: Indices, section: Indices, walls: Sequence[Wall]
) -> Pyramids:
    """Of each triple of rows of `normals`, in the wall of its `section`. Fewest faces first."""
    sound = np.minimum(*prism_angles(normals[triples])) > np.degrees(_GRAZING)
    joint, section = np.repeat(triples[sound], 8, axis=0), np.repeat(section[sound], 8)
    side = np.tile(_SIDES, (section.size // 8, 1))
    inward = normals[joint] * side[..., None]
    edges = np.linalg.inv(inward).transpose(0, 2, 1)
    rays = (edges[..., 0] + 1j * edges[..., 1]) / np.linalg.norm(edges, axis=2)

    count = np.array([wall.corners.size for wall in walls])
    most = count.max()
    corners = np.array([np.resize(wall.corners, 2 * most + 1) for wall in walls])
    steps = np.diff(corners)
    along = np.pad(np.cumsum(np.abs(steps), axis=1), ((0, 0), (1, 0)))
    outward = 1j * steps / np.abs(steps)

    # A face closes the pyramid if all three edges run into it. None does if it holds the axis.
    towards = dot(rays[..., None], outward[section, None, : most + 1])
    seen = np.asarray((towards < -_GRAZING).all(axis=1))
    faces = (seen & (np.arange(most + 1) < count[section, None])).sum(axis=1)
    kept = np.flatnonzero(faces)
    kept = kept[np.argsort(faces[kept], kind="stable")]
    section, faces, seen, rays = section[kept], faces[kept], seen[kept], rays[kept]
    first = (np.argmax(seen[:, 1:] & ~seen[:, :-1], axis=1) + 1) % count[section]
    chain = np.arange(faces.max(initial=1) + 1)
    corner = section[:, None], first[:, None] + np.minimum(chain, faces[:, None])
    face = section[:, None], first[:, None] + np.minimum(chain[:-1], faces[:, None] - 1)

    facing = outward[face][:, :1]
    order = np.argsort(cross(rays, facing) / -dot(rays, facing), axis=1)
    ordered = kept[:, None], order
    left, _, right = np.take_along_axis(rays, order, axis=1).T
    start, end = corners[corner][:, 0], corners[corner][:, -1]
    return Pyramids(
        section=section,
        joint=joint[ordered],
        side=side[ordered],
        inward=inward[ordered],
        edges=edges[ordered],
        apex=start + left * cross(end - start, right) / cross(left, right),
        faces=faces,
        corners=corners[corner],
        along=along[corner],
        normals=outward[face],
    )
