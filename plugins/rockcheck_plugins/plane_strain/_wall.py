"""What happens on the wall itself: its movement, and its stresses while it is elastic."""

import math

import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins.plane_strain._elements import GAUSS, ElasticRock
from rockcheck_plugins.plane_strain._equilibrium import excavate
from rockcheck_plugins.plane_strain._outline import (
    aspect_ratio,
    corners,
    is_floor,
    outward_normals,
    points_at,
)
from rockcheck_plugins.plane_strain._strength import Strength

# The elastic stress in a sharp corner is infinite, so it is read no nearer than this share of
# half the span or height, whichever is less.
_CORNER_CLEARANCE = 0.25
# The weights of a side's three nodes at its two Gauss points, and their slopes.
_WEIGHTS = np.column_stack([GAUSS * (GAUSS - 1) / 2, 1 - GAUSS**2, GAUSS * (GAUSS + 1) / 2])
_SLOPES = np.column_stack([GAUSS - 0.5, -2 * GAUSS, GAUSS + 0.5])


def at_gauss_points(values: Column, weights: Column = _WEIGHTS) -> Column:
    """Values along a line of nodes, at the two points of each side where they are best."""
    by_side = np.stack([values[:-1:2], values[1::2], values[2::2]], axis=-1)
    return np.asarray(np.moveaxis(by_side @ weights.T, -1, 1).reshape(-1, *values.shape[1:]))


def on_wall(rock: ElasticRock, displacements: Column) -> Column:
    """The displacements (x, y) of the wall's nodes."""
    return displacements[-rock.freedoms_within(0) :].reshape(-1, 2)


def greatest_inward(wall: Column, moved: Column) -> float:
    """The greatest movement of roof and walls along their normal; negative if all is outward."""
    normals = outward_normals(at_gauss_points(wall, _SLOPES))
    inward = -(at_gauss_points(moved) * normals).sum(axis=1)[~is_floor(normals)]
    inward = np.append(inward, -moved[0, 1])
    return float(inward.max() if inward.max() > 0 else inward.min())


def closure(wall: Column, moved: Column) -> float:
    """How much the span shortens, where it is widest. Between straight walls, the most."""
    widest = wall[:, 0] >= (1 - 1e-3) * wall[:, 0].max()
    return float(-2 * moved[widest, 0].min())


def hoop_stresses(rock: ElasticRock, vertical: float, horizontal: float) -> Column:
    """σθ at the wall's Gauss points, in elastic rock with no support."""
    tangents = at_gauss_points(rock.mesh.wall, _SLOPES)
    squared = (tangents**2).sum(axis=1)
    moved = on_wall(rock, excavate(rock, vertical, horizontal, 0).displacements)
    shortening = -(at_gauss_points(moved, _SLOPES) * tangents).sum(axis=1) / squared
    along = tangents**2 @ [horizontal, vertical] / squared
    across = vertical + horizontal - along
    bulk = rock.moduli[0]
    # Hooke's law in plane strain, with G = 1 and the stress across the wall released.
    return np.asarray(along + (4 * bulk * shortening - (bulk - 1) * across) / (bulk + 1))


def clear_of_corners(outline: Column, wall: Column) -> Flags:
    """Which of the wall's Gauss points have a stress that does not depend on the mesh."""
    points, sharp = at_gauss_points(wall), points_at(outline, corners(outline))
    distances = np.linalg.norm(points[:, None] - sharp, axis=2).min(axis=1, initial=np.inf)
    furthest = distances[is_roof_or_wall(wall)].max()
    return np.asarray(distances >= min(_CORNER_CLEARANCE / aspect_ratio(outline), furthest / 2))


def is_roof_or_wall(wall: Column) -> Flags:
    """Which of the wall's Gauss points are not on the floor."""
    return ~is_floor(outward_normals(at_gauss_points(wall, _SLOPES)))


def least_elastic_pressure(unsupported: Column, per_pressure: Column, strength: Strength) -> float:
    """The least support pressure p that keeps every point elastic; infinite if none does.

    σθ is `unsupported` + p × `per_pressure`, and σr is p. Either may be the greater, which gives
    two conditions of the form p × slope ≤ room at each point.
    """
    less, more = 1 - strength.friction, 1 + strength.friction
    slopes = np.concatenate([less * per_pressure - more, less - more * per_pressure])
    rooms = 2 * strength.intercept + np.concatenate([-less * unsupported, more * unsupported])
    least = (rooms[slopes < 0] / slopes[slopes < 0]).max(initial=-math.inf)
    most = (rooms[slopes > 0] / slopes[slopes > 0]).min(initial=math.inf)
    return float(least) if max(least, 0) <= most else math.inf
