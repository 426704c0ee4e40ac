"""The chapters of the calculation report, in the order in which an office submits them."""

from collections.abc import Sequence

import attrs

from rockcheck._audit.overview import Overview
from rockcheck._base.language import joined, label
from rockcheck._report.along import pictures
from rockcheck._report.content.compliance import compliance_at_a_glance
from rockcheck._report.content.coverage import coverage_in_brief, coverage_notes
from rockcheck._report.content.doubts import unconfirmed
from rockcheck._report.content.governing import Governing
from rockcheck._report.content.paper import appendices
from rockcheck._report.content.paper.conclusions import conclusions
from rockcheck._report.content.paper.data import data_tables
from rockcheck._report.content.paper.methods import Methods, codes_named
from rockcheck._report.content.paper.support_types import left_out, support_types
from rockcheck._report.content.paper.words import Words
from rockcheck._report.content.paper.working import type_blocks
from rockcheck._report.page import Block, Chapter, Page, Paragraph

_BASIS, _CALCULATIONS = "3", "5"


def calculation_report(governing: Governing, page: Page) -> Page:
    overview = governing.overview
    types, words = support_types(governing, _CALCULATIONS), Words(overview)
    methods = Methods(overview, [one for kind in types for one in kind.worked], _BASIS)
    calculations = [
        Chapter("type", one.title, type_blocks(overview, one, methods), number=one.number)
        for one in types
        if one.worked
    ]
    chapters = [
        Chapter("project", label("The project"), _project(governing), number="1"),
        Chapter(
            "findings",
            label("Conclusions"),
            [],
            number="2",
            parts=conclusions(overview, types, "2"),
        ),
        Chapter("basis", label("Basis and methods"), [], number=_BASIS, parts=methods.chapters()),
        Chapter("data", label("Design data"), data_tables(overview, methods.read), number="4"),
        Chapter(
            "calculations",
            label("Calculations"),
            left_out(overview, types),
            number=_CALCULATIONS,
            parts=calculations,
        ),
        *(
            Chapter(key, title, blocks, number=label("Appendix {letter}", letter=letter))
            for letter, (key, title, blocks) in zip(
                "ABCDE", appendices.of(governing, types), strict=False
            )
        ),
    ]
    doubts = next(one for one in chapters if one.key == "qualifications")
    return attrs.evolve(
        page,
        caption=label("Structural calculation report"),
        description="",
        reasons=words.text(page.reasons),
        opening=[
            *_standing_on(overview, doubts.number),
            compliance_at_a_glance(overview),
            *coverage_in_brief(overview),
        ],
        chapters=[words.chapter(one) for one in chapters],
    )


def _standing_on(overview: Overview, appendix: str) -> list[Paragraph]:
    """The standards, and how much of them is not confirmed."""
    doubt = ""
    if count := len(list(unconfirmed(overview))):
        doubt = label(
            "Limits and methods not confirmed against the text of their source: {count:,}. They "
            "are marked * and listed in {appendix}.",
            count=count,
            appendix=appendix,
        )
    text = joined([codes_named(overview), doubt])
    return [Paragraph(text, key="standards")] if text else []


def _project(governing: Governing) -> Sequence[Block]:
    overview = governing.overview
    return [
        *_description(overview),
        attrs.evolve(coverage_notes(overview), title=""),
        *pictures.profiles(governing),
    ]


def _description(overview: Overview) -> list[Paragraph]:
    """A blank line starts a new paragraph."""
    parts = overview.project.heading.description.replace("\r", "").split("\n\n")
    return [Paragraph(part.strip(), key="description") for part in parts if part.strip()]
