"""The report of `sweep --rank`."""

from collections.abc import Iterator, Sequence
from functools import partial

import attrs

from rockcheck._base.language import joined, label
from rockcheck._base.wording import in_case, shown, shown_utilisation
from rockcheck._judge.judgement import Verdict
from rockcheck._report.page import (
    Bars,
    Block,
    numbers,
    table,
)
from rockcheck._studies.rank import RankedSection, Ranking
from rockcheck._studies.report.context import scope, unjudged_and_cautions
from rockcheck._studies.report.page import Findings, Report
from rockcheck._studies.report.pieces import MOST_DETAILED, judged, not_shown


def rank_report(ranking: Ranking) -> Report:
    return Report(
        kind="rank",
        study=ranking.study,
        verdict=None if ranking.complete else Verdict.INCOMPLETE,
        data={"change": ranking.change, "sections": ranking.sections},
        findings=partial(_findings, ranking),
        cells=partial(_cells, ranking),
    )


def _findings(ranking: Ranking) -> Findings:
    sections = ranking.sections
    ranked = sorted((s for s in sections if s.rule), key=lambda s: -(s.utilisation or 0))
    answer = label("{scope}: {count:,} ranked", scope=scope(ranking.study), count=len(ranked))
    if ranked and ranked[0].effects:
        most = label(
            "{name} matters most in {section}",
            name=ranked[0].effects[0].input,
            section=ranked[0].id,
        )
        answer = joined([answer, most], "; ")
    return Findings(
        question=label(
            "Each given input lowered and raised by {share}, one at a time", share=_percent(ranking)
        ),
        answer=answer,
        blocks=[
            *(block for one in ranked[:MOST_DETAILED] for block in _section(ranking, one)),
            not_shown(len(ranked)),
            *unjudged_and_cautions(
                ranking.study, [(s.id, s.problems, s.cautions) for s in sections]
            ),
        ],
    )


def _percent(ranking: Ranking) -> str:
    return shown(100 * ranking.change, "%")


def _section(ranking: Ranking, section: RankedSection) -> Iterator[Block]:
    inputs = ranking.study.project.inputs
    check = f"{section.rule} ({section.model})" if section.model else section.rule
    title = f"{in_case(section.id, section.case)}: {check}"
    rows = [
        [
            one.input,
            label(
                "{start} to {end}",
                start=shown(one.low.value),
                end=shown(one.high.value, inputs[one.input].unit),
            ),
            *(judged(side.status, side.utilisation) for side in (one.low, one.high)),
            shown(round(one.swing, 3)),
        ]
        for one in section.effects
    ]
    unranked = [
        label("No effect: {names}.", names=", ".join(section.no_effect))
        if section.no_effect
        else "",
        label("Not ranked, being 0: {names}.", names=", ".join(section.at_zero))
        if section.at_zero
        else "",
    ]
    yield table(
        "",
        label(
            "{check}, utilisation {value} as written",
            check=title,
            value=shown_utilisation(section.utilisation),
        ),
        [
            label("Input"),
            *numbers(label("Range"), label("Lowered"), label("Raised"), label("Swing")),
        ],
        rows or [[label("No given input moves this check."), "", "", "", ""]],
        note=joined(unranked),
        repeated=1,
    )
    if section.effects:
        bars = [(one.input, one.low.utilisation, one.high.utilisation) for one in section.effects]
        yield Bars(title, section.utilisation or 0.0, bars)


def _cells(ranking: Ranking) -> Iterator[Sequence[object]]:
    sides = [f"{s}_{part}" for s in ("low", "high") for part in ("value", "status", "utilisation")]
    yield (
        "section", "case", "rule", "model", "utilisation", "cautions", "problems",
        "rank", "input", "unit", "value", *sides, "swing",
    )  # fmt: skip
    for one in ranking.sections:
        notes = map(" ".join, (one.cautions, one.problems))
        check = (one.id, one.case, one.rule, one.model, one.utilisation, *notes)
        for place, effect in enumerate(one.effects, start=1):
            unit = ranking.study.project.inputs[effect.input].unit
            ends = (*attrs.astuple(effect.low), *attrs.astuple(effect.high))
            yield (*check, place, effect.input, unit, effect.value, *ends, effect.swing)
        if not one.effects:
            yield (*check, *[None] * (len(sides) + 5))
