"""The cross-section to scale: excavation, shotcrete, lining and bolts."""

import math
from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from rockcheck import Column, Figure, Message, Series
from rockcheck_plugins.figures._values import number as number_in
from rockcheck_plugins.shapes._outline import Nodes
from rockcheck_plugins.shapes._ready import outline_of

_SPACING = 0.3  # m
# A span that was typed in mm would otherwise take all the memory there is.
_MOST_POINTS = 300
_BOLTS_WITHOUT_SPACING = 11
_MOST_BOLTS = 81
_GAP = np.full((1, 2), np.nan)


def whole(half: Column) -> Column:
    """The points (x, y) of a right half and its mirror image, from the left round to the right."""
    return np.vstack([half[:0:-1] * [-1, 1], half])


def bolts(excavation: Nodes, length: float, spacing: float = math.nan) -> Series:
    """Bolts on roof and walls, square to the rock, from the crown at their true spacing."""
    steps = np.diff(excavation.points, axis=0)
    lengths = np.hypot(*steps.T)
    normals = steps[:, ::-1] * [-1, 1] / lengths[:, None]
    along = np.append(0, np.cumsum(lengths))
    is_floor = normals[:, 1] < -math.sqrt(0.5)
    reach = along[np.argmax(is_floor)] if is_floor.any() else along[-1]
    to_scale = 2 * reach / spacing <= _MOST_BOLTS
    at = np.arange(0, reach, spacing if to_scale else 2 * reach / _BOLTS_WITHOUT_SPACING)
    heads = np.column_stack([np.interp(at, along, axis) for axis in excavation.points.T])
    outward = normals[np.searchsorted(along, at, side="right") - 1]
    outward[0] = 0, 1
    ends = [whole(heads), whole(heads + length * outward)]
    x, y = np.stack([*ends, ends[0] * np.nan], axis=1).reshape(-1, 2).T
    if to_scale:
        text = Message(
            "", "Bolts, {length:g} m long at {spacing:g} m", length=length, spacing=spacing
        )
    else:
        text = Message("", "Bolts, {length:g} m long; spacing not to scale", length=length)
    return Series(text, x, y)


def shape_figure(shape: str, values: Mapping[str, Any]) -> Figure | None:
    number = partial(number_in, values)

    outline = outline_of(shape, number("span"), number("height"))
    if outline is None:
        return None
    lining, reserved, shotcrete = np.nan_to_num(
        [
            number(name)
            for name in ("lining_thickness", "reserved_deformation", "shotcrete_thickness")
        ]
    )
    rock = float(outline.excavation_offset(lining, reserved, shotcrete))
    spacing = max(_SPACING, sum(piece.length for piece in outline.pieces) / _MOST_POINTS)
    nodes, walls = outline.nodes(spacing), outline.nodes(spacing, floor=False)

    def ring(text: str, outer: float, thickness: float, shade: int) -> list[Series]:
        outside, inside = whole(walls.trimmed(outer)), whole(walls.trimmed(outer - thickness))
        edge = [outside, _GAP, inside] if outline.closed else [outside, inside[::-1]]
        return [Series(text, *np.vstack(edge).T, style="area", shade=shade)] if thickness else []

    span, height = map(float, outline.size(rock))
    excavation = Message("", "Excavation, {span:.4g} by {height:.4g} m", span=span, height=height)
    sprayed = Message("", "Shotcrete, {thickness:.4g} mm", thickness=1000 * shotcrete)
    cast = Message("", "Lining, {thickness:.4g} mm", thickness=1000 * lining)
    series = [
        *ring(sprayed, rock, shotcrete, 2),
        *ring(cast, rock - shotcrete - reserved, lining, 3),
        Series(excavation, *whole(nodes.trimmed(rock)).T),
    ]
    if number("bolt_length") > 0 and np.isfinite(nodes.at(rock)).all():
        face = Nodes(nodes.at(rock), nodes.outward)
        series.append(bolts(face, number("bolt_length"), number("bolt_spacing")))
    return Figure(
        title=Message("", "Cross-section: {shape}", shape=shape),
        x_label=Message("", "Distance from the axis (m)"),
        y_label=Message("", "Height above the centre (m)"),
        series=series,
        to_scale=True,
    )
