"""Finding which springs bear, for many linings at once.

The answer minimises a convex energy, so its forces are unique. Each round solves the frame on the
springs that bore in the last, and any spring may lift or bear again. All the linings of a round
are stacked into one banded system, in which none touches another.
"""

from typing import NamedTuple

import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins.lining._mesh import Rows

MOST_ROUNDS = 100
# Whole steps settle nearly every lining in a few rounds, but can go round in circles.
_WHOLE_STEPS = 12
# The force of the springs that are wrongly on or off, as a share of the load.
_SETTLED = 1e-9
# The rock usually lets go of the roof, to about 58° from the crown. A near guess saves rounds.
_FIRST_LIFTED = np.cos(np.radians(58))


class Springs(NamedTuple):
    """The stiffness of the spring at each joint, in MN/m, and its outward direction."""

    stiffness: Column
    normal_x: Column
    normal_y: Column


def settle(band: Column, loads: Column, rock: Springs, tether: Column) -> tuple[Column, Flags]:
    """The movements [lining, joint, freedom], and whether each lining's contact settled.

    A lining that no spring holds up or down hangs on a spring as stiff as its `tether`.
    """
    springs, normal_x, normal_y = rock
    count = len(springs)
    allowed = _SETTLED * np.abs(loads).sum(axis=(1, 2))
    moves, settled = np.full(loads.shape, np.nan), np.zeros(count, bool)
    rows = np.arange(count)
    bearing = normal_y < _FIRST_LIFTED
    outward = pushes = np.zeros_like(springs)
    for turn in range(MOST_ROUNDS):
        engaged = springs * bearing
        found = _solve(band, loads, tether, rows, Springs(engaged, normal_x, normal_y))
        new_outward = found[..., 0] * normal_x + found[..., 1] * normal_y
        new_pushes = engaged * new_outward
        error = np.abs(springs * np.maximum(new_outward, 0) - new_pushes).sum(axis=1)
        done = error <= allowed[rows]
        moves[rows[done]], settled[rows[done]] = found[done], True
        if turn >= _WHOLE_STEPS:
            share = _best_share(springs, outward, new_outward, pushes, new_pushes)
            new_outward = outward + share * (new_outward - outward)
            new_pushes = pushes + share * (new_pushes - pushes)
        going = np.flatnonzero(error > allowed[rows])  # NaN stops too, and is not settled.
        if not going.size:
            break
        rows, outward, pushes = rows[going], new_outward[going], new_pushes[going]
        springs, normal_x, normal_y = springs[going], normal_x[going], normal_y[going]
        bearing = outward > 0
    return moves, settled


def _solve(band: Column, loads: Column, tether: Column, rows: Rows, engaged: Springs) -> Column:
    """The movements of those `rows`, or NaN for one whose matrix is singular to within rounding."""
    from scipy.linalg.lapack import dpbsv

    # Both are copies, which LAPACK overwrites.
    matrix, forces = band.take(rows, axis=0), loads.take(rows, axis=0)
    springs, normal_x, normal_y = engaged
    sideways, vertical = springs * normal_x, springs * normal_y * normal_y
    matrix[:, :, 0, 0] += sideways * normal_x
    matrix[:, :, 0, 1] += sideways * normal_y
    matrix[:, :, 1, 0] += vertical
    matrix[:, 0, 1, 0] += np.maximum(tether[rows] - vertical.sum(axis=1), 0)
    stacked = matrix.reshape(-1, matrix.shape[-1]).T
    _, found, failed = dpbsv(stacked, forces.reshape(-1, 1), lower=1, overwrite_ab=1, overwrite_b=1)
    if not failed and np.isfinite(found).all():
        return np.asarray(found).reshape(forces.shape)
    if rows.size == 1:
        return np.full(forces.shape, np.nan)
    halves = slice(rows.size // 2), slice(rows.size // 2, None)
    return np.vstack(
        [
            _solve(band, loads, tether, rows[half], Springs(*(one[half] for one in engaged)))
            for half in halves
        ]
    )


def _best_share(
    springs: Column, outward: Column, new_outward: Column, pushes: Column, new_pushes: Column
) -> Column:
    """How much of a step brings the energy lowest: where the unbalanced forces do no work."""
    step = new_outward - outward
    share, stride = np.ones((len(step), 1)), 1.0
    for _ in range(50):
        unbalanced = springs * np.maximum(outward + share * step, 0)
        unbalanced -= pushes + share * (new_pushes - pushes)
        stride /= 2
        too_far = (unbalanced * step).sum(axis=1, keepdims=True) > 0
        share = np.minimum(share + np.where(too_far, -stride, stride), 1)
    return share
