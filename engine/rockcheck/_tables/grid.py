"""The cells of a file or sheet, before any has a meaning."""

from collections.abc import Callable, Collection, Iterator, Sequence
from typing import NamedTuple, TypeAlias

import attrs

from rockcheck._base.language import Message, joined, label
from rockcheck._base.wording import quoted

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
    """A date, an error or the like, which is a mistake only in a column that is read.

    `text` is what it says as a header, a title or a note.
    """

    message: str
    text: str = "?"


Cell: TypeAlias = str | float | Formatted | Unreadable
Row: TypeAlias = Sequence[Cell]
Chunk: TypeAlias = tuple[Sequence[int], Sequence[Row]]

DATE = Unreadable(
    Message(
        "cell.date",
        "This is a date or a time, which a spreadsheet makes of entries such as 3-4 "
        "or 2.5. Format the cell as a number or as text, and type it again.",
    )
)
ERROR = Unreadable(
    Message("cell.error", "This is an error such as #N/A or #DIV/0!. Correct the formula.")
)
UNCALCULATED = Unreadable(
    Message(
        "cell.uncalculated",
        "This formula has no stored value. Open the workbook, recalculate it (Excel: "
        "Ctrl+Alt+F9; LibreOffice: Ctrl+Shift+F9) and save it.",
    )
)
UNKNOWN_KIND = Message(
    "table.unknown-kind", "This is not a CSV, XLSX, XLS or ODS file. Open it and save it as one."
)


class BadTable(Exception):
    """The table cannot be read any further."""

    def __init__(self, message: str, where: str = "") -> None:
        super().__init__(message)
        self.where = where


@attrs.frozen
class Places:
    """How messages name a place: by line in a text file, by cell in a `sheet`.

    Column i of a transposed table is the row `turned[i][0]` of the file, from the column
    `turned[i][1]` on.
    """

    sheet: str | None = None
    turned: Sequence[tuple[int, int]] = ()

    def whole(self) -> str:
        return "" if self.sheet is None else label("sheet {name}", name=quoted(self.sheet))

    def row(self, number: int) -> str:
        if self.turned:
            return self._within(label("column {letters}", letters=column_letters(number - 1)))
        if self.sheet is None:
            return label("line {line}", line=number)
        return self._within(label("row {row}", row=number))

    def column(self, column: int) -> str:
        if self.turned:
            return label("row {row}", row=self.turned[column][0])
        return label("column {letters}", letters=column_letters(column))

    def cell(self, number: int, column: int) -> str:
        row, letters = self._address(number, column)
        if self.sheet is None:
            return label("line {line}, column {letters}", line=row, letters=letters)
        return self._within(label("cell {address}", address=f"{letters}{row}"))

    def several(self, numbers: Sequence[int], total: int, column: int | None = None) -> str:
        """The first few of `total` rows, or of their cells in one column."""
        if total == 1:
            return self.row(numbers[0]) if column is None else self.cell(numbers[0], column)
        by_cell = column is not None and bool(self.sheet is not None or self.turned)
        if by_cell:
            names = ["{1}{0}".format(*self._address(one, column or 0)) for one in numbers[:3]]
        else:
            names = [column_letters(one - 1) if self.turned else str(one) for one in numbers[:3]]
        some = ", ".join(names)
        if total > len(names):
            some = label("{first}, ... ({total:,} in all)", first=some, total=total)
        if by_cell:
            return self._within(label("cells {cells}", cells=some))
        if self.turned:
            return self._within(label("columns {columns}", columns=some))
        if self.sheet is not None:
            return self._within(label("rows {rows}", rows=some))
        lines = label("lines {lines}", lines=some)
        return lines if column is None else joined([lines, self.column(column)], ", ")

    def _address(self, number: int, column: int) -> tuple[int, str]:
        if self.turned:
            row, first = self.turned[column]
            return row, column_letters(first + number - 1)
        return number, column_letters(column)

    def _within(self, place: str) -> str:
        return joined([self.whole(), place], ", ")


class Marked(NamedTuple):
    """Some rows and columns of a sheet, each counted from 0."""

    rows: Collection[int] = ()
    columns: Collection[int] = ()


@attrs.frozen
class Grid:
    """`chunks(n)` gives the rows afresh, n at a time, each with its line or row number.

    The `stale` rows and columns hold formulas that were saved without being recalculated.
    `asides` are titles and notes that are not among the rows.
    A long sheet shows 7 as 007 only once `pad` is called with the column, to save time.
    `sheets` are all the visible ones of its workbook. An `encoding_doubt` names a guessed encoding.
    """

    places: Places
    chunks: Callable[[int], Iterator[Chunk]]
    delimiter: str = ""
    cells_held: int = 0
    hidden: Marked = Marked()
    stale: Marked = Marked()
    asides: Sequence[tuple[int, str]] = ()
    pad: Callable[[int], None] | None = None
    sheets: Sequence[str] = ()
    encoding_doubt: str = ""


def chunks_of(rows: Sequence[Row], size: int) -> Iterator[Chunk]:
    for start in range(0, len(rows), size):
        part = rows[start : start + size]
        yield range(start + 1, start + 1 + len(part)), part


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
        return cell.text
    return f"{cell.value if isinstance(cell, Formatted) else cell:.15g}"
