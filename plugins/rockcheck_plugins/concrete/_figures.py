"""Every node on the diagram of moment against thrust."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import attrs
import numpy as np

from rockcheck import Column, Figure, Message, Model, Quantity, Series
from rockcheck_plugins.concrete import _en_formulas as en
from rockcheck_plugins.concrete import _en_solve, _jtg
from rockcheck_plugins.concrete import _jtg_formulas as jtg
from rockcheck_plugins.concrete._bars import Bars, faces
from rockcheck_plugins.concrete._nodes import Nodes, nodes_of
from rockcheck_plugins.concrete._section import KILO, is_a_code

Values = Mapping[str, Any]

# Eccentricities over the thickness, from pure thrust to nearly pure bending.
_RATIOS = np.concatenate([np.linspace(0, 0.2, 21), np.geomspace(0.2 + 1e-9, 500, 70)])
# The envelope is drawn up to this many times the greatest thrust.
_MOST_SHOWN = 8


def _inputs(model: Model[Any, Any], values: Values) -> Any:
    """One section's values, as the model takes them."""
    columns = {}
    for field in attrs.fields(model.inputs):
        kind, value = Quantity.of(field).kind, values.get(field.name)
        if kind == "text":
            columns[field.name] = np.array([value or ""], dtype=object)
        elif kind == "curve":
            columns[field.name] = np.array([[np.nan] if value is None or not len(value) else value])
        else:
            columns[field.name] = np.array([value], dtype=float)
    return model.inputs(**columns)


def _jtg_envelope(
    inputs: Any, values: Values, h: Column, far: Bars, near: Bars
) -> tuple[Column, Column]:
    e0 = _RATIOS * h
    if values["rebar_diameter"] > 0:
        thrust = jtg.reinforced_capacity(e0, _jtg.reinforced_strip(inputs, h, far, near))
    else:
        tension = jtg.plain_tension(e0, h, inputs.lining_tensile_strength)
        crushing = jtg.plain_compression(e0, h, inputs.lining_compressive_strength)
        thrust = np.where(e0 > jtg.PLAIN_TENSION_FROM * h, tension, crushing)
    return thrust * e0, thrust


def _en_envelope(
    inputs: Any, values: Values, h: Column, far: Bars, near: Bars
) -> tuple[Column, Column]:
    if not values["counts_as_reinforced"]:
        e0 = h * np.linspace(0, 0.5, 41)
        thrust = en.plain_resistance(e0, h, inputs.lining_cylinder_strength)
        return thrust * e0, thrust
    strip = _en_solve.reinforced_strip(inputs, h, far, near)
    thrust, moment = en.resistance(h * np.geomspace(100, 0.01, 160), strip)
    return moment, thrust


def _envelope(
    is_jtg: bool, inputs: Any, values: Values, thickness: float, acting: float
) -> tuple[Column, Column]:
    """Both sides, in kN. `acting` is the greatest thrust."""
    side, (inner, outer) = _jtg_envelope if is_jtg else _en_envelope, faces(inputs)
    h = np.array([[thickness]])
    with np.errstate(all="ignore"):
        left, right = side(inputs, values, h, outer, inner), side(inputs, values, h, inner, outer)
    moment = KILO * np.append(-left[0][0, ::-1], right[0][0])
    thrust = KILO * np.append(left[1][0, ::-1], right[1][0])
    # A lightly loaded lining would be a dot under the whole envelope.
    shown = thrust <= max(_MOST_SHOWN * acting, thrust.max() / 4)
    return np.where(shown, moment, np.nan), np.where(shown, thrust, np.nan)


def _governing(values: Values, nodes: Nodes) -> dict[int, str]:
    """For each node that governs some checks, their label."""

    def of(name: str) -> float:
        return float(values.get(name) or 0)

    labels = {
        "plain_compression": Message(
            "", "Compression, K = {k:.3g}", k=of("plain_compression_factor")
        ),
        "plain_tension": Message("", "Tension, K = {k:.3g}", k=of("plain_tension_factor")),
        "reinforced": Message("", "Strength, K = {k:.3g}", k=of("reinforced_factor")),
        "crack": Message("", "Widest crack, {w:.3f} mm", w=of("crack_width")),
        "utilisation": Message("", "Utilisation, {u:.3f}", u=of("section_utilisation")),
    }
    found: dict[int, str] = {}
    for check, label in labels.items():
        here = nodes.distance[0] == values.get(f"{check}_at")
        # The same place comes once in each state.
        here &= nodes.moment[0] == values.get(f"{check}_moment")
        here |= nodes.row[0] == values.get(f"{check}_row")
        if here.any():
            node = int(here.argmax())
            both = Message("", "{first}; {second}", first=found.get(node), second=label)
            found[node] = both if node in found else label
    return found


def _is_checked(model: Model[Any, Any], values: Values) -> bool:
    return is_a_code(model) and ("eccentricity_thrust" in values or "utilisation_thrust" in values)


def capacity_figure(model: Model[Any, Any], values: Values) -> Figure | None:
    """The forces at every node, inside the envelope at which the section fails."""
    if not _is_checked(model, values):
        return None
    is_jtg = model.name == "jtg_concrete"
    inputs = _inputs(model, values)
    nodes = nodes_of(inputs, inputs.node_shear)
    acting = (1 if is_jtg else values["load_factor"]) * np.vstack([nodes.moment, nodes.thrust])
    envelope = partial(_envelope, is_jtg, inputs, values, acting=np.nanmax(acting[1]))
    capacity = Message("", "Capacity, K = 1") if is_jtg else Message("", "Design resistance")
    envelopes = [Series(capacity, *envelope(values["lining_thickness"]))]
    if nodes.has_invert[0]:
        invert = envelope(values["invert_thickness"])
        envelopes.append(Series(Message("", "The same, of the invert"), *invert, style="dashed"))
    label = Message("", "Nodes") if is_jtg else Message("", "Nodes, factored")
    marks = _governing(values, nodes).items()
    return Figure(
        title=Message("", "N–M interaction diagram"),
        x_label=Message("", "Moment (kN·m/m)"),
        y_label=Message("", "Thrust (kN/m)"),
        series=[
            *envelopes,
            Series(label, *acting, style="points"),
            *(Series(label, *acting[:, [node]], style="points") for node, label in marks),
        ],
    )
