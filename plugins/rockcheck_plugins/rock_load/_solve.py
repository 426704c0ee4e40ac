"""The load by each section's method. The methods other than JTG's are for deep cover only."""

from typing import Any

import numpy as np

from rockcheck import Column
from rockcheck_plugins._mechanics.columns import columns_of
from rockcheck_plugins.rock_load._barton import roof_pressure
from rockcheck_plugins.rock_load._fields import RockLoadInputs, RockLoadResults
from rockcheck_plugins.rock_load._jtg import MOST_COVERS, jtg_loads


def unal_load(unit_weight: Column, span: Column, rmr: Column) -> Column:
    """q = γ B (1 − RMR/100), in MPa: Unal (1983), in EM 1110-2-2901, 7-2c."""
    return unit_weight / 1000 * span * (1 - rmr / 100)


def usace_loads(inputs: RockLoadInputs) -> tuple[Column, Column]:
    """The vertical and the lateral load, in MPa: EM 1110-2-2901, Box 9-1, items 1 to 4 and 7."""
    ground = inputs.usace_ground
    heights = np.select(
        [ground == "ordinary", ground == "shatter-zone", ground == "squeezing"],
        [0.3, 0.6, inputs.squeezing_load_ratio],
        np.nan,
    )
    basic = inputs.unit_weight / 1000 * inputs.height * heights * np.where(inputs.blasted, 1.3, 1)
    return basic * np.where(inputs.horseshoe, 1.5, 1), basic / 2


def _deep_loads(inputs: RockLoadInputs) -> dict[str, Any]:
    method = inputs.load_method
    usace_vertical, usace_lateral = usace_loads(inputs)
    vertical = np.select(
        [method == "unal", method == "barton"],
        [
            unal_load(inputs.unit_weight, inputs.span, inputs.rmr),
            roof_pressure(inputs.q_value, inputs.jn, inputs.jr),
        ],
        usace_vertical,
    )
    lateral = np.where(method == "usace", usace_lateral, inputs.lateral_load_ratio * vertical)
    cover = np.fmax(inputs.overburden, inputs.max_overburden)
    loads = {"vertical_load": vertical, "lateral_load": lateral, "lateral_load_bottom": lateral}
    return {
        **loads,
        **{f"stretch_{name}": _at_one_cover(load) for name, load in loads.items()},
        "stretch_cover": _at_one_cover(cover),
        "load_regime": "deep",
        "load_cover": cover,
    }


def _at_one_cover(values: Column) -> Column:
    """A curve with a single point, transposed."""
    return np.vstack([values, np.full((MOST_COVERS - 1, values.size), np.nan)])


def solve(inputs: RockLoadInputs) -> RockLoadResults:
    is_jtg = inputs.load_method == "jtg"
    jtg, others = columns_of(jtg_loads(inputs)), _deep_loads(inputs)
    # Transposed, a column and a curve both have their sections on the last axis.
    return RockLoadResults(
        **{name: np.where(is_jtg, jtg[name].T, others.get(name, np.nan)).T for name in jtg}
    )
