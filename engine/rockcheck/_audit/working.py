"""The working of one section: that of its derivations, and of each model."""

from collections.abc import Container, Mapping
from functools import lru_cache
from typing import Any

import attrs

from rockcheck._base.language import Message, declared
from rockcheck._base.problems import BadValue
from rockcheck._declare.contributions import Derivation
from rockcheck._declare.model import Model
from rockcheck._declare.quantity import Quantity, slots_of
from rockcheck._declare.signature import parameter_names
from rockcheck._declare.step import Step
from rockcheck._resolve.origins import Columns, Origin
from rockcheck._resolve.resolved import Resolved
from rockcheck._solve.run import Run
from rockcheck._working.equations import Equation, gathered, worked_equations
from rockcheck._working.steps import CheckedStep, check_steps, work_through


def model_equations(run: Run, row: int, confirmed: bool) -> tuple[list[Equation], set[str]]:
    """Its working, and the names that only steps which do not apply here would read."""
    model = run.model_at(row)
    if model is None or not run.solved[row]:
        return [], set()
    columns = {name: c[row : row + 1] for name, c in (run.inputs | run.results).items()}
    try:
        steps = list(work_through(model_steps(model), columns, 1))
    except BadValue as error:
        return [_unsound(model.title, error)], set()
    idle = {name for one in steps for name in one.checked.names}
    idle -= {name for one in steps if one.applies[0] for name in one.checked.names}
    return gathered(worked_equations(steps, confirmed)), idle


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


def derivation_equations(resolved: Resolved, row: int, wanted: Container[str]) -> list[Equation]:
    """Of the inputs that are `wanted`, each after those that it builds on.

    A step that two derivations share is shown once.
    """
    columns = resolved.columns
    equations = []
    for name, origin in _derived_in_order(columns, row).items():
        if name not in wanted:
            continue
        for derivation, _ in resolved.project.catalog.derivations:
            if (derivation.target, derivation.source) == (name, origin.reference):
                equations += _derived(derivation, columns, row)
                break
    first: dict[tuple[str, ...], Equation] = {}
    for one in equations:
        first.setdefault(tuple(one.text()), one)
    return gathered(list(first.values()))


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


def _unsound(title: str, error: BadValue) -> Equation:
    remark = Message(
        "step.not-shown",
        "The working cannot be shown. {why} Report this to the plugin's author.",
        why=str(error),
    )
    return Equation(declared(title), "", (), remark)
