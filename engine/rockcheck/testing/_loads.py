"""Does a model feel the loads that it takes? One that does not would pass any value of them."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, TypeAlias

import numpy as np

from rockcheck._base.language import Message
from rockcheck._declare.caveat import GIVEN, UNREAD, is_judged_on
from rockcheck._declare.columns import AnyColumn, Flags, absent, as_argument, blank
from rockcheck._declare.model import Model
from rockcheck._declare.quantity import Quantity, impossible, slots_of
from rockcheck._declare.safeguards import Load
from rockcheck._declare.signature import parameter_names
from rockcheck._plugins.catalog import Catalog
from rockcheck.testing._inputs import example

Columns: TypeAlias = Mapping[str, AnyColumn]
# From inputs to results, and the rows on which those stand.
Solve: TypeAlias = Callable[[Columns], tuple[Columns, Flags]]


def unfelt_loads(
    model: Model[Any, Any], inputs: Columns, solve: Solve, catalog: Catalog
) -> Iterator[str]:
    slots = slots_of(model.inputs)
    for load, _ in catalog.safeguards:
        if not (isinstance(load, Load) and load.input in slots):
            continue
        name, slot = load.input, slots[load.input]
        size, large = len(inputs[name]), _very_large(slot.quantity, catalog.inputs[name])
        heavy, lighter = ({**inputs, name: np.full(size, one)} for one in (large, large / 2))
        (results, rows), (others, _) = solve(heavy), solve(lighter)
        rows = rows & (results.get("stable", 1) != 0)
        rows &= _must_be_felt(load, model, {**heavy, **results}, catalog)
        if slot.only_if:
            rows &= inputs[slot.only_if[0]] == slot.only_if[1]
        acting = np.count_nonzero(rows)
        for result, column in results.items():
            # A result that only repeats the load says nothing of its effect.
            same = (column == others[result]) | absent(column) | (column == large)
            rows &= same.reshape(size, -1).all(axis=1)
        # A few sections are drawn with a 0, which may rightly cancel the load.
        if np.count_nonzero(rows) > max(acting / 10, 1):
            yield Message(
                "conform.load-unfelt",
                "it takes the load {name}, but a very large value changes no result, and so would "
                "pass. Use it, or add a Notice to invalid. {example}",
                name=name,
                example=example(heavy, np.argmax(rows)),
            )


def _very_large(*declarations: Quantity) -> float:
    """The most that the model and the catalogue both believe."""
    ends = [(one.credible or one.usual or (0, 1e6))[1] for one in declarations]
    steps = min(ends) * 0.99 ** np.arange(3000)
    return float(steps[np.argmin(impossible(declarations[0], steps))])


def _must_be_felt(load: Load, model: Model[Any, Any], columns: Columns, catalog: Catalog) -> Flags:
    """Not where another input stands for the load, or a caveat on it withholds the pass."""
    size = len(columns[load.input])

    def holds(function: Callable[..., Any], names: Iterable[str]) -> Flags:
        arguments = [
            _argument(parameter, name, columns, size, catalog)
            for parameter, name in zip(parameter_names(function), names, strict=True)
        ]
        with np.errstate(all="ignore"):
            return np.broadcast_to(function(*arguments), size).astype(bool)

    def is_true(function: Callable[..., Any]) -> Flags:
        names = parameter_names(function)
        return holds(function, (one.removeprefix(GIVEN).removeprefix(UNREAD) for one in names))

    rows = is_true(load.when) if load.when else np.ones(size, bool)
    for stands_for_it in load.answered.values():
        rows &= ~is_true(stands_for_it)
    for caveat in (entry.caveat for entry in catalog.caveats):
        concerns = load.input in caveat.needs and (not caveat.on or is_judged_on(caveat, model))
        if concerns and caveat.kind == "incomplete":
            rows &= ~holds(caveat.when, caveat.needs)
    return rows


def _argument(parameter: str, name: str, columns: Columns, size: int, catalog: Catalog) -> Any:
    quantity = catalog.inputs.get(name) or catalog.results.get(name)
    kind = quantity.kind if quantity else "number"
    column = columns.get(name, blank(kind, size))
    if parameter.startswith(UNREAD):
        return np.zeros(size, bool)
    return ~absent(column) if parameter.startswith(GIVEN) else as_argument(kind, column)
