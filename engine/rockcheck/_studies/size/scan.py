"""Judging a group of rows at every value. Each table has a line for each value."""

import attrs
import numpy as np

from rockcheck._declare.columns import AnyColumn, Column, Flags, Rows
from rockcheck._judge.judgement import Judgement, Verdict
from rockcheck._judge.outcome import Status
from rockcheck._read.rules import Rule
from rockcheck._studies.chunks import Chunk, chunks
from rockcheck._studies.findings import CheckKey, Reasons, gaps, key_of, refusals
from rockcheck._studies.influence import unmoved_rules
from rockcheck._studies.study import Study


class Scan:
    """`worst` is the highest utilisation of a check that can block and is not `unmoved`, or -1."""

    def __init__(self, group: Rows, values: Column, unmoved: set[str]) -> None:
        self.group, self.values, self._unmoved = group, values, unmoved
        shape = (values.size, group.size)
        self.verdicts = np.zeros(shape, np.int8)
        self.refused: Flags = np.zeros(shape, bool)
        self.problem: Flags = np.zeros(shape, bool)
        self.broken: Flags = np.zeros(shape, bool)
        self.worst = np.full(shape, -1, np.float32)
        self.rules: dict[CheckKey, Rule] = {}
        self.statuses: dict[CheckKey, AnyColumn] = {}
        self._worst_check = np.zeros(shape, np.int16)

    def worst_check(self, step: int, position: int) -> CheckKey:
        return list(self.statuses)[int(self._worst_check[step, position])]

    def add(self, chunk: Chunk, judgement: Judgement) -> None:
        steps = chunk.scenarios
        self.verdicts[steps] = chunk.table(judgement.verdicts)
        self.problem[steps] = chunk.table(judgement.with_problems())
        for rows in judgement.resolved.capped.values():
            self.refused[steps] |= chunk.table(rows)
        for outcome in judgement.outcomes:
            key = key_of(outcome)
            if key not in self.statuses:
                self.rules[key], self.statuses[key] = outcome.rule, np.zeros_like(self.verdicts)
            self.broken[steps] |= chunk.table(outcome.where(Status.ERROR))
            statuses = self.statuses[key][steps]
            np.maximum(statuses, chunk.table(outcome.status), out=statuses)
            can_block = outcome.rule.severity != "warn" or judgement.strict
            if can_block and key.rule not in self._unmoved:
                severity = outcome.severity()
                # A failure outranks a pass even where single precision rounds both to 1.
                severity = np.where(severity > 1, np.fmax(severity, 1 + 1e-6), severity)
                with np.errstate(over="ignore"):
                    table = chunk.table(severity).astype(np.float32)
                worse = table > self.worst[steps]
                self.worst[steps][worse] = table[worse]
                self._worst_check[steps][worse] = list(self.statuses).index(key)


@attrs.frozen
class Scanner:
    """Gathers why values could not be judged, keeping apart those that fail all the same."""

    study: Study
    name: str
    values: Column
    _of_unjudged: Reasons = attrs.field(factory=Reasons, init=False)
    _of_all: Reasons = attrs.field(factory=Reasons, init=False)

    def reasons(self, section: int) -> list[str]:
        return self._of_unjudged.of(section) or self._of_all.of(section)

    def scan(self, group: Rows) -> Scan:
        scan = Scan(group, self.values, unmoved_rules(self.study.project, [self.name]))
        for chunk in chunks(self.study, group, self.values.size):
            rows = chunk.rows.with_section_value(self.name, chunk.stepped(self.values))
            judgement = self.study.judge(rows, share=chunk.share)
            scan.add(chunk, judgement)
            found, open_rows = list(gaps(judgement)), judgement.verdicts != Verdict.FAIL
            self._of_all.add(judgement, found)
            self._of_unjudged.add(judgement, ((text, at[open_rows[at]]) for text, at in found))
            self._of_unjudged.add(judgement, refusals(judgement))
        return scan
