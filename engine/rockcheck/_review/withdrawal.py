"""Where today's release and editions judge a genuine report's sections more harshly, and why."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from rockcheck._audit.overview import Overview
from rockcheck._base.language import Message, joined, label
from rockcheck._declare.columns import Flags
from rockcheck._judge.judgement import Judgement, Verdict
from rockcheck._judge.outcome import Status
from rockcheck._review.compare import WORDS


def withdrawals(today: Overview, verdict: str, verdicts: NDArray[np.int8]) -> Iterator[str]:
    """`verdict` is the report's, and `verdicts` are those of its rows."""
    judgement = today.judgement
    for now in (Verdict.FAIL, Verdict.INCOMPLETE):
        worse = (judgement.verdicts == now) & (verdicts < now)
        for reason, rows in _reasons(judgement, now, worse):
            yield Message(
                "verify.withdrawn",
                "{sections}: now {verdict}. {reason}",
                sections=today.labels(rows),
                verdict=WORDS[now.word],
                reason=reason,
            )
    if judgement.verdict > max(Verdict[verdict.upper()], judgement.verdicts.max()):
        yield Message(
            "verify.project-withdrawn",
            "The project: now {verdict}. {reason}",
            verdict=WORDS[judgement.verdict.word],
            reason=joined(
                judgement.cautions if judgement.verdict == Verdict.FAIL else judgement.problems
            ),
        )


def _reasons(judgement: Judgement, verdict: Verdict, rows: Flags) -> Iterator[tuple[str, Flags]]:
    if not rows.any():
        return
    if verdict == Verdict.INCOMPLETE:
        kinds, statuses = ["problem"], [Status.INCOMPLETE, Status.ERROR]
    elif judgement.strict:
        kinds, statuses = ["caution"], [Status.FAIL, Status.WARN]
    else:
        kinds, statuses = [], [Status.FAIL]
    for note in judgement.notes:
        if note.kind in kinds and (note.rows & rows).any():
            yield note.message, note.rows & rows
    rules: dict[str, dict[str, None]] = {}
    found: dict[str, Flags] = {}
    for outcome in judgement.outcomes:
        for message, part in outcome.message.groups(outcome.where(*statuses) & rows):
            rules.setdefault(message, {})[outcome.rule.id] = None
            found.setdefault(message, np.zeros_like(rows))[part] = True
    for message, names in rules.items():
        yield (
            label("{rules}: {message}", rules=joined(names, ", "), message=message),
            found[message],
        )
