"""Doubts on what a project gives: unusual or incredible values, and chainages that do not fit."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Literal

import numpy as np

from rockcheck._base.language import Message
from rockcheck._base.units import parse_unit
from rockcheck._base.wording import number, shown
from rockcheck._declare.columns import AnyColumn, Column, Flags
from rockcheck._declare.quantity import Quantity
from rockcheck._read.chainage import TOUCHING
from rockcheck._resolve.notes import Note
from rockcheck._resolve.resolved import Resolved

_ANY = (-np.inf, np.inf)
_GAP = Message(
    "chainage.gap", "There is a gap with the section before. Check chainage and chainage_end."
)
_OVERLAP = Message(
    "chainage.overlap",
    "There is an overlap with the section before. Check chainage and chainage_end.",
)
_TWO_TUBES = Message(
    "chainage.ends-in-another-tube",
    "chainage is in one tube and chainage_end in another, yet all the metres between count as "
    "covered in the first. Correct the letters, or give each tube its own section.",
)


def unusual_values(resolved: Resolved) -> Iterator[Note]:
    for name, values in resolved.rows.given.values.items():
        quantity = resolved.project.inputs[name]
        if quantity.usual and quantity.kind == "number":
            unusual = _outside(quantity.usual, values)
            for rows, slip in _by_slip(quantity, values, unusual):
                word = partial(_unusual, name, quantity, slip, values)
                yield Note("caution", word(None), rows, word)


def incredible_values(resolved: Resolved, read: Mapping[str, Flags]) -> Iterator[Note]:
    """A problem wherever a value that no tunnel has is `read`."""
    # The far tail of a distribution is nobody's slip, so samples are not held to the range.
    for name, values in {**resolved.rows.given.values, **resolved.rows.before_sampling}.items():
        quantity = resolved.project.inputs[name]
        if quantity.credible and quantity.kind == "number" and name in read:
            incredible = _outside(quantity.credible, values) & read[name]
            for rows, slip in _by_slip(quantity, values, incredible):
                word = partial(_incredible, name, quantity, slip, values)
                yield Note("problem", word(None), rows, word)


def out_of_range(
    name: str, quantity: Quantity, values: Column
) -> Iterator[tuple[Literal["caution", "problem"], int, Message]]:
    """The first of `values` that is unusual in each way, and the first that is incredible."""
    for rows, slip in _by_slip(quantity, values, _outside(quantity.usual or _ANY, values)):
        first = int(np.argmax(rows))
        yield "caution", first, _unusual(name, quantity, slip, values, first)
    for rows, slip in _by_slip(quantity, values, _outside(quantity.credible or _ANY, values)):
        first = int(np.argmax(rows))
        yield "problem", first, _incredible(name, quantity, slip, values, first)


def _outside(ends: tuple[float, float], values: AnyColumn) -> Flags:
    """Zero is the same in every unit, and so is no slip."""
    return np.asarray(((values < ends[0]) | (values > ends[1])) & (values != 0))


def _by_slip(quantity: Quantity, values: AnyColumn, rows: Flags) -> list[tuple[Flags, str | None]]:
    """The `rows` that would be usual in the `slip` unit, with that unit; then the others."""
    slipped = np.zeros_like(rows)
    if quantity.slip and quantity.usual and rows.any():
        low, high = quantity.usual
        scale = parse_unit(quantity.slip).factor / parse_unit(quantity.unit).factor
        slipped = rows & (values >= low / scale) & (values <= high / scale)
    parts = ((slipped, quantity.slip), (rows & ~slipped, None))
    return [(part, slip) for part, slip in parts if part.any()]


def _unusual(
    name: str, quantity: Quantity, slip: str | None, values: AnyColumn, row: int | None
) -> Message:
    low, high = quantity.usual or (0, 0)
    value = None if row is None else float(values[row])
    return Message(
        "input.unusual",
        "{input} is outside its usual range, {low} to {high}. {remedy}",
        input=_stated(name, quantity, value),
        low=number(low),
        high=shown(high, quantity.unit),
        remedy=_remedy(slip, value),
    )


def _incredible(
    name: str, quantity: Quantity, slip: str | None, values: AnyColumn, row: int | None
) -> Message:
    value = None if row is None else float(values[row])
    return Message(
        "input.incredible",
        "{input} is not physically credible, so no check can rest on it. {remedy}",
        input=_stated(name, quantity, value),
        remedy=_remedy(slip, value),
    )


def _stated(name: str, quantity: Quantity, value: float | None) -> str:
    return name if value is None else f"{name} = {shown(value, quantity.unit)}"


def _remedy(slip: str | None, value: float | None) -> str:
    if slip is None:
        return Message("hint.check-unit", "Check it and its unit.")
    if value is None:
        return Message("hint.unit-slip", "If it is in {unit}, write the unit.", unit=slip)
    return Message(
        "hint.unit-slip",
        'If it is in {unit}, write "{value}".',
        unit=slip,
        value=shown(value, slip),
    )


def gaps_and_overlaps(resolved: Resolved) -> Iterator[Note]:
    schedule, section = resolved.project.schedule, resolved.rows.section
    yield Note("caution", _TWO_TUBES, schedule.ends_in_another_tube[section])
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
