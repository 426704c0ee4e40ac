"""All the loads of JTG 3370.1-2018 on a section, as the results of `rock_load`."""

from typing import Any

import attrs
import numpy as np
from numpy.typing import NDArray

from rockcheck import Column, Flags
from rockcheck_plugins._mechanics.columns import columns_of, take
from rockcheck_plugins._mechanics.ground_class import independent_distance
from rockcheck_plugins._quantities.loads import (
    EARTHQUAKE,
    SLOPE,
    TWIN_DEEP,
    TWIN_SHALLOW,
    UNEVEN_KINDS,
)
from rockcheck_plugins.rock_load._earthquake import LEFTWARD, RIGHTWARD, Earthquake, Shaken, shaken
from rockcheck_plugins.rock_load._fields import RockLoadInputs
from rockcheck_plugins.rock_load._ground import (
    DEEP,
    REGIME_OF_COVER,
    SHALLOW,
    Ground,
    Pressures,
    side_by_side,
)
from rockcheck_plugins.rock_load._level import fill_coefficients, fill_pressures, level_pressures
from rockcheck_plugins.rock_load._slope import slope_pressures
from rockcheck_plugins.rock_load._twin import twin_pressures

Found = dict[str, NDArray[Any]]
# Results, each with the rows that it is for. A later one replaces an earlier one.
Parts = list[tuple[Flags, Found]]

_REGIMES = np.array(["very-shallow", "shallow", "deep"], dtype=object)
_KINDS = np.array(UNEVEN_KINDS, dtype=object)
_SIDES = ("left_top", "left_bottom", "right_top", "right_bottom")
_UNEVEN_CURVES = ("kind", "cover", "roof_left", "roof_right", *_SIDES)
_SEISMIC_CURVES = ("sway", "column_height", *(f"gain_{side}" for side in _SIDES))


def jtg_loads(inputs: RockLoadInputs, rows: Flags) -> Parts:
    """Few sections have more than an even load, so the rest is worked out for those alone."""
    inputs = take(inputs, rows)
    ground = Ground.of(inputs)
    level = level_pressures(ground)
    is_close = inputs.clear_distance <= independent_distance(
        ground.number_of_class[:, 0], inputs.span
    )
    gap = np.where(is_close, inputs.clear_distance, np.nan)[:, None]
    is_fill, is_shaken = ground.is_fill[:, 0], inputs.load_combination == EARTHQUAKE
    is_uneven = is_close | (ground.alpha[:, 0] > 0) | is_shaken

    def among_all(chosen: Flags) -> Flags:
        found = rows.copy()
        found[rows] = chosen
        return found

    parts = [(rows, _of_level_ground(ground, level))]
    if is_fill.any():
        parts.append((among_all(is_fill), _of_fill(take(ground, is_fill))))
    for chosen in (is_uneven & ~is_shaken, is_shaken):
        if chosen.any():
            some = take(inputs, chosen), take(ground, chosen), take(level, chosen), gap[chosen]
            parts.append((among_all(chosen), _uneven(*some)))
    return parts


def _at_each_cover(even: Pressures) -> Found:
    return {
        "vertical_load": even.roof_left[:, 0],
        "lateral_load": even.left_top[:, 0],
        "lateral_load_bottom": even.left_bottom[:, 0],
        "load_cover": even.cover[:, 0],
        "stretch_cover": even.cover,
        "stretch_vertical_load": even.roof_left,
        "stretch_lateral_load": even.left_top,
        "stretch_lateral_load_bottom": even.left_bottom,
    }


def _of_level_ground(ground: Ground, level: Pressures) -> Found:
    """The greatest vertical load comes first. So does one that gives no answer."""
    vertical, absent = level.roof_left, np.isnan(level.cover)
    unsound = np.isnan(vertical) | ((vertical <= 0) & (REGIME_OF_COVER == SHALLOW))
    first = np.argmax(np.select([absent, unsound], [-np.inf, np.inf], vertical), axis=1)
    others = np.arange(REGIME_OF_COVER.size) != first[:, None]
    order = np.argsort(others.astype(int) + absent, axis=1, kind="stable")
    in_order = {
        name: np.take_along_axis(np.where(absent, np.nan, getattr(level, name)), order, axis=1)
        for name in ("cover", "roof_left", "left_top", "left_bottom")
    }
    return _at_each_cover(attrs.evolve(level, **in_order)) | {
        "load_regime": _REGIMES[REGIME_OF_COVER[first]],
        "load_height": ground.arch[:, 0],
        "shallow_limit": ground.shallow_limit[:, 0],
    }


