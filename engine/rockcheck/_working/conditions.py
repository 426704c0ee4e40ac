"""A condition as one would say it: with no "not" before a bracket, and nothing said twice.

What comes out is for writing only. It has three operations that cannot be evaluated: "absent",
and "in" and "not in", whose first child is the subject and whose others are its values.
"""

from collections.abc import Iterator

import attrs

from rockcheck._expressions.tree import Node

OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_DENIED = OPPOSITES | {"and": "or", "or": "and", "given": "absent"}
_AMONG = {"or": ("==", "in"), "and": ("!=", "not in")}


def plainly(condition: Node, denied: bool = False) -> Node:
    """The same condition, or its opposite if it is `denied`."""
    if condition.operation == "not":
        return plainly(condition.children[0], not denied)
    if condition.operation not in _DENIED:
        return Node("not", condition.type, (condition,)) if denied else condition
    operation = _DENIED[condition.operation] if denied else condition.operation
    if operation not in _AMONG:
        return attrs.evolve(condition, operation=operation)
    parts: list[Node] = []
    for child in condition.children:
        part = plainly(child, denied)
        parts += part.children if part.operation == operation else [part]
    parts = _without_guards(parts) if operation == "and" else parts
    if len(parts) == 1:
        return parts[0]
    return _among(parts, *_AMONG[operation]) or Node(operation, condition.type, tuple(parts))


def _without_guards(parts: list[Node]) -> list[Node]:
    """To say "x is given and x > 0" is to say "x > 0"."""
    compared = {name for part in parts for name in _compared(part)}
    return [part for part in parts if not (part.operation == "given" and part.payload in compared)]


def _compared(part: Node) -> Iterator[str]:
    if part.operation in (*OPPOSITES, "in", "not in"):
        yield from (side.payload for side in part.children if side.operation == "name")


def _among(parts: list[Node], comparison: str, operation: str) -> Node | None:
    """x = 1 or x = 2 as x ∈ {1, 2}."""
    if any(part.operation != comparison for part in parts):
        return None
    subjects, values = zip(*(part.children for part in parts), strict=True)
    if any(one.operation != "name" or one.payload != subjects[0].payload for one in subjects):
        return None
    return Node(operation, parts[0].type, (subjects[0], *values))
