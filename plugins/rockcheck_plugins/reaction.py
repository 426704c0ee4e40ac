"""The ground reaction curve of any ground model."""

from typing import Any

import attrs
import numpy as np
from numpy.typing import ArrayLike

from rockcheck import Column, Model
from rockcheck_plugins._mechanics.any_ground import displacement_of, is_ground_model
from rockcheck_plugins._mechanics.ground import greater_stress

__all__ = ["ReactionCurve", "reaction_curve"]


@attrs.frozen
class ReactionCurve:
    """Pressures in MPa and lengths in m, which are infinite where there is no equilibrium."""

    support_pressure: Column
    wall_displacement: Column
    plastic_radius: Column


def reaction_curve(
    model: Model[Any, Any], pressures: ArrayLike | None = None, /, **inputs: ArrayLike
) -> ReactionCurve:
    """The ground's response to each of `pressures`: by default 51, from 0 to the in-situ stress.

    The first axis runs over the pressures, and any others over the sections in `inputs`.
    """
    if not is_ground_model(model):
        raise ValueError(
            f"{model.name} is not a ground model: one takes radius and support_pressure, "
            "and gives plastic_radius and wall_displacement"
        )
    inputs.pop("support_pressure", None)
    shape = np.broadcast_shapes(*(np.shape(value) for value in inputs.values()))
    if pressures is not None:
        steps = np.asarray(pressures, dtype=float).reshape(-1, *(1 for _ in shape))
    elif "in_situ_stress" in inputs:
        ratio = np.asarray(inputs.get("horizontal_stress_ratio", 1), dtype=float)
        top = greater_stress(np.asarray(inputs["in_situ_stress"], dtype=float), ratio)
        steps = np.linspace(0, np.broadcast_to(top, shape), 51)
    else:
        raise TypeError("reaction_curve needs either the pressures or in_situ_stress")
    steps = np.broadcast_to(steps, (len(steps), *shape))
    results = model(**inputs, support_pressure=steps)
    radius = np.asarray(inputs.get("radius", np.nan), dtype=float)
    return ReactionCurve(steps, displacement_of(results, radius), results.plastic_radius)
