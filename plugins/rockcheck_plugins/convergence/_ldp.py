"""Longitudinal displacement profiles: the share u/umax of the convergence behind the face.

X is the distance behind the face, and R the unsupported plastic radius, both in radii.
"""

import numpy as np

from rockcheck import Column, Texts

PANET_LIMIT = 2.0


def share_before_support(ldp: Texts, x: Column, r: Column) -> Column:
    share = _vlachopoulos(x, r)
    rows = np.flatnonzero(ldp != "vlachopoulos")
    share[rows] = np.where(ldp[rows] == "panet", _panet(x[rows]), _chern(x[rows]))
    return share


def _vlachopoulos(x: Column, r: Column) -> Column:
    return 1 - (1 - np.exp(-0.15 * r) / 3) * np.exp(-1.5 * x / r)


def _panet(x: Column) -> Column:
    return 1 - 0.75 * (0.75 / (0.75 + x)) ** 2


def _chern(x: Column) -> Column:
    return np.asarray((1 + np.exp(-x / 1.1)) ** -1.7)
