"""The type of an expression: its kind and, for a number, its dimension."""

import attrs

from rockcheck._declare.columns import Kind
from rockcheck._declare.quantity import Quantity
from rockcheck._problems import BadValue
from rockcheck._units import Powers, Unit, combined, dimension_name, parse_unit, without_percent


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
        return "a condition" if self.kind == "boolean" else "text"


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


def common(left: Type, right: Type, action: str) -> Type:
    """The type that two operands share; BadValue if they cannot be added or compared."""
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
    raise BadValue(f"cannot {action} {left} and {right}. {_remedy(left, right)}")


def _remedy(left: Type, right: Type) -> str:
    if left.kind != "number" or right.kind != "number":
        return "Put the same kind of thing on both sides."
    if without_percent(left.powers) == without_percent(right.powers) and (
        left.hundredfold or right.hundredfold
    ):
        return "Percentages convert by themselves: leave out the factor of 100."
    if left.unitless or right.unitless:
        return 'A number with a unit enters as a parameter: under [parameters], limit = "2.5 %".'
    return "Check the formula: both sides need the same dimension."
