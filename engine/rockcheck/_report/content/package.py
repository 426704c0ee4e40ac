"""The calculation package that the HTML and PDF reports share, chapter by chapter."""

from rockcheck._judge.outcome import Status
from rockcheck._report.content.basis import basis_tables
from rockcheck._report.content.blocks import Block, Chapter, Paragraph, Table
from rockcheck._report.content.cases import case_table
from rockcheck._report.content.findings import advice, tally_table, unmet_table
from rockcheck._report.content.provenance import provenance_tables
from rockcheck._report.content.qualifications import qualification_tables
from rockcheck._report.content.standing import Standing

SIGNATORIES = ("Prepared", "Checked", "Approved")
_MOST_CHECKS = {Status.FAIL: 50, Status.WARN: 25, Status.WAIVED: 50}
_MOST_NOTES = 300


def chapters(standing: Standing, schedule: Table) -> list[Chapter]:
    """Those between the summary and the calculation sheets."""
    overview = standing.overview
    findings: list[Block] = []
    for status, most in _MOST_CHECKS.items():
        if overview.summary[status.word]:
            findings.append(unmet_table(overview, status, most))
        if status != Status.WAIVED:
            findings += [Paragraph(text, status.word) for text in advice(overview, status)]
    found = [
        Chapter("findings", "Findings", [*findings, tally_table(overview, _MOST_NOTES)]),
        Chapter(
            "qualifications",
            "Not checked, cautions and departures",
            qualification_tables(overview, _MOST_NOTES),
        ),
        Chapter("cases", "Design cases", [case_table(overview)] if overview.project.cases else []),
        Chapter("sections", "Sections", [schedule]),
        Chapter("basis", "Basis", basis_tables(overview)),
        Chapter("provenance", "Provenance", provenance_tables(overview)),
    ]
    return [chapter for chapter in found if chapter.blocks]
