"""Cautions on what a project gives: unusual values, and gaps or overlaps along the chainage."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from rockcheck._declare.columns import AnyColumn, Column, Flags
from rockcheck._declare.quantity import Quantity
from rockcheck._notes import Note
from rockcheck._resolve.resolved import Resolved
from rockcheck._units import parse_unit
from rockcheck._wording import number, shown

_TOUCHING = 0.001  # m


def unusual_values(resolved: Resolved) -> Iterator[Note]:
    for name, values in resolved.rows.given.values.items():
        quantity = resolved.project.inputs[name]
        if quantity.usual is None or quantity.kind != "number":
            continue
        low, high = quantity.usual
        unusual = ((values < low) | (values > high)) & (values != 0)
        slipped = np.zeros_like(unusual)
        if quantity.slip and unusual.any():
            scale = parse_unit(quantity.slip).factor / parse_unit(quantity.unit).factor
            slipped = unusual & (values >= low / scale) & (values <= high / scale)
        for rows, slip in ((slipped, quantity.slip), (unusual & ~slipped, None)):
            if rows.any():
                word = partial(_unusual, name, quantity, slip, values)
                yield Note("caution", word(None), rows, word)


def _unusual(
    name: str, quantity: Quantity, slip: str | None, values: AnyColumn, row: int | None
) -> str:
    low, high = quantity.usual or (0, 0)
    value = "" if row is None else f" = {shown(float(values[row]), quantity.unit)}"
    text = (
        f"{name}{value} is outside its usual range, {number(low)} to {shown(high, quantity.unit)}."
    )
    if slip is None:
        return f"{text} Check it and its unit."
    remedy = "write the unit" if row is None else f'write "{shown(float(values[row]), slip)}"'
    return f"{text} If it is in {slip}, {remedy}."


def gaps_and_overlaps(resolved: Resolved) -> Iterator[Note]:
    schedule, section = resolved.project.schedule, resolved.rows.section
    measured = np.flatnonzero(~np.isnan(schedule.chainage_end))
    if measured.size < 2:
        return
    order = measured[np.lexsort((schedule.chainage_end[measured], schedule.chainage[measured]))]
    ends = schedule.chainage_end[order]
    reach = np.maximum.accumulate(ends)
    furthest = order[np.maximum.accumulate(np.where(ends == reach, np.arange(order.size), 0))]
    gap: Column = np.zeros(schedule.ids.size)
    gap[order[1:]] = schedule.chainage[order[1:]] - np.minimum(reach[:-1], ends[1:])
    before = np.zeros(schedule.ids.size, dtype=np.intp)
    before[order[1:]] = furthest[:-1]

    def detail(word: str, row: int) -> str:
        here = section[row]
        return (
            f"There is {word} of {shown(abs(float(gap[here])), 'm')} between section "
            f"{schedule.ids[before[here]]} and this one. Check chainage and chainage_end."
        )

    kinds: list[tuple[str, Flags]] = [("a gap", gap > _TOUCHING), ("an overlap", gap < -_TOUCHING)]
    for word, sections in kinds:
        message = f"There is {word} with the section before. Check chainage and chainage_end."
        yield Note("caution", message, sections[section], partial(detail, word))
