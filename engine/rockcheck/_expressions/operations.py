"""Making the node of one operation, or refusing it if its operands do not fit."""

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message
from rockcheck._base.problems import BadValue
from rockcheck._base.units import ANGLE, combined, without_percent
from rockcheck._declare.quantity import canonical_text
from rockcheck._expressions.tree import Node
from rockcheck._expressions.types import CONDITION, PLAIN, Type, common, product

OF_ANGLE = ("sin", "cos", "tan")
TO_ANGLE = ("asin", "acos", "atan")


def function_type(name: str, argument: Type) -> Type:
    if name == "abs":
        return argument
    if name == "sqrt":
        return attrs.evolve(argument, powers=combined((), argument.powers, 0.5))
    if name in OF_ANGLE:
        if argument.powers != ANGLE and not argument.zero:
            raise BadValue(
                Message(
                    "expression.needs-angle",
                    "{name} takes an angle, not {found}. Angles convert by themselves, and a fixed "
                    'one enters as a parameter such as "45 deg".',
                    name=name,
                    found=str(argument),
                )
            )
        return PLAIN
    if without_percent(argument.powers):
        raise BadValue(
            Message(
                "expression.needs-plain-number",
                "{name} takes a plain number, not {found}. Divide by a parameter.",
                name=name,
                found=str(argument),
            )
        )
    return Type("number", ANGLE) if name in TO_ANGLE else PLAIN


def constant(value: bool | float | str) -> Node:
    if isinstance(value, bool):
        return Node("constant", CONDITION, payload=value)
    if isinstance(value, str):
        return Node("constant", Type("text"), payload=value)
    if not abs(value) < 1e300:
        raise BadValue(
            Message("expression.number-too-large", "a number is too large. Write one below 1e300.")
        )
    kind = Type("number", zero=value == 0, unitless=True, hundredfold=abs(value) in (100, 0.01))
    return Node("constant", kind, payload=float(value))


def as_number(node: Node) -> Node:
    if node.type.kind != "number":
        raise BadValue(
            Message(
                "expression.needs-number",
                "a number is needed where there is {found}. Use a if condition else b.",
                found=str(node.type),
            )
        )
    return node


def as_condition(node: Node) -> Node:
    if node.type.kind != "boolean":
        raise BadValue(
            Message(
                "expression.needs-condition",
                "a condition is needed where there is {found}. Compare it, as in x > 0.",
                found=str(node.type),
            )
        )
    return node


def arithmetic(operator: str, left: Node, right: Node) -> Node:
    if operator in ("+", "-"):
        kind = common(left.type, right.type, "add" if operator == "+" else "subtract")
    elif operator in ("*", "/"):
        kind = product(left.type, right.type, 1 if operator == "*" else -1)
    else:
        kind = _power_type(left, right)
    return Node(operator, kind, (left, right))


def _power_type(base: Node, exponent: Node) -> Type:
    if without_percent(exponent.type.powers):
        raise BadValue(
            Message(
                "expression.power-with-unit",
                "a power must be a plain number, not {found}.",
                found=str(exponent.type),
            )
        )
    fixed = _fixed_number(exponent)
    if fixed is None:
        if base.type.powers:
            raise BadValue(
                Message(
                    "expression.power-not-fixed",
                    "{found} can be raised only to a fixed number, such as 2.",
                    found=str(base.type),
                )
            )
        return attrs.evolve(base.type, zero=False)
    if not abs(fixed) <= limits.EXPRESSION_POWER:
        raise BadValue(
            Message(
                "expression.power-too-large",
                "a power is beyond the limit of {limit}. Lower it.",
                limit=limits.EXPRESSION_POWER,
            )
        )
    return attrs.evolve(base.type, powers=combined((), base.type.powers, fixed), zero=False)


def _fixed_number(node: Node) -> float | None:
    """The value of a number or of a fraction of numbers, such as 1/3."""
    if node.operation == "constant":
        return float(node.payload)
    if node.operation == "/":
        above, below = map(_fixed_number, node.children)
        if above is not None and below:
            return above / below
    return None


def comparison(operator: str, left: Node, right: Node) -> Node:
    kind = common(left.type, right.type, "compare")
    if kind.kind != "number" and operator not in ("==", "!="):
        raise BadValue(
            Message(
                "expression.no-order", "{found} has no order. Use ==, != or in.", found=str(kind)
            )
        )
    sides = []
    for side in (left, right):
        if kind.text and side.operation == "constant":
            side = attrs.evolve(side, payload=canonical_text(kind.text, side.payload))
        sides.append(side)
    return Node(operator, CONDITION, tuple(sides))
