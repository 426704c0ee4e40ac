"""`sweep`: results and checks at each value of one input, or at each pair of values of two."""

import math
from collections.abc import Iterator, Sequence

import attrs
import numpy as np

from rockcheck._audit.section import Check, check_at
from rockcheck._base import limits
from rockcheck._base.language import label
from rockcheck._declare.columns import Scalar, to_scalar
from rockcheck._judge.judgement import Judgement, Verdict
from rockcheck._studies.axis import Axis
from rockcheck._studies.chunks import chunks, groups
from rockcheck._studies.findings import cautions_on, gaps, refusals
from rockcheck._studies.forecast import forecast
from rockcheck._studies.heading import SectionHeading, heading_of
from rockcheck._studies.influence import with_unmoved_waivers
from rockcheck._studies.study import Study


@attrs.frozen(kw_only=True)
class Point:
    """One that `check` would refuse has no results and no checks."""

    values: dict[str, float]
    verdict: str
    results: dict[str, dict[str, Scalar | None]]
    checks: list[Check]
    cautions: list[str]
    problems: list[str]


@attrs.frozen(kw_only=True)
class SweptSection(SectionHeading):
    """`best` has the values at which the checks that they move are least utilised."""

    case: str | None
    points: list[Point]
    best: dict[str, float] | None


@attrs.frozen(eq=False)
class Sweep:
    study: Study
    axes: Sequence[Axis]
    sections: list[SweptSection]

    @property
    def complete(self) -> bool:
        return not any(point.problems for section in self.sections for point in section.points)


def sweep(study: Study, axes: Sequence[Axis]) -> Sweep:
    count = math.prod(axis.values.size for axis in axes)
    forecast(study, [axis.name for axis in axes], count, limits.SWEEP_TRIALS, label("steps"))
    study = with_unmoved_waivers(study, [axis.name for axis in axes])
    mesh = np.meshgrid(*(axis.values for axis in axes))  # the first input changes fastest
    columns = {axis.name: values.ravel() for axis, values in zip(axes, mesh, strict=True)}
    points: dict[int, list[Point]] = {row: [] for row in np.flatnonzero(study.chosen).tolist()}
    firm: set[str] = set()
    for group in groups(study, count):
        for chunk in chunks(study, group, count):
            rows = chunk.rows
            for name, values in columns.items():
                rows = rows.with_section_value(name, chunk.stepped(values))
            judgement = study.judge(rows, with_cautions=True, share=chunk.share)
            firm.update(one.rule.id for one in judgement.outcomes if one.rule.can_fail)
            problems, refused = _by_row(gaps(judgement)), _by_row(refusals(judgement))
            for row in np.flatnonzero(chunk.chosen).tolist():
                at = {name: float(column[rows.scenario[row]]) for name, column in columns.items()}
                points[int(group[row % group.size])].append(
                    _refused(at, refused[row])
                    if row in refused
                    else _point(judgement, row, at, problems.get(row, []))
                )
    sections = [
        SweptSection(
            **heading_of(study, int(study.rows.section[row])),
            case=study.written.case(row),
            points=found,
            best=_best(found, firm),
        )
        for row, found in points.items()
    ]
    return Sweep(study, axes, sections)


def _best(points: Sequence[Point], firm: set[str]) -> dict[str, float] | None:
    """Only the `firm` rules count, and only the points that were judged in full."""
    judged = [one for one in points if not one.problems]
    found = [
        {(c.rule, c.model): c.utilisation for c in one.checks if c.rule in firm and c.utilisation}
        for one in judged
    ]
    moved = {key for one in found for key in one if any(one[key] != o.get(key) for o in found)}
    if not moved:
        return None
    worst = [max((one[key] for key in moved & one.keys()), default=0) for one in found]
    ranks = [(one.verdict != "pass", most) for one, most in zip(judged, worst, strict=True)]
    return judged[ranks.index(min(ranks))].values


def _by_row(found: Iterator[tuple[str, np.ndarray]]) -> dict[int, list[str]]:
    texts: dict[int, set[str]] = {}
    for text, rows in found:
        for row in rows.tolist():
            texts.setdefault(row, set()).add(text)
    return {row: sorted(said) for row, said in texts.items()}


def _refused(values: dict[str, float], problems: list[str]) -> Point:
    verdict = Verdict.INCOMPLETE.word
    return Point(
        values=values, verdict=verdict, results={}, checks=[], cautions=[], problems=problems
    )


def _point(judgement: Judgement, row: int, values: dict[str, float], problems: list[str]) -> Point:
    return Point(
        values=values,
        verdict=judgement.verdict_at(row).word,
        results={
            run.entry.name: {
                name: to_scalar(run.entry.results[name].quantity.kind, column[row])
                for name, column in run.results.items()
                if run.solved[row] and run.produces[name][row]
            }
            for run in sorted(judgement.runs, key=lambda run: run.entry.name)
            if run.listed[row]
        },
        checks=sorted(
            (check_at(outcome, row) for outcome in judgement.outcomes if outcome.status[row]),
            key=lambda check: (check.rule, check.model or ""),
        ),
        cautions=sorted(cautions_on(judgement, [row])),
        problems=problems,
    )
