"""CSV and TSV files as grids."""

import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import islice

from rockcheck._base import limits
from rockcheck._base.language import Message
from rockcheck._tables.encoding import as_utf8
from rockcheck._tables.grid import BadTable, Chunk, Grid, Places
from rockcheck._tables.settings import Settings

_DELIMITERS = ",;\t|"
_NAMED = {"comma": ",", "semicolon": ";", "tab": "\t", "\\t": "\t", "space": " "}
_EXCEL_HINT = re.compile(rb'"?sep=([^\w\r\n"\x80-\xff])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
_MARKUP = re.compile(rb"\s*<(\?xml|!doctype|html|table|meta|head)", re.IGNORECASE)
_SPARE_LINES = 1000


def text_grids(content: bytes, settings: Settings) -> list[Grid]:
    """The file as each possible delimiter would divide it."""
    if settings.sheet is not None:
        raise BadTable(
            Message(
                "table.text-has-no-sheets",
                "This is a text file, which has no sheets. Remove sheet.",
            )
        )
    # Old programs end a file with Ctrl-Z; a text-mode write on Windows doubles the CR.
    content, doubt = as_utf8(content, settings.encoding)
    content = content.rstrip(b"\0\x1a")
    if b"\r" in content:
        content = content.replace(b"\r\r\n", b"\n")
    if (zero := content.find(b"\0")) >= 0:
        raise BadTable(
            Message(
                "table.zero-byte",
                "This holds a zero byte, so the file is damaged or no text. Save it again as CSV.",
            ),
            Places().row(len(content[: zero + 1].splitlines())),
        )
    if _MARKUP.match(content):
        kind = "XML" if content.lstrip().startswith(b"<?") else "HTML"
        message = Message(
            "table.markup",
            "This is {kind} text, which some programs export under the name of a workbook. Open it "
            "in a spreadsheet, and save it as .xlsx.",
            kind=kind,
        )
        raise BadTable(message)
    _check_size(content)
    delimiters = _stated_delimiter(settings.delimiter)
    if hint := _EXCEL_HINT.match(content):
        delimiters, content = delimiters or hint[1].decode(), content[hint.end() :]
    delimiters = delimiters or "".join(one for one in _DELIMITERS if one.encode() in content)
    return [
        Grid(Places(), partial(_chunks, content, one), one, encoding_doubt=doubt)
        for one in delimiters or ","
    ]


def _stated_delimiter(stated: object) -> str:
    if stated is None:
        return ""
    delimiter = _NAMED.get(stated.lower(), stated) if isinstance(stated, str) else ""
    if not re.fullmatch(r'[^\w"\r\n\0.+\ud800-\udfff-]', delimiter):
        raise BadTable(
            Message(
                "table.bad-delimiter", 'delimiter must be one sign. Write ",", ";", "|" or "tab".'
            )
        )
    return delimiter


def _check_size(content: bytes) -> None:
    lines = content.count(b"\n") or content.count(b"\r")
    if lines > limits.ROWS + _SPARE_LINES:
        raise BadTable(
            Message(
                "table.too-many-lines",
                "This has {count:,} lines (limit {limit:,}). Split the project.",
                count=lines,
                limit=limits.ROWS,
            )
        )
    start, longest = 0, limits.TABLE_LINE_BYTES
    while start + longest < len(content):
        end = start + longest + 1
        last = max(content.rfind(b"\n", start, end), content.rfind(b"\r", start, end))
        if last < 0:
            raise BadTable(
                Message(
                    "table.long-line",
                    "This line is too long (limit {limit:,} bytes). Put each section on its own.",
                    limit=longest,
                ),
                Places().row(len(content[: start + 1].splitlines())),
            )
        start = last + 1
    if len(content) > limits.TABLE_CELLS:
        cells = max(content.count(one.encode()) for one in _DELIMITERS)
        if cells > limits.TABLE_CELLS:
            raise BadTable(
                Message(
                    "table.too-many-cells",
                    "This has {count:,} cells (limit {limit:,}). Delete unused columns, or split "
                    "the project.",
                    count=cells,
                    limit=limits.TABLE_CELLS,
                )
            )


def _chunks(content: bytes, delimiter: str, size: int) -> Iterator[Chunk]:
    lines = io.TextIOWrapper(io.BytesIO(content), "utf-8")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    while True:
        first = reader.line_num + 1
        try:
            rows = list(islice(reader, size))
        except csv.Error:
            raise BadTable(
                Message(
                    "table.open-quote",
                    'A cell is too long (limit {limit:,} characters). Look for a " that is not '
                    "closed, on this line or above.",
                    limit=csv.field_size_limit(),
                ),
                Places().row(reader.line_num),
            ) from None
        if not rows:
            return
        if reader.line_num - first + 1 == len(rows):
            yield range(first, first + len(rows)), rows
        else:
            yield list(_line_numbers(first, rows, delimiter)), rows


def _line_numbers(number: int, rows: list[list[str]], delimiter: str) -> Iterator[int]:
    """For rows with line breaks inside quotes, which may be a stray quote that swallows rows."""
    sign = re.escape(delimiter)
    number_cell = rf"{sign} *+[-+]?\d[\d.]*+ *+({sign}|$)"
    id_cell = rf"\n[^\s\d{sign}]*+\d[^\s{sign}]*+{sign}(?! )"
    row_like = re.compile(f"{number_cell}|{id_cell}", re.MULTILINE)
    for row in rows:
        yield number
        for cell in row:
            if "\n" in cell and cell.count(delimiter) >= len(row) - 1 and row_like.search(cell):
                raise BadTable(
                    Message(
                        "table.stray-quote",
                        'A " opens a cell here that runs on over the next lines. Remove or close '
                        "it.",
                    ),
                    Places().row(number),
                )
        number += 1 + sum(cell.count("\n") for cell in row)
