"""The check that governs each row, and the place of the row among the worst."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from rockcheck._audit.overview import BINDING, UNMET, Overview, precedence
from rockcheck._base.language import label
from rockcheck._declare.columns import Flags, Rows
from rockcheck._judge.judgement import Verdict
from rockcheck._judge.outcome import Status

NOTEWORTHY = (Status.FAIL, Status.ERROR, Status.INCOMPLETE, Status.WARN, Status.WAIVED)


class Governing:
    """`outcome` indexes the check that governs each row (-1: none), and `utilisation` is its own.

    Only a check that can keep the section from passing governs it: a warning's utilisation is
    often far higher, and would bury the one that matters. Where a model was not solved, no check
    that passes does.
    """

    def __init__(self, overview: Overview) -> None:
        self.overview = overview
        judgement, size = overview.judgement, overview.rows.size
        self.outcome = np.full(size, -1)
        self.utilisation = np.full(size, np.nan)
        self.status = np.zeros(size, np.int8)
        self.precedence, least = np.full(size, -1.0), np.full(size, BINDING)
        for run in judgement.runs:
            least[run.listed & ~run.solved & (judgement.verdicts != Verdict.PASS)] = UNMET
        for position, outcome in enumerate(judgement.outcomes):
            rank = precedence(outcome, judgement.strict)
            takes = (rank >= least) & (rank > self.precedence)
            self.outcome[takes], self.status[takes] = position, outcome.status[takes]
            self.utilisation[takes], self.precedence[takes] = outcome.severity()[takes], rank[takes]

    def rule(self, row: int) -> str:
        position = self.outcome[row]
        rule = self.overview.judgement.outcomes[position].rule.id if position >= 0 else ""
        return label("{rule} (waived)", rule=rule) if self.status[row] == Status.WAIVED else rule

    def is_broken(self, row: int) -> bool:
        """Whether what governs is a condition that is not met, which has no utilisation."""
        position = self.outcome[row]
        outcomes = self.overview.judgement.outcomes
        return bool(position >= 0 and np.isnan(outcomes[position].utilisation[row]))

    @cached_property
    def is_worst_case(self) -> Flags:
        """The rows that are their section's governing case."""
        governs = np.zeros(self.overview.rows.size, bool)
        governs[self.overview.governing] = True
        return governs

    @cached_property
    def counts(self) -> dict[str, NDArray[np.int32]]:
        """For each row, its checks of each noteworthy status, its cautions and its problems."""
        judgement = self.overview.judgement
        words = [*(status.word for status in NOTEWORTHY), "caution", "problem"]
        counts = {word: np.zeros(self.overview.rows.size, np.int32) for word in words}
        for outcome in judgement.outcomes:
            for status in NOTEWORTHY:
                counts[status.word] += outcome.where(status)
        for note in judgement.notes:
            if note.kind in counts:
                counts[note.kind] += note.rows
        return counts

    @cached_property
    def worst_first(self) -> Rows:
        """By verdict, with governing cases before the others, and then by utilisation."""
        utilisation = np.nan_to_num(self.utilisation, nan=-1)
        return np.lexsort((-utilisation, ~self.is_worst_case, -self.overview.judgement.verdicts))
