"""The parts of a report. All text in them is plain: escaping it is the format's job."""

import sys
from collections.abc import Iterable, Sequence
from typing import ClassVar, Literal, TypeAlias

import attrs

from rockcheck._declare.figure import Figure
from rockcheck._report.terminal import status_word
from rockcheck._wording import shown_utilisation

ALL = sys.maxsize
SEE_ALL = "The XLSX and JSON reports have them all."


@attrs.frozen
class Cell:
    """`text`, then `formulas` and their `outcome`, then a quieter `note`.

    `status` marks the text as one, `row` links it to a calculation sheet, and `number` is what a
    spreadsheet stores in its place.
    """

    text: str = ""
    formulas: Sequence[str] = ()
    outcome: str = ""
    note: str = ""
    status: str = ""
    row: int | None = None
    number: float | None = None

    @property
    def lines(self) -> list[str]:
        return [line for line in (self.text, *self.formulas, self.outcome, self.note) if line]

    @property
    def plain(self) -> str:
        return " | ".join(self.lines)


@attrs.frozen
class Heading:
    """Of a column. A "long" one holds sentences, and a small screen can do without an "aside"."""

    title: str
    kind: Literal["text", "number", "long", "aside", "code"] = "text"


@attrs.frozen(kw_only=True)
class Table:
    """`left_out` counts the rows that a cap dropped."""

    block: ClassVar[str] = "table"
    key: str
    title: str
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Cell]]
    note: str = ""
    left_out: int = 0

    @property
    def remainder(self) -> str:
        total = len(self.rows) + self.left_out
        return f"{self.left_out:,} more of {total:,} are left out. {SEE_ALL}" * bool(self.left_out)


@attrs.frozen
class Paragraph:
    """`status` sets it off as a warning, a fault or the like."""

    block: ClassVar[str] = "paragraph"
    text: str
    status: str = ""


@attrs.frozen
class Steps:
    block: ClassVar[str] = "steps"
    lines: Sequence[str]


@attrs.frozen
class Plots:
    block: ClassVar[str] = "plots"
    figures: Sequence[Figure]


Block: TypeAlias = Table | Paragraph | Steps | Plots


@attrs.frozen
class Chapter:
    key: str
    title: str
    blocks: Sequence[Block]


def table(
    key: str,
    title: str,
    headings: Sequence[str | Heading],
    rows: Iterable[Sequence[str | Cell]],
    *,
    most: int = ALL,
    total: int | None = None,
    note: str = "",
) -> Table:
    """The first `most` of `rows`, which stand for `total`, without the columns that are empty."""
    listed = list(rows)
    cells = [[Cell(c) if isinstance(c, str) else c for c in row] for row in listed[:most]]
    kept = [n for n in range(len(headings)) if any(row[n].plain for row in cells)]
    columns = [Heading(one) if isinstance(one, str) else one for one in headings]
    return Table(
        key=key,
        title=title,
        headings=[columns[n] for n in kept],
        rows=[[row[n] for n in kept] for row in cells],
        note=note,
        left_out=(len(listed) if total is None else total) - len(cells),
    )


def numbers(*titles: str) -> list[Heading]:
    return [Heading(title, "number") for title in titles]


def status_cell(status: str) -> Cell:
    return Cell(status_word(status), status=status)


def count_cell(count: int, status: str = "") -> Cell:
    """Blank for none. Only a count that calls for attention is marked with its status."""
    marked = "" if status in ("pass", "not_applicable") else status
    return Cell(f"{count:,}", status=marked, number=count) if count else Cell()


def utilisation_cell(utilisation: float | None) -> Cell:
    if utilisation is None or utilisation != utilisation:
        return Cell()
    return Cell(shown_utilisation(utilisation), number=utilisation)
