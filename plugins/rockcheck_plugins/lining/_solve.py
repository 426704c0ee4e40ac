"""From sections to frames, and from the frames' forces to results."""

from collections import defaultdict
from collections.abc import Iterator

import attrs
import numpy as np

from rockcheck import Column, Quantity
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins.lining._fields import LiningInputs, LiningResults
from rockcheck_plugins.lining._frame import Axis, Strip, analyse
from rockcheck_plugins.lining._mesh import Rows, axes, decay_length
from rockcheck_plugins.lining._states import Found, at_each_cover, states, worst_of
from rockcheck_plugins.shapes import outlines

_KILO = 1000
# Linings are solved this many nodes at a time, so that their arrays stay in the CPU's cache.
_NODES_AT_ONCE = 8000
# The share of the greatest thrust that the springs may leave unbalanced.
_BALANCED = 1e-4
_CURVES = [f.name for f in attrs.fields(LiningResults) if Quantity.of(f).kind == "curve"]
_NUMBERS = [f.name for f in attrs.fields(LiningResults) if Quantity.of(f).kind == "number"]


def solve(inputs: LiningInputs) -> LiningResults:
    size = len(inputs.shape)
    rrc = np.where(np.isnan(inputs.design_rrc), inputs.rrc, inputs.design_rrc)
    strip = _strip(inputs, rrc)
    covers = np.maximum(np.count_nonzero(~np.isnan(inputs.stretch_cover), axis=1), 1)
    parts = [
        (
            rows,
            worst_of([_one_state(axis, one) for one in states(take(strip, rows), covers[rows[0]])]),
        )
        for axis, rows in _batches(inputs, rrc, covers)
    ]
    width = max((found["node_x"].shape[1] for _, found in parts), default=1)
    results = {name: np.full(size, np.nan) for name in _NUMBERS}
    results |= {name: np.full((size, width), np.nan) for name in _CURVES}
    for rows, found in parts:
        for name, values in found.items():
            if values.ndim == 1:
                results[name][rows] = values
            else:
                results[name][rows, : values.shape[1]] = values
    # With no springs, nothing holds a ring, and an arch has nothing to stand on.
    results["crown_deflection"][rrc == 0] = np.inf
    # rrc is a secant, and says nothing of the rock under a harder push.
    supported = (inputs.rrc >= rrc) & (results["max_bearing_pressure"] <= inputs.lining_pressure)
    return LiningResults(
        **results | {"lining_rrc": rrc},
        stable=rrc != 0,
        springs_supported=supported,
        under_shallow_load=(covers > 1) | ~np.isin(inputs.load_regime, ("deep", "")),
    )


def _strip(inputs: LiningInputs, rrc: Column) -> Strip:
    share = inputs.load_share[:, None]
    return Strip(
        thickness=inputs.lining_thickness[:, None],
        modulus=inputs.lining_modulus[:, None],
        rrc=rrc[:, None],
        weight=inputs.lining_unit_weight[:, None] / _KILO,
        roof=share * at_each_cover(inputs.vertical_load, inputs.stretch_vertical_load),
        floor=share * inputs.floor_load[:, None],
        side_top=share * at_each_cover(inputs.lateral_load, inputs.stretch_lateral_load),
        side_bottom=share
        * at_each_cover(inputs.lateral_load_bottom, inputs.stretch_lateral_load_bottom),
        water=inputs.external_water_pressure[:, None],
    )


def _batches(inputs: LiningInputs, rrc: Column, covers: Rows) -> Iterator[tuple[Axis, Rows]]:
    """Axes that can be solved together, whatever their shapes, with their rows."""
    thickness = inputs.lining_thickness
    loading = np.where(inputs.external_water_pressure > 0, -covers, covers)  # Which states it has.
    decay = decay_length(thickness, inputs.lining_modulus, rrc)
    alike: dict[tuple[int, bool], list[tuple[Axis, Rows]]] = defaultdict(list)
    for outline, rows in outlines(np.where(rrc > 0, inputs.shape, ""), inputs.span, inputs.height):
        outside = inputs.reserved_deformation[rows], inputs.shotcrete_thickness[rows]
        offset = outline.axis_offset(thickness[rows], *outside)
        for axis, chosen in axes(outline, offset, thickness[rows], decay[rows]):
            alike[axis.x.shape[1], axis.closed].append((axis, rows[chosen]))
    for (nodes, closed), group in alike.items():
        rows = np.concatenate([rows for _, rows in group])
        arrays = np.concatenate([(a.x, a.y, a.normal_x, a.normal_y) for a, _ in group], axis=1)
        count = max(_NODES_AT_ONCE // nodes, 1)
        for kind in np.unique(loading[rows]):
            same_states = np.flatnonzero(loading[rows] == kind)
            for start in range(0, same_states.size, count):
                chosen = same_states[start : start + count]
                x, y, normal_x, normal_y = arrays[:, chosen]
                yield Axis(x, y, normal_x, normal_y, closed), rows[chosen]


def _one_state(axis: Axis, strip: Strip) -> Found:
    """The results under one set of loads. Forces are NaN where the rock does not balance them."""
    response = analyse(axis, strip)
    unbalanced = np.abs(response.load - response.reaction)
    balanced = unbalanced <= _BALANCED * np.abs(response.thrust).max(axis=1)
    kilo = np.where(response.settled & balanced, _KILO, np.nan)[:, None]
    moment, thrust = kilo * response.moment, kilo * response.thrust
    farthest = np.sqrt((response.move_x**2 + response.move_y**2).max(axis=1))
    stiffness = (strip.modulus * strip.thickness**3 / 12)[:, 0]
    roof_width = 2 * np.maximum(np.diff(axis.x), 0).sum(axis=1)
    found = {
        "buckling_thrust": _KILO * 8 * stiffness / (roof_width / 2) ** 2,
        "axis_length": 2 * response.distance[:, -1],
        "axis_roof_width": roof_width,
        "axis_floor_width": roof_width - 2 * axis.x[:, -1],
        "lining_elements": np.full(len(moment), moment.shape[1] - 1.0),
        "lining_load": 2 * _KILO * response.load,
        "lining_reaction": 2 * _KILO * response.reaction,
        "crown_moment": moment[:, 0],
        "crown_thrust": thrust[:, 0],
        "crown_deflection": -response.move_y[:, 0],
        "max_moment": moment.max(axis=1),
        "min_moment": moment.min(axis=1),
        "max_thrust": thrust.max(axis=1),
        "max_bearing_pressure": response.bearing.max(axis=1),
        "lining_distortion": 100 * farthest / axis.x.max(axis=1),
        "node_x": axis.x,
        "node_y": axis.y,
        "node_distance": response.distance,
        "node_moment": moment,
        "node_thrust": thrust,
        "node_shear": kilo * response.shear,
        "node_bearing": response.bearing,
    }
    if axis.closed:
        return found
    thickness = strip.thickness[:, 0]
    bending = 6 * np.abs(response.moment[:, -1]) / thickness**2
    return found | {
        "foot_force": _KILO * response.foot_force,
        "foot_moment": moment[:, -1],
        "foot_pressure": response.foot_force / thickness + bending,
    }
