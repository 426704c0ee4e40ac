"""The rows below the header, turned into columns."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import compress

import attrs
import numpy as np

from rockcheck._declare.columns import Rows
from rockcheck._tables.cells import Cells
from rockcheck._tables.faults import Faults
from rockcheck._tables.grid import CHUNK_ROWS, Cell, Row
from rockcheck._tables.layout import Layout
from rockcheck._tables.names import IGNORED
from rockcheck._tables.row_kinds import RowSorter
from rockcheck._tables.settings import Settings
from rockcheck._tables.widths import Widths

_SAMPLE = 50


@attrs.frozen(eq=False)
class Body:
    """Section i is on line or row `numbers[i]`. `ignored` columns keep only their first cells.

    `tubes` has the row of each heading that names one, with its letters.
    """

    numbers: Rows
    columns: dict[int, Cells]
    ignored: dict[int, list[Cell]]
    notes: Sequence[tuple[int, str]]
    tubes: Sequence[tuple[int, str]]


def read_body(layout: Layout, settings: Settings, faults: Faults) -> Body:
    width, start = len(layout.header.cells), (layout.units or layout.header).number
    columns = {
        index: Cells()
        for index, meaning in enumerate(layout.meanings)
        if not (meaning and meaning.key == IGNORED)
    }
    ignored: dict[int, list[Cell]] = {index: [] for index in range(width) if index not in columns}
    kept = [np.zeros(0, np.intp)]
    sorter = RowSorter(layout, settings, faults)
    widths = Widths(layout, settings, faults)

    def keep(numbers: Sequence[int], by_column: Sequence[Row]) -> None:
        kept.append(np.array(numbers, np.intp))
        for index, cells in columns.items():
            cells.extend(by_column[index], may_hold_joint=not layout.grid.delimiter)
        for index, sample in ignored.items():
            if len(sample) < _SAMPLE and by_column[index].count("") < len(numbers):
                sample += [cell for cell in by_column[index] if cell != ""][:_SAMPLE]

    def keep_rows(sections: Iterable[tuple[int, Row]]) -> None:
        if found := list(sections):
            numbers, rows = zip(*found, strict=True)
            keep(numbers, list(zip(*rows, strict=False)))

    for numbers, rows in layout.grid.chunks(CHUNK_ROWS):
        if skipped := bisect_right(numbers, start):
            numbers, rows = numbers[skipped:], rows[skipped:]
        full, full_numbers = rows, numbers
        if not all(rows):
            full, full_numbers = list(filter(None, rows)), list(compress(numbers, rows))
        if len(set(map(len, full))) == 1 and len(full[0]) >= width:
            by_column = list(zip(*full, strict=True))
            spare = any(cells.count("") < len(cells) for cells in by_column[width:])
            if not spare and sorter.takes_all(by_column):
                widths.note_all(full_numbers, full)
                keep(full_numbers, by_column)
                if not rows[-1]:
                    sorter.gap()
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
    return Body(np.concatenate(kept), columns, ignored, sorter.notes, sorter.tubes)
