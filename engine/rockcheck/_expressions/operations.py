"""Making the node of one operation, or refusing it if its operands do not fit."""

import attrs

from rockcheck import _limits
from rockcheck._declare.quantity import canonical_text
from rockcheck._expressions.tree import Node
from rockcheck._expressions.types import CONDITION, PLAIN, Type, common, product
from rockcheck._problems import BadValue
from rockcheck._units import ANGLE, combined, without_percent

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
                f"{name} takes an angle, not {argument}. Angles convert by themselves, "
                'and a fixed one enters as a parameter such as "45 deg".'
            )
        return PLAIN
    if without_percent(argument.powers):
        raise BadValue(f"{name} takes a plain number, not {argument}. Divide by a parameter.")
    return Type("number", ANGLE) if name in TO_ANGLE else PLAIN


def constant(value: bool | float | str) -> Node:
    if isinstance(value, bool):
        return Node("constant", CONDITION, payload=value)
    if isinstance(value, str):
        return Node("constant", Type("text"), payload=value)
    if not abs(value) < 1e300:
        raise BadValue("a number is too large. Write one below 1e300.")
    kind = Type("number", zero=value == 0, unitless=True, hundredfold=abs(value) in (100, 0.01))
    return Node("constant", kind, payload=float(value))


def as_number(node: Node) -> Node:
    if node.type.kind != "number":
        raise BadValue(f"a number is needed where there is {node.type}. Use a if condition else b.")
    return node


def as_condition(node: Node) -> Node:
    if node.type.kind != "boolean":
        raise BadValue(
            f"a condition is needed where there is {node.type}. Compare it, as in x > 0."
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
        raise BadValue(f"a power must be a plain number, not {exponent.type}.")
    fixed = _fixed_number(exponent)
    if fixed is None:
        if base.type.powers:
            raise BadValue(f"{base.type} can be raised only to a fixed number, such as 2.")
        return attrs.evolve(base.type, zero=False)
    if not abs(fixed) <= _limits.EXPRESSION_POWER:
        raise BadValue(f"a power is beyond the limit of {_limits.EXPRESSION_POWER}. Lower it.")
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
        raise BadValue(f"{kind} has no order. Use ==, != or in.")
    sides = []
    for side in (left, right):
        if kind.text and side.operation == "constant":
            side = attrs.evolve(side, payload=canonical_text(kind.text, side.payload))
        sides.append(side)
    return Node(operator, CONDITION, tuple(sides))
