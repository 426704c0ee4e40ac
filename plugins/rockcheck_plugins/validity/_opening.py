"""The cover and the shape for which a model of a deep opening holds."""

import numpy as np

from rockcheck import Caveat, Column, Flags, Message
from rockcheck_plugins.validity._models import AnyModel, is_circular_ground, is_deep_ground, takes

_MOST_ASPECT_RATIO = 2.0
LIGHT_ROCK = 20.0  # kN/m³; it errs towards deep cover where no unit_weight is given
_CLOSED = 100.0  # % of wall strain
_LEAST_SHARE_OF_WEIGHT = 0.9
_KPA_PER_MPA = 1000.0
_ROUNDING = 1 - 1e-9  # A value on its limit passes, as in a rule.


def _shallow(overburden: Column, rock_cover: Column, radius: Column) -> Flags:
    return np.fmin(overburden, rock_cover) < 2 * radius * _ROUNDING


def _say_shallow(model: str, overburden: float, rock_cover: float, radius: float) -> str:
    return Message(
        "ground.shallow",
        "{model} assumes deep rock, but the cover of {cover:.4g} m is under one diameter, "
        "{diameter:.4g} m. Check this section with the rock_load and lining models instead. If it "
        "runs on into deep cover, split it in two.",
        model=model,
        cover=float(np.fmin(overburden, rock_cover)),
        diameter=2 * radius,
    )


def _swapped_and_shallow(overburden: Column, max_overburden: Column, radius: Column) -> Flags:
    """The stress follows the greater of the two, so a swap can hide only shallow cover."""
    return (max_overburden < overburden) & (max_overburden < 2 * radius * _ROUNDING)


def _far_above_the_crown(depth: Column, overburden: Column) -> Flags:
    """Only far above, since a case or a study may lower depth a little and leave the cover."""
    return depth < overburden / 2


def _cover_unknown(overburden: Column) -> Flags:
    return np.isnan(overburden)


def _shallow_by_stress(
    overburden: Column, in_situ_stress: Column, unit_weight: Column, radius: Column
) -> Flags:
    """One diameter of cover puts the centre three radii down."""
    weight = np.where(np.isnan(unit_weight), LIGHT_ROCK, unit_weight)
    depth = _KPA_PER_MPA * in_situ_stress / weight
    return _cover_unknown(overburden) & (depth < 3 * radius * _ROUNDING)


def less_than_the_weight(in_situ_stress: Column, unit_weight: Column, depth: Column) -> Flags:
    return _KPA_PER_MPA * in_situ_stress < _LEAST_SHARE_OF_WEIGHT * unit_weight * depth


def _has_cylinders(model: AnyModel) -> bool:
    """A hollow cylinder has no cover, but only a model that solves one is excused by its radius."""
    return is_deep_ground(model) and takes(model, "outer_radius")


def _has_only_tunnels(model: AnyModel) -> bool:
    return is_deep_ground(model) and not takes(model, "outer_radius")


def _tunnel_cover_unknown(overburden: Column, outer_radius: Column) -> Flags:
    return np.isnan(outer_radius) & _cover_unknown(overburden)


def _tunnel_shallow_by_stress(
    overburden: Column,
    in_situ_stress: Column,
    unit_weight: Column,
    radius: Column,
    outer_radius: Column,
) -> Flags:
    return np.isnan(outer_radius) & _shallow_by_stress(
        overburden, in_situ_stress, unit_weight, radius
    )


def _yields_to_surface(
    plastic_radius: Column, radius: Column, overburden: Column, rock_cover: Column
) -> Flags:
    reaches = plastic_radius - radius > np.fmin(overburden, rock_cover)
    return reaches & np.isfinite(plastic_radius) & ~_shallow(overburden, rock_cover, radius)


def _closes(wall_strain: Column) -> Flags:
    return np.isfinite(wall_strain) & (wall_strain >= _CLOSED)


def _flat_or_tall(span: Column, height: Column) -> Flags:
    return np.maximum(span, height) * _ROUNDING > _MOST_ASPECT_RATIO * np.minimum(span, height)


def _say_flat_or_tall(model: str, span: float, height: float) -> str:
    return Message(
        "ground.not-round",
        "{model} assumes a circle, but the opening is {span:.4g} m wide and {height:.4g} m high, "
        "which differ by a factor of more than {most:g}. Give a shape, and use the plane_strain "
        "model instead.",
        model=model,
        span=span,
        height=height,
        most=_MOST_ASPECT_RATIO,
    )


_SHALLOW_BY_STRESS = Message(
    "ground.shallow-by-stress",
    "The ground model assumes deep rock, but in_situ_stress is less than the weight of one "
    "diameter of cover. Check the stress, and give overburden or depth.",
)
_COVER_ASSUMED = Message(
    "ground.cover-assumed",
    "Neither overburden nor depth is given, so the opening is assumed to lie deep.",
)

OF_THE_OPENING = (
    Caveat(
        "incomplete",
        Message(
            "ground.shallow",
            "The ground model assumes deep rock, but the cover is under one diameter. "
            "Check this section with the rock_load and lining models instead.",
        ),
        _shallow,
        on=is_deep_ground,
        detail=_say_shallow,
    ),
    Caveat(
        "incomplete",
        Message(
            "ground.covers-swapped",
            "max_overburden is less than overburden. Give the least cover of the stretch as "
            "overburden, and the greatest as max_overburden.",
        ),
        _swapped_and_shallow,
        on=is_deep_ground,
        about="max_overburden",
    ),
    Caveat(
        "incomplete",
        Message(
            "ground.depth-under-cover",
            "depth is far less than overburden, though the centre lies below the crown. "
            "Correct one of them, or give only one.",
        ),
        _far_above_the_crown,
        on=is_deep_ground,
        about="depth",
    ),
    Caveat("incomplete", _SHALLOW_BY_STRESS, _shallow_by_stress, on=_has_only_tunnels),
    Caveat("incomplete", _SHALLOW_BY_STRESS, _tunnel_shallow_by_stress, on=_has_cylinders),
    Caveat(
        "qualification",
        Message(
            "ground.less-than-weight",
            "in_situ_stress is less than unit_weight times depth, and the model takes it as it is. "
            "Unless it was measured, remove it to have it derived.",
        ),
        less_than_the_weight,
        on=is_deep_ground,
    ),
    Caveat("qualification", _COVER_ASSUMED, _cover_unknown, on=_has_only_tunnels),
    Caveat("qualification", _COVER_ASSUMED, _tunnel_cover_unknown, on=_has_cylinders),
    Caveat(
        "incomplete",
        Message(
            "ground.yields-to-surface",
            "The yielded rock reaches the surface, where the ground model does not hold. "
            "Check this section with the rock_load and lining models instead.",
        ),
        _yields_to_surface,
        on=is_deep_ground,
    ),
    Caveat(
        "incomplete",
        Message(
            "ground.closes",
            "The wall moves in by more than the radius, so the model leaves no opening to judge. "
            "Check the unit of modulus, or give the rock more support.",
        ),
        _closes,
        on=is_deep_ground,
    ),
    Caveat(
        "incomplete",
        Message(
            "ground.not-round",
            "The ground model assumes a circle, but span and height differ by a factor of more "
            "than {most:g}. Give a shape, and use the plane_strain model instead.",
            most=_MOST_ASPECT_RATIO,
        ),
        _flat_or_tall,
        on=is_circular_ground,
        detail=_say_flat_or_tall,
    ),
)
