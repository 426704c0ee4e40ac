"""From sections to frames, and from the frames' forces to results."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import compress

import attrs
import numpy as np

from rockcheck import Column, Quantity, Texts
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins._quantities.loads import CUT_AND_COVER, TWIN_SHALLOW
from rockcheck_plugins.lining._axis import Axis
from rockcheck_plugins.lining._fields import LiningInputs, LiningResults
from rockcheck_plugins.lining._frame import Frame, Response
from rockcheck_plugins.lining._invert import in_invert, invert_elements, recentred
from rockcheck_plugins.lining._loads import KILO, WaterPressure
from rockcheck_plugins.lining._mesh import Rows, axes, decay_length
from rockcheck_plugins.lining._states import State, states
from rockcheck_plugins.lining._supports import (
    FIRST,
    LAST,
    SIDEWAYS,
    UPWARD,
    feet,
    held_invert,
    symmetry,
)
from rockcheck_plugins.lining._worst import Found, worst_of
from rockcheck_plugins.shapes import outlines

# Linings are solved this many nodes at a time, so that their arrays stay in the CPU's cache.
_NODES_AT_ONCE = 8000
_CURVES = [f.name for f in attrs.fields(LiningResults) if Quantity.of(f).kind == "curve"]
_NUMBERS = [f.name for f in attrs.fields(LiningResults) if Quantity.of(f).kind == "number"]
_TEXTS = [f.name for f in attrs.fields(LiningResults) if Quantity.of(f).kind == "text"]
# Rock bears on cut and cover only where the outward normal is within 45° of straight down (ours).
_ON_THE_ROCK = 1e-9 - np.cos(np.radians(45))


def solve(inputs: LiningInputs) -> LiningResults:
    return solve_in(states(inputs), inputs)


def solve_in(every_state: Sequence[State], inputs: LiningInputs) -> LiningResults:
    rrc = np.where(np.isnan(inputs.design_rrc), inputs.rrc, inputs.design_rrc)
    parts = [
        (rows, _solve_batch(half, its_states, inputs, rrc, rows))
        for half, its_states, rows in _batches(inputs, rrc, every_state)
    ]
    results = _gathered(parts, len(rrc))
    results["lining_rrc"] = rrc
    # With no springs, nothing holds a ring, and an arch has nothing to stand on.
    results["crown_deflection"][rrc == 0] = np.inf
    results["flotation_factor"] = _flotation_factor(inputs, results)
    floats = (results["flotation_factor"] < 1) & ~np.isnan(inputs.hold_down_pressure)
    # rrc is a secant, and says nothing of the rock under a harder push.
    supported = (inputs.rrc >= rrc) & (results["max_bearing_pressure"] <= inputs.lining_pressure)
    cover_varies = ~np.isnan(inputs.stretch_cover[:, 1:]).all(axis=1)
    shallow = ~np.isin(inputs.load_regime, ("deep", "")) | (inputs.structure == CUT_AND_COVER)
    shallow |= (inputs.uneven_kind == TWIN_SHALLOW).any(axis=1)
    return LiningResults(
        **results,
        stable=(rrc != 0) & ~floats,
        springs_supported=supported,
        under_shallow_load=cover_varies | shallow,
    )


def _batches(
    inputs: LiningInputs, rrc: Column, every_state: Sequence[State]
) -> Iterator[tuple[Axis, list[State], Rows]]:
    """Half axes that have as many nodes and the same states, whatever their shapes."""
    thickness = inputs.lining_thickness
    decay = decay_length(np.fmin(thickness, inputs.invert_thickness), inputs.lining_modulus, rrc)
    alike: dict[tuple[int, bool], list[tuple[Axis, Rows]]] = defaultdict(list)
    for outline, rows in outlines(np.where(rrc > 0, inputs.shape, ""), inputs.span, inputs.height):
        outside = inputs.reserved_deformation[rows], inputs.shotcrete_thickness[rows]
        offset = outline.axis_offset(thickness[rows], *outside)
        invert = inputs.invert_thickness[rows]
        shift = np.where(np.isnan(invert), np.nan, outline.axis_offset(invert, *outside) - offset)
        for axis, chosen in axes(outline, offset, thickness[rows], decay[rows]):
            alike[axis.x.shape[1], axis.closed].append(
                (recentred(axis, shift[chosen]), rows[chosen])
            )
    for (nodes, closed), group in alike.items():
        rows = np.concatenate([rows for _, rows in group])
        arrays = np.concatenate([(a.x, a.y, a.normal_x, a.normal_y) for a, _ in group], axis=1)
        count = max(_NODES_AT_ONCE // nodes, 1)
        for its_states, members in _by_states(every_state, rows):
            for start in range(0, members.size, count):
                chosen = members[start : start + count]
                x, y, normal_x, normal_y = arrays[:, chosen]
                yield Axis(x, y, normal_x, normal_y, closed), its_states, rows[chosen]


def _by_states(every_state: Sequence[State], rows: Rows) -> Iterator[tuple[list[State], Rows]]:
    """Each list of states that some of `rows` have, with the positions of those rows."""
    applies = np.column_stack([state.rows[rows] for state in every_state])
    waiting = np.ones(rows.size, bool)
    while waiting.any():
        pattern = applies[waiting.argmax()]
        same = (applies == pattern).all(axis=1)
        waiting &= ~same
        yield list(compress(every_state, pattern)), np.flatnonzero(same)


def _solve_batch(
    half: Axis, its_states: Sequence[State], inputs: LiningInputs, rrc: Column, rows: Rows
) -> Found:
    """One uneven state makes the lining whole in all of them, so that all have the same nodes."""
    axis = half if all(state.even for state in its_states) else half.all_round()
    h, modulus, rrc = inputs.lining_thickness[rows], inputs.lining_modulus[rows], rrc[rows]
    invert, width = inputs.invert_thickness[rows], inputs.foot_width[rows]
    width, thickness = np.where(np.isnan(width), h, width), h[:, None]
    has_invert = axis.closed & ~np.isnan(invert)
    if has_invert.any():
        thickness = np.where(invert_elements(axis, invert), invert[:, None], thickness)
    supports = [*symmetry(axis), *feet(axis, rrc, width)]
    springs = _springs(axis, rrc, inputs.structure[rows], inputs.backfill_rrc[rows])
    frames = {
        held: Frame(axis, thickness, modulus[:, None], springs, supports + held * held_invert(axis))
        for held in {state.held_at_invert for state in its_states}
    }
    found = [_solve_state(frames[one.held_at_invert], one, thickness, rows) for one in its_states]
    worst = worst_of(found, width)
    if has_invert.any():
        nodes = np.where(has_invert[:, None], in_invert(axis, invert), np.nan)
        worst["node_in_invert"] = np.tile(nodes, len(its_states))
        length = 2 * np.sum(half.length * invert_elements(half, invert), axis=1)
        worst["invert_length"] = np.where(has_invert, length, np.nan)
    if all(state.action == "level ground" for state in its_states):
        del worst["governing_action"]
    return _geometry(half, modulus * h**3 / 12) | worst


def _springs(axis: Axis, rrc: Column, structure: Texts, backfill_rrc: Column) -> Column:
    in_fill = (structure == CUT_AND_COVER)[:, None]
    if not in_fill.any():
        return rrc[:, None]
    on_rock = ~in_fill | ((axis.normal_y <= _ON_THE_ROCK) & axis.closed)
    return np.where(on_rock, rrc[:, None], np.nan_to_num(backfill_rrc)[:, None])


def _geometry(half: Axis, bending_stiffness: Column) -> Found:
    roof_width = 2 * np.maximum(half.run, 0).sum(axis=1)
    return {
        "buckling_thrust": KILO * 8 * bending_stiffness / (roof_width / 2) ** 2,
        "axis_length": 2 * half.distance[:, -1],
        "axis_height": half.height[:, 0],
        "axis_roof_width": roof_width,
        "axis_floor_width": roof_width - 2 * half.x[:, -1],
        "lining_elements": np.full(len(roof_width), float(half.run.shape[1])),
    }


def _solve_state(frame: Frame, state: State, thickness: Column, rows: Rows) -> Found:
    """Forces are NaN where the rock does not balance the loads."""
    axis = frame.axis
    to_whole = KILO * (1 if axis.whole else 2)
    totals = np.zeros((3, *axis.run.shape))
    uplift = np.full(rows.size, np.nan)
    for load in (take(one, rows) for one in state.loads):
        forces = load.forces(axis, thickness)
        for total, force in zip(totals, forces, strict=False):
            total += force
        if isinstance(load, WaterPressure) and axis.closed:
            uplift = np.where(load.gradient > 0, to_whole * np.sum(forces[UPWARD], axis=1), np.nan)
    response = frame.solve(*totals)
    kilo = np.where(response.balanced, KILO, np.nan)[:, None]
    moment, thrust = kilo * response.moment, kilo * response.thrust
    farthest = np.sqrt((response.move_x**2 + response.move_y**2).max(axis=1))
    restraint = "" if state.even or not axis.closed else "held" if state.held_at_invert else "free"
    holding = response.reactions[LAST, SIDEWAYS] if restraint == "held" else np.nan
    found = {
        "governing_loads": np.full(rows.size, state.name, dtype=object),
        "governing_action": np.full(rows.size, state.action, dtype=object),
        "governing_restraint": np.full(rows.size, restraint, dtype=object),
        "holding_force": kilo[:, 0] * np.abs(holding),
        "governing_cover": state.cover[rows],
        "lining_load": to_whole * response.load,
        "lining_reaction": to_whole * response.reaction,
        "lining_uplift": uplift,
        "crown_moment": moment[:, axis.crown],
        "crown_thrust": thrust[:, axis.crown],
        "crown_deflection": -response.move_y[:, axis.crown],
        "max_bearing_pressure": response.bearing.max(axis=1),
        "lining_distortion": 100 * farthest / axis.x.max(axis=1),
        "node_x": axis.x,
        "node_y": axis.y,
        "node_distance": axis.distance,
        "node_moment": moment,
        "node_thrust": thrust,
        "node_shear": kilo * response.shear,
        "node_bearing": response.bearing,
    }
    return found if axis.closed else found | _feet(response, axis.whole)


def _feet(response: Response, whole: bool) -> Found:
    nodes = [FIRST, LAST] if whole else [LAST]
    force = np.column_stack([response.reactions[node, UPWARD] for node in nodes])
    return {"foot_force": KILO * force, "foot_moment": KILO * response.moment[:, nodes]}


def _gathered(parts: Sequence[tuple[Rows, Found]], size: int) -> Found:
    width = max((found["node_x"].shape[1] for _, found in parts), default=1)
    results: Found = {name: np.full(size, np.nan) for name in _NUMBERS}
    filled = {name for _, found in parts for name in found}
    results |= {name: np.full((size, width if name in filled else 1), np.nan) for name in _CURVES}
    results |= {name: np.full(size, "", dtype=object) for name in _TEXTS}
    for rows, found in parts:
        for name, values in found.items():
            if values.ndim == 1:
                results[name][rows] = values
            else:
                results[name][rows, : values.shape[1]] = values
    return results


def _flotation_factor(inputs: LiningInputs, results: Found) -> Column:
    """The weight of the lining and of the ground over it, over the water's uplift.

    The roof's springs would hold any ring down, but they can push only as hard as the cover weighs.
    """
    thicker = (inputs.invert_thickness - inputs.lining_thickness) * results["invert_length"]
    area = inputs.lining_thickness * results["axis_length"] + np.nan_to_num(thicker)
    weight = inputs.lining_unit_weight * area
    cover = inputs.hold_down_pressure
    holding = KILO * np.where(np.isnan(cover), inputs.vertical_load, cover)
    uplift = np.where(results["lining_uplift"] > 0, results["lining_uplift"], np.nan)
    return np.asarray((weight + holding * results["axis_roof_width"]) / uplift)
