"""The kinds of named table that plugins declare, such as [shape.NAME]."""

from collections.abc import Iterator, Mapping
from typing import Any

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message
from rockcheck._base.problems import InputError, Place
from rockcheck._declare.columns import Scalar
from rockcheck._declare.contain import PLUGIN_FAULTS, describe
from rockcheck._declare.quantity import Quantity, folded_text
from rockcheck._declare.table import Named, Table
from rockcheck._read.files import Files
from rockcheck._read.library import Library, spelt_keys
from rockcheck._read.row_columns import with_rows
from rockcheck._read.structure import listed_tables, named_tables, structure


class _Unreadable(Exception):
    """A file that has been refused already."""


def table_kinds(library: Library) -> dict[str, Table]:
    return {name: one.table for name, one in library.inputs.items() if one.table is not None}


def sheet_keys(inputs: Mapping[str, Quantity]) -> dict[str, str]:
    """The key that lists the sheets of each kind with rows, such as joints_table."""
    taken = [name for name, one in inputs.items() if one.table]
    keys = {f"{kind}_table": kind for kind in with_rows(inputs) if kind != "section"}
    return {keys[key]: spelt for spelt, key in spelt_keys(keys, taken).items()}


@attrs.frozen
class SheetRows:
    """The rows that one sheet has for one name, in declared units. `place` is the first."""

    name: str
    place: Place
    rows: list[dict[str, Scalar]]
    is_refused: bool = False


@attrs.frozen
class NamedTables:
    """Those of one project. `written` has them by kind and name, for the report to state."""

    data: Mapping[str, Any]
    library: Library
    root: Place
    written: dict[str, dict[str, Any]] = attrs.field(factory=dict)

    def sheets(self) -> list[tuple[str, Any, Place]]:
        """The kind and the settings of each [[KIND_table]]."""
        return [
            (kind, raw, place)
            for kind, key in sheet_keys(self.library.inputs).items()
            for raw, place in listed_tables(self.data, key, self.root)
        ]

    def define(self, from_sheets: Mapping[str, Mapping[str, SheetRows]]) -> None:
        """Makes the names of the tables the choices of their input, each carrying its content.

        `from_sheets` has rows by their kind and their folded name.
        """
        inputs = self.library.inputs
        for kind, table in table_kinds(self.library).items():
            own: dict[str, Named] = {}
            for name, raw, place in self._entries(kind, table, dict(from_sheets.get(kind, {}))):
                if not name.strip() or folded_text(name) in own:
                    message = Message(
                        "table.name-taken", "This name is empty, or too like another. Change it."
                    )
                    place.refuse(message)
                own[folded_text(name)] = Named(name, self._read(kind, table, name, raw, place))
            ready = {folded_text(name): Named(name, one) for name, one in table.ready.items()}
            inputs[kind] = attrs.evolve(inputs[kind], choices=tuple((ready | own).values()))

    def _entries(
        self, kind: str, table: Table, from_sheets: dict[str, SheetRows]
    ) -> Iterator[tuple[str, Any, Place]]:
        """A [KIND.NAME] may give the other keys of a table whose rows are on a sheet."""
        for name, raw, place in named_tables(self.data, kind, self.root):
            sheet = from_sheets.pop(folded_text(name), None)
            if sheet and table.rows in raw:
                message = Message(
                    "rows.given-twice", "These rows are given here, and in a table too. Keep one."
                )
                place.at(table.rows).refuse(message)
            yield name, _with_rows(raw, table, sheet) if sheet else raw, place
        for sheet in from_sheets.values():
            yield sheet.name, _with_rows({}, table, sheet), sheet.place

    def _read(self, kind: str, table: Table, name: str, raw: Any, place: Place) -> object:
        if raw is None:
            return None
        keys, content = _built(kind, table, raw, self.library.files, place)
        stated = _plain(raw)
        if table.rows and keys is not None:
            # In declared units, so that rows are equal wherever and however they were written.
            rows = (attrs.asdict(row).items() for row in getattr(keys, table.rows))
            stated[table.rows] = [
                {key: _plain(value) for key, value in row if value is not None} for row in rows
            ]
        self.written.setdefault(kind, {})[name] = stated
        return content


def _with_rows(raw: Mapping[str, Any], table: Table, sheet: SheetRows) -> dict[str, Any] | None:
    return None if sheet.is_refused else {**raw, table.rows: sheet.rows}


def _plain(raw: object) -> Any:
    """As JSON can hold it."""
    if isinstance(raw, Mapping):
        return {str(key): _plain(value) for key, value in raw.items()}
    if isinstance(raw, list | tuple):
        return [_plain(item) for item in raw]
    if isinstance(raw, str | bool) or (isinstance(raw, int | float) and abs(raw) < 1e18):
        return raw
    return str(raw)


def _built(kind: str, table: Table, raw: object, files: Files, place: Place) -> tuple[Any, object]:
    """The table as its class of keys, and its content. Both are None if it is refused."""

    def read(written: str) -> bytes:
        content = files.read(files.locate(written), kind, limits.NAMED_TABLE_FILE_BYTES, place)
        if content is None:
            raise _Unreadable
        return content

    try:
        keys: object = structure(table.keys, raw, place)
        return keys, None if keys is None else table.build(keys, read)
    except _Unreadable:
        pass
    except InputError:
        raise
    except ValueError as error:
        place.refuse(str(error))
    except PLUGIN_FAULTS as fault:
        place.refuse(
            Message(
                "table.plugin-failed",
                "The plugin failed on this table: {reason}. Check the table, or report this.",
                reason=describe(fault),
            )
        )
    return None, None
