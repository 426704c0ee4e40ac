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
class Mix:
    """The step of each sized section; the others stay as written.

    `upset` has the sections that should pass but do not: sized ones, and ones that passed before.
    """

    steps: Mapping[int, int]
    judgement: Judgement
    upset: list[int]


@attrs.frozen(eq=False)
class Mixer:
    study: Study
    name: str
    values: Column
    options: Mapping[int, Options]

    def judge(self, steps: Mapping[int, int]) -> Mix:
        study, rows = self.study, self.study.rows
        values = np.full(study.project.schedule.ids.size, np.nan)
        values[list(steps)] = self.values[list(steps.values())]
        judgement = study.judge(rows.with_section_value(self.name, values[rows.section]), True)
        expected = ~np.isnan(values)
        if study.compares_neighbours:
            expected |= self._passing_as_written
        upset = np.flatnonzero(expected & self._not_passing(judgement))
        return Mix(dict(steps), judgement, upset.tolist())

    def settle(self) -> tuple[Mix, dict[int, list[Obstacle]]]:
        """A mix in which every sized section passes, and what stopped those that had to go."""
        own = {s: one.first for s, one in self.options.items() if one.first is not None}
        mix = self.judge(own)
        if mix.upset and (repaired := self._repaired(mix)):
            return repaired, {}
        stopped: dict[int, list[Obstacle]] = {}
        while failing := [section for section in mix.upset if section in mix.steps]:
            stopped |= {section: self.obstacles(mix, section) for section in failing}
            mix = self.judge({s: step for s, step in mix.steps.items() if s not in stopped})
        return mix, stopped

    def obstacles(self, mix: Mix, section: int) -> list[Obstacle]:
        least = Status.WARN if mix.judgement.strict else Status.INCOMPLETE
        return [
            Obstacle(key_of(outcome), row)
            for outcome in mix.judgement.outcomes
            for row in self.study.rows_of(section)
            if outcome.status[row] >= least
        ]

    def _repaired(self, mix: Mix) -> Mix | None:
        """Moves on whichever lags most of each upset section and its two neighbours."""
        order = self.study.project.schedule.along
        place = np.argsort(order)
        for _ in range(2 * self.values.size):
            moves = {}
            for section in mix.upset:
                near = order[max(0, place[section] - 1) : place[section] + 2].tolist()
                able = [(mix.steps[s], s, step) for s in near if (step := self._next(mix, s))]
                if not able:
                    return None
                _, lagging, moves[lagging] = min(able)
            mix = self.judge({**mix.steps, **moves})
            if not mix.upset:
                return mix
        return None

    def _next(self, mix: Mix, section: int) -> int | None:
        if section not in mix.steps:
            return None
        accepted = np.flatnonzero(self.options[section].accepted)
        return next(iter(accepted[accepted > mix.steps[section]].tolist()), None)

    @cached_property
    def _passing_as_written(self) -> Flags:
        return ~self._not_passing(self.study.judge(self.study.rows))

    def _not_passing(self, judgement: Judgement) -> Flags:
        return in_any_case(judgement.verdicts != Verdict.PASS, self.study.rows.section)
