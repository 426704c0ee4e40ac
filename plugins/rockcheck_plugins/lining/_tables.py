"""The lining's geometry, load states and forces as tables, so that a checker can repeat it."""

from functools import reduce
from typing import Any

import numpy as np

from rockcheck import Message, Model, Quantity, ResultTable
from rockcheck_plugins._mechanics.places import Places, Values
from rockcheck_plugins._mechanics.values import number
from rockcheck_plugins.lining._explain import states_of
from rockcheck_plugins.lining._fields import FORCE_UNIT, MOMENT_UNIT
from rockcheck_plugins.lining._states import State
from rockcheck_plugins.shapes import outline_of

_MOST_PIECES = 12
_RADIUS = Quantity("m", "", label=Message("", "Radius of the arc"), symbol="R")
_X = Quantity("m", "", label=Message("", "Distance of its end from the centre line"), symbol="x")
_Y = Quantity("m", "", label=Message("", "Height of its end above the centre"), symbol="y")
_COVER = Quantity("m", "", label=Message("", "Overburden"), symbol="H")
_SAGGING = Quantity(MOMENT_UNIT, "", label=Message("", "Greatest positive moment"), symbol="M_max")
_HOGGING = Quantity(MOMENT_UNIT, "", label=Message("", "Greatest negative moment"), symbol="M_min")
_THRUST = Quantity(FORCE_UNIT, "", label=Message("", "Greatest thrust"), symbol="N_max")


def _is_solved(model: Model[Any, Any], values: Values) -> bool:
    return model.name == "lining" and "node_moment" in values


def geometry_table(model: Model[Any, Any], values: Values) -> ResultTable | None:
    if model.name != "lining":
        return None
    outline = outline_of(values["shape"], number(values, "span"), number(values, "height"))
    if outline is None or len(outline.pieces) > _MOST_PIECES:
        return None
    pieces = outline.pieces
    ends = np.array([pieces[0].start, *(one.end for one in pieces)])
    radii = [np.nan, *(one.length / one.turn if one.turn else np.nan for one in pieces)]
    return ResultTable(
        title=Message("", "Geometry: the right half of the inner face")
        if outline.line == "inner"
        else Message("", "Geometry: the right half of the excavation"),
        names=[
            Message("", "Crown"),
            *(Message("", "Arc") if one.turn else Message("", "Straight") for one in pieces),
        ],
        columns=[(_RADIUS, np.round(radii, 3)), (_X, ends.real.round(3)), (_Y, ends.imag.round(3))],
    )


def states_table(model: Model[Any, Any], values: Values) -> ResultTable | None:
    """One state needs no table, unless its loads differ from side to side."""
    is_plain = number(values, "lining_states") <= 1 and not values.get("governing_action")
    if not _is_solved(model, values) or is_plain:
        return None
    every = states_of(values)
    moments, thrusts = (values[n].reshape(len(every), -1) for n in ("node_moment", "node_thrust"))
    cover_varies = len(values.get("stretch_cover", ())) > 1
    note = Message(
        "", "The worst state governs each check. The rock pressures are the lining's own share."
    )
    if cover_varies:
        note = _both(note, Message("", "A cover comes twice where the load jumps."))
    names = []
    for n, state in enumerate(every, start=1):
        words = [*(load.in_words(0) for load in state.loads), _restraint(state, values)]
        names.append(reduce(_both, filter(None, words), Message("", "State {n}.", n=n)))
    return ResultTable(
        title=Message("", "Load states"),
        names=names,
        columns=[
            *([(_COVER, [state.cover[0] for state in every])] if cover_varies else []),
            (_SAGGING, moments.max(axis=1).round(1)),
            (_HOGGING, moments.min(axis=1).round(1)),
            (_THRUST, thrusts.max(axis=1).round(1)),
        ],
        note=note,
    )


def _restraint(state: State, values: Values) -> str:
    if state.held_at_invert:
        return Message("", "The lowest point is held sideways.")
    is_ring = not np.isnan(number(values, "holding_force"))
    return Message("", "The ring is free on its springs.") if is_ring and not state.even else ""


def _both(before: str, sentence: str) -> Message:
    return Message("", "{before} {sentence}", before=before, sentence=sentence)


def forces_table(model: Model[Any, Any], values: Values) -> ResultTable | None:
    """A concrete code has these in its own table, beside its checks."""
    if not _is_solved(model, values) or "lining_concrete" in values:
        return None
    moment = values["node_moment"]
    places = Places.of(values, [int(moment.argmax()), int(moment.argmin())])
    title = Message("", "Internal forces at each place")
    return ResultTable(title=title, names=places.names, columns=places.forces(values))
