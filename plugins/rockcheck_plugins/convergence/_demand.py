"""The pressure at which an elastic support line meets the ground reaction curve."""

from typing import Any

import attrs
import numpy as np

from rockcheck import Column, Model
from rockcheck_plugins._mechanics.any_ground import displacement_of
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins._mechanics.ground import greater_stress
from rockcheck_plugins._mechanics.roots import find_root

_MOST_WIDENINGS = 200


@attrs.frozen
class GroundAndSupport:
    """A ground model's inputs, and the line u = start + p/stiffness of the support."""

    ground: Any
    start: Column
    stiffness: Column


def demand_on(
    base: Model[Any, Any], pair: GroundAndSupport, unsupported: Column, capacity: Column
) -> Column:
    """For ground that would move past the start. NaN where the ground model gives no number.

    Where the ground collapses before it reaches the line, the answer is on the collapsed side.
    """

    def gap(pair: GroundAndSupport, pressure: Column) -> Column:
        results = base.run(attrs.evolve(pair.ground, support_pressure=pressure))
        return _gap(pair, pressure, displacement_of(results, pair.ground.radius))

    low = np.zeros_like(capacity)
    at_low = _gap(pair, low, unsupported)
    # Ground moves less under pressure, so the line has passed it by this pressure.
    enough = pair.stiffness * (unsupported - pair.start)
    stress = getattr(pair.ground, "in_situ_stress", np.full_like(low, np.nan))
    stress = greater_stress(stress, getattr(pair.ground, "horizontal_stress_ratio", np.ones(1)))
    stress = np.where(stress > 0, stress, np.inf)
    high = np.minimum(np.minimum(enough, capacity), stress)
    at_high = gap(pair, high)
    for _ in range(_MOST_WIDENINGS):
        rows = np.flatnonzero(at_high > 0)
        if not rows.size:
            break
        low[rows], at_low[rows] = high[rows], at_high[rows]
        high[rows] = _widened(high[rows], stress[rows])
        at_high[rows] = gap(take(pair, rows), high[rows])

    demand = np.where(at_high > 0, np.inf, np.nan)
    rows = np.flatnonzero(at_high <= 0)
    ends, values = (low[rows], high[rows]), (at_low[rows], at_high[rows])
    demand[rows] = find_root(gap, take(pair, rows), ends, values)
    return demand


def _gap(pair: GroundAndSupport, pressure: Column, displacement: Column) -> Column:
    """Positive where the ground lies beyond the line.

    It is relative to the displacement, which keeps it finite and nearly straight towards collapse.
    """
    line = pair.start + pressure / pair.stiffness
    return np.where(displacement <= 0, -np.inf, 1 - line / displacement)


def _widened(pressure: Column, stress: Column) -> Column:
    """Past the in-situ stress a model may soon yield outward, so the steps there are short."""
    return np.where(pressure < stress, np.minimum(3 * pressure, stress), 1.25 * pressure)
