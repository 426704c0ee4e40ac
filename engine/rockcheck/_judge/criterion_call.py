"""Calling a criterion's own code on one group of rows, and containing its faults."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from rockcheck._contain import PLUGIN_FAULTS, contained, describe
from rockcheck._declare.columns import AnyColumn, Kind, Rows, blank, to_stored
from rockcheck._declare.contributions import Criterion, Measure, call_on_columns

FIELDS = ("value", "min", "max", "applies")
NO_LIMIT = {"min": -np.inf, "max": np.inf}


def measure_group(
    criterion: Criterion, arguments: Sequence[AnyColumn], group: Rows
) -> tuple[list[tuple[Rows, dict[str, AnyColumn]]], list[tuple[Rows, str]]]:
    """The rows that were measured, with each field of their Measure, and those that raised."""
    done, failed = contained(partial(_call, criterion, arguments), group)
    if criterion.scalar or not done or (len(done) == 1 and not failed):
        return done, failed
    # A piece has other neighbours than the whole, so pieces only find the sections at fault.
    # The whole is then measured again, with those sections' values unknown.
    at_fault = np.isin(group, np.concatenate([group[:0], *(rows for rows, _ in failed)]))
    blanked = [_blanked(argument[group], at_fault) for argument in arguments]
    try:
        return [(group, _call(criterion, blanked, np.arange(group.size)))], failed
    except PLUGIN_FAULTS as fault:
        return [], [(group, describe(fault)), *failed]


def _blanked(column: AnyColumn, rows: AnyColumn) -> AnyColumn:
    if column.dtype == bool:
        return column
    return np.where(rows, blank("text" if column.dtype == object else "number", 1), column)


def _call(criterion: Criterion, arguments: Sequence[AnyColumn], rows: Rows) -> dict[str, AnyColumn]:
    chosen = [argument[rows] for argument in arguments]
    with np.errstate(all="ignore"):
        returned = call_on_columns(criterion.check, criterion.scalar, *chosen)
    measures = returned if criterion.scalar else [returned]
    for one in measures:
        if not isinstance(one, Measure):
            raise TypeError(f"check returned {type(one).__name__}, not a Measure")
        if one.min is None and one.max is None and np.any(one.applies):
            raise TypeError("the Measure has neither min nor max")
    columns, stated = {}, {}
    for field in FIELDS:
        values = [getattr(one, field) for one in measures]
        stated[field] = np.array([value is not None for value in values])
        values = [NO_LIMIT.get(field, np.nan) if value is None else value for value in values]
        kind: Kind = "boolean" if field == "applies" else "number"
        columns[field] = to_stored(
            kind, values if criterion.scalar else values[0], rows.size, field
        )
    finite = np.ones(rows.size, bool)
    for column in chosen:
        finite &= column.dtype != float or ~np.isinf(column)
    # An infinite margin made from finite values is a division by zero, as it is in an expression.
    for field, endless in NO_LIMIT.items():
        columns[field] = _blanked(
            columns[field], finite & stated[field] & (columns[field] == endless)
        )
        unbounded = finite & ~stated[field] & (columns["value"] == endless)
        columns["value"] = _blanked(columns["value"], unbounded)
    return columns
