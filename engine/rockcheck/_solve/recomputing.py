"""Letting a large project's curves go, and solving their rows again when they are asked for.

A model is a pure function of its columns, so the curves come out the same. All of them together
can be a hundred times the size of the other results, and a report reads only a few.
"""

from collections.abc import Mapping
from typing import Any

import attrs
import numpy as np

from rockcheck._base.memory import require_spare_memory
from rockcheck._declare.columns import AnyColumn, Column, Rows
from rockcheck._declare.curves import Curves, Dropped
from rockcheck._declare.model import Model, solve_columns, solving_through
from rockcheck._declare.quantity import slots_of


def curve_bytes(results: Mapping[str, AnyColumn]) -> int:
    return sum(column.nbytes for column in results.values() if column.ndim == 2)


class Recomputer:
    """Serves one model. It copies the inputs, since later models write into their columns."""

    def __init__(self, model: Model[Any, Any], known: Mapping[str, AnyColumn | Curves]) -> None:
        self._model = model
        self._inputs = {
            name: one if isinstance(one, Curves) else one.copy()
            for name, one in known.items()
            if name in slots_of(model.inputs)
        }
        self._last: tuple[Rows, Mapping[str, AnyColumn]] = np.empty(0, np.intp), {}

    def drop_curves(self, results: dict[str, Any]) -> None:
        """In the results of one block. The rest is copied, as a view would keep its curve alive."""
        for name, column in results.items():
            is_curve = column.ndim == 2
            results[name] = Dropped.of(column, _Source(self, name)) if is_curve else column.copy()

    def curve(self, name: str, rows: Rows) -> Column:
        """A reader asks for each curve of the same rows in turn, so the last rows are kept."""
        solved, results = self._last
        if not np.array_equal(solved, rows):
            require_spare_memory()
            chosen = {name: column[rows] for name, column in self._inputs.items()}
            with solving_through(None):
                results = solve_columns(self._model, chosen, rows.size)
            self._last = rows, results
        return results[name]


@attrs.frozen
class _Source:
    """Equal for all the blocks of one curve, so that rows of several are solved in one call."""

    recomputer: Recomputer
    name: str

    def __call__(self, rows: Rows) -> Column:
        return self.recomputer.curve(self.name, rows)
