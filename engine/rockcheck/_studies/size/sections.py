"""The answer for one section, with what an engineer should know about it."""

from collections.abc import Iterator

import attrs
import numpy as np

from rockcheck._base.language import Message, label
from rockcheck._base.wording import listed
from rockcheck._declare.columns import Column, Flags
from rockcheck._judge.judgement import Verdict
from rockcheck._judge.outcome import Status
from rockcheck._resolve.origins import Layer
from rockcheck._studies.axis import Axis
from rockcheck._studies.findings import cautions_on, key_of
from rockcheck._studies.heading import SectionHeading, heading_of
from rockcheck._studies.size.combination import Combination
from rockcheck._studies.size.options import Obstacle, Options
from rockcheck._studies.study import Study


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
    combination: Combination

    def describe(
        self, section: int, options: Options, stopped: list[Obstacle] | None, reasons: list[str]
    ) -> SizedSection:
        study, step, rows = (
            self.study,
            self.combination.steps.get(section),
            self.study.rows_of(section),
        )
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
            notes=list(self._notes(options, step, stopped is not None, self._written(rows))),
            cautions=cautions_on(self.combination.judgement, rows),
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
    ) -> Iterator[str]:
        if options.bypassing[:step].any():
            yield Message(
                "size.bypass",
                "Rejected {values}: check passes there only by getting out of {rules}. If another "
                "rule is checked in its place, name that one in its taken_over_by.",
                values=self._in_words(options.bypassing, step),
                rules=listed(options.bypassed, 3),
            )
        if stopped:
            yield Message(
                "size.no-combination",
                "It passes alone, but no mix with its neighbours was found that passes.",
            )
        if step is None:
            return
        if options.unjudged[:step].any():
            values = self._in_words(options.unjudged, step)
            yield Message("size.unjudged", "Could not judge {values}.", values=values)
        if self.values[step] == 0 and written:
            yield Message(
                "size.none-needed",
                "No listed rule needs any. See that none is needed for another reason.",
            )
        if step == 0 and self.values[0] != 0:
            yield Message(
                "size.first-passes",
                "The first value tried passes. One beyond the range may pass too.",
            )
        if not options.accepted[step:].all():
            yield Message(
                "size.not-monotonic",
                "Not every value beyond it passes. These do: {values}.",
                values=self._in_words(options.accepted),
            )
        if step != options.first:
            yield Message(
                "size.moved-on",
                "Moved on from {value} for a criterion that compares neighbours. "
                "This mix passes, but a leaner one may too.",
                value=self.axis.shown(float(self.values[options.first])),
            )

    def _ranges(self, flags: Flags) -> list[tuple[float, float]]:
        edges = np.flatnonzero(np.diff(flags, prepend=False, append=False))
        ends = zip(
            self.values[edges[::2]].tolist(), self.values[edges[1::2] - 1].tolist(), strict=True
        )
        return sorted((min(pair), max(pair)) for pair in ends)

    def _in_words(self, flags: Flags, before: int | None = None) -> str:
        ranges = [tuple(map(self.axis.shown, ends)) for ends in self._ranges(flags[:before])]
        texts = [a if a == b else label("{low} to {high}", low=a, high=b) for a, b in ranges]
        return listed(texts, 3)

    def _named(self, obstacle: Obstacle) -> NamedCheck:
        rule, model = obstacle.key
        return NamedCheck(rule=rule, model=model, case=self.study.written.case(obstacle.row))

    def _utilisation(self, obstacle: Obstacle) -> float | None:
        outcomes = (
            one for one in self.combination.judgement.outcomes if key_of(one) == obstacle.key
        )
        found = (float(one.utilisation[obstacle.row]) for one in outcomes)
        return next((value for value in found if value == value), None)

    def _warnings(self, rows: list[int]) -> list[str]:
        outcomes = self.combination.judgement.outcomes
        warned = (o.rule.id for o in outcomes for row in rows if o.status[row] == Status.WARN)
        return list(dict.fromkeys(warned))
