"""A plot may call its model for more points. Each such call is made once, and none if costly."""

from collections.abc import Mapping
from typing import Any

from rockcheck._declare.columns import AnyColumn
from rockcheck._declare.model import Model, solve_columns, solving_through
from rockcheck._solve.distinct import text_keys

_MOST_CALLS_KEPT = 2000


class PlotSolver:
    """Serves the plots of one audit, inside `solving_through`."""

    def __init__(self) -> None:
        self._calls: dict[tuple[object, ...], dict[str, AnyColumn]] = {}

    def __call__(
        self, model: Model[Any, Any], columns: Mapping[str, AnyColumn], size: int
    ) -> dict[str, AnyColumn]:
        if model.costly:
            raise RuntimeError(f"a plot may not solve {model.name}, which is costly")
        key = (model, *((name, one.shape, _content(one)) for name, one in columns.items()))
        results = self._calls.get(key)
        if results is None:
            with solving_through(None):
                results = solve_columns(model, columns, size)
            if len(self._calls) < _MOST_CALLS_KEPT:
                self._calls[key] = results
        return {name: column.copy() for name, column in results.items()}


def _content(column: AnyColumn) -> object:
    if column.dtype == object:
        return tuple(text_keys(column))
    return column.dtype.str, column.tobytes()
