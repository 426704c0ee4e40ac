"""A value against its limits: the status of each check, and its utilisation."""

from typing import Any

import attrs
import numpy as np

from rockcheck._base.language import Message, declared, joined
from rockcheck._declare.columns import Column, Flags
from rockcheck._expressions.evaluate import FALSE, TRUE, UNKNOWN, at_most, truth
from rockcheck._judge.outcome import Outcome, Status, no_numbers

_UNMET = {"fail": Status.FAIL, "warn": Status.WARN, "incomplete": Status.INCOMPLETE}
_BELOW = Message("check.below-minimum", "Below the minimum.")
_ABOVE = Message("check.above-maximum", "Above the maximum.")


def judge_limits(outcome: Outcome, rows: Flags, value: Any, low: Any, high: Any) -> Outcome:
    """Decides what it can of `rows`. A limit is None if the rule has none, NaN where unknown."""
    holds, utilisation = TRUE, np.float64(np.nan)
    any_unknown = np.False_
    for limit, sign, text in ((low, -1, _BELOW), (high, 1, _ABOVE)):
        if limit is not None:
            unknown = np.isnan(value) | np.isnan(limit)
            signed = (value, limit) if sign > 0 else (-value, -limit)
            side = truth(at_most(*signed), unknown)
            outcome.message.put(
                rows & (side == FALSE), joined([text, declared(outcome.rule.advice)])
            )
            any_unknown = any_unknown | unknown
            holds = np.minimum(holds, side)
            utilisation = np.fmax(utilisation, _utilisation(*signed, side))
    settle(outcome, rows, holds)
    return attrs.evolve(
        outcome,
        value=_on(rows, value),
        min=_on(rows, low),
        max=_on(rows, high),
        utilisation=_on(rows & (holds != UNKNOWN), utilisation),
        one_limit_unknown=any_unknown,
    )


def settle(outcome: Outcome, rows: Flags, holds: Any) -> None:
    unmet = _UNMET[outcome.rule.severity]
    by_truth = np.array([unmet, Status.INCOMPLETE, Status.PASS], dtype=np.int8)
    np.copyto(outcome.status, by_truth[holds], where=rows)
    if unmet == Status.INCOMPLETE:
        np.copyto(outcome.past_screen, holds == FALSE, where=rows)


def _utilisation(value: Any, limit: Any, side: Any) -> Any:
    """Demand over capacity for value <= limit, so that it is above 1 exactly where that fails.

    No ratio measures a failure across zero, so there it is infinite; a pass across zero is 0.
    """
    with np.errstate(all="ignore"):
        ratio = np.where(limit > 0, value / limit, limit / value)
        passing = np.where(ratio > 0, np.minimum(ratio, 1.0), 0.0)
        failing = np.where(ratio > 1, ratio, np.inf)
    return np.where(side == TRUE, passing, np.where(side == FALSE, failing, np.nan))


def _on(rows: Flags, numbers: Any) -> Column:
    if numbers is None or not rows.any():
        return no_numbers(rows.size)
    return np.broadcast_to(numbers, rows.shape) if rows.all() else np.where(rows, numbers, np.nan)
