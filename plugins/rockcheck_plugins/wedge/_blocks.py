"""The wedge that a pyramid cuts from the rock, for any apex between the farthest and the wall."""

import attrs
import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins.wedge._pyramids import Pyramids
from rockcheck_plugins.wedge._wall import FLOOR, Indices, Points, cross, dot

_HALVINGS = 22


@attrs.frozen(eq=False)
class Blocks:
    """One row for each wedge. Lengths are in m."""

    pyramid: Indices
    apex: Points
    start: Column  # of its face, along the outline
    end: Column
    volume: Column
    height: Column  # of the apex, from the wall
    face: Points  # Σ area × normal
    joint_areas: Column
    sprayed_area: Column
    sprayed_edge: Points  # Σ length of the face's edge × normal, off the floor


def on_the_wall(pyramids: Pyramids, which: Indices, along: Column) -> tuple[Points, Points]:
    """The points and normals at these distances along the outline, one row for each of `which`."""
    own, row = np.unique(which, return_inverse=True)
    row = row.reshape(-1, *[1] * (along.ndim - 1))
    starts = pyramids.along[own, :-1]
    # One sorted line holds all the chains, so that a single search serves.
    apart = 2.0 ** np.ceil(np.log2(pyramids.along.max(initial=1) + 1))
    line = (starts + apart * np.arange(own.size)[:, None]).ravel()
    lowest = row * starts.shape[1]
    face = np.clip(
        np.searchsorted(line, along + apart * row) - 1, lowest, lowest + starts.shape[1] - 1
    )
    normal = pyramids.normals[own].ravel()[face]
    corner = pyramids.corners[own, :-1].ravel()[face]
    return corner - 1j * normal * (along - starts.ravel()[face]), normal


def _face_corners(
    pyramids: Pyramids, which: Indices, apex: Points
) -> tuple[Column, Points, Column]:
    """Where the edges meet the wall: along the outline, in the section, and along the axis."""
    edges = pyramids.edges[which]
    rays = edges[..., 0] + 1j * edges[..., 1]
    faces = pyramids.faces[which, None]
    inner = pyramids.corners[which, None, 1 : faces.max(initial=1)] - apex[:, None, None]
    face = which[:, None], np.minimum((cross(rays[..., None], inner) < 0).sum(axis=2), faces - 1)
    corner, normal = pyramids.corners[face], pyramids.normals[face]
    reach = dot(corner - apex[:, None], normal) / dot(rays, normal)
    points = apex[:, None] + reach * rays
    return pyramids.along[face] + cross(points - corner, normal), points, reach * edges[..., 2]


def extent(pyramids: Pyramids, which: Indices, from_apex: Points) -> tuple[Column, Column]:
    """Where a line along the axis enters and leaves the pyramid. It misses if it leaves first.

    The middle joint is one bound, and the other two the other. Mirroring z makes it the first.
    """
    inward = pyramids.inward[which]
    slopes = (inward[..., 0] + 1j * inward[..., 1]) / np.abs(inward[..., 2])
    left, middle, right = slopes.T.reshape(3, -1, *[1] * (from_apex.ndim - 1))
    return -dot(middle, from_apex), np.minimum(dot(left, from_apex), dot(right, from_apex))


def blocks(pyramids: Pyramids, which: Indices, apex: Points) -> Blocks:
    along, points, _ = _face_corners(pyramids, which, apex)
    faces = pyramids.faces[which].max(initial=1)
    corners, normals = pyramids.corners[which, : faces + 1], pyramids.normals[which, :faces]
    # The face in two parts, either side of the middle edge, each cut into strips at the corners.
    stations = pyramids.along[which, None, : faces + 1]
    first, last = along[:, :2, None], along[:, 1:, None]
    at = np.where(stations <= first, points[:, :2, None], corners[:, None])
    at = np.where(stations >= last, points[:, 1:, None], at)
    at[..., 0], at[..., -1] = points[:, :2], points[:, 1:]
    near, far = extent(pyramids, which, at - apex[:, None, None])
    widths, lengths = np.diff(np.clip(stations, first, last)), far - near
    areas = (widths * (lengths[..., 1:] + lengths[..., :-1])).sum(axis=1) / 2
    edge = sum(np.sqrt(widths**2 + np.diff(side) ** 2) for side in (near, far))
    distances = dot(apex[:, None] - corners[:, :-1], normals)
    face, sprayed = (areas * normals).sum(axis=1), normals.imag > FLOOR
    edges = pyramids.edges[which]
    return Blocks(
        pyramid=which,
        apex=apex,
        start=along[:, 0],
        end=along[:, 2],
        volume=(areas * distances).sum(axis=1) / 3,
        height=distances.max(axis=1),
        face=face,
        joint_areas=-dot(edges[..., 0] + 1j * edges[..., 1], face[:, None]),
        sprayed_area=(areas * sprayed).sum(axis=1),
        sprayed_edge=(np.sum(edge, axis=1) * sprayed * normals).sum(axis=1),
    )


def drawn_in(pyramids: Pyramids, which: Indices, target: Points, longest: Column) -> Points:
    """The apex nearest the farthest, on the line to `target`, at which no trace is too long.

    A trace is measured straight from end to end, which admits the larger wedge.
    """
    apex = pyramids.apex[which]

    def fits(rows: Indices, at: Points) -> Flags:
        _, points, z = _face_corners(pyramids, which[rows], at)
        first, last = [1, 2, 0], [2, 0, 1]
        traces = np.hypot(np.abs(points[:, first] - points[:, last]), z[:, first] - z[:, last])
        return np.asarray((traces <= longest[rows]).all(axis=1))

    rows = np.flatnonzero(np.isfinite(longest).any(axis=1))
    rows = rows[~fits(rows, apex[rows])]
    inside, outside = target[rows], apex[rows]
    for _ in range(_HALVINGS if rows.size else 0):
        middle = (inside + outside) / 2
        fitting = fits(rows, middle)
        inside, outside = np.where(fitting, middle, inside), np.where(fitting, outside, middle)
    apex[rows] = outside
    return apex
