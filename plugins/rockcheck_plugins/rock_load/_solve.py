"""The load by each section's method. The methods other than JTG's are for deep cover only."""

from typing import Any

import attrs
import numpy as np
from numpy.typing import NDArray

from rockcheck import Column, Flags, Quantity
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins.rock_load._barton import roof_pressure
from rockcheck_plugins.rock_load._fields import RockLoadInputs, RockLoadResults
from rockcheck_plugins.rock_load._jtg import jtg_loads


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
        **{f"stretch_{name}": load[:, None] for name, load in loads.items()},
        "stretch_cover": cover[:, None],
        "load_regime": np.full(cover.size, "deep", dtype=object),
        "load_cover": cover,
    }


def solve(inputs: RockLoadInputs) -> RockLoadResults:
    is_jtg = inputs.load_method == "jtg"
    parts = jtg_loads(inputs, is_jtg) if is_jtg.any() else []
    if not is_jtg.all():
        parts.append((~is_jtg, _deep_loads(take(inputs, ~is_jtg))))
    results: dict[str, Any] = {}
    for field in attrs.fields(RockLoadResults):
        found = [(rows, part[field.name]) for rows, part in parts if field.name in part]
        results[field.name] = _gathered(found, Quantity.of(field).kind, is_jtg.size)
    return RockLoadResults(**results)


def _gathered(found: list[tuple[Flags, NDArray[Any]]], kind: str, size: int) -> NDArray[Any]:
    if kind != "curve":
        column = np.full(size, "", dtype=object) if kind == "text" else np.full(size, np.nan)
        for rows, values in found:
            column[rows] = values
        return column
    curve = np.full((size, max((values.shape[1] for _, values in found), default=1)), np.nan)
    for rows, values in found:
        curve[rows] = np.nan
        curve[rows, : values.shape[1]] = values
    return curve
