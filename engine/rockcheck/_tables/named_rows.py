"""A sheet such as a [[joints_table]], as the rows of named tables, grouped by one column."""

import attrs

from rockcheck._base.language import Message
from rockcheck._base.problems import Place
from rockcheck._base.wording import quoted
from rockcheck._declare.columns import Scalar, to_scalar
from rockcheck._declare.quantity import folded_text
from rockcheck._read.bundles import Known
from rockcheck._read.named_tables import SheetRows
from rockcheck._read.row_columns import required_columns
from rockcheck._tables.contents import Contents, read_contents
from rockcheck._tables.table import Table


def add_rows(table: Table, known: Known, into: dict[str, SheetRows]) -> None:
    """`into` has the rows of this kind so far, by their folded name."""
    file, words = table.faults.file, table.names.words
    contents = read_contents(table, {}, known, {})
    names = _names(table)
    table.faults.report()
    # A cell that was refused is empty, and is not to be refused again for that.
    if not table.faults.has_refused:
        _refuse_missing(contents)
    own: dict[str, SheetRows] = {}
    for row, name in enumerate(names):
        values = {
            key: to_scalar(words.inputs[key].kind, column[row])
            for key, column in contents.values.items()
        }
        place = Place(file.problems, file.file, contents.cell(row, ""))
        group = own.setdefault(folded_text(name), SheetRows(name, place, []))
        group.rows.append({key: _whole(one) for key, one in values.items() if one is not None})
    for key, group in own.items():
        if key in into:
            message = Message(
                "rows.in-two-tables",
                "{name} has rows in another table too. Keep all its rows in one.",
                name=quoted(group.name),
            )
            group.place.refuse(message)
        elif key:
            into[key] = attrs.evolve(group, is_refused=table.faults.has_refused)


def _whole(value: Scalar) -> Scalar:
    """A column may be declared as an int."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _names(table: Table) -> list[str]:
    column = table.layout.name_column
    if column is None:
        return [table.settings.name or ""] * table.body.numbers.size
    if table.settings.name:
        message = Message(
            "rows.named-twice",
            "This column names the rows, and so does the setting name. Remove the setting, or "
            "list the column in ignore.",
        )
        table.refuse(column, message)
    return list(table.reader(column, table.kind).shown())


def _refuse_missing(contents: Contents) -> None:
    table, words = contents.table, contents.table.names.words
    assert words.rows is not None
    for key in required_columns(words.rows):
        if key not in contents.values:
            message = Message(
                "rows.no-column",
                "No column gives {key}, which every row needs. Add one, or map it under columns.",
                key=key,
            )
            table.faults.refuse(table.layout.header.number or 1, message)
            continue
        message = Message("rows.no-value", "{key} is missing. Every row needs one.", key=key)
        for row, number in enumerate(table.body.numbers.tolist()):
            if to_scalar(words.inputs[key].kind, contents.values[key][row]) is None:
                table.faults.add(number, int(contents.sources[key][row]), message)
    table.faults.report()
