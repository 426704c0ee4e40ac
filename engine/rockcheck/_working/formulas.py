"""An expression as an engineer writes it: in symbols, or with the numbers put in."""

import math
import re
from collections.abc import Callable, Iterator

import attrs

from rockcheck._base.language import declared, in_sense, label
from rockcheck._base.units import converted
from rockcheck._base.wording import number, shown
from rockcheck._declare.columns import Scalar
from rockcheck._declare.quantity import Quantity
from rockcheck._expressions.tree import Node
from rockcheck._working.conditions import plainly
from rockcheck._working.notation import (
    SPACE,
    Brackets,
    Cases,
    Fraction,
    Math,
    Power,
    Root,
    Row,
    Token,
    row,
)

# Enough that a sum worked from the printed numbers agrees with the printed result.
DIGITS = 5
_SIGNS = {"-": "−", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_FUNCTIONS = {"log": "ln", "log10": "lg", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}
_WORDS = {"and": label("and"), "or": label("or")}
# How tightly each operation binds; all else binds tightest.
_CONDITION, _COMPARISON, _SUM, _PRODUCT, _POWER, _TIGHTEST = range(6)
_BINDING = {
    **dict.fromkeys(("if", "or", "and", "not", "given"), _CONDITION),
    **dict.fromkeys(("<", "<=", ">", ">=", "==", "!="), _COMPARISON),
    "+": _SUM, "-": _SUM, "negative": _SUM, "*": _PRODUCT, "/": _PRODUCT, "**": _POWER,
}  # fmt: skip


def written_unit(unit: str) -> str:
    """A unit as it is printed: kN/m³ for kN/m3, and ° for deg."""
    raised = re.sub(r"(?<=[a-zA-Z])\^?([234])\b", lambda m: "²³⁴"[int(m[1]) - 2], unit)
    return "°" if unit == "deg" else raised.replace("*", "·")


def shown_unit(quantity: Quantity) -> str:
    return quantity.unit if quantity.shown_in is None else quantity.shown_in


def title_of(name: str, quantity: Quantity) -> str:
    """For a table, which has room for a description where there is no label."""
    return declared(quantity.label or quantity.description or name)


def name_of(name: str, quantity: Quantity) -> str:
    return declared(quantity.label or name.replace("_", " "))


def word_of(value: Scalar | None, quantity: Quantity, digits: int = 4) -> str:
    """A value with no unit. A choice, such as "mild", is translated as one of that quantity's."""
    if isinstance(value, str) and quantity.label:
        return in_sense(quantity.label, value)
    return shown(value, digits=digits)


def symbol_of(name: str, quantity: Quantity) -> Token:
    if quantity.symbol:
        return Token("symbol", quantity.symbol)
    return Token("words", name_of(name, quantity))


def value_of(value: Scalar | None, quantity: Quantity, digits: int = DIGITS) -> Math:
    """A value in its declared unit, shown in the unit that an engineer would write."""
    if value is None:
        return Token("words", "?")
    if isinstance(value, bool):
        return Token("words", label("yes") if value else label("no"))
    if isinstance(value, str):
        return Token("words", word_of(value, quantity))
    unit = shown_unit(quantity)
    return measure(converted(value, quantity.unit, unit), unit, digits)


def measure(value: float, unit: str, digits: int = DIGITS) -> Math:
    if math.isinf(value):
        return Token("number", "∞" if value > 0 else "−∞")
    mantissa, _, exponent = number(abs(value), digits).partition("e")
    parts: list[Math] = [Token("sign", "−")] if value < 0 else []
    parts.append(Token("number", mantissa))
    if exponent:
        raised = Token("number", str(int(exponent)).replace("-", "−"))
        parts += [Token("sign", "×"), Power(Token("number", "10"), raised)]
    if unit:
        parts += [] if unit == "deg" else [SPACE]
        parts.append(Token("unit", written_unit(unit)))
    return parts[0] if len(parts) == 1 else Row(tuple(parts))


@attrs.frozen
class Writer:
    """`name` writes one name. `branch` follows each choice to the branch that applied, if known.

    `subject` writes the name of which something is said, as in "x is given".
    `quantity` gives that of a name, which words the choices that it is compared with.
    """

    name: Callable[[str], Math]
    branch: Callable[[Node], Node] = lambda node: node
    times: str = "·"
    subject: Callable[[str], Math] = attrs.Factory(lambda self: self.name, takes_self=True)
    quantity: Callable[[str], Quantity] = lambda name: Quantity("", "")

    def condition(self, node: Node) -> Math:
        return self._truth(plainly(self.branch(node)))

    def __call__(self, node: Node) -> Math:
        node = self.branch(node)
        operation, children = node.operation, node.children
        match operation:
            case "constant":
                return _constant(node.payload)
            case "name":
                return self.name(node.payload)
            case "given" | "not" | "and" | "or":
                return self.condition(node)
            case "negative":
                return row(Token("sign", "−"), self._term(children[0], _PRODUCT))
            case "if":
                return Cases(tuple(self._cases(node)))
            case "*":
                return self._product(*children)
            case "/":
                return self._quotient(*children)
            case "**":
                return self._power(*children)
            case "sqrt":
                return Root(self(children[0]))
            case "abs":
                return Brackets(self(children[0]), "||")
            case _ if operation in _BINDING:
                return self._between(operation, children)
        function = node.payload.name if operation == "plugin" else operation
        arguments = _separated([self(child) for child in children], Token("sign", ","), SPACE)
        if operation == "plugin" and node.payload.symbol:
            return row(Token("symbol", node.payload.symbol), Brackets(arguments))
        return row(
            Token("words", _FUNCTIONS.get(function, function.replace("_", " "))),
            Brackets(arguments),
        )

    def _truth(self, node: Node) -> Math:
        """Of a condition that is already said plainly."""
        operation, children = node.operation, node.children
        match operation:
            case "given" | "absent":
                words = label("is given") if operation == "given" else label("is not given")
                return row(self.subject(node.payload), SPACE, Token("words", words))
            case "name" | "not":
                subject = children[0] if children else node
                stated = self._term(subject, _SUM)
                if subject.operation == "name":
                    stated = self.subject(subject.payload)
                answer = value_of(operation == "name", Quantity("", ""))
                return row(stated, Token("sign", ":"), SPACE, answer)
            case "in" | "not in":
                choices = [self._choice(children[0], one) or self(one) for one in children[1:]]
                values = _separated(choices, Token("sign", ","), SPACE)
                sign = Token("operator", "∈" if operation == "in" else "∉")
                return row(self(children[0]), sign, Brackets(values, "{}"))
            case "and" | "or":
                parts = [self._truth(one) for one in children]
                parts = [
                    Brackets(part) if self.branch(one).operation in _WORDS else part
                    for one, part in zip(children, parts, strict=True)
                ]
                return _separated(parts, Token("link", _WORDS[operation]))
        return self(node)

    def _between(self, operation: str, children: tuple[Node, ...]) -> Math:
        binding = _BINDING[operation]
        later = binding + (operation == "-" or binding == _COMPARISON)
        terms = [self._term(children[0], binding, is_first=True)]
        terms += [
            self._choice(children[0], one) or self._term(one, later, is_first=binding < _SUM)
            for one in children[1:]
        ]
        return _separated(terms, Token("operator", _SIGNS.get(operation, operation)))

    def _choice(self, subject: Node, node: Node) -> "Math | None":
        is_text = node.operation == "constant" and isinstance(node.payload, str)
        if is_text and subject.operation == "name":
            return value_of(node.payload, self.quantity(subject.payload))
        return None

    def _product(self, left: Node, right: Node) -> Math:
        second = self._term(right, _PRODUCT)
        first = self._term(left, _PRODUCT, is_first=True)
        if isinstance(second, Token) and second.kind == "unit":
            return row(first, second) if second.text == "°" else row(first, SPACE, second)
        # A dot between two numbers would pass for a decimal point.
        times = "×" if _leading(second).kind == "number" else self.times
        return row(first, Token("operator", times), second)

    def _quotient(self, above: Node, below: Node) -> Math:
        """a / b * c / d is two fractions side by side, and not a stack of three."""
        above, divisor = self.branch(above), self(below)
        if above.operation == "if":
            cases = self._cases(above)
            return Cases(tuple((Fraction(value, divisor), when) for value, when in cases))
        if above.operation == "*" and self.branch(above.children[0]).operation == "/":
            first, last = above.children
            return row(self(first), Token("operator", self.times), Fraction(self(last), divisor))
        dividend = self(above)
        if not (isinstance(divisor, Token) and divisor.kind == "unit"):
            return Fraction(dividend, divisor)
        # An empirical formula takes a quantity's number in some unit: 13 m over m is 13.
        match dividend:
            case Row((Token(kind="number") as amount, Token(kind="space"), unit)) if (
                unit == divisor and above.operation == "name"
            ):
                return amount
        return Fraction(dividend, divisor)

    def _power(self, base: Node, exponent: Node) -> Math:
        base, raised = self.branch(base), self(exponent)
        if base.operation in ("sin", "cos", "tan") and raised == Token("number", "2"):
            return row(Token("words", f"{base.operation}²"), Brackets(self(base.children[0])))
        return Power(self._term(base, _TIGHTEST), raised)

    def _cases(self, node: Node) -> Iterator[tuple[Math, Math]]:
        while node.operation == "if":
            test, yes, no = node.children
            yield self(yes), row(Token("words", label("if")), SPACE, self.condition(test))
            node = self.branch(no)
        yield self(node), Token("words", label("otherwise"))

    def _term(self, node: Node, binding: int, is_first: bool = False) -> Math:
        """In brackets, where without them it would be read in another way."""
        node = self.branch(node)
        written = self(node)
        own = _BINDING.get(node.operation, _TIGHTEST)
        is_measure = node.operation in ("name", "constant") and isinstance(written, Row)
        # The square of tan(x) must not read as the tangent of a square.
        is_call = bool(node.children) and own == _TIGHTEST and node.operation != "abs"
        own = _CONDITION if isinstance(written, Cases) else own
        if own < binding or ((is_measure or is_call) and binding == _TIGHTEST):
            return Brackets(written)
        is_negative = _leading(written).text.startswith("−")
        return Brackets(written) if is_negative and not is_first else written


def _constant(value: Scalar) -> Math:
    return Token("symbol", "π") if value == math.pi else value_of(value, Quantity("", ""), 10)


def _separated(terms: list[Math], *between: Math) -> Math:
    parts = [part for term in terms for part in (*between, term)][len(between) :]
    return parts[0] if len(parts) == 1 else Row(tuple(parts))


def _leading(written: Math) -> Token:
    """Its first token, or a space if it starts with a fraction, a bracket or the like."""
    if isinstance(written, Row):
        return _leading(written.parts[0])
    if isinstance(written, Power):
        return _leading(written.base)
    return written if isinstance(written, Token) else SPACE
