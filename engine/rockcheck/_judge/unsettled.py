"""Warnings that may not be the last word: a rule that can fail has to settle what they raise."""

from collections.abc import Iterator, Sequence

import numpy as np

from rockcheck._base.language import Message
from rockcheck._declare.columns import Flags
from rockcheck._judge.coverage import other_rulesets
from rockcheck._judge.outcome import Outcome, Status
from rockcheck._read.project import Project
from rockcheck._read.rules import Rule
from rockcheck._resolve.notes import Note
from rockcheck._resolve.resolved import Resolved


def unsettled_warnings(resolved: Resolved, outcomes: Sequence[Outcome]) -> Iterator[Note]:
    """A problem where a screening rule, or one of a hazard in `must_cover`, warns alone."""
    for outcome in outcomes:
        rule = outcome.rule
        if rule.severity != "warn" or rule.often_unmet or not (rule.screening or rule.hazard):
            continue
        raised = outcome.where(Status.WARN)
        if not rule.screening:
            raised &= resolved.rows.rows_demanding(rule.hazard)
        if raised.any():
            unsettled = raised & ~_settled(resolved, outcomes, rule.hazard)
            yield Note("problem", _say(resolved.project, rule), unsettled)


def _settled(resolved: Resolved, outcomes: Sequence[Outcome], hazard: str) -> Flags:
    """Where a rule that can fail weighed this hazard, or any hazard if none is named."""
    settled = np.zeros(resolved.rows.size, bool)
    for outcome in outcomes:
        rule = outcome.rule
        if rule.severity == "fail" and rule.hazard and hazard in (rule.hazard, ""):
            settled |= outcome.decided()
    return settled


def _say(project: Project, rule: Rule) -> str:
    ruleset = rule.id.partition("/")[0]
    if not rule.hazard:
        return Message(
            "warning.nothing-weighed",
            "The section falls short of {ruleset}, which only advises, and no rule that can fail "
            "has weighed a hazard. Meet its rules, or add a ruleset that weighs the ground or the "
            "support.",
            ruleset=ruleset,
        )
    return Message(
        "warning.unsettled",
        "{rule} warns of {hazard}, and no rule that can fail has weighed that hazard. Have one "
        "decided, or waive the warning with a reason. {remedy}",
        rule=rule.id,
        hazard=rule.hazard,
        remedy=other_rulesets(project, rule.hazard, than=ruleset),
    )
