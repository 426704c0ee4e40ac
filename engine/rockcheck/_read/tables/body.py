"""The rows below the header, turned into columns."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import pairwise

import attrs
import numpy as np

from rockcheck._declare.columns import Rows
from rockcheck._read.tables.cells import Cells
from rockcheck._read.tables.faults import Faults
from rockcheck._read.tables.grid import CHUNK_ROWS, Row, is_blank, plain_text
from rockcheck._read.tables.layout import Layout
from rockcheck._read.tables.names import IGNORED
from rockcheck._read.tables.row_kinds import RowSorter
from rockcheck._read.tables.settings import Settings


@attrs.frozen(eq=False)
class Body:
    """Section i is on line or row `numbers[i]`. Ignored columns are left out."""

    numbers: Rows
    columns: dict[int, Cells]
    notes: Sequence[tuple[int, str]]


def read_body(layout: Layout, id_column: int, settings: Settings, faults: Faults) -> Body:
    width, start = len(layout.header.cells), (layout.units or layout.header).number
    columns = {
        index: Cells()
        for index, meaning in enumerate(layout.meanings)
        if not (meaning and meaning.key == IGNORED)
    }
    kept = [np.zeros(0, np.intp)]
    sorter = RowSorter(layout, id_column, settings, faults)
    widths = _Widths(layout, settings, faults)

    def keep(numbers: Sequence[int], by_column: Sequence[Row]) -> None:
        kept.append(np.array(numbers, np.intp))
        for index, cells in columns.items():
            cells.extend(by_column[index], may_hold_joint=not layout.grid.delimiter)

    def keep_rows(sections: Iterable[tuple[int, Row]]) -> None:
        if found := list(sections):
            numbers, rows = zip(*found, strict=True)
            keep(numbers, list(zip(*rows, strict=False)))

    for numbers, rows in layout.grid.chunks(CHUNK_ROWS):
        if skipped := bisect_right(numbers, start):
            numbers, rows = numbers[skipped:], rows[skipped:]
        if set(map(len, rows)) == {width}:
            by_column = list(zip(*rows, strict=True))
            if sorter.takes_all(by_column[id_column]):
                widths.seen.add(width)
                keep(numbers, by_column)
                continue
        sections = []
        for number, row in zip(numbers, rows, strict=True):
            if row.count("") == len(row):
                sorter.gap()
                continue
            for section in sorter.sort(number, [*row, *[""] * (width - len(row))]):
                sections.append(section)
                if section[0] == number:
                    widths.check(number, row)
        keep_rows(sections)
    keep_rows(sorter.finish())
    widths.finish()
    return Body(np.concatenate(kept), columns, sorter.notes)


class _Widths:
    """A line with a cell too few or too many may have its values under the wrong headers."""

    def __init__(self, layout: Layout, settings: Settings, faults: Faults) -> None:
        self.seen: set[int] = set()
        self._faults, self._delimiter = faults, layout.grid.delimiter
        self._width = len(layout.header.cells)
        named = zip(layout.header.cells, layout.meanings, strict=True)
        read = [n for n, (text, one) in enumerate(named, 1) if (one.key if one else text)]
        self._least = 0 if settings.short_rows else max(read)
        self._suspects: list[tuple[int, int]] = []

    def check(self, number: int, row: Row) -> None:
        self.seen.add(len(row))
        if len(row) < self._least:
            self._faults.add(
                number,
                None,
                f"This line has {len(row)} cells and the header has {self._width}. Add the missing "
                "ones; or, if only empty cells at the end are left out, set short_rows = true.",
            )
        elif not all(map(is_blank, row[self._width :])):
            self._refuse_long(number, len(row))
        elif len(row) > self._width and self._delimiter == "," and _may_split_a_number(row):
            self._suspects.append((number, len(row)))

    def finish(self) -> None:
        """Spare commas at the end of every line are harmless."""
        shortest = min(self.seen, default=0)
        for number, length in self._suspects:
            if length > shortest:
                self._refuse_long(number, length)

    def _refuse_long(self, number: int, length: int) -> None:
        remedy = (
            'Put a cell that holds a comma in quotes, as in "2,5", or remove the extra cells.'
            if self._delimiter == ","
            else "Remove the extra cells, or give them a header."
        )
        message = f"This line has {length} cells and the header has {self._width}. {remedy}"
        self._faults.add(number, None, message)


def _may_split_a_number(row: Row) -> bool:
    pairs = pairwise(map(plain_text, row))
    return any(re.fullmatch(r"-?\d+", left) and right[:1].isdigit() for left, right in pairs)
