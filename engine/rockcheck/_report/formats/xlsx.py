"""A page as a workbook: a summary, and then a sheet for each chapter, with numbers as numbers."""

import datetime
from collections.abc import Iterator, Sequence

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


def render(page: Page) -> bytes:
    with Workbook(page.full_title, page.date or datetime.date.today()) as book:
        book.add_parts(label("Summary"), [_summary(page), *_parts(page, page.opening)])
        for chapter in page.chapters:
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
        (label("Description"), page.description),
        *page.facts,
    ]
    return table("summary", page.title, ["", ""], (pair for pair in facts if pair[1]))


def _parts(page: Page, blocks: Sequence[Block]) -> Iterator[Table | Paragraph]:
    for block in blocks:
        match block:
            case Table() if block.rows or block.worth_saying:
                yield attrs.evolve(block, note=joined([page.remainder(block), block.note]))
            case Notes() if block.entries:
                rows = ((at, text) for text, at in block.entries)
                yield table("", block.title, ["", ""], rows, note=page.remainder(block))
            case Equations() if block.equations:
                steps = ((one.title, Cell(equation=one), one.source) for one in block.equations)
                yield table("", block.title, ["", "", ""], steps, note=block.note)
            case Paragraph():
                yield block
