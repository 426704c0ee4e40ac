"""The working of one section: that of its derivations, of each model, and of each check."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

import attrs

from rockcheck._audit.section import Check, telling_digits
from rockcheck._declare.contributions import Derivation
from rockcheck._declare.model import Model
from rockcheck._declare.quantity import Quantity, slots_of
from rockcheck._declare.signature import parameter_names
from rockcheck._declare.step import Step
from rockcheck._judge.outcome import Outcome
from rockcheck._judge.scope import Scope
from rockcheck._language import Message, declared, label
from rockcheck._problems import BadValue
from rockcheck._resolve.origins import Columns, Origin
from rockcheck._resolve.resolved import Resolved
from rockcheck._solve.run import Run
from rockcheck._working.equations import Equation, Line, Substitution, equality, worked_equations
from rockcheck._working.formulas import DIGITS, symbol_of, value_of
from rockcheck._working.notation import Token
from rockcheck._working.steps import CheckedStep, Values, check_steps, work_through

_LIMITS = {"min": label("minimum"), "max": label("maximum")}


def model_equations(run: Run, row: int) -> list[Equation]:
    model = run.model_at(row)
    if model is None or not run.solved[row]:
        return []
    columns = {name: c[row : row + 1] for name, c in (run.inputs | run.results).items()}
    try:
        return worked_equations(list(work_through(model_steps(model), columns, 1)))
    except BadValue as error:
        return [_unsound(model.title, error)]


@lru_cache(maxsize=64)
def model_steps(model: Model[Any, Any]) -> list[CheckedStep]:
    inputs, results = (
        {
            name: slot.quantity
            for name, slot in slots_of(cls).items()
            if slot.quantity.kind != "curve"
        }
        for cls in (model.inputs, model.results)
    )
    return check_steps(model.steps, inputs, results)


def derivation_steps(derivation: Derivation, known: Mapping[str, Quantity]) -> list[CheckedStep]:
    inputs = tuple((name, known[name]) for name in parameter_names(derivation.compute))
    result = (derivation.target, known[derivation.target])
    return _checked(tuple(derivation.steps), inputs, result)


@lru_cache(maxsize=256)
def _checked(
    steps: tuple[Step, ...], inputs: tuple[tuple[str, Quantity], ...], result: tuple[str, Quantity]
) -> list[CheckedStep]:
    return check_steps(steps, dict(inputs), dict([result]))


def derivation_equations(resolved: Resolved, row: int) -> list[Equation]:
    """Each after those that it builds on. A step that two derivations share is shown once."""
    columns = resolved.columns
    equations = []
    for name, origin in _derived_in_order(columns, row).items():
        for derivation, _ in resolved.project.catalog.derivations:
            if (derivation.target, derivation.source) == (name, origin.reference):
                equations += _derived(derivation, columns, row)
                break
    return list({tuple(one.text()): one for one in equations}.values())


def _derived_in_order(columns: Columns, row: int) -> dict[str, Origin]:
    origins = {name: columns.origins[codes[row]] for name, codes in columns.codes.items()}
    ordered: dict[str, Origin] = {}

    def visit(name: str) -> None:
        origin = origins.pop(name, None)
        # A factor has replaced what the formula gave; the value's origin says so.
        if origin and origin.kind == "derived" and not origin.factored:
            for source in origin.sources:
                visit(source)
            ordered[name] = origin

    for name in list(origins):
        visit(name)
    return ordered


def _derived(derivation: Derivation, columns: Columns, row: int) -> list[Equation]:
    names = (derivation.target, *parameter_names(derivation.compute))
    values = {name: columns.column(name)[row : row + 1] for name in names}
    try:
        steps = derivation_steps(derivation, columns.quantities)
    except BadValue as error:
        return [_unsound(derivation.target, error)]
    equations = worked_equations(list(work_through(steps, values, 1)))
    return [
        attrs.evolve(one, source=one.source or declared(derivation.source)) for one in equations
    ]


def check_equation(outcome: Outcome, check: Check, row: int) -> Equation:
    """Why the rule applies, then its value and each of its limits."""
    rule, scope = outcome.rule, outcome.scope
    lines = list(_check_lines(outcome, scope, check, row)) if scope else []
    return Equation(declared(rule.title), declared(rule.source), tuple(lines))


def _check_lines(outcome: Outcome, scope: Scope, check: Check, row: int) -> Iterator[Line]:
    rule, digits = outcome.rule, max(telling_digits(check), DIGITS)
    write = Substitution(_values(scope, rule.names, row), digits)
    roots = {key: part.root for key, part in rule.parts.items()}
    if "when" in roots:
        yield write.condition(label("applies where"), roots["when"])
    if check.status == "not_applicable":
        return
    if "require" in roots:
        yield write.condition(label("requires"), roots["require"])
    for name in rule.names if rule.criterion else ():
        yield equality(symbol_of(name, scope.quantity(name)), write.number(name))
    reported = Quantity(rule.unit, "")
    if "value" in roots and roots["value"].operation == "name":
        named = scope.quantity(roots["value"].payload)
        reported = named if named.unit == rule.unit else reported
    for key in ("value", "min", "max"):
        root, number = roots.get(key), getattr(check, key)
        terms = [Token("words", _LIMITS.get(key) or label("value"))]
        # A bare limit is in the rule's unit, so the result alone states it rightly.
        worked = [] if not root or root.operation == "constant" else write.terms(root)
        result = [] if number is None else [value_of(number, reported, digits)]
        if root:
            yield from write.choices(root)
        if worked or result:
            yield equality(*terms, *worked, *result)


def _values(scope: Scope, names: Sequence[str], row: int) -> Values:
    quantities = {name: scope.quantity(name) for name in names}
    columns = {name: scope.column(name)[row : row + 1] for name in names}
    return Values(1, quantities, columns, lambda name: scope.given(name)[row : row + 1])


def _unsound(title: str, error: BadValue) -> Equation:
    remark = Message(
        "step.not-shown",
        "The working cannot be shown. {why} Report this to the plugin's author.",
        why=str(error),
    )
    return Equation(declared(title), "", (), remark)
