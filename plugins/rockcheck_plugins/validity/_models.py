"""Which models a limit concerns. `convergence` has the limits of the ground model under it."""

from typing import Any

import attrs

from rockcheck import Model
from rockcheck_plugins._mechanics.any_ground import is_ground_model

AnyModel = Model[Any, Any]


def takes(model: AnyModel, name: str) -> bool:
    return name in attrs.fields_dict(model.inputs)


def ground_of(model: AnyModel) -> AnyModel | None:
    """The model itself if it is a ground model, or else the one that it builds on."""
    return next((one for one in (model, model.base) if one and is_ground_model(one)), None)


def is_ours(code: object) -> bool:
    return str(getattr(code, "__module__", "")).startswith("rockcheck_plugins.")


def is_deep_ground(model: AnyModel) -> bool:
    """Built in, and so known to assume deep rock. A third party's model states its own limits."""
    ground = ground_of(model)
    return ground is not None and is_ours(ground.solve)


def is_circular_ground(model: AnyModel) -> bool:
    return is_deep_ground(model) and not takes(model, "shape")
