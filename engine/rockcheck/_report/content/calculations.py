"""The calculation sheets, laid out as blocks."""

from collections.abc import Iterator, Sequence

import attrs

from rockcheck._audit.sheet import CheckPart, Line, ModelPart, figures_at, sheet_at
from rockcheck._report.content.basis import formula
from rockcheck._report.content.blocks import (
    Block,
    Cell,
    Heading,
    Paragraph,
    Plots,
    Steps,
    Table,
    status_cell,
    table,
    utilisation_cell,
)
from rockcheck._report.content.schedule import findings_of
from rockcheck._report.content.standing import Standing
from rockcheck._report.phrases import source_of
from rockcheck._wording import stretch

_WORST_OF_MANY = 100
_VALUE = (Heading("Meaning", "aside"), Heading("Value", "number"), Heading("Unit"))


@attrs.frozen(kw_only=True)
class Calculation:
    row: int
    label: str
    verdict: str
    gist: str
    facts: str
    blocks: Sequence[Block]


def rows_with_sheets(standing: Standing, all_up_to: int) -> list[int]:
    """Worst first: all of a project that people would page through, or else only the worst."""
    rows = standing.worst_first
    chosen: list[int] = (rows if rows.size <= all_up_to else rows[:_WORST_OF_MANY]).tolist()
    return chosen


def sheets_left_out(standing: Standing, rows: Sequence[int]) -> str:
    verdicts = standing.overview.judgement.verdicts
    if len(rows) == verdicts.size:
        return ""
    unpassed = int((verdicts > 0).sum() - (verdicts[list(rows)] > 0).sum())
    return (
        f"Only the worst {len(rows):,} of {verdicts.size:,} calculations have a sheet here. "
        f"Of the other {verdicts.size - len(rows):,}, {unpassed:,} did not pass. "
        "The command rockcheck explain PROJECT SECTION gives any of them."
    )


def calculation_at(standing: Standing, row: int) -> Calculation:
    overview = standing.overview
    sheet = sheet_at(overview, row)
    section, along = sheet.section, stretch([sheet.section.chainage, sheet.section.chainage_end])
    worst = overview.judgement.verdict_at(overview.governing_row(row))
    other = f"the section's verdict is {worst.word}, by case {section.governing_case}"
    governs = "governing case" if standing.governs[row] else other
    facts = [
        along and f"Chainage {along}",
        section.rock and f"Rock {section.rock}",
        section.support and f"Support {section.support}",
        section.case and f"Case {section.case} ({governs})",
        f"From {sheet.place}",
    ]
    caution = "Caution, which fails under --strict" if overview.judgement.strict else "Caution"
    figures, faults = figures_at(overview, row)
    blocks: list[Block] = [
        *(Paragraph(f"Incomplete: {text}", "incomplete") for text in section.problems),
        *(Paragraph(f"{caution}: {text}", "warn") for text in section.cautions),
        *(Paragraph(f"Qualification: {text}") for text in section.qualifications),
        _checks(sheet.checks, overview.judgement.strict),
    ]
    for model in sheet.models:
        blocks += _model(model)
        blocks.append(Plots([figure for name, figure in figures if name == model.name]))
    blocks += [*(Paragraph(text, "warn") for text in faults), _inputs(sheet.inputs)]
    return Calculation(
        row=row,
        label=overview.label(row),
        verdict=section.verdict,
        gist=" · ".join(filter(None, (along, findings_of(standing, row)))),
        facts=" · ".join(filter(None, facts)),
        blocks=blocks,
    )


def _checks(parts: Sequence[CheckPart], strict: bool) -> Table:
    rows = []
    for part in parts:
        check, rule = part.check, part.rule
        model = f" with {check.model}" if check.model and not rule.own else ""
        fails = " This fails under --strict." * (strict and check.status == "warn")
        # The limits of a rule that does not apply would only invite a comparison.
        working = [
            formula(one.key, str(one).replace(":  ", "  →  ", 1))
            for one in part.working
            if check.status != "not_applicable" or one.key == "when"
        ]
        rows.append(
            [
                status_cell(check.status),
                Cell(rule.title, note=rule.id + model),
                Cell("", working, check.message + fails, f"Source: {source_of(rule)}"),
                utilisation_cell(check.utilisation),
            ]
        )
    headings = ("Status", Heading("Rule", "long"), Heading("Working", "long"))
    return table("checks", "Checks", [*headings, Heading("Utilisation", "number")], rows)


def _model(model: ModelPart) -> Iterator[Block]:
    yield table(
        "results",
        f"Model {model.name}: {model.title}",
        ["Result", *_VALUE],
        ([line.name, line.description, line.value, line.unit] for line in model.results),
        note=f"Source: {model.source}",
    )
    if model.trouble:
        yield Paragraph(model.trouble, "incomplete")
    if model.steps:
        yield Steps(model.steps)


def _inputs(lines: Sequence[Line]) -> Table:
    return table(
        "inputs",
        "Inputs",
        ["Input", *_VALUE, Heading("Origin", "long")],
        (
            [one.name, one.description, one.value, one.unit, Cell(one.origin, note=one.reference)]
            for one in lines
        ),
    )
