"""Power laws in a form that stays exact as the exponent goes to zero, as it does at φ = 0."""

import numpy as np

from rockcheck import Column

# Below this a product with the rate could underflow, and the limit is exact to the last bit.
_NO_RATE = 1e-150


def growth(rate: Column, x: Column) -> Column:
    """(e^(rate x) − 1)/rate, for a rate that is not negative."""
    return _with_limit(np.expm1(rate * x) / rate, rate, x)


def inverse_growth(rate: Column, y: Column) -> Column:
    """The x at which `growth` is y: ln(1 + rate y)/rate."""
    return _with_limit(np.log1p(rate * y) / rate, rate, y)


def _with_limit(value: Column, rate: Column, limit: Column) -> Column:
    flat = rate < _NO_RATE
    return np.where(flat, limit, value) if flat.any() else value
