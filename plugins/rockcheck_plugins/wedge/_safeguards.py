"""The water in the joints must be felt, and what flatters a wedge is tried without."""

import attrs
import numpy as np

from rockcheck import Assumption, Column, Flags, Load, Message, Named, Texts
from rockcheck_plugins.wedge import _fields
from rockcheck_plugins.wedge._joints import Joints, JointSet, of_each_set, sets_of

# All these are our own.
_ROUGHEST = 45.0  # degrees
_ABOVE_THE_LOG = 10.0  # degrees over atan(Jr/Ja)
_STRONGEST_BOND = 0.5  # MN for each m of anchorage
_SHORTEST_ANCHORAGE = 0.5  # m
_STRONGEST_SHEAR = 2.0  # MPa
_WATER = 0.00981  # MPa for each m of head


def _has_water(joints: Texts) -> Flags:
    return np.array([(of_each_set(one, "water_pressure") > 0).any() for one in joints], dtype=bool)


def _likely_friction(jr: Column, ja: Column) -> Column:
    return np.asarray(np.fmin(np.degrees(np.arctan(jr / ja)) + _ABOVE_THE_LOG, _ROUGHEST))


def _full_water_pressure(pore_pressure: Column, water_head: Column) -> Column:
    return np.fmax(pore_pressure, _WATER * water_head)


def _weakened(one: JointSet, friction: float, water: float) -> JointSet:
    return attrs.evolve(
        one,
        friction_angle=one.friction_angle and min(one.friction_angle, friction),
        cohesion=one.cohesion and 0.0,
        water_pressure=None if one.water_pressure is None else max(one.water_pressure, water),
        trace_length=one.trace_length and np.inf,
    )


def _cautious_sets(
    joints: Texts, jr: Column, ja: Column, pore_pressure: Column, water_head: Column
) -> Texts:
    """What the assumptions below try for the section's values, this tries for the sets' own."""
    friction = _likely_friction(jr, ja)
    water = np.nan_to_num(_full_water_pressure(pore_pressure, water_head))
    cautious = np.full(joints.size, "", dtype=object)
    for row, name in enumerate(joints):
        weakened = [_weakened(one, friction[row], water[row]) for one in sets_of(name)]
        if weakened != sets_of(name):
            text = f"{name} (c = 0, l = ∞, φ ≤ {friction[row]:.4g}°, u ≥ {water[row]:.4g} MPa)"
            cautious[row] = Named(text, Joints(weakened))
    return cautious


_LIST_THE_WEDGES = Message("", "List the wedge model and the wedges ruleset.")

SAFEGUARDS = (
    Load(input="joint_water_pressure", hazards=("wedges",), advice=_LIST_THE_WEDGES),
    Load(input="joints", hazards=("wedges",), when=_has_water, advice=_LIST_THE_WEDGES),
    Assumption(
        input="joints",
        cautious=_cautious_sets,
        advice=Message(
            "",
            "The sets' own cohesion, trace length, friction or water pressure decides the pass. "
            "Support the wedges without counting on it.",
        ),
    ),
    Assumption(
        input="joint_cohesion",
        flatters="high",
        cautious=lambda: 0.0,
        advice=Message("", "Blasting opens joints. Support the wedges with no cohesion."),
    ),
    Assumption(
        input="joint_trace_length",
        flatters="low",
        cautious=lambda given_joint_trace_length: np.where(
            given_joint_trace_length, np.inf, np.nan
        ),
        advice=Message("", "One longer joint frees a larger wedge. Support the largest."),
    ),
    Assumption(
        input="joint_friction_angle",
        flatters="high",
        cautious=_likely_friction,
        advice=Message("", "Few joints have more than 45°, or much more than atan(jr / ja)."),
    ),
    Assumption(
        input="joint_water_pressure",
        flatters="low",
        cautious=_full_water_pressure,
        advice=Message("", "Shotcrete can dam the joints. Drain them, or design for the water."),
    ),
    Assumption(
        input="bolt_anchorage",
        flatters="low",
        bound=lambda bolt_capacity: np.fmax(bolt_capacity / _STRONGEST_BOND, _SHORTEST_ANCHORAGE),
        cautious=lambda: _fields.USUAL_ANCHORAGE,
        advice=Message("", "A bolt pulls out of a short anchorage. Give a longer bolt_anchorage."),
    ),
    Assumption(
        input="shotcrete_shear_strength",
        flatters="high",
        bound=lambda: _STRONGEST_SHEAR,
        advice=Message("", "Give the shotcrete's strength in shear, and not in compression."),
    ),
    Assumption(
        input="small_wedge_weight",
        flatters="high",
        bound=lambda: _fields.SMALL_WEDGE,
        advice=Message("", "Remove small_wedge_weight, unless mesh holds heavier blocks."),
    ),
)
