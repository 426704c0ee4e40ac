"""The ratios of horizontal to vertical stress for which a circle under equal stresses answers."""

from typing import Any

import attrs
import numpy as np

from rockcheck import Caveat, Column, Flags, Message
from rockcheck_plugins.validity._models import (
    AnyModel,
    ground_of,
    is_circular_ground,
    is_deep_ground,
    is_ours,
)

_RATIO = "horizontal_stress_ratio"
# Beyond these, the circle under the greater stress can miss the depth of yield by a factor of two.
_LEAST, _MOST = 0.8, 1.5
_ROUNDING = 1e-9


def _ignores_ratio(model: AnyModel) -> bool:
    """A third party's ground model, unless it declares the input itself.

    One that only inherits it from a built-in class of inputs may be older than the input.
    """
    ground = ground_of(model)
    if ground is None or is_ours(ground.solve):
        return False
    field = attrs.fields_dict(ground.inputs).get(_RATIO)
    if field is None:
        return True
    return any(is_ours(cls) and _has_field(cls, field) for cls in ground.inputs.__mro__)


def _has_field(cls: type, field: "attrs.Attribute[Any]") -> bool:
    own = attrs.fields_dict(cls).get(field.name)
    return own is not None and own.default is field.default


def _beyond_the_circle(horizontal_stress_ratio: Column) -> Flags:
    ratio = horizontal_stress_ratio
    return (ratio < _LEAST - _ROUNDING) | (ratio > _MOST + _ROUNDING)


def _say_beyond(model: str, horizontal_stress_ratio: float) -> str:
    return Message(
        "ground.unequal-stresses",
        "{model} holds only where horizontal_stress_ratio is from {least:g} to {most:g}, and it is "
        "{ratio:.4g}. Use the plane_strain model instead.",
        model=model,
        least=_LEAST,
        most=_MOST,
        ratio=horizontal_stress_ratio,
    )


def _unequal(horizontal_stress_ratio: Column) -> Flags:
    return np.abs(horizontal_stress_ratio - 1) > _ROUNDING


OF_THE_STRESS_RATIO = (
    Caveat(
        "incomplete",
        Message(
            "ground.unequal-stresses",
            "A circular ground model holds only where horizontal_stress_ratio is from {least:g} "
            "to {most:g}. Use the plane_strain model instead.",
            least=_LEAST,
            most=_MOST,
        ),
        _beyond_the_circle,
        on=is_circular_ground,
        detail=_say_beyond,
    ),
    Caveat(
        "incomplete",
        Message(
            "ground.ratio-unread",
            "horizontal_stress_ratio is not 1, and the ground model does not read it. "
            "Use a model that does, such as plane_strain.",
        ),
        _unequal,
        on=_ignores_ratio,
    ),
    Caveat(
        "caution",
        Message(
            "pressure-tunnel.unequal-stresses",
            "horizontal_stress_ratio is not 1, and pressure_tunnel takes in_situ_stress to act all "
            "round. Check bending of the lining, and jacking at the lesser stress, by another "
            "method.",
        ),
        _unequal,
        on="pressure_tunnel",
    ),
    Caveat(
        "qualification",
        Message(
            "ground.ratio-assumed",
            "horizontal_stress_ratio is not given, so the horizontal stress is assumed to equal "
            "the vertical.",
        ),
        lambda given_horizontal_stress_ratio: ~given_horizontal_stress_ratio,
        on=lambda model: is_deep_ground(model) or _ignores_ratio(model),
    ),
)
