"""A kind of named table, such as [shape.NAME], for what is too much for one cell."""

import typing
from collections.abc import Callable, Mapping
from typing import Any, Self

import attrs

from rockcheck._declare.figure import Figure


class Named(str):
    """The name of a table, as a section holds it. `content` is what was built from the table."""

    content: Any

    def __new__(cls, name: str, content: object) -> Self:
        named = super().__new__(cls, name)
        named.content = content
        return named

    def __str__(self) -> str:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Named, ("".join(self), self.content)


@attrs.frozen(kw_only=True, eq=False)
class Table:
    """Lets a project define the values of a text input, each under [INPUT.NAME].

    A table is read as the attrs class `keys`. `build` gets that and a function that reads a file
    of the project, and returns the content; a ValueError from it refuses the table. `ready` has
    contents that need no table. `figure` gets a name and one section's inputs, and may draw it.

    `rows` names a key that is a list of another attrs class, whose fields are then columns: the
    rows may come from a sheet, as an [[INPUT_table]], and show on the calculation sheet.
    `defaults_from` has the section's input that stands in for a column where a row has None.
    """

    keys: type
    build: Callable[[Any, Callable[[str], bytes]], object] = lambda table, read: table
    ready: Mapping[str, object] = attrs.field(factory=dict)
    figure: Callable[[Named, Mapping[str, Any]], Figure | None] | None = None
    rows: str = ""
    defaults_from: Mapping[str, str] = attrs.field(factory=dict)

    def __attrs_post_init__(self) -> None:
        optional = {field.name for field in self.row_fields if field.default is None}
        if wrong := sorted(set(self.defaults_from) - optional):
            raise TypeError(f"defaults_from: {wrong[0]} must be a column whose default is None")

    @property
    def row_fields(self) -> "tuple[attrs.Attribute[Any], ...]":
        if not self.rows:
            return ()
        field = attrs.fields_dict(self.keys).get(self.rows)
        declared = field.type if field else None
        if typing.get_origin(declared) is not list or not attrs.has(typing.get_args(declared)[0]):
            raise TypeError(f"rows: {self.rows} must be a key whose type is list[AN_ATTRS_CLASS]")
        return tuple(attrs.fields(typing.get_args(declared)[0]))
