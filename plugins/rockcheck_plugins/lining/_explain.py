"""The lining's geometry and states in words, so that a checker can repeat it from the sheet."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

import attrs
import numpy as np

from rockcheck import Message, Quantity
from rockcheck_plugins._mechanics.values import number as number_in
from rockcheck_plugins._quantities.loads import CUT_AND_COVER
from rockcheck_plugins.lining._fields import LiningInputs
from rockcheck_plugins.lining._states import State, states
from rockcheck_plugins.shapes import Outline, outline_of

_MOST_PIECES = 12


def explain(values: Mapping[str, Any]) -> list[str]:
    """The shape as it was drawn, where the axis lies from it, what holds it, and its states."""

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
    if values.get("structure") == CUT_AND_COVER:
        lines.append(
            Message(
                "",
                "The rock's springs act under the feet, or where the invert faces within 45° of "
                "straight down. Elsewhere they have the backfill_rrc, or none.",
            )
        )
    if number("lining_states") > 1 or values.get("governing_action"):
        lines += _states(values)
    return lines


def states_of(values: Mapping[str, Any]) -> list[State]:
    """The states of one section, in the order of their numbers."""
    columns = {}
    for field in attrs.fields(LiningInputs):
        kind = Quantity.of(field).kind
        absent = {"number": np.nan, "boolean": False, "text": "", "curve": [np.nan]}[kind]
        columns[field.name] = np.array([values.get(field.name, absent)])
    return states(LiningInputs(**columns))


def governing_state(values: Mapping[str, Any]) -> int:
    """The number of the state that bends the lining most."""
    return int(values["node_state"][np.abs(values["node_moment"]).argmax()])


def _restraint(state: State, values: Mapping[str, Any]) -> str:
    if state.held_at_invert:
        return Message("", "The lowest point is held sideways.")
    is_ring = not np.isnan(number_in(values, "holding_force"))
    return Message("", "The ring is free on its springs.") if is_ring and not state.even else ""


def _states(values: Mapping[str, Any]) -> Iterator[Message]:
    every = states_of(values)
    if len(every) > 1:
        yield Message(
            "",
            "The lining is solved in {count} states, and the worst governs each check. The rock "
            "loads below include load_share.",
            count=len(every),
        )
    if values.get("governing_action") and len(every) > 1:
        yield Message("", "State {n} bends it most.", n=governing_state(values))
    cover_varies = len(values.get("stretch_cover", ())) > 1
    if cover_varies:
        yield Message("", "A cover comes twice where the load jumps.")
    for number, state in enumerate(every, start=1):
        line = (
            Message("", "State {n}, under {cover:.4g} m of cover.", n=number, cover=state.cover[0])
            if cover_varies
            else Message("", "State {n}.", n=number)
        )
        moments = values["node_moment"][values["node_state"] == number]
        outcome = Message(
            "",
            "Moments from {least:.1f} to {most:.1f} kN·m/m.",
            least=moments.min(),
            most=moments.max(),
        )
        words = (load.in_words(0) for load in state.loads)
        for sentence in filter(None, (*words, _restraint(state, values), outcome)):
            line = Message("", "{before} {sentence}", before=line, sentence=sentence)
        yield line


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
