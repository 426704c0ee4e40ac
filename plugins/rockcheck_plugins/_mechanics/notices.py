"""Where the assumptions that the models share stop holding."""

import numpy as np

from rockcheck import Column, Flags, Message, Notice

_LARGE_STRAIN = 10.0
_LEAST_DIAMETERS_OF_COVER = 2.0
_MOST_ASPECT_RATIO = 1.5
_LEAST_SHARE_OF_SIZE = 0.8  # A circle of equal area has about this much of a flat opening's span.
_LEAST_STRESS_PER_METRE = 0.01  # MPa; rock weighs two to three times this.


def _shallow(depth: Column, radius: Column) -> Flags:
    return depth < _LEAST_DIAMETERS_OF_COVER * 2 * radius


def _far_from_round(span: Column, height: Column) -> Flags:
    return np.maximum(span, height) > _MOST_ASPECT_RATIO * np.minimum(span, height)


def _radius_too_small(radius: Column, span: Column, height: Column) -> Flags:
    return radius < _LEAST_SHARE_OF_SIZE * np.fmax(span, height) / 2


def _reaches_surface(plastic_radius: Column, depth: Column) -> Flags:
    return np.isfinite(plastic_radius) & (plastic_radius > depth)


OPENING_CAUTIONS = (
    Notice(
        Message(
            "opening.shallow",
            "depth is under two diameters, and the model assumes deep ground: "
            "check the crown and the surface by another method",
        ),
        _shallow,
    ),
    Notice(
        Message(
            "opening.not-round",
            "span and height differ by a factor of more than {most:g}, and the model "
            "assumes a circle: check the real shape by a numerical analysis",
            most=_MOST_ASPECT_RATIO,
        ),
        _far_from_round,
    ),
    Notice(
        Message(
            "opening.radius-too-small",
            "radius is well under half of span or height, and the model uses radius alone: "
            "check it",
        ),
        _radius_too_small,
    ),
)

STRESSED_OPENING_CAUTIONS = (
    *OPENING_CAUTIONS,
    Notice(
        Message(
            "opening.no-stress",
            "in_situ_stress is 0, so the ground carries no load: "
            "check it, or depth and unit_weight",
        ),
        lambda in_situ_stress: in_situ_stress == 0,
    ),
    Notice(
        Message(
            "opening.stress-too-low",
            "in_situ_stress is under half the weight of the rock above, by depth: check both",
        ),
        lambda in_situ_stress, depth: (
            (in_situ_stress > 0) & (in_situ_stress < _LEAST_STRESS_PER_METRE * depth)
        ),
    ),
    Notice(
        Message(
            "opening.yields-to-surface",
            "plastic_radius exceeds depth, so the yielded rock reaches the surface: "
            "check for collapse by another method",
        ),
        _reaches_surface,
    ),
)

GROUND_CAUTIONS = (
    *STRESSED_OPENING_CAUTIONS,
    Notice(
        Message(
            "ground.large-strain",
            "wall strain is over {most:g} %, beyond small-strain theory: "
            "read the displacement as severe squeezing, not as a prediction",
            most=_LARGE_STRAIN,
        ),
        lambda wall_strain, stable: stable & (np.abs(wall_strain) > _LARGE_STRAIN),
    ),
)

OUTWARD_YIELD = Message(
    "ground.yields-outward",
    "the support pressure is high enough to yield the rock outward, which this model does not "
    "cover: lower support_pressure (is it in kPa?), or use the softening model",
)
