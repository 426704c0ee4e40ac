"""Judging the caveats of plugins, each into a note on the sections that it picks out."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import attrs
import numpy as np

from rockcheck._base.language import declared, label
from rockcheck._declare.caveat import GIVEN, UNREAD, Caveat
from rockcheck._declare.columns import (
    AnyColumn,
    Flags,
    Rows,
    as_argument,
    read_only,
    to_stored,
)
from rockcheck._declare.contain import PLUGIN_FAULTS, contained
from rockcheck._declare.model import Model
from rockcheck._declare.quantity import slots_of
from rockcheck._declare.signature import parameter_names
from rockcheck._judge.criterion_rule import in_order
from rockcheck._plugins.caveats import CaveatEntry, caveat_failure
from rockcheck._resolve.arguments import argument, taken_by_a_model
from rockcheck._resolve.notes import Note
from rockcheck._resolve.resolved import Resolved
from rockcheck._solve.run import Run


@attrs.frozen(eq=False)
class _Subject:
    """The rows on which a caveat meets one model, or none, and the arguments of its `when`."""

    model: str | None
    rows: Flags
    arguments: dict[str, AnyColumn]


def caveat_notes(resolved: Resolved, runs: Sequence[Run], with_remarks: bool) -> Iterator[Note]:
    """Without remarks, only those that make a section incomplete."""
    for entry in resolved.project.catalog.caveats:
        if with_remarks or entry.caveat.kind == "incomplete":
            yield from _notes(entry, _subjects(entry, resolved, runs), resolved)


def _notes(entry: CaveatEntry, subjects: Iterator[_Subject], resolved: Resolved) -> Iterator[Note]:
    caveat, size = entry.caveat, resolved.columns.size
    met: list[_Subject] = []
    for subject in subjects:
        picked = []
        groups = (
            in_order(subject.rows, resolved) if caveat.along else [np.flatnonzero(subject.rows)]
        )
        for group in groups:
            done, failed = contained(partial(_when, caveat, subject), group)
            for rows, reason in failed:
                yield Note("problem", caveat_failure(entry.plugin, reason), _flags(size, [rows]))
            picked += [rows[found] for rows, found in done if found.any()]
        if picked:
            met.append(attrs.evolve(subject, rows=_flags(size, picked)))
    if met:
        yield Note(
            "problem" if caveat.kind == "incomplete" else caveat.kind,
            declared(caveat.message),
            np.logical_or.reduce([subject.rows for subject in met]),
            partial(_detail, caveat, met),
        )


def _subjects(entry: CaveatEntry, resolved: Resolved, runs: Sequence[Run]) -> Iterator[_Subject]:
    caveat = entry.caveat
    if caveat.on is None:
        yield _Subject(None, np.ones(resolved.columns.size, bool), _arguments(caveat, resolved))
    for run in runs:
        for model, rows in run.variants:
            if model in entry.models:
                needs_results = not slots_of(model.results).keys().isdisjoint(caveat.needs)
                judged = rows & run.solved if needs_results else rows
                yield _Subject(model.name, judged, _arguments(caveat, resolved, run, model))


def _arguments(
    caveat: Caveat, resolved: Resolved, run: Run | None = None, model: Model[Any, Any] | None = None
) -> dict[str, AnyColumn]:
    slots = slots_of(model.inputs) | slots_of(model.results) if model else {}
    arguments = {}
    for parameter, name in zip(parameter_names(caveat.when), caveat.needs, strict=True):
        if run and name in slots and not parameter.startswith((GIVEN, UNREAD)):
            stored = run.results[name] if name in run.results else run.inputs[name]
            column = as_argument(slots[name].quantity.kind, stored)
        elif run and name in run.results and parameter.startswith(UNREAD):
            column = ~taken_by_a_model(resolved, name)
        else:
            column = argument(resolved, parameter, name)
        arguments[parameter] = read_only(column)
    return arguments


def _when(caveat: Caveat, subject: _Subject, rows: Rows) -> Flags:
    chosen = slice(None) if rows.size == subject.rows.size and not caveat.along else rows
    with np.errstate(all="ignore"):
        found = caveat.when(*(column[chosen] for column in subject.arguments.values()))
    if isinstance(found, np.ndarray) and found.dtype == bool and found.shape == rows.shape:
        return found
    return np.asarray(to_stored("boolean", found, rows.size, label("the when of a caveat")) != 0)


def _detail(caveat: Caveat, met: list[_Subject], row: int) -> str:
    subject = next((subject for subject in met if subject.rows[row]), None)
    if caveat.detail is None or subject is None:
        return declared(caveat.message)
    values = {name: column[row : row + 1].tolist()[0] for name, column in subject.arguments.items()}
    values["model"] = subject.model
    try:
        with np.errstate(all="ignore"):
            text = caveat.detail(**{name: values[name] for name in parameter_names(caveat.detail)})
    except PLUGIN_FAULTS:  # The verdict stands, and the plain message is still true.
        return declared(caveat.message)
    return declared(text if isinstance(text, str) and text else caveat.message)


def _flags(size: int, pieces: list[Rows]) -> Flags:
    flags = np.zeros(size, bool)
    flags[np.concatenate(pieces)] = True
    return flags
