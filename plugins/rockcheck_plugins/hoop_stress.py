"""The greatest elastic stress on the wall, by which brittle rock spalls or bursts."""

from functools import partial

import numpy as np

from rockcheck import (
    Assumption,
    Caveat,
    Column,
    Derivation,
    Flags,
    Message,
    Quantity,
    Step,
    hookimpl,
)
from rockcheck_plugins._mechanics.ground import greater_stress

__all__ = ["MAX_HOOP_STRESS"]

_MOST_ASPECT_RATIO = 2.0

MAX_HOOP_STRESS = Quantity(
    "MPa",
    "Greatest elastic stress along the unsupported roof and walls, away from sharp corners",
    usual=(0.1, 600),
    slip="kPa",
    label="Greatest hoop stress",
    symbol="σ_max",
)
CIRCLE_HOOP_STRESS = Quantity(
    "MPa",
    "Greatest elastic stress around an unsupported circle; rules take it where they have no "
    "max_hoop_stress",
    at_least=0,
    label="Hoop stress of a circle",
    symbol="σ_circle",
)
ELLIPSE_HOOP_STRESS = Quantity(
    "MPa",
    "Greatest elastic stress around an unsupported ellipse of the same span and height, where it "
    "is above a circle's; rules screen with it where they have no max_hoop_stress",
    at_least=0,
    label="Hoop stress of an ellipse",
    symbol="σ_ellipse",
)


def _kirsch(in_situ_stress: Column, ratio: Column | float) -> Column:
    return np.asarray(in_situ_stress * (3 * np.maximum(ratio, 1) - np.minimum(ratio, 1)))


def _inglis(in_situ_stress: Column, span: Column, height: Column, ratio: Column | float) -> Column:
    at_the_walls = 1 + 2 * span / height - ratio
    at_the_crown = ratio * (1 + 2 * height / span) - 1
    return np.asarray(in_situ_stress * np.maximum(at_the_walls, at_the_crown))


def _around_a_circle(
    in_situ_stress: Column,
    intact_strength: Column,
    horizontal_stress_ratio: Column | float = 1.0,
    span: Column | None = None,
    height: Column | None = None,
) -> Column:
    """Kirsch's 3σ1 − σ3. An opening that is far from round has no value.

    `intact_strength` is asked for so that it is derived only where it can be weighed.
    """
    stress = _kirsch(in_situ_stress, horizontal_stress_ratio)
    sizes = np.array([span, height], dtype=float)
    return np.where(sizes.max(axis=0) > _MOST_ASPECT_RATIO * sizes.min(axis=0), np.nan, stress)


AROUND_A_CIRCLE = Derivation(
    target="circle_hoop_stress",
    compute=_around_a_circle,
    source="Kirsch's solution for a circle",
    context=("intact_strength", "span", "height"),
    steps=[
        Step(
            "major_stress",
            "in_situ_stress * max(horizontal_stress_ratio, 1)",
            symbol="σ_1",
            unit="MPa",
            title="Greater in-situ stress",
        ),
        Step(
            "minor_stress",
            "in_situ_stress * min(horizontal_stress_ratio, 1)",
            symbol="σ_3",
            unit="MPa",
            title="Lesser in-situ stress",
        ),
        Step("circle_hoop_stress", "3 * major_stress - minor_stress"),
    ],
)


def _around_an_ellipse(
    circle_hoop_stress: Column,
    in_situ_stress: Column,
    span: Column,
    height: Column,
    horizontal_stress_ratio: Column | float = 1.0,
) -> Column:
    """Inglis's stress at the walls or the crown, in MPa. No value where the circle's is as high."""
    stress = _inglis(in_situ_stress, span, height, horizontal_stress_ratio)
    return np.where((span != height) & (stress > circle_hoop_stress), stress, np.nan)


AROUND_AN_ELLIPSE = Derivation(
    target="ellipse_hoop_stress",
    compute=_around_an_ellipse,
    source="Inglis's solution for an ellipse",
    context=("circle_hoop_stress", "span", "height"),
    steps=[
        Step(
            "at_the_walls",
            "in_situ_stress * (1 + 2 * span / height - horizontal_stress_ratio)",
            symbol="σ_wall",
            unit="MPa",
            title="Hoop stress at the walls",
        ),
        Step(
            "at_the_crown",
            "in_situ_stress * (horizontal_stress_ratio * (1 + 2 * height / span) - 1)",
            symbol="σ_crown",
            unit="MPa",
            title="Hoop stress at the crown",
        ),
        Step("ellipse_hoop_stress", "max(at_the_walls, at_the_crown)"),
    ],
)


def _is_too_low(
    max_hoop_stress: Column, in_situ_stress: Column, horizontal_stress_ratio: Column
) -> Flags:
    greater = greater_stress(in_situ_stress, horizontal_stress_ratio)
    return (max_hoop_stress <= 0) | (max_hoop_stress < greater)


_TOO_LOW = Caveat(
    "incomplete",
    Message(
        "hoop-stress.too-low",
        "max_hoop_stress is less than the stress before excavation. Give the greatest compression "
        "along the wall, as a positive number, from an analysis of elastic rock.",
    ),
    _is_too_low,
    about="max_hoop_stress",
)
_TAKEN_AS_GIVEN = Caveat(
    "qualification",
    Message(
        "hoop-stress.taken-as-given",
        "max_hoop_stress is taken as given. It does not follow a case, factor or study that "
        "changes the depth or the in-situ stresses: change it there too.",
    ),
    lambda given_max_hoop_stress: given_max_hoop_stress,
    about="max_hoop_stress",
)


def _least_of_a_circle(in_situ_stress: Column, horizontal_stress_ratio: Column) -> Column:
    return _kirsch(in_situ_stress, np.nan_to_num(horizontal_stress_ratio, nan=1))


def _least_of_an_ellipse(
    in_situ_stress: Column, span: Column, height: Column, horizontal_stress_ratio: Column
) -> Column:
    return _inglis(in_situ_stress, span, height, np.nan_to_num(horizontal_stress_ratio, nan=1))


@hookimpl
def rockcheck_safeguards() -> list[Assumption]:
    """What follows from the in-situ stresses may not be stated more kindly."""
    advice = Message("", "Remove it. Give the stress from your own analysis as max_hoop_stress.")
    understated = partial(Assumption, flatters="low", advice=advice)
    return [
        understated(input="circle_hoop_stress", bound=_least_of_a_circle),
        understated(input="ellipse_hoop_stress", bound=_least_of_an_ellipse),
    ]


@hookimpl
def rockcheck_caveats() -> list[Caveat]:
    """Many programs print compression as negative, and that would pass every rule."""
    return [_TOO_LOW, _TAKEN_AS_GIVEN]


@hookimpl
def rockcheck_inputs() -> dict[str, Quantity]:
    """`plane_strain` declares `max_hoop_stress`."""
    return {"circle_hoop_stress": CIRCLE_HOOP_STRESS, "ellipse_hoop_stress": ELLIPSE_HOOP_STRESS}


@hookimpl
def rockcheck_derivations() -> list[Derivation]:
    """The stress of a circle and of an ellipse, for the sections that have no better one."""
    return [AROUND_A_CIRCLE, AROUND_AN_ELLIPSE]
