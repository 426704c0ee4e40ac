"""The Q-system of Barton, Lien & Lunde (1974), as USACE EM 1110-2-2901 gives it."""

import numpy as np

from rockcheck import Column, Derivation, Grading, Message, Step

_SOURCE = "USACE EM 1110-2-2901 (1997), Table 7-7"
_LEAST_RQD = 10.0
# From "exceptionally poor" to "exceptionally good".
_CLASS_TOPS = (0.01, 0.1, 1, 4, 10, 40, 100, 400)
# rqd, jn, jr, ja, jw and srf
_BEST_NUMBERS = (100, 0.5, 5, 0.75, 1, 0.5)
_SCALE = Message("", "rock's Q (as given, and from rqd, jn, jr, ja, jw and srf)")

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


def _own_class(q_value: Column) -> Column:
    return np.where(np.isnan(q_value), np.nan, 9.0 - np.searchsorted(_CLASS_TOPS, q_value))


def _class_of_the_numbers(
    q_value: Column, rqd: Column, jn: Column, jr: Column, ja: Column, jw: Column, srf: Column
) -> Column:
    """With any that is missing at its best. So they can speak only against a higher Q."""
    numbers = zip((rqd, jn, jr, ja, jw, srf), _BEST_NUMBERS, strict=True)
    best = _q_value(*(np.nan_to_num(number, nan=kindest) for number, kindest in numbers))
    return np.where(best < q_value, _own_class(best), np.nan)


Q_AGAINST_ITS_NUMBERS = (
    Grading(input="q_value", scale=_SCALE, grade=_own_class),
    Grading(input="jn", scale=_SCALE, grade=_class_of_the_numbers),
)
