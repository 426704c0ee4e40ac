"""The wedges on the section with the bolts to scale, and the joint sets on a stereonet."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from rockcheck import Column, Figure, Message, Model, Series
from rockcheck_plugins._geometry.drawing import bolts
from rockcheck_plugins._mechanics.values import number as number_in
from rockcheck_plugins.wedge._fields import WedgeInputs
from rockcheck_plugins.wedge._joints import names_of_sets, of_each_set
from rockcheck_plugins.wedge._table import PLACES, listed_wedges, shown_factor
from rockcheck_plugins.wedge._wall import Points, wall_of

_MOST_DRAWN = 4
_SHADES = (2, 1, 3, 0)


def _series(label: str, points: Points, **options: Any) -> Series:
    return Series(label, points.real, points.imag, **options)


def wedges_figure(model: Model[Any, Any], values: Mapping[str, Any]) -> Figure | None:
    """The worst wedge of each place, and the largest that would move with no support."""
    if model.inputs is not WedgeInputs or not (wedges := listed_wedges(values)):
        return None
    number = partial(number_in, values)
    sizes = ("span", "height", "lining_thickness", "reserved_deformation", "shotcrete_thickness")
    wall = wall_of(values["shape"], *map(number, sizes))
    if wall is None:
        return None
    moving = [n for n, one in enumerate(wedges) if np.isfinite(one["factor"])]
    worst = {wedges[n]["place"]: n for n in reversed(moving)}
    largest = [n for n in moving if wedges[n]["volume"] == number("wedge_volume")]
    drawn = list(dict.fromkeys([*moving[:1], *largest[:1], *sorted(worst.values())]))[:_MOST_DRAWN]
    series = []
    for n in sorted(drawn, key=lambda n: -wedges[n]["volume"]):
        one = wedges[n]
        label = Message(
            "",
            "Wedge {number}: {place}, {weight:,.0f} kN, factor {factor}",
            number=n + 1,
            place=PLACES[int(one["place"])],
            weight=one["weight"],
            factor=shown_factor(one["factor"]),
        )
        edge = np.append(wall.between(one["from"], one["to"]), one["apex_x"] + 1j * one["apex_y"])
        series.append(_series(label, edge, style="area", shade=_SHADES[drawn.index(n)]))
    series.append(_series(Message("", "Excavation"), np.append(wall.corners, wall.corners[0])))
    if number("bolt_length") > 0:
        series.append(bolts(wall.half, number("bolt_length"), number("bolt_spacing")))
    return Figure(
        title=Message("", "Wedges, as seen towards {trend:03.0f}°", trend=number("tunnel_trend")),
        x_label=Message("", "Distance from the axis (m)"),
        y_label=Message("", "Height above the centre (m)"),
        series=series,
        to_scale=True,
    )


def _projected(trend: Column | float, plunge: Column | float) -> Points:
    """Equal-angle, on the lower hemisphere: east + i north. Angles are in radians."""
    return np.asarray(np.tan(np.pi / 4 - plunge / 2) * (np.sin(trend) + 1j * np.cos(trend)))


def stereonet(model: Model[Any, Any], values: Mapping[str, Any]) -> Figure | None:
    if model.inputs is not WedgeInputs or "tunnel_trend" not in values:
        return None
    rake = np.linspace(0, np.pi, 61)
    series = [_series("", _projected(np.linspace(0, 2 * np.pi, 121), 0.0), style="area", shade=0)]
    joints = values["joints"]
    planes = of_each_set(joints, "dip"), of_each_set(joints, "dip_direction")
    for name, degrees, direction in zip(names_of_sets(joints), *planes, strict=True):
        dip, strike = np.radians([degrees, direction - 90])
        trend = strike + np.arctan2(np.sin(rake) * np.cos(dip), np.cos(rake))
        arc = _projected(trend, np.arcsin(np.sin(rake) * np.sin(dip)))
        label = Message(
            "", "{name} {dip:02.0f}/{direction:03.0f}", name=name, dip=degrees, direction=direction
        )
        series.append(_series(label, arc))
    trend, plunge = np.radians([values["tunnel_trend"], values.get("tunnel_plunge", 0)])
    ends = trend + np.array([0, np.pi])
    axis = _projected(ends[:1] if plunge >= 0 else ends[1:], abs(plunge))
    series.append(_series(Message("", "Tunnel axis"), _projected(ends, 0.0), style="dashed"))
    series.append(_series("", axis, style="points"))
    return Figure(
        title=Message("", "Joint sets: lower hemisphere, equal angle"),
        x_label=Message("", "West to east"),
        y_label=Message("", "South to north"),
        series=series,
        to_scale=True,
    )
