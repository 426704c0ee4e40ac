"""Radial and hoop stress against the distance from the axis."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from rockcheck import Column, Figure, Model, Series
from rockcheck_plugins._mechanics.values import number
from rockcheck_plugins.figures._values import is_lining_push, own, plastic_radius, repeated

_POINTS = 36
_HAIR = 1e-9


def stress_figure(model: Model[Any, Any], values: Mapping[str, Any]) -> Figure | None:
    radius, plastic = number(values, "radius"), plastic_radius(model, values)
    if model.profile is None or model.costly or not radius > 0 or math.isinf(plastic):
        return None
    radii = _radii(model, values, radius, plastic)
    with np.errstate(all="ignore"):
        found = model.profile(model.inputs(**repeated(model, values, len(radii))), radii)
    radial, hoop = (
        np.broadcast_to(stress, radii.shape) for stress in (found.radial_stress, found.hoop_stress)
    )
    drawn = np.isfinite(radial) & np.isfinite(hoop)
    if not drawn.any():
        return None
    is_change = is_lining_push(model, values)
    series = [
        Series("Hoop stress", radii[drawn], hoop[drawn]),
        Series("Radial stress", radii[drawn], radial[drawn]),
    ]
    stresses = [0, *radial[drawn], *hoop[drawn]]
    span = [min(stresses), max(stresses)]
    if plastic > radius:
        series.append(Series("Edge of the plastic zone", [plastic, plastic], span, style="dashed"))
    if own(model, values, "lining_thickness") > 0:
        series.append(Series("Back of the lining", [radius, radius], span, style="dashed"))
    return Figure(
        title="Stress from the lining's push" if is_change else "Stress around the opening",
        x_label="Distance from the axis (m)",
        y_label="Stress (MPa, tension negative)",
        series=series,
    )


def _radii(
    model: Model[Any, Any], values: Mapping[str, Any], radius: float, plastic: float
) -> Column:
    """Denser near the wall, with a point on each side of a boundary, where σθ may jump."""
    inner = radius - np.fmax(own(model, values, "lining_thickness"), 0)
    outer = np.fmin(np.fmax(4 * radius, 2 * plastic), own(model, values, "outer_radius"))
    cracked = radius + own(model, values, "disturbed_depth")
    boundaries = [radius, cracked, own(model, values, "broken_radius"), plastic]
    sides = np.outer(boundaries, [1 - _HAIR, 1 + _HAIR]).ravel()
    sides = sides[(sides > inner) & (sides < outer)]
    return np.unique(np.concatenate([[inner], np.geomspace(radius, outer, _POINTS), sides]))
