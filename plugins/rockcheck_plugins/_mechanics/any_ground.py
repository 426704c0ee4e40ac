"""Any ground model, a third party's too, known only by the names that it takes and gives."""

from collections.abc import Mapping
from typing import Any

import attrs
import numpy as np

from rockcheck import Column, Model


def is_ground_model(model: Model[Any, Any]) -> bool:
    inputs, results = attrs.fields_dict(model.inputs), attrs.fields_dict(model.results)
    return (
        {"radius", "support_pressure"} <= inputs.keys()
        and "plastic_radius" in results
        and ("wall_displacement" in results or "wall_strain" in results)
    )


def ground_inputs(model: Model[Any, Any], columns: Mapping[str, Any], pressure: Column) -> Any:
    """The model's inputs, picked from `columns`, under this support pressure."""
    names = (field.name for field in attrs.fields(model.inputs))
    picked = {name: columns[name] for name in names if name != "support_pressure"}
    return model.inputs(**picked, support_pressure=pressure)


def displacement_of(results: Any, radius: Column) -> Column:
    """The wall displacement; infinite wherever the model finds no equilibrium."""
    if hasattr(results, "wall_displacement"):
        displacement: Column = results.wall_displacement
    else:
        displacement = results.wall_strain * radius / 100
    if hasattr(results, "stable") and not np.all(results.stable):
        return np.where(results.stable, displacement, np.inf)
    return displacement
