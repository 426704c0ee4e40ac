"""A page as a workbook: a summary, and then a sheet for each chapter, with numbers as numbers."""

import datetime
from collections.abc import Iterator, Sequence
from itertools import takewhile

import attrs

from rockcheck._base.language import joined, label
from rockcheck._report.formats.furniture import count_lines
from rockcheck._report.formats.workbook import Workbook
from rockcheck._report.page import (
    Block,
    Cell,
    Counts,
    Equations,
    Listing,
    Notes,
    Page,
    Paragraph,
    Table,
    plain,
    table,
)

_COVERAGE = ("compliance", "question", "coverage", "unchecked", "scope")


def render(page: Page) -> bytes:
    with Workbook(page.full_title, page.date or datetime.date.today()) as book:
        # What was left out belongs on the first screen, so the title block waits for it.
        opening = list(_parts(page, page.opening))
        first = sum(1 for _ in takewhile(lambda one: one.key in _COVERAGE, opening))
        summary = [_summary(page), *opening[:first], *_title_block(page), *opening[first:]]
        book.add_parts(label("Summary"), summary)
        for _, chapter in page.outline:
            parts = list(_parts(page, chapter.blocks))
            if parts:
                book.add_parts(chapter.title, parts)
            for listing in chapter.blocks:
                if isinstance(listing, Listing):
                    book.add_listing(chapter.title, listing)
        return book.content()


def _summary(page: Page) -> Table:
    counts = (one for one in page.opening if isinstance(one, Counts))
    facts: list[tuple[str, str | Cell]] = [
        (label("Verdict"), Cell(plain(page.headline).upper(), status=page.status)),
        (label("Why"), page.reasons),
        (label("Sections"), page.answer),
        (label("Counts"), joined((line for one in counts for line in count_lines(one)), "; ")),
    ]
    return table("summary", page.full_title, ["", ""], (pair for pair in facts if pair[1]))


def _title_block(page: Page) -> Iterator[Table]:
    facts = [pair for pair in [(label("Description"), page.description), *page.facts] if pair[1]]
    if facts:
        yield table("facts", label("Title block"), ["", ""], facts)


def _parts(page: Page, blocks: Sequence[Block]) -> Iterator[Table | Paragraph]:
    for block in blocks:
        match block:
            case Table() if block.rows or block.worth_saying:
                yield attrs.evolve(block, note=joined([page.remainder(block), block.note]))
            case Notes() if block.entries:
                rows = ((at, text) for text, at in block.entries)
                yield table(block.key, block.title, ["", ""], rows, note=page.remainder(block))
            case Equations() if block.equations:
                steps = ((one.title, Cell(equation=one), one.source) for one in block.equations)
                yield table("", block.title, ["", "", ""], steps, note=block.note)
            case Paragraph():
                yield block
