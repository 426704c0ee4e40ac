"""The cross-section to scale: excavation, shotcrete, lining and bolts."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from rockcheck import Figure, Message, Series
from rockcheck_plugins._geometry.drawing import bolts, whole
from rockcheck_plugins._geometry.outline import Nodes
from rockcheck_plugins._geometry.ready import outline_of
from rockcheck_plugins._mechanics.values import number as number_in

_SPACING = 0.3  # m
# A span that was typed in mm would otherwise take all the memory there is.
_MOST_POINTS = 300
_GAP = np.full((1, 2), np.nan)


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
