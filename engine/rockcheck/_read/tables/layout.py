"""Finding the header of a table, the title above it and the row of units below it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import attrs

from rockcheck import _limits
from rockcheck._read.tables.grid import BadTable, Grid, plain_text
from rockcheck._read.tables.header_units import looks_like_unit
from rockcheck._read.tables.names import IGNORED, Meaning, Names, header_text
from rockcheck._wording import listed, quoted

_SEARCHED_ROWS = 100
_NUMBER = re.compile(r"[-+]?[\d.,]*\d([eE][-+]?\d+)?")
_UNITS_LABEL = re.compile(r"(?i)\W*(units?|dimensions?|单位|量纲|einheit(en)?|unités?|text)\W*")


class Line(NamedTuple):
    number: int
    cells: list[str]


@attrs.frozen
class Layout:
    """`score` counts the different keys that the header names."""

    grid: Grid
    header: Line
    meanings: Sequence[Meaning | None]
    score: int
    above: Sequence[Line]
    units: Line | None

    def column_of(self, key: str) -> int | None:
        return _column_of(self.meanings, key)


def choose_layout(grids: Iterable[Grid], names: Names, header_row: int | None) -> Layout:
    """Among the delimiters of a text file or the sheets of a workbook."""
    layouts, errors = [], []
    for grid in grids:
        try:
            layout = _find_layout(grid, names, header_row)
        except BadTable as error:
            if grid.places.sheet is not None:
                raise
            errors.append(error)
        else:
            layouts += [layout] if layout else []
    if errors and not any(one.score for one in layouts):
        raise errors[0]
    if not layouts:
        what = f"There is no header on row {header_row}" if header_row else "This table is empty"
        raise BadTable(f"{what}. It needs a row of headers, such as id and radius, then sections.")
    best = max(layouts, key=lambda one: (one.score, sum(map(bool, one.header.cells))))
    if best.grid.places.sheet is not None:
        tables = [one for one in layouts if one.score > 1 or one.column_of("id") is not None]
        if len(tables or layouts) > 1:
            sheets = [quoted(one.grid.places.sheet) for one in tables or layouts]
            raise BadTable(
                f"The sections may be on any of the sheets {listed(sheets)}. Name one, as in "
                f"sheet = {sheets[0]}; for several, write a [[section_table]] for each."
            )
        best = (tables or layouts)[0]
    if header_row is None:
        _refuse_data_above(best)
    return best


def _find_layout(grid: Grid, names: Names, header_row: int | None) -> Layout | None:
    lines = _lines(grid)
    above: list[Line] = []
    best: tuple[int, int, int] | None = None
    is_header = False
    for line in islice(lines, header_row or _SEARCHED_ROWS):
        above.append(line)
        if header_row:
            if line.number == header_row:
                best = (0, 0, len(above) - 1)
                break
            continue
        meanings = names.meanings(line.cells[: _limits.TABLE_HEADERS])
        if _score(meanings) and len(above) > 1:
            meanings = names.meanings(_with_upper_tier(line, above[-2], names).cells)
        score = _score(meanings)
        size = 0 if score else min(len(set(line.cells) - {""}), 2)
        if best is None or (score, size) > best[:2]:
            best = (score, size, len(above) - 1)
            is_header = score > 1 and _column_of(meanings, "id") is not None
        elif is_header:  # the first header wins, unless the next row is its lower tier
            break
    if best is None:
        return None
    above += islice(lines, 1)
    index = best[2]
    header = _with_upper_tier(above[index], above[index - 1] if index else None, names)
    if sum(map(bool, header.cells)) > _limits.TABLE_HEADERS:
        raise BadTable(
            f"There are over {_limits.TABLE_HEADERS:,} headers, the limit. Give each section a "
            "row, and each key a column.",
            grid.places.row(header.number),
        )
    meanings = names.meanings(header.cells)
    below = above[index + 1 : index + 2]
    units = below[0] if below and _is_units_row(below[0], header, meanings) else None
    return Layout(grid, header, meanings, _score(meanings), above[:index], units)


def _lines(grid: Grid) -> Iterator[Line]:
    """The rows that hold anything."""
    for [number], [row] in grid.chunks(1):
        if len(row) > _limits.TABLE_COLUMNS:
            raise BadTable(
                f"There are {len(row):,} columns (limit {_limits.TABLE_COLUMNS:,}). "
                "Delete the unused ones.",
                grid.places.row(number),
            )
        if row.count("") < len(row):
            cells = [header_text(plain_text(cell)) if cell != "" else "" for cell in row]
            if any(cells):
                yield Line(number, cells)


def _score(meanings: Sequence[Meaning | None]) -> int:
    by_header = (one for one in meanings if one and not (one.entry or "").startswith("column "))
    return len({one.key or one.entry for one in by_header})


def _column_of(meanings: Sequence[Meaning | None], key: str) -> int | None:
    return next((index for index, one in enumerate(meanings) if one and one.key == key), None)


def _with_upper_tier(header: Line, upper: Line | None, names: Names) -> Line:
    """A header merged down over two rows is left in the upper one when saved as CSV."""
    if upper is None or upper.number + 1 != header.number or len(upper.cells) != len(header.cells):
        return header
    tiers = zip(header.cells, upper.cells, names.meanings(upper.cells), strict=True)
    return Line(header.number, [own or (top if known else "") for own, top, known in tiers])


def _is_units_row(line: Line, header: Line, meanings: Sequence[Meaning | None]) -> bool:
    """A first section would have an id or a number."""
    label, cells = "", []
    for cell, name, meaning in zip(line.cells, header.cells, meanings, strict=False):
        if meaning and meaning.key == "id":
            label = "" if cell == name else cell
        elif cell and cell != name and not (meaning and meaning.key == IGNORED):
            cells.append(cell)
    if _UNITS_LABEL.fullmatch(label) or looks_like_unit(label):
        numbers = any(cell != "1" and _NUMBER.fullmatch(cell) for cell in cells)
        repeats = any(
            cell and cell == name for cell, name in zip(line.cells, header.cells, strict=False)
        )
        units = any(cell != "1" and looks_like_unit(cell) for cell in cells)
        return not numbers and label != "1" and (units or (repeats and not cells))
    return False


def _refuse_data_above(layout: Layout) -> None:
    width = sum(map(bool, layout.header.cells))
    for line in layout.above:
        numbers = sum(bool(_NUMBER.fullmatch(cell)) for cell in line.cells)
        filled = sum(map(bool, line.cells))
        if numbers and filled > 1 and filled * 4 > width * 3 and numbers * 2 >= filled - 1:
            number = layout.header.number
            raise BadTable(
                f"This looks like a section, but the header is below it, on row {number}. "
                f"Move the header up, or set header_row = {number} to leave out all above it.",
                layout.grid.places.row(line.number),
            )
