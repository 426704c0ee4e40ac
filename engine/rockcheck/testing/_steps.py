"""Holding declared steps to the code, so that a sheet shows no formula that was not used."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from rockcheck._audit.working import derivation_steps
from rockcheck._base.language import Message, joined, label
from rockcheck._base.problems import BadValue
from rockcheck._base.wording import shown
from rockcheck._declare.columns import AnyColumn, Flags, absent, as_argument, to_stored
from rockcheck._declare.contributions import Derivation, call_on_columns
from rockcheck._declare.quantity import Slot
from rockcheck._declare.signature import parameter_defaults, parameter_names
from rockcheck._plugins.catalog import load_catalog
from rockcheck._working.steps import CheckedStep, WorkedStep, work_through
from rockcheck.testing._inputs import draw_inputs, example


def check_derivation(
    derivation: Derivation,
    *,
    inputs: Mapping[str, Any] | None = None,
    plugins: Iterable[object] = (),
    sections: int = 300,
    seed: int = 0,
) -> None:
    """Raise AssertionError if its steps do not give what it computes."""
    known, defaults = load_catalog(plugins).inputs, parameter_defaults(derivation.compute)
    slots = {
        name: Slot(known[name], defaults.get(name), optional=name in defaults)
        for name in parameter_names(derivation.compute)
    }
    columns = draw_inputs(slots, inputs or {}, sections, seed)
    arguments = [as_argument(known[name].kind, column) for name, column in columns.items()]
    with np.errstate(all="ignore"):
        returned = call_on_columns(derivation.compute, derivation.scalar, *arguments)
    result = to_stored(known[derivation.target].kind, returned, sections, derivation.target)
    try:
        steps = derivation_steps(derivation, known)
        faults = list(step_faults(steps, columns, {derivation.target: result}, ~absent(result)))
    except BadValue as error:
        faults = [str(error)]
    if absent(result).all():
        faults.append(
            Message(
                "conform.no-value",
                "it gave no value for any section. Narrow the ranges with inputs={{...}}.",
            )
        )
    if faults:
        heading = Message(
            "conform.derivation",
            "The derivation of {name} does not conform:",
            name=derivation.target,
        )
        raise AssertionError(joined([heading, *faults], "\n- "))


def step_faults(
    steps: Sequence[CheckedStep],
    inputs: Mapping[str, AnyColumn],
    results: Mapping[str, AnyColumn],
    valid: Flags,
) -> Iterator[str]:
    worked = list(work_through(steps, {**inputs, **results}, valid.size))
    for one in worked:
        for row in np.flatnonzero(one.disagrees & valid)[:1]:
            step = one.checked.step
            yield Message(
                "conform.step-differs",
                "the step {name} ({formula}) gives {found} (in m, MN and rad), "
                "where the code gives {value}. {example}",
                name=step.name,
                formula=step.formula or step.solves,
                found=_found(one, row),
                value=shown(one.value[row], digits=9),
                example=example(inputs, row),
            )
    yield from _shared_symbols(steps)


def _found(worked: WorkedStep, row: Any) -> str:
    equation = worked.checked.equation
    sides = equation.children if equation else filter(None, [worked.checked.formula])
    values = (np.broadcast_to(worked.evaluate(side), worked.value.shape)[row] for side in sides)
    texts = [shown(value, digits=9) for value in values]
    if len(texts) == 2:
        return label("{left} against {right}", left=texts[0], right=texts[1])
    return joined(texts)


def _shared_symbols(steps: Sequence[CheckedStep]) -> Iterator[str]:
    names: dict[str, set[str]] = {}
    for checked in steps:
        used = {name: checked.known[name] for name in checked.names if name in checked.known}
        for name, quantity in (used | {checked.step.name: checked.quantity}).items():
            names.setdefault(quantity.symbol, set()).add(name)
    for symbol, sharing in names.items():
        if symbol and len(sharing) > 1:
            *others, last = sorted(sharing)
            yield Message(
                "conform.shared-symbol",
                "{others} and {last} share the symbol {symbol}. Give each its own.",
                others=", ".join(others),
                last=last,
                symbol=symbol,
            )
