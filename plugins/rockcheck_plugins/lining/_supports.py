"""What holds a lining, other than the rock's springs along it."""

import math

import attrs

from rockcheck import Column
from rockcheck_plugins.lining._axis import Axis

# The three freedoms of a node. A turn is anticlockwise.
SIDEWAYS, UPWARD, TURN = range(3)
FIRST, LAST = 0, -1


@attrs.frozen
class Support:
    """A spring on one freedom of one node, which pulls as well as pushes. By default it is rigid.

    Its stiffness is in MN/m, or MN·m for a turn, for each lining.
    """

    node: int
    freedom: int
    stiffness: Column | float = math.inf


def symmetry(axis: Axis) -> list[Support]:
    """Where a half is cut from its mirror image, it neither sways nor turns."""
    cuts = () if axis.whole else (FIRST, LAST) if axis.closed else (FIRST,)
    return [Support(node, freedom) for node in cuts for freedom in (SIDEWAYS, TURN)]


def feet(axis: Axis, rrc: Column, width: Column) -> list[Support]:
    """The feet of an open lining are held sideways, and bear on the rock over their width."""
    nodes = () if axis.closed else (FIRST, LAST) if axis.whole else (LAST,)
    springs = {UPWARD: rrc * width, TURN: rrc * width * width**2 / 12}
    bearing = [Support(node, freedom, springs[freedom]) for node in nodes for freedom in springs]
    return [*bearing, *(Support(node, SIDEWAYS) for node in nodes)]


def held_invert(axis: Axis) -> list[Support]:
    """The lowest point of a whole ring cannot move sideways, as design offices assume."""
    return [Support(LAST, SIDEWAYS)] if axis.closed and axis.whole else []
