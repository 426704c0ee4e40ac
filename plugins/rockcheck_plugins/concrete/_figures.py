"""Every node on the diagram of moment against thrust, and where each check governs."""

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
    if values["rebar_diameter"] == 0:
        e0 = np.linspace(0, h / 2, 41)
        thrust = en.plain_resistance(e0, h, fck)
        return thrust * e0, thrust
    bars = (values[f"rebar_{name}"] for name in ("diameter", "spacing", "cover"))
    diameter, spacing, cover = bars
    strip = reinforced_strip(
        h, diameter, spacing, cover, fck, values["rebar_strength"], values["rebar_modulus"]
    )
    thrust, moment = en.resistance(h * np.geomspace(100, 0.01, 160), strip)
    return moment, thrust


def _governing(values: Values) -> list[tuple[str, int]]:
    """A label for each check that governs somewhere, and its node."""

    def of(name: str) -> float:
        return float(values.get(name) or 0)

    labels = {
        "plain_compression": Message(
            "", "Compression, K = {k:.3g}", k=of("plain_compression_factor")
        ),
        "plain_tension": Message("", "Tension, K = {k:.3g}", k=of("plain_tension_factor")),
        "reinforced": Message("", "Strength, K = {k:.3g}", k=of("reinforced_factor")),
        "crack": Message("", "Widest crack, {w:.3f} mm", w=of("crack_width")),
        "utilisation": Message("", "Utilisation, {u:.3g}", u=of("section_utilisation")),
    }
    found: list[tuple[str, int]] = []
    for check, label in labels.items():
        here = values["node_distance"] == values.get(f"{check}_at")
        here &= values["node_moment"] == values.get(f"{check}_moment")
        if here.any():
            found.append((label, int(here.argmax())))
    return found


def _is_checked(model: Model[Any, Any], values: Values) -> bool:
    result = {"jtg_concrete": "eccentricity_at", "en1992_concrete": "utilisation_at"}
    at = values.get(result.get(model.name, ""))
    return at is not None and at >= 0


def capacity_figure(model: Model[Any, Any], values: Values) -> Figure | None:
    """The forces at every node, inside the envelope at which the section fails."""
    if not _is_checked(model, values):
        return None
    is_jtg = model.name == "jtg_concrete"
    with np.errstate(all="ignore"):
        moment, thrust = _jtg_envelope(values) if is_jtg else _en_envelope(values)
    moment, thrust = KILO * np.append(-moment[::-1], moment), KILO * np.append(thrust[::-1], thrust)
    factor = 1 if is_jtg else values["load_factor"]
    acting = factor * np.array([values["node_moment"], values["node_thrust"]])
    series = [Series("Capacity, K = 1" if is_jtg else "Design resistance", moment, thrust)]
    series.append(Series("Nodes" if is_jtg else "Nodes, factored", *acting, style="points"))
    series += [
        Series(label, *acting[:, [node]], style="points") for label, node in _governing(values)
    ]
    return Figure(
        title="Forces at every node, against the section's capacity",
        x_label="Moment (kN·m/m)",
        y_label="Thrust (kN/m)",
        series=series,
    )


def places_figure(model: Model[Any, Any], values: Values) -> Figure | None:
    """The axis, with the node that governs each check."""
    if not _is_checked(model, values) or not len(values.get("node_x", ())):
        return None
    x, y, distance = values["node_x"], values["node_y"], values["node_distance"]
    marks = _governing(values)
    if (sheared := distance == values.get("shear_at")).any():
        marks.append(
            (Message("", "Shear, K = {k:.3g}", k=values["shear_factor"]), sheared.argmax())
        )
    half = slice(distance.size // np.count_nonzero(distance == 0))
    axis = Series(
        "Axis of the lining", np.append(-x[half][::-1], x[half]), np.append(y[half][::-1], y[half])
    )
    return Figure(
        title="Where each check governs",
        x_label="Distance from the centre line (m)",
        y_label="Height (m)",
        # Checks often share a node, so every other one is marked in the mirror image.
        series=[
            axis,
            *(
                Series(label, [x[node] * (-1) ** turn], [y[node]], style="points")
                for turn, (label, node) in enumerate(marks)
            ),
        ],
        to_scale=True,
    )
