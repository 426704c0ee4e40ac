"""The PDF report. Typst gets the content as data, so no text of a user's is ever read as code."""

import logging
from importlib.resources import files
from typing import Any

import attrs
import orjson

from rockcheck._audit.audit import Audit, overview_of
from rockcheck._declare.figure import Figure
from rockcheck._problems import refusal
from rockcheck._report.along.frame import PAPER
from rockcheck._report.along.strip import strip_svg
from rockcheck._report.along.utilisation import utilisation_svg
from rockcheck._report.content.blocks import Table
from rockcheck._report.content.calculations import calculation_at, rows_with_sheets, sheets_left_out
from rockcheck._report.content.package import SIGNATORIES, chapters
from rockcheck._report.content.provenance import particulars
from rockcheck._report.content.schedule import schedule_table
from rockcheck._report.content.standing import Standing
from rockcheck._report.content.verdict import check_counts, qualification_counts, reasons
from rockcheck._report.phrases import title
from rockcheck._report.pictures.figure import figure_svg
from rockcheck._report.pictures.svg import TONES
from rockcheck._report.widths import fitted_widths
from rockcheck._wording import printable

_MOST_LINES = 1000
_MOST_SHEETS = 200  # Typst takes about 6 MB of memory for each.
_PAGE_IN_EMS = 68
_FIGURE_SIZE = (290, 190)
_NO_TYPST = (
    'The PDF report needs typst. Install it with: pip install "typst>=0.14" '
    "(it is rockcheck's pdf extra). Or write HTML, and print that to PDF."
)
_NO_FONT = (
    "Some characters in this PDF print as boxes, because no font on the computer that made it has "
    "them. Install one that does (for Chinese, Microsoft YaHei or Noto Sans CJK), or use the HTML."
)


def render(audit: Audit) -> bytes:
    try:
        import typst
    except ImportError:
        raise refusal("pdf", "", _NO_TYPST) from None
    content, fonts = _plain(_content(audit)), typst.Fonts()
    letters = {letter for letter in orjson.dumps(content).decode() if not letter.isascii()}
    try:
        # Typst prints a box for a character that it lacks, unless it is to write PDF/A.
        probe = b"#set document(date: datetime(year: 2000, month: 1, day: 1))\n#sys.inputs.letters"
        inputs = {"letters": " ".join(sorted(letters))}
        typst.compile(probe, font_paths=fonts, sys_inputs=inputs, pdf_standards=["a-2b"])
    except typst.TypstError:
        logging.getLogger("rockcheck").warning("Warning: %s", _NO_FONT)
        content["notice"] = _NO_FONT
    template = files("rockcheck._report").joinpath("templates/report.typ").read_bytes()
    inputs = {"content": orjson.dumps(content).decode()}
    return bytes(typst.compile(template, font_paths=fonts, sys_inputs=inputs))


def _content(audit: Audit) -> dict[str, Any]:
    overview = overview_of(audit)
    standing, date = Standing(overview), overview.judgement.date
    rows = rows_with_sheets(standing, _MOST_SHEETS)
    rows = sorted(rows) if len(rows) == overview.rows.size else rows
    return {
        "title": title(overview),
        "heading": overview.project.heading,
        "particulars": list(particulars(overview).items()),
        "date": {"year": date.year, "month": date.month, "day": date.day},
        "verdict": audit.verdict,
        "verdict_line": overview.verdict_line,
        "reasons": reasons(overview),
        "check_counts": check_counts(overview),
        "qualification_counts": qualification_counts(overview),
        "notice": "",
        "pictures": [strip_svg(standing, PAPER), utilisation_svg(standing, PAPER)],
        "chapters": chapters(standing, schedule_table(standing, _MOST_LINES, _MOST_LINES)),
        "sheets": [calculation_at(standing, row) for row in rows],
        "sheets_left_out": sheets_left_out(standing, rows),
        "signatories": SIGNATORIES,
        "tones": TONES,
    }


def _plain(value: Any) -> Any:
    """As the data of JSON, with figures drawn."""
    if isinstance(value, str):
        return printable(value)
    if isinstance(value, Figure):
        return figure_svg(value, *_FIGURE_SIZE)
    if attrs.has(type(value)):
        fields = attrs.asdict(value, recurse=False) | {"block": getattr(value, "block", "")}
        if isinstance(value, Table) and value.rows:
            fields |= {"remainder": value.remainder, "widths": fitted_widths(value, _PAGE_IN_EMS)}
        value = fields
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, list | tuple) else value
