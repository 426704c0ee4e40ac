"""Each [[section_table]] of a project as a block of sections."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import attrs

from rockcheck import _limits
from rockcheck._declare.columns import AnyColumn, blank
from rockcheck._plugins.claims import SECTION_KEYS
from rockcheck._problems import Place
from rockcheck._read.bundles import CHOICE_KEYS, Known
from rockcheck._read.sections import Block
from rockcheck._read.structure import structure
from rockcheck._read.tables.body import Body, read_body
from rockcheck._read.tables.choices import Chosen, combine, read_names
from rockcheck._read.tables.column_values import ColumnReader
from rockcheck._read.tables.decimals import Decimals
from rockcheck._read.tables.delimited import text_grids
from rockcheck._read.tables.faults import Faults
from rockcheck._read.tables.fields import Field, FieldMatcher
from rockcheck._read.tables.grid import BadTable, Grid
from rockcheck._read.tables.header_units import tidy
from rockcheck._read.tables.layout import Layout, choose_layout
from rockcheck._read.tables.names import Names, position_name
from rockcheck._read.tables.settings import Settings
from rockcheck._read.tables.workbooks.opening import is_workbook, sheet_grids
from rockcheck._wording import listed, quoted


@attrs.frozen(eq=False)
class _Table:
    label: str
    settings: Settings
    layout: Layout
    body: Body
    faults: Faults

    def reader(self, column: int, key: str) -> ColumnReader:
        empty = frozenset(tidy(text).casefold() for text in self.settings.empty)
        cells = self.body.columns[column]
        return ColumnReader(cells, column, key, self.body.numbers, empty, self.faults)


def read_tables(stated: Iterable[tuple[Mapping[str, Any], Place]], known: Known) -> list[Block]:
    tables = [table for raw, place in stated if (table := _open(raw, place, known))]
    # Rulesets declare inputs, so those that any table names are loaded before headers are matched.
    chosen: list[dict[str, Chosen]] = []
    for table in tables:
        column = table.layout.column_of("rulesets")
        reader = None if column is None else table.reader(column, "rulesets")
        chosen.append({"rulesets": read_names("rulesets", reader, known)} if reader else {})
    return [_block(table, names, known) for table, names in zip(tables, chosen, strict=True)]


def _open(raw: Mapping[str, Any], place: Place, known: Known) -> _Table | None:
    settings = structure(Settings, raw, place)
    if settings is None or not _consistent(settings, place):
        return None
    files = known.library.files
    path = files.locate(settings.path)
    content = files.read(path, "table", _limits.TABLE_BYTES, place.at("path"))
    if content is None:
        return None
    file = Place(place.problems, str(path))
    try:
        names = Names({*known.library.inputs, *SECTION_KEYS}, settings)
        layout = choose_layout(_grids(content, settings), names, settings.header_row)
        faults = Faults(file, layout.grid.places)
        before = place.problems.count
        body = read_body(layout, _id_column(layout), settings, faults)
        faults.report()
        if not body.numbers.size:
            if place.problems.count > before:
                return None
            where = layout.grid.places.row(layout.header.number)
            raise BadTable("There is no section below this header. Add one on each row.", where)
    except BadTable as error:
        place.problems.add(file.file, error.where, str(error))
        return None
    return _Table(files.name_of(path), settings, layout, body, faults)


def _consistent(settings: Settings, place: Place) -> bool:
    before = place.problems.count
    if settings.header_row is not None and not 0 < settings.header_row <= _limits.ROWS:
        place.at("header_row").refuse("Write the number of the header's row, counting from 1.")
    for name, key in settings.columns.items():
        if name in settings.ignore:
            place.at("ignore").refuse(f"{quoted(name)} is also in columns. Remove it from one.")
        elif not key:
            place.at("columns").refuse(
                f"{quoted(name)} has no key. Give one, or move it to ignore."
            )
    return place.problems.count == before


def _grids(content: bytes, settings: Settings) -> Iterable[Grid]:
    if is_workbook(content):
        return sheet_grids(content, settings.sheet)
    return text_grids(content, settings)


def _id_column(layout: Layout) -> int:
    column = layout.column_of("id")
    if column is not None:
        return column
    headers = [quoted(cell) for cell in layout.header.cells if cell]
    first = quoted(layout.header.cells[0] or position_name(0))
    raise BadTable(
        f"No column is named id among {listed(headers)}. Map one, as in columns = "
        f'{{ {first} = "id" }}. If these are not the headers, set header_row'
        + (" or delimiter." if layout.grid.delimiter else "."),
        layout.grid.places.row(layout.header.number),
    )


def _block(table: _Table, chosen: dict[str, Chosen], known: Known) -> Block:
    layout, body, faults = table.layout, table.body, table.faults
    fields = FieldMatcher(layout, body, table.settings, known.library, faults).fields()
    numeric = [body.columns[field.column] for field in fields.values() if field.is_number]
    decimals = Decimals(table.settings.decimal, layout.grid.delimiter, numeric)
    values = {}
    for key, field in fields.items():
        if key not in CHOICE_KEYS:
            values[key] = _values(field, table.reader(field.column, key), decimals)
        elif key not in chosen:
            chosen[key] = read_names(key, table.reader(field.column, key), known)
    faults.report()
    numbers, places = body.numbers, layout.grid.places
    choice, choices = combine(chosen, numbers.size)
    return Block(
        file=faults.file.file,
        label=table.label,
        where=lambda row: places.row(int(numbers[row])),
        ids=values.pop("id"),
        chainage=values.pop("chainage", blank("number", numbers.size)),
        chainage_end=values.pop("chainage_end", blank("number", numbers.size)),
        choice=choice,
        choices=choices,
        values=values,
        cautions=[_left_out(table.label, body.guessed_notes)] if body.guessed_notes else [],
    )


def _left_out(file: str, texts: Sequence[str]) -> str:
    return (
        f"{file} ends with {listed([quoted(text) for text in texts])}, taken as notes and not "
        "checked. List a note in ignore_rows; for a section, fill in another of its cells."
    )


def _values(field: Field, reader: ColumnReader, decimals: Decimals) -> AnyColumn:
    quantity = field.quantity
    if quantity is None:
        return reader.ids()
    if quantity.kind != "number":
        return reader.texts(quantity) if quantity.kind == "text" else reader.booleans()
    unit = quantity.unit if field.unit is None else field.unit
    if field.key in SECTION_KEYS:
        return reader.chainages(unit, decimals)
    return reader.quantities(quantity, unit, decimals)
