"""Rock that softens along a smooth curve: as open ground, and around a lined pressure tunnel."""

from typing import Any

from rockcheck import Message, Model, Notice, hookimpl
from rockcheck_plugins._mechanics.notices import GROUND_CAUTIONS, STRESSED_OPENING_CAUTIONS
from rockcheck_plugins.softening import _lined, _open
from rockcheck_plugins.softening._fields import (
    PressureTunnelInputs,
    PressureTunnelResults,
    SofteningInputs,
    SofteningResults,
)
from rockcheck_plugins.softening._steps import LINED_STEPS, OPEN_STEPS

__all__ = [
    "PressureTunnelInputs",
    "PressureTunnelResults",
    "SofteningInputs",
    "SofteningResults",
    "pressure_tunnel",
    "softening",
]

_SOURCE = (
    "Zhang & Wang, Elastic-plastic analysis for surrounding rock of pressure tunnel with lining "
    "based on material nonlinear softening, ISSMGE online library; as corrected"
)

softening = Model(
    name="softening",
    title="Nonlinear softening, with a cracked ring",
    description="The opening is a circle under equal stresses, in plane strain. The rock has no "
    "friction, and its strength falls along a smooth curve after its peak.",
    source=_SOURCE,
    inputs=SofteningInputs,
    results=SofteningResults,
    solve=_open.solve,
    profile=_open.profile,
    steps=OPEN_STEPS,
    cautions=GROUND_CAUTIONS,
)

pressure_tunnel = Model(
    name="pressure_tunnel",
    title="Lined pressure tunnel in softening rock",
    description="An elastic, uncracked lining and the rock share the internal pressure. The rock "
    "stays elastic between a lower and an upper critical pressure.",
    source=_SOURCE,
    inputs=PressureTunnelInputs,
    results=PressureTunnelResults,
    solve=_lined.solve,
    profile=_lined.profile,
    steps=LINED_STEPS,
    invalid=(
        Notice(
            Message(
                "pressure-tunnel.no-bore",
                "lining_thickness leaves no bore: make it less than radius (is it in mm?)",
            ),
            lambda lining_thickness, radius: lining_thickness >= radius,
        ),
    ),
    cautions=STRESSED_OPENING_CAUTIONS,
)


@hookimpl
def rockcheck_models() -> list[Model[Any, Any]]:
    return [softening, pressure_tunnel]
