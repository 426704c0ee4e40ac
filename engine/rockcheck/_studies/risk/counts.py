"""Counting, chunk by chunk, the samples that fail and those that cannot be judged."""

from collections import defaultdict

import numpy as np

from rockcheck._declare.columns import Flags, Rows
from rockcheck._judge.judgement import Judgement
from rockcheck._judge.outcome import Status
from rockcheck._read.conditions import RUN
from rockcheck._read.rules import Rule
from rockcheck._studies.chunks import Chunk, in_any_case, section_starts
from rockcheck._studies.findings import CheckKey, Reasons, collapsed, gaps, key_of
from rockcheck._studies.study import Study


class Count:
    """Numbers of samples, with an entry for each row or each section."""

    def __init__(self, size: int) -> None:
        self.failed, self.unjudged, self.skipped, self.seen = np.zeros((4, size), np.int32)

    def add(self, where: Rows, failed: Flags, unjudged: Flags) -> None:
        """A sample that fails is a failure, whatever else is unknown about it."""
        self.failed[where] += failed.sum(axis=0)
        self.unjudged[where] += (unjudged & ~failed).sum(axis=0)


class Counts:
    """`certain` marks the rows of sections that have no uncertain input in any case."""

    def __init__(self, study: Study) -> None:
        rows, self._study = study.rows, study
        self.rules: dict[CheckKey, Rule] = {}
        self.checks: dict[CheckKey, Count] = defaultdict(lambda: Count(rows.size))
        self.cases = Count(rows.size)
        self.sections = Count(study.project.schedule.ids.size)
        self.capped: dict[str, Rows] = defaultdict(lambda: np.zeros(rows.size, np.intp))
        self.reasons = Reasons()
        uncertain = (
            np.any([codes != 0 for codes in rows.scatter_codes.values()], axis=0) & study.chosen
        )
        self.certain = ~in_any_case(uncertain, rows.section)[rows.section]

    def add(self, chunk: Chunk, judgement: Judgement) -> None:
        group = chunk.group
        doubtful = chunk.table(judgement.with_problems()) | self.certain[group]
        any_failed, any_unjudged = np.zeros_like(doubtful), doubtful.copy()
        for outcome in judgement.outcomes:
            unstable = collapsed(judgement, outcome)
            failed = chunk.table(outcome.where(Status.FAIL, Status.WARN) | unstable)
            undecided = chunk.table(outcome.where(Status.INCOMPLETE, Status.ERROR))
            any_unjudged |= undecided
            if outcome.rule.severity == "fail":
                any_failed |= failed
            if not (outcome.rule.own and outcome.rule.id.endswith(f"/{RUN}")):
                self.rules[key_of(outcome)] = outcome.rule
                count, status = self.checks[key_of(outcome)], chunk.table(outcome.status)
                count.add(group, failed, undecided | (doubtful & (status >= Status.PASS)))
                count.skipped[group] += (status == Status.NOT_APPLICABLE).sum(axis=0)
                count.seen[group] += (status != Status.NONE).sum(axis=0)
        self.cases.add(group, any_failed, any_unjudged)
        sections = self._study.rows.section[group]
        self.sections.add(
            sections[section_starts(sections)],
            in_any_case(any_failed, sections),
            in_any_case(any_unjudged, sections),
        )
        for name, rows in judgement.resolved.capped.items():
            self.capped[name][group] += chunk.table(rows).sum(axis=0)
        self.reasons.add(judgement, gaps(judgement))
