"""The plots and tables that plugins make of one section."""

from collections.abc import Callable, Collection, Iterator
from functools import partial
from typing import Any, TypeAlias

import attrs
import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._audit.section import Section, section_at
from rockcheck._base.language import Message
from rockcheck._declare.columns import to_scalar
from rockcheck._declare.contain import PLUGIN_FAULTS, describe
from rockcheck._declare.figure import Figure, ResultTable
from rockcheck._declare.model import solving_through
from rockcheck._declare.quantity import slots_of
from rockcheck._declare.signature import parameter_names
from rockcheck._declare.table import Named
from rockcheck._judge.outcome import Status
from rockcheck._solve.run import Run

# Its owner, its name in a message, and what draws it.
_Drawing: TypeAlias = tuple[str, str, Callable[[], Figure | None]]


@attrs.frozen
class Exhibits:
    """Each is with the name of its model, of its kind of named table, or of a derived input."""

    figures: list[tuple[str, Figure]] = attrs.field(factory=list)
    tables: list[tuple[str, ResultTable]] = attrs.field(factory=list)
    faults: list[str] = attrs.field(factory=list)

    def add(self, owner: str, made: Figure | ResultTable | None) -> None:
        """With flat arrays of equal length, so that a wrong shape is the plugin's fault."""
        if isinstance(made, ResultTable):
            columns = [
                (quantity, np.broadcast_to(np.asarray(values, dtype=float), len(made.names)))
                for quantity, values in made.columns
            ]
            self.tables.append((owner, attrs.evolve(made, columns=columns)))
        elif made is not None:
            series = []
            for one in made.series:
                x, y = np.broadcast_arrays(np.asarray(one.x, float), np.asarray(one.y, float))
                series.append(attrs.evolve(one, x=x.ravel(), y=y.ravel()))
            self.figures.append((owner, attrs.evolve(made, series=series)))


def exhibits_at(overview: Overview, row: int, only: Collection[str] | None = None) -> Exhibits:
    """Of all its models, or `only` of these."""
    section, found = section_at(overview, row), Exhibits()
    drawings = (*_named_tables(overview, section), *_derivations(overview, row, section))
    for kind, name, draw in drawings:
        try:
            found.add(kind, draw())
        except PLUGIN_FAULTS as fault:
            found.faults.append(
                Message(
                    "figure.table-failed",
                    "The drawing of {name} failed: {reason}.",
                    name=name,
                    reason=describe(fault),
                )
            )
    for run in overview.judgement.runs:
        model = run.model_at(row)
        if model is None or not run.solved[row] or not (only is None or run.entry.name in only):
            continue
        values = values_at(run, row, section)
        for make, plugin in overview.project.catalog.figures:
            try:
                with solving_through(overview.plot_solver):
                    found.add(run.entry.name, make(model, dict(values)))
            except PLUGIN_FAULTS as fault:
                found.faults.append(
                    Message(
                        "figure.failed",
                        "A plot of {model} by {plugin} failed: {reason}.",
                        model=run.entry.name,
                        plugin=str(plugin),
                        reason=describe(fault),
                    )
                )
    return found


def _named_tables(overview: Overview, section: Section) -> Iterator[_Drawing]:
    """Those that the section uses and that can draw themselves, such as its shape."""
    for kind, name in section.inputs.items():
        table = overview.project.inputs[kind].table
        if table and table.figure and isinstance(name, Named):
            yield kind, name, partial(table.figure, name, section.inputs)


def _derivations(overview: Overview, row: int, section: Section) -> Iterator[_Drawing]:
    """Those with a chart, where a listed rule reads what the chart gives."""
    judgement = overview.judgement
    for one, _ in overview.project.catalog.derivations:
        if one.figure and one.target in section.inputs:
            checks = (check for check in judgement.outcomes if one.target in check.rule.names)
            rows = np.zeros(overview.rows.size, bool)
            for check in checks:
                rows |= check.status != Status.NONE
            columns = judgement.resolved.columns
            rows &= columns.ready_for(one)
            if rows[row]:
                every = {name: columns.column(name)[rows] for name in parameter_names(one.compute)}
                yield one.target, one.target, partial(one.figure, section.inputs, every)


def values_at(run: Run, row: int, section: Section) -> dict[str, Any]:
    """What a plugin gets to draw or explain one section."""
    model = run.model_at(row)
    slots = slots_of(model.inputs) if model else {}
    own = {
        name: to_scalar(slot.quantity.kind, run.inputs[name][row])
        for name, slot in slots.items()
        if name in run.inputs
    }
    curves = {name: one.at(row) for name, one in (run.input_curves | run.curves).items()}
    values: dict[str, Any] = {**section.inputs, **own, **section.results[run.entry.name]}
    values |= {name: points for name, points in curves.items() if points.size}
    return {name: value for name, value in values.items() if value is not None}
