"""One section, from its outline and its rock to the answers, in metres and any unit of stress."""

import math
from functools import lru_cache

import attrs
import numpy as np

from rockcheck import Column
from rockcheck_plugins.plane_strain import _wall
from rockcheck_plugins.plane_strain._elements import ElasticRock, elastic_rock
from rockcheck_plugins.plane_strain._endings import Ending
from rockcheck_plugins.plane_strain._equilibrium import (
    MOST_DRIFT,
    MOST_IMBALANCE,
    State,
    equilibrium,
    excavate,
    yielded_rings,
)
from rockcheck_plugins.plane_strain._mesh import Fineness, Mesh, mesh_around
from rockcheck_plugins.plane_strain._outline import corners, half_size, sharpest_in_roof
from rockcheck_plugins.plane_strain._strength import Strength
from rockcheck_plugins.plane_strain._yielded_zone import yield_depths, yield_edge

# At 0.5 the stiffness is infinite. This is within 0.2 % of it in displacement.
_MOST_POISSON = 0.499
# In radii. A zone this shallow may be only the lobes at the corners, and is solved again with
# more elements there. For a deep one that would be slow, and would change little.
_SHALLOW = 0.4
_FOR_LOBES = Fineness(halved_at_corners=(5, 3), halved_rings=10)
# Dilation magnifies an error in the depth of yield into one in the displacement. Above this sin ψ,
# the rings are half as thick.
_STRONG_DILATION = math.sin(math.radians(30))


@attrs.frozen(kw_only=True, eq=False)
class Section:
    """`outline` is the right half, as points (x, y) from the crown down to the floor's centre."""

    outline: Column
    vertical_stress: float
    horizontal_stress: float
    support_pressure: float
    modulus: float
    poisson: float
    strength: Strength


@attrs.frozen(kw_only=True, eq=False)
class Answer:
    """Points are measured from the middle of the opening's height."""

    wall: Column
    moved: Column
    yield_edge: Column
    mesh_corners: Column
    yield_depth: float
    floor_yield_depth: float
    wall_displacement: float
    wall_convergence: float
    max_hoop_stress: float
    critical_pressure: float
    roof_corner: float
    imbalance: float
    drift: float
    elements: int
    ending: Ending


def analyse(section: Section, finer: int = 1) -> Answer:
    """Solve a section. A study of the mesh makes it so many times `finer`, both ways."""
    dilates = section.strength.dilation > _STRONG_DILATION
    fineness = Fineness(around=finer, outward=2 * finer if dilates else finer)
    answer = _on_one_mesh(section, fineness)
    size, outline = _of_unit_size(section.outline)
    is_shallow = answer.ending == Ending.BALANCED and 0 < answer.yield_depth < _SHALLOW * size
    if is_shallow and corners(outline).size:
        return _on_one_mesh(section, _FOR_LOBES._replace(around=finer, outward=finer))
    return answer


def _on_one_mesh(section: Section, fineness: Fineness) -> Answer:
    size, outline = _of_unit_size(section.outline)
    rock = _shared_rock(outline.tobytes(), min(section.poisson, _MOST_POISSON), fineness)
    mesh, stresses = rock.mesh, (section.vertical_stress, section.horizontal_stress)
    state = equilibrium(excavate(rock, *stresses, section.support_pressure), section.strength)

    shear_modulus = section.modulus / (2 * (1 + section.poisson))
    moved = _wall.on_wall(rock, state.displacements) * size / shear_modulus
    wall, edge = yield_edge(rock, state.excess)
    depth, floor_depth = yield_depths(outline, wall, edge)
    hoop, clear = _wall.hoop_stresses(rock, *stresses), _wall.clear_of_corners(outline, mesh.wall)
    # A pressure on the wall is that pressure everywhere, less the same as an in-situ stress.
    per_pressure = 1 - _wall.hoop_stresses(rock, 1, 1)
    return Answer(
        wall=size * mesh.wall,
        moved=moved,
        yield_edge=size * edge,
        mesh_corners=size * mesh.nodes[mesh.grid[::-2, ::2]],
        yield_depth=size * depth,
        floor_yield_depth=size * floor_depth,
        wall_displacement=_wall.greatest_inward(mesh.wall, moved),
        wall_convergence=_wall.closure(mesh.wall, moved),
        max_hoop_stress=float(hoop[clear & _wall.is_roof_or_wall(mesh.wall)].max()),
        critical_pressure=_wall.least_elastic_pressure(
            hoop[clear], per_pressure[clear], section.strength
        ),
        roof_corner=sharpest_in_roof(outline),
        imbalance=state.imbalance,
        drift=state.drift,
        elements=len(mesh.elements),
        ending=_ending(section, rock, state),
    )


def _ending(section: Section, rock: ElasticRock, state: State) -> Ending:
    if state.collapses:
        return Ending.COLLAPSES
    rings = yielded_rings(rock, state.excess)
    if rings and 2 * section.support_pressure > section.vertical_stress + section.horizontal_stress:
        return Ending.PUSHED_OUT
    if rings > rock.mesh.fine_rings:
        return Ending.NEARS_EDGE
    return Ending.BALANCED if state.is_within(MOST_IMBALANCE, MOST_DRIFT) else Ending.UNBALANCED


def _of_unit_size(outline: Column) -> tuple[float, Column]:
    """Half the span or height, and the outline in that unit, the same for every size of a shape."""
    size, middle = half_size(outline), (outline[:, 1].max() + outline[:, 1].min()) / 2
    points = ((outline - [0, middle]) / size).round(9) + 0.0  # no −0.0 in the cache's key
    return size, points[np.append(True, np.diff(points, axis=0).any(axis=1))]


@lru_cache(maxsize=4)  # Each holds 10 MB, or up to 150 with many corners.
def _shared_rock(outline: bytes, poisson: float, fineness: Fineness) -> ElasticRock:
    return elastic_rock(_shared_mesh(outline, fineness), poisson)


@lru_cache(maxsize=32)
def _shared_mesh(outline: bytes, fineness: Fineness) -> Mesh:
    return mesh_around(np.frombuffer(outline).reshape(-1, 2), fineness)
