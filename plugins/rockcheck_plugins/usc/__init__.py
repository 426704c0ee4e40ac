"""Perfectly plastic ground under the unified strength criterion."""

from typing import Any

from rockcheck import Column, Flags, Message, Model, Notice, hookimpl
from rockcheck_plugins._mechanics.notices import GROUND_CAUTIONS, OUTWARD_YIELD
from rockcheck_plugins.usc._fields import UscInputs, UscResults
from rockcheck_plugins.usc._solve import profile, solve, yields_outward
from rockcheck_plugins.usc._steps import STEPS

__all__ = ["UscInputs", "UscResults", "usc"]


def _no_ring(outer_radius: Column, radius: Column) -> Flags:
    return outer_radius <= radius


usc = Model(
    name="usc",
    title="Unified strength criterion, perfectly plastic",
    description="The opening is a circle under equal stresses, in plane strain. The rock is "
    "perfectly plastic, and the intermediate principal stress adds to its strength by "
    "the weight b.",
    source="Xu & Yu, Rock Mech. Rock Engng., online 2005",
    inputs=UscInputs,
    results=UscResults,
    solve=solve,
    profile=profile,
    steps=STEPS,
    invalid=(
        Notice(
            Message(
                "usc.no-ring",
                "outer_radius must be greater than radius: raise it, or leave it out for a tunnel",
            ),
            _no_ring,
        ),
        Notice(OUTWARD_YIELD, yields_outward),
    ),
    cautions=GROUND_CAUTIONS,
)


@hookimpl
def rockcheck_models() -> list[Model[Any, Any]]:
    return [usc]
