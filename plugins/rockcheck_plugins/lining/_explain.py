"""The lining's geometry in words, so that a checker can build the same frame from the sheet."""

from collections.abc import Mapping
from math import nan
from typing import Any

from rockcheck import Message
from rockcheck_plugins.shapes import Outline, outline_of

_MOST_PIECES = 12


def explain(values: Mapping[str, Any]) -> list[str]:
    """The shape as it was drawn, where the axis lies from it, and what holds it."""

    def number(name: str) -> float:
        return nan if values.get(name) is None else float(values[name])

    outline = outline_of(values["shape"], number("span"), number("height"))
    if outline is None:
        return []
    layers = map(number, ("lining_thickness", "reserved_deformation", "shotcrete_thickness"))
    offset = 1000 * abs(float(outline.axis_offset(*layers)))
    lines: list[str] = [
        Message("", "The axis lies {offset:.4g} mm outside the inner face.", offset=offset)
        if outline.line == "inner"
        else Message("", "The axis lies {offset:.4g} mm inside the excavation.", offset=offset)
    ]
    if len(outline.pieces) <= _MOST_PIECES:
        lines.append(_course(outline))
    if not outline.closed:
        lines.append(Message("", "It stands on feet that are held sideways."))
    if number("external_water_pressure") > 0:
        lines.append(Message("", "It is solved both dry and wet, and the worse governs."))
    return lines


def _course(outline: Outline) -> Message:
    text = Message(
        "", "The right half of that line runs from (0, {y:.3f})", y=outline.pieces[0].start.imag
    )
    for piece in outline.pieces:
        end = {"before": text, "x": piece.end.real, "y": piece.end.imag}
        if piece.turn:
            radius = piece.length / piece.turn
            text = Message(
                "", "{before}, on a radius of {r:.3f} to ({x:.3f}, {y:.3f})", r=radius, **end
            )
        else:
            text = Message("", "{before}, straight to ({x:.3f}, {y:.3f})", **end)
    return Message("", "{course}, in m.", course=text)
