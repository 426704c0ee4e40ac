"""What calamine does not tell of an XLSX sheet.

It gives an error, or a formula with no stored value, as an empty cell, and drops number formats.
"""

import re
from collections.abc import Mapping, Sequence
from xml.parsers import expat

from rockcheck import _limits
from rockcheck._read.tables.grid import ERROR, UNCALCULATED, BadTable, Places, Unreadable
from rockcheck._read.tables.number_formats import Reading
from rockcheck._read.tables.workbooks.package import Attributes, local
from rockcheck._read.tables.workbooks.sheet import check_extent

_LONG_TEXT = 100
_CHECK_EVERY = 1 << 16


class Scan:
    """`never_calculated` marks the file of a program that stores 0 for every formula."""

    def __init__(
        self,
        sheet: str,
        readings: Mapping[str, Reading],
        string_lengths: Sequence[int],
        never_calculated: bool,
    ) -> None:
        self.formatted: list[tuple[int, int, Reading]] = []
        self.unreadable: dict[tuple[int, int], Unreadable] = {}
        self.height = self.width = self.filled = 0
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self._sheet, self._readings, self._never_calculated = sheet, readings, never_calculated
        self._lengths = string_lengths if max(string_lengths, default=0) > _LONG_TEXT else ()
        self._text_length = 0
        self._columns: dict[str, int] = {}
        self._row_opened = self._row = self._column = -1
        self._cell: Attributes = {}
        self._formula = False
        self._stored: list[str] = []

    def finish(self) -> None:
        check_extent(self._sheet, self.height, self.width, self.filled)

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
        elif tag == "row":
            self._row_opened = int(attributes.get("r", self._row_opened + 2)) - 1
            self._column = -1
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
            check_extent(self._sheet, self.height, self.width, _limits.WORKBOOK_CELLS)
            if self.filled > 2 * _limits.WORKBOOK_CELLS:
                raise ValueError("its cells overlap")
        kind = cell.get("t")
        if kind == "e":
            self.unreadable[row, column] = ERROR
        elif tag == "f":
            self._formula = True
            self.unreadable[row, column] = UNCALCULATED
        elif tag == "is":
            self.unreadable.pop((row, column), None)
        else:
            if read := self._readings.get(cell.get("s", "0")):
                self.formatted.append((row, column, read))
            if self._formula or (kind == "s" and self._lengths):
                self.parser.CharacterDataHandler = self._stored.append
                self.parser.EndElementHandler = self._end_value

    def _end_value(self, _: str) -> None:
        self.parser.CharacterDataHandler = self.parser.EndElementHandler = None
        stored, kind = "".join(self._stored), self._cell.get("t")
        self._stored.clear()
        placeholder = self._never_calculated and stored in ("", "0")
        if not placeholder and (stored.strip() or kind == "str"):
            self.unreadable.pop((self._row, self._column), None)
        if kind == "s" and stored and self._lengths:
            self._text_length += self._lengths[int(stored)]
            if self._text_length > _limits.WORKBOOK_UNPACKED_BYTES:
                megabytes = _limits.WORKBOOK_UNPACKED_BYTES // _limits.MEGABYTE
                raise BadTable(
                    f"This sheet holds over {megabytes} MB of text, the limit. Delete long texts.",
                    Places(self._sheet).whole(),
                )
