"""Judging a criterion: a rule that is written in Python."""

from collections.abc import Iterator

import numpy as np

from rockcheck._declare.columns import Flags, Rows, absent, as_argument, blank
from rockcheck._declare.contributions import Criterion
from rockcheck._declare.signature import parameter_defaults
from rockcheck._judge.criterion_call import FIELDS, NO_LIMIT, measure_group
from rockcheck._judge.limits import judge_limits
from rockcheck._judge.outcome import Outcome, Status
from rockcheck._judge.scope import Scope
from rockcheck._language import Message
from rockcheck._resolve.resolved import Resolved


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
    arguments, gaps = [], []
    for name in outcome.rule.names:
        column = scope.column(name)
        if name not in defaults:
            gaps.append((name, absent(column)))
        arguments.append(as_argument(scope.quantity(name).kind, column, defaults.get(name)))
    lacking = np.any([np.zeros(scope.size, bool), *(gap for _, gap in gaps)], axis=0)

    found = {field: blank("number", scope.size) for field in FIELDS}
    plugin = resolved.project.catalog.owner("criterion", outcome.rule.id)
    groups = [np.flatnonzero(rows & ~lacking)] if criterion.scalar else in_order(seen, resolved)
    for group in groups:
        done, failed = measure_group(criterion, arguments, group)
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
    rows = rows & ~outcome.where(Status.ERROR)
    # A comparison with NaN is false in NumPy, so `applies` is not trusted where a name is absent.
    skipped = rows & ~lacking & (found["applies"] == 0)
    outcome.status[rows] = Status.INCOMPLETE
    outcome.status[skipped] = Status.NOT_APPLICABLE
    outcome.message.put(
        skipped, Message("criterion.not-applicable", "The criterion does not apply here.")
    )
    applies = rows & ~lacking & (found["applies"] == 1)
    low, high = (None if np.all(found[k][applies] == v) else found[k] for k, v in NO_LIMIT.items())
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
