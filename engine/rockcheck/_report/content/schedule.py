"""The table of sections: one line for each, in each of its design cases."""

from collections.abc import Iterator

import attrs
import numpy as np

from rockcheck._base.language import joined, label
from rockcheck._base.wording import counted, status_word, with_status
from rockcheck._declare.columns import Rows
from rockcheck._judge.judgement import Verdict
from rockcheck._report.content.governing import NOTEWORTHY, Governing
from rockcheck._report.content.stretches import runs_of
from rockcheck._report.page import Cell, Filter, Heading, Table, table, utilisation_cell

_HEADINGS = (
    Heading(label("Section")),
    Heading(label("Case")),
    Heading(label("Governing case")),
    Heading(label("Verdict"), "status"),
    Heading(label("Utilisation"), "number"),
    Heading(label("Governing check")),
    Heading(label("Chainage")),
    Heading(label("Rock")),
    Heading(label("Support")),
    Heading(label("Findings")),
)
_ONE_PAGE, _IN_ORDER_UP_TO, _MOST_LINES = 70, 500, 30_000
_MEANING = label(
    "The governing check is the worst failure, or else the highest utilisation of a check that "
    "can fail the section. A rule of detailing or range governs only where it fails."
)
_NOUNS = {"warn": "warning", "error": "error", "caution": "caution", "problem": "problem"}


def schedule_table(governing: Governing, every: bool) -> Table:
    """In order along each tube while that is short enough for no failure to be lost in it.

    Unless `every` line is wanted, paper gets a long one by stretch.
    """
    overview = governing.overview
    place = np.argsort(overview.project.schedule.along)[overview.rows.section]
    if overview.rows.size <= _IN_ORDER_UP_TO:
        rows, order = np.argsort(place, kind="stable"), label("In order along each tube.")
    else:
        rows, order = governing.worst_first[:_MOST_LINES], label("Worst first.")
    lines = (_line(governing, row, int(place[row])) for row in rows.tolist())
    found = table(
        "schedule", "", _HEADINGS, lines, total=place.size, note=joined([order, _MEANING])
    )
    shorter = None if every or place.size <= _ONE_PAGE else stretch_table(governing)
    return attrs.evolve(found, filters=list(_filters(governing, rows)), shorter=shorter)


def stretch_table(governing: Governing) -> Table:
    """Each section in its governing case. Of many, neighbours that are alike share a line."""
    overview, worst = governing.overview, governing.overview.governing
    kinds: dict[object, int] = {}
    plans = overview.rows.plans
    of_plan = [kinds.setdefault((one.rock, one.support), len(kinds)) for one in plans]
    alike_in = [
        np.array(of_plan)[overview.rows.plan],
        *(overview.judgement.verdicts, governing.outcome, governing.status),
        *governing.counts.values(),
    ]
    if worst.size <= _ONE_PAGE:
        alike_in = [overview.rows.section]
    runs = runs_of(
        overview.project.schedule, np.ones(worst.size, bool), (one[worst] for one in alike_in)
    )
    shown = np.arange(len(runs))
    if len(runs) > _IN_ORDER_UP_TO:
        verdicts = overview.judgement.verdicts[worst[runs.sections[runs.bounds[:-1]]]]
        shown = np.sort(np.argsort(-verdicts, kind="stable")[:_IN_ORDER_UP_TO])
    lines = []
    for run in shown.tolist():
        rows = worst[runs.members(run)]
        row = int(rows[governing.precedence[rows].argmax()])
        _, case, _, verdict, utilisation, rule, _, rock, support, _ = _line(governing, row, run)
        where = Cell(runs.names(run), row=row), Cell(runs.stretch(run).text)
        lines.append([*where, rock, support, case, rule, utilisation, verdict])
    shared = label("Neighbours with the same result share a line, which gives the worst of them.")
    headings = [
        *(Heading(label("Sections")), *_HEADINGS[6:9], Heading(label("Governing case"))),
        *(Heading(label("Governing check"), "long"), _HEADINGS[4], _HEADINGS[3]),
    ]
    note = joined([shared if len(runs) < worst.size else "", _MEANING])
    return table("schedule", "", headings, lines, total=len(runs), note=note)


def _line(governing: Governing, row: int, place: int) -> list[Cell]:
    overview = governing.overview
    plan, verdict = overview.rows.plan_at(row), overview.judgement.verdict_at(row)
    stretch = overview.project.schedule.stretch(int(overview.rows.section[row])).text
    broken = Cell(label("not met"), order=np.inf)
    return [
        Cell(overview.section_id(row), row=row),
        Cell(overview.case(row) or ""),
        Cell(overview.case(overview.governing_row(row)) or ""),
        Cell(status_word(verdict.word), status=verdict.word, order=int(verdict)),
        broken if governing.is_broken(row) else utilisation_cell(float(governing.utilisation[row])),
        Cell(governing.rule(row)),
        Cell(stretch, order=place if stretch else None),
        Cell(plan.rock or ""),
        Cell(plan.support or ""),
        Cell(findings_of(governing, row)),
    ]


def _filters(governing: Governing, rows: Rows) -> Iterator[Filter]:
    overview = governing.overview
    verdicts = [[one] for one in overview.judgement.verdicts[rows].tolist()]
    yield Filter("verdict", label("Verdict"), [status_word(v.word) for v in Verdict], verdicts)
    unmet = [t for t in overview.tallies if any(t.counts[one.word] for one in NOTEWORTHY)]
    of_rows: list[list[int]] = [[] for _ in rows]
    for position, tally in enumerate(unmet):
        flagged = np.any([outcome.where(*NOTEWORTHY)[rows] for outcome in tally.outcomes], axis=0)
        for line in np.flatnonzero(flagged).tolist():
            of_rows[line].append(position)
    yield Filter("rule", label("Not met or not judged"), [t.rule.id for t in unmet], of_rows)
    if overview.cases:
        worst = [[0] * one for one in governing.is_worst_case[rows].tolist()]
        yield Filter("case", label("Case"), [label("governing")], worst)


def findings_of(governing: Governing, row: int) -> str:
    counts = {word: int(column[row]) for word, column in governing.counts.items()}
    return joined(
        (
            counted(count, _NOUNS[word]) if word in _NOUNS else with_status(count, word)
            for word, count in counts.items()
            if count
        ),
        ", ",
    )
