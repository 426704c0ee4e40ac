"""An invert that has a thickness of its own."""

import attrs
import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins.lining._axis import Axis

# It reaches as far as the outward normal is within 45° of straight down. That choice is ours.
_FACING_DOWN = -np.cos(np.radians(45)) - 1e-6


def in_invert(axis: Axis, invert_thickness: Column) -> Flags:
    """The nodes that have that thickness."""
    has_one = axis.closed & ~np.isnan(invert_thickness)
    return np.asarray((axis.normal_y < _FACING_DOWN) & has_one[:, None])


def invert_elements(axis: Axis, invert_thickness: Column) -> Flags:
    nodes = in_invert(axis, invert_thickness)
    return nodes[:, :-1] & nodes[:, 1:]


def recentred(axis: Axis, shift: Column) -> Axis:
    """The invert keeps the drawn face, so its middle lies further out by `shift`, if not NaN."""
    if np.isnan(shift).all():
        return axis
    outward = np.where(in_invert(axis, shift), shift[:, None], 0)
    x, y = axis.x + outward * axis.normal_x, axis.y + outward * axis.normal_y
    return attrs.evolve(axis, x=x, y=y)
