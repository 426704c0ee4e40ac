"""One table, opened as far as its header and its columns of cells."""

from collections.abc import Iterable
from functools import cached_property
from itertools import islice

import attrs

from rockcheck._base.language import Message
from rockcheck._base.problems import Place
from rockcheck._base.wording import listed, quoted
from rockcheck._read.library import Library
from rockcheck._read.tabled import Remarks
from rockcheck._tables.body import Body, read_body
from rockcheck._tables.choosing import choose_layout
from rockcheck._tables.column_values import ColumnReader
from rockcheck._tables.decimals import Decimals
from rockcheck._tables.delimited import text_grids
from rockcheck._tables.faults import Faults
from rockcheck._tables.grid import BadTable, Cell, Grid, is_blank
from rockcheck._tables.header_units import tidy
from rockcheck._tables.layout import Layout, with_corner
from rockcheck._tables.names import Names
from rockcheck._tables.settings import Settings
from rockcheck._tables.words import Words
from rockcheck._tables.workbooks.opening import is_workbook, sheet_grids

NOTHING_READ = Message(
    "table.nothing-read",
    "No column is read. Map each that you need under columns, and take it out of ignore.",
)


@attrs.frozen(eq=False)
class Table:
    settings: Settings
    names: Names
    layout: Layout
    body: Body
    faults: Faults

    @property
    def kind(self) -> str:
        return self.names.words.kind

    @cached_property
    def rough_decimals(self) -> Decimals:
        """By all its columns, before it is known which hold numbers."""
        columns = list(self.body.columns.values())
        return Decimals(self.settings.decimal, self.layout.grid.delimiter, columns)

    def header(self, column: int) -> str:
        """As the settings can name it."""
        return self.layout.headings[column].full or self.names.position(column)

    def refuse(self, column: int, message: str) -> None:
        self.faults.add(self.layout.header.number or int(self.body.numbers[0]), column, message)

    def first_cells(self, column: int, most: int) -> list[Cell]:
        filled = (cell for cell in self.body.columns[column] if not is_blank(cell))
        return list(islice(filled, most))

    def reader(self, column: int, key: str) -> ColumnReader:
        empty = frozenset(tidy(text).casefold() for text in self.settings.empty)
        cells = self.body.columns[column]
        return ColumnReader(cells, column, key, self.body.numbers, empty, self.faults)

    def with_inputs_of(self, library: Library) -> "Table":
        """With its headers matched again, as a ruleset that a table names may declare inputs."""
        names = Names(Words(library, self.kind, self.settings.named_by), self.settings)
        meanings = with_corner(self.layout, names.meanings(self.layout.headings))
        return attrs.evolve(self, names=names, layout=attrs.evolve(self.layout, meanings=meanings))


def grids_of(content: bytes, settings: Settings) -> Iterable[Grid]:
    if is_workbook(content):
        return sheet_grids(content, settings.sheet)
    return text_grids(content, settings)


def open_table(
    grids: Iterable[Grid], settings: Settings, words: Words, file: Place, remarks: Remarks
) -> Table | None:
    """None, or BadTable, if it has no row to read."""
    names = Names(words, settings)
    layout = choose_layout(grids, names, settings)
    if words.kind != "section" and layout.name_column is None and not settings.name:
        raise BadTable(_no_names(layout, words), layout.grid.places.row(layout.header.number))
    name = words.library.files.name_of(words.library.files.locate(settings.path))
    faults = Faults(file, name, layout.grid.places, remarks)
    before = file.problems.count
    if layout.grid.pad:
        for column, meaning in enumerate(layout.meanings):
            quantity = words.quantities.get(meaning.key) if meaning else None
            if column == layout.name_column or not quantity or quantity.kind == "text":
                layout.grid.pad(column)
    body = read_body(layout, settings, faults)
    faults.report()
    if body.numbers.size:
        return Table(settings, names, layout, body, faults)
    if file.problems.count > before:
        return None
    if layout.below and not any(one and one.key for one in layout.meanings):
        raise BadTable(NOTHING_READ, layout.grid.places.row(layout.header.number or 1))
    message = Message(
        "table.no-rows",
        "There is no section below this header. Add one on each row."
        if words.kind == "section"
        else "There is no row below this header. Add one.",
    )
    raise BadTable(message, layout.grid.places.row(layout.header.number))


def _no_names(layout: Layout, words: Words) -> str:
    headers = listed([quoted(cell) for cell in layout.header.cells if cell])
    if words.rows:
        return Message(
            "rows.no-names",
            'No column is named {key} among {headers}. Map the one that groups the rows to "{key}" '
            'under columns; or, if all are of one group, set name = "...".',
            key=words.kind,
            headers=headers,
        )
    return Message(
        "table.no-names",
        'No column is named {key} among {headers}. Map the one that names each row to "{key}" '
        "under columns; or, if an input such as rock_class names them, put that in named_by.",
        key=layout.row_keys[0] or words.kind,
        headers=headers,
    )
