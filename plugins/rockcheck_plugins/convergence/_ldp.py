"""Longitudinal displacement profiles: the share u/umax of the convergence behind the face.

X is the distance behind the face, and R the unsupported plastic radius, each divided by the
tunnel's radius. So nothing here has a unit. The sources are known at second hand, and so are cited
with no equation number.
"""

import numpy as np

from rockcheck import Column, Texts

PANET_LIMIT = 2.0


def share_before_support(ldp: Texts, x: Column, r: Column) -> Column:
    """u/umax where the support goes in, by the profile that each section names."""
    share = _vlachopoulos(x, r)
    rows = np.flatnonzero(ldp != "vlachopoulos")
    share[rows] = np.where(ldp[rows] == "panet", _panet(x[rows]), _chern(x[rows]))
    return share


def _vlachopoulos(x: Column, r: Column) -> Column:
    """1 − (1 − u0) e^(−1.5 X/R): Vlachopoulos & Diederichs (2009), fitted to yielding rock.

    u0 = e^(−0.15 R)/3 is the share at the face.
    """
    at_the_face = np.exp(-0.15 * r) / 3
    return 1 - (1 - at_the_face) * np.exp(-1.5 * x / r)


def _panet(x: Column) -> Column:
    """1 − 0.75 [0.75/(0.75 + X)]²: Panet (1995), fitted to elastic rock."""
    return 1 - 0.75 * (0.75 / (0.75 + x)) ** 2


def _chern(x: Column) -> Column:
    """(1 + e^(−X/1.1))^−1.7: an empirical fit to the convergences that Chern measured."""
    return np.asarray((1 + np.exp(-x / 1.1)) ** -1.7)
