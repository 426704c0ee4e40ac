"""The conformance check: does a model keep the contract that the engine relies on?"""

from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from typing import Any

import attrs
import numpy as np

from rockcheck._audit.working import model_steps
from rockcheck._base.language import Message, code_of, joined, label
from rockcheck._base.problems import BadValue
from rockcheck._declare.columns import AnyColumn, Flags
from rockcheck._declare.contain import CHANGED_INPUT, PLUGIN_FAULTS, contained, describe
from rockcheck._declare.curves import stacked, unpadded, without_value
from rockcheck._declare.model import Model, noticed, solve_columns
from rockcheck._declare.quantity import impossible, possible_range, slots_of
from rockcheck._plugins.catalog import Catalog, load_catalog
from rockcheck.testing._inputs import draw_inputs, example
from rockcheck.testing._loads import unfelt_loads
from rockcheck.testing._steps import step_faults


@attrs.frozen
class _Effort:
    sections: int
    one_by_one: int
    pressures: int


_CHEAP, _COSTLY = _Effort(300, 40, 12), _Effort(8, 3, 3)
_LEAVE_INPUTS = Message("conform.leave-inputs", "It must leave its inputs untouched.")


@attrs.frozen
class _Answer:
    inputs: Mapping[str, AnyColumn]
    results: Mapping[str, AnyColumn]
    valid: Flags


def check_model(
    model: Model[Any, Any],
    *,
    inputs: Mapping[str, Any] | None = None,
    plugins: Iterable[object] = (),
    sections: int | None = None,
    seed: int = 0,
) -> None:
    """Raise AssertionError, with the inputs that show it, if the model breaks its contract.

    Inputs are drawn from each quantity's usual range, or else its possible one. `inputs` sets
    some to a value, to a `(low, high)` range, or to None for absent; a curve, to its points.
    There are 300 `sections` unless stated, or 8 for a costly model. The model must feel
    each load that it takes, whether an installed plugin declares that or one of `plugins`.
    """
    sections = sections or _effort(model).sections
    slots = slots_of(model.inputs)
    if unknown := sorted(set(inputs or ()) - set(slots)):
        raise TypeError(f"{model.name} takes no {', '.join(unknown)}")
    columns = draw_inputs(slots, inputs or {}, sections, seed)
    faults = list(_faults(model, columns, sections, load_catalog(plugins)))
    if faults:
        heading = Message("conform.model", "{model} does not conform:", model=model.name)
        raise AssertionError(joined([heading, *faults], "\n- "))


def _effort(model: Model[Any, Any]) -> _Effort:
    return _COSTLY if model.costly else _CHEAP


def _faults(
    model: Model[Any, Any], columns: dict[str, AnyColumn], size: int, catalog: Catalog
) -> Iterator[str]:
    before = {name: column.copy() for name, column in columns.items()}
    done, failed = contained(lambda rows: _answer(model, columns, rows), np.arange(size))
    if failed:
        rows, reason = failed[0]
        hint = _LEAVE_INPUTS if code_of(reason) == CHANGED_INPUT else ""
        yield joined([_raised(reason), hint, example(before, rows[0]) if rows.size == 1 else ""])
        return
    if len(done) > 1:
        yield Message(
            "conform.batch-raises",
            "it raised on a batch, but not on its parts. Use array maths, or set scalar=True.",
        )
        return
    whole = _answer(model, columns, slice(None))
    if changed := [name for name in columns if not _same(columns[name], before[name]).all()]:
        yield Message(
            "conform.changed-inputs",
            "it changed its inputs {names}. It must leave them untouched.",
            names=", ".join(changed),
        )
        return
    if not whole.valid.any():
        yield Message(
            "conform.never-valid",
            "no section drawn was within its validity. Narrow the ranges with inputs={{...}}.",
        )
        return
    yield from _unsound_results(model, whole)
    try:
        inputs, results = (
            {name: column for name, column in columns.items() if column.ndim == 1}
            for columns in (whole.inputs, whole.results)
        )
        yield from step_faults(model_steps(model), inputs, results, whole.valid)
    except BadValue as error:
        yield str(error)
    if differing := _difference(done[0][1], whole, slice(None), 0):
        yield Message(
            "conform.not-deterministic",
            "it is not deterministic: two runs gave different {names}.",
            names=differing,
        )
        return
    try:
        for row in np.argsort(~whole.valid, kind="stable")[: _effort(model).one_by_one].tolist():
            one = slice(row, row + 1)
            if differing := _difference(_answer(model, columns, one), whole, one, 1e-9):
                yield Message(
                    "conform.batch-differs",
                    "{names} differs between a batch and one by one. {example}",
                    names=differing,
                    example=example(columns, row),
                )
                break
        yield from _more_support_more_movement(model, whole)
        yield from unfelt_loads(model, columns, partial(_standing, model), catalog)
    except PLUGIN_FAULTS as fault:
        yield _raised(describe(fault))


