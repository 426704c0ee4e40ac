"""The key and unit of each column."""

from collections.abc import Iterator, Mapping
from itertools import islice

import attrs

from rockcheck._declare.quantity import Quantity
from rockcheck._plugins.claims import SECTION_KEYS
from rockcheck._problems import BadValue
from rockcheck._read.library import Library
from rockcheck._read.ruleset import POSITION
from rockcheck._read.tables.body import Body
from rockcheck._read.tables.faults import Faults
from rockcheck._read.tables.grid import is_blank, plain_text
from rockcheck._read.tables.header_units import (
    stem,
    tidy,
    unit_in_cell,
    units_in_header,
    units_in_prose,
    would_rescale,
)
from rockcheck._read.tables.layout import Layout
from rockcheck._read.tables.names import (
    IGNORED,
    Meaning,
    Names,
    folded,
    header_text,
    likely_key,
    position_name,
)
from rockcheck._read.tables.settings import Settings
from rockcheck._units import converted, parse_unit
from rockcheck._wording import nearest, quoted


@attrs.frozen
class Field:
    """`quantity` is None for an id or a name. `unit` is None where the table states none."""

    column: int
    key: str
    quantity: Quantity | None
    unit: str | None = None

    @property
    def is_number(self) -> bool:
        return self.quantity is not None and self.quantity.kind == "number"


