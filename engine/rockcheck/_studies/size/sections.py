"""The answer for one section, with what an engineer should know about it."""

import attrs
import numpy as np

from rockcheck._declare.columns import Column, Flags
from rockcheck._judge.judgement import Verdict
from rockcheck._judge.outcome import Status
from rockcheck._resolve.origins import Layer
from rockcheck._studies.axis import Axis
from rockcheck._studies.findings import cautions_on, key_of
from rockcheck._studies.heading import SectionHeading, heading_of
from rockcheck._studies.size.mix import Mix
from rockcheck._studies.size.options import Obstacle, Options
from rockcheck._studies.study import Study
from rockcheck._wording import listed


@attrs.frozen(kw_only=True)
class NamedCheck:
    rule: str
    model: str | None
    case: str | None


@attrs.frozen(kw_only=True)
class SizedSection(SectionHeading):
    """`passing` has the ranges of accepted values, and `utilisation` is that of `governing`."""

    verdict: str
    value: float | None
    written: float | None
    governing: NamedCheck | None
    utilisation: float | None
    blocking: list[NamedCheck]
    passing: list[tuple[float, float]]
    warnings: list[str]
    notes: list[str]
    cautions: list[str]
    problems: list[str]


@attrs.frozen(eq=False)
class Describer:
    """`values` are those of `axis`, in the order of the search."""

    study: Study
    axis: Axis
    values: Column
    mix: Mix

    def describe(
        self, section: int, options: Options, stopped: list[Obstacle] | None, reasons: list[str]
    ) -> SizedSection:
        study, step, rows = self.study, self.mix.steps.get(section), self.study.rows_of(section)
        obstacles = options.obstacles if stopped is None else stopped
        governing = obstacles[0] if step is not None and obstacles else None
        if step is None:
            verdict = Verdict.INCOMPLETE if options.in_doubt else Verdict.FAIL
        else:
            verdict = Verdict.INCOMPLETE if options.broken[:step].any() else Verdict.PASS
        skipped = (options.unjudged & (self.values != 0))[:step].any()
        return SizedSection(
            **heading_of(study, section),
            verdict=verdict.word,
            value=None if step is None else float(self.values[step]),
            written=self._written(rows),
            governing=self._named(governing) if governing else None,
            utilisation=self._utilisation(governing) if governing else None,
            blocking=[self._named(one) for one in obstacles] if step is None else [],
            passing=self._ranges(options.accepted) if stopped is None else [],
            warnings=self._warnings(rows) if step is not None else [],
            notes=self._notes(options, step, stopped is not None, self._written(rows)),
            cautions=cautions_on(self.mix.judgement, rows),
            problems=reasons if skipped or verdict == Verdict.INCOMPLETE else [],
        )

    def _written(self, rows: list[int]) -> float | None:
        """What the project gives the section, before any case changes it."""
        given, name = self.study.rows.given, self.axis.name
        for row in rows if name in given.codes else ():
            if Layer.NONE < given.origins[given.codes[name][row]].layer <= Layer.SECTION:
                return float(given.values[name][row])
        return None

    def _notes(
        self, options: Options, step: int | None, stopped: bool, written: float | None
    ) -> list[str]:
        notes = []
        if options.evasive[:step].any():
            notes.append(
                f"Rejected {self._spelt(options.evasive, step)}: check passes there only by "
                f"getting out of {listed(options.evaded, 3)}."
            )
        if step is not None and options.unjudged[:step].any():
            notes.append(f"Could not judge {self._spelt(options.unjudged, step)}.")
        if step is not None and self.values[step] == 0 and written:
            notes.append("No listed rule needs any. See that none is needed for another reason.")
        if step == 0 and self.values[0] != 0:
            notes.append("The first value tried passes. One beyond the range may pass too.")
        if step is not None and not options.accepted[step:].all():
            notes.append(
                f"Not every value beyond it passes. These do: {self._spelt(options.accepted)}."
            )
        if step is not None and step != options.first:
            alone = self.axis.shown(float(self.values[options.first]))
            notes.append(
                f"Moved on from {alone} for a criterion that compares neighbours. "
                "This mix passes, but a leaner one may too."
            )
        if stopped:
            notes.append("It passes alone, but no mix with its neighbours was found that passes.")
        return notes

    def _ranges(self, flags: Flags) -> list[tuple[float, float]]:
        edges = np.flatnonzero(np.diff(flags, prepend=False, append=False))
        ends = zip(
            self.values[edges[::2]].tolist(), self.values[edges[1::2] - 1].tolist(), strict=True
        )
        return sorted((min(pair), max(pair)) for pair in ends)

    def _spelt(self, flags: Flags, before: int | None = None) -> str:
        ranges = self._ranges(flags[:before])
        return listed(
            [" to ".join(map(self.axis.shown, dict.fromkeys(ends))) for ends in ranges], 3
        )

    def _named(self, obstacle: Obstacle) -> NamedCheck:
        rule, model = obstacle.key
        return NamedCheck(rule=rule, model=model, case=self.study.written.case(obstacle.row))

    def _utilisation(self, obstacle: Obstacle) -> float | None:
        outcomes = (one for one in self.mix.judgement.outcomes if key_of(one) == obstacle.key)
        found = (float(one.utilisation[obstacle.row]) for one in outcomes)
        return next((value for value in found if value == value), None)

    def _warnings(self, rows: list[int]) -> list[str]:
        outcomes = self.mix.judgement.outcomes
        warned = (o.rule.id for o in outcomes for row in rows if o.status[row] == Status.WARN)
        return list(dict.fromkeys(warned))
