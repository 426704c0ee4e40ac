"""The XLSX report: every section, check, input and result, with numbers as numbers."""

from collections.abc import Iterator, Sequence
from functools import cache

from rockcheck._audit.audit import Audit, overview_of
from rockcheck._audit.overview import Overview
from rockcheck._declare.columns import to_scalar
from rockcheck._declare.quantity import Quantity
from rockcheck._report.content.basis import basis_tables
from rockcheck._report.content.blocks import ALL, Cell, Table, table
from rockcheck._report.content.cases import case_table
from rockcheck._report.content.entries import entries, place_at
from rockcheck._report.content.findings import tally_table
from rockcheck._report.content.provenance import particulars, provenance_tables
from rockcheck._report.content.qualifications import qualification_tables
from rockcheck._report.content.schedule import findings_of
from rockcheck._report.content.standing import Standing
from rockcheck._report.content.verdict import (
    check_counts,
    counts_text,
    qualification_counts,
    reasons,
)
from rockcheck._report.phrases import title
from rockcheck._report.workbook import Workbook

Lines = Iterator[Sequence[object]]
_WHERE = (("Section", 14), ("Case", 14))
_SECTIONS = (
    *_WHERE, ("Governing case", 16), ("Chainage (m)", 13), ("Chainage end (m)", 13), ("Rock", 16),
    ("Support", 12), ("Verdict", 12), ("Utilisation", 13), ("Governing check", 34),
    ("Findings", 32),
)  # fmt: skip
_CHECKS = (
    *_WHERE, ("Chainage (m)", 13), ("Section verdict", 12), ("Record", 10), ("Rule", 34),
    ("Model", 16), ("Status", 15), ("Value", 12), ("Min", 12), ("Max", 12), ("Unit", 8),
    ("Utilisation", 13), ("Limit confirmed", 13), ("Message", 90),
)  # fmt: skip


def render(audit: Audit) -> bytes:
    overview = overview_of(audit)
    book = Workbook(title(overview), overview.judgement.date)
    book.add_tables("Summary", [_summary(overview), tally_table(overview, ALL)])
    book.add_tables("Qualifications", qualification_tables(overview, ALL))
    if overview.project.cases:
        book.add_tables("Cases", [case_table(overview)])
    book.add_list("Sections", _SECTIONS, _sections(Standing(overview)))
    book.add_list("Checks", _CHECKS, _checks(overview))
    _add_inputs(book, overview)
    _add_results(book, overview)
    book.add_tables("Basis", basis_tables(overview))
    book.add_tables("Provenance", provenance_tables(overview))
    return book.content()


def _summary(overview: Overview) -> Table:
    verdict, heading = overview.judgement.verdict.word, overview.project.heading
    facts: dict[str, str | Cell] = {
        "Verdict": Cell(verdict.upper(), status=verdict),
        "Why": reasons(overview),
        "Sections": overview.verdict_line,
        "Checks": counts_text(check_counts(overview)),
        "Qualifications": counts_text(qualification_counts(overview)),
        "Description": heading.description,
        **particulars(overview),
    }
    return table("summary", heading.name, ["", ""], (pair for pair in facts.items() if pair[1]))


@cache
def _marked(status: str) -> Cell:
    return Cell(status, status=status)


def _sections(standing: Standing) -> Lines:
    for row, utilisation in enumerate(standing.utilisation.tolist()):
        *place, verdict = place_at(standing.overview, row)
        shown = "not met" if standing.is_broken(row) else Cell(number=utilisation)
        yield (*place, _marked(str(verdict)), shown, standing.rule(row), findings_of(standing, row))


def _checks(overview: Overview) -> Lines:
    for place, found in entries(overview):
        where = (place.section, place.case, place.chainage, _marked(place.verdict))
        for one in found:
            what = (one.record, one.rule, one.model, _marked(one.status))
            numbers = (one.value, one.min, one.max, one.unit, Cell(number=one.utilisation))
            yield (*where, *what, *numbers, one.confirmed, one.message)


def _column(name: str, quantity: Quantity) -> tuple[str, int]:
    return f"{name} ({quantity.unit})" if quantity.unit else name, max(len(name) + 4, 13)


def _add_inputs(book: Workbook, overview: Overview) -> None:
    """Values and their origins go on two sheets of the same shape."""
    columns = overview.judgement.resolved.columns
    present = {n: q for n, q in overview.project.inputs.items() if columns.present(n).any()}
    rows = range(overview.rows.size)
    values = (
        [
            *_where(overview, row),
            *(to_scalar(q.kind, columns.values[name][row]) for name, q in present.items()),
        ]
        for row in rows
    )
    book.add_list("Inputs", [*_WHERE, *(_column(*pair) for pair in present.items())], values)
    labels = [origin.label for origin in columns.origins]
    origins = (
        [*_where(overview, row), *(labels[columns.codes[name][row]] for name in present)]
        for row in rows
    )
    book.add_list("Origins", [*_WHERE, *((name, 28) for name in present)], origins)


def _add_results(book: Workbook, overview: Overview) -> None:
    runs = overview.judgement.runs
    results = {name: run.entry.results[name].quantity for run in runs for name in run.results}

    def lines() -> Lines:
        for row in range(overview.rows.size):
            for run in (run for run in runs if run.listed[row]):
                values = (
                    to_scalar(quantity.kind, run.results[name][row])
                    if name in run.results and run.solved[row] and run.yields[name][row]
                    else None
                    for name, quantity in results.items()
                )
                yield (*_where(overview, row), run.entry.name, *values, run.trouble[row])

    columns = [*_WHERE, ("Model", 16), *(_column(*pair) for pair in results.items())]
    book.add_list("Results", [*columns, ("Message", 60)], lines())


def _where(overview: Overview, row: int) -> tuple[str, str | None]:
    return overview.section_id(row), overview.case(row)
