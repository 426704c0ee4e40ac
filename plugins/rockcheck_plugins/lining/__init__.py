"""The load-structure method: a lining as a beam on rock springs that only push.

A concrete code takes the forces by declaring these curves as inputs of the same name in lower
case: `node_moment: Column = NODE_MOMENT.field()`.
"""

from collections.abc import Callable, Mapping
from typing import Any

from rockcheck import Assumption, Caveat, Derivation, Figure, Model, ResultTable, hookimpl
from rockcheck_plugins.lining._explain import explain
from rockcheck_plugins.lining._fields import (
    NODE_DISTANCE,
    NODE_MOMENT,
    NODE_SHEAR,
    NODE_STATE,
    NODE_THRUST,
    NODE_X,
    NODE_Y,
    LiningInputs,
    LiningResults,
)
from rockcheck_plugins.lining._figures import (
    loads_figure,
    moment_figure,
    shear_figure,
    thrust_figure,
)
from rockcheck_plugins.lining._flotation import HOLD_DOWN, HOLD_DOWN_IS_THE_COVERS
from rockcheck_plugins.lining._notices import CAVEATS, EQUILIBRIUM, INVALID
from rockcheck_plugins.lining._solve import solve
from rockcheck_plugins.lining._steps import STEPS
from rockcheck_plugins.lining._tables import forces_table, geometry_table, states_table

__all__ = [
    "NODE_DISTANCE",
    "NODE_MOMENT",
    "NODE_SHEAR",
    "NODE_STATE",
    "NODE_THRUST",
    "NODE_X",
    "NODE_Y",
    "LiningInputs",
    "LiningResults",
    "lining",
]

lining = Model(
    name="lining",
    title="Internal forces of the lining (load-structure method)",
    description="The lining is a frame of straight beams along its axis, one metre wide, on "
    "radial springs that act only in compression. The springs in contact are found by "
    "iteration. Each load state is solved whole, and the worst governs each check.",
    source="The load-structure method of JTG 3370.1-2018, 9.2.1 to 9.2.3 and Appendix L",
    inputs=LiningInputs,
    results=LiningResults,
    solve=solve,
    conditions=(EQUILIBRIUM,),
    invalid=INVALID,
    steps=STEPS,
    explain=explain,
)


@hookimpl
def rockcheck_models() -> list[Model[Any, Any]]:
    return [lining]


@hookimpl
def rockcheck_derivations() -> list[Derivation]:
    return list(HOLD_DOWN)


@hookimpl
def rockcheck_safeguards() -> list[Assumption]:
    return [HOLD_DOWN_IS_THE_COVERS]


@hookimpl
def rockcheck_caveats() -> list[Caveat]:
    return list(CAVEATS)


@hookimpl
def rockcheck_figures() -> list[
    Callable[[Model[Any, Any], Mapping[str, Any]], Figure | ResultTable | None]
]:
    return [
        loads_figure,
        moment_figure,
        thrust_figure,
        shear_figure,
        geometry_table,
        states_table,
        forces_table,
    ]
