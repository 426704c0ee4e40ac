"""Judging a rule that is written as expressions."""

import numpy as np

from rockcheck._base.language import Message, declared
from rockcheck._declare.columns import Flags
from rockcheck._expressions.evaluate import FALSE, TRUE, UNKNOWN, Evaluator
from rockcheck._judge.limits import judge_limits, settle
from rockcheck._judge.outcome import Outcome, Status
from rockcheck._judge.scope import Scope
from rockcheck._plugins.catalog import Catalog
from rockcheck._read.rules import Rule


def judge_expressions(outcome: Outcome, scope: Scope, rows: Flags, catalog: Catalog) -> Outcome:
    rule = outcome.rule
    evaluate = Evaluator(scope, rows)
    roots = {key: part.root for key, part in rule.parts.items()}
    gaps: list[tuple[str | None, Flags]] = []
    when = roots.pop("when", None)
    if when:
        applies = evaluate(when)
        # A partial factor must not take a section out of a rule.
        if unfactored := scope.unfactored():
            applies = np.where(Evaluator(unfactored, rows)(when) == TRUE, TRUE, applies)
        skipped, unsure = rows & (applies == FALSE), rows & (applies == UNKNOWN)
        outcome.status[skipped] = Status.NOT_APPLICABLE
        outcome.message.put(
            skipped,
            Message(
                "check.not-applicable",
                "Applies only when {condition}.",
                condition=rule.parts["when"].text,
            ),
        )
        outcome.status[unsure] = Status.INCOMPLETE
        gaps += evaluate.blame(when, unsure)
        rows = rows & (applies == TRUE)
    if "require" in roots:
        holds = evaluate(roots["require"])
        settle(outcome, rows, holds)
        text = Message(
            "check.not-met",
            'Not met: "{title}". {advice}',
            title=declared(rule.title),
            advice=declared(rule.advice),
        )
        outcome.message.put(rows & (holds == FALSE), text)
    elif rows.any():
        numbers = [_reported(rule, key, scope, evaluate) for key in ("value", "min", "max")]
        outcome = judge_limits(outcome, rows, *numbers)
    undecided = outcome.where(Status.INCOMPLETE)
    if undecided.any():
        for root in roots.values():
            gaps += evaluate.blame(root, rows & undecided)
        outcome.status[scope.explain_gaps(gaps, outcome.message)] = Status.ERROR
        for faulty, function, reason in evaluate.faults:
            faulty = faulty[undecided[faulty]]
            plugin = catalog.owner("function", function.name)
            outcome.message.put(
                faulty,
                Message(
                    "function.failed",
                    "The function {name} of {plugin} failed: {reason}.",
                    name=function.name,
                    plugin=str(plugin),
                    reason=reason,
                ),
            )
            outcome.status[faulty] = Status.ERROR
    return outcome


def _reported(rule: Rule, key: str, scope: Scope, evaluate: Evaluator) -> object:
    """A part's value in the rule's unit, untouched by rounding if it is in that unit already."""
    part = rule.parts.get(key)
    if part is None:
        return None
    named = part.root.children[0] if part.root.operation == "abs" else part.root
    if named.operation == "name" and scope.quantity(named.payload).unit == rule.unit:
        column = scope.declared(named.payload)
        return column if named is part.root else np.abs(column)
    if part.root.operation == "constant":
        return np.float64(f"{part.root.payload / rule.factor:.15g}")
    with np.errstate(over="ignore"):
        return evaluate(part.root) / rule.factor
