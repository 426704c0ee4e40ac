"""A checked expression."""

from collections.abc import Iterator
from typing import Any

import attrs

from rockcheck._expressions.types import Type


@attrs.frozen(eq=False)
class Node:
    operation: str
    type: Type
    children: tuple["Node", ...] = ()
    payload: Any = None  # a constant's value, a name, or a plugin's function


@attrs.frozen
class Expression:
    text: str
    root: Node
    names: tuple[str, ...]


def weighed_names(node: Node) -> Iterator[str]:
    """The names whose values count. To ask whether one is `given` does not weigh it."""
    if node.operation == "name":
        yield node.payload
    for child in node.children:
        yield from weighed_names(child)
