"""What the listed support can carry, to set against the Q-system's pressure on the roof."""

import numpy as np

from rockcheck import Assumption, Column, Derivation, Message, Quantity, Step
from rockcheck_plugins._mechanics.capacities import bolt_area, ring_capacity, set_capacity

LISTED_CAPACITY = Quantity(
    "MPa",
    "Sum of the pressures that the listed bolts, shotcrete, steel sets and custom support carry",
    at_least=0,
    usual=(0.005, 15),
    slip="kPa",
    label="Capacity of the listed support",
    symbol="p_sum",
    shown_in="kPa",
)
FRAME_CAPACITY = Quantity(
    "MPa",
    "The part of listed_capacity that steel sets and custom support carry",
    at_least=0,
    label="Capacity of the sets and custom support",
    symbol="p_frame",
    shown_in="kPa",
)


def _frame_capacity(
    q_value: Column,
    radius: Column,
    span: Column | None = None,
    steel_set_area: Column | None = None,
    steel_set_spacing: Column | None = None,
    steel_set_strength: Column | None = None,
    custom_support_capacity: Column | None = None,
) -> Column:
    """`q_value` is asked for so that it is derived only where it can be weighed."""
    sets = np.array([steel_set_area, steel_set_spacing, steel_set_strength], dtype=float)
    of_sets = np.where(sets[0] > 0, set_capacity(_arch_radius(radius, span), *sets), 0)
    return np.asarray(of_sets + np.nan_to_num(np.array(custom_support_capacity, dtype=float)))


def _arch_radius(radius: Column, span: Column | None) -> Column:
    return np.asarray(np.fmax(radius, np.array(span, dtype=float) / 2))


def _listed_capacity(
    q_value: Column,
    radius: Column,
    span: Column | None = None,
    bolt_length: Column | None = None,
    bolt_capacity: Column | None = None,
    bolt_spacing: Column | None = None,
    bolt_lesser_spacing: Column | None = None,
    shotcrete_thickness: Column | None = None,
    shotcrete_strength: Column | None = None,
    steel_set_area: Column | None = None,
    steel_set_spacing: Column | None = None,
    steel_set_strength: Column | None = None,
    custom_support_capacity: Column | None = None,
) -> Column:
    """0 where nothing is listed, and no value where a listed element lacks an input.

    `q_value` is asked for so that it is derived only where it can be weighed.
    """
    length, load, spacing, lesser = np.array(
        [bolt_length, bolt_capacity, bolt_spacing, bolt_lesser_spacing], dtype=float
    )
    thickness, strength = np.array([shotcrete_thickness, shotcrete_strength], dtype=float)
    sets = steel_set_area, steel_set_spacing, steel_set_strength
    arch = _arch_radius(radius, span)
    # Shotcrete that would fill the opening is a thickness in mm, and proves no capacity.
    ring = np.where(thickness < arch, ring_capacity(arch, thickness, strength), np.nan)
    return np.asarray(
        np.where(length > 0, load / bolt_area(spacing, lesser), 0)
        + np.where(thickness > 0, ring, 0)
        + _frame_capacity(q_value, radius, span, *sets, custom_support_capacity)
    )


def _element(name: str, size: str, formula: str, symbol: str, title: str) -> Step:
    listed = f"{formula} if given({size}) and {size} > 0 else 0"
    return Step(name, listed, symbol=symbol, unit="kPa", title=title)


_ARCH_RADIUS = Step(
    "arch_radius",
    "max(radius, span / 2) if given(span) else radius",
    symbol="r_a",
    unit="m",
    title="Radius of the arch",
)
_OF_STEEL_SETS = _element(
    "of_steel_sets",
    "steel_set_area",
    "steel_set_strength * steel_set_area / (steel_set_spacing * arch_radius)",
    symbol="p_s",
    title="Capacity of the steel sets",
)
_OF_CUSTOM = "(custom_support_capacity if given(custom_support_capacity) else 0)"

CAPACITY_OF_THE_FRAME = Derivation(
    target="frame_capacity",
    compute=_frame_capacity,
    source="Each element at yield, under an even pressure",
    context=("q_value", "radius", "span"),
    steps=[_ARCH_RADIUS, _OF_STEEL_SETS, Step("frame_capacity", f"of_steel_sets + {_OF_CUSTOM}")],
)
FRAME_IS_AS_LISTED = Assumption(
    input="frame_capacity",
    flatters="high",
    bound=_frame_capacity,
    advice=Message("", "Remove frame_capacity, and give the sets or custom_support_capacity."),
)
CAPACITY_IS_AS_LISTED = Assumption(
    input="listed_capacity",
    flatters="high",
    bound=_listed_capacity,
    advice=Message("", "Remove listed_capacity, and give the support or custom_support_capacity."),
)
CAPACITY_OF_THE_ELEMENTS = Derivation(
    target="listed_capacity",
    compute=_listed_capacity,
    source="Each element at yield, under an even pressure",
    context=("q_value", "radius", "span"),
    steps=[
        _ARCH_RADIUS,
        _element(
            "of_bolts",
            "bolt_length",
            "bolt_capacity / (bolt_spacing * "
            "(bolt_lesser_spacing if given(bolt_lesser_spacing) else bolt_spacing))",
            symbol="p_b",
            title="Capacity of the bolts",
        ),
        _element(
            "of_shotcrete",
            "shotcrete_thickness",
            "shotcrete_strength * (1 - (1 - shotcrete_thickness / arch_radius) ** 2) / 2",
            symbol="p_sc",
            title="Capacity of the shotcrete",
        ),
        _OF_STEEL_SETS,
        Step("listed_capacity", f"of_bolts + of_shotcrete + of_steel_sets + {_OF_CUSTOM}"),
    ],
)
