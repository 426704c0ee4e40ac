"""The table of sections: one line for each, in each of its design cases."""

import numpy as np

from rockcheck._report.content.blocks import (
    Cell,
    Heading,
    Table,
    status_cell,
    table,
    utilisation_cell,
)
from rockcheck._report.content.standing import Standing
from rockcheck._wording import counted, stretch

HEADINGS = (
    Heading("Section"),
    Heading("Case"),
    Heading("Governing case"),
    Heading("Verdict"),
    Heading("Utilisation", "number"),
    Heading("Governing check"),
    Heading("Chainage"),
    Heading("Rock"),
    Heading("Support"),
    Heading("Findings", "long"),
)
_NOUNS = {"warn": "warning", "error": "error", "caution": "caution", "problem": "problem"}


def schedule_table(standing: Standing, most: int, in_order_up_to: int) -> Table:
    """In input order while that is short enough for no failure to be lost in it."""
    size = standing.overview.rows.size
    in_order = size <= in_order_up_to
    rows = np.arange(size) if in_order else standing.worst_first[:most]
    rules = "rule" if standing.overview.judgement.strict else "rule that can fail the section"
    return table(
        "schedule",
        "",
        HEADINGS,
        (schedule_line(standing, row) for row in rows.tolist()),
        total=size,
        note=f"{'In input order' if in_order else 'Worst first'}. The governing check is the worst "
        f"failure, or else the highest utilisation of any {rules}.",
    )


def schedule_line(standing: Standing, row: int) -> list[Cell]:
    overview = standing.overview
    schedule, section = overview.project.schedule, overview.rows.section[row]
    plan, start = overview.rows.plan_at(row), float(schedule.chainage[section])
    utilisation = float(standing.utilisation[row])
    return [
        Cell(overview.section_id(row), row=row),
        Cell(overview.case(row) or ""),
        Cell(overview.case(overview.governing_row(row)) or ""),
        status_cell(overview.judgement.verdict_at(row).word),
        Cell("not met") if standing.is_broken(row) else utilisation_cell(utilisation),
        Cell(standing.rule(row)),
        Cell(stretch([start, schedule.chainage_end[section]])),
        Cell(plan.rock or ""),
        Cell(plan.support or ""),
        Cell(findings_of(standing, row)),
    ]


def findings_of(standing: Standing, row: int) -> str:
    counts = {word: int(column[row]) for word, column in standing.counts.items()}
    return ", ".join(
        counted(count, _NOUNS[word]) if word in _NOUNS else f"{count} {word}"
        for word, count in counts.items()
        if count
    )
