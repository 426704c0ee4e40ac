"""The rows of a long sheet as XML, made a column at a time.

XlsxWriter makes the rest of a workbook, but it takes microseconds for each cell, and an audit
has millions.
"""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from html import escape

import numpy as np
import orjson

from rockcheck._declare.columns import AnyColumn
from rockcheck._report.formats.cells import infinity_in_words
from rockcheck._report.page import Heading, plain

# Excel allows 32,767 UTF-16 units in a cell, and one character can take two.
LONGEST_TEXT = 16_000
_BLANK = b"<c/>"
# Excel reads _x0041_ as the letter A, unless its first _ is written in that way too.
_READ_AS_A_CODE = re.compile("_(?=x[0-9a-fA-F]{4}_)")


class _Cells(dict[object, bytes]):
    """The XML of each value of one column. `overflow` has what a cell could not hold."""

    def __init__(self, heading: Heading, styles: Mapping[str, int]) -> None:
        self._heading, self._styles = heading, styles
        self.overflow: dict[object, str] = {}
        ratio = b' s="%d"' % styles["ratio"] if heading.kind == "ratio" else b""
        self._before_number = b"<c%b><v>" % ratio

    def __missing__(self, value: object) -> bytes:
        if isinstance(value, bool):
            return b'<c t="b"><v>%d</v></c>' % value
        if isinstance(value, str):
            text = plain(value)
            if len(text) > LONGEST_TEXT:
                self.overflow[value] = text[LONGEST_TEXT:]
            style = value if self._heading.kind == "status" else ""
            return self.setdefault(value, self._text(text[:LONGEST_TEXT], style))
        if not isinstance(value, float) or math.isnan(value):
            return _BLANK
        if math.isinf(value):
            return self._text(plain(infinity_in_words(value)), "right")
        return b"%b%r</v></c>" % (self._before_number, value)

    def of(self, column: AnyColumn) -> list[bytes]:
        if column.dtype == object:
            return list(map(self.__getitem__, column.tolist()))
        cells, finite = np.full(column.size, _BLANK, object), np.isfinite(column)
        if finite.any():
            digits = orjson.dumps(column[finite], option=orjson.OPT_SERIALIZE_NUMPY)[1:-1]
            between = b"</v></c>," + self._before_number
            whole = self._before_number + digits.replace(b",", between) + b"</v></c>"
            cells[finite] = np.fromiter(whole.split(b","), object)
        for infinity in (math.inf, -math.inf):
            cells[column == infinity] = self[infinity]
        made: list[bytes] = cells.tolist()
        return made

    def _text(self, text: str, style: str) -> bytes:
        if not text:
            return _BLANK
        styled = f' s="{self._styles[style]}"' if style in self._styles else ""
        kept = ' xml:space="preserve"' if text != text.strip() else ""
        text = _READ_AS_A_CODE.sub("_x005F_", escape(text, quote=False))
        return f'<c t="inlineStr"{styled}><is><t{kept}>{text}</t></is></c>'.encode()


def rows_of(
    headings: Sequence[Heading], columns: Sequence[AnyColumn], styles: Mapping[str, int]
) -> list[bytes]:
    """The cells of each row. A text that is too long goes on in a row of its own below."""
    writers = [_Cells(heading, styles) for heading in headings]
    cells = [writer.of(column) for writer, column in zip(writers, columns, strict=True)]
    rows = list(map(b"".join, zip(*cells, strict=True)))
    if not any(writer.overflow for writer in writers):
        return rows
    values = zip(*(column.tolist() for column in columns), strict=True)
    return [
        part
        for row, line in zip(rows, values, strict=True)
        for part in (row, *_continued(writers, line))
    ]


def _continued(writers: Sequence[_Cells], line: Sequence[object]) -> Iterator[bytes]:
    rest = [writer.overflow.get(value) for writer, value in zip(writers, line, strict=True)]
    if any(rest):
        yield b"".join(writer[text] for writer, text in zip(writers, rest, strict=True))
        yield from _continued(writers, rest)


def numbered(rows: Sequence[bytes], first: int) -> bytes:
    """As the elements of a sheet, from the row that Excel calls `first`."""
    return b"".join(map(b'<row r="%d">%b</row>'.__mod__, enumerate(rows, first)))
