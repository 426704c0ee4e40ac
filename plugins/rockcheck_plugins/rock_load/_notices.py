"""What each method of `rock_load` needs, and where it stops holding."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from rockcheck import Caveat, Column, Flags, Message, Notice, Texts
from rockcheck_plugins._mechanics.catalogues import LOAD_RANGES, ROCK_RANGES, by_name
from rockcheck_plugins._mechanics.ground_class import (
    WIDEST_SPAN,
    class_number,
    class_of_gsi,
    class_of_q,
    class_of_rmr,
    limits_of_cover,
)
from rockcheck_plugins._quantities.loads import CUT_AND_COVER

_LEAST_SPANS_OF_COVER = 2.0
# Covers that were rounded when they were typed may differ by this much, in m.
_COVER_ROUNDING = 1.0
# The classes' ranges are only typical. A submerged weight is far below even this share of them.
_LEAST_SHARE_OF_WEIGHT = 0.8
_LIGHTEST = {grade: light for grade, (_, light) in ROCK_RANGES["unit_weight"].items()}
_NEEDS = {
    "jtg": ("rock_class", "unit_weight"),
    "unal": ("rmr", "unit_weight", "lateral_load_ratio"),
    "barton": ("q_value", "jn", "jr", "lateral_load_ratio"),
    "usace": ("usace_ground", "unit_weight", "height"),
}


def _needed_by(method: str, name: str) -> Notice:
    def lacking(load_method: Texts, structure: Texts, column: Column | Texts) -> Flags:
        absent = column == "" if column.dtype == object else np.isnan(column)
        if not absent.any():
            return np.asarray(absent)
        return np.asarray(absent & (load_method == method) & (structure != CUT_AND_COVER))

    message = Message(
        "rock-load.lacks-input",
        "The {method} load needs {name}. Add it to the section, its rock or [defaults].",
        method=method,
        name=name,
    )
    return Notice(message, lacking, needs=("load_method", "structure", name))


def _range_of(low: float, high: float) -> Message:
    if low == high:
        return Message("", "{value:g}", value=low)
    if math.isnan(low):
        return Message("", "under {value:g}", value=high)
    if math.isnan(high):
        return Message("", "over {value:g}", value=low)
    return Message("", "{low:g} to {high:g}", low=low, high=high)


def to_choose(name: str, needed: Callable[..., Flags], needs: tuple[str, ...]) -> Iterator[Notice]:
    """For each class, a notice that tells its range. `needs` names what `needed` takes."""
    for grade, ends in LOAD_RANGES[name].items():

        def lacking(rock_class: Texts, *columns: Column, grade: str = grade) -> Flags:
            absent = np.isnan(columns[0])
            return absent & needed(*columns[1:]) & (rock_class == grade) if absent.any() else absent

        message = Message(
            "rock-load.choose-in-range",
            "The load at this cover needs {name}, for which the code gives {range} in class "
            "{grade}. Add it, or take the middle of the range with rock_parameters.",
            name=name,
            range=_range_of(*ends),
            grade=grade,
        )
        yield Notice(message, lacking, needs=("rock_class", name, *needs))


def _reaches_deep_cover(least: Column, most: Column, shallow_limit: Column) -> Flags:
    return np.asarray(np.fmax(least, most) > shallow_limit)


def _has_side_wedges(least: Column, most: Column, arch: Column, shallow_limit: Column) -> Flags:
    return (least <= shallow_limit) & (np.fmax(least, most) > arch)


INVALID = (
    *(_needed_by(method, name) for method, names in _NEEDS.items() for name in names),
    *to_choose(
        "lateral_load_ratio", _reaches_deep_cover, ("overburden", "max_overburden", "shallow_limit")
    ),
    *to_choose("load_friction_angle", np.less_equal, ("overburden", "shallow_limit")),
    *to_choose(
        "slip_friction_ratio",
        _has_side_wedges,
        ("overburden", "max_overburden", "load_height", "shallow_limit"),
    ),
    Notice(
        Message(
            "rock-load.covers-swapped",
            "max_overburden is less than overburden. Give the least cover of the stretch as "
            "overburden, and the greatest as max_overburden.",
        ),
        lambda overburden, max_overburden: max_overburden < overburden,
    ),
    Notice(
        Message("rock-load.lacks-height", "The load under shallow cover needs height. Add it."),
        lambda height, overburden, shallow_limit: np.isnan(height) & (overburden <= shallow_limit),
    ),
    Notice(
        Message(
            "rock-load.too-wide",
            "JTG 3370.1 gives no load for a span of {span:g} m or more. Give vertical_load and "
            "lateral_load from a study of your own, in place of this model.",
            span=WIDEST_SPAN,
        ),
        lambda load_method, span, structure: (
            (span >= WIDEST_SPAN) & (load_method == "jtg") & (structure != CUT_AND_COVER)
        ),
    ),
    Notice(
        Message(
            "rock-load.friction-carries-all",
            "By Eq. D.0.2-11, friction would carry the whole cover, which cannot be relied on. "
            "Check span, load_friction_angle and slip_friction_ratio.",
        ),
        lambda load_regime, vertical_load: (vertical_load <= 0) & (load_regime == "shallow"),
    ),
    Notice(
        Message(
            "rock-load.deep-only",
            "This load_method holds under at least {spans:g} spans of overburden. "
            'For less, use load_method = "jtg".',
            spans=_LEAST_SPANS_OF_COVER,
        ),
        lambda load_method, overburden, span: (
            (overburden < _LEAST_SPANS_OF_COVER * span) & (load_method != "jtg")
        ),
    ),
)


def _steps_over_the_peak(
    overburden: Column, max_overburden: Column, shallow_limit: Column
) -> Flags:
    """Whether a neighbour lies across a section's own Hp, since its lining reaches towards it."""
    least, most = overburden, np.fmax(overburden, max_overburden)
    shallow, deep, limit = most < shallow_limit, least > shallow_limit, shallow_limit
    across = np.zeros(len(least), bool)
    across[:-1] = (shallow[:-1] & (least[1:] > limit[:-1])) | (deep[:-1] & (most[1:] < limit[:-1]))
    across[1:] |= (shallow[1:] & (least[:-1] > limit[1:])) | (deep[1:] & (most[:-1] < limit[1:]))
    return across & np.isnan(max_overburden)


