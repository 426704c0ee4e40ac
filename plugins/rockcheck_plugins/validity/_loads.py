"""The inputs that are loads, and the hazards that each drives."""

import numpy as np

from rockcheck import Column, Flags, Load, Message, Texts
from rockcheck_plugins._mechanics.ground_class import (
    STEEPEST_LEVEL_GROUND,
    ground_class,
    independent_distance,
)
from rockcheck_plugins._quantities.loads import CUT_AND_COVER

# As defaults, these say that a `when` allows for an input that is not given.
_ABSENT, _NO_TEXT = np.array(np.nan), np.array("", dtype=object)
_ON_A_LINING = ("water", "lining")
_LEAST_SPANS_OF_DEEP_COVER = 2.5  # where the code's limit of shallow cover is not worked out
_QUIET = 0.10  # g; JTG 3370.1-2018, 16.1.3
_WORST_CLASS = 6


def _stated_for_the_lining(
    external_water_pressure: Column,
    water_head: Column,
    height: Column,
    span: Column,
    drained: Flags,
) -> Flags:
    """Water that stands below the floor contradicts a pore pressure, and does not stand for it."""
    by_head = ~np.isnan(water_head) & _above_the_floor(water_head, height, span)
    return (external_water_pressure > 0) | by_head | drained


def _above_the_floor(water_head: Column, height: Column = _ABSENT, span: Column = _ABSENT) -> Flags:
    """A head of 0 still presses on the invert."""
    return ~(-water_head > np.where(np.isnan(height), span, height))


def _over_shallow_cover(
    slope_angle: Column,
    overburden: Column = _ABSENT,
    rock_cover: Column = _ABSENT,
    span: Column = _ABSENT,
    shallow_limit: Column = _ABSENT,
    lining_elements: Column = _ABSENT,
) -> Flags:
    """A lining whose cover is not given may be shallow."""
    cover = np.fmin(overburden, rock_cover)
    limit = np.where(np.isnan(shallow_limit), _LEAST_SPANS_OF_DEEP_COVER * span, shallow_limit)
    shallow = np.where(np.isnan(cover + limit), lining_elements > 0, cover <= limit)
    return np.asarray(shallow & (slope_angle > STEEPEST_LEVEL_GROUND))


def _is_given(vertical_load: Column, load_cover: Column = _ABSENT) -> Flags:
    """What `rock_load` finds is a result, which a project may want without any lining."""
    return (vertical_load > 0) & np.isnan(load_cover)


def _close_by(
    clear_distance: Column,
    span: Column = _ABSENT,
    rock_class: Texts = _NO_TEXT,
    rmr: Column = _ABSENT,
    q_value: Column = _ABSENT,
    gsi: Column = _ABSENT,
    structure: Texts = _NO_TEXT,
) -> Flags:
    """Cut and cover carries all the fill above it, whatever stands beside it."""
    grade = np.nan_to_num(ground_class(rock_class, rmr, q_value, gsi), nan=_WORST_CLASS)
    is_far = clear_distance > independent_distance(grade, span)
    return np.asarray(~is_far & (structure != CUT_AND_COVER))


_LIST_THE_LINING = Message("", "List the lining model, with a concrete code and its ruleset.")
_LIST_A_WET_LINING = Message(
    "",
    "List the lining model, with a concrete code and its ruleset. For a pressure tunnel, list "
    "dewatered_lining or steel_liner, with its ruleset.",
)
_LIST_THE_ROCK_LOAD = Message(
    "",
    'List rock_load, with load_method = "jtg" and no vertical_load of your own, and then the '
    "lining model with a concrete code and its ruleset.",
)

LOADS = (
    Load(
        input="pore_pressure",
        hazards=("water", "yielding", "squeezing", "lining"),
        answered={"lining": _stated_for_the_lining},
        advice=Message(
            "",
            "For the rock, list the seepage model. For a lining, give a water_head that reaches "
            "it, or drained = true.",
        ),
    ),
    Load(input="external_water_pressure", hazards=_ON_A_LINING, advice=_LIST_A_WET_LINING),
    Load(
        input="water_head",
        hazards=_ON_A_LINING,
        when=_above_the_floor,
        answered={"lining": lambda drained: drained},
        advice=_LIST_A_WET_LINING,
    ),
    Load(
        input="internal_pressure",
        hazards=_ON_A_LINING,
        advice=Message(
            "",
            'Write design_basis = "waterway". Or list pressure_tunnel, cracked_lining or '
            "steel_liner with its ruleset, and the confinement ruleset for the rock.",
        ),
    ),
    Load(input="vertical_load", hazards=("lining",), when=_is_given, advice=_LIST_THE_LINING),
    Load(input="floor_load", hazards=("lining",), advice=_LIST_THE_LINING),
    Load(
        input="surge_pressure",
        hazards=_ON_A_LINING,
        advice=Message(
            "",
            "List cracked_lining or steel_liner with its ruleset, or the plain-lining ruleset for "
            "a plain lining. For the rock, list the confinement ruleset.",
        ),
    ),
    Load(input="surcharge", hazards=("lining",), advice=_LIST_THE_ROCK_LOAD),
    Load(input="clear_distance", hazards=("lining",), when=_close_by, advice=_LIST_THE_ROCK_LOAD),
    Load(
        input="slope_angle",
        hazards=("lining",),
        when=_over_shallow_cover,
        advice=_LIST_THE_ROCK_LOAD,
    ),
    Load(
        input="peak_ground_acceleration",
        hazards=("earthquake",),
        when=lambda peak_ground_acceleration: peak_ground_acceleration > _QUIET,
        advice=Message(
            "",
            'Name design_basis = "jtg-road". Or check the lining under the load of rock_load in a '
            'design case with load_combination = "earthquake", beside an empty one.',
        ),
    ),
)
