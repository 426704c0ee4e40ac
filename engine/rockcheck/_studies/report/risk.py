"""The report of `risk`."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from rockcheck._base.language import Message, in_sense, joined, label
from rockcheck._base.wording import counted, in_case, listed, number, shown, with_status
from rockcheck._declare.figure import Figure, Series
from rockcheck._declare.quantity import possible_range
from rockcheck._judge.judgement import Verdict
from rockcheck._report.page import (
    Cell,
    Heading,
    Notes,
    Plots,
    Table,
    numbers,
    status_cell,
    table,
)
from rockcheck._studies.report.context import scope, unjudged_and_cautions
from rockcheck._studies.report.page import Findings, Report
from rockcheck._studies.report.pieces import positions
from rockcheck._studies.risk.estimate import CONFIDENCE, Estimate, beta_of
from rockcheck._studies.risk.sections import SectionRisk
from rockcheck._studies.risk.simulation import Risk, UncertainInput

_INTERVAL = label("{confidence:.0%} interval", confidence=CONFIDENCE)
_SCATTER = {
    "normal": in_sense("scatter", "normal"),
    "lognormal": in_sense("scatter", "lognormal"),
    "uniform": in_sense("scatter", "uniform"),
    "triangular": in_sense("scatter", "triangular"),
    "mean": in_sense("scatter", "mean"),
    "sd": in_sense("scatter", "sd"),
    "min": in_sense("scatter", "min"),
    "max": in_sense("scatter", "max"),
    "mode": in_sense("scatter", "mode"),
}
_HEADINGS = numbers(
    label("Failures"), label("Unjudged"), label("Probability"), _INTERVAL, label("Beta")
)
_NOTICEABLE = 1e-6


def risk_report(risk: Risk) -> Report:
    target = risk.target and {"probability": risk.target, "beta": beta_of(risk.target)}
    return Report(
        kind="risk",
        study=risk.study,
        verdict=risk.verdict,
        data={
            "samples": risk.samples,
            "seed": risk.seed,
            "confidence": CONFIDENCE,
            "target": target,
            "uncertain_inputs": risk.inputs,
            "correlations": risk.study.project.correlations,
            "sections": risk.sections,
        },
        findings=partial(_findings, risk),
        cells=partial(_cells, risk),
        words={Verdict.PASS: label("target met"), Verdict.FAIL: label("target missed")},
    )


def _findings(risk: Risk) -> Findings:
    worst_first = sorted(risk.sections, key=lambda one: (-one.risk.failures, -one.risk.unjudged))
    goal = label("no target, so nothing passes or fails")
    if risk.target:
        goal = label(
            "target: probability at most {probability}, beta {beta:.2f}",
            probability=number(risk.target, 3),
            beta=beta_of(risk.target),
        )
    counts = Counter(one.verdict for one in risk.sections if one.verdict)
    tally = (with_status(count, word) for word, count in sorted(counts.items()))
    answer = joined([scope(risk.study), *tally], ", ")
    known = [one for one in risk.sections if one.risk.probability]
    if known:
        top = max(known, key=lambda one: one.risk.probability or 0)
        highest = label(
            "highest probability of failure {probability}, in {section}",
            probability=_numbers(top.risk)[2],
            section=top.id,
        )
        answer = joined([answer, highest], "; ")
    said = [(one.id, one.problems, one.cautions) for one in risk.sections]
    return Findings(
        question=label(
            "{samples}, seed {seed}; {goal}",
            samples=counted(risk.samples, "sample"),
            seed=risk.seed,
            goal=goal,
        ),
        answer=answer,
        blocks=[
            _sections(worst_first),
            Plots(list(_figures(risk))),
            _checks(risk, worst_first),
            *unjudged_and_cautions(risk.study, said),
            _inputs(risk),
            Notes(label("Sampling"), list(_sampling(risk))),
        ],
    )


def _numbers(risk: Estimate) -> list[str]:
    counts = [f"{risk.failures:,}", f"{risk.unjudged:,}" if risk.unjudged else ""]
    if risk.probability is None or risk.interval is None or risk.beta is None:
        return [*counts, label("unknown"), "-", "-"]
    beta = f"{risk.beta:.2f}" if math.isfinite(risk.beta) else "-"
    probability, (low, high) = _probability(risk.probability), map(_probability, risk.interval)
    if risk.is_upper_bound:
        probability = label("up to {value}", value=probability)
        beta = beta if beta == "-" else label("from {value}", value=beta)
    return [*counts, probability, label("{start} to {end}", start=low, end=high), beta]


def _probability(value: float) -> str:
    """Three figures, or as many as it takes not to read as certain."""
    texts = (number(value, digits) for digits in range(3, 18))
    return next(text for text in texts if text != "1" or value == 1)


def _sections(sections: Sequence[SectionRisk]) -> Table:
    rows: list[list[str | Cell]] = [
        [
            in_case(one.id, one.governing_case if one.risk.failures else None),
            status_cell(one.verdict) if one.verdict else "",
            *_numbers(one.risk),
        ]
        for one in sections
    ]
    bounded = any(one.risk.is_upper_bound for one in sections)
    note = label('"up to" is a bound: no sample failed, or unjudged ones were counted as failures.')
    title = label("Failure of any check in any case, worst first")
    headings: list[str | Heading] = [label("Section"), label("Target"), *_HEADINGS]
    return table("", title, headings, rows, note=note if bounded else "", repeated=1)


def _checks(risk: Risk, sections: Sequence[SectionRisk]) -> Table:
    several = len(risk.study.written.judgement.runs) > 1
    checks = [(s, c) for s in sections for c in s.checks if c.not_applicable < risk.samples]
    checks.sort(
        key=lambda pair: (
            not (pair[1].risk.failures or pair[1].risk.unjudged),
            pair[1].severity != "fail",
        )
    )
    rows = [
        [
            in_case(section.id, check.case),
            check.rule + " *" * (check.severity == "warn"),
            (check.model or "") * several,
            *_numbers(check.risk),
        ]
        for section, check in checks
    ]
    warned = any(check.severity == "warn" for _, check in checks)
    note = label("* Only warns, so it does not count towards the section.") if warned else ""
    headings: list[str | Heading] = [label("Section"), label("Rule"), label("Model"), *_HEADINGS]
    return table("", label("By check"), headings, rows, note=note, repeated=2)


def _inputs(risk: Risk) -> Table:
    def described(one: UncertainInput) -> str:
        scatter, unit = one.scatter, risk.study.project.inputs[one.input].unit
        parts = {"mean": scatter.mean, "sd": scatter.sd, "min": scatter.low, "max": scatter.high}
        if scatter.distribution == "triangular":
            parts["mode"] = scatter.mode
        given = (
            joined([_SCATTER[key], shown(x, unit)]) for key, x in parts.items() if math.isfinite(x)
        )
        return joined([_SCATTER[scatter.distribution], *given], ", ")

    rows = [[one.input, described(one), listed(one.sections, 4)] for one in risk.inputs]
    headings = [label("Input"), label("Distribution"), label("Sections")]
    return table("", label("Uncertain inputs"), headings, rows, repeated=1)


def _sampling(risk: Risk) -> Iterator[tuple[str, str]]:
    project = risk.study.project
    yield (
        label(
            "Latin hypercube. Each distribution is cut off at its bounds and its possible range."
        ),
        "",
    )
    for one in project.correlations:
        text = label(
            "{first} and {second} are correlated by {value:g}.",
            first=one.inputs[0],
            second=one.inputs[1],
            value=one.coefficient,
        )
        yield text, ""
    if any(project.cases[name].factors for name in risk.study.cases or project.cases):
        text = label(
            "A case's factors apply to each sample, on top of its scatter. --case can leave it out."
        )
        yield text, ""
    for cut in sorted(risk.inputs, key=lambda one: -one.impossible_share):
        if cut.impossible_share > _NOTICEABLE:
            text = Message(
                "risk.cut-off",
                "{name} must be {range}, which cuts off {percent} % of its distribution and moves "
                "its mean.",
                name=cut.input,
                range=possible_range(project.inputs[cut.input]),
                percent=number(100 * cut.impossible_share, 2),
            )
            yield text, listed(cut.sections, 8)


def _figures(risk: Risk) -> Iterator[Figure]:
    x_label, x = positions(risk.sections)
    risks = [one.risk for one in risk.sections]
    bound = np.array([one.is_upper_bound for one in risks])
    ends = np.array([one.interval or (None, None) for one in risks], float)
    across = [x.min() - 0.5, x.max() + 0.5]
    # One line of many strokes: a NaN lifts the pen between two sections.
    strokes = np.pad(ends, ((0, 0), (0, 1)), constant_values=np.nan).ravel()
    for title, values, target, extra in (
        (label("Probability of failure"), [one.probability for one in risks], risk.target, strokes),
        (
            label("Reliability index"),
            [one.beta for one in risks],
            risk.target and beta_of(risk.target),
            None,
        ),
    ):
        y = np.array(values, float)
        series = [] if extra is None else [Series(_INTERVAL, np.repeat(x, 3), extra)]
        for name, rows in ((label("Estimate"), ~bound), (label("Bound only"), bound)):
            series += [Series(name, x[rows], y[rows], style="points")] if rows.any() else []
        if target is not None:
            series.append(Series(label("Target"), across, [target] * 2, style="dashed"))
        yield Figure(
            title=label("{name} of each section", name=title),
            x_label=x_label,
            y_label=title,
            series=series,
        )


def _cells(risk: Risk) -> Iterator[Sequence[object]]:
    def estimated(one: Estimate) -> Sequence[object]:
        interval = one.interval or (None, None)
        return (
            one.failures,
            one.unjudged,
            one.probability,
            one.is_upper_bound,
            *interval,
            one.beta,
        )

    yield (
        "section", "case", "rule", "model", "severity", "samples", "seed", "not_applicable",
        "failures", "unjudged", "probability", "is_upper_bound", "interval_low", "interval_high",
        "beta", "target_probability", "verdict", "cautions", "problems",
    )  # fmt: skip
    run = (risk.samples, risk.seed)
    for one in risk.sections:
        outcome = (risk.target, one.verdict, " ".join(one.cautions), " ".join(one.problems))
        yield (one.id, None, "(any check)", None, None, *run, None, *estimated(one.risk), *outcome)
        for c in one.checks:
            check = (c.case, c.rule, c.model, c.severity, *run, c.not_applicable)
            yield (one.id, *check, *estimated(c.risk), *[None] * len(outcome))
