"""Judging a criterion: a rule that is written in Python."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from rockcheck._base.language import Message
from rockcheck._declare.columns import (
    AnyColumn,
    Flags,
    Kind,
    Rows,
    absent,
    as_argument,
    blank,
    to_stored,
)
from rockcheck._declare.contain import PLUGIN_FAULTS, contained, describe
from rockcheck._declare.contributions import Criterion, Measure, call_on_columns
from rockcheck._declare.signature import parameter_defaults
from rockcheck._judge.limits import judge_limits
from rockcheck._judge.outcome import Outcome, Status
from rockcheck._judge.scope import Scope
from rockcheck._resolve.resolved import Resolved

_FIELDS = ("value", "min", "max", "applies")
_NO_LIMIT = {"min": -np.inf, "max": np.inf}


def judge_criterion(
    outcome: Outcome,
    criterion: Criterion,
    scope: Scope,
    rows: Flags,
    seen: Flags,
    resolved: Resolved,
) -> Outcome:
    """Judges `rows`. It sees all of `seen`, as an excluded section is still a neighbour."""
    defaults = parameter_defaults(criterion.check)
    arguments = _arguments(criterion, outcome.rule.names, scope)
    gaps = [(n, absent(scope.column(n))) for n in outcome.rule.names if n not in defaults]
    lacking = np.any([np.zeros(scope.size, bool), *(gap for _, gap in gaps)], axis=0)

    found = {field: blank("number", scope.size) for field in _FIELDS}
    plugin = resolved.project.catalog.owner("criterion", outcome.rule.id)
    groups = [np.flatnonzero(rows & ~lacking)] if criterion.scalar else [*in_order(seen, resolved)]
    for group in groups:
        done, failed = _measure_group(criterion, arguments, group)
        for piece, measured in done:
            for field, column in measured.items():
                found[field][piece] = column
        for piece, reason in failed:
            piece = piece[rows[piece]]
            outcome.status[piece] = Status.ERROR
            outcome.message.put(
                piece,
                Message(
                    "criterion.failed",
                    "The criterion of {plugin} failed: {reason}.",
                    plugin=str(plugin),
                    reason=reason,
                ),
            )
    # A partial factor must not take a section out of a criterion.
    if (unfactored := scope.unfactored()) and (found["applies"] == 0).any():
        arguments = _arguments(criterion, outcome.rule.names, unfactored)
        for group in groups:
            for piece, measured in _measure_group(criterion, arguments, group)[0]:
                found["applies"][piece[measured["applies"] == 1]] = 1
    rows = rows & ~outcome.where(Status.ERROR)
    # A comparison with NaN is false in NumPy, so `applies` is not trusted where a name is absent.
    skipped = rows & ~lacking & (found["applies"] == 0)
    outcome.status[rows] = Status.INCOMPLETE
    outcome.status[skipped] = Status.NOT_APPLICABLE
    outcome.message.put(
        skipped, Message("criterion.not-applicable", "The criterion does not apply here.")
    )
    applies = rows & ~lacking & (found["applies"] == 1)
    low, high = (None if np.all(found[k][applies] == v) else found[k] for k, v in _NO_LIMIT.items())
    if low is None and high is None:
        high = found["max"]
    outcome = judge_limits(outcome, applies, found["value"], low, high)
    broken = scope.explain_gaps([(name, rows & gap) for name, gap in gaps], outcome.message)
    outcome.status[broken] = Status.ERROR
    outcome.message.put(
        outcome.where(Status.INCOMPLETE) & ~lacking,
        Message(
            "criterion.no-value",
            "The criterion of {plugin} gave no value (NaN). Check this section and those "
            "beside it.",
            plugin=str(plugin),
        ),
    )
    return outcome


def _arguments(criterion: Criterion, names: Sequence[str], scope: Scope) -> list[AnyColumn]:
    defaults = parameter_defaults(criterion.check)
    return [as_argument(scope.quantity(n).kind, scope.column(n), defaults.get(n)) for n in names]


def in_order(rows: Flags, resolved: Resolved) -> Iterator[Rows]:
    """The rows of each tube, design case and scenario, in order of chainage, then of input."""
    layered = resolved.rows
    cases = [plan.case for plan in layered.plans]
    order = {case: index for index, case in enumerate(dict.fromkeys(cases))}
    chosen = np.flatnonzero(rows)
    group = np.array([order[case] for case in cases])[layered.plan[chosen]]
    group = group + layered.scenario[chosen] * len(order)
    schedule, sections = resolved.project.schedule, layered.section[chosen]
    group = group * len(schedule.tubes) + schedule.tube_number[sections]
    ranking = np.lexsort((schedule.chainage[sections], group))
    yield from np.split(chosen[ranking], np.flatnonzero(np.diff(group[ranking])) + 1)


def _measure_group(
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
    for field in _FIELDS:
        values = [getattr(one, field) for one in measures]
        stated[field] = np.array([value is not None for value in values])
        values = [_NO_LIMIT.get(field, np.nan) if value is None else value for value in values]
        kind: Kind = "boolean" if field == "applies" else "number"
        columns[field] = to_stored(
            kind, values if criterion.scalar else values[0], rows.size, field
        )
    finite = np.ones(rows.size, bool)
    for column in chosen:
        finite &= column.dtype != float or ~np.isinf(column)
    # An infinite margin made from finite values is a division by zero, as it is in an expression.
    for field, endless in _NO_LIMIT.items():
        columns[field] = _blanked(
            columns[field], finite & stated[field] & (columns[field] == endless)
        )
        unbounded = finite & ~stated[field] & (columns["value"] == endless)
        columns["value"] = _blanked(columns["value"], unbounded)
    return columns
