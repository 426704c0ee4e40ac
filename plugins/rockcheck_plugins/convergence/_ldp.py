"""Longitudinal displacement profiles: the share of the final convergence behind the face."""

import numpy as np

from rockcheck import Column, Texts

PANET_LIMIT = 2.0


def share_before_support(ldp: Texts, distance: Column, extent: Column) -> Column:
    """u/umax. `distance` and `extent`, the unsupported plastic radius, are in radii."""
    share = 1 - (1 - np.exp(-0.15 * extent) / 3) * np.exp(-1.5 * distance / extent)
    others = np.flatnonzero(ldp != "vlachopoulos")
    distance = distance[others]
    share[others] = np.where(
        ldp[others] == "panet",
        1 - 0.75 * (0.75 / (0.75 + distance)) ** 2,
        (1 + np.exp(-distance / 1.1)) ** -1.7,
    )
    return share
