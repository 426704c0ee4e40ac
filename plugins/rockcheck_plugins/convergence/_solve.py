"""From the unsupported ground, through the support's start, to the equilibrium."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from rockcheck import Column, Flags, Model
from rockcheck_plugins._mechanics.any_ground import displacement_of, ground_inputs
from rockcheck_plugins._mechanics.columns import columns_of, take
from rockcheck_plugins.convergence._carry import on_columns
from rockcheck_plugins.convergence._demand import GroundAndSupport, demand_on
from rockcheck_plugins.convergence._ldp import share_before_support
from rockcheck_plugins.convergence._supports import SUPPORT_NAMES, combined


def equilibrium(base: Model[Any, Any], columns: Mapping[str, Any]) -> dict[str, Any]:
    """Every result, by name. A section with a faulty support shows the unsupported ground."""
    radius = columns["radius"]
    stiffness, capacity, governing = combined(columns)
    bare = ground_inputs(base, columns, np.zeros_like(radius))
    unsupported = base.run(bare)
    u_max = displacement_of(unsupported, radius)
    start = _start(base, columns, bare, unsupported, u_max)

    # The demand is the p at which u0 + p/k meets the ground curve u(p).
    demand = np.where((capacity == 0) | ((capacity > 0) & (u_max <= start)), 0.0, np.nan)
    rows = np.flatnonzero((capacity > 0) & (u_max > start))
    if rows.size:
        pair = take(GroundAndSupport(bare, start, stiffness), rows)
        demand[rows] = demand_on(base, pair, u_max[rows], capacity[rows])

    pressure = np.fmax(np.minimum(demand, capacity), 0)
    supported = base.run(ground_inputs(base, columns, pressure))
    factor = capacity / demand
    # Ground that gives way before it has loaded the support is not made safe by spare capacity.
    factor[np.isinf(displacement_of(supported, radius)) & ~(factor < 1)] = 0
    return columns_of(supported) | {
        "wall_pressure": pressure,
        "support_capacity": capacity,
        "support_demand": demand,
        "support_safety_factor": factor,
        "support_stiffness": stiffness,
        "governing_support": SUPPORT_NAMES[governing],
        "install_convergence": start,
        "unsupported_displacement": u_max,
        "unsupported_plastic_radius": unsupported.plastic_radius,
    }


def _start(
    base: Model[Any, Any], columns: Mapping[str, Any], bare: Any, unsupported: Any, u_max: Column
) -> Column:
    given: Column = columns["install_displacement"]
    by_distance = np.isnan(given)
    if not by_distance.any():
        return given
    radius = columns["radius"]
    share = share_before_support(
        columns["ldp"], columns["install_distance"] / radius, unsupported.plastic_radius / radius
    )
    known = (u_max >= 0) & (u_max < np.inf) & ~_outside_validity(base, bare, unsupported)
    return np.where(by_distance & known, share * u_max, given)


def _outside_validity(base: Model[Any, Any], inputs: Any, results: Any) -> Flags:
    """Where the ground model disowns these results, as far as its own columns show."""
    columns = columns_of(inputs) | columns_of(results)
    outside = np.zeros(len(inputs.radius), dtype=bool)
    for notice in base.invalid:
        if all(name in columns for name in notice.needs):
            when = on_columns(base, notice)
            outside |= np.asarray(when(*(columns[name] for name in notice.needs)), dtype=bool)
    return outside
