"""The Markdown report: a summary short enough for a review thread."""

import re
from collections.abc import Iterable

from rockcheck._audit.audit import Audit, overview_of
from rockcheck._judge.outcome import Status
from rockcheck._report.content.basis import derived_table
from rockcheck._report.content.blocks import Cell, Table
from rockcheck._report.content.cases import case_table
from rockcheck._report.content.findings import advice, tally_table, unmet_table
from rockcheck._report.content.provenance import particulars, provenance_tables
from rockcheck._report.content.qualifications import qualification_tables
from rockcheck._report.content.verdict import check_counts, counts_text, verdict_text
from rockcheck._report.phrases import title
from rockcheck._wording import printable

_MOST_CHECKS = {Status.FAIL: 10, Status.WARN: 5, Status.WAIVED: 5}
_MOST_NOTES, _MOST_RULES, _LONGEST_TEXT = 15, 40, 600
_FOLDED = ("unconfirmed", "not_applicable")

_PIECE = re.compile(r"[^\s`|\\]+|.")
# A forge links these even when they are escaped, but never in code: mentions, references to
# issues and labels, addresses and emoji.
_LINKED = re.compile(r"@|[#!~%&$]\w|://|www\.|:[\w+-]+:|\bGH-\d", re.IGNORECASE)
_MARKUP = re.compile(r"[\\*\[\]<>|~&$#{}]|(?<![^\W_])_|_(?![^\W_])")


def render(audit: Audit) -> str:
    overview = overview_of(audit)
    parts = [
        f"## {audit.verdict.upper()}: {_text(title(overview))}",
        verdict_text(overview),
        f"Checks: {counts_text(check_counts(overview))}.",
    ]
    for status, most in _MOST_CHECKS.items():
        parts.append(_table(unmet_table(overview, status, most)))
        if status == Status.FAIL:
            parts += [_text(line) for line in advice(overview, status)[:_MOST_NOTES]]
    qualifications = qualification_tables(overview, _MOST_NOTES)
    parts += [_table(one) for one in qualifications if one.key not in _FOLDED]
    parts.append(_table(case_table(overview)))
    folded = [one for one in qualifications if one.key in _FOLDED]
    folded += [tally_table(overview, _MOST_RULES), derived_table(overview)]
    parts += [_folded(one) for one in (*folded, *provenance_tables(overview))]
    parts.append(_text("; ".join(f"{k}: {fact}" for k, fact in particulars(overview).items())))
    return "\n\n".join(filter(None, parts)) + "\n"


def _text(text: str) -> str:
    text = printable(text).strip()
    text = text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}… (cut short)"
    return _PIECE.sub(lambda found: _piece(found[0]), text)


def _piece(piece: str) -> str:
    if _LINKED.search(piece):
        return f"`{piece}`"
    return "&#96;" if piece == "`" else _MARKUP.sub(r"\\\g<0>", piece)


def _cell(cell: Cell) -> str:
    text = "; ".join(map(_text, cell.lines))
    return f"**{text}**" if cell.status in ("fail", "incomplete", "error") else text


def _line(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def _body(table: Table) -> str:
    lines = [
        _line(heading.title for heading in table.headings),
        _line("--:" if heading.kind == "number" else "---" for heading in table.headings),
        *(_line(map(_cell, row)) for row in table.rows),
    ]
    return "\n\n".join(filter(None, ("\n".join(lines), table.remainder, _text(table.note))))


def _table(table: Table) -> str:
    return f"### {table.title}\n\n{_body(table)}" if table.rows else ""


def _folded(table: Table) -> str:
    summary = f"<summary>{table.title} ({len(table.rows) + table.left_out:,})</summary>"
    return f"<details>{summary}\n\n{_body(table)}\n\n</details>" if table.rows else ""
