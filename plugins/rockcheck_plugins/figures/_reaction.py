"""The ground reaction curve, with the support line and the point that the section stands at."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from rockcheck import Column, Figure, Message, Model, Series
from rockcheck_plugins._mechanics.any_ground import displacement_of, ground_inputs, is_ground_model
from rockcheck_plugins._mechanics.values import number
from rockcheck_plugins.figures._values import own, repeated

_MM = 1000.0
# Denser at low pressures, where the curve bends.
_SHARES = np.linspace(0, 1, 36) ** 2
# Towards collapse the curve runs off; more than this would squeeze the part that matters.
_WIDEST = 6.0
_WIDEST_STRAIN = 0.15


def reaction_figure(model: Model[Any, Any], values: Mapping[str, Any]) -> Figure | None:
    ground = model.base or model
    if ground.costly or not is_ground_model(ground):
        return None
    pressure = np.fmax(own(model, values, "wall_pressure"), own(model, values, "support_pressure"))
    pressures = _pressures(model, values, pressure)
    columns = repeated(ground, values, len(pressures))
    moved = displacement_of(
        ground.run(ground_inputs(ground, columns, pressures)), columns["radius"]
    )
    drawn = np.isfinite(moved)
    if drawn.sum() < 2:
        return None

    reached = moved[(pressures == pressure) & drawn]
    start = own(model, values, "install_convergence")
    if reached.size and reached[0] > 0:
        drawn &= moved <= _WIDEST * np.fmax(reached[0], start)
    elif not reached.size:
        widest = _WIDEST_STRAIN * number(values, "radius")
        drawn &= moved <= np.fmax.reduce([widest, 2 * start, np.sort(moved[drawn])[1]])
    series = [Series("Ground", _MM * moved[drawn], pressures[drawn])]
    capacity, demand = own(model, values, "support_capacity"), own(model, values, "support_demand")
    if capacity > 0 and math.isfinite(start):
        series.append(_support_line(values, start, float(moved[drawn].max())))
    elif not reached.size and pressure >= 0:
        across = _MM * np.array([0, moved[drawn].max()])
        text = Message("", "Support, {pressure:.3g} MPa", pressure=pressure)
        series.append(Series(text, across, [pressure] * 2, style="dashed"))
    yields = demand > capacity > 0
    if reached.size:
        # A support that has yielded is in no equilibrium that a design can rely on.
        text = Message(
            "",
            "At capacity: {moved:.4g} mm, {pressure:.3g} MPa"
            if yields
            else "Equilibrium: {moved:.4g} mm, {pressure:.3g} MPa",
            moved=_MM * reached[0],
            pressure=pressure,
        )
        series.append(Series(text, _MM * reached, [pressure], style="points"))
    if yields and math.isfinite(demand + start):
        elastic = _MM * (start + demand / number(values, "support_stiffness"))
        text = Message("", "Demand: {demand:.3g} MPa", demand=demand)
        series.append(Series(text, [elastic], [demand], style="points"))
    title = Message("", "Ground reaction: support yields" if yields else "Ground reaction curve")
    return Figure(
        title=title if reached.size else "Ground reaction: no equilibrium",
        x_label="Wall displacement (mm)",
        y_label="Support pressure (MPa)",
        series=series,
    )


def _pressures(model: Model[Any, Any], values: Mapping[str, Any], pressure: float) -> Column:
    """From 0 to the in-situ stress, through the section's own and the critical pressure."""
    marks = np.array([pressure, own(model, values, "critical_pressure")])
    ratio = np.fmax(number(values, "horizontal_stress_ratio"), 1)
    top = np.fmax(ratio * number(values, "in_situ_stress"), pressure)
    if math.isnan(number(values, "in_situ_stress")):
        top = 2 * np.fmax.reduce([*marks, own(model, values, "support_capacity")])
    pressures = np.concatenate([top * _SHARES, marks])
    return np.unique(pressures[(pressures >= 0) & (pressures <= top)])


def _support_line(values: Mapping[str, Any], start: float, widest: float) -> Series:
    capacity = number(values, "support_capacity")
    yields_at = start + capacity / number(values, "support_stiffness")
    moved = np.array([start, yields_at, max(yields_at, widest)])
    text = Message("", "Support, up to {capacity:.3g} MPa", capacity=capacity)
    return Series(text, _MM * moved, [0, capacity, capacity], style="dashed")
