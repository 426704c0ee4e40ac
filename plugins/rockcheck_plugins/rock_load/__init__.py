"""The load that loosened rock puts on a lining."""

from typing import Any

from rockcheck import Caveat, Function, Model, hookimpl
from rockcheck_plugins._mechanics.ground_class import (
    independent_distance,
    limits_of_cover,
    load_height,
)
from rockcheck_plugins.rock_load._fields import RockLoadInputs, RockLoadResults
from rockcheck_plugins.rock_load._notices import CAVEATS, INVALID
from rockcheck_plugins.rock_load._solve import solve
from rockcheck_plugins.rock_load._steps import STEPS
from rockcheck_plugins.rock_load._uneven_notices import UNEVEN_CAVEATS, UNEVEN_INVALID
from rockcheck_plugins.rock_load._uneven_steps import UNEVEN_STEPS

__all__ = ["RockLoadInputs", "RockLoadResults", "rock_load"]

rock_load = Model(
    name="rock_load",
    title="Rock pressure on the lining",
    description="The lining carries the pressure of loosened rock. The overburden decides whether "
    "a section is deep, shallow or very shallow, and so which formula applies.",
    source="JTG 3370.1-2018, 6.2.2 and Appendix D; USACE EM 1110-2-2901, 7-2 and Box 9-1",
    inputs=RockLoadInputs,
    results=RockLoadResults,
    solve=solve,
    invalid=(*INVALID, *UNEVEN_INVALID),
    steps=(*STEPS, *UNEVEN_STEPS),
)


@hookimpl
def rockcheck_models() -> list[Model[Any, Any]]:
    return [rock_load]


@hookimpl
def rockcheck_caveats() -> list[Caveat]:
    return [*CAVEATS, *UNEVEN_CAVEATS]


@hookimpl
def rockcheck_functions() -> list[Function]:
    """The limits by which a design basis tells which loads a section has."""
    return [
        Function(
            name="jtg_load_height",
            symbol="h_q",
            compute=lambda class_number, span, drifts: load_height(class_number, span, drifts != 0),
            takes=("", "m", ""),
            gives="m",
            description="Height of the deep rock load, for a rock class from 1 to 6, a span, and 1 "
            "if it is dug in separate drifts or else 0",
        ),
        Function(
            name="jtg_shallow_limit",
            symbol="H_p",
            compute=lambda class_number, span: limits_of_cover(class_number, span, False)[1],
            takes=("", "m"),
            gives="m",
            description="Greatest cover that is shallow, for a rock class from 1 to 6 and a span",
        ),
        Function(
            name="jtg_independent_distance",
            compute=independent_distance,
            takes=("", "m"),
            gives="m",
            description="Greatest clear distance at which two tubes load each other, for a rock "
            "class from 1 to 6 and a span",
        ),
    ]
