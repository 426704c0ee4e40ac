"""The cross-section: the zones around the opening and the bolts, to scale."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from rockcheck import Figure, Model, Series
from rockcheck_plugins.figures._values import number, own, plastic_radius

_AROUND = np.linspace(0, 2 * np.pi, 49)
_BOLTS_WITHOUT_SPACING = 12
_MOST_BOLTS = 36


def zones_figure(model: Model[Any, Any], values: Mapping[str, Any]) -> Figure | None:
    radius, plastic = number(values, "radius"), plastic_radius(model, values)
    if not (radius > 0 and math.isfinite(plastic)):
        return None
    cracked = radius + own(model, values, "disturbed_depth")
    lining = np.fmax(
        own(model, values, "lining_thickness"), own(model, values, "shotcrete_thickness")
    )
    bore = radius - lining if 0 < lining < radius else radius
    bolt_length = number(values, "bolt_length")
    extent = 1.25 * np.fmax(max(plastic, radius), radius + bolt_length)
    rings = [
        ("Elastic rock", np.fmin(extent, own(model, values, "outer_radius"))),
        ("Plastic zone", plastic),
        ("Broken zone", own(model, values, "broken_radius")),
        ("Cracked ring", cracked),
        ("Lining" if own(model, values, "lining_thickness") > 0 else "Shotcrete", radius),
    ]
    # A ring is drawn only if some of it would show outside those within it.
    series = [_disc("Opening", bore)]
    for label, outer in reversed(rings):
        if outer > bore:
            series.insert(0, _disc(label, outer))
            bore = outer
    if bolt_length > 0:
        series.append(_bolts(radius, bolt_length, number(values, "bolt_spacing")))
    return Figure(
        title="Zones around the opening", x_label="m", y_label="m", series=series, to_scale=True
    )


def _disc(label: str, radius: float) -> Series:
    return Series(label, radius * np.cos(_AROUND), radius * np.sin(_AROUND), style="area")


def _bolts(radius: float, length: float, spacing: float) -> Series:
    count = 2 * np.pi * radius / spacing if spacing > 0 else _BOLTS_WITHOUT_SPACING
    angles = np.linspace(0, 2 * np.pi, round(min(max(count, 1), _MOST_BOLTS)), endpoint=False)
    along = np.array([radius, radius + length, np.nan])
    x, y = (np.outer(part(angles), along).ravel() for part in (np.sin, np.cos))
    to_spacing = spacing > 0 and count <= _MOST_BOLTS
    return Series(f"Bolts, {length:g} m{'' if to_spacing else ' (spacing not to scale)'}", x, y)