def _standing(
    model: Model[Any, Any], columns: Mapping[str, AnyColumn]
) -> tuple[Mapping[str, AnyColumn], Flags]:
    answer = _answer(model, columns, slice(None))
    return answer.results, answer.valid


def _raised(reason: str) -> Message:
    return Message("conform.raised", "it raised {reason}.", reason=reason)


def _answer(model: Model[Any, Any], columns: Mapping[str, AnyColumn], rows: Any) -> _Answer:
    chosen = {name: column[rows] for name, column in columns.items()}
    size = max(map(len, chosen.values()), default=1)
    if size == 1:
        # Alone, a section has less padding: that must change nothing.
        curves = {name: column for name, column in chosen.items() if column.ndim == 2}
        longest = max((unpadded(column[0]).size for column in curves.values()), default=0)
        chosen |= {name: column[:, : max(longest, 1)] for name, column in curves.items()}
    results = {name: c.copy() for name, c in solve_columns(model, chosen, size).items()}
    valid = np.ones(size, bool)
    for notice in model.invalid:
        valid &= ~noticed(notice, model, chosen | results, size)
    for notice in model.cautions:
        noticed(notice, model, chosen | results, size)
    return _Answer(chosen, results, valid)


def _unsound_results(model: Model[Any, Any], answer: _Answer) -> Iterator[str]:
    stable = answer.valid & (answer.results.get("stable", 1) != 0)
    for name, slot in slots_of(model.results).items():
        values = answer.results[name]
        if (
            not slot.optional
            and (rows := np.flatnonzero(stable & without_value(slot.quantity.kind, values))).size
        ):
            yield Message(
                "conform.unexplained-nan",
                "{name} is NaN with no explanation. Add a Notice to invalid, or make the result "
                "optional. {example}",
                name=name,
                example=example(answer.inputs, rows[0]),
            )
        wrong = impossible(slot.quantity, values) & (values != np.inf)
        rows = np.flatnonzero(answer.valid & wrong.reshape(len(values), -1).any(axis=1))
        if rows.size:
            needed = possible_range(slot.quantity)
            value = values[rows[0], ...][wrong[rows[0], ...]][0]
            yield Message(
                "conform.impossible-result",
                "{name} is {value}, not {needed}. {example}",
                name=name,
                value=value,
                needed=needed,
                example=example(answer.inputs, rows[0]),
            )


def _more_support_more_movement(model: Model[Any, Any], whole: _Answer) -> Iterator[str]:
    movement = next((n for n in ("wall_displacement", "wall_strain") if n in whole.results), None)
    if movement is None or "support_pressure" not in whole.inputs:
        return
    # Above the in-situ stress, support pushes the ground outward, which is another problem.
    highest = whole.inputs.get("in_situ_stress", whole.inputs["support_pressure"])
    least = np.full(whole.valid.size, np.inf)
    for share in np.linspace(0, 1, _effort(model).pressures) ** 2:
        columns = {**whole.inputs, "support_pressure": highest * share}
        answer = _answer(model, columns, slice(None))
        possible = ~impossible(slots_of(model.inputs)["support_pressure"].quantity, highest * share)
        moved = np.where(answer.valid & possible, answer.results[movement], np.nan)
        grew = (moved > least) & ~np.isclose(moved, least, rtol=1e-9, atol=1e-12)
        if (rows := np.flatnonzero(grew)).size:
            yield Message(
                "conform.support-moves-more",
                "more support gives more displacement. {example}",
                example=example(columns, rows[0]),
            )
            return
        least = np.fmin(least, moved)


def _difference(part: _Answer, whole: _Answer, rows: slice, tolerance: float) -> str:
    if (part.valid != whole.valid[rows]).any():
        return label("validity")
    return ", ".join(
        name
        for name, values in part.results.items()
        if not _same(values, whole.results[name][rows], tolerance)[part.valid].all()
    )


def _same(first: AnyColumn, second: AnyColumn, tolerance: float = 0) -> Flags:
    if first.dtype == object:
        return np.asarray(first == second)
    if first.ndim == 2:
        first, second = np.split(stacked([first, second]), 2)
        # A point near zero is judged against the size of its whole curve.
        scale = np.max(np.abs(second), axis=1, initial=0, where=np.isfinite(second), keepdims=True)
        same = np.isclose(first, second, rtol=0, atol=tolerance * scale, equal_nan=True)
        return np.asarray(same.all(axis=1))
    return np.isclose(first, second, rtol=tolerance, atol=tolerance * 1e-6, equal_nan=True)
