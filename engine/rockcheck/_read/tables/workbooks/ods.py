"""ODS, from its XML: calamine tells neither its errors, nor its merged cells, nor what is shown."""

import re
from functools import partial
from xml.parsers import expat

import attrs

from rockcheck._read.tables.grid import DATE, ERROR, UNCALCULATED, Cell, Formatted
from rockcheck._read.tables.number_formats import percentage
from rockcheck._read.tables.workbooks.package import Attributes, Package
from rockcheck._read.tables.workbooks.sheet import Contents, Merge, Sheet, check_extent

CONTENT = "content.xml"
_OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0 "
_STYLE = "urn:oasis:names:tc:opendocument:xmlns:style:1.0 "
_TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0 "
_TEXT = "urn:oasis:names:tc:opendocument:xmlns:text:1.0 "
_CALC_TYPE = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0 value-type"
_CELLS = (_TABLE + "table-cell", _TABLE + "covered-table-cell")
_SPACES = {_TEXT + "s": " ", _TEXT + "tab": " ", _TEXT + "line-break": "\n"}
_UNIT_SHOWN = re.compile(r"\D*+[\d.,'’+\s]*+(?:[Ee][+-]\d+)?+\s*+((?:[^\W\d]|[%°‰]).*)")


@attrs.define
class _Table:
    """Repeats are kept as counts, since every file claims a million empty rows."""

    name: str
    visible: bool
    runs: list[tuple[int, int, list[tuple[int, int, Cell]]]] = attrs.field(factory=list)
    merges: list[Merge] = attrs.field(factory=list)


def ods_sheets(package: Package) -> list[Sheet]:
    reader = _Reader()
    package.parse(CONTENT, reader.parser)
    return [Sheet(one.name, one.visible, partial(_expanded, one)) for one in reader.tables]


def _expanded(table: _Table) -> Contents:
    height = max((top + count for top, count, _ in table.runs), default=0)
    width = max((cells[-1][0] + cells[-1][1] for _, _, cells in table.runs), default=0)
    # Only cells that are written out count as filled, or one repeated cell could fill the limit.
    check_extent(table.name, height, width, sum(len(cells) for _, _, cells in table.runs))
    rows: list[list[Cell]] = []
    for top, count, cells in table.runs:
        row: list[Cell] = [""] * width
        for left, repeats, cell in cells:
            row[left : left + repeats] = [cell] * repeats
        rows += [[] for _ in range(top - len(rows))]
        rows += [row.copy() for _ in range(count)]
    return rows, table.merges


class _Reader:
    def __init__(self) -> None:
        self.tables: list[_Table] = []
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self.parser.CharacterDataHandler = self._text
        self._hidden_styles: set[str] = set()
        self._style = ""
        self._row = self._column = self._row_count = self._skipped = 0
        self._cells: list[tuple[int, int, Cell]] = []
        self._cell: Attributes | None = None
        self._paragraphs: list[list[str]] = []
        self._in_paragraph = False

    def _start(self, tag: str, attributes: Attributes) -> None:
        if self._skipped:
            self._skipped += 1
        elif self._in_paragraph:
            self._text(_SPACES.get(tag, ""))
        elif self._cell is not None:
            if tag in (_TEXT + "p", _TEXT + "h"):
                self._paragraphs.append([])
                self._in_paragraph = True
            else:  # a comment or a drawing
                self._skipped = 1
        elif tag in _CELLS:
            self._cell, self._paragraphs = attributes, []
        elif tag == _TABLE + "table-row":
            self._row_count = _count(attributes, "number-rows-repeated")
            self._cells, self._column = [], 0
        elif tag == _TABLE + "table":
            visible = attributes.get(_TABLE + "style-name") not in self._hidden_styles
            self.tables.append(_Table(attributes.get(_TABLE + "name", ""), visible))
            self._row = 0
        elif tag in (_TABLE + "shapes", _TABLE + "dde-links", _TABLE + "tracked-changes"):
            self._skipped = 1
        elif tag == _STYLE + "style":
            self._style = attributes.get(_STYLE + "name", "")
        elif tag == _STYLE + "table-properties" and attributes.get(_TABLE + "display") == "false":
            self._hidden_styles.add(self._style)

    def _text(self, data: str) -> None:
        if self._in_paragraph and data:
            self._paragraphs[-1].append(data)

    def _end(self, tag: str) -> None:
        if self._skipped:
            self._skipped -= 1
        elif self._in_paragraph:
            self._in_paragraph = tag not in (_TEXT + "p", _TEXT + "h")
        elif self._cell is not None:
            self._end_cell(self._cell)
            self._cell = None
        elif tag == _TABLE + "table-row":
            if self._cells:
                self.tables[-1].runs.append((self._row, self._row_count, self._cells))
            self._row += self._row_count

    def _end_cell(self, attributes: Attributes) -> None:
        repeats = _count(attributes, "number-columns-repeated")
        shown = "\n".join(map("".join, self._paragraphs)) if self._paragraphs else None
        cell = _cell(attributes, shown)
        if cell != "":
            self._cells.append((self._column, repeats, cell))
        down = _count(attributes, "number-rows-spanned")
        across = _count(attributes, "number-columns-spanned")
        if down > 1 or across > 1:
            # Equal merged cells that lie side by side, or in repeated rows, are written once.
            bottom = self._row + (down if down > 1 else self._row_count)
            right = self._column + (across if across > 1 else repeats)
            self.tables[-1].merges.append(Merge(self._row, bottom, self._column, right))
        self._column += repeats


def _count(attributes: Attributes, name: str) -> int:
    count = int(attributes.get(_TABLE + name, 1))
    if count < 1:
        raise ValueError(f"{name} is {count}")
    return count


def _cell(attributes: Attributes, shown: str | None) -> Cell:
    kind = attributes.get(_OFFICE + "value-type")
    has_formula = _TABLE + "formula" in attributes
    if attributes.get(_CALC_TYPE) == "error":
        return ERROR
    if kind in ("date", "time"):
        return DATE
    if kind == "boolean":
        return attributes.get(_OFFICE + "boolean-value", "").upper() or UNCALCULATED
    if kind not in ("float", "percentage", "currency"):
        text = attributes.get(_OFFICE + "string-value") or shown
        return UNCALCULATED if text is None and has_formula else text or ""
    stored = attributes.get(_OFFICE + "value")
    if not stored or (has_formula and shown is None and float(stored) == 0):
        return UNCALCULATED
    if kind == "percentage":
        return percentage(float(stored))
    if not shown or shown == stored:
        return float(stored)
    unit = _UNIT_SHOWN.fullmatch(shown.strip())
    if unit and unit[1] == "%" and abs(float(stored)) * 50 < _leading_number(shown):
        return percentage(float(stored))
    return Formatted(float(stored), unit[1] if unit else "", shown=shown.strip())


def _leading_number(shown: str) -> float:
    digits = re.search(r"\d+([.,]\d+)?", shown)
    return float(digits[0].replace(",", ".")) if digits else 0
