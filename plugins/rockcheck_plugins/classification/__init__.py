"""Rock that is logged by Q, RMR or BQ: the inputs, and what follows from them."""

from rockcheck import Caveat, Derivation, Quantity, hookimpl
from rockcheck_plugins._quantities import classification as _inputs
from rockcheck_plugins.classification._bq import BQ_FROM_ITS_PARTS, CORRECTION_LEFT_OUT
from rockcheck_plugins.classification._capacity import CAPACITY_OF_THE_ELEMENTS, LISTED_CAPACITY
from rockcheck_plugins.classification._gsi import GSI_FROM_LOGS
from rockcheck_plugins.classification._q import Q_FROM_ITS_NUMBERS

__all__: list[str] = []


@hookimpl
def rockcheck_inputs() -> dict[str, Quantity]:
    """The numbers of the three classifications."""
    return {
        "q_value": _inputs.Q_VALUE,
        "rqd": _inputs.RQD,
        "jn": _inputs.JN,
        "jr": _inputs.JR,
        "ja": _inputs.JA,
        "jw": _inputs.JW,
        "srf": _inputs.SRF,
        "rmr": _inputs.RMR,
        "saturated_strength": _inputs.SATURATED_STRENGTH,
        "integrity": _inputs.INTEGRITY,
        "bq_water": _inputs.BQ_WATER,
        "bq_joints": _inputs.BQ_JOINTS,
        "bq_stress": _inputs.BQ_STRESS,
        "listed_capacity": LISTED_CAPACITY,
    }


@hookimpl
def rockcheck_derivations() -> list[Derivation]:
    """Q and BQ from their parts, GSI from RMR or else from Q, and the support's capacity."""
    return [Q_FROM_ITS_NUMBERS, *GSI_FROM_LOGS, BQ_FROM_ITS_PARTS, CAPACITY_OF_THE_ELEMENTS]


@hookimpl
def rockcheck_caveats() -> list[Caveat]:
    """What a derived BQ assumes."""
    return [CORRECTION_LEFT_OUT]