def _of_fill(ground: Ground) -> Found:
    left, right = fill_coefficients(ground)
    return _at_each_cover(side_by_side([fill_pressures(ground)])) | {
        "load_regime": np.full(len(left), "backfill", dtype=object),
        "fill_weight": 1000 * ground.weight[:, 0],
        "fill_slope": np.degrees(ground.alpha[:, 0]),
        "fill_ratio_left": left[:, 0],
        "fill_ratio_right": right[:, 0],
    }


def _uneven(inputs: RockLoadInputs, ground: Ground, level: Pressures, gap: Column) -> Found:
    """These sections are all in the earthquake combination, or none of them is."""
    twins, twin_limit = twin_pressures(ground, gap, inputs.pillar_strength[:, None])
    uneven = side_by_side([slope_pressures(ground, level), *twins])
    found = _heaviest(uneven) | {"twin_shallow_limit": twin_limit[:, 0]}
    if inputs.load_combination[0] != EARTHQUAKE:
        return found | _curves("uneven", uneven, _UNEVEN_CURVES)
    # The ground shakes as it really is, so level ground counts only where nothing replaces it.
    is_deep = REGIME_OF_COVER == DEEP
    replaced = np.where(is_deep, ~np.isnan(gap), ground.alpha > 0)
    static = side_by_side([level.only(~replaced), fill_pressures(ground), uneven])
    quake = Earthquake.of(inputs, ground)
    leftward = shaken(ground, static, quake, LEFTWARD)
    # Under an even load, the other direction would give the mirror image.
    lopsided = static.only(
        np.isin(static.kind, (SLOPE, TWIN_SHALLOW, TWIN_DEEP)) | (static.alpha > 0)
    )
    both = side_by_side([leftward, shaken(ground, lopsided, quake, RIGHTWARD)])
    found |= _curves("uneven", both, _UNEVEN_CURVES) | _curves("seismic", both, _SEISMIC_CURVES)
    found["seismic_column_weight"] = 1000 * both.column_weight
    found["vertical_seismic_coefficient"] = inputs.vertical_seismic_ratio * quake.sway[:, 0]
    return found | _strongest(leftward)


def _curves(prefix: str, table: Pressures, names: tuple[str, ...]) -> Found:
    return {f"{prefix}_{name}": getattr(table, name) for name in names}


def _where_greatest(table: Pressures, measure: Column) -> Found:
    """One column of each section. A column that gives no answer is taken before any other."""
    measure = np.where(np.isnan(table.cover), -np.inf, np.nan_to_num(measure, nan=np.inf))
    chosen = np.arange(len(measure)), measure.argmax(axis=1)
    return {name: values[chosen] for name, values in columns_of(table).items()}


def _heaviest(uneven: Pressures) -> Found:
    lacks_a_side = np.isnan(uneven.left_top + uneven.right_top)
    one = _where_greatest(uneven, np.where(lacks_a_side, np.nan, uneven.roof_right))
    kind = _KINDS[np.nan_to_num(one["kind"]).astype(int)]
    return {
        "uneven_load": np.where(np.isnan(one["cover"]), "", kind),
        "uneven_load_cover": one["cover"],
        "uneven_slip_angle": np.degrees(one["theta"]),
        "left_vertical_load": one["roof_left"],
        "right_vertical_load": one["roof_right"],
        "left_lateral_load": one["left_top"],
        "left_lateral_load_bottom": one["left_bottom"],
        "right_lateral_load": one["right_top"],
        "right_lateral_load_bottom": one["right_bottom"],
    }


def _strongest(leftward: Shaken) -> Found:
    one = _where_greatest(leftward, leftward.column_weight)
    return {
        "horizontal_seismic_coefficient": -one["sway"],
        "seismic_cover": one["cover"],
        "seismic_slip_angle": np.degrees(one["theta"]),
        "seismic_slope_angle": np.degrees(one["alpha"]),
        "seismic_added_weight": 1000 * one["added_weight"],
        "seismic_horizontal_force": -1000 * one["sway"] * one["column_weight"],
        "seismic_left_increment": one["gain_left_top"],
        "seismic_right_increment": one["gain_right_top"],
    }
