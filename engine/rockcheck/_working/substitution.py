"""Expressions for one section: in symbols, with its numbers put in, and why each branch applies."""

from collections.abc import Collection, Iterable, Iterator, Mapping

import attrs
import numpy as np

from rockcheck._base.language import label
from rockcheck._declare.columns import to_scalar
from rockcheck._declare.quantity import Quantity
from rockcheck._expressions.evaluate import FALSE, TRUE, Evaluator
from rockcheck._expressions.tree import Node
from rockcheck._working.conditions import OPPOSITES
from rockcheck._working.formulas import DIGITS, Writer, symbol_of, value_of, written_unit
from rockcheck._working.notation import SPACE, Math, Token, as_text, row
from rockcheck._working.steps import UNITS, Values

# What changes nothing as the second term of each operation.
_IDLE = {"+": 0, "-": 0, "*": 1, "/": 1}


@attrs.frozen
class Substitution:
    """`values` have one row. Those that are `fixed` stand as numbers in the formula too."""

    values: Values
    digits: int = DIGITS
    fixed: Collection[str] = ()
    _evaluate: Evaluator = attrs.field(init=False)

    @_evaluate.default
    def _evaluator(self) -> Evaluator:
        return Evaluator(self.values, np.ones(1, bool))

    def terms(self, node: Node) -> list[Math]:
        """In symbols, then with the numbers put in."""
        return [self.symbols(node), self.numbers(node)]

    def symbols(self, node: Node) -> Math:
        return Writer(self._symbol, self.branch)(node)

    def numbers(self, node: Node) -> Math:
        return Writer(self.number, self.branch, "×", self._symbol)(node)

    def number(self, name: str) -> Math:
        quantity = self.values.quantities.get(name)
        if quantity is None:
            return symbol_in(self.values.quantities, name)
        value = to_scalar(quantity.kind, self.values.declared(name)[0])
        return value_of(value, quantity, self.digits)

    def branch(self, node: Node) -> Node:
        """What a choice comes to, if that is known. One that comes to + 0 or × 1 is left out."""
        if node.operation in _IDLE and node.children[1].operation == "if":
            taken = self.branch(node.children[1])
            if taken.operation == "constant" and taken.payload == _IDLE[node.operation]:
                return self.branch(node.children[0])
        holds = self._holds(node.children[0]) if node.operation == "if" else None
        return node if holds is None else self.branch(node.children[1 if holds else 2])

    def facts(self, condition: Node, with_given: bool = False) -> Iterator[Math]:
        """What settles a condition, whichever way. That an input is given seldom needs saying."""
        condition = self.branch(condition)
        holds, operation = self._holds(condition), condition.operation
        if operation in ("and", "or", "not"):
            # One false part settles an "and", and one true part an "or".
            settling = [one for one in condition.children if self._holds(one) == holds][:1]
            is_settled = operation != "not" and holds == (operation == "or")
            for part in settling if is_settled else condition.children:
                yield from self.facts(part, with_given)
        elif operation == "given":
            name = symbol_in(self.values.quantities, condition.payload)
            if with_given and holds:
                yield row(name, Token("operator", "="), self.number(condition.payload))
            elif with_given:
                yield row(name, SPACE, Token("words", label("is not given")))
        elif operation in OPPOSITES and condition.children[0].type.kind == "text":
            named = (side for side in condition.children if side.operation != "constant")
            yield from (self._beside(side, Token("operator", "=")) for side in named)
        elif operation != "constant":
            if holds is False and operation in OPPOSITES:
                condition = attrs.evolve(condition, operation=OPPOSITES[operation])
            yield self._comparison(condition)

    def choices(self, formula: Node) -> Iterator[Math]:
        """Why each choice in a formula went the way that it did."""
        holds = self._holds(formula.children[0]) if formula.operation == "if" else None
        if holds is None:
            for child in formula.children:
                yield from self.choices(child)
        else:
            yield from self.facts(formula.children[0])
            yield from self.choices(formula.children[1 if holds else 2])

    def _comparison(self, node: Node) -> Math:
        """A name against a plain number reads as d = 25 mm > 0."""
        if node.operation in OPPOSITES and node.children[0].operation == "name":
            name, limit = node.children
            if as_text(self.symbols(limit)) == as_text(self.numbers(limit)):
                stated = self._beside(name, Token("operator", "="))
                with_numbers = row(self.symbols(name), Token("operator", "="), self.numbers(node))
                return stated if node.operation == "==" else with_numbers
        return self._beside(node, Token("sign", ":"), SPACE)

    def _beside(self, node: Node, *between: Math) -> Math:
        symbols, numbers = self.terms(node)
        return symbols if as_text(symbols) == as_text(numbers) else row(symbols, *between, numbers)

    def _holds(self, condition: Node) -> bool | None:
        found = np.asarray(self._evaluate(condition)).item()
        return {int(TRUE): True, int(FALSE): False}.get(found)

    def _symbol(self, name: str) -> Math:
        return self.number(name) if name in self.fixed else symbol_in(self.values.quantities, name)


def symbol_in(quantities: Mapping[str, Quantity], name: str) -> Math:
    """A name that is no quantity's is a unit's."""
    if name in quantities:
        return symbol_of(name, quantities[name])
    return Token("unit", written_unit(UNITS[name]))


def said_once(lead: str, facts: Iterable[Math], said: set[str]) -> list[tuple[Math, ...]]:
    """A line of the facts that have not been `said` before, or no line."""
    fresh = {as_text(fact): fact for fact in facts if as_text(fact) not in said}
    said.update(fresh)
    if not fresh:
        return []
    first, *others = fresh.values()
    return [listing([row(Token("words", lead), SPACE, first) if lead else first, *others])]


def listing(items: list[Math]) -> tuple[Math, ...]:
    """One line, with semicolons between its items."""
    return (*(row(item, Token("sign", ";"), SPACE) for item in items[:-1]), items[-1])
