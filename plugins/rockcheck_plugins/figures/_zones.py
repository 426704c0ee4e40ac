"""The cross-section: the zones around the opening and the bolts, to scale."""

import math
from collections.abc import Mapping
from typing import Any

import attrs
import numpy as np

from rockcheck import Column, Figure, Message, Model, Series
from rockcheck_plugins._mechanics.values import number
from rockcheck_plugins.figures._values import is_lining_push, own, plastic_radius

_AROUND = np.linspace(0, 2 * np.pi, 48, endpoint=False)
_SQUARE = np.array([[-1.0, 1, 1, -1], [-1, -1, 1, 1]])
_CORNER = math.sqrt(2)
_BOLTS_WITHOUT_SPACING = 12
_MOST_BOLTS = 36


def zones_figure(model: Model[Any, Any], values: Mapping[str, Any]) -> Figure | None:
    radius, plastic = number(values, "radius"), plastic_radius(model, values)
    # A model of the real shape draws its own zone, which is no ring.
    if "shape" in attrs.fields_dict(model.inputs) or not (radius > 0 and math.isfinite(plastic)):
        return None
    cracked = radius + own(model, values, "disturbed_depth")
    broken = own(model, values, "broken_radius")
    lining = np.fmax(
        own(model, values, "lining_thickness"), own(model, values, "shotcrete_thickness")
    )
    bore = radius - lining if 0 < lining < radius else radius
    # Bolts beside the zone of a lining's push would look too short for a load they do not carry.
    pushed = is_lining_push(model, values)
    bolt_length = math.nan if pushed else number(values, "bolt_length")
    extent = 1.15 * np.fmax.reduce([radius, plastic, cracked, radius + bolt_length])
    lined = own(model, values, "lining_thickness") > 0
    shell = Message(
        "",
        "Lining, {thickness:.4g} mm" if lined else "Shotcrete, {thickness:.4g} mm",
        thickness=1000 * lining,
    )
    rings = [
        (shell, radius, 4),
        (Message("", "Cracked ring, to r = {r:.4g} m", r=cracked), cracked, 3),
        (Message("", "Broken zone, to r = {r:.4g} m", r=broken), broken, 2),
        (Message("", "Plastic zone, to r = {r:.4g} m", r=plastic), plastic, 1),
    ]
    # A ring is drawn only if some of it would show outside those within it.
    series: list[Series] = []
    for label, outer, shade in rings:
        if outer > bore:
            series.insert(0, _ring(label, _circle(outer), bore, shade))
            bore = outer
    # Rock without end is cut off square, so that its edge is not taken for another zone's.
    edge = own(model, values, "outer_radius")
    if not edge <= bore:
        rock = _circle(edge) if edge <= _CORNER * extent else extent * _SQUARE
        series.insert(0, _ring("Elastic rock", rock, bore, 0))
    if bolt_length > 0:
        series.append(_bolts(radius, bolt_length, number(values, "bolt_spacing")))
    return Figure(
        title="Zones from the lining's push" if pushed else "Zones around the opening",
        x_label="Distance from the axis (m)",
        y_label="Height above the axis (m)",
        series=series,
        to_scale=True,
    )


def _circle(radius: float) -> Column:
    return np.array([radius * np.cos(_AROUND), radius * np.sin(_AROUND)])


def _ring(label: str, outline: Column, bore: float, shade: int) -> Series:
    x, y = np.hstack([outline, np.full((2, 1), np.nan), _circle(bore)])
    return Series(label, x, y, style="area", shade=shade)


def _bolts(radius: float, length: float, spacing: float) -> Series:
    count = 2 * np.pi * radius / spacing if spacing > 0 else _BOLTS_WITHOUT_SPACING
    angles = np.linspace(0, 2 * np.pi, round(min(max(count, 1), _MOST_BOLTS)), endpoint=False)
    along = np.array([radius, radius + length, np.nan])
    x, y = (np.outer(part(angles), along).ravel() for part in (np.sin, np.cos))
    if spacing > 0 and count <= _MOST_BOLTS:
        return Series(Message("", "Bolts, {length:g} m long", length=length), x, y)
    text = Message("", "Bolts, {length:g} m long; spacing not to scale", length=length)
    return Series(text, x, y)
