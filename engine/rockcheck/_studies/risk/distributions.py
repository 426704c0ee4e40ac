"""From a fraction between 0 and 1 to a value of an uncertain input."""

from collections.abc import Sequence
from typing import Any

import attrs
import numpy as np
from scipy import stats

from rockcheck._declare.columns import Column, Rows
from rockcheck._declare.quantity import Quantity
from rockcheck._read.scatter import Scatter
from rockcheck._studies.axis import possible_bounds

_FAMILIES: dict[str, Any] = {
    "normal": stats.norm,
    "lognormal": stats.lognorm,
    "uniform": stats.uniform,
    "triangular": stats.triang,
}
_EDGE = 1e-16  # keeps a sample off an infinite end


@attrs.frozen
class Truncated:
    """A distribution between `low` and `high`, which are its fractiles `first` and `last`.

    `impossible` is the share of it, within its stated bounds, that the possible range cuts off.
    """

    scatter: Scatter
    parameters: tuple[float, ...]
    low: float
    high: float
    first: float
    last: float
    impossible: float


def truncate(scatter: Scatter, quantity: Quantity) -> Truncated:
    least, greatest = possible_bounds(quantity)
    low, high, parameters = (
        max(scatter.low, least),
        min(scatter.high, greatest),
        _parameters(scatter),
    )
    ends = _FAMILIES[scatter.distribution].cdf([low, high, scatter.low, scatter.high], *parameters)
    first, last, stated_first, stated_last = ends.tolist()
    stated = stated_last - stated_first
    impossible = 1 - (last - first) / stated if stated else 0.0
    return Truncated(scatter, parameters, low, high, first, last, impossible)


def values_at(fractions: Column, which: Rows, distributions: Sequence[Truncated]) -> Column:
    """Entry i is the fractile `fractions[i]` of `distributions[which[i]]`."""
    values = np.empty(fractions.size)
    for shape, family in _FAMILIES.items():
        members = [n for n, one in enumerate(distributions) if one.scatter.distribution == shape]
        if members and (rows := np.isin(which, members)).any():
            chosen = (distributions[n] for n in members)
            table = np.array([(d.low, d.high, d.first, d.last, *d.parameters) for d in chosen])
            low, high, first, last, *parameters = table[np.searchsorted(members, which[rows])].T
            within = np.clip(first + fractions[rows] * (last - first), _EDGE, 1 - _EDGE)
            values[rows] = np.clip(family.ppf(within, *parameters), low, high)
    return values


def _parameters(scatter: Scatter) -> tuple[float, ...]:
    """As scipy takes them: any shape, then location and scale."""
    if scatter.distribution == "normal":
        return scatter.mean, scatter.sd
    if scatter.distribution == "lognormal":
        variance = float(np.log1p(np.square(scatter.sd / scatter.mean)))
        return variance**0.5, 0.0, scatter.mean * float(np.exp(-variance / 2))
    width = scatter.high - scatter.low
    if scatter.distribution == "uniform":
        return scatter.low, width
    return (scatter.mode - scatter.low) / width, scatter.low, width
