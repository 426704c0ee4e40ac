"""The range of Q or RMR that a support class was designed for."""

import attrs

from rockcheck import Caveat, Column, Flags, Message, Quantity

_Q = Quantity("", "", above=0)
_RMR = Quantity("", "", at_least=0, at_most=100)

RANGE_OF_A_CLASS = {
    "q_min": attrs.evolve(
        _Q,
        description="Lowest Q that the support class was designed for",
        label="Lowest Q of the class",
        symbol="Q_min",
        never_above="q_max",
    ),
    "q_max": attrs.evolve(
        _Q,
        description="Highest Q that the support class was designed for",
        label="Highest Q of the class",
        symbol="Q_max",
    ),
    "rmr_min": attrs.evolve(
        _RMR,
        description="Lowest RMR that the support class was designed for",
        label="Lowest RMR of the class",
        symbol="RMR_min",
        never_above="rmr_max",
    ),
    "rmr_max": attrs.evolve(
        _RMR,
        description="Highest RMR that the support class was designed for",
        label="Highest RMR of the class",
        symbol="RMR_max",
    ),
}


def _is_worse_than_designed_for(
    q_value: Column, q_min: Column, rmr: Column, rmr_min: Column
) -> Flags:
    return (q_value < q_min * (1 - 1e-9)) | (rmr < rmr_min)


# The rules that fail it are in rulesets, which a project may not list.
WORSE_THAN_DESIGNED_FOR = Caveat(
    "caution",
    Message(
        "support.outside-its-range",
        "The rock is worse than its support class was designed for. The q-system and rmr rulesets "
        "fail that.",
    ),
    _is_worse_than_designed_for,
)
