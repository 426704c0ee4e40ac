"""Wedges of jointed rock round a tunnel, held by bolts and shotcrete."""

from collections.abc import Callable, Mapping
from typing import Any

from rockcheck import Assumption, Caveat, Figure, Hazard, Load, Model, ResultTable, hookimpl
from rockcheck_plugins.wedge._fields import WedgeInputs, WedgeResults
from rockcheck_plugins.wedge._figures import stereonet, wedges_figure
from rockcheck_plugins.wedge._notices import CAVEATS, INVALID, SCREENS
from rockcheck_plugins.wedge._safeguards import SAFEGUARDS
from rockcheck_plugins.wedge._solve import solve
from rockcheck_plugins.wedge._steps import STEPS
from rockcheck_plugins.wedge._table import wedges_table

__all__ = ["WedgeInputs", "WedgeResults", "wedge"]

wedge = Model(
    name="wedge",
    title="Wedges of jointed rock",
    description="Every tetrahedron that three joint sets and the opening can cut free is found. "
    "Each is a rigid block, whose factor of safety counts its joints, bolts and "
    "shotcrete.",
    source="Block theory (Goodman & Shi, 1985), for rigid tetrahedra with no clamping stress",
    inputs=WedgeInputs,
    results=WedgeResults,
    solve=solve,
    conditions=SCREENS,
    invalid=INVALID,
    steps=STEPS,
    costly=True,
)


@hookimpl
def rockcheck_models() -> list[Model[Any, Any]]:
    return [wedge]


@hookimpl
def rockcheck_hazards() -> list[Hazard]:
    return [Hazard(name="wedges", description="Blocks between joints fall or slide out")]


@hookimpl
def rockcheck_caveats() -> list[Caveat]:
    return list(CAVEATS)


@hookimpl
def rockcheck_safeguards() -> list[Load | Assumption]:
    return list(SAFEGUARDS)


@hookimpl
def rockcheck_figures() -> list[
    Callable[[Model[Any, Any], Mapping[str, Any]], Figure | ResultTable | None]
]:
    return [wedges_table, wedges_figure, stereonet]
