"""The even pressure on the wall, in MPa, at which each kind of support yields. Lengths are in m."""

import numpy as np

from rockcheck import Column


def ring_capacity(radius: Column, thickness: Column, strength: Column) -> Column:
    """f (1 − ri²/r²)/2: the inner face of a closed ring reaches its strength f."""
    return strength * ring_share(radius, thickness) / 2


def ring_share(radius: Column, thickness: Column) -> Column:
    """1 − ri²/r² with ri = r − t, multiplied out so that a thin ring loses no digits."""
    return thickness / radius * (2 - thickness / radius)


def set_capacity(radius: Column, area: Column, spacing: Column, strength: Column) -> Column:
    """fy A/(S r), for closed steel sets."""
    return strength * area / (spacing * radius)


def bolt_area(spacing: Column, lesser_spacing: Column) -> Column:
    """The wall that one bolt holds, in m². A square grid has no lesser spacing."""
    return spacing * np.where(np.isnan(lesser_spacing), spacing, lesser_spacing)
