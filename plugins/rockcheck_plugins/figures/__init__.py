"""Plots of one section. They go by the names of inputs and results, so they suit any model."""

from collections.abc import Callable, Mapping
from typing import Any

from rockcheck import Figure, Model, hookimpl
from rockcheck_plugins.figures._reaction import reaction_figure
from rockcheck_plugins.figures._stress import stress_figure
from rockcheck_plugins.figures._zones import zones_figure

__all__ = ["reaction_figure", "stress_figure", "zones_figure"]


@hookimpl
def rockcheck_figures() -> list[Callable[[Model[Any, Any], Mapping[str, Any]], Figure | None]]:
    return [zones_figure, stress_figure, reaction_figure]
