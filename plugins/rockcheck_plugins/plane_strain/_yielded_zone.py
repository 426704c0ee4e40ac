"""The edge of the yielded rock, and its depth."""

import numpy as np

from rockcheck import Column
from rockcheck_plugins.plane_strain._elements import GAUSS, ElasticRock
from rockcheck_plugins.plane_strain._outline import is_floor, offsets_from
from rockcheck_plugins.plane_strain._wall import at_gauss_points

# The edge is cut this much finer, to find where it passes from the wall's rock to the floor's.
_PIECES = 8


def yield_edge(rock: ElasticRock, excess: Column) -> tuple[Column, Column]:
    """The wall's points, and the furthest yielded rock on the line outward from each.

    The last yielded point falls short of the true edge. So the excess of the next two, which
    are elastic, is carried back to zero as Lamé's stresses vary: with 1/radius².
    """
    mesh = rock.mesh
    wall = at_gauss_points(mesh.wall)
    points = np.concatenate([wall[None], _by_row_and_line(rock, rock.points)])
    excesses = np.concatenate([np.zeros((1, len(wall))), _by_row_and_line(rock, excess)])
    radii = np.append(1, at_gauss_points(mesh.radii[::-1]))
    lines = np.arange(len(wall))

    last = np.where(excesses > 0, np.arange(len(radii))[:, None], 0).max(axis=0)
    last = np.minimum(last, len(radii) - 3)
    first, second = excesses[last + 1, lines], excesses[last + 2, lines]
    inner, outer, beyond = radii[last], radii[last + 1], radii[last + 2]
    falls = second < first
    reach = np.divide(first, second - first, out=np.zeros_like(first), where=falls)
    edge = (outer**-2 + np.maximum(reach, 0) * (outer**-2 - beyond**-2)) ** -0.5
    share = np.where(falls | (last > 0), np.clip((edge - inner) / (outer - inner), 0, 1), 0)
    inside, outside = points[last, lines], points[last + 1, lines]
    return wall, inside + share[:, None] * (outside - inside)


def yield_depths(outline: Column, wall: Column, edge: Column) -> tuple[float, float]:
    """The greatest distance of yielded rock from the roof and walls, and from the floor."""
    yielded = (edge != wall).any(axis=1)
    steps = np.arange(_PIECES * (len(edge) - 1) + 1) / _PIECES
    x, y, weight = (np.interp(steps, np.arange(len(edge)), part) for part in (*edge.T, yielded))
    offsets = offsets_from(outline, np.column_stack([x, y])[weight == 1])
    depths, floor = np.linalg.norm(offsets, axis=1), is_floor(offsets)
    return float(depths[~floor].max(initial=0)), float(depths[floor].max(initial=0))


def _by_row_and_line(rock: ElasticRock, values: Column) -> Column:
    """Values at the elements' points, in rows from the wall outward and lines from the crown."""
    rings, around, each = rock.mesh.rings, rock.mesh.around, len(GAUSS)
    by_element = values.reshape(rings, around, each, each, *values.shape[1:])
    return by_element.swapaxes(1, 2).reshape(rings * each, around * each, *values.shape[1:])[::-1]
