"""The results of a lining: the worst of its states, and the nodes of all of them."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rockcheck import Column
from rockcheck_plugins.lining._feet import worst_feet

Found = dict[str, NDArray[Any]]

_GREATEST = "max_bearing_pressure", "lining_distortion", "lining_uplift", "holding_force"


def worst_of(states: Sequence[Found], foot_width: Column) -> Found:
    """The sum of the loads stays that of the first state. NaN in any state gives NaN."""
    every = {name: np.stack([state[name] for state in states], axis=1) for name in states[0]}
    count, _, nodes = every["node_x"].shape
    rows, numbers = np.arange(count), np.arange(1.0, len(states) + 1)
    worst = states[0] | {n: v.reshape(count, -1) for n, v in every.items() if v.ndim == 3}
    worst["node_state"] = np.broadcast_to(numbers.repeat(nodes), worst["node_x"].shape)
    worst["lining_states"] = np.full(count, numbers[-1])
    worst |= {name: np.fmax.reduce(every[name], axis=1) for name in _GREATEST}

    for name, curve, choose in (
        ("max_moment", worst["node_moment"], np.argmax),
        ("min_moment", worst["node_moment"], np.argmin),
        ("max_thrust", worst["node_thrust"], np.argmax),
    ):
        node = choose(curve, axis=1)
        worst[name] = curve[rows, node]
        worst[f"{name}_at"] = worst["node_distance"][rows, node]
        worst[f"{name}_state"] = worst["node_state"][rows, node]

    def take_where_greatest(measure: Column, *names: str) -> None:
        worst.update({name: every[name][rows, measure.argmax(axis=1)] for name in names})

    bending = np.abs(every["node_moment"]).max(axis=2)
    take_where_greatest(bending, *(name for name in every if name.startswith("governing_")))
    take_where_greatest(np.abs(every["crown_moment"]), "crown_moment", "crown_thrust")
    take_where_greatest(np.abs(every["crown_deflection"]), "crown_deflection")
    if "foot_force" in every:
        worst |= worst_feet(worst["foot_force"], worst["foot_moment"], foot_width[:, None])
    return worst
