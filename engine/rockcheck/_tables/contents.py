"""What the rows of a table state: values in declared units, and the names that they choose."""

from collections.abc import Mapping

import attrs
import numpy as np

from rockcheck._base.language import Message
from rockcheck._base.wording import quoted
from rockcheck._declare.columns import AnyColumn, Rows, absent
from rockcheck._read.bundles import Choices, Known
from rockcheck._tables.choices import Chosen, combine, read_names
from rockcheck._tables.decimals import Decimals
from rockcheck._tables.faults import about
from rockcheck._tables.fields import Field, match_fields
from rockcheck._tables.notation import Notations
from rockcheck._tables.remarks import remark_on_table
from rockcheck._tables.table import Table
from rockcheck._tables.unmatched import leave_open


@attrs.frozen(eq=False)
class Contents:
    """Row i selects `choices[choice[i]]`. Its value of an input is from `sources[name][i]`."""

    table: Table
    fields: Mapping[str, Field]
    decimals: Decimals
    values: Mapping[str, AnyColumn]
    sources: Mapping[str, Rows]
    choice: Rows
    choices: list[Choices]

    def cell(self, row: int, name: str) -> str:
        number = int(self.table.body.numbers[row])
        places = self.table.layout.grid.places
        if name in self.sources:
            return places.cell(number, int(self.sources[name][row]))
        return (
            places.cell(number, self.fields[name].column)
            if name in self.fields
            else places.row(number)
        )


def read_contents(
    table: Table, chosen: dict[str, Chosen], known: Known, named_by: Mapping[str, str]
) -> Contents:
    """`named_by` has the input that picks a rock or a support, where no column names one."""
    inputs, body = table.names.words.inputs, table.body
    matched = match_fields(table)
    remark_on_table(table, matched)
    fields = {field.key: field for field in reversed(matched)}
    numeric = [body.columns[field.column] for field in matched if field.is_number]
    decimals = Decimals(table.settings.decimal, table.layout.grid.delimiter, numeric)
    values: dict[str, AnyColumn] = {}
    sources: dict[str, Rows] = {}
    words, of_inputs = table.names.words, [one for one in matched if one.key in inputs]
    notations = {one.key: Notations(one.key, words) for one in of_inputs}
    # A word such as "spot" in one column overrules the number in another, so it is read first.
    fixed = {key for one in notations.values() for key in one.fixed}
    for field in sorted(of_inputs, key=lambda one: one.key in fixed):
        read = _values(table, field, notations[field.key], decimals)
        _leave_open_if_unreadable(table, field, read)
        for key, column in read.items():
            source = np.broadcast_to(np.intp(field.column), column.shape)
            if key in values:
                if not field.overridden and key not in fixed:
                    _refuse_disagreement(table, field, key, values[key], column)
                source = np.where(absent(values[key]), source, sources[key])
                column = np.where(absent(values[key]), column, values[key])
            values[key], sources[key] = column, source
    for spelt, key in {"rock": "rock", "support": "support", **words.choice_keys}.items():
        if key in chosen or key == table.kind or words.rows:
            continue
        if spelt in fields:
            chosen[key] = read_names(key, table.reader(fields[spelt].column, spelt), known)
        elif named_by.get(key) in fields:
            reader = table.reader(fields[named_by[key]].column, key)
            chosen[key] = read_names(key, reader, known, inputs[named_by[key]])
    return Contents(table, fields, decimals, values, sources, *combine(chosen, body.numbers.size))


def _values(
    table: Table, field: Field, notations: Notations, decimals: Decimals
) -> Mapping[str, AnyColumn]:
    """A cell such as 0.8×1.2 gives more than one input."""
    reader, quantity = table.reader(field.column, field.key), notations.quantity
    if quantity.kind != "number":
        return {field.key: reader.texts(quantity) if quantity.kind == "text" else reader.booleans()}
    unit = quantity.unit if field.unit is None else field.unit
    return reader.quantities(notations, unit, decimals)


def _leave_open_if_unreadable(table: Table, field: Field, read: Mapping[str, AnyColumn]) -> None:
    """A project may have ignored this column until a release added an input with its header."""
    meaning = table.layout.meanings[field.column]
    is_unasked = table.settings.ignore_others and meaning and not meaning.entry
    is_new = is_unasked and table.names.words.is_later(field.key)
    if is_new and all(absent(column).all() for column in read.values()):
        for message in table.faults.withdraw(field.column)[:1]:
            leave_open(table, about(quoted(table.header(field.column)), message))


def _refuse_disagreement(
    table: Table, field: Field, key: str, first: AnyColumn, second: AnyColumn
) -> None:
    message = Message(
        "table.cells-disagree", "Two cells of this row give {key}, and differ. Keep one.", key=key
    )
    differ = ~absent(first) & ~absent(second) & ~np.isclose(first, second)
    for number in table.body.numbers[differ].tolist():
        table.faults.add(number, field.column, message)
