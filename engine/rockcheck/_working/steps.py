"""Declared steps: checked for their dimensions, evaluated, and held to the solver's results."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import attrs
import numpy as np

from rockcheck._base.language import Message
from rockcheck._base.problems import BadValue
from rockcheck._base.units import EVERYDAY_UNITS, parse_unit, without_percent
from rockcheck._declare.columns import AnyColumn, Flags, absent, blank
from rockcheck._declare.quantity import Quantity
from rockcheck._declare.step import Step
from rockcheck._expressions.evaluate import TRUE, UNKNOWN, Evaluator
from rockcheck._expressions.operations import as_condition
from rockcheck._expressions.parse import Namespace, parse_expression
from rockcheck._expressions.tree import Node
from rockcheck._expressions.types import of_quantity, of_unit

# The names by which a constant takes its unit, as in 45 * deg.
UNITS = {"percent" if unit == "%" else unit: unit for unit in EVERYDAY_UNITS}
# Far finer than a sheet prints, and coarse enough for a formula's plain form and for a root.
AGREEMENT = 1e-6
_ROUNDING = 1e-12


@attrs.frozen(eq=False)
class CheckedStep:
    """`known` has the quantities that its expressions may name; other names are units."""

    step: Step
    quantity: Quantity
    known: Mapping[str, Quantity]
    names: tuple[str, ...]
    is_result: bool
    when: Node | None
    formula: Node | None
    equation: Node | None


@attrs.frozen
class Values:
    """Columns in their declared units, as the evaluator asks for them."""

    size: int
    quantities: Mapping[str, Quantity]
    columns: Mapping[str, AnyColumn]
    is_given: Callable[[str], Flags] | None = None  # by default, whatever has a value

    def declared(self, name: str) -> AnyColumn:
        if name in self.columns:
            return self.columns[name]
        return blank(self.quantities[name].kind, self.size)

    def coherent(self, name: str) -> Any:
        if name not in self.quantities:
            return np.float64(parse_unit(UNITS[name]).factor)
        quantity = self.quantities[name]
        if quantity.kind != "number":
            return self.declared(name)
        return self.declared(name) * parse_unit(quantity.unit).factor

    def given(self, name: str) -> Flags:
        return self.is_given(name) if self.is_given else ~absent(self.declared(name))


@attrs.frozen(eq=False)
class WorkedStep:
    """`value` is the solver's for a result. It `disagrees` where the step does not give that."""

    checked: CheckedStep
    values: Values
    evaluate: Evaluator
    applies: Flags
    value: AnyColumn
    disagrees: Flags


def check_steps(
    steps: Sequence[Step], inputs: Mapping[str, Quantity], results: Mapping[str, Quantity]
) -> list[CheckedStep]:
    """BadValue if a step names what it cannot know, or its dimensions do not fit."""
    known = {n: q for n, q in {**inputs, **results}.items() if q.kind != "curve"}
    checked = []
    for step in steps:
        try:
            one = _check_step(step, known, step.name in results)
        except BadValue as error:
            raise BadValue(
                Message("step.unsound", "The step {name}: {why}", name=step.name, why=str(error))
            ) from None
        checked.append(one)
        known = known | {step.name: one.quantity}
    return checked


def work_through(
    steps: Sequence[CheckedStep], columns: Mapping[str, AnyColumn], size: int
) -> Iterator[WorkedStep]:
    """`columns` has the inputs and the solver's results."""
    for checked in steps:
        name, quantity = checked.step.name, checked.quantity
        values = Values(size, checked.known, columns)
        evaluate = Evaluator(values, np.ones(size, bool))
        applies = np.broadcast_to(evaluate(checked.when) == TRUE if checked.when else True, size)
        value = columns.get(name, blank(quantity.kind, size))
        agrees = np.ones(size, bool)
        if checked.formula and applies.any():
            found = np.broadcast_to(_stored(evaluate(checked.formula), quantity), size)
            if checked.is_result:
                agrees = _close(found, value)
            else:
                value = np.where(applies, found, value)
                columns = {**columns, name: value}
        if checked.equation and applies.any():
            agrees = agrees & _close(*map(evaluate, checked.equation.children))
        applies = applies & ~absent(value)
        yield WorkedStep(
            checked, values, evaluate, applies, value, applies & ~agrees & ~_infinite(value)
        )


def _check_step(step: Step, known: Mapping[str, Quantity], is_result: bool) -> CheckedStep:
    types = {name: of_unit(unit) for name, unit in UNITS.items()}
    types |= {name: of_quantity(quantity) for name, quantity in known.items()}
    parsed = [
        None if text is None else parse_expression(text, Namespace(types, known, {}))
        for text in (step.when, step.formula, step.solves)
    ]
    when, formula, equation = (one.root if one else None for one in parsed)
    names = tuple(name for one in parsed if one for name in one.names)
    if equation and equation.operation != "==":
        raise BadValue(Message("step.no-equation", 'Write solves as "left == right".'))
    if not formula and step.name not in known:
        raise BadValue(Message("step.no-formula", "It is not a result, so give it a formula."))
    quantity = known.get(step.name)
    if quantity is None:
        kind = formula.type.kind if formula else "number"
        quantity = Quantity(step.unit, step.title, kind=kind, label=step.title)
    quantity = attrs.evolve(quantity, symbol=step.symbol or quantity.symbol)
    if formula:
        _check_dimension(formula, quantity)
    return CheckedStep(
        step,
        quantity,
        known,
        names,
        is_result,
        as_condition(when) if when else None,
        formula,
        equation,
    )


def _check_dimension(formula: Node, quantity: Quantity) -> None:
    found, wanted = formula.type, of_quantity(quantity)
    fits = found.zero or without_percent(found.powers) == without_percent(wanted.powers)
    if found.kind != wanted.kind or not fits:
        raise BadValue(
            Message(
                "step.dimension",
                "Its formula is {found}, but it is declared as {wanted}. Give the step its unit, "
                "and each constant its own, as in 5 * m.",
                found=str(found),
                wanted=str(wanted),
            )
        )


def _stored(value: Any, quantity: Quantity) -> Any:
    if quantity.kind == "boolean":
        return np.where(value == UNKNOWN, np.nan, value == TRUE)
    return value if quantity.kind == "text" else value / parse_unit(quantity.unit).factor


def _close(first: Any, second: Any) -> Flags:
    if np.asarray(second).dtype == object:
        return np.asarray(first == second)
    return np.asarray(np.isclose(first, second, rtol=AGREEMENT, atol=_ROUNDING))


def _infinite(column: AnyColumn) -> Flags:
    """An infinite result stands for no equilibrium, which no formula need give."""
    return np.zeros(column.size, bool) if column.dtype == object else np.isinf(column)
