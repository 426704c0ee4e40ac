"""What a checker follows: a formula in symbols, the numbers put in, and the result."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import TypeAlias

import attrs
import numpy as np

from rockcheck._declare.columns import Scalar, to_scalar
from rockcheck._declare.quantity import Quantity
from rockcheck._expressions.evaluate import FALSE, TRUE, Evaluator
from rockcheck._expressions.tree import Node
from rockcheck._language import Message, declared, label
from rockcheck._units import parse_unit, unit_for
from rockcheck._working.formulas import DIGITS, Writer, measure, symbol_of, value_of, written_unit
from rockcheck._working.notation import (
    SPACE,
    Math,
    Token,
    as_mathml,
    as_text,
    as_typst,
    row,
    wrappable,
)
from rockcheck._working.steps import UNITS, CheckedStep, Values, WorkedStep

Line: TypeAlias = tuple[Math, ...]
EQUALS = Token("operator", "=")


@attrs.frozen
class Equation:
    """One step of a calculation. Each of its lines is a list of pieces, and may wrap between them.

    `source` is the equation or clause that it comes from. `remark` is a sentence, or empty.
    `name` is that of the quantity that it works out.
    """

    title: str
    source: str
    _lines: tuple[Line, ...]
    remark: str = ""
    name: str = ""

    def text(self) -> list[str]:
        """Its lines as plain text."""
        return ["".join(map(as_text, line)) for line in self._lines]

    def mathml(self) -> list[list[str]]:
        """Its pieces as MathML elements."""
        return [[as_mathml(piece) for piece in wrappable(line)] for line in self._lines]

    def typst(self) -> list[list[str]]:
        """Its pieces as source for typst's math mode."""
        return [[as_typst(piece) for piece in wrappable(line)] for line in self._lines]


@attrs.frozen
class Substitution:
    """Writes expressions for one section, whose `values` have one row."""

    values: Values
    digits: int = DIGITS
    _evaluate: Evaluator = attrs.field(init=False)

    @_evaluate.default
    def _evaluator(self) -> Evaluator:
        return Evaluator(self.values, np.ones(1, bool))

    def terms(self, node: Node) -> list[Math]:
        """In symbols, then with the numbers put in."""
        return [self.symbols(node), self.numbers(node)]

    def symbols(self, node: Node) -> Math:
        return Writer(partial(_symbol, self.values.quantities), self._branch)(node)

    def numbers(self, node: Node) -> Math:
        return Writer(self.number, self._branch, "×", self._is_given)(node)

    def condition(self, lead: str, node: Node) -> Line:
        """A condition in symbols, and in numbers where they add anything."""
        symbols, numbers = self.terms(node)
        if as_text(symbols) == as_text(numbers):
            return Token("words", lead), row(SPACE, symbols)
        return Token("words", lead), row(SPACE, symbols, Token("sign", ":")), row(SPACE, numbers)

    def choices(self, node: Node) -> Iterator[Line]:
        """Why each choice in a formula went the way that it did."""
        while (taken := self._taken(node)) is not None:
            test = node.children[0]
            yield self.condition(label("as"), test if taken is node.children[1] else _denied(test))
            node = taken
        for child in node.children:
            yield from self.choices(child)

    def _is_given(self, name: str) -> Math:
        return value_of(bool(self.values.given(name)[0]), Quantity("", ""))

    def _taken(self, node: Node) -> Node | None:
        if node.operation != "if":
            return None
        test, yes, no = node.children
        return {int(TRUE): yes, int(FALSE): no}.get(np.asarray(self._evaluate(test)).item())

    def _branch(self, node: Node) -> Node:
        taken = self._taken(node)
        return node if taken is None else self._branch(taken)

    def number(self, name: str) -> Math:
        quantity = self.values.quantities.get(name)
        if quantity is None:
            return _symbol(self.values.quantities, name)
        value = to_scalar(quantity.kind, self.values.declared(name)[0])
        return value_of(value, quantity, self.digits)


