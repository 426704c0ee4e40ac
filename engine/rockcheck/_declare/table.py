"""A kind of named table, such as [shape.NAME], for what is too much for one cell."""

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
    """

    keys: type
    build: Callable[[Any, Callable[[str], bytes]], object] = lambda table, read: table
    ready: Mapping[str, object] = attrs.field(factory=dict)
    figure: Callable[[Named, Mapping[str, Any]], Figure | None] | None = None
