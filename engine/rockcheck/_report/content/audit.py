"""The pages of an audit: how much each says, and in which order."""

from collections.abc import Iterator
from typing import Literal, TypeAlias

import attrs

from rockcheck._audit.overview import Overview
from rockcheck._base.language import Message, label
from rockcheck._base.wording import status_word
from rockcheck._judge.outcome import Status
from rockcheck._report.content import departures, listings, provenance, qualifications
from rockcheck._report.content.basis import basis_tables, derived_table
from rockcheck._report.content.calculation import calculation_blocks
from rockcheck._report.content.cases import case_table
from rockcheck._report.content.compliance import compliance_blocks
from rockcheck._report.content.coverage import (
    coverage_blocks,
    coverage_in_brief,
)
from rockcheck._report.content.doubts import doubt_tables
from rockcheck._report.content.findings import UNMET, finding_blocks, tally_table
from rockcheck._report.content.governing import Governing
from rockcheck._report.content.schedule import schedule_table
from rockcheck._report.content.sheets import sheets_of
from rockcheck._report.content.verdict import counts, reasons
from rockcheck._report.page import ALL, Block, Chapter, Notes, Page, Paragraph, capped

Detail: TypeAlias = Literal[
    "brief", "terminal", "summary", "first", "report", "full", "paper", "paper-full", "data"
]
_FINDINGS = label("Findings")
_QUALIFICATIONS = label("Not judged, cautions and departures")


def page_of(overview: Overview, detail: Detail) -> Page:
    verdict, heading = overview.judgement.verdict.word, overview.project.heading
    page = Page(
        title=heading.name,
        revision=heading.revision,
        caption=label("Tunnel design check"),
        headline=status_word(verdict),
        status=verdict,
        strict=overview.judgement.strict,
        reasons=reasons(overview),
        answer=overview.verdict_line,
        date=overview.judgement.date,
        rest=label("-o report.xlsx or -o report.json has them all."),
    )
    if detail == "brief":
        return _brief(overview, page)
    if detail in ("terminal", "summary"):
        return _summary(overview, page, with_folded=detail == "summary")
    page = attrs.evolve(
        page,
        description=heading.description,
        facts=provenance.particulars(overview),
        logo=overview.project.logo.content if overview.project.logo else b"",
        rest=label("The XLSX and JSON reports list every check."),
    )
    governing = Governing(overview)
    if detail in ("paper", "paper-full"):
        return _paper(governing, page, every=detail == "paper-full")
    return _data(governing, page) if detail == "data" else _report(governing, page, detail)


def sheet_page(overview: Overview, row: int, for_terminal: bool = False) -> Page:
    verdict = overview.judgement.verdict_at(row).word
    return Page(
        title=label("Section {name}", name=overview.label(row)),
        headline=status_word(verdict),
        status=verdict,
        opening=calculation_blocks(overview, row, for_terminal=for_terminal),
        date=overview.judgement.date,
    )


def _brief(overview: Overview, page: Page) -> Page:
    """What a designer needs next, in about one screen."""
    rest = Message(
        "brief.rest", "--format text adds each rule, what is assumed or set aside, and the hashes."
    )
    blocks: list[Block] = [
        *finding_blocks(overview, Status.FAIL, 10),
        *finding_blocks(overview, Status.INCOMPLETE, 10),
        qualifications.incomplete_notes(overview, 10),
        *finding_blocks(overview, Status.WARN, 5),
        *finding_blocks(overview, Status.WAIVED, 5),
        qualifications.caution_notes(overview, 10),
    ]
    opening = [*compliance_blocks(overview, described=False), *coverage_in_brief(overview)]
    closing = Notes("", [(rest, "")], key="rest")
    return attrs.evolve(page, opening=[*opening, *blocks, closing])


def _paper(governing: Governing, page: Page, every: bool) -> Page:
    from rockcheck._report.content.paper.report import calculation_report

    return attrs.evolve(
        calculation_report(governing, page),
        sheets=sheets_of(governing, every=True) if every else None,
        signatories=provenance.signatories(governing.overview),
        template=governing.overview.project.word_template,
    )


