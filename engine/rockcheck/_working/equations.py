"""What a checker follows: a formula in symbols, the numbers put in, and the result."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby
from typing import TypeAlias

import attrs
import numpy as np

from rockcheck._base.language import Message, declared, joined, label
from rockcheck._base.units import parse_unit, unit_for
from rockcheck._declare.columns import Scalar, to_scalar
from rockcheck._expressions.evaluate import Evaluator
from rockcheck._expressions.tree import Node
from rockcheck._working.formulas import Writer, measure, symbol_of, value_of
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
from rockcheck._working.omml import as_omml, in_lengths
from rockcheck._working.steps import CheckedStep, WorkedStep
from rockcheck._working.substitution import Substitution, listing, said_once, symbol_in

Line: TypeAlias = tuple[Math, ...]
EQUALS = Token("operator", "=")
_SIDES = (label("left side"), label("right side"))


@attrs.frozen
class Equation:
    """One step of a calculation. Each of its lines is a list of pieces, and may wrap between them.

    `source` is the equation or clause that it comes from. `remark` is a sentence, or empty.
    `names` are those of the quantities that it works out.
    """

    title: str
    source: str
    _lines: tuple[Line, ...]
    remark: str = ""
    names: tuple[str, ...] = ()
    _stated: bool = False
    _general: Line = ()  # in symbols alone
    _particular: tuple[Line, ...] = ()  # with only its numbers, where it has both

    def text(self) -> list[str]:
        """Its lines as plain text."""
        return ["".join(map(as_text, line)) for line in self._lines]

    def mathml(self) -> list[list[list[str]]]:
        """For each line, its pieces. Each is one MathML element, or several if it is long."""
        return [[[*map(as_mathml, wrappable(one))] for one in line] for line in self._lines]

    def omml(self, letters: int = 50) -> list[list[str]]:
        """For each line, an equation of Word, or several if it has more `letters`."""
        return [[*map(as_omml, in_lengths(line, letters))] for line in self._lines]

    def typst(self) -> list[list[list[str]]]:
        """The same as source for typst's math mode."""
        return [[[*map(as_typst, wrappable(one))] for one in line] for line in self._lines]


def in_symbols(equation: Equation) -> Equation | None:
    """The formula that a step applied, if it has one that is more than a name."""
    if not equation._general:
        return None
    return Equation(equation.title, equation.source, (equation._general,))


def with_numbers(equation: Equation) -> Equation:
    """For a report that gives the formula elsewhere."""
    return attrs.evolve(equation, lines=equation._particular or equation._lines)


def is_found(equation: Equation) -> bool:
    """Whether it only states values that an analysis found, with no formula, reason or clause."""
    cites = any(letter.isdigit() for letter in equation.source)
    return equation._stated and len(equation._lines) == 1 and not cites


def equality(first: Math, *others: Math) -> Line:
    """first = second = third, with no term said twice."""
    terms = {as_text(term): term for term in (first, *others)}
    return (first, *(row(EQUALS, term) for term in list(terms.values())[1:]))


def worked_equations(steps: Sequence[WorkedStep], confirmed: bool = False) -> list[Equation]:
    """The steps that apply to the one section that was worked through.

    A fact that chooses a branch is stated the first time only. A source that is in doubt has a
    mark, unless the project has `confirmed` them all.
    """
    said: set[str] = set()
    worked = [(_worked(one, said), one.checked.step) for one in steps if one.applies[0]]
    return [
        one
        if confirmed or step.confirmed
        else attrs.evolve(one, source=joined([one.source, "*"], ""))
        for one, step in worked
    ]


def gathered(equations: Sequence[Equation]) -> list[Equation]:
    """With neighbours that only state a value, and were found in the same way, on one line."""
    merged = []
    for _, alike in groupby(equations, lambda one: (one.title, one.source, one._stated or id(one))):
        first, *others = run = list(alike)
        if others:
            line = listing([row(*one._lines[-1]) for one in run])
            lines = (*(line for one in run for line in one._lines[:-1]), line)
            names = tuple(name for one in run for name in one.names)
            first = attrs.evolve(first, lines=lines, names=names)
        merged.append(first)
    return merged


