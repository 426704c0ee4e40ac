"""The CSV report: one table, whose `record` column says what each line is."""

from collections.abc import Iterator, Sequence

from rockcheck._report.formats.cells import csv_pieces
from rockcheck._report.formats.records import (
    Entry,
    Place,
    context_lines,
    entries,
    project_entries,
    requirements,
    verdict_text,
)
from rockcheck._report.page import Page


def render(page: Page) -> Iterator[bytes]:
    return csv_pieces(_lines(page))


def _lines(page: Page) -> Iterator[Sequence[object]]:
    """The tube comes last, as scripts may count on where the other columns are."""
    yield ("record", *Place._fields[:-1], *Entry._fields[1:-1], "subject", "message", "tube")
    verdict = Entry("project", status=page.status, message=verdict_text(page))
    yield _on_project(verdict, page.title, page.status)
    yield from (_on_project(entry, name) for name, entry, _ in requirements(page))
    yield from (_on_project(entry, subject) for subject, entry in project_entries(page))
    for place, found in entries(page):
        for entry in found:
            yield (entry.record, *place[:-1], *entry[1:-1], "", entry.message, place.tube)
    for name, fact in page.facts:
        yield _on_project(Entry("particular", message=fact), name)
    for kind, subject, details in context_lines(page):
        yield _on_project(Entry(kind, message=details), subject)


def _on_project(entry: Entry, subject: str = "", verdict: str = "") -> Sequence[object]:
    nowhere = [""] * Place._fields.index("verdict")
    return (entry.record, *nowhere, verdict, *entry[1:-1], subject, entry.message, "")
