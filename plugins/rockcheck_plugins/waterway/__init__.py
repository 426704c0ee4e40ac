"""Pressure tunnels as they are built: reinforced, steel-lined, and emptied."""

from typing import Any

from rockcheck import Assumption, Caveat, Derivation, Load, Model, Quantity, hookimpl
from rockcheck_plugins.waterway import _heads, _inputs
from rockcheck_plugins.waterway._caveats import CAVEATS
from rockcheck_plugins.waterway._cracked import (
    CrackedLiningInputs,
    CrackedLiningResults,
    cracked_lining,
)
from rockcheck_plugins.waterway._dewatered import (
    DewateredLiningInputs,
    DewateredLiningResults,
    dewatered_lining,
)
from rockcheck_plugins.waterway._leak import LEAK_BEHIND_A_LINER
from rockcheck_plugins.waterway._liner import SteelLinerInputs, SteelLinerResults, steel_liner
from rockcheck_plugins.waterway._safeguards import SAFEGUARDS

__all__ = [
    "CrackedLiningInputs",
    "CrackedLiningResults",
    "DewateredLiningInputs",
    "DewateredLiningResults",
    "SteelLinerInputs",
    "SteelLinerResults",
    "cracked_lining",
    "dewatered_lining",
    "steel_liner",
]


@hookimpl
def rockcheck_models() -> list[Model[Any, Any]]:
    return [cracked_lining, dewatered_lining, steel_liner]


@hookimpl
def rockcheck_inputs() -> dict[str, Quantity]:
    """The inputs that only derivations and rules take."""
    return {
        "axis_elevation": _heads.AXIS_ELEVATION,
        "reservoir_level": _heads.RESERVOIR_LEVEL,
        "surge_level": _heads.SURGE_LEVEL,
        "allowable_leakage": _inputs.ALLOWABLE_LEAKAGE,
    }


@hookimpl
def rockcheck_derivations() -> list[Derivation]:
    return list(_heads.DERIVATIONS)


@hookimpl
def rockcheck_caveats() -> list[Caveat]:
    return [*_heads.CAVEATS, *CAVEATS, LEAK_BEHIND_A_LINER]


@hookimpl
def rockcheck_safeguards() -> list[Load | Assumption]:
    return list(SAFEGUARDS)
