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


def weighed_names(root: Node) -> set[str]:
    """The names whose values count. To ask whether one is `given` does not weigh it."""
    # A chain such as a < b < c shares its middle node, so each is visited once.
    seen, waiting = {root}, [root]
    while waiting:
        children = set(waiting.pop().children) - seen
        seen |= children
        waiting.extend(children)
    return {node.payload for node in seen if node.operation == "name"}
