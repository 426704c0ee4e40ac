"""What governs each support type, the compliance table, and all that qualifies the verdict."""

from collections.abc import Sequence

import attrs

from rockcheck._audit.compliance import Governs
from rockcheck._audit.overview import Overview
from rockcheck._audit.section import check_at
from rockcheck._base.language import Message, declared, joined, label
from rockcheck._judge.outcome import Status
from rockcheck._report.content import departures, qualifications
from rockcheck._report.content.compliance import compliance_blocks
from rockcheck._report.content.coverage import coverage_in_brief
from rockcheck._report.content.findings import UNMET, finding_blocks
from rockcheck._report.content.paper.support_types import SupportType
from rockcheck._report.content.paper.working import where_it_governs, where_used
from rockcheck._report.content.phrases import value_and_limit
from rockcheck._report.page import (
    Block,
    Cell,
    Chapter,
    Heading,
    Paragraph,
    Table,
    numbers,
    status_cell,
    table,
    utilisation_cell,
)

_MOST = 300


def conclusions(overview: Overview, types: Sequence[SupportType], chapter: str) -> list[Chapter]:
    compliance = [
        attrs.evolve(one, title="") if isinstance(one, Table) else one
        for one in compliance_blocks(overview, described=True)
    ]
    parts: list[tuple[str, Sequence[Block]]] = [
        (label("What governs each type"), [_types(overview, types)]),
        (label("Compliance with the design basis"), compliance),
        (label("What is not met, or is in doubt"), _unmet(overview)),
        (label("What is set aside, or is not checked here"), _set_aside(overview)),
    ]
    filled = (part for part in parts if part[1])
    return [
        Chapter("conclusion", title, blocks, number=f"{chapter}.{n}")
        for n, (title, blocks) in enumerate(filled, start=1)
    ]


def _types(overview: Overview, types: Sequence[SupportType]) -> Table:
    headings = [
        *(Heading(label("Type")), Heading(label("Used in"), "long")),
        Heading(label("Governing check"), "long"),
        *numbers(label("Value"), label("Limit"), label("Utilisation")),
        *(Heading(label("Conclusion"), "status"), Heading(label("See"))),
    ]
    note = label(
        "A utilisation over 1 breaks the limit. A rule of detailing or range governs only where "
        "it fails."
    )
    return table("types", "", headings, (_type(overview, one) for one in types), note=note)


def _type(overview: Overview, kind: SupportType) -> list[str | Cell]:
    governs: list[str | Cell] = [label("It could not be judged"), "", "", ""]
    verdict = overview.judgement.verdict_at(kind.worst).word
    if kind.outcome:
        rule, check = kind.outcome.rule, check_at(kind.outcome, kind.worst)
        title = declared(rule.title)
        title = label("{rule} (waived)", rule=title) if check.status == "waived" else title
        governs = [
            Cell(
                joined([title, "" if rule.confirmed else "*"], ""),
                note=where_it_governs(overview, kind, Governs(kind.outcome, kind.worst)),
            ),
            *value_and_limit(check),
            utilisation_cell(check.utilisation),
        ]
    elif verdict == "pass":
        governs[0] = label("No check that can fail has a value")
    return [kind.name, where_used(overview, kind, 6), *governs, status_cell(verdict), kind.number]


def _unmet(overview: Overview) -> list[Block]:
    """The advice under each table of findings is for the designer."""
    findings = (
        block
        for status in UNMET
        for block in finding_blocks(overview, status, 50, described=True, every=True)
    )
    blocks: list[Block] = [
        *(one for one in findings if not (isinstance(one, Paragraph) and one.status)),
        qualifications.incomplete_notes(overview, _MOST),
        qualifications.caution_notes(overview, _MOST),
    ]
    nothing = Message("report.all-met", "No check fails or warns, and there is no caution.")
    is_said = any(getattr(one, "rows", None) or getattr(one, "entries", None) for one in blocks)
    return blocks if is_said or overview.summary[Status.WARN.word] else [Paragraph(nothing)]


def _set_aside(overview: Overview) -> list[Block]:
    _, *unchecked = coverage_in_brief(overview)
    return [*departures.departure_tables(overview, _MOST), *unchecked]