def _summary(overview: Overview, page: Page, with_folded: bool) -> Page:
    """For a terminal or a review thread. A terminal would not show what is folded."""
    most = 15
    states = [departures.waiver_state(use) for use in overview.judgement.waivers]
    blocks: list[Block] = [
        attrs.evolve(tally_table(overview, 200, described=False), folded=with_folded),
        *finding_blocks(overview, Status.FAIL, 20),
        *finding_blocks(overview, Status.INCOMPLETE, 10),
        qualifications.incomplete_notes(overview, most),
        *finding_blocks(overview, Status.WARN, 5),
        *finding_blocks(overview, Status.WAIVED, 10),
        qualifications.caution_notes(overview, most),
        qualifications.qualification_notes(overview, most),
        case_table(overview, 8),
        *(capped(one, most, most) for one in departures.departure_notes(overview.project, states)),
    ]
    if with_folded:
        blocks += [
            *doubt_tables(overview, most),
            qualifications.not_applicable_notes(overview, most),
            attrs.evolve(derived_table(overview), folded=True),
        ]
        page = attrs.evolve(page, facts=provenance.particulars(overview))
    blocks.append(attrs.evolve(provenance.provenance_notes(overview), folded=with_folded))
    opening = [counts(overview), *coverage_blocks(overview, described=False)]
    return attrs.evolve(page, opening=opening, chapters=[Chapter("findings", _FINDINGS, blocks)])


def _report(governing: Governing, page: Page, detail: Detail) -> Page:
    from rockcheck._report.along import pictures  # a terminal need not wait for these

    overview = governing.overview
    findings = _findings(overview, 50, described=True)
    findings += [*pictures.strips(governing), tally_table(overview, 300)]
    chapters = [
        Chapter("findings", _FINDINGS, findings),
        Chapter("qualifications", _QUALIFICATIONS, _qualifications(overview, 300, typeset=True)),
    ]
    opening = [counts(overview), *coverage_blocks(overview), *pictures.profiles(governing)]
    page = attrs.evolve(page, opening=opening, chapters=chapters)
    if detail == "first":
        return page
    chapters += [
        *_cases(overview, label("Design cases")),
        Chapter("sections", label("Sections"), [schedule_table(governing, every=detail == "full")]),
        *_sources(overview, typeset=True),
    ]
    return attrs.evolve(
        page,
        chapters=chapters,
        sheets=sheets_of(governing, every=detail == "full"),
        signatories=provenance.signatories(overview),
    )


def _data(governing: Governing, page: Page) -> Page:
    """Each chapter is a sheet of a workbook. Only the findings are capped, as Checks has all."""
    overview, judgement = governing.overview, governing.overview.judgement
    inputs, origins, results = listings.value_listings(overview)
    own = {
        "problem": qualifications.project_problems(overview),
        "caution": judgement.cautions,
        "qualification": judgement.qualifications,
    }
    statuses = {"problem": "incomplete", "caution": "fail" if judgement.strict else "caution"}
    remarks = [
        Paragraph(text, statuses.get(kind, kind), kind) for kind in own for text in own[kind]
    ]
    return attrs.evolve(
        page,
        opening=[
            counts(overview),
            *coverage_blocks(overview),
            *remarks,
            tally_table(overview, ALL),
        ],
        chapters=[
            Chapter("findings", _FINDINGS, _findings(overview, 200)),
            Chapter("qualifications", label("Qualifications"), _qualifications(overview, ALL)),
            *_cases(overview, label("Cases")),
            Chapter("sections", label("Sections"), [listings.section_listing(governing)]),
            Chapter("checks", label("Checks"), [listings.check_listing(overview)]),
            Chapter("inputs", label("Inputs"), [inputs]),
            Chapter("origins", label("Origins"), [origins]),
            Chapter("results", label("Results"), [results]),
            *_sources(overview),
        ],
    )


def _findings(overview: Overview, most: int, described: bool = False) -> list[Block]:
    return [one for status in UNMET for one in finding_blocks(overview, status, most, described)]


def _qualifications(overview: Overview, most: int, typeset: bool = False) -> list[Block]:
    return [
        qualifications.incomplete_notes(overview, most),
        qualifications.caution_notes(overview, most),
        qualifications.qualification_notes(overview, most),
        *departures.departure_tables(overview, most),
        *doubt_tables(overview, most),
        qualifications.not_applicable_notes(overview, most, typeset),
    ]


def _cases(overview: Overview, title: str) -> Iterator[Chapter]:
    if overview.cases:
        yield Chapter("cases", title, [case_table(overview)])


def _sources(overview: Overview, typeset: bool = False) -> list[Chapter]:
    return [
        Chapter("basis", label("Basis"), basis_tables(overview, typeset)),
        Chapter("provenance", label("Provenance"), provenance.provenance_tables(overview)),
    ]