@attrs.frozen
class FieldMatcher:
    layout: Layout
    body: Body
    settings: Settings
    library: Library
    faults: Faults

    def fields(self) -> dict[str, Field]:
        quantities = {**self.library.inputs, **POSITION}
        names = Names({*quantities, *SECTION_KEYS}, self.settings)
        meanings = names.meanings(self.layout.header.cells)
        if None in meanings and self._runs_across(names):
            self._refuse(0, "The keys run down this table. Transpose it: one section to a row.")
            meanings = [one or Meaning(IGNORED) for one in meanings]
        fields: dict[str, Field] = {}
        for column, meaning in enumerate(meanings):
            if meaning is None:
                self._refuse_unknown(column)
            elif meaning.key == IGNORED:
                continue
            elif meaning.key not in quantities and meaning.key not in SECTION_KEYS:
                self._refuse(column, self.library.unknown_key(meaning.key, SECTION_KEYS))
            elif meaning.key in fields:
                self._refuse_second(fields[meaning.key], column)
            else:
                field = Field(column, meaning.key, quantities.get(meaning.key))
                fields[field.key] = self._with_unit(field, meaning)
        self._refuse_unused_settings(meanings, fields)
        self._refuse_units_in_prose(fields)
        return fields

    def _runs_across(self, names: Names) -> bool:
        ids = islice(self.body.columns[self.layout.column_of("id") or 0], 10)
        keys = names.meanings([header_text(plain_text(cell)) for cell in ids])
        return self.layout.score == 1 and sum(map(bool, keys)) > 1

    def _header(self, column: int) -> str:
        return self.layout.header.cells[column] or position_name(column)

    def _refuse(self, column: int, message: str) -> None:
        self.faults.add(self.layout.header.number, column, message)

    def _refuse_unknown(self, column: int) -> None:
        header = quoted(self._header(column))
        if name := self.layout.header.cells[column]:
            name = stem(name).lower().replace(" ", "_")
            near = likely_key(name, [*self.library.inputs, *SECTION_KEYS])
            if name in self.library.catalog.results:
                hint = "It is a result, which a model computes."
            else:
                hint = f'Did you mean "{near}"?' if near else "See: rockcheck list inputs."
            self._refuse(
                column,
                f"The column {header} is unknown. {hint} Map it with columns = {{ {header} = "
                f'"{near or "..."}" }}, or leave it out with ignore = [{header}]. '
                f"{self.library.fault_hint()}".strip(),
            )
        elif not all(map(is_blank, self.body.columns[column])):
            self._refuse(
                column,
                "This column has values but no header. Give it one, or leave it out with "
                f"ignore = [{header}].",
            )

    def _refuse_second(self, first: Field, column: int) -> None:
        """A header merged over two columns, with its values merged too, is one column."""
        same_header = self._header(first.column) == self._header(column)
        units = self.layout.units.cells if self.layout.units else []
        same_unit = units[first.column : first.column + 1] == units[column : column + 1]
        columns = self.body.columns
        if not (same_header and same_unit and columns[first.column] == columns[column]):
            name = quoted(position_name(column) if same_header else self._header(column))
            self._refuse(
                column,
                f"{first.key} is given twice, here and in {position_name(first.column)}. "
                f"Delete one, or leave this one out with ignore = [{name}].",
            )

    def _stated_unit(self, field: Field) -> tuple[str, object] | None:
        header = self._header(field.column)
        for spelling in (header, stem(header), field.key):
            for name, unit in self.settings.units.items():
                if folded(tidy(name)) == folded(spelling):
                    return name, unit
        return None

    def _with_unit(self, field: Field, meaning: Meaning) -> Field:
        if field.quantity is None or not field.is_number:
            return field
        try:
            units = list(self._units(field, field.quantity, meaning.entry is not None))
        except BadValue as error:
            self._refuse(field.column, f"{quoted(self._header(field.column))}: {error}")
            return attrs.evolve(field, unit=field.quantity.unit)
        if len({f"{parse_unit(unit).factor:.9g}" for unit in units}) > 1:
            both = " and in ".join(dict.fromkeys(units))
            self._refuse(field.column, f"{field.key} is said to be in {both}. Keep one unit.")
        return attrs.evolve(field, unit=units[0] if units else None)

    def _units(self, field: Field, quantity: Quantity, mapped: bool) -> Iterator[str]:
        """What `units`, the header and the row of units each say."""
        header, row = self.layout.header.cells[field.column], self.layout.units
        below = row.cells[field.column] if row and field.column < len(row.cells) else ""
        stated = self._stated_unit(field)
        if stated:
            if not isinstance(stated[1], str):
                raise BadValue(f'In units, {quoted(stated[1])} is no unit. Write one such as "m".')
            converted(1.0, stated[1], quantity.unit)
            yield stated[1]
        try:
            yield from units_in_header(header, field.key, quantity, mapped)
            if below != header and (unit := unit_in_cell(below, quantity)):
                yield unit
        except BadValue as error:
            if not stated:
                setting = f'units = {{ {field.key} = "{quantity.unit}" }}'
                raise BadValue(f"{error} Or state the column's unit, as in {setting}.") from None

    def _refuse_unused_settings(
        self, meanings: list[Meaning | None], fields: Mapping[str, Field]
    ) -> None:
        """Else a misspelt entry would leave its input to the defaults, or in another unit."""
        used = {meaning.entry for meaning in meanings if meaning}
        with_unit = {(self._stated_unit(field) or [""])[0] for field in fields.values()}
        missing = [("columns", name) for name in self.settings.columns if name not in used]
        missing += [("units", name) for name in self.settings.units if name not in with_unit]
        for setting, name in missing:
            near = nearest(name, self.layout.header.cells)
            hint = f"Did you mean {quoted(near)}?" if near else "Correct or remove it."
            self.faults.refuse(
                self.layout.header.number,
                f"{setting} names {quoted(name)}, but no such column is read. {hint}",
            )

    def _refuse_units_in_prose(self, fields: Mapping[str, Field]) -> None:
        """A title, a note or an upper header that says "in mm" does not say of which columns."""
        stated = {parse_unit(field.unit) for field in fields.values() if field.unit}
        for field in fields.values():
            if field.quantity is None or not field.is_number or field.unit is not None:
                continue
            for number, unit, over_it in self._mentioned_units(field.column):
                if would_rescale(unit, field.quantity) and (
                    over_it or (field.key not in POSITION and parse_unit(unit) not in stated)
                ):
                    self._refuse(
                        field.column,
                        f"{field.key} has no unit, and row {number} speaks of {unit}. Put its "
                        f'unit in the header, or set units = {{ {field.key} = "{unit}" }} or '
                        f'"{field.quantity.unit}".',
                    )
                    break

    def _mentioned_units(self, column: int) -> Iterator[tuple[int, str, bool]]:
        for number, cells in self.layout.above:
            is_tier = len(set(cells) - {""}) > 1 and number == self.layout.header.number - 1
            for index, cell in enumerate(cells):
                for unit in units_in_prose(cell) if cell else ():
                    yield number, unit, is_tier and index == column
        for number, text in self.body.notes[-100:]:
            for unit in units_in_prose(text):
                yield number, unit, False
