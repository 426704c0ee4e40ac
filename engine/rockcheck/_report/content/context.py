"""All that goes with the checks, uncapped, for the reports that list every check."""

from collections.abc import Iterator

from rockcheck._audit.overview import Overview
from rockcheck._report.content.basis import basis_tables
from rockcheck._report.content.blocks import ALL, Table
from rockcheck._report.content.cases import case_table
from rockcheck._report.content.provenance import provenance_tables
from rockcheck._report.content.qualifications import departure_tables


def context_lines(overview: Overview) -> Iterator[tuple[str, str, str]]:
    """Each departure, case, source and hash as its kind, its subject and what is said of it."""
    tables: list[Table] = [
        *departure_tables(overview, ALL),
        case_table(overview),
        *basis_tables(overview),
        *provenance_tables(overview),
    ]
    for one in tables:
        for subject, *cells in one.rows:
            said = zip(one.headings[1:], cells, strict=True)
            details = " | ".join(f"{h.title}: {cell.plain}" for h, cell in said if cell.plain)
            yield one.key, subject.plain, details
