"""One sheet as a reader hands it over, and the limit on its size."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message
from rockcheck._tables.grid import BadTable, Cell, Grid, Marked, Places, chunks_of, is_blank

SPARSE_CELLS = 2_000_000


class Merge(NamedTuple):
    """Rows and columns count from 0, and the ends are left out."""

    top: int
    bottom: int
    left: int
    right: int


class Contents(NamedTuple):
    rows: list[list[Cell]]
    merges: Sequence[Merge] = ()
    hidden: Marked = Marked()
    stale: Marked = Marked()
    pad: Callable[[int], None] | None = None


@attrs.frozen
class Sheet:
    name: str
    visible: bool
    load: Callable[[], Contents]

    def grid(self) -> Grid:
        rows, merges, hidden, stale, pad = self.load()
        _fill_merges(rows, merges, self.name)
        return Grid(
            Places(self.name),
            partial(chunks_of, rows),
            cells_held=sum(map(len, rows)),
            hidden=hidden,
            stale=stale,
            pad=pad,
        )


def check_extent(sheet: str, height: int, width: int, filled: int) -> None:
    """Readers keep a sheet as one rectangle from A1, which one far-off cell makes enormous."""
    places, area = Places(sheet), height * width
    if height > limits.ROWS or width > limits.TABLE_COLUMNS:
        raise BadTable(
            Message(
                "workbook.far-cells",
                "This sheet has cells beyond {rows:,} rows or {columns:,} columns, which is "
                "the limit. Copy the table to a new workbook.",
                rows=limits.ROWS,
                columns=limits.TABLE_COLUMNS,
            ),
            places.whole(),
        )
    if area > limits.WORKBOOK_CELLS or area > max(SPARSE_CELLS, 50 * filled):
        raise BadTable(
            Message(
                "workbook.stray-cells",
                "The cells in use reach this far, over {area:,} cells (limit {limit:,}, or "
                "{sparse:,} if nearly all are empty). Delete stray cells outside the table, "
                "or save it as CSV.",
                area=area,
                limit=limits.WORKBOOK_CELLS,
                sparse=SPARSE_CELLS,
            ),
            places.cell(height, width - 1),
        )


def _fill_merges(rows: list[list[Cell]], merges: Sequence[Merge], sheet: str) -> None:
    """A merged cell shows its value in every row and column that it covers."""
    width = max(map(len, rows), default=0)
    for row in rows if min(map(len, rows), default=0) < width else ():
        row += [""] * (width - len(row))
    room = 2 * len(rows) * width
    for top, bottom, left, right in merges:
        right, covered = min(right, width), rows[top:bottom]
        if not covered or left >= right:
            continue
        room -= len(covered) * (right - left)
        if room < 0:
            raise BadTable(
                Message("workbook.merges-overlap", "Merged cells overlap. Unmerge them."),
                Places(sheet).whole(),
            )
        value = covered[0][left]
        if right - left > 2 and _is_banner(covered[0], left):
            covered[0][left] = f"# {value}"
            continue
        for row in covered:
            row[left:right] = [value] * (right - left)


def _is_banner(row: list[Cell], column: int) -> bool:
    """Words merged across an otherwise empty row are a title or a heading, not values."""
    value = row[column]
    worded = isinstance(value, str) and (" " in value.strip() or not value.isascii())
    return worded and sum(not is_blank(cell) for cell in row) == 1
