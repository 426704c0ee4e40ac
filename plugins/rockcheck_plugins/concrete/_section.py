"""What every concrete code takes: the strip, its bars, and the forces at its nodes."""

from typing import Any

import attrs
import numpy as np

from rockcheck import Column, Flags, Message, Notice, Quantity, Step, Texts
from rockcheck_plugins import lining, materials, vocabulary
from rockcheck_plugins._mechanics.columns import omissible

KILO = 1000


@attrs.frozen
class SectionInputs:
    lining_thickness: Column = vocabulary.LINING_THICKNESS.field()
    lining_concrete: Texts = materials.LINING_CONCRETE.field()
    rebar_diameter: Column = materials.REBAR_DIAMETER.field()
    rebar_grade: Texts = materials.REBAR_GRADE.field(optional=True)
    rebar_spacing: Column = materials.REBAR_SPACING.field(optional=True)
    rebar_cover: Column = materials.REBAR_COVER.field(optional=True)
    rebar_strength: Column = materials.REBAR_STRENGTH.field(optional=True)
    rebar_modulus: Column = materials.REBAR_MODULUS.field(optional=True)
    node_distance: Column = lining.NODE_DISTANCE.field()
    node_moment: Column = lining.NODE_MOMENT.field()
    node_thrust: Column = lining.NODE_THRUST.field()
    node_x: Column = lining.NODE_X.field(optional=True)
    node_y: Column = lining.NODE_Y.field(optional=True)
    node_state: Column = omissible(lining.NODE_STATE.field(optional=True), np.nan)


def bar_area(diameter: Column, spacing: Column) -> Column:
    """The steel on one face, in m² for each metre of tunnel."""
    return np.pi * diameter**2 / (4 * spacing)


def bar_depth(diameter: Column, cover: Column) -> Column:
    """From a face to the centres of its bars, in m."""
    return cover + diameter / 2


def worst_node(values: Column, *curves: Column) -> tuple[Column, ...]:
    """The greatest of each row of `values`, and each curve's value there.

    NaN is a node that the check does not concern. With none left, all is NaN.
    """
    rows = np.arange(len(values))
    node = np.argmax(np.where(np.isnan(values), -np.inf, values), axis=1)
    worst = values[rows, node]
    return worst, *(np.where(np.isnan(worst), np.nan, curve[rows, node]) for curve in curves)


def governing(
    inputs: SectionInputs, check: str, values: Column, **more: Column
) -> tuple[Column, dict[str, Column]]:
    """The greatest of `values`, and the state, the place, the forces and `more` at its node."""
    curves = {
        f"{check}_state": node_states(inputs),
        f"{check}_at": inputs.node_distance,
        f"{check}_moment": inputs.node_moment,
        f"{check}_thrust": inputs.node_thrust,
        **more,
    }
    worst, *there = worst_node(values, *curves.values())
    return worst, dict(zip(curves, there, strict=True))


def node_states(inputs: SectionInputs) -> Column:
    """The state of each node. It is NaN for forces that come without their states."""
    if inputs.node_state.shape == inputs.node_moment.shape:
        return inputs.node_state
    return np.full(inputs.node_moment.shape, np.nan)


def state_field(check: str, label: str, symbol: str) -> Any:
    """The result that says in which of the lining's load states a check governs."""
    description = f"Number of the load state that governs {check}"
    quantity = Quantity("", description, label=label, symbol=symbol)
    return omissible(quantity.field(optional=True), np.nan)


def place_of(check: str, label: str, symbol: str) -> Quantity:
    description = f"Distance from the crown, along the axis, of the node that governs {check}"
    return Quantity("m", description, label=label, symbol=symbol)


def moment_of(check: str, label: str, symbol: str) -> Quantity:
    description = f"Moment at the node that governs {check}"
    return Quantity(lining.NODE_MOMENT.unit, description, label=label, symbol=symbol)


def thrust_of(check: str, label: str, symbol: str) -> Quantity:
    description = f"Thrust at the node that governs {check}"
    return Quantity(lining.NODE_THRUST.unit, description, label=label, symbol=symbol)


def governing_steps(check: str, title: str = "", when: str | None = None) -> tuple[Step, ...]:
    """The place, forces and load state of the node that governs a check."""
    has_state = f"given({check}_state)"
    return (
        Step(f"{check}_at", title=title, when=when),
        Step(f"{check}_moment", when=when),
        Step(f"{check}_thrust", when=when),
        Step(f"{check}_state", when=f"{when} and {has_state}" if when else has_state),
    )


REINFORCED, PLAIN = "rebar_diameter > 0", "rebar_diameter == 0"
BAR_STEPS = (
    Step(
        "bar_area",
        "pi * rebar_diameter ** 2 / (4 * rebar_spacing)",
        when=REINFORCED,
        symbol="A",
        unit="mm2/m",
        title="Steel on each face",
    ),
    Step(
        "bar_depth",
        "rebar_cover + rebar_diameter / 2",
        when=REINFORCED,
        symbol="a",
        unit="mm",
        title="Distance from the face to the centre of the bars",
    ),
    Step(
        "effective_depth",
        "lining_thickness - bar_depth",
        when=REINFORCED,
        symbol="h_0",
        unit="mm",
        title="Effective depth",
    ),
)


def _bars_unstated(
    rebar_diameter: Column,
    rebar_spacing: Column,
    rebar_cover: Column,
    rebar_grade: Texts,
    rebar_strength: Column,
    rebar_modulus: Column,
) -> Flags:
    unknown = np.isnan(rebar_spacing + rebar_cover + rebar_strength + rebar_modulus)
    return np.asarray((rebar_diameter > 0) & (unknown | (rebar_grade == "")))


def _bars_do_not_fit(
    rebar_diameter: Column, rebar_spacing: Column, rebar_cover: Column, lining_thickness: Column
) -> Flags:
    touching = 2 * (rebar_cover + rebar_diameter) >= lining_thickness
    return (rebar_diameter > 0) & (touching | (rebar_spacing <= rebar_diameter))


BAR_NOTICES = (
    Notice(
        Message(
            "concrete.bars-unstated",
            "A reinforced lining needs rebar_grade, rebar_spacing and rebar_cover. Add them, or "
            "give rebar_diameter = 0 for plain concrete.",
        ),
        _bars_unstated,
    ),
    Notice(
        Message(
            "concrete.bars-do-not-fit",
            "The bars do not fit in the lining. Check the units of rebar_diameter, rebar_spacing, "
            "rebar_cover and lining_thickness.",
        ),
        _bars_do_not_fit,
    ),
)
