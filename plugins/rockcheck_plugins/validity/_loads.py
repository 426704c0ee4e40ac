"""The inputs that are loads, and the hazards that each drives."""

import numpy as np

from rockcheck import Column, Flags, Load, Message, Texts
from rockcheck_plugins._mechanics.ground_class import ground_class, of_class

_ON_A_LINING = ("water", "lining")
_STEEPEST_LEVEL_GROUND = 10.0  # degrees
_LEAST_SPANS_OF_DEEP_COVER = 2.5  # where the code's limit of shallow cover is not worked out
_QUIET = 0.10  # g; JTG 3370.1-2018, 16.1.3
# Spans of rock between tubes that do not load each other: the commentary to JTG 3370.1, 4.3.3.
_INDEPENDENT = {"I": 1.0, "II": 1.5, "III": 2.0, "IV": 2.5, "V": 3.5, "VI": 4.0}


def _stated_for_the_lining(
    external_water_pressure: Column, given_water_head: Flags, drained: Flags
) -> Flags:
    return (external_water_pressure > 0) | given_water_head | drained


def _above_the_floor(water_head: Column, height: Column, span: Column) -> Flags:
    """A head of 0 still presses on the invert."""
    return ~(-water_head > np.where(np.isnan(height), span, height))


def _over_shallow_cover(
    slope_angle: Column,
    overburden: Column,
    rock_cover: Column,
    span: Column,
    shallow_limit: Column,
    lining_elements: Column,
) -> Flags:
    """A lining whose cover is not given may be shallow."""
    cover = np.fmin(overburden, rock_cover)
    limit = np.where(np.isnan(shallow_limit), _LEAST_SPANS_OF_DEEP_COVER * span, shallow_limit)
    shallow = np.where(np.isnan(cover + limit), lining_elements > 0, cover <= limit)
    return np.asarray(shallow & (slope_angle > _STEEPEST_LEVEL_GROUND))


def _close_by(
    clear_distance: Column,
    span: Column,
    rock_class: Texts,
    rmr: Column,
    q_value: Column,
    gsi: Column,
) -> Flags:
    spans = of_class(ground_class(rock_class, rmr, q_value, gsi), _INDEPENDENT)
    return ~(clear_distance > np.nan_to_num(spans, nan=max(_INDEPENDENT.values())) * span)


_LIST_THE_LINING = Message("", "List the lining model, with a concrete code and its ruleset.")
_NOT_MODELLED = Message("", "No built-in model takes it.")

LOADS = (
    Load(
        input="pore_pressure",
        hazards=("water", "yielding", "squeezing", "lining"),
        answered={"lining": _stated_for_the_lining},
        advice=Message(
            "",
            "For the rock, list the seepage model. For a lining, give water_head, or "
            "drained = true.",
        ),
    ),
    Load(input="external_water_pressure", hazards=_ON_A_LINING, advice=_LIST_THE_LINING),
    Load(input="water_head", hazards=_ON_A_LINING, when=_above_the_floor, advice=_LIST_THE_LINING),
    Load(
        input="internal_pressure",
        hazards=_ON_A_LINING,
        advice=Message(
            "",
            "For a lining, list the pressure_tunnel model and the pressure-tunnel ruleset. For "
            "the rock, list the confinement ruleset.",
        ),
    ),
    Load(input="floor_load", hazards=("lining",), advice=_LIST_THE_LINING),
    Load(input="surge_pressure", hazards=_ON_A_LINING, advice=_NOT_MODELLED),
    Load(input="surcharge", hazards=("lining",), advice=_NOT_MODELLED),
    Load(input="clear_distance", hazards=("lining",), when=_close_by, advice=_NOT_MODELLED),
    Load(
        input="slope_angle",
        hazards=("lining",),
        when=_over_shallow_cover,
        advice=Message("", "Sloping ground over shallow cover loads a lining unevenly."),
    ),
    Load(
        input="peak_ground_acceleration",
        hazards=("earthquake",),
        when=lambda peak_ground_acceleration: peak_ground_acceleration > _QUIET,
        advice=_NOT_MODELLED,
    ),
)
