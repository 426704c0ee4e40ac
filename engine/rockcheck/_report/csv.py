"""The CSV report: one table, whose `record` column says what each line is."""

from collections.abc import Iterator, Sequence

from rockcheck._audit.audit import Audit, overview_of
from rockcheck._audit.overview import Overview
from rockcheck._report.cells import csv_pieces
from rockcheck._report.content.context import context_lines
from rockcheck._report.content.entries import Entry, Place, entries, project_entries
from rockcheck._report.content.provenance import particulars
from rockcheck._report.content.verdict import verdict_text


def render(audit: Audit) -> Iterator[bytes]:
    return csv_pieces(_lines(overview_of(audit)))


def _lines(overview: Overview) -> Iterator[Sequence[object]]:
    judgement, heading = overview.judgement, overview.project.heading
    verdict = judgement.verdict.word
    yield ("record", *Place._fields, *Entry._fields[1:-1], "subject", "message")
    said = verdict_text(overview)
    yield _on_project(Entry("project", status=verdict, message=said), heading.name, verdict)
    yield from map(_on_project, project_entries(overview))
    for place, found in entries(overview):
        for entry in found:
            yield (entry.record, *place, *entry[1:-1], "", entry.message)
    for name, fact in particulars(overview).items():
        yield _on_project(Entry("particular", message=fact), name)
    for kind, subject, details in context_lines(overview):
        yield _on_project(Entry(kind, message=details), subject)


def _on_project(entry: Entry, subject: str = "", verdict: str = "") -> Sequence[object]:
    nowhere = [""] * (len(Place._fields) - 1)
    return (entry.record, *nowhere, verdict, *entry[1:-1], subject, entry.message)
