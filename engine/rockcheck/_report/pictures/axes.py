"""Scales for plots: a range that holds the data, with round numbers to mark on it."""

import math
from collections.abc import Iterable

import attrs
import numpy as np
from numpy.typing import ArrayLike

from rockcheck._declare.columns import Column

# Beyond this a range's own width would overflow, so such a number is drawn no more than infinity.
_LARGEST = 1e300
_NARROWEST = 1e-9


@attrs.frozen
class Axis:
    """Maps `low` to the position `start`, and `high` to `end`."""

    low: float
    high: float
    start: float
    end: float

    def __call__(self, values: ArrayLike) -> Column:
        share = (np.asarray(values, dtype=float) - self.low) / (self.high - self.low)
        return np.asarray(self.start + share * (self.end - self.start))

    def ticks(self, most: int) -> list[tuple[float, str]]:
        """Round values within the range, each with its label."""
        step = _round_step((self.high - self.low) / most)
        first, last = math.ceil(self.low / step - 1e-6), math.floor(self.high / step + 1e-6)
        largest, place = max(abs(self.low), abs(self.high)), math.floor(math.log10(step) + 1e-9)
        if largest < 1e7 and place >= -5:
            form = f".{max(-place, 0)}f"
        else:
            form = f".{max(math.floor(math.log10(largest)) - place + 1, 1)}g"
        return [(n * step, format(n * step, form) if n else "0") for n in range(first, last + 1)]


def drawable(values: ArrayLike) -> Column:
    """Flat floats, with NaN for whatever has no place on a scale."""
    flat = np.asarray(values, dtype=float).ravel()
    return np.where(np.abs(flat) < _LARGEST, flat, np.nan)


def extent(columns: Iterable[Column]) -> tuple[float, float]:
    """The range of the numbers, widened if they are all alike."""
    values = np.concatenate([np.empty(0), *columns])
    values = values[~np.isnan(values)]
    if not values.size:
        return 0.0, 1.0
    low, high = float(values.min()), float(values.max())
    size = max(abs(low), abs(high))
    if size < 1 / _LARGEST:
        return -1.0, 1.0
    return (low, high) if high - low > _NARROWEST * size else (low - size / 10, high + size / 10)


def rounded_out(low: float, high: float, most: int) -> tuple[float, float]:
    step = _round_step((high - low) / most)
    return math.floor(low / step + 1e-6) * step, math.ceil(high / step - 1e-6) * step


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(n * power for n in (1, 2, 5, 10) if n * power >= least * (1 - 1e-9))
