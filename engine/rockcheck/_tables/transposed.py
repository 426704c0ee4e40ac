"""A table whose names run down, turned so that they run across."""

from functools import partial
from itertools import zip_longest

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message
from rockcheck._tables.grid import (
    CHUNK_ROWS,
    BadTable,
    Cell,
    Grid,
    Marked,
    Row,
    chunks_of,
    plain_text,
)
from rockcheck._tables.row_words import NOTE


def transposed(grid: Grid) -> Grid:
    """Lists that stand side by side, each under the same heading, are read as one."""
    rows, asides = _without_asides(grid)
    width = max(map(len, rows), default=0)
    step = _width_of_a_list(rows, width)
    turned = [(n, left) for left in range(0, width, step) for n in range(1, len(rows) + 1)]
    top = next((number for number, row in enumerate(rows, start=1) if row), 0)
    columns: list[Row] = [
        () if left and number == top else rows[number - 1][left : left + step]
        for number, left in turned
    ]
    cells: list[Row] = list(zip_longest(*columns, fillvalue=""))

    def as_columns(marked: Marked) -> Marked:
        return Marked(columns={at for at, (n, _) in enumerate(turned) if n - 1 in marked.rows})

    return attrs.evolve(
        grid,
        places=attrs.evolve(grid.places, turned=turned),
        chunks=partial(chunks_of, cells),
        hidden=as_columns(grid.hidden),
        stale=as_columns(grid.stale),
        asides=asides,
        pad=None,
    )


def _without_asides(grid: Grid) -> tuple[list[Row], list[tuple[int, str]]]:
    """The rows from the first, with titles and notes left blank."""
    rows: list[Row] = []
    asides, width = [], 0
    for numbers, chunk in grid.chunks(CHUNK_ROWS):
        for number, row in zip(numbers, chunk, strict=True):
            texts = list(dict.fromkeys(filter(None, map(plain_text, row))))
            if texts and number > limits.TABLE_HEADERS:
                message = Message(
                    "table.too-long-to-transpose",
                    "A transposed table may have {limit:,} rows. Give each section a row instead.",
                    limit=limits.TABLE_HEADERS,
                )
                raise BadTable(message, grid.places.row(number))
            if len(texts) == 1 and (not width or NOTE.match(texts[0])):
                asides.append((number, texts[0]))
            elif texts:
                width = width or len(row)
                _refuse_ragged(grid, number, row, width)
                rows += [*[()] * (number - 1 - len(rows)), row]
    return rows, asides


def _refuse_ragged(grid: Grid, number: int, row: Row, width: int) -> None:
    """A decimal comma would move each value after it into the next column."""
    if len(row) > width or (len(row) < width and sum(cell != "" for cell in row) > 1):
        message = Message(
            "table.ragged",
            "This line has {count} cells and the first has {width}. Make them agree, and put a "
            "cell that holds a comma in quotes.",
            count=len(row),
            width=width,
        )
        raise BadTable(message, grid.places.row(number))


def _width_of_a_list(rows: list[Row], width: int) -> int:
    top: list[Cell] = list(next(filter(None, rows), ()))
    for step in range(2, min(width // 2, 10) + 1):
        if len(set(top[:step])) > 1 and top == top[:step] * (width // step):
            return step
    return max(width, 1)
