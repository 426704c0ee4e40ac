"""Cautions on what a project gives: unusual values, and gaps or overlaps along the chainage."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from rockcheck._base.language import Message
from rockcheck._base.units import parse_unit
from rockcheck._base.wording import number, shown
from rockcheck._declare.columns import AnyColumn, Column
from rockcheck._declare.quantity import Quantity
from rockcheck._read.chainage import TOUCHING
from rockcheck._resolve.notes import Note
from rockcheck._resolve.resolved import Resolved

_GAP = Message(
    "chainage.gap", "There is a gap with the section before. Check chainage and chainage_end."
)
_OVERLAP = Message(
    "chainage.overlap",
    "There is an overlap with the section before. Check chainage and chainage_end.",
)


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
    value = None if row is None else float(values[row])
    stated = name if value is None else f"{name} = {shown(value, quantity.unit)}"
    if slip is None:
        remedy = Message("hint.check-unit", "Check it and its unit.")
    elif value is None:
        remedy = Message("hint.unit-slip", "If it is in {unit}, write the unit.", unit=slip)
    else:
        remedy = Message(
            "hint.unit-slip",
            'If it is in {unit}, write "{value}".',
            unit=slip,
            value=shown(value, slip),
        )
    return Message(
        "input.unusual",
        "{input} is outside its usual range, {low} to {high}. {remedy}",
        input=stated,
        low=number(low),
        high=shown(high, quantity.unit),
        remedy=remedy,
    )


def gaps_and_overlaps(resolved: Resolved) -> Iterator[Note]:
    schedule, section = resolved.project.schedule, resolved.rows.section
    measured = ~np.isnan(schedule.chainage_end)
    if np.count_nonzero(measured) < 2:
        return
    gap: Column = np.zeros(schedule.ids.size)
    before = np.zeros(schedule.ids.size, dtype=np.intp)
    for tube in range(len(schedule.tubes)):
        order = np.flatnonzero(measured & (schedule.tube_number == tube))
        order = order[np.lexsort((schedule.chainage_end[order], schedule.chainage[order]))]
        ends = schedule.chainage_end[order]
        furthest = np.maximum.accumulate(ends)
        leaders = np.maximum.accumulate(np.where(ends == furthest, np.arange(order.size), 0))
        gap[order[1:]] = schedule.chainage[order[1:]] - np.minimum(furthest[:-1], ends[1:])
        before[order[1:]] = order[leaders[:-1]]

    def detail(row: int) -> str:
        length = float(gap[section[row]])
        stated, other = shown(abs(length), "m"), schedule.ids[before[section[row]]]
        if length > 0:
            return Message(
                "chainage.gap",
                "There is a gap of {length} between section {other} and this one. Check "
                "chainage and chainage_end.",
                length=stated,
                other=other,
            )
        return Message(
            "chainage.overlap",
            "There is an overlap of {length} between section {other} and this one. Check "
            "chainage and chainage_end.",
            length=stated,
            other=other,
        )

    yield Note("caution", _GAP, (gap > TOUCHING)[section], detail)
    yield Note("caution", _OVERLAP, (gap < -TOUCHING)[section], detail)
