"""ODS, from its XML: calamine tells neither its errors, nor its merged cells, nor what is shown."""

import re
from functools import partial
from xml.parsers import expat

import attrs

from rockcheck._tables.grid import Cell, Marked
from rockcheck._tables.workbooks.lettering import Font, Run, lettered, struck_out
from rockcheck._tables.workbooks.ods_cells import TABLE, cell_of, font_of
from rockcheck._tables.workbooks.package import Attributes, Package
from rockcheck._tables.workbooks.sheet import Contents, Merge, Sheet, check_extent

CONTENT, _SETTINGS = "content.xml", "settings.xml"
_CALCULATED_BY_HAND = re.compile(rb'name="AutoCalculate"[^<>]*>\s*false')
_STYLE = "urn:oasis:names:tc:opendocument:xmlns:style:1.0 "
_TEXT = "urn:oasis:names:tc:opendocument:xmlns:text:1.0 "
_CELLS = (TABLE + "table-cell", TABLE + "covered-table-cell")
_SPACES = {_TEXT + "s": " ", _TEXT + "tab": " ", _TEXT + "line-break": "\n"}


@attrs.define
class _Table:
    """Repeats are kept as counts, since every file claims a million empty rows."""

    name: str
    visible: bool
    runs: list[tuple[int, int, list[tuple[int, int, Cell]]]] = attrs.field(factory=list)
    merges: list[Merge] = attrs.field(factory=list)
    hidden_columns: list[range] = attrs.field(factory=list)
    hidden_rows: list[range] = attrs.field(factory=list)
    struck_columns: list[range] = attrs.field(factory=list)
    formula_rows: list[range] = attrs.field(factory=list)
    formula_columns: list[range] = attrs.field(factory=list)


def ods_sheets(package: Package) -> list[Sheet]:
    reader = _Reader()
    package.parse(CONTENT, reader.parser)
    stale = _SETTINGS in package and bool(_CALCULATED_BY_HAND.search(package.read(_SETTINGS)))
    return [Sheet(one.name, one.visible, partial(_expanded, one, stale)) for one in reader.tables]


def _expanded(table: _Table, stale: bool) -> Contents:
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
    hidden = Marked(_within(table.hidden_rows, height), _within(table.hidden_columns, width))
    if not stale:
        return Contents(rows, table.merges, hidden)
    formulas = Marked(_within(table.formula_rows, height), _within(table.formula_columns, width))
    return Contents(rows, table.merges, hidden, formulas)


def _within(ranges: list[range], size: int) -> set[int]:
    return {index for one in set(ranges) for index in range(one.start, min(one.stop, size))}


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
        self._paragraphs: list[list[Run]] = []
        self._fonts: dict[str, Font] = {}
        self._font = [Font()]  # that of the cell, and of each span that is open
        self._in_paragraph = False

    def _start(self, tag: str, attributes: Attributes) -> None:
        if self._skipped:
            self._skipped += 1
        elif self._in_paragraph:
            if tag == _TEXT + "span":
                style = attributes.get(_TEXT + "style-name", "")
                self._font.append(self._fonts.get(style, self._font[-1]))
            self._text(_SPACES.get(tag, ""))
        elif self._cell is not None:
            if tag in (_TEXT + "p", _TEXT + "h"):
                self._paragraphs.append([])
                self._in_paragraph = True
            else:  # a comment or a drawing
                self._skipped = 1
        elif tag in _CELLS:
            self._cell, self._paragraphs = attributes, []
            self._font = [self._font_of_cell(attributes)]
        elif tag == TABLE + "table-column":
            start = self._column
            self._column += _count(attributes, "number-columns-repeated")
            font = self._fonts.get(attributes.get(TABLE + "default-cell-style-name", ""))
            if font and font.struck:
                self.tables[-1].struck_columns.append(range(start, self._column))
            if attributes.get(TABLE + "visibility", "visible") != "visible":
                self.tables[-1].hidden_columns.append(range(start, self._column))
        elif tag == TABLE + "table-row":
            self._row_count = _count(attributes, "number-rows-repeated")
            self._cells, self._column = [], 0
            if attributes.get(TABLE + "visibility", "visible") != "visible":
                self.tables[-1].hidden_rows.append(range(self._row, self._row + self._row_count))
        elif tag == TABLE + "table":
            visible = attributes.get(TABLE + "style-name") not in self._hidden_styles
            self.tables.append(_Table(attributes.get(TABLE + "name", ""), visible))
            self._row = self._column = 0
        elif tag in (TABLE + "shapes", TABLE + "dde-links", TABLE + "tracked-changes"):
            self._skipped = 1
        elif tag == _STYLE + "style":
            self._style = attributes.get(_STYLE + "name", "")
        elif tag == _STYLE + "text-properties":
            font = font_of(attributes)
            self._fonts |= {} if font is None else {self._style: font}
        elif tag == _STYLE + "table-properties" and attributes.get(TABLE + "display") == "false":
            self._hidden_styles.add(self._style)

    def _font_of_cell(self, attributes: Attributes) -> Font:
        """One that names no style has that of its column."""
        style = attributes.get(TABLE + "style-name")
        if style is not None:
            return self._fonts.get(style, Font())
        return Font(any(self._column in one for one in self.tables[-1].struck_columns))

    def _text(self, data: str) -> None:
        if self._in_paragraph and data:
            self._paragraphs[-1].append((data, self._font[-1]))

    def _end(self, tag: str) -> None:
        if self._skipped:
            self._skipped -= 1
        elif self._in_paragraph:
            if tag == _TEXT + "span":
                self._font.pop()
            self._in_paragraph = tag not in (_TEXT + "p", _TEXT + "h")
        elif self._cell is not None:
            self._end_cell(self._cell)
            self._cell = None
        elif tag == TABLE + "table-row":
            if self._cells:
                self.tables[-1].runs.append((self._row, self._row_count, self._cells))
            self._row += self._row_count

    def _end_cell(self, attributes: Attributes) -> None:
        repeats = _count(attributes, "number-columns-repeated")
        runs = [run for line in self._paragraphs for run in (("\n", Font()), *line)][1:]
        cell = cell_of(attributes, lettered(runs) if self._paragraphs else None)
        if self._font[0].struck:
            cell = struck_out(cell)
        if cell != "":
            self._cells.append((self._column, repeats, cell))
        if TABLE + "formula" in attributes:
            height = max(self._row_count, _count(attributes, "number-matrix-rows-spanned"))
            width = max(repeats, _count(attributes, "number-matrix-columns-spanned"))
            self.tables[-1].formula_rows.append(range(self._row, self._row + height))
            self.tables[-1].formula_columns.append(range(self._column, self._column + width))
        down = _count(attributes, "number-rows-spanned")
        across = _count(attributes, "number-columns-spanned")
        if down > 1 or across > 1:
            # Equal merged cells that lie side by side, or in repeated rows, are written once.
            bottom = self._row + (down if down > 1 else self._row_count)
            right = self._column + (across if across > 1 else repeats)
            self.tables[-1].merges.append(Merge(self._row, bottom, self._column, right))
        self._column += repeats


def _count(attributes: Attributes, name: str) -> int:
    count = int(attributes.get(TABLE + name, 1))
    if count < 1:
        raise ValueError(f"{name} is {count}")
    return count
