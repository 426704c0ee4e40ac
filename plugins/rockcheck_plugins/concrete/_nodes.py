"""The places that a concrete code checks: the nodes of `lining`, then the rows of a table."""

import attrs
import numpy as np

from rockcheck import Column, Flags, Step
from rockcheck_plugins.concrete._listed_forces import listed_curves
from rockcheck_plugins.concrete._section import SectionInputs

Found = dict[str, Column]


@attrs.frozen
class Nodes:
    """A row for each lining. NaN is no place, or what is not known of one.

    `thickness` has one column where no lining has an invert of its own thickness.
    """

    moment: Column
    thrust: Column
    shear: Column
    distance: Column
    state: Column
    row: Column
    thickness: Column
    has_invert: Flags


def nodes_of(inputs: SectionInputs, node_shear: Column) -> Nodes:
    unknown = np.broadcast_to(np.nan, inputs.node_moment.shape)
    of_lining = {
        "moment": inputs.node_moment,
        "thrust": inputs.node_thrust,
        "shear": node_shear,
        "distance": inputs.node_distance,
        "state": inputs.node_state,
        "row": unknown,
        "in_invert": inputs.node_in_invert,
    }
    curves = {n: one if one.shape == unknown.shape else unknown for n, one in of_lining.items()}
    listed = listed_curves(inputs.lining_forces)
    if listed:
        unknown = np.full(listed["row"].shape, np.nan)
        curves = {n: np.hstack([one, listed.get(n, unknown)]) for n, one in curves.items()}
    has_invert, in_invert = ~np.isnan(inputs.invert_thickness), curves.pop("in_invert")
    h, invert = inputs.lining_thickness[:, None], inputs.invert_thickness[:, None]
    if has_invert.any():  # A place that does not say where it lies has the lesser thickness.
        own = np.where((in_invert > 0.5) & has_invert[:, None], invert, h)
        h = np.where(np.isnan(in_invert), np.fmin(h, invert), own)
    return Nodes(**curves, thickness=h, has_invert=has_invert)


def governing(nodes: Nodes, check: str, values: Column, **more: Column) -> tuple[Column, Found]:
    """The greatest of each row of `values`, with the place, the forces and `more` at its node.

    NaN is a node that the check does not concern. With none left, all is NaN.
    """
    curves = {
        f"{check}_state": nodes.state,
        f"{check}_at": nodes.distance,
        f"{check}_row": nodes.row,
        f"{check}_thickness": nodes.thickness,
        f"{check}_moment": nodes.moment,
        f"{check}_thrust": nodes.thrust,
        **more,
    }
    at = np.arange(len(values)), np.argmax(np.where(np.isnan(values), -np.inf, values), axis=1)
    worst = values[at]
    there = {
        name: np.where(np.isnan(worst), np.nan, np.broadcast_to(curve, values.shape)[at])
        for name, curve in curves.items()
    }
    there[f"{check}_thickness"][~nodes.has_invert] = np.nan
    return worst, there


def place_steps(check: str, title: str = "", when: str | None = None) -> tuple[Step, ...]:
    """Where a check governs. The steps that follow use the thickness there."""

    def has(result: str) -> str:
        return f"{when} and given({check}_{result})" if when else f"given({check}_{result})"

    return (
        Step(f"{check}_at", title=title, when=when),
        Step(f"{check}_state", when=has("state")),
        Step(f"{check}_row", when=has("row")),
        Step(
            "lining_thickness",
            f"{check}_thickness",
            when=has("thickness"),
            title="Thickness at that place",
        ),
    )


def governing_steps(check: str, title: str = "", when: str | None = None) -> tuple[Step, ...]:
    """The place and the forces of the node that governs a check."""
    forces = Step(f"{check}_moment", when=when), Step(f"{check}_thrust", when=when)
    return (*place_steps(check, title, when), *forces)
