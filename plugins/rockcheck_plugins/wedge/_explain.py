"""The list of wedges on a calculation sheet."""

import math
from collections.abc import Mapping
from typing import Any

from rockcheck import Message
from rockcheck_plugins.wedge import _fields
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


def explain(values: Mapping[str, Any]) -> list[str]:
    wedges = listed_wedges(values)
    if not wedges:
        return []
    names = names_of_sets(values["joints"])
    lines: list[str] = [
        Message(
            "",
            "The wedges, worst first: the largest of each pyramid, and a smaller one if that is "
            "worse. After the three sets, a 0 puts the wedge above that set, and a 1 below it. "
            "Left and right are as seen towards {trend:03.0f}°.",
            trend=values["tunnel_trend"],
        ),
        *(_line(number, one, names) for number, one in enumerate(wedges[:_MOST_LISTED], start=1)),
    ]
    if len(wedges) > _MOST_LISTED:
        more = len(wedges) - _MOST_LISTED
        lines.append(Message("", "The JSON report has {more} more, none of them worse.", more=more))
    return lines


def _line(number: int, wedge: Mapping[str, float], names: list[str]) -> str:
    sets = "-".join(names[int(wedge[f"{nth}_set"]) - 1] for nth in ("first", "second", "third"))
    pyramid = f"{sets} {wedge['pyramid']:03.0f}"
    line = Message(
        "",
        "({number}) {place}, {pyramid}: {weight:,.1f} kN, {height:.2f} m high, {mode}.",
        number=number,
        place=PLACES[int(wedge["place"])],
        pyramid=pyramid if wedge["largest"] else Message("", "{sets}, smaller", sets=pyramid),
        weight=wedge["weight"],
        height=wedge["height"],
        mode=_MODES[int(wedge["mode"])],
    )
    if wedge["mode"] == _fields.STABLE:
        return line
    return Message(
        "",
        "{wedge} Factor {factor}, unsupported {unsupported}; bolts on it: {bolts:.0f}.",
        wedge=line,
        factor=shown_factor(wedge["factor"]),
        unsupported=shown_factor(wedge["unsupported_factor"]),
        bolts=wedge["bolts"],
    )


def shown_factor(factor: float) -> str:
    """Rounded down, so that 1.499 never reads as 1.50."""
    return f"{math.floor(100 * factor + 1e-4) / 100:.2f}" if math.isfinite(factor) else "∞"
