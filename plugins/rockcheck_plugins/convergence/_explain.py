"""The path to one section's equilibrium, in words."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from rockcheck_plugins.convergence._supports import ELEMENTS


def explain(values: Mapping[str, Any]) -> list[str]:
    numbers = _Numbers({name: value for name, value in values.items() if value is not None})
    with np.errstate(all="ignore"):
        return [_unsupported(numbers), *_support(numbers), *_outcome(numbers)]


class _Numbers(dict[str, Any]):
    """Absent values read as NaN."""

    def __missing__(self, name: str) -> float:
        return math.nan


def _mm(metres: float) -> str:
    return f"{1000 * metres:.4g} mm"


def _unsupported(values: _Numbers) -> str:
    if math.isnan(values["unsupported_displacement"]):
        return "The ground model gives no answer for the unsupported ground."
    if math.isinf(values["unsupported_displacement"]):
        return "Unsupported, the ground has no equilibrium."
    return (
        f"Unsupported, the wall moves {_mm(values['unsupported_displacement'])} "
        f"and the plastic radius is {values['unsupported_plastic_radius']:.4g} m."
    )


def _support(values: _Numbers) -> Iterator[str]:
    if values["support_capacity"] == 0:
        yield "No support is given."
    if not values["support_capacity"] > 0:
        return
    start = values["install_convergence"]
    if math.isfinite(values["install_displacement"]):
        yield f"The support starts at the given {_mm(start)}."
    elif math.isfinite(start):
        yield (
            f"The support starts {values['install_distance']:.4g} m behind the face, "
            f"where the {str(values['ldp']).capitalize()} profile gives {_mm(start)}."
        )
    for element in ELEMENTS:
        columns = {
            name: np.array([values[name]]) for name in ("radius", *element.needs, *element.optional)
        }
        if element.wanted(columns)[0]:
            (stiffness,), (capacity,) = element.stiffness_and_capacity(columns)
            yield (
                f"{element.name.capitalize()}: stiffness {stiffness:.4g} MPa/m, "
                f"capacity {capacity:.4g} MPa, reached after {_mm(capacity / stiffness)}."
            )
    yield (
        f"In all: stiffness {values['support_stiffness']:.4g} MPa/m and capacity "
        f"{values['support_capacity']:.4g} MPa, governed by the {values['governing_support']}."
    )


def _outcome(values: _Numbers) -> Iterator[str]:
    capacity, demand = values["support_capacity"], values["support_demand"]
    factor = values["support_safety_factor"]
    if not capacity > 0 or math.isnan(demand):
        return
    if demand == 0 and factor > 0:
        yield "The ground has stopped moving by then, so the support carries no load."
    elif factor == 0:
        yield "The ground loses its equilibrium before it meets the support line."
    else:
        yield (
            f"The support line meets the ground curve at {demand:.4g} MPa: "
            f"safety factor {capacity:.4g} / {demand:.4g} = {factor:.3g}."
        )
    if 0 < factor < 1:
        yield "The support yields, so the ground is reported at its capacity."
    moved = values.get("wall_displacement", values["wall_strain"] * values["radius"] / 100)
    if values.get("stable", True) and math.isfinite(moved):
        yield (
            f"Under {values['wall_pressure']:.4g} MPa the wall moves {_mm(moved)} "
            f"and the plastic radius is {values['plastic_radius']:.4g} m."
        )
    else:
        yield f"Under {values['wall_pressure']:.4g} MPa the ground has no equilibrium."
