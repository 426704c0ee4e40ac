"""The path to one section's equilibrium, in words."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from rockcheck import Message
from rockcheck_plugins.convergence._supports import ELEMENTS

_MM = 1000.0


def explain(values: Mapping[str, Any]) -> list[str]:
    numbers = _Numbers({name: value for name, value in values.items() if value is not None})
    with np.errstate(all="ignore"):
        return [_unsupported(numbers), *_support(numbers), *_outcome(numbers)]


class _Numbers(dict[str, Any]):
    """Absent values read as NaN."""

    def __missing__(self, name: str) -> float:
        return math.nan


def _unsupported(values: _Numbers) -> str:
    moved = values["unsupported_displacement"]
    if math.isnan(moved):
        return Message(
            "convergence.bare-unknown",
            "The ground model gives no answer for the unsupported ground.",
        )
    if math.isinf(moved):
        return Message("convergence.bare-unstable", "Unsupported, the ground has no equilibrium.")
    return Message(
        "convergence.bare",
        "Unsupported, the wall moves {moved:.4g} mm and the plastic radius is {radius:.4g} m.",
        moved=_MM * moved,
        radius=values["unsupported_plastic_radius"],
    )


def _support(values: _Numbers) -> Iterator[str]:
    if values["support_capacity"] == 0:
        yield Message("convergence.no-elements", "No support is given.")
    if not values["support_capacity"] > 0:
        return
    yield from _start(values)
    for element in ELEMENTS:
        names = ("radius", *element.needs, *element.optional)
        columns = {name: np.array([values[name]]) for name in names}
        if element.wanted(columns)[0]:
            (stiffness,), (capacity,) = element.stiffness_and_capacity(columns)
            yield Message(
                "convergence.element",
                "{element}: stiffness {stiffness:.4g} MPa/m, capacity {capacity:.4g} MPa, "
                "reached after {moved:.4g} mm.",
                element=element.title,
                stiffness=float(stiffness),
                capacity=float(capacity),
                moved=float(_MM * capacity / stiffness),
            )
    governing = values["governing_support"]
    yield Message(
        "convergence.together",
        "In all: stiffness {stiffness:.4g} MPa/m and capacity {capacity:.4g} MPa, "
        "governed by the {element}.",
        stiffness=values["support_stiffness"],
        capacity=values["support_capacity"],
        element=next((one.words for one in ELEMENTS if one.name == governing), governing),
    )


def _start(values: _Numbers) -> Iterator[str]:
    start = _MM * values["install_convergence"]
    if math.isfinite(values["install_displacement"]):
        yield Message(
            "convergence.start-given",
            "The support starts at the given {start:.4g} mm.",
            start=start,
        )
    elif math.isfinite(start):
        yield Message(
            "convergence.start-behind-face",
            "The support starts {distance:.4g} m behind the face, "
            "where the {author} profile gives {start:.4g} mm.",
            distance=values["install_distance"],
            author=str(values["ldp"]).capitalize(),
            start=start,
        )


def _outcome(values: _Numbers) -> Iterator[str]:
    capacity, demand = values["support_capacity"], values["support_demand"]
    factor = values["support_safety_factor"]
    if not capacity > 0 or math.isnan(demand):
        return
    if demand == 0 and factor > 0:
        yield Message(
            "convergence.unloaded",
            "The ground has stopped moving by then, so the support carries no load.",
        )
    elif factor == 0:
        yield Message(
            "convergence.collapses-first",
            "The ground loses its equilibrium before it meets the support line.",
        )
    else:
        yield Message(
            "convergence.meets",
            "The support line meets the ground curve at {demand:.4g} MPa: "
            "safety factor {capacity:.4g} / {demand:.4g} = {factor:.3g}.",
            demand=demand,
            capacity=capacity,
            factor=factor,
        )
    if 0 < factor < 1:
        yield Message(
            "convergence.at-capacity",
            "The support yields, so the ground is reported at its capacity.",
        )
    yield _supported(values)


def _supported(values: _Numbers) -> str:
    moved = values.get("wall_displacement", values["wall_strain"] * values["radius"] / 100)
    if values.get("stable", True) and math.isfinite(moved):
        return Message(
            "convergence.supported",
            "Under {pressure:.4g} MPa the wall moves {moved:.4g} mm "
            "and the plastic radius is {radius:.4g} m.",
            pressure=values["wall_pressure"],
            moved=_MM * moved,
            radius=values["plastic_radius"],
        )
    return Message(
        "convergence.supported-unstable",
        "Under {pressure:.4g} MPa the ground has no equilibrium.",
        pressure=values["wall_pressure"],
    )
