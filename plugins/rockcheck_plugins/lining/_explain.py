"""What the lining's tables leave to be said, so that a checker can repeat it from the sheet."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import attrs
import numpy as np

from rockcheck import Message, Quantity
from rockcheck_plugins._mechanics.values import number as number_in
from rockcheck_plugins._quantities.loads import CUT_AND_COVER
from rockcheck_plugins.lining._fields import LiningInputs
from rockcheck_plugins.lining._states import State, states
from rockcheck_plugins.shapes import outline_of


def explain(values: Mapping[str, Any]) -> list[str]:
    """Where the axis lies from the line that was drawn, and what holds it."""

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
    if not outline.closed:
        lines.append(Message("", "It stands on feet that are held sideways."))
    if values.get("structure") == CUT_AND_COVER:
        lines.append(
            Message(
                "",
                "The rock's springs act under the feet, or where the invert faces within 45° of "
                "straight down. Elsewhere they have the backfill_rrc, or none.",
            )
        )
    return lines


def states_of(values: Mapping[str, Any]) -> list[State]:
    """The states of one section, in the order of their numbers."""
    columns = {}
    for field in attrs.fields(LiningInputs):
        kind = Quantity.of(field).kind
        absent = {"number": np.nan, "boolean": False, "text": "", "curve": [np.nan]}[kind]
        dtype = object if kind == "text" else None  # A shape carries its outline.
        columns[field.name] = np.array([values.get(field.name, absent)], dtype=dtype)
    return states(LiningInputs(**columns))
