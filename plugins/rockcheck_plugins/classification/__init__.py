"""Rock that is logged by Q, RMR or BQ: the inputs, and what follows from them."""

from rockcheck import Assumption, Caveat, Derivation, Function, Grading, Quantity, hookimpl
from rockcheck_plugins._quantities import classification as _inputs
from rockcheck_plugins.classification._bq import (
    BQ_AGAINST_ITS_PARTS,
    BQ_FROM_ITS_PARTS,
    CORRECTION_LEFT_OUT,
)
from rockcheck_plugins.classification._capacity import (
    CAPACITY_IS_AS_LISTED,
    CAPACITY_OF_THE_ELEMENTS,
    CAPACITY_OF_THE_FRAME,
    FRAME_CAPACITY,
    FRAME_IS_AS_LISTED,
    LISTED_CAPACITY,
)
from rockcheck_plugins.classification._class_range import RANGE_OF_A_CLASS, WORSE_THAN_DESIGNED_FOR
from rockcheck_plugins.classification._gsi import GSI_FROM_LOGS
from rockcheck_plugins.classification._q import Q_AGAINST_ITS_NUMBERS, Q_FROM_ITS_NUMBERS
from rockcheck_plugins.classification._q_chart import (
    CATEGORY_FROM_THE_CHART,
    CATEGORY_IS_THE_CHARTS,
    CHART_BOLT_SPACING,
    Q_SUPPORT_CATEGORY,
)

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
        "frame_capacity": FRAME_CAPACITY,
        "q_support_category": Q_SUPPORT_CATEGORY,
        **RANGE_OF_A_CLASS,
    }


@hookimpl
def rockcheck_derivations() -> list[Derivation]:
    """Q and BQ from their parts, GSI from RMR or else from Q, and what the Q-system weighs."""
    return [
        Q_FROM_ITS_NUMBERS,
        *GSI_FROM_LOGS,
        BQ_FROM_ITS_PARTS,
        CAPACITY_OF_THE_ELEMENTS,
        CAPACITY_OF_THE_FRAME,
        CATEGORY_FROM_THE_CHART,
    ]


@hookimpl
def rockcheck_caveats() -> list[Caveat]:
    """What a derived BQ assumes, and rock that is worse than its support class allows."""
    return [CORRECTION_LEFT_OUT, WORSE_THAN_DESIGNED_FOR]


@hookimpl
def rockcheck_functions() -> list[Function]:
    """What a rule reads from the Q support chart."""
    return [CHART_BOLT_SPACING]


@hookimpl
def rockcheck_safeguards() -> list[Assumption | Grading]:
    """What follows from the chart, the support or an index's parts may not be made kinder."""
    return [
        CATEGORY_IS_THE_CHARTS,
        FRAME_IS_AS_LISTED,
        CAPACITY_IS_AS_LISTED,
        *BQ_AGAINST_ITS_PARTS,
        *Q_AGAINST_ITS_NUMBERS,
    ]