def _falls_short_of_a_neighbour(
    overburden: Column, max_overburden: Column, shallow_limit: Column
) -> Flags:
    """Whether the cover must rise above a shallow section's greatest, to meet a neighbour's."""
    most = np.fmax(overburden, max_overburden)
    beside = np.pad(overburden, 1, constant_values=np.nan)
    short = np.fmax(beside[:-2], beside[2:]) > most + _COVER_ROUNDING
    said = _steps_over_the_peak(overburden, max_overburden, shallow_limit)
    return short & (most < shallow_limit) & ~said


def _too_light(load_method: Texts, rock_class: Texts, unit_weight: Column) -> Flags:
    least = _LEAST_SHARE_OF_WEIGHT * by_name(rock_class, _LIGHTEST)
    return np.asarray((unit_weight < least) & (load_method == "jtg"))


def _taken_for_a_circle(
    load_method: Texts, horseshoe: Flags, shape: Texts, span: Column, height: Column
) -> Flags:
    oblong = np.abs(height / span - 1) > 0.02
    return np.asarray((load_method == "usace") & ~horseshoe & (oblong | (shape == "d-shape")))


def _shallow_limit(
    span: Column, rock_class: Texts, rmr: Column, q_value: Column, gsi: Column
) -> Column:
    """Hp in m, for the worst description of the ground. Past the code's spans, it is scaled."""
    logged = np.fmax(class_of_rmr(rmr), class_of_q(q_value))
    logged = np.where(np.isnan(logged), class_of_gsi(gsi), logged)
    tabled_span = np.minimum(span, np.nextafter(WIDEST_SPAN, 0))
    _, limit = limits_of_cover(np.fmax(class_number(rock_class), logged), tabled_span, False)
    return limit * span / tabled_span


def _is_deep_load_under_shallow_cover(
    load_method: Texts,
    overburden: Column,
    span: Column,
    rock_class: Texts,
    rmr: Column,
    q_value: Column,
    gsi: Column,
) -> Flags:
    # Under less cover than that, the model has already withdrawn its results.
    solved = (load_method != "jtg") & (overburden >= _LEAST_SPANS_OF_COVER * span)
    return np.asarray(solved & (overburden <= _shallow_limit(span, rock_class, rmr, q_value, gsi)))


