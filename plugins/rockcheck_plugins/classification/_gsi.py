"""The geological strength index of rock that was logged by RMR or Q."""

import numpy as np

from rockcheck import Column, Derivation, Step
from rockcheck_plugins._mechanics.gsi import gsi_of_q, gsi_of_rmr
from rockcheck_plugins.classification._q import JOINTING, jointing

_SOURCE = "Hoek, Kaiser & Bawden 1995, not confirmed against its text"
_LEAST_RMR = 23.0


def _from_rmr(rmr: Column) -> Column:
    return np.where(rmr > _LEAST_RMR, gsi_of_rmr(rmr), np.nan)


def _from_jointing(rqd: Column, jn: Column, jr: Column, ja: Column) -> Column:
    return gsi_of_q(jointing(rqd, jn, jr, ja))


def _from_q(
    q_value: Column,
    rqd: Column | None = None,
    jn: Column | None = None,
    jr: Column | None = None,
    ja: Column | None = None,
) -> Column:
    """Only where Q′ is unknown: otherwise a section's own SRF would contradict its rock's Q′."""
    has_jointing = np.isfinite(np.array([rqd, jn, jr, ja], dtype=float)).all(axis=0)
    return np.where(has_jointing, np.nan, gsi_of_q(q_value))


def _correlation(quality: str) -> Step:
    return Step("gsi", f"min(max(9 * log({quality}) + 44, 0), 100)", source=_SOURCE)


GSI_FROM_LOGS = (
    Derivation(
        target="gsi",
        compute=_from_rmr,
        source=f"RMR − 5, {_SOURCE}",
        steps=[Step("gsi", "rmr - 5", source=_SOURCE)],
    ),
    Derivation(
        target="gsi",
        compute=_from_jointing,
        source=f"9 ln Q′ + 44, {_SOURCE}",
        steps=[
            Step("q_prime", JOINTING, symbol="Q′", title="Q without water and stress"),
            _correlation("q_prime"),
        ],
    ),
    Derivation(
        target="gsi",
        compute=_from_q,
        source=f"9 ln Q + 44, with Q in place of Q′, {_SOURCE}",
        context=("rqd", "jn", "jr", "ja"),
        steps=[_correlation("q_value")],
    ),
)
