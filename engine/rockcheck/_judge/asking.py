"""Calling the functions of safeguards, and wording the values that they speak of."""

from collections.abc import Callable, Sequence
from typing import Any

import attrs
import numpy as np

from rockcheck._base.language import Message, label
from rockcheck._base.units import parse_unit
from rockcheck._base.wording import shown
from rockcheck._declare.caveat import GIVEN, UNREAD
from rockcheck._declare.columns import (
    AnyColumn,
    Flags,
    Kind,
    Rows,
    absent,
    as_argument,
    blank,
    read_only,
    to_stored,
)
from rockcheck._declare.contain import contained
from rockcheck._declare.quantity import Quantity
from rockcheck._declare.signature import parameter_names, required_parameters
from rockcheck._plugins.loading import Plugin
from rockcheck._resolve.arguments import argument
from rockcheck._resolve.notes import Note
from rockcheck._resolve.resolved import Resolved
from rockcheck._solve.run import Run


@attrs.frozen(eq=False)
class Asker:
    """Calls the functions of safeguards. Where one raises, `faults` gets a problem."""

    resolved: Resolved
    runs: Sequence[Run]
    faults: list[Note] = attrs.field(factory=list)

    def ask(
        self, function: Callable[..., Any], kind: Kind, rows: Flags, plugin: Plugin
    ) -> AnyColumn:
        """Its answer on `rows`, as a stored column that is blank elsewhere."""
        answer = blank(kind, rows.size)
        if not rows.any():
            return answer
        columns = [read_only(self._column(name)) for name in parameter_names(function)]

        def call(piece: Rows) -> AnyColumn:
            chosen = slice(None) if piece.size == rows.size else piece
            with np.errstate(all="ignore"):
                found = function(*(column[chosen] for column in columns))
            return to_stored(kind, found, piece.size, label("the answer of a safeguard"))

        done, failed = contained(call, np.flatnonzero(rows))
        for piece, found in done:
            answer[piece] = found
        for piece, reason in failed:
            message = Message(
                "safeguard.failed",
                "A safeguard of {plugin} failed: {reason}.",
                plugin=str(plugin),
                reason=reason,
            )
            self.faults.append(Note("problem", message, np.isin(np.arange(rows.size), piece)))
        return answer

    def lacking(self, function: Callable[..., Any]) -> Flags:
        """Where one of its parameters that has no default is an absent number or text."""
        rows = np.zeros(self.resolved.columns.size, bool)
        for column in map(self._column, required_parameters(function)):
            if column.dtype != bool:
                rows |= absent(column)
        return rows

    def _column(self, parameter: str) -> AnyColumn:
        name = parameter.removeprefix(GIVEN).removeprefix(UNREAD)
        result = self.resolved.project.catalog.results.get(parameter)
        if result is None:
            return argument(self.resolved, parameter, name)
        columns = self.resolved.columns
        column = columns.values.get(name, blank(result.kind, columns.size))
        for run in (run for run in self.runs if name in run.results):
            column = np.where(absent(column), run.results[name], column)
        return as_argument(result.kind, column)


def with_unit(quantity: Quantity, value: Any) -> str:
    """A value for a message, in the unit that a calculation sheet shows."""
    unit = quantity.shown_in or quantity.unit
    if quantity.shown_in:
        value = value * parse_unit(quantity.unit).factor / parse_unit(unit).factor
    return shown(value, unit)
