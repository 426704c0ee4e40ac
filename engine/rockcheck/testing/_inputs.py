"""Inputs for a model, drawn from the ranges that it declares."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from rockcheck._base.language import label
from rockcheck._base.wording import shown
from rockcheck._declare.columns import AnyColumn, Column, Rows, absent, blank
from rockcheck._declare.quantity import Quantity, Slot, impossible

_MOST_POINTS = 12


def draw_inputs(
    slots: Mapping[str, Slot], chosen: Mapping[str, Any], size: int, seed: int
) -> dict[str, AnyColumn]:
    random = np.random.default_rng(seed)
    # Optional inputs often go together, so some sections have all of them, and some none.
    share_given = random.choice([0, 0.5, 1, 1], size)
    lengths = _MOST_POINTS - np.arange(size) % 4
    columns = {}
    for name, slot in slots.items():
        quantity, wanted = slot.quantity, chosen.get(name)
        if quantity.kind == "curve":
            drawn = wanted if name in chosen else quantity.usual or _possible(quantity)
            columns[name] = _curves(drawn, lengths, random)
            continue
        column = blank(quantity.kind, size)
        if isinstance(wanted, tuple):
            column[:] = random.uniform(wanted[0], wanted[1], size)
        elif name in chosen:
            column[:] = column[0] if wanted is None else wanted
        else:
            column[:] = _draw(quantity, slot.default, size, random)
            if not slot.required:
                left_out = random.random(size) >= share_given
                column[left_out] = blank(quantity.kind, 1)[0]
        if slot.default is not None:
            column[absent(column)] = slot.default
        columns[name] = column
    for name, slot in slots.items():
        if (ceiling := slot.quantity.never_above) in columns:
            above = columns[name] > columns[ceiling]
            columns[name][above] = (columns[ceiling] * random.uniform(0.5, 1, size))[above]
        if slot.default_from is not None:
            missing = absent(columns[name])
            columns[name][missing] = columns[slot.default_from][missing]
    return columns


def _curves(wanted: Any, lengths: Rows, random: np.random.Generator) -> Column:
    """Absent, drawn from a range, or as stated: for all sections, or in a row for each."""
    if wanted is None:
        return blank("curve", lengths.size)
    if isinstance(wanted, tuple):
        points = random.uniform(wanted[0], wanted[1], (lengths.size, _MOST_POINTS))
        return np.where(np.arange(_MOST_POINTS) < lengths[:, np.newaxis], points, np.nan)
    stated = np.atleast_2d(np.asarray(wanted, dtype=float))
    return stated[np.arange(lengths.size) % len(stated)]


def _draw(quantity: Quantity, default: object, size: int, random: np.random.Generator) -> Any:
    if quantity.kind == "boolean":
        return random.integers(0, 2, size)
    if quantity.kind == "text":
        # No project names a table here, so without a ready one it is left out.
        known = (*quantity.table.ready,) or ("",) if quantity.table else quantity.choices
        return random.choice(known or (str(default or "text"),), size).astype(object)
    low, high = quantity.usual or _possible(quantity)
    if low > 0 and high > 20 * low:
        values: Column = np.exp(random.uniform(np.log(low), np.log(high), size))
    else:
        values = random.uniform(low, high, size)
    ends = np.array([low, high, 0.0])
    ends = ends[~impossible(quantity, ends)]
    if ends.size:
        values = np.where(random.random(size) < 0.06, random.choice(ends, size), values)
    return values


def _possible(quantity: Quantity) -> tuple[float, float]:
    """The possible range, with a width of 100 where it is open."""
    lows = [b for b in (quantity.above, quantity.at_least) if b is not None and np.isfinite(b)]
    highs = [b for b in (quantity.below, quantity.at_most) if b is not None and np.isfinite(b)]
    low = max(lows) if lows else min(highs, default=50) - 100
    return low, min(highs, default=low + 100)


def example(columns: Mapping[str, AnyColumn], row: Any) -> str:
    values = {n: c[row] for n, c in columns.items() if c.ndim == 1 and not absent(c)[row]}
    stated = ", ".join(f"{name}={shown(value, digits=9)}" for name, value in values.items())
    return label("For example: {inputs}", inputs=stated)
