"""The report of `risk`."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from rockcheck._declare.figure import Figure, Series
from rockcheck._declare.quantity import possible_range
from rockcheck._judge.judgement import Verdict
from rockcheck._studies.report.context import scope, unjudged_and_cautions
from rockcheck._studies.report.page import Badge, Cell, Notes, Page, Plots, Report, Table
from rockcheck._studies.report.pieces import positions
from rockcheck._studies.risk.estimate import CONFIDENCE, Estimate, beta_of
from rockcheck._studies.risk.sections import SectionRisk
from rockcheck._studies.risk.simulation import Risk, UncertainInput
from rockcheck._wording import counted, in_case, listed, number, shown

_HEADERS = ("Failures", "Unjudged", "Probability", f"{CONFIDENCE:.0%} interval", "Beta")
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
        page=partial(_page, risk),
        cells=partial(_cells, risk),
        words={Verdict.PASS: "target met", Verdict.FAIL: "target missed"},
    )


def _page(risk: Risk) -> Page:
    worst_first = sorted(risk.sections, key=lambda one: (-one.risk.failures, -one.risk.unjudged))
    goal = "no target, so nothing passes or fails"
    if risk.target:
        goal = (
            f"target: probability at most {number(risk.target, 3)}, beta {beta_of(risk.target):.2f}"
        )
    counts = Counter(one.verdict for one in risk.sections if one.verdict)
    tally = "".join(f", {count:,} {word}" for word, count in sorted(counts.items()))
    answer = f"{scope(risk.study)}{tally}"
    if known := [one for one in risk.sections if one.risk.probability]:
        top = max(known, key=lambda one: one.risk.probability or 0)
        answer += f"; highest probability of failure {_numbers(top.risk)[2]}, in {top.id}"
    said = [(one.id, one.problems, one.cautions) for one in risk.sections]
    return Page(
        question=f"{counted(risk.samples, 'sample')}, seed {risk.seed}; {goal}",
        answer=answer,
        blocks=[
            _sections(worst_first),
            Plots(list(_figures(risk))),
            _checks(risk, worst_first),
            *unjudged_and_cautions(risk.study, said),
            _inputs(risk),
            Notes("Sampling", list(_sampling(risk))),
        ],
    )


def _numbers(risk: Estimate) -> list[str]:
    counts = [f"{risk.failures:,}", f"{risk.unjudged:,}" if risk.unjudged else ""]
    if risk.probability is None or risk.interval is None or risk.beta is None:
        return [*counts, "unknown", "-", "-"]
    beta = f"{risk.beta:.2f}" if math.isfinite(risk.beta) else "-"
    below, above = ("up to ", "from ") if risk.is_upper_bound else ("", "")
    return [
        *counts,
        below + _probability(risk.probability),
        " to ".join(map(_probability, risk.interval)),
        above + beta if beta != "-" else beta,
    ]


def _probability(value: float) -> str:
    """Three figures, or as many as it takes not to read as certain."""
    return next(text for n in range(3, 18) if (text := number(value, n)) != "1" or value == 1)


def _sections(sections: Sequence[SectionRisk]) -> Table:
    rows: list[list[Cell]] = [
        [
            in_case(one.id, one.governing_case if one.risk.failures else None),
            Badge(one.verdict) if one.verdict else "",
            *_numbers(one.risk),
        ]
        for one in sections
    ]
    bounded = any(one.risk.is_upper_bound for one in sections)
    footnote = '"up to" is a bound: no sample failed, or unjudged ones were counted as failures.'
    heading = "Failure of any check in any case, worst first"
    return Table(heading, ["Section", "Target", *_HEADERS], rows, _HEADERS, footnote * bounded)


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
    footnote = "* Only warns, so it does not count towards the section." * warned
    return Table("By check", ["Section", "Rule", "Model", *_HEADERS], rows, _HEADERS, footnote, 2)


def _inputs(risk: Risk) -> Table:
    def described(one: UncertainInput) -> str:
        spread, unit = one.spread, risk.study.project.inputs[one.input].unit
        parts = {"mean": spread.mean, "sd": spread.sd, "min": spread.low, "max": spread.high}
        if spread.distribution == "triangular":
            parts["mode"] = spread.mode
        numbers = (f"{key} {shown(x, unit)}" for key, x in parts.items() if math.isfinite(x))
        return ", ".join([spread.distribution, *numbers])

    rows = [[one.input, described(one), listed(one.sections, 4)] for one in risk.inputs]
    return Table("Uncertain inputs", ["Input", "Distribution", "Sections"], rows)


def _sampling(risk: Risk) -> Iterator[tuple[str, str]]:
    project = risk.study.project
    yield "Latin hypercube. Each distribution is cut off at its bounds and its possible range.", ""
    for one in project.correlations:
        yield f"{' and '.join(one.inputs)} are correlated by {one.coefficient:g}.", ""
    if any(project.cases[name].factors for name in risk.study.cases or project.cases):
        text = (
            "A case's factors apply to each sample, on top of its scatter. --case can leave it out."
        )
        yield text, ""
    for cut in sorted(risk.inputs, key=lambda one: -one.impossible_share):
        if cut.impossible_share > _NOTICEABLE:
            text = (
                f"{cut.input} must be {possible_range(project.inputs[cut.input])}, which cuts off "
                f"{number(100 * cut.impossible_share, 2)} % of its distribution and moves its mean."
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
        ("Probability of failure", [one.probability for one in risks], risk.target, strokes),
        (
            "Reliability index",
            [one.beta for one in risks],
            risk.target and beta_of(risk.target),
            None,
        ),
    ):
        y = np.array(values, float)
        series = [] if extra is None else [Series(_HEADERS[3], np.repeat(x, 3), extra)]
        for label, rows in (("Estimate", ~bound), ("Bound only", bound)):
            series += [Series(label, x[rows], y[rows], style="points")] if rows.any() else []
        if target is not None:
            series.append(Series("Target", across, [target] * 2, style="dashed"))
        yield Figure(
            title=f"{title} of each section", x_label=x_label, y_label=title, series=series
        )


def _cells(risk: Risk) -> Iterator[Sequence[object]]:
    def numbers(one: Estimate) -> Sequence[object]:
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
        yield (one.id, None, "(any check)", None, None, *run, None, *numbers(one.risk), *outcome)
        for c in one.checks:
            check = (c.case, c.rule, c.model, c.severity, *run, c.not_applicable)
            yield (one.id, *check, *numbers(c.risk), *[None] * len(outcome))
