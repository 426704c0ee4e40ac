"""The Q-system of Barton, Lien & Lunde (1974), as USACE EM 1110-2-2901 gives it."""

import numpy as np

from rockcheck import Column, Derivation, Step

_SOURCE = "USACE EM 1110-2-2901 (1997), Table 7-7"
_LEAST_RQD = 10.0

JOINTING = f"max(rqd / percent, {_LEAST_RQD:g}) / jn * jr / ja"


def jointing(rqd: Column, jn: Column, jr: Column, ja: Column) -> Column:
    """Q′ = RQD/Jn · Jr/Ja: Q without water and stress. An RQD under 10 counts as 10."""
    return np.asarray(np.maximum(rqd, _LEAST_RQD) / jn * jr / ja)


def _q_value(rqd: Column, jn: Column, jr: Column, ja: Column, jw: Column, srf: Column) -> Column:
    return jointing(rqd, jn, jr, ja) * jw / srf


Q_FROM_ITS_NUMBERS = Derivation(
    target="q_value",
    compute=_q_value,
    source=f"The Q-system, {_SOURCE}",
    steps=[Step("q_value", f"{JOINTING} * jw / srf", source=_SOURCE)],
)
