"""The type of an expression: its kind and, for a number, its dimension."""

from typing import Literal, TypeAlias

import attrs

from rockcheck._base.language import Message, label
from rockcheck._base.problems import BadValue
from rockcheck._base.units import (
    Powers,
    Unit,
    combined,
    dimension_name,
    parse_unit,
    without_percent,
)
from rockcheck._declare.columns import Kind
from rockcheck._declare.quantity import Quantity

Action: TypeAlias = Literal["add", "subtract", "compare", "choose", "match"]


@attrs.frozen
class Type:
    kind: Kind
    powers: Powers = ()
    zero: bool = False  # the literal 0, which fits any dimension
    unitless: bool = False  # made of plain numbers alone, unlike a ratio of two lengths
    hundredfold: bool = False  # scaled by 100 or 0.01: its writer converts percentages by hand
    text: Quantity | None = None  # the declaration of a text, for its choices

    def __str__(self) -> str:
        if self.kind == "number":
            return dimension_name(self.powers)
        return label("a condition") if self.kind == "boolean" else label("text")


CONDITION = Type("boolean")
PLAIN = Type("number", unitless=True)


def of_unit(unit: str) -> Type:
    found = parse_unit(unit)
    return Type("number", found.powers, unitless=found == Unit(1))


def of_quantity(quantity: Quantity) -> Type:
    if quantity.kind == "number":
        return of_unit(quantity.unit)
    return Type(quantity.kind, text=quantity if quantity.kind == "text" else None)


def product(left: Type, right: Type, exponent: int) -> Type:
    return Type(
        "number",
        combined(left.powers, right.powers, exponent),
        unitless=left.unitless and right.unitless,
        hundredfold=left.hundredfold or right.hundredfold,
    )


def common(left: Type, right: Type, action: Action, function: str = "") -> Type:
    """The type that two operands share; BadValue if they cannot be added or compared.

    With a `function`, `left` is its argument and `right` is what it takes.
    """
    if left.kind == right.kind:
        if left.kind != "number":
            return left if left.text else right
        if left.zero or right.zero:
            return right if left.zero else left
        hundredfold = left.hundredfold or right.hundredfold
        unitless = left.unitless and right.unitless
        if left.powers == right.powers:
            return Type("number", left.powers, unitless=unitless, hundredfold=hundredfold)
        # A percentage may meet a true ratio (u / r), as no one means 100 times that.
        is_ratio = not (left.unitless or right.unitless or hundredfold)
        if is_ratio and without_percent(left.powers) == without_percent(right.powers):
            return max(left, right, key=lambda side: len(side.powers))
    raise BadValue(_mismatch(left, right, action, function))


def _mismatch(left: Type, right: Type, action: Action, function: str) -> Message:
    sides = {"left": str(left), "right": str(right), "remedy": _remedy(left, right)}
    if function:
        return Message(
            "expression.mismatch",
            "cannot match, in the arguments of {function}, {left} and {right}. {remedy}",
            function=function,
            **sides,
        )
    return {
        "add": Message("expression.mismatch", "cannot add {left} and {right}. {remedy}", **sides),
        "subtract": Message(
            "expression.mismatch", "cannot subtract {left} and {right}. {remedy}", **sides
        ),
        "compare": Message(
            "expression.mismatch", "cannot compare {left} and {right}. {remedy}", **sides
        ),
        "choose": Message(
            "expression.mismatch", "cannot choose between {left} and {right}. {remedy}", **sides
        ),
        "match": Message(
            "expression.mismatch", "cannot match {left} and {right}. {remedy}", **sides
        ),
    }[action]


def _remedy(left: Type, right: Type) -> str:
    if left.kind != "number" or right.kind != "number":
        return Message("hint.same-kind", "Put the same kind of thing on both sides.")
    if without_percent(left.powers) == without_percent(right.powers) and (
        left.hundredfold or right.hundredfold
    ):
        return Message(
            "hint.no-hundred", "Percentages convert by themselves: leave out the factor of 100."
        )
    if left.unitless or right.unitless:
        return Message(
            "hint.unit-by-parameter",
            'A number with a unit enters as a parameter: under [parameters], limit = "2.5 %".',
        )
    return Message("hint.same-dimension", "Check the formula: both sides need the same dimension.")
