"""Roots of many equations at once, by Chandrupatla's method.

This is the method of `scipy.optimize.elementwise.find_root`, without the bookkeeping that doubles
the time of these models. Each row iterates on its own values alone.
"""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from rockcheck import Column
from rockcheck_plugins._mechanics.columns import take

RecordT = TypeVar("RecordT")

# Convergence is superlinear, so the error left after a step this small is far smaller still.
_LAST_STEP = 1e-9
# That does not hold on a near-vertical curve, where so small a step still leaves a large value.
_LAST_VALUE = 1e-7
_LEAST_WIDTH = 1e-14
_MOST_STEPS = 300


def find_root(
    function: Callable[[RecordT, Column], Column],
    record: RecordT,
    ends: tuple[Column, Column],
    values: tuple[Column, Column],
) -> Column:
    """Where `function` changes sign between `ends`, at which it has `values`.

    The first value is positive and the second is not. `record` is an attrs class of columns.
    Where the function jumps across zero, the answer lies on its positive side. NaN gives NaN.
    """
    (a, b), (fa, fb) = ends, values
    roots = np.full(len(a), np.nan)
    rows = np.arange(len(a))
    share = fa / (fa - fb)
    x = a + np.where(share > 0, np.minimum(share, 1), 0.5) * (b - a)
    for _ in range(_MOST_STEPS):
        if not rows.size:
            break
        fx = function(record, x)
        # a is the newest point, b the other end of the bracket, and c the point just dropped.
        same_side = (fx > 0) == (fa > 0)
        c, fc = np.where(same_side, a, b), np.where(same_side, fa, fb)
        b, fb = np.where(same_side, b, a), np.where(same_side, fb, fa)
        a, fa = x, fx
        width, rise, span = b - a, fb - fa, fb - fc
        xi, phi = width / (b - c), rise / span
        smooth = (phi * phi < xi) & ((1 - phi) ** 2 < 1 - xi)
        step = fa / span * (width * fc / rise - (c - a) * fb / (fc - fa))
        step = np.where(smooth, step, 0.5 * width)
        x = a + step

        # Written so that NaN ends the search too.
        left = np.abs(fa)
        least_step = np.where(smooth & (left < _LAST_VALUE), _LAST_STEP, _LEAST_WIDTH)
        going = (np.abs(step) > np.abs(a) * least_step) & (left > 0)
        if not going.all():
            done = np.flatnonzero(~going)
            last = fa[done]
            at_end = np.where(last >= 0, a[done], np.where(last < 0, b[done], np.nan))
            roots[rows[done]] = np.where(smooth[done], x[done], at_end)
            kept = np.flatnonzero(going)
            a, b, fa, fb, x = (column[kept] for column in (a, b, fa, fb, x))
            rows, record = rows[kept], take(record, kept)
    return roots