def declared_equations(steps: Sequence[CheckedStep]) -> list[Equation]:
    """Every step in symbols alone, with each of its branches, for a manual."""
    equations = []
    for checked in steps:
        write = Writer(partial(symbol_in, checked.known))
        symbol = symbol_of(checked.step.name, checked.quantity)
        lines = [equality(symbol, write(checked.formula)) if checked.formula else (symbol,)]
        if checked.equation:
            lines.append((Token("words", label("solves")), row(SPACE, write(checked.equation))))
        if checked.when:
            where = row(SPACE, write.condition(checked.when))
            lines.append((Token("words", label("where")), where))
        equation = _equation(checked, lines)
        if not checked.step.confirmed:
            source = label("{source}, not confirmed", source=equation.source)
            equation = attrs.evolve(equation, source=source)
        equations.append(equation)
    return equations


def _worked(worked: WorkedStep, said: set[str]) -> Equation:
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
    facts = list(write.facts(checked.when)) if checked.when else []
    facts += write.choices(checked.formula) if checked.formula and _is_finite(value) else []
    lines = said_once(label("as"), facts, said)
    general: Line = ()
    particular: tuple[Line, ...] = ()
    if checked.formula and _is_finite(value):
        terms = worked_terms(write, checked.formula)
        if len({*map(as_text, terms)}) == 2:
            general = equality(symbol, terms[0])
            particular = (*lines, equality(symbol, terms[1], result))
        lines.append(equality(symbol, *terms, result))
    elif checked.equation is None:
        # Its title says how it was found, and not what it is.
        name = checked.quantity.label
        is_unnamed = checked.quantity.symbol and name and name not in (checked.step.title or name)
        named = row(Token("words", declared(name)), SPACE, symbol) if is_unnamed else symbol
        return attrs.evolve(_equation(checked, [*lines, equality(named, result)]), stated=True)
    else:
        lines.append(equality(symbol, result))
    if checked.equation is None or not _is_finite(value):
        return attrs.evolve(_equation(checked, lines), general=general, particular=particular)
    balance, agreement = _balance(checked.equation, write, worked.evaluate)
    solved = _equation(checked, [*lines, *balance], agreement)
    return attrs.evolve(
        solved, general=(symbol, SPACE, *balance[0]), particular=(*lines, *balance[1:])
    )


def worked_terms(write: Substitution, formula: Node) -> list[Math]:
    """What stands between a symbol and its result. A mere name needs its number only once."""
    terms, taken = write.terms(formula), write.branch(formula)
    if taken.operation == "constant" and taken.payload == 0:
        return []
    taken = write.branch(taken.children[0]) if taken.operation == "abs" else taken
    return terms[:1] if taken.operation == "name" else terms


def _balance(equation: Node, write: Substitution, evaluate: Evaluator) -> tuple[list[Line], str]:
    """The equation that was solved, and each of its sides at the root."""
    unit = unit_for(max((side.type.powers for side in equation.children), key=len))[0]
    sides = [np.asarray(evaluate(side)).item() for side in equation.children]
    lines = [(Token("words", label("solves")), row(SPACE, write.symbols(equation)))]
    lines_of_sides = [
        equality(
            Token("words", name), *write.terms(side)[1:], measure(x / parse_unit(unit).factor, unit)
        )
        for name, side, x in zip(_SIDES, equation.children, sides, strict=True)
    ]
    left, right = sides
    share = abs(left - right) / max(abs(left), abs(right)) if left != right else 0
    # Rounding differs between machines, so a finer figure would only be noise.
    bound = 10.0 ** np.ceil(np.log10(max(share, 1e-9)))
    remark = Message(
        "step.balance", "The two sides agree to 1 part in {parts:,.0f}.", parts=1 / bound
    )
    return [*lines, *lines_of_sides], remark


def _equation(checked: CheckedStep, lines: Sequence[Line], remark: str = "") -> Equation:
    title: str = checked.step.title or checked.quantity.label or checked.quantity.description
    source = declared(checked.step.source)
    return Equation(declared(title), source, tuple(lines), remark, (checked.step.name,))


def _is_finite(value: Scalar | None) -> bool:
    return not isinstance(value, float) or bool(np.isfinite(value))
