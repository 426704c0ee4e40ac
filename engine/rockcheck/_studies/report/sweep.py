"""The report of `sweep`."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

import attrs
import numpy as np

from rockcheck._base.language import joined, label
from rockcheck._base.wording import counted, in_case, shown, with_status
from rockcheck._declare.columns import Scalar
from rockcheck._declare.figure import Figure, Series
from rockcheck._judge.judgement import Verdict
from rockcheck._report.page import (
    Block,
    Cell,
    Heading,
    Plots,
    Table,
    numbers,
    status_cell,
    table,
)
from rockcheck._studies.axis import DIGITS
from rockcheck._studies.report.context import scope, unjudged_and_cautions
from rockcheck._studies.report.page import Findings, Report
from rockcheck._studies.report.pieces import (
    MOST_DETAILED,
    judged,
    not_shown,
    utilisation_figure,
    with_unit,
)
from rockcheck._studies.sweep import Point, Sweep, SweptSection

_MOST_CURVES = 7


def sweep_report(sweep: Sweep) -> Report:
    return Report(
        kind="sweep",
        study=sweep.study,
        verdict=None if sweep.complete else Verdict.INCOMPLETE,
        data={
            "units": {axis.name: axis.unit for axis in sweep.axes},
            "vary": {axis.name: axis.values.tolist() for axis in sweep.axes},
            "sections": sweep.sections,
        },
        findings=partial(_findings, sweep),
        cells=partial(_cells, sweep),
    )


def _findings(sweep: Sweep) -> Findings:
    points = [(one, point) for one in sweep.sections for point in one.points]
    counts = Counter(point.verdict for _, point in points)
    tally = joined((with_status(counts[v.word], v.word) for v in Verdict if counts[v.word]), ", ")
    said = [
        (
            label(
                "{section} at {values}", section=in_case(one.id, one.case), values=_at(sweep, point)
            ),
            point.problems,
            point.cautions,
        )
        for one, point in points
        if point.problems or point.cautions
    ]
    blocks = [block for one in sweep.sections[:MOST_DETAILED] for block in _section(sweep, one)]
    axes = [str(axis) for axis in sweep.axes]
    return Findings(
        question=label("{first}, and {second}", first=axes[0], second=axes[1])
        if axes[1:]
        else axes[0],
        answer=label(
            "{scope}, {calculations}: {tally}",
            scope=scope(sweep.study),
            calculations=counted(len(points), "calculation"),
            tally=tally,
        ),
        blocks=[*blocks, not_shown(len(sweep.sections)), *unjudged_and_cautions(sweep.study, said)],
    )


def _at(sweep: Sweep, point: Point) -> str:
    first, *second = (axis.shown(point.values[axis.name]) for axis in sweep.axes)
    return label("{first} and {second}", first=first, second=second[0]) if second else first


@attrs.frozen
class _Curve:
    """One result or one check, with a value and a cell for each point."""

    label: str
    values: Sequence[Scalar | None]
    cells: Sequence[str]
    always_passes: bool = False


def _section(sweep: Sweep, section: SweptSection) -> Iterator[Block]:
    name, points = in_case(section.id, section.case), section.points
    checks, remarks = list(_checks(points)), []
    for best in (point for point in points if point.values == section.best):
        remarks.append(
            label("The checks that move are least utilised at {values}.", values=_at(sweep, best))
        )
    idle = [one for one in checks if len(set(one.cells)) == 1 and one.always_passes]
    if len(idle) > _MOST_CURVES and len(points) > 1:
        checks = [one for one in checks if one not in idle]
        remarks.append(
            label("{count} checks that pass alike throughout are not shown.", count=len(idle))
        )
    heading = label("{section}: utilisation", section=name)
    shown_checks = _table(sweep, heading, points, checks, with_verdict=True)
    yield attrs.evolve(shown_checks, note=joined(remarks))
    drawn = [one for one in checks if np.isfinite(np.array(one.values, float)).any()]
    x_label = with_unit(sweep.axes[0].name, sweep.axes[0].unit)
    if len(sweep.axes) > 1:
        yield Plots([utilisation_figure(c.label, x_label, _series(sweep, c, "")) for c in drawn])
    elif drawn:
        series = [line for one in drawn for line in _series(sweep, one, one.label)]
        yield Plots([utilisation_figure(name, x_label, series)])
    for model in dict.fromkeys(model for point in points for model in point.results):
        results = list(_results(sweep, points, model))
        yield _table(
            sweep,
            label("{section}: results of {model}", section=name, model=model),
            points,
            results,
        )
        yield Plots(
            [
                Figure(
                    title=c.label, x_label=x_label, y_label=c.label, series=_series(sweep, c, "")
                )
                for c in results
                if len({value for value in c.values if isinstance(value, float)}) > 1
            ]
        )


def _checks(points: Sequence[Point]) -> Iterator[_Curve]:
    by_key = [{(check.rule, check.model): check for check in point.checks} for point in points]
    keys = dict.fromkeys(key for found in by_key for key in found)
    shared = Counter(rule for rule, _ in keys)
    for rule, model in keys:
        checks = [found.get((rule, model)) for found in by_key]
        if any(check and check.status != "not_applicable" for check in checks):
            yield _Curve(
                f"{rule} ({model})" if shared[rule] > 1 else rule,
                [check.utilisation if check else None for check in checks],
                [judged(check.status, check.utilisation) if check else "-" for check in checks],
                all(check and check.status == "pass" for check in checks),
            )


def _results(sweep: Sweep, points: Sequence[Point], model: str) -> Iterator[_Curve]:
    found = [point.results.get(model, {}) for point in points]
    for name in dict.fromkeys(name for results in found for name in results):
        values = [results.get(name) for results in found]
        if any(value is not None for value in values):
            title = with_unit(name, _unit(sweep, model, name))
            yield _Curve(title, values, [shown(value) for value in values])


def _unit(sweep: Sweep, model: str, result: str) -> str:
    return sweep.study.project.catalog.models[model].results[result].quantity.unit


def _table(
    sweep: Sweep,
    heading: str,
    points: Sequence[Point],
    curves: Sequence[_Curve],
    with_verdict: bool = False,
) -> Table:
    inputs = [with_unit(axis.name, axis.unit) for axis in sweep.axes]
    labels = [curve.label for curve in curves]
    rows: list[list[str | Cell]] = [
        [
            *(shown(value, "", DIGITS) for value in point.values.values()),
            status_cell(point.verdict) if with_verdict else "",
            *(curve.cells[n] for curve in curves),
        ]
        for n, point in enumerate(points)
    ]
    headings = [*numbers(*inputs), Heading(label("Verdict")), *numbers(*labels)]
    return table("", heading, headings, rows, repeated=len(inputs))


def _series(sweep: Sweep, curve: _Curve, name: str) -> list[Series]:
    """One line, or one for each of a few values of the second input."""
    first, *second = sweep.axes
    lines = np.array(curve.values, float).reshape(-1, first.values.size)
    chosen = np.unique(np.linspace(0, len(lines) - 1, _MOST_CURVES).round().astype(int))
    labels = [f"{one.name} = {one.shown(v)}" for one in second for v in one.values.tolist()]
    return [Series(labels[n] if second else name, first.values, lines[n]) for n in chosen]


def _cells(sweep: Sweep) -> Iterator[Sequence[object]]:
    points = [(one, point) for one in sweep.sections for point in one.points]
    results = dict.fromkeys(
        (m, name) for _, p in points for m, r in p.results.items() for name in r
    )
    checks = dict.fromkeys((c.rule, c.model) for _, point in points for c in point.checks)
    check_names = [f"{rule} ({model})" if model else rule for rule, model in checks]
    yield (
        "section", "case", *(with_unit(axis.name, axis.unit) for axis in sweep.axes), "verdict",
        *(with_unit(f"{model}.{name}", _unit(sweep, model, name)) for model, name in results),
        *(f"{name} {part}" for name in check_names for part in ("status", "utilisation")),
        "cautions", "problems",
    )  # fmt: skip
    for one, point in points:
        found = {(c.rule, c.model): (c.status, c.utilisation) for c in point.checks}
        yield (
            one.id, one.case, *point.values.values(), point.verdict,
            *(point.results.get(model, {}).get(name) for model, name in results),
            *(part for key in checks for part in found.get(key, (None, None))),
            " ".join(point.cautions), " ".join(point.problems),
        )  # fmt: skip
