"""Choosing among the delimiters of a text file, or the sheets of a workbook."""

import re
from collections.abc import Iterable, Sequence

from rockcheck._base.language import Message
from rockcheck._base.wording import listed, quoted
from rockcheck._read.toml_text import in_toml
from rockcheck._tables.grid import BadTable, Grid
from rockcheck._tables.layout import VALUE, Layout, find_layout, looks_like_section
from rockcheck._tables.names import Names
from rockcheck._tables.settings import Settings
from rockcheck._tables.tiers import Line
from rockcheck._tables.transposed import transposed

# B, C and K0 may be symbols, but a column with no surer key is a list of types or ids.
_LABEL = re.compile(r"[A-Za-z]\d*")
TRANSPOSE = Message(
    "table.names-run-down",
    "The names run down this table. Set transpose = true, to read each column as a row.",
)


def choose_layout(grids: Iterable[Grid], names: Names, settings: Settings) -> Layout:
    layouts, errors = [], []
    for grid in grids:
        try:
            turned = transposed(grid) if settings.transpose else grid
            layout = find_layout(turned, names, settings.header_row)
        except BadTable as error:
            if grid.places.sheet is not None:
                raise
            errors.append(error)
        else:
            layouts += [layout] if layout else []
    if errors and not any(one.score for one in layouts):
        raise errors[0]
    if not layouts:
        raise BadTable(_no_header(settings.header_row))
    best = max(layouts, key=lambda one: (one.score, *_spread(one)))
    if best.grid.places.sheet is not None:
        best = _only_sheet(layouts, names.words.kind)
    if not settings.transpose and runs_down(best, names):
        raise BadTable(TRANSPOSE, best.grid.places.whole())
    if settings.header_row is None:
        _refuse_data_above(best)
    if settings.header_row != 0:
        _refuse_values_as_header(best, is_stated=settings.header_row is not None)
    return best


def runs_down(layout: Layout, names: Names) -> bool:
    """Whether more keys stand down a column than across the header."""
    grid = layout.grid
    if layout.score > 2 or layout.named > 1 or not layout.header.number:
        return False
    try:
        turned = find_layout(transposed(grid), names, None)
    except BadTable:
        return False
    if turned is None:
        return False
    down = {one.text for one in turned.headings if one.text and names.words.possible(one.text)}
    are_labels = all(map(_LABEL.fullmatch, down))
    return turned.score > layout.score and len(down) > max(layout.score, 1) and not are_labels


def _spread(layout: Layout) -> tuple[int, int]:
    return sum(map(bool, layout.header.cells)), len(layout.header.cells)


def _no_header(header_row: int | None) -> str:
    return Message(
        "table.no-header",
        "There is no header on row {row}. It needs a row of headers, such as id and radius, then "
        "sections."
        if header_row
        else "This table is empty. It needs a row of headers, such as id and radius, then "
        "sections.",
        row=header_row,
    )


def _only_sheet(layouts: Sequence[Layout], kind: str) -> Layout:
    def spells_id(layout: Layout) -> bool:
        return any(one and one.key == "id" and not one.by_alias for one in layout.meanings)

    by_name = [one for one in layouts if kind == "section" and (one.named > 1 or spells_id(one))]
    with_names = [one for one in layouts if one.name_column is not None]
    by_name = [one for one in by_name if one in with_names] or with_names or by_name
    tables = by_name or [one for one in layouts if one.score > 1] or layouts
    if len(tables) > 1:
        message = Message(
            "workbook.which-sheet",
            "The table may be on any of the sheets {sheets}. Name one, as in sheet = {first}; for "
            "several, write a [[{kind}_table]] for each.",
            sheets=listed([quoted(one.grid.places.sheet) for one in tables]),
            first=in_toml(tables[0].grid.places.sheet or ""),
            kind=kind,
        )
        raise BadTable(message)
    return tables[0]


def _refuse_data_above(layout: Layout) -> None:
    width = sum(map(bool, layout.header.cells))
    if lines := [line for line in layout.above if looks_like_section(line, width)]:
        message = Message(
            "table.section-above-header",
            "This looks like a section, but the header is below it, on row {row}. Move the "
            "header up, or set header_row = {row} to leave out all above it.",
            row=layout.header.number,
            only_counts_columns=all(map(_counts_columns, lines)),
        )
        raise BadTable(message, layout.grid.places.row(lines[0].number))


def _counts_columns(line: Line) -> bool:
    cells = [cell for cell in line.cells if cell]
    return cells == [str(number) for number in range(1, len(cells) + 1)]


def _refuse_values_as_header(layout: Layout, is_stated: bool) -> None:
    """With its columns mapped by letter, a table with no header would lose its first row."""
    cells = layout.header.cells
    if layout.score or (is_stated and cells == [str(n + 1) for n in range(len(cells))]):
        return
    read = [n for n, one in enumerate(layout.meanings) if one and one.key] or range(len(cells))
    below = [*(layout.below.cells if layout.below else ()), *[""] * len(cells)]
    for column in read:
        cell = cells[column]
        like_next = bool(cell) and _pattern(cell) == _pattern(below[column]) and not layout.units
        if VALUE.fullmatch(cell) or (like_next and not is_stated):
            message = Message(
                "table.header-is-values",
                "This row holds values, not headers. If the table has no header, set "
                'header_row = 0, and map each column by its letter: "column A", "column B".',
            )
            raise BadTable(message, layout.grid.places.row(layout.header.number))


def _pattern(cell: str) -> str:
    return re.sub(r"\d+", "0", cell)
