"""The lining's geometry and states in words, so that a checker can repeat it from the sheet."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np

from rockcheck import Message
from rockcheck_plugins.figures._values import number as number_in
from rockcheck_plugins.lining._states import at_each_cover
from rockcheck_plugins.shapes import Outline, outline_of

_MOST_PIECES = 12


def explain(values: Mapping[str, Any]) -> list[str]:
    """The shape as it was drawn, where the axis lies from it, and what holds it."""

    number = partial(number_in, values)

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
    if len(values.get("stretch_cover", ())) > 1 and "node_moment" in values:
        lines += _covers(values)
    return lines


def _covers(values: Mapping[str, Any]) -> Iterator[Message]:
    covers = values["stretch_cover"]
    yield Message(
        "",
        "The stretch is solved at {count} covers, and the worst governs each check. A cover comes "
        "twice where the load jumps. The loads before load_share, and their moments, are:",
        count=len(covers),
    )
    loads = (
        1000 * at_each_cover(np.array([values[name]]), values[f"stretch_{name}"][None])[0]
        for name in ("vertical_load", "lateral_load", "lateral_load_bottom")
    )
    nodes = int(values["lining_elements"]) + 1
    moments = values["node_moment"].reshape(-1, len(covers), nodes)
    each = zip(covers, *loads, moments.min(axis=(0, 2)), moments.max(axis=(0, 2)), strict=True)
    for cover, roof, top, bottom, least, most in sorted(each, key=lambda one: one[0]):
        yield Message(
            "",
            "At {cover:.4g} m: {roof:.5g} kPa from above, and {top:.5g} to {bottom:.5g} kPa from "
            "the side; moments from {least:.1f} to {most:.1f} kN·m/m.",
            cover=cover,
            roof=roof,
            top=top,
            bottom=bottom,
            least=least,
            most=most,
        )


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
