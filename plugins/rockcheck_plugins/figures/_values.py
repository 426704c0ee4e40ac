"""Reading one section's values, of which any may be absent."""

import math
from collections.abc import Mapping
from typing import Any

import attrs
import numpy as np

from rockcheck import Model, Quantity
from rockcheck_plugins._mechanics.values import number


def own(model: Model[Any, Any], values: Mapping[str, Any], name: str) -> float:
    """A value only if this model takes or gives it: another model's input is not drawn."""
    declared = name in attrs.fields_dict(model.inputs) or name in attrs.fields_dict(model.results)
    return number(values, name) if declared else math.nan


def plastic_radius(model: Model[Any, Any], values: Mapping[str, Any]) -> float:
    """Infinite where there is no equilibrium, and NaN where the model has none to give."""
    if own(model, values, "stable") == 0:
        return math.inf
    yielded, pushed = own(model, values, "plastic_radius"), own(model, values, "rrc_plastic_radius")
    return pushed if math.isnan(yielded) else yielded


def is_lining_push(model: Model[Any, Any], values: Mapping[str, Any]) -> bool:
    """Whether the model loads the rock from the lining, and not by the excavation."""
    return own(model, values, "rrc_confinement") >= 0


def repeated(model: Model[Any, Any], values: Mapping[str, Any], size: int) -> dict[str, Any]:
    """The model's inputs as columns that repeat this section `size` times."""
    columns = {}
    for field in attrs.fields(model.inputs):
        kind, value = Quantity.of(field).kind, values.get(field.name)
        if kind == "text":
            columns[field.name] = np.full(size, value or "", dtype=object)
        elif kind == "boolean":
            columns[field.name] = np.full(size, bool(value))
        else:
            columns[field.name] = np.full(size, number(values, field.name))
    return columns
