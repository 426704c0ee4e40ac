"""From the columns of the model's inputs to those of its results, one section at a time."""

import math
from typing import Any

import attrs
import numpy as np

from rockcheck import Column, Quantity
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins.plane_strain._allowance import mesh_allowance
from rockcheck_plugins.plane_strain._elements import Unmeshable, uniform
from rockcheck_plugins.plane_strain._endings import Ending
from rockcheck_plugins.plane_strain._fields import PlaneStrainInputs, PlaneStrainResults
from rockcheck_plugins.plane_strain._outline import aspect_ratio, half_size
from rockcheck_plugins.plane_strain._section import Answer, Section, analyse
from rockcheck_plugins.plane_strain._shape import excavation, has_invert
from rockcheck_plugins.plane_strain._strength import Strength

# More digits would be noise, which differs between computers.
_DIGITS = 4
# Room for a radius that was rounded when it was typed.
_AGREEMENT = 0.02
# Beyond this, the ends of a slot have too few elements.
_MOST_ASPECT_RATIO = 7.001
_UNBOUNDED = (
    *("plastic_radius", "yield_depth", "floor_yield_depth", "wall_strain"),
    *("wall_displacement", "crown_settlement", "floor_heave", "wall_convergence"),
)


def solve(inputs: PlaneStrainInputs) -> PlaneStrainResults:
    """A section that cannot be analysed has NaN, and one of the model's notices says why."""
    rows = [_results(take(inputs, row)) for row in range(len(inputs.radius))]
    return PlaneStrainResults(
        **{
            field.name: _column(Quantity.of(field).kind, [row.get(field.name) for row in rows])
            for field in attrs.fields(PlaneStrainResults)
        }
    )


def _results(one: Any) -> dict[str, Any]:
    layers = one.lining_thickness, one.reserved_deformation, one.shotcrete_thickness
    outline = excavation(one.shape, one.radius, one.span, one.height, *layers)
    if outline is None:
        return {"analysis": Ending.NO_OUTLINE.value}
    if abs(half_size(outline) / one.radius - 1) > _AGREEMENT:
        return {"analysis": Ending.OTHER_RADIUS.value}
    if aspect_ratio(outline) > _MOST_ASPECT_RATIO:
        return {"analysis": Ending.TOO_SLENDER.value}
    # Stresses are squared, so they are counted in a unit near their own size.
    unit = 2.0 ** (math.frexp(max(one.in_situ_stress, one.support_pressure))[1] - 1)
    section = Section(
        outline=outline,
        vertical_stress=one.in_situ_stress / unit,
        horizontal_stress=one.in_situ_stress / unit * one.horizontal_stress_ratio,
        support_pressure=one.support_pressure / unit,
        modulus=one.modulus / unit,
        poisson=one.poisson,
        strength=Strength.of(one.cohesion / unit, one.friction_angle, one.dilation_angle),
    )
    if section.strength.excess(uniform(section.vertical_stress, section.horizontal_stress)) > 0:
        return {"analysis": Ending.FAILS_IN_SITU.value}
    try:
        found = _rounded(analyse(section), unit)
    except Unmeshable:
        return {"analysis": Ending.NO_MESH.value}
    found["has_invert"] = has_invert(one.shape, one.radius, one.span, one.height)
    found["wall_pressure"] = one.support_pressure
    found["mesh_allowance"] = mesh_allowance(
        found["yield_depth"], found["roof_corner"], one.friction_angle, one.dilation_angle
    )
    found["plastic_radius"] = one.radius + found["yield_depth"] + found["mesh_allowance"]
    found["wall_strain"] = 100 * found["wall_displacement"] / one.radius
    if found["stable"]:
        return found
    return found | dict.fromkeys(_UNBOUNDED, math.inf) | {"mesh_allowance": 0.0}


def _rounded(answer: Answer, stress_unit: float) -> dict[str, Any]:
    numbers = {
        "critical_pressure": answer.critical_pressure * stress_unit,
        "yield_depth": answer.yield_depth,
        "floor_yield_depth": answer.floor_yield_depth,
        "wall_displacement": answer.wall_displacement,
        "crown_settlement": -answer.moved[0, 1],
        "floor_heave": answer.moved[-1, 1],
        "wall_convergence": answer.wall_convergence,
        "max_hoop_stress": answer.max_hoop_stress * stress_unit,
    }
    found: dict[str, Any] = {
        name: float(f"{value:z.{_DIGITS}g}") for name, value in numbers.items()
    }
    found["force_imbalance"] = np.round(100 * answer.imbalance, 2)
    found["unsettled_movement"] = np.round(100 * answer.drift, 2)
    found["roof_corner"] = round(answer.roof_corner)
    found["mesh_elements"] = answer.elements
    found["stable"], found["analysis"] = answer.ending != Ending.COLLAPSES, answer.ending.value
    for name, points in (
        ("wall", answer.wall),
        ("wall_movement", answer.moved),
        ("yield_edge", answer.yield_edge),
        ("mesh", answer.mesh_corners),
    ):
        found[f"{name}_x"], found[f"{name}_y"] = points.reshape(-1, 2).T
    return found


def _column(kind: str, values: list[Any]) -> Any:
    if kind == "curve":
        return _padded([np.empty(0) if one is None else one for one in values])
    return np.array(values, dtype={"boolean": bool, "text": object, "number": float}[kind])


def _padded(curves: list[Column]) -> Column:
    table = np.full((len(curves), max([1, *map(len, curves)])), np.nan)
    for row, curve in zip(table, curves, strict=True):
        row[: len(curve)] = curve
    return table
