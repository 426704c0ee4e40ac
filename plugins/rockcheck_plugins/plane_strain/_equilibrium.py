"""The excavation: the wall's load is released, and the rock yields until it is in balance.

The stress that yielded rock cannot carry is put back on the elastic rock as a load, which
makes it yield further. Anderson mixing finds the load that reproduces itself.

The release is one step. With ψ below φ, many small steps lead into shear bands, whose length
depends on the mesh. One step finds the smooth solution, and leaves a small imbalance.
"""

import math

import attrs
import numpy as np

from rockcheck import Column
from rockcheck_plugins.plane_strain._elements import ElasticRock, uniform
from rockcheck_plugins.plane_strain._strength import Strength

MOST_IMBALANCE = 0.01
MOST_DRIFT = 0.003
# Mixing starts afresh in each round. Short rounds are cheap, and long ones get past a stall.
_SHORTEST_ROUND, _LONGEST_ROUND = 20, 160
_MOST_ITERATIONS = 1500
_AIMED_IMBALANCE = 0.001
_AIMED_DRIFT = 0.001
_STALLED = 0.75
_SPARE_RINGS = 2
# Where the iteration stalls, it magnifies the last digits, which differ between computers. So
# each load is rounded to this share of the released one, and every computer takes the same path.
_GRAIN = 2.0**-23


@attrs.frozen(eq=False)
class Excavation:
    """The elastic rock's answer to the release, on the whole mesh."""

    rock: ElasticRock
    pressure: float
    released: Column
    displacements: Column
    stresses: Column


@attrs.frozen(eq=False)
class State:
    """The whole mesh under a plastic load.

    `imbalance` is the unbalanced forces over the released ones, each as a root sum of squares.
    `drift` estimates the share by which the wall would still move if they were balanced.
    """

    displacements: Column
    excess: Column
    imbalance: float
    drift: float
    collapses: bool = False

    def is_within(self, imbalance: float, drift: float) -> bool:
        return self.imbalance <= imbalance and self.drift <= drift


def excavate(rock: ElasticRock, vertical: float, horizontal: float, pressure: float) -> Excavation:
    """Take the wall from the in-situ stresses to the support pressure, with no yield."""
    in_situ = uniform(vertical, horizontal)
    released = np.zeros(rock.mesh.nodes.size)
    on_wall = _wall_forces(rock, uniform(pressure, pressure) - in_situ)
    released[-len(on_wall) :] = on_wall
    displacements = rock.displacements(rock.load_of(released))
    stresses = in_situ + rock.stresses(displacements, rock.mesh.rings)
    return Excavation(rock, pressure, released, displacements, stresses)


def equilibrium(elastic: Excavation, strength: Strength) -> State:
    """The best balance that can be found. It is for the caller to accept it or not."""
    if elastic.released.any() and strength.at_wall(elastic.pressure) == 0:
        # Rock with no strength at the wall can build up no stress behind it.
        excess = strength.excess(elastic.stresses)
        return State(elastic.displacements, excess, imbalance=1, drift=np.inf, collapses=True)
    load = np.zeros_like(elastic.released)
    state = _state(elastic, strength, load)
    iterations, spent = _SHORTEST_ROUND, 0
    while spent < _MOST_ITERATIONS and not state.is_within(_AIMED_IMBALANCE, _AIMED_DRIFT):
        rings = yielded_rings(elastic.rock, state.excess) + _SPARE_RINGS
        load = _round(elastic, strength, load, min(rings, elastic.rock.mesh.rings), iterations)
        spent += iterations
        before, state = state, _state(elastic, strength, load)
        stalled = state.imbalance > _STALLED * before.imbalance
        creeps = state.drift > max(_AIMED_DRIFT, _STALLED * before.drift)
        is_rough = state.imbalance > _AIMED_IMBALANCE
        if stalled and is_rough and state.is_within(MOST_IMBALANCE, MOST_DRIFT):
            break
        if creeps or (stalled and is_rough):
            iterations = min(2 * iterations, _LONGEST_ROUND)
    return state


def yielded_rings(rock: ElasticRock, excess: Column) -> int:
    """How many rings there are from the wall to the furthest yielded point."""
    yielded = np.flatnonzero(excess > 0)
    return (len(excess) - 1 - int(yielded[0])) // rock.points_per_ring + 1 if yielded.size else 0


def _round(
    elastic: Excavation, strength: Strength, start: Column, rings: int, iterations: int
) -> Column:
    """Iterate on so many rings next to the wall, and return the best load that was met."""
    rock = elastic.rock
    near = slice(-rock.freedoms_within(rings), None)
    load, best, least = start[near], np.zeros_like(start), np.inf
    answers, misses = np.empty((2, iterations, len(load)))
    products = np.empty((iterations, iterations))
    grain = _GRAIN * 2.0 ** math.frexp(np.linalg.norm(elastic.released))[1]
    for done in range(iterations):
        trial = _trial_stresses(elastic, rock.displacements(load), rings)
        answer = rock.load_of(rock.holding_forces(strength.relief(trial, rock.moduli[0])))
        answers[done] = grain * np.rint(answer / grain)
        misses[done] = answers[done] - load
        so_far = slice(done + 1)
        products[done, so_far] = products[so_far, done] = misses[so_far] @ misses[done]
        if products[done, done] < least:
            best[near], least = load, products[done, done]
        if not least > 0:
            break
        mixed = _mixing_weights(products[so_far, so_far]) @ answers[so_far]
        load = grain * np.rint(mixed / grain)
    return best


def _mixing_weights(products: Column) -> Column:
    """The weights, of sum 1, that make the mixed misses least, from the misses' dot products."""
    steadied = products + 1e-8 * np.diag(np.diag(products))
    weights = np.linalg.solve(steadied, np.ones(len(products)))
    return np.asarray(weights / weights.sum())


def _trial_stresses(elastic: Excavation, added: Column, rings: int) -> Column:
    change = elastic.rock.stresses(added, rings)
    return elastic.stresses[:, -change.shape[1] :] + change


def _state(elastic: Excavation, strength: Strength, load: Column) -> State:
    rock = elastic.rock
    added = rock.displacements(load)
    trial = _trial_stresses(elastic, added, rock.mesh.rings)
    needed = rock.holding_forces(strength.relief(trial, rock.moduli[0]))
    unbalanced, displacements = needed - rock.forces_of(load), elastic.displacements + added
    if not unbalanced.any():
        return State(displacements, strength.excess(trial), imbalance=0, drift=0)
    imbalance = np.linalg.norm(unbalanced) / np.linalg.norm(elastic.released)
    # Around a circle, a pressure δp changes the displacement by 2 δp/((1 − sin ψ)(σθ − σr)).
    stray = _as_support_pressure(rock, unbalanced, displacements)
    drift = 2 * stray / ((1 - strength.dilation) * strength.at_wall(elastic.pressure))
    return State(displacements, strength.excess(trial), float(imbalance), float(drift))


def _as_support_pressure(rock: ElasticRock, forces: Column, displacements: Column) -> np.float64:
    """The pressure on the wall that does as much work as these forces."""
    unit = _wall_forces(rock, uniform(1, 1))
    swept = np.abs((unit * displacements[-len(unit) :]).reshape(-1, 2).sum(axis=1)).sum()
    return np.float64(abs(forces @ displacements) / swept)


def _wall_forces(rock: ElasticRock, stress: Column) -> Column:
    """The forces on the wall's nodes that hold one uniform stress in the rock."""
    first_ring = np.broadcast_to(stress, (3, rock.points_per_ring))
    return rock.holding_forces(first_ring)[-rock.freedoms_within(0) :]
