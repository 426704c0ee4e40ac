"""The list of wedges on a calculation sheet."""

import math
from collections.abc import Mapping
from typing import Any

import attrs
import numpy as np

from rockcheck import Message, Model, Quantity, ResultTable
from rockcheck_plugins.wedge import _fields
from rockcheck_plugins.wedge._fields import WedgeInputs
from rockcheck_plugins.wedge._joints import names_of_sets

_MOST_LISTED = 32

PLACES = {
    _fields.ROOF: Message("", "Roof"),
    _fields.RIGHT_WALL: Message("", "Right wall"),
    _fields.FLOOR: Message("", "Floor"),
    _fields.LEFT_WALL: Message("", "Left wall"),
}
_MODES = {
    _fields.STABLE: Message("", "cannot move"),
    _fields.FALLS: Message("", "falls"),
    _fields.SLIDES_ON_ONE: Message("", "slides on one joint"),
    _fields.SLIDES_ON_TWO: Message("", "slides on two joints"),
    _fields.LIFTS: Message("", "is pushed out by water"),
}


def listed_wedges(values: Mapping[str, Any]) -> list[dict[str, float]]:
    """The worst first. Each has the `wedges_` curves' values, by the rest of their names."""
    curves = {k.removeprefix("wedges_"): v for k, v in values.items() if k.startswith("wedges_")}
    return [dict(zip(curves, row, strict=True)) for row in zip(*curves.values(), strict=True)]


def wedges_table(model: Model[Any, Any], values: Mapping[str, Any]) -> ResultTable | None:
    """Each factor stands in the column of the result that it counts for, under its limit."""
    if model.inputs is not WedgeInputs or not (wedges := listed_wedges(values)):
        return None
    note = Message(
        "",
        "The wedges, worst first: the largest of each pyramid, and a smaller one if that is "
        "worse. After the three sets, a 0 puts the wedge above that set, and a 1 below it. "
        "Left and right are as seen towards {trend:03.0f}°.",
        trend=values["tunnel_trend"],
    )
    if len(wedges) > _MOST_LISTED:
        more = len(wedges) - _MOST_LISTED
        note = Message(
            "",
            "{note} --format json-curves has {more} more, none of them worse.",
            note=note,
            more=more,
        )
    shown = {key: values[f"wedges_{key}"][:_MOST_LISTED] for key in wedges[0]}
    factor = shown["factor"]
    floor = (shown["place"] == _fields.FLOOR) & np.isfinite(factor)
    small = ~floor & (factor < (1 - 1e-5) * values["wedge_factor"])
    results = attrs.fields(_fields.WedgeResults)
    names = names_of_sets(values["joints"])
    return ResultTable(
        title=Message("", "Wedges"),
        names=[_name(n, one, names) for n, one in enumerate(wedges[:_MOST_LISTED], start=1)],
        columns=[
            (Quantity("kN", "", label=Message("", "Wedge weight")), shown["weight"].round(1)),
            (Quantity("m", "", label=Message("", "Wedge height")), shown["height"].round(2)),
            (Quantity("", "", label=Message("", "Bolts that hold it")), shown["bolts"]),
            (
                Quantity("", "", label=Message("", "Factor with no support"), symbol="F_u"),
                shown["unsupported_factor"],
            ),
            (Quantity.of(results.wedge_factor), np.where(floor | small, np.nan, factor)),
            (Quantity.of(results.small_wedge_factor), np.where(small, factor, np.nan)),
            (Quantity.of(results.floor_wedge_factor), np.where(floor, factor, np.nan)),
        ],
        note=note,
    )


def _name(number: int, wedge: Mapping[str, float], names: list[str]) -> str:
    sets = "-".join(names[int(wedge[f"{nth}_set"]) - 1] for nth in ("first", "second", "third"))
    pyramid = f"{sets} {wedge['pyramid']:03.0f}"
    return Message(
        "",
        "{number}. {place}, {mode} ({pyramid})",
        number=number,
        place=PLACES[int(wedge["place"])],
        mode=_MODES[int(wedge["mode"])],
        pyramid=pyramid if wedge["largest"] else Message("", "{sets}, smaller", sets=pyramid),
    )


def shown_factor(factor: float) -> str:
    """Rounded down, so that 1.499 never reads as 1.50."""
    return f"{math.floor(100 * factor + 1e-4) / 100:.2f}" if math.isfinite(factor) else "∞"