def equality(first: Math, *others: Math) -> Line:
    """first = second = third, with no term said twice."""
    terms = {as_text(term): term for term in (first, *others)}
    return (first, *(row(EQUALS, term) for term in list(terms.values())[1:]))


def worked_equations(steps: Sequence[WorkedStep]) -> list[Equation]:
    """The steps that apply to the one section that was worked through."""
    return [_worked(step) for step in steps if step.applies[0]]


def declared_equations(steps: Sequence[CheckedStep]) -> list[Equation]:
    """Every step in symbols alone, with each of its branches, for a manual."""
    equations = []
    for checked in steps:
        write = Writer(partial(_symbol, checked.known))
        symbol = symbol_of(checked.step.name, checked.quantity)
        lines = [equality(symbol, write(checked.formula)) if checked.formula else (symbol,)]
        if checked.equation:
            lines.append((Token("words", label("solves")), row(SPACE, write(checked.equation))))
        if checked.when:
            lines.append((Token("words", label("where")), row(SPACE, write(checked.when))))
        equations.append(_equation(checked, lines))
    return equations


def _worked(worked: WorkedStep) -> Equation:
    checked, write = worked.checked, Substitution(worked.values)
    value = to_scalar(checked.quantity.kind, worked.value[0])
    symbol, result = (
        symbol_of(checked.step.name, checked.quantity),
        value_of(value, checked.quantity),
    )
    if worked.disagrees[0]:
        remark = Message(
            "step.disagrees",
            "The formula that the plugin declares does not give this result, so it is not shown. "
            "Report this to its author.",
        )
        return _equation(checked, [equality(symbol, result)], remark)
    lines = [write.condition(label("as"), checked.when)] if checked.when else []
    if checked.formula and _is_finite(value):
        lines += write.choices(checked.formula)
        lines.append(equality(symbol, *write.terms(checked.formula), result))
    else:
        lines.append(equality(symbol, result))
    if checked.equation is None or not _is_finite(value):
        return _equation(checked, lines)
    balance, remark = _balance(checked.equation, write, worked.evaluate)
    return _equation(checked, [*lines, *balance], remark)


def _balance(equation: Node, write: Substitution, evaluate: Evaluator) -> tuple[list[Line], str]:
    """The equation that was solved, and each of its sides at the root."""
    unit = unit_for(max((side.type.powers for side in equation.children), key=len))[0]
    sides = [np.asarray(evaluate(side)).item() for side in equation.children]
    lines = [(Token("words", label("solves")), row(SPACE, write.symbols(equation)))]
    lines_of_sides = [
        equality(*write.terms(side), measure(x / parse_unit(unit).factor, unit))
        for side, x in zip(equation.children, sides, strict=True)
    ]
    left, right = sides
    share = abs(left - right) / max(abs(left), abs(right)) if left != right else 0
    # Rounding differs between machines, so a finer figure would only be noise.
    bound = 10.0 ** np.ceil(np.log10(max(share, 1e-9)))
    remark = Message(
        "step.balance", "The two sides agree to 1 part in {parts:,.0f}.", parts=1 / bound
    )
    return [*lines, *(line for line in lines_of_sides if len(line) > 1)], remark


def _equation(checked: CheckedStep, lines: Sequence[Line], remark: str = "") -> Equation:
    title: str = checked.step.title or checked.quantity.label or checked.quantity.description
    source = declared(checked.step.source)
    return Equation(declared(title), source, tuple(lines), remark, checked.step.name)


def _symbol(quantities: Mapping[str, Quantity], name: str) -> Math:
    if name in quantities:
        return symbol_of(name, quantities[name])
    return Token("unit", written_unit(UNITS[name]))


def _denied(test: Node) -> Node:
    opposites = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
    if test.operation in opposites:
        return attrs.evolve(test, operation=opposites[test.operation])
    return test.children[0] if test.operation == "not" else Node("not", test.type, (test,))


def _is_finite(value: Scalar | None) -> bool:
    return not isinstance(value, float) or bool(np.isfinite(value))
