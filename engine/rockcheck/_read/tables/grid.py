"""The cells of a file or sheet, before any has a meaning."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

import attrs

from rockcheck._wording import quoted

CHUNK_ROWS = 500  # few enough to stay in the processor's cache


class Formatted(NamedTuple):
    """A number that shows as more than its digits: with a unit, as a percentage, or padded.

    `value` is in `unit`. The file gives either its format `code` or the text that is `shown`.
    """

    value: float
    unit: str
    code: str = ""
    shown: str = ""


class Unreadable(NamedTuple):
    """A date, an error or the like, which is a mistake only in a column that is read."""

    message: str


Cell: TypeAlias = str | float | Formatted | Unreadable
Row: TypeAlias = Sequence[Cell]
Chunk: TypeAlias = tuple[Sequence[int], Sequence[Row]]

DATE = Unreadable(
    "This is a date or a time, which a spreadsheet makes of entries such as 3-4 or 2.5. "
    "Format the cell as a number or as text, and type it again."
)
ERROR = Unreadable("This is an error such as #N/A or #DIV/0!. Correct the formula.")
UNCALCULATED = Unreadable(
    "This formula has no stored value. Open the workbook, recalculate it "
    "(Excel: Ctrl+Alt+F9; LibreOffice: Ctrl+Shift+F9) and save it."
)


class BadTable(Exception):
    """The table cannot be read any further."""

    def __init__(self, message: str, where: str = "") -> None:
        super().__init__(message)
        self.where = where


@attrs.frozen
class Places:
    """How messages name a place: by line in a text file, by cell in a `sheet`."""

    sheet: str | None = None

    def whole(self) -> str:
        return "" if self.sheet is None else f"sheet {quoted(self.sheet)}"

    def row(self, number: int) -> str:
        return f"line {number}" if self.sheet is None else f"{self.whole()}, row {number}"

    def cell(self, number: int, column: int) -> str:
        if self.sheet is None:
            return f"line {number}, column {column_letters(column)}"
        return f"{self.whole()}, cell {column_letters(column)}{number}"

    def several(self, numbers: Sequence[int], total: int, column: int | None = None) -> str:
        """The first few of `total` rows, or of their cells in one column."""
        if total == 1:
            return self.row(numbers[0]) if column is None else self.cell(numbers[0], column)
        letters = "" if column is None else column_letters(column)
        names = [f"{'' if self.sheet is None else letters}{number}" for number in numbers[:3]]
        some = ", ".join(names) + (f", ... ({total:,} in all)" if total > len(names) else "")
        if self.sheet is None:
            return f"lines {some}" + (f", column {letters}" if letters else "")
        return f"{self.whole()}, {'cells' if letters else 'rows'} {some}"


@attrs.frozen
class Grid:
    """`chunks(n)` yields the rows afresh, n at a time, each with its line or row number."""

    places: Places
    chunks: Callable[[int], Iterator[Chunk]]
    delimiter: str = ""
    cells_held: int = 0


def column_letters(column: int) -> str:
    first, last = divmod(column, 26)
    return (column_letters(first - 1) if first else "") + chr(ord("A") + last)


_SPACES = " \t\r\n\xa0\u2002\u2003\u2007\u2009\u200b\u200e\u200f\u202f\u2060\u3000\ufeff"


def trimmed(text: str) -> str:
    return text.strip(_SPACES)


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.strip(_SPACES)


def plain_text(cell: Cell) -> str:
    """Enough of a cell to tell what kind of row holds it."""
    if isinstance(cell, str):
        return cell.strip(_SPACES)
    if isinstance(cell, Unreadable):
        return "?"
    return f"{cell.value if isinstance(cell, Formatted) else cell:.15g}"
