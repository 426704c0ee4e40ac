"""Every node on the diagram of moment against thrust."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from rockcheck import Column, Figure, Message, Model, Series
from rockcheck_plugins.concrete import _en_formulas as en
from rockcheck_plugins.concrete import _jtg_formulas as jtg
from rockcheck_plugins.concrete._en import reinforced_strip
from rockcheck_plugins.concrete._section import KILO, bar_area, bar_depth

Values = Mapping[str, Any]

# Eccentricities over the thickness, from pure thrust to nearly pure bending.
_RATIOS = np.concatenate([np.linspace(0, 0.2, 21), np.geomspace(0.2 + 1e-9, 500, 70)])
# The envelope is drawn up to this many times the greatest thrust.
_MOST_SHOWN = 8


def _jtg_envelope(values: Values) -> tuple[Column, Column]:
    h, ra = values["lining_thickness"], values["lining_compressive_strength"]
    e0, diameter = _RATIOS * h, values["rebar_diameter"]
    if diameter > 0:
        strip = jtg.Reinforced(
            h=h,
            a=bar_depth(diameter, values["rebar_cover"]),
            area=bar_area(diameter, values["rebar_spacing"]),
            ra=ra,
            rw=values["concrete_bending_strength"],
            rg=values["rebar_strength"],
        )
        thrust = jtg.reinforced_capacity(e0, strip)
    else:
        tension = jtg.plain_tension(e0, h, values["lining_tensile_strength"])
        cracks = e0 > jtg.PLAIN_TENSION_FROM * h
        thrust = np.where(cracks, tension, jtg.plain_compression(e0, h, ra))
    return thrust * e0, thrust


def _en_envelope(values: Values) -> tuple[Column, Column]:
    h, fck = values["lining_thickness"], values["lining_cylinder_strength"]
    if not values["counts_as_reinforced"]:
        e0 = np.linspace(0, h / 2, 41)
        thrust = en.plain_resistance(e0, h, fck)
        return thrust * e0, thrust
    diameter, spacing, cover = (values[f"rebar_{n}"] for n in ("diameter", "spacing", "cover"))
    strip = reinforced_strip(
        h, diameter, spacing, cover, fck, values["rebar_strength"], values["rebar_modulus"]
    )
    thrust, moment = en.resistance(h * np.geomspace(100, 0.01, 160), strip)
    return moment, thrust


def _governing(values: Values) -> dict[int, str]:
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
        here = values["node_distance"] == values.get(f"{check}_at")
        # The same place comes once in each state.
        here &= values["node_moment"] == values.get(f"{check}_moment")
        if here.any():
            node = int(here.argmax())
            both = Message("", "{first}; {second}", first=found.get(node), second=label)
            found[node] = both if node in found else label
    return found


def _is_checked(model: Model[Any, Any], values: Values) -> bool:
    result = {"jtg_concrete": "eccentricity_at", "en1992_concrete": "utilisation_at"}
    return result.get(model.name) in values


def capacity_figure(model: Model[Any, Any], values: Values) -> Figure | None:
    """The forces at every node, inside the envelope at which the section fails."""
    if not _is_checked(model, values):
        return None
    is_jtg = model.name == "jtg_concrete"
    with np.errstate(all="ignore"):
        moment, thrust = _jtg_envelope(values) if is_jtg else _en_envelope(values)
    factor = 1 if is_jtg else values["load_factor"]
    acting = factor * np.array([values["node_moment"], values["node_thrust"]])
    # A lightly loaded lining would be a dot under the whole envelope.
    shown = KILO * thrust <= max(_MOST_SHOWN * acting[1].max(), KILO * thrust.max() / 4)
    moment, thrust = (KILO * np.where(shown, part, np.nan) for part in (moment, thrust))
    envelope = np.append(-moment[::-1], moment), np.append(thrust[::-1], thrust)
    capacity = Message("", "Capacity, K = 1") if is_jtg else Message("", "Design resistance")
    nodes = Message("", "Nodes") if is_jtg else Message("", "Nodes, factored")
    marks = _governing(values).items()
    return Figure(
        title=Message("", "N–M interaction diagram"),
        x_label=Message("", "Moment (kN·m/m)"),
        y_label=Message("", "Thrust (kN/m)"),
        series=[
            Series(capacity, *envelope),
            Series(nodes, *acting, style="points"),
            *(Series(label, *acting[:, [node]], style="points") for node, label in marks),
        ],
    )
