"""Evaluating an expression on whole columns, in coherent units and three-valued logic.

What is unknown stays unknown: NaN in a number, "" in a text, UNKNOWN in a condition.
"""

from collections.abc import Callable, Iterator
from functools import reduce
from typing import Any, Protocol

import numpy as np

from rockcheck._base.language import label
from rockcheck._base.units import parse_unit
from rockcheck._declare.columns import AnyColumn, Flags, Rows, to_stored
from rockcheck._declare.contain import contained
from rockcheck._declare.contributions import Function, call_on_columns
from rockcheck._expressions.tree import Node

# In this order, "and" is the minimum and "or" the maximum.
FALSE, UNKNOWN, TRUE = np.int8(0), np.int8(1), np.int8(2)
TOLERANCE = 1e-9

_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "**": np.power,
    "negative": np.negative, "abs": np.abs, "sqrt": np.sqrt, "log": np.log, "log10": np.log10,
    "exp": np.exp, "sin": np.sin, "cos": np.cos, "tan": np.tan, "asin": np.arcsin,
    "acos": np.arccos, "atan": np.arctan,
}  # fmt: skip
_REDUCTIONS = {"min": np.minimum, "max": np.maximum, "and": np.minimum, "or": np.maximum}


class Values(Protocol):
    @property
    def size(self) -> int: ...
    def coherent(self, name: str) -> Any: ...
    def given(self, name: str) -> Flags: ...


def at_most(value: Any, limit: Any) -> Any:
    """value <= limit, within the tolerance. False for NaN, and for infinity on its own limit."""
    with np.errstate(invalid="ignore"):
        excess = value - limit
        return (excess <= 0) | ((excess <= TOLERANCE * np.abs(limit)) & np.isfinite(excess))


def truth(holds: Any, unknown: Any = False) -> Any:
    return np.where(unknown, UNKNOWN, np.asarray(holds, dtype=np.int8) * TRUE)


class Evaluator:
    """Evaluates nodes for the `active` rows, and remembers enough to say why one is unknown."""

    def __init__(self, values: Values, active: Flags) -> None:
        self._values = values
        self._active = active
        self._known: dict[Node, Any] = {}
        self._blamed: dict[Node, Flags] = {}
        self.faults: list[tuple[Rows, Function, str]] = []

    def __call__(self, node: Node) -> Any:
        if node not in self._known:
            with np.errstate(all="ignore"):
                self._known[node] = self._evaluate(node)
        return self._known[node]

    def unknown(self, node: Node) -> Any:
        value = self(node)
        if node.type.kind == "number":
            return np.isnan(value)
        return np.asarray(value == (UNKNOWN if node.type.kind == "boolean" else ""))

    def blame(self, node: Node, rows: Flags) -> Iterator[tuple[str | None, Flags]]:
        """The names that leave `node` unknown on `rows`; None stands for the arithmetic itself."""
        # A chained comparison shares its middle operand, which must not be walked twice.
        rows = rows & self.unknown(node) & ~self._blamed.get(node, np.False_)
        if not rows.any():
            return
        self._blamed[node] = rows | self._blamed.get(node, False)
        if node.operation == "name":
            yield node.payload, rows
        elif node.operation == "if":
            test, yes, no = node.children
            yield from self.blame(test, rows)
            yield from self.blame(yes, rows & (self(test) == TRUE))
            yield from self.blame(no, rows & (self(test) == FALSE))
        else:
            unexplained = rows
            for child in node.children:
                yield from self.blame(child, rows)
                unexplained = unexplained & ~self.unknown(child)
            if unexplained.any():
                yield None, unexplained

    def _evaluate(self, node: Node) -> Any:
        operation, is_condition = node.operation, node.type.kind == "boolean"
        if operation == "constant":
            if node.type.kind == "text":
                return np.array(node.payload, dtype=object)
            return truth(node.payload) if is_condition else np.float64(node.payload)
        if operation == "name":
            value = self._values.coherent(node.payload)
            return truth(value == 1, np.isnan(value)) if is_condition else value
        if operation == "given":
            return truth(self._values.given(node.payload))
        arguments = [self(child) for child in node.children]
        if operation in _FUNCTIONS:
            return _calculated(operation, arguments)
        if operation in _REDUCTIONS:
            return reduce(_REDUCTIONS[operation], arguments)
        if operation == "not":
            return TRUE - arguments[0]
        if operation == "if":
            test, yes, no = arguments
            nothing: Any = {"number": np.nan, "boolean": UNKNOWN, "text": ""}[node.type.kind]
            return np.where(test == TRUE, yes, np.where(test == FALSE, no, nothing))
        if operation == "plugin":
            return self._call_plugin(node.payload, arguments)
        return self._compare(node, *arguments)

    def _compare(self, node: Node, left: Any, right: Any) -> Any:
        operator = node.operation
        if node.children[0].type.kind != "number":
            unknown = self.unknown(node.children[0]) | self.unknown(node.children[1])
            return truth(np.asarray(left == right) == (operator == "=="), unknown)
        if operator in ("<=", ">"):
            holds = at_most(left, right) == (operator == "<=")
        elif operator in (">=", "<"):
            holds = at_most(-left, -right) == (operator == ">=")
        else:
            holds = (at_most(left, right) & at_most(-left, -right)) == (operator == "==")
        return truth(holds, np.isnan(left - right))

    def _call_plugin(self, function: Function, arguments: list[Any]) -> Any:
        size = self._values.size
        columns = [
            np.broadcast_to(argument / parse_unit(unit).factor, (size,))
            for argument, unit in zip(arguments, function.takes, strict=True)
        ]

        def call(rows: Rows) -> AnyColumn:
            chosen = [column[rows] for column in columns]
            returned = call_on_columns(function.compute, function.scalar, *chosen)
            return to_stored(
                "number", returned, rows.size, label("the value of {name}", name=function.name)
            )

        complete = reduce(lambda ok, column: ok & ~np.isnan(column), columns, self._active)
        done, failed = contained(call, np.flatnonzero(complete))
        self.faults += [(rows, function, reason) for rows, reason in failed]
        result = np.full(size, np.nan)
        for rows, values in done:
            result[rows] = values * parse_unit(function.gives).factor
        return _without_new_infinities(result, columns)


def _calculated(operation: str, arguments: list[Any]) -> Any:
    result = _FUNCTIONS[operation](*arguments)
    if operation == "**":  # NumPy has NaN ** 0 and 1 ** NaN as 1
        result = np.where(np.isnan(arguments[0]) | np.isnan(arguments[1]), np.nan, result)
    return _without_new_infinities(result, arguments)


def _without_new_infinities(result: Any, arguments: list[Any]) -> Any:
    """A division by zero or an overflow is a fault, not an infinite margin of safety."""
    infinite = np.isinf(result)
    if infinite.any():
        for argument in arguments:
            infinite = infinite & np.isfinite(argument)
        result = np.where(infinite, np.nan, result)
    return result
