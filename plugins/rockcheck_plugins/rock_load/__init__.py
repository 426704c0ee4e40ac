"""The load that loosened rock puts on a lining."""

from typing import Any

from rockcheck import Caveat, Model, hookimpl
from rockcheck_plugins.rock_load._fields import RockLoadInputs, RockLoadResults
from rockcheck_plugins.rock_load._notices import CAVEATS, INVALID
from rockcheck_plugins.rock_load._solve import solve
from rockcheck_plugins.rock_load._steps import STEPS

__all__ = ["RockLoadInputs", "RockLoadResults", "rock_load"]

rock_load = Model(
    name="rock_load",
    title="Rock load on the lining",
    source="JTG 3370.1-2018, 6.2.2 and Appendix D; USACE EM 1110-2-2901, 7-2 and Box 9-1",
    inputs=RockLoadInputs,
    results=RockLoadResults,
    solve=solve,
    invalid=INVALID,
    steps=STEPS,
)


@hookimpl
def rockcheck_models() -> list[Model[Any, Any]]:
    return [rock_load]


@hookimpl
def rockcheck_caveats() -> list[Caveat]:
    return list(CAVEATS)
