"""Judging the sized values together, as `check` will: a criterion may compare neighbours."""

from collections.abc import Mapping
from functools import cached_property

import attrs
import numpy as np

from rockcheck._declare.columns import Column, Flags
from rockcheck._judge.judgement import Judgement, Verdict
from rockcheck._judge.outcome import Status
from rockcheck._studies.chunks import in_any_case
from rockcheck._studies.findings import key_of
from rockcheck._studies.size.options import Obstacle, Options
from rockcheck._studies.study import Study


@attrs.frozen(eq=False)
class Combination:
    """The step of each sized section; the others stay as written.

    `not_passing` has those that should pass but do not: sized ones, and ones that passed before.
    """

    steps: Mapping[int, int]
    judgement: Judgement
    not_passing: list[int]


@attrs.frozen(eq=False)
class Combiner:
    study: Study
    name: str
    values: Column
    options: Mapping[int, Options]

    def judge(self, steps: Mapping[int, int]) -> Combination:
        study, rows = self.study, self.study.rows
        values = np.full(study.project.schedule.ids.size, np.nan)
        values[list(steps)] = self.values[list(steps.values())]
        judgement = study.judge(rows.with_section_value(self.name, values[rows.section]), True)
        expected = ~np.isnan(values)
        if study.compares_neighbours:
            expected |= self._passing_as_written
        not_passing = np.flatnonzero(expected & self._sections_not_passing(judgement))
        return Combination(dict(steps), judgement, not_passing.tolist())

    def settle(self) -> tuple[Combination, dict[int, list[Obstacle]]]:
        """A combination in which every sized section passes, and what stopped those left out."""
        own = {s: one.first for s, one in self.options.items() if one.first is not None}
        combination = self.judge(own)
        if combination.not_passing and (repaired := self._repaired(combination)):
            return repaired, {}
        stopped: dict[int, list[Obstacle]] = {}
        while failing := [
            section for section in combination.not_passing if section in combination.steps
        ]:
            stopped |= {section: self.obstacles(combination, section) for section in failing}
            combination = self.judge(
                {s: step for s, step in combination.steps.items() if s not in stopped}
            )
        return combination, stopped

    def obstacles(self, combination: Combination, section: int) -> list[Obstacle]:
        least = Status.WARN if combination.judgement.strict else Status.INCOMPLETE
        return [
            Obstacle(key_of(outcome), row)
            for outcome in combination.judgement.outcomes
            for row in self.study.rows_of(section)
            if outcome.status[row] >= least
        ]

    def _repaired(self, combination: Combination) -> Combination | None:
        """Of each section that does not pass and its two neighbours, moves on the one that lags."""
        order = self.study.project.schedule.along
        place = np.argsort(order)
        for _ in range(2 * self.values.size):
            moves = {}
            for section in combination.not_passing:
                near = order[max(0, place[section] - 1) : place[section] + 2].tolist()
                able = [
                    (combination.steps[s], s, step)
                    for s in near
                    if (step := self._next(combination, s))
                ]
                if not able:
                    return None
                _, lagging, moves[lagging] = min(able)
            combination = self.judge({**combination.steps, **moves})
            if not combination.not_passing:
                return combination
        return None

    def _next(self, combination: Combination, section: int) -> int | None:
        if section not in combination.steps:
            return None
        accepted = np.flatnonzero(self.options[section].accepted)
        return next(iter(accepted[accepted > combination.steps[section]].tolist()), None)

    @cached_property
    def _passing_as_written(self) -> Flags:
        return ~self._sections_not_passing(self.study.judge(self.study.rows))

    def _sections_not_passing(self, judgement: Judgement) -> Flags:
        return in_any_case(judgement.verdicts != Verdict.PASS, self.study.rows.section)
