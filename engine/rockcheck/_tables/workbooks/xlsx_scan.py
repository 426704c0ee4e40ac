"""What calamine does not tell of an XLSX sheet.

It gives an error, or a formula with no stored value, as an empty cell. It drops number formats
and lettering, and does not say what is hidden.
"""

import re
from xml.parsers import expat

from rockcheck._base import limits
from rockcheck._base.language import Message
from rockcheck._tables.grid import ERROR, UNCALCULATED, BadTable, Cell, Marked, Places
from rockcheck._tables.workbooks.lettering import lettered, struck_out
from rockcheck._tables.workbooks.package import Attributes, local
from rockcheck._tables.workbooks.sheet import Merge, check_extent
from rockcheck._tables.workbooks.xlsx_styles import Runs, SharedTexts, StoredRun, Styles

_CHECK_EVERY = 1 << 16


class Scan:
    """`never_calculated` marks the file of a program that stores 0 for every formula."""

    def __init__(
        self, sheet: str, styles: Styles, texts: SharedTexts, never_calculated: bool
    ) -> None:
        self.height = self.width = self.filled = 0
        self.hidden_columns: set[int] = set()
        self.hidden_rows: set[int] = set()
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self._sheet, self._never_calculated = sheet, never_calculated
        self._styles, self._texts = styles, texts
        self._telling = {*styles.numbers, *styles.texts, *styles.struck}
        self._formatted: list[tuple[int, int, str]] = []
        self._replaced: dict[tuple[int, int], Cell] = {}
        self._formula_rows: set[int] = set()
        self._formula_columns: set[int] = set()
        self._arrays: list[Merge] = []  # the cells that each array formula fills
        self._text_length = 0
        self._columns: dict[str, int] = {}
        self._row_opened = self._row = self._column = -1
        self._cell: Attributes = {}
        self._formula = False
        self._stored: list[str] = []
        self._runs = Runs()

    def correct(self, rows: list[list[Cell]]) -> None:
        """Puts what it found into calamine's rows."""
        numbers, texts = self._styles.numbers, self._styles.texts
        for (row, column), cell in self._replaced.items():
            rows[row][column] = cell
        self._correct_arrays(rows)
        for row, column, style in self._formatted:
            value = rows[row][column]
            if isinstance(value, float) and style in numbers:
                rows[row][column] = numbers[style](value)
            elif isinstance(value, str) and style in texts:
                rows[row][column] = texts[style](value)
            if style in self._styles.struck:
                rows[row][column] = struck_out(rows[row][column])

    def formulas(self) -> Marked:
        return Marked(self._formula_rows, self._formula_columns)

    def _correct_arrays(self, rows: list[list[Cell]]) -> None:
        """Only the first cell of an array holds its formula. The others look like plain values."""
        room = sum(map(len, rows)) if self._arrays else 0
        for top, bottom, left, right in self._arrays:
            has_no_values = rows[top][left] == UNCALCULATED
            for row, cells in enumerate(rows[top:bottom], start=top):
                columns = range(left, min(right, len(cells)))
                if (room := room - len(columns)) < 0:
                    raise ValueError("its cells overlap")
                self._formula_rows.add(row)
                self._formula_columns.update(columns)
                for column in columns:
                    if has_no_values or (self._never_calculated and cells[column] in (0, "")):
                        cells[column] = UNCALCULATED

    def _note_formula(self, attributes: Attributes) -> None:
        self._formula_rows.add(self._row)
        self._formula_columns.add(self._column)
        last = re.fullmatch(r".+:\$?([A-Za-z]+)\$?(\d+)", attributes.get("ref", ""))
        if last and attributes.get("t") in ("array", "dataTable"):
            right = self._learn_column(last[1]) + 1
            self._arrays.append(Merge(self._row, int(last[2]), self._column, right))

    def _start(self, tag: str, attributes: Attributes) -> None:
        """Runs for every element of the sheet, so it does as little as it can."""
        if tag == "c":
            self._cell, self._formula = attributes, False
            if reference := attributes.get("r"):
                letters = reference.rstrip("0123456789")
                self._row = int(reference[len(letters) :]) - 1
                known = self._columns.get(letters)
                self._column = self._learn_column(letters) if known is None else known
            else:
                self._row, self._column = self._row_opened, self._column + 1
        elif tag in ("v", "f", "is"):
            self._note_content(tag)
            if tag == "f":
                self._note_formula(attributes)
        elif tag == "row":
            self._row_opened = int(attributes.get("r", self._row_opened + 2)) - 1
            self._column = -1
            if attributes.get("hidden") in ("1", "true"):
                self.hidden_rows.add(self._row_opened)
        elif tag == "col":
            if attributes.get("hidden") in ("1", "true") or not float(attributes.get("width", 1)):
                last = min(int(attributes["max"]), limits.TABLE_COLUMNS)
                self.hidden_columns.update(range(max(int(attributes["min"]) - 1, 0), last))
        elif ":" in tag and tag != "xm:f":  # which is a formula outside any cell
            self._start(local(tag), attributes)

    def _learn_column(self, letters: str) -> int:
        if not re.fullmatch("[A-Za-z]{1,3}", letters):
            raise ValueError("a cell has no proper address")
        column = 0
        for letter in letters.upper():
            column = column * 26 + ord(letter) - ord("A") + 1
        return self._columns.setdefault(letters, column - 1)

    def _note_content(self, tag: str) -> None:
        row, column, cell = self._row, self._column, self._cell
        if row < 0 or column < 0:
            raise ValueError("a cell has no proper address")
        if row >= self.height:
            self.height = row + 1
        if column >= self.width:
            self.width = column + 1
        self.filled += 1
        if not self.filled % _CHECK_EVERY:
            check_extent(self._sheet, self.height, self.width, limits.WORKBOOK_CELLS)
            if self.filled > 2 * limits.WORKBOOK_CELLS:
                raise ValueError("its cells overlap")
        kind = cell.get("t")
        if kind == "e":
            self._replaced[row, column] = ERROR
        elif tag == "f":
            self._formula = True
            self._replaced[row, column] = UNCALCULATED
        else:
            style = cell.get("s", "0")
            if style in self._telling:
                self._formatted.append((row, column, style))
            if tag == "is":
                self._start_inline_text()
            elif self._formula or (kind == "s" and (self._texts.lengths or self._texts.runs)):
                self.parser.CharacterDataHandler = self._stored.append
                self.parser.EndElementHandler = self._end_value

    def _start_inline_text(self) -> None:
        self._replaced.pop((self._row, self._column), None)
        runs = self._runs = Runs()
        self.parser.StartElementHandler = lambda tag, attributes: runs.start(local(tag), attributes)
        self.parser.CharacterDataHandler = runs.text
        self.parser.EndElementHandler = self._end_inline_text

    def _end_inline_text(self, tag: str) -> None:
        self._runs.end(tag)
        if local(tag) == "is":
            self.parser.StartElementHandler = self._start
            self.parser.CharacterDataHandler = self.parser.EndElementHandler = None
            self._note_runs(self._runs.found)

    def _note_runs(self, stored: list[StoredRun]) -> None:
        runs = self._styles.in_cell(stored, self._cell.get("s", "0"))
        if len({font for _, font in runs}) > 1:
            self._replaced[self._row, self._column] = lettered(runs)

    def _end_value(self, _: str) -> None:
        self.parser.CharacterDataHandler = self.parser.EndElementHandler = None
        stored, kind = "".join(self._stored), self._cell.get("t")
        self._stored.clear()
        placeholder = self._never_calculated and stored in ("", "0")
        if not placeholder and (stored.strip() or kind == "str"):
            self._replaced.pop((self._row, self._column), None)
        if kind == "s" and stored and int(stored) in self._texts.runs:
            self._note_runs(self._texts.runs[int(stored)])
        if kind == "s" and stored and self._texts.lengths:
            self._text_length += self._texts.lengths[int(stored)]
            if self._text_length > limits.WORKBOOK_UNPACKED_BYTES:
                megabytes = limits.WORKBOOK_UNPACKED_BYTES // limits.MEGABYTE
                raise BadTable(
                    Message(
                        "workbook.too-much-text",
                        "This sheet holds over {limit} MB of text, the limit. Delete long texts.",
                        limit=megabytes,
                    ),
                    Places(self._sheet).whole(),
                )
