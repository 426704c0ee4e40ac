"""The kinds of named table that plugins declare, such as [shape.NAME]."""

from collections.abc import Mapping
from typing import Any

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message
from rockcheck._base.problems import InputError, Place
from rockcheck._declare.contain import PLUGIN_FAULTS, describe
from rockcheck._declare.quantity import folded_text
from rockcheck._declare.table import Named, Table
from rockcheck._read.files import Files
from rockcheck._read.library import Library
from rockcheck._read.structure import named_tables, structure


class _Unreadable(Exception):
    """A file that has been refused already."""


def table_kinds(library: Library) -> dict[str, Table]:
    return {name: one.table for name, one in library.inputs.items() if one.table is not None}


def read_named_tables(
    data: Mapping[str, Any], library: Library, root: Place
) -> dict[str, dict[str, Any]]:
    """Makes the names of the tables the choices of their input, each carrying its content.

    Returns the tables as they were written, by kind and name, for the report to state.
    """
    written: dict[str, dict[str, Any]] = {}
    for kind, table in table_kinds(library).items():
        own: dict[str, Named] = {}
        for name, raw, place in named_tables(data, kind, root):
            if not name.strip() or folded_text(name) in own:
                place.refuse(
                    Message(
                        "table.name-taken", "This name is empty, or too like another. Change it."
                    )
                )
            own[folded_text(name)] = Named(name, _content(kind, table, raw, library.files, place))
            written.setdefault(kind, {})[name] = _plain(raw)
        ready = {folded_text(name): Named(name, content) for name, content in table.ready.items()}
        choices = tuple((ready | own).values())
        library.inputs[kind] = attrs.evolve(library.inputs[kind], choices=choices)
    return written


def _plain(raw: object) -> Any:
    """As JSON can hold it."""
    if isinstance(raw, Mapping):
        return {str(key): _plain(value) for key, value in raw.items()}
    if isinstance(raw, list | tuple):
        return [_plain(item) for item in raw]
    if isinstance(raw, str | bool) or (isinstance(raw, int | float) and abs(raw) < 1e18):
        return raw
    return str(raw)


def _content(kind: str, table: Table, raw: object, files: Files, place: Place) -> object:
    def read(written: str) -> bytes:
        content = files.read(files.locate(written), kind, limits.NAMED_TABLE_FILE_BYTES, place)
        if content is None:
            raise _Unreadable
        return content

    try:
        keys: object = structure(table.keys, raw, place)
        return None if keys is None else table.build(keys, read)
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
    return None
