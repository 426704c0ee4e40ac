"""Which models can feed which: one takes as an input what another gives."""

from collections.abc import Collection, Mapping
from graphlib import CycleError, TopologicalSorter
from typing import Protocol


class Link(Protocol):
    @property
    def inputs(self) -> Collection[str]: ...
    @property
    def results(self) -> Collection[str]: ...


def cycle_among(models: Mapping[str, Link]) -> list[str]:
    """Models of which each feeds the next, ending in the first again; none if there are none."""
    try:
        TopologicalSorter(_sources(models)).prepare()
    except CycleError as error:
        return list(error.args[1])
    return []


def sources_first(models: Mapping[str, Link]) -> list[str]:
    """The models in their own order, but with each after those that can feed it."""
    sources = _sources(models)
    ordered: dict[str, None] = {}

    def visit(name: str) -> None:
        if name not in ordered:
            for source in sources[name]:
                visit(source)
            ordered[name] = None

    for name in models:
        visit(name)
    return list(ordered)


def _sources(models: Mapping[str, Link]) -> dict[str, list[str]]:
    return {
        name: [other for other in models if not set(model.inputs).isdisjoint(models[other].results)]
        for name, model in models.items()
    }
