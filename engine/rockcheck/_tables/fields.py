"""The key and unit of each column."""

from collections.abc import Sequence

import attrs

from rockcheck._base.language import Message, joined
from rockcheck._base.problems import BadValue
from rockcheck._base.wording import nearest, quoted
from rockcheck._declare.quantity import Quantity
from rockcheck._plugins.claims import SECTION_KEYS
from rockcheck._read.toml_text import in_toml
from rockcheck._tables.column_units import stated_unit, unit_of
from rockcheck._tables.faults import about
from rockcheck._tables.names import IGNORED, Meaning
from rockcheck._tables.table import Table
from rockcheck._tables.unmatched import columns_hint, leave_open


@attrs.frozen
class Field:
    """`unit` is None where the table states none.

    A field that is `overridden` counts only on the rows that another leaves empty.
    """

    column: int
    key: str
    quantity: Quantity | None
    unit: str | None = None
    overridden: bool = False

    @property
    def is_number(self) -> bool:
        return self.quantity is not None and self.quantity.kind == "number"


def match_fields(table: Table) -> list[Field]:
    """A field for each column that is read. Overridden ones come last."""
    meanings = table.layout.meanings
    fields: list[Field] = []
    for column, meaning in enumerate(meanings):
        if meaning and meaning.key != IGNORED and _is_allowed(table, column, meaning.key):
            field = Field(column, meaning.key, table.names.words.quantities[meaning.key])
            fields += _with_unit(table, field, meaning)
    fields = _one_for_each_key(table, fields)
    _refuse_unused_settings(table)
    return sorted(fields, key=lambda field: field.overridden)


def _is_allowed(table: Table, column: int, key: str) -> bool:
    words = table.names.words
    if key in words.quantities:
        return True
    barred = Message(
        "table.key-barred", "{key} cannot be set in this kind of table. Leave it out.", key=key
    )
    if words.rows:
        table.refuse(column, joined([barred, columns_hint(table)]))
    else:
        unknown = words.library.unknown_key(key, SECTION_KEYS)
        table.refuse(column, barred if key in SECTION_KEYS else unknown)
    return False


def _with_unit(table: Table, field: Field, meaning: Meaning) -> list[Field]:
    if field.quantity is None or not field.is_number:
        return [field]
    try:
        return [attrs.evolve(field, unit=unit_of(table, field.column, meaning))]
    except BadValue as error:
        message = about(quoted(table.header(field.column)), str(error))
    if table.settings.ignore_others and not meaning.entry:
        leave_open(table, message)
    else:
        table.refuse(field.column, message)
    return []


def _one_for_each_key(table: Table, fields: Sequence[Field]) -> list[Field]:
    def overrides(field: Field) -> bool:
        return table.names.words.overrides(table.layout.headings[field.column].text, field.key)

    kept: dict[tuple[str, bool], Field] = {}
    winners = {field.key for field in fields if overrides(field)}
    for field in fields:
        overridden = field.key in winners and not overrides(field)
        first = kept.setdefault((field.key, overridden), attrs.evolve(field, overridden=overridden))
        if first.column != field.column:
            _refuse_second(table, first, field.column)
    return list(kept.values())


def _refuse_second(table: Table, first: Field, column: int) -> None:
    """A header merged over two columns, with its values merged too, is one column."""
    layout, columns = table.layout, table.body.columns
    same_header = layout.headings[first.column].text == layout.headings[column].text
    same_unit = layout.unit_below(first.column) == layout.unit_below(column)
    if not (same_header and same_unit and columns[first.column] == columns[column]):
        message = Message(
            "table.given-twice",
            "{key} is given twice, here and in {other}. Delete one, or leave this one out with "
            "ignore = [{name}].",
            key=first.key,
            other=layout.grid.places.column(first.column),
            name=in_toml(table.names.position(column) if same_header else table.header(column)),
        )
        table.refuse(column, message)


def _refuse_unused_settings(table: Table) -> None:
    """A misspelt entry would otherwise leave its input to the defaults, or in another unit."""
    meanings, settings = table.layout.meanings, table.settings
    used = {meaning.entry for meaning in meanings if meaning}
    with_unit = {
        stated_unit(table, column, one.key)
        for column, one in enumerate(meanings)
        if one and one.key
    }
    missing = [("columns", name) for name in settings.columns if name not in used]
    missing += [("units", name) for name in settings.units if name not in with_unit]
    for setting, name in missing:
        near = nearest(name, table.layout.header.cells)
        message = Message(
            "table.no-such-column",
            "{setting} names {name}, but no such column is read. Did you mean {near}?"
            if near and near != name
            else "{setting} names {name}, but no such column is read. Map the column, or correct "
            "or remove this.",
            setting=setting,
            name=quoted(name),
            near=quoted(near),
        )
        table.faults.refuse(table.layout.header.number or 1, message)
