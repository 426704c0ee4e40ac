"""The geological strength index by correlation, after Hoek, Kaiser & Bawden 1995."""

import numpy as np

from rockcheck import Column


def gsi_of_rmr(rmr: Column) -> Column:
    """GSI = RMR − 5, within the scale of GSI."""
    return np.asarray(np.maximum(rmr - 5, 0))


def gsi_of_q(quality: Column) -> Column:
    """GSI = 9 ln Q′ + 44, within the scale of GSI."""
    return np.asarray(np.clip(9 * np.log(quality) + 44, 0, 100))