def _say_how_shallow(
    overburden: float, span: float, rock_class: str, rmr: float, q_value: float, gsi: float
) -> Message:
    columns = (np.array([value]) for value in (span, rock_class, rmr, q_value, gsi))
    return Message(
        "rock-load.shallow-by-class",
        "The overburden of {cover:.4g} m is shallow in this ground, up to {limit:.3g} m, and this "
        'load_method is for deep cover. Use load_method = "jtg", with rock_class.',
        cover=overburden,
        limit=float(_shallow_limit(*columns)[0]),
    )


def _is_shallow_by_depth(
    depth: Column, height: Column, overburden: Column, shallow_limit: Column
) -> Flags:
    """The load follows overburden alone, so it would be the deep one."""
    is_shallow = depth - np.nan_to_num(height) / 2 <= shallow_limit
    return is_shallow & (depth < overburden) & (overburden > shallow_limit)


CAVEATS = (
    Caveat(
        "incomplete",
        Message(
            "rock-load.shallow-by-depth",
            "The overburden is deep, but depth is less than it, and puts the crown under shallow "
            "cover. Correct one of them, or give only one.",
        ),
        _is_shallow_by_depth,
        on="rock_load",
    ),
    Caveat(
        "incomplete",
        Message(
            "rock-load.shallow-by-class",
            "The overburden is shallow in this ground, and this load_method is for deep cover. "
            'Use load_method = "jtg", with rock_class.',
        ),
        _is_deep_load_under_shallow_cover,
        on="rock_load",
        detail=_say_how_shallow,
    ),
    Caveat(
        "caution",
        Message(
            "rock-load.peak-missed",
            "A neighbouring section lies across the limit of shallow cover, near which the load "
            "is greatest. Give the stretch its max_overburden, so that its worst cover is checked.",
        ),
        _steps_over_the_peak,
        on="rock_load",
        along=True,
    ),
    Caveat(
        "caution",
        Message(
            "rock-load.covers-missed",
            "A neighbouring section has more cover than this shallow one reaches. The covers "
            "between are not checked, and usually give more load. Give the stretch a "
            "max_overburden that meets its neighbour's overburden.",
        ),
        _falls_short_of_a_neighbour,
        on="rock_load",
        along=True,
    ),
    Caveat(
        "caution",
        Message(
            "rock-load.light-for-its-class",
            "unit_weight is far below the range of the rock_class, and the load is in proportion "
            "to it. Check both. A submerged weight needs external_water_pressure beside it.",
        ),
        _too_light,
        on="rock_load",
    ),
    Caveat(
        "caution",
        Message(
            "rock-load.not-a-circle",
            "horseshoe = false takes the lighter load on a circle, but the opening is not one. "
            "Remove horseshoe.",
        ),
        _taken_for_a_circle,
        on="rock_load",
    ),
    Caveat(
        "qualification",
        Message(
            "rock-load.even-load",
            "The JTG load leaves out swelling, and uneven pressure from bedding or faults.",
        ),
        lambda shallow_limit: shallow_limit > 0,
        on="rock_load",
    ),
    Caveat(
        "qualification",
        Message(
            "rock-load.one-tube",
            "No other tube is taken to be close by, since clear_distance is not given.",
        ),
        lambda shallow_limit, clear_distance: (shallow_limit > 0) & np.isnan(clear_distance),
        on="rock_load",
    ),
    Caveat(
        "qualification",
        Message(
            "rock-load.level-ground",
            "The ground over shallow cover is taken as level, since slope_angle is not given.",
        ),
        lambda slope_angle, overburden, shallow_limit, twin_shallow_limit, fill_weight: (
            np.isnan(slope_angle)
            & ((overburden <= np.fmax(shallow_limit, twin_shallow_limit)) | (fill_weight > 0))
        ),
        on="rock_load",
    ),
    Caveat(
        "qualification",
        Message(
            "rock-load.even-cover",
            "The cover is taken as the same all along the section, since max_overburden is not "
            "given. Under shallow cover, more of it usually gives more load.",
        ),
        lambda overburden, max_overburden, shallow_limit: (
            np.isnan(max_overburden) & (overburden < shallow_limit)
        ),
        on="rock_load",
    ),
)
