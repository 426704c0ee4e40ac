"""Finding the header of a table, the title above it and the row of units below it."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message
from rockcheck._tables.grid import BadTable, Grid, plain_text
from rockcheck._tables.header_units import looks_like_unit
from rockcheck._tables.names import IGNORED, Meaning, Names
from rockcheck._tables.row_words import COLUMN_NUMBER
from rockcheck._tables.tiers import Heading, Line, header_text, headings_of

_SEARCHED_ROWS = 100
NUMBER = re.compile(r"[-+]?[\d.,]*\d([eE][-+]?\d+)?")
VALUE = re.compile(rf"{NUMBER.pattern}|\D{{0,4}}\d+\+\d{{3}}.*")  # a number or a chainage
_UNITS_LABEL = re.compile(r"(?i)\W*(units?|dimensions?|单位|量纲|einheit(en)?|unités?|text)\W*")
# A title may hold such words as From and To, so an alias counts for less than a name.
_ALIAS_WEIGHT = 0.6


@attrs.frozen
class Layout:
    """`named` counts the keys that the header spells or the settings map, and `score` all keys.

    A table with no header has one of blanks, on row 0. `below` is the row that follows it.
    """

    grid: Grid
    header: Line
    headings: Sequence[Heading]
    meanings: Sequence[Meaning | None]
    row_keys: tuple[str, ...]
    above: Sequence[Line]
    below: Line | None

    @property
    def named(self) -> int:
        return len(_keys(self.meanings, by_alias=False))

    @property
    def score(self) -> int:
        return len(_keys(self.meanings, by_alias=False) | _keys(self.meanings, by_alias=True))

    @property
    def name_column(self) -> int | None:
        """The column that names each row."""
        columns = (self.column_of(key) for key in self.row_keys)
        return next((column for column in columns if column is not None), None)

    @property
    def units(self) -> Line | None:
        return self.below if self.below and self.header.number and self._is_units() else None

    def unit_below(self, column: int) -> str:
        """Its cell in the row of units, or ""."""
        return "".join(self.units.cells[column : column + 1]) if self.units else ""

    def column_of(self, key: str) -> int | None:
        found = (index for index, one in enumerate(self.meanings) if one and one.key == key)
        return next(found, None)

    def _is_units(self) -> bool:
        """Whether the row below the header holds units. A section would have an id or a number."""
        label, cells, named = "", [], self.name_column
        pairs = list(zip(self.below.cells if self.below else (), self.header.cells, strict=False))
        for column, (cell, name) in enumerate(pairs):
            meaning = self.meanings[column]
            if column == named:
                label = "" if cell == name else cell
            elif cell and cell != name and not (meaning and meaning.key == IGNORED):
                cells.append(cell)
        if not (_UNITS_LABEL.fullmatch(label) or looks_like_unit(label)) or COLUMN_NUMBER.fullmatch(
            label
        ):
            return False
        numbers = any(cell != "1" and NUMBER.fullmatch(cell) for cell in cells)
        repeats = any(cell and cell == name for cell, name in pairs)
        units = any(cell != "1" and looks_like_unit(cell) for cell in cells)
        if named is None and all(
            cell in ("-", "–", "—", "/") or not looks_like_unit(cell) for cell in cells
        ):
            units = False
        return not numbers and (units or (repeats and not cells))


def find_layout(grid: Grid, names: Names, header_row: int | None) -> Layout | None:
    lines = _lines(grid)
    if header_row == 0:
        first = list(islice(lines, _SEARCHED_ROWS))
        blanks = Line(0, [""] * max((len(line.cells) for line in first), default=0))
        return _layout(grid, names, [blanks, *first[:1]], 0) if first else None
    seen: list[Line] = []
    best, best_rank, settled = None, (-1.0, 0, 0), False
    for line in islice(lines, header_row or _SEARCHED_ROWS):
        seen.append(line)
        if header_row:
            best = len(seen) - 1 if line.number == header_row else best
            continue
        rank, has_id = _rank(line, seen[:-1], names)
        if rank > best_rank:
            best, best_rank, settled = len(seen) - 1, rank, has_id
        elif settled or (best_rank[0] > 1 and best == len(seen) - 2 and _is_data(line)):
            break  # the first header wins, unless the next row is its lower tier
    if best is None:
        return None
    return _layout(grid, names, [*seen, *islice(lines, 1)], best)


def row_above_data(grid: Grid) -> int:
    """The row of words that stands over the first row of values, or 0."""
    for upper, lower in pairwise(islice(_lines(grid), _SEARCHED_ROWS)):
        if _is_data(lower):
            covers = sum(map(bool, upper.cells)) >= sum(map(bool, lower.cells))
            return upper.number if covers and not _is_data(upper) else 0
    return 0


def looks_like_section(line: Line, width: int) -> bool:
    numbers = sum(bool(NUMBER.fullmatch(cell)) for cell in line.cells)
    filled = sum(map(bool, line.cells))
    return bool(numbers) and filled > 1 and filled * 4 > width * 3 and numbers * 2 >= filled - 1


def _is_data(line: Line) -> bool:
    values = sum(bool(VALUE.fullmatch(cell)) for cell in line.cells)
    return values > 1 and values * 2 >= sum(map(bool, line.cells))


def _rank(line: Line, above: Sequence[Line], names: Names) -> tuple[tuple[float, int, int], bool]:
    """How much a line is like a header, and whether it is one beyond doubt."""
    if sum(map(bool, line.cells)) > limits.TABLE_HEADERS:
        line, above = Line(line.number, line.cells[: limits.TABLE_HEADERS]), []
    headings = headings_of(line, above)
    meanings = names.meanings(headings)
    has_values = any(VALUE.fullmatch(cell) for cell in line.cells)
    own = [
        meaning
        for meaning, heading in zip(meanings, headings, strict=True)
        if meaning and not heading.inherited and not (has_values and meaning.by_alias)
    ]
    words = [] if has_values else [one for one in headings if one.text and not one.inherited]
    proposals = sum(bool(names.words.possible(one.text)) for one in words)
    if not _keys(own, by_alias=False) and not _keys(own, by_alias=True) and not proposals:
        return (0, 0, min(len(set(line.cells) - {""}), 2)), False
    named = _keys(meanings, by_alias=False)
    aliased = set() if has_values else _keys(meanings, by_alias=True) - named
    if not has_values:
        proposals = sum(
            bool(one or names.words.possible(h.text))
            for one, h in zip(meanings, headings, strict=True)
        )
    rank = (len(named) + _ALIAS_WEIGHT * len(aliased), proposals, 0)
    return rank, len(named) > 1 and "id" in named


def _layout(grid: Grid, names: Names, lines: Sequence[Line], index: int) -> Layout:
    line, above = lines[index], lines[:index]
    if sum(map(bool, line.cells)) > limits.TABLE_HEADERS:
        message = Message(
            "table.too-many-headers",
            "There are over {limit:,} headers, the limit. Give each section a row, and each key a "
            "column.",
            limit=limits.TABLE_HEADERS,
        )
        raise BadTable(message, grid.places.row(line.number))
    headings = headings_of(line, above)
    meanings = names.meanings(headings)
    cells = [
        own or (heading.text if meaning else "")
        for own, heading, meaning in zip(line.cells, headings, meanings, strict=True)
    ]
    below = lines[index + 1] if index + 1 < len(lines) else None
    layout = Layout(
        grid, Line(line.number, cells), headings, meanings, names.row_keys, above, below
    )
    return attrs.evolve(layout, meanings=with_corner(layout, meanings))


def with_corner(layout: Layout, meanings: Sequence[Meaning | None]) -> list[Meaning | None]:
    """The top row of a transposed table names its columns, whatever its corner says."""
    found, turned = list(meanings), layout.grid.places.turned
    if turned and not any(one and one.key in layout.row_keys for one in found):
        below = layout.below.cells if layout.below else ()
        corner = next((column for column, cell in enumerate(below) if cell), 0)
        found[corner] = found[corner] or Meaning(layout.row_keys[0])
    return found


def _lines(grid: Grid) -> Iterator[Line]:
    """The rows that hold anything."""
    for [number], [row] in grid.chunks(1):
        if len(row) > limits.TABLE_COLUMNS:
            message = Message(
                "table.too-many-columns",
                "There are {count:,} columns (limit {limit:,}). Delete the unused ones.",
                count=len(row),
                limit=limits.TABLE_COLUMNS,
            )
            raise BadTable(message, grid.places.row(number))
        if row.count("") < len(row):
            cells = [header_text(plain_text(cell)) if cell != "" else "" for cell in row]
            if any(cells):
                yield Line(number, cells)


def _keys(meanings: Sequence[Meaning | None], by_alias: bool) -> set[str | None]:
    """The keys found in a row. One mapped by its letter, as "column C", is no sign of a header."""
    return {
        one.key or one.entry
        for one in meanings
        if one and one.by_alias == by_alias and not re.match(r"(column|row) ", one.entry or "")
    }
