"""A checked expression."""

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
