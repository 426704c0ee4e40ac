"""The line of nodes along the middle of a lining's thickness.

Every array has a row for each lining. Nodes run clockwise, with x to the right and y up, in m.
"""

from functools import cached_property

import attrs
import numpy as np

from rockcheck import Column


@attrs.frozen(slots=False)
class Axis:
    """The nodes, and their outward unit normals. An axis that is not `closed` stands on feet.

    A half runs from the crown down the right side. A `whole` one runs from the bottom of the left
    side, over the crown, to the bottom of the right. The two ends of a whole ring are one point.
    """

    x: Column
    y: Column
    normal_x: Column
    normal_y: Column
    closed: bool
    whole: bool = False

    def all_round(self) -> "Axis":
        """This half and its mirror image."""
        x, normal_x = mirrored(self.x, -1), mirrored(self.normal_x, -1)
        return Axis(x, mirrored(self.y), normal_x, mirrored(self.normal_y), self.closed, whole=True)

    @property
    def crown(self) -> int:
        """The number of the crown's node."""
        return int(self.x.shape[1]) // 2 if self.whole else 0

    @cached_property
    def run(self) -> Column:
        """How far each element goes to the right. It is positive where the lining faces up."""
        return np.diff(self.x)

    @cached_property
    def rise(self) -> Column:
        """How far each element goes up. It is positive where the lining faces left."""
        return np.diff(self.y)

    @cached_property
    def middle_x(self) -> Column:
        return np.asarray(self.x[:, :-1] + self.run / 2)

    @cached_property
    def length(self) -> Column:
        return np.sqrt(self.run * self.run + self.rise * self.rise)

    @cached_property
    def height(self) -> Column:
        """From the lowest node to the highest, with one column."""
        return np.asarray(np.ptp(self.y, axis=1, keepdims=True))

    @cached_property
    def depth(self) -> Column:
        """Of the middle of each element, below the highest node."""
        return np.asarray(self.y.max(axis=1, keepdims=True) - self.y[:, 1:] + self.rise / 2)

    @cached_property
    def distance(self) -> Column:
        """Of each node from the crown, along the axis. It is negative on the left."""
        along = np.column_stack([np.zeros(len(self.x)), np.cumsum(self.length, axis=1)])
        return np.asarray(along - along[:, [self.crown]])


def mirrored(right: Column, sign: int = 1) -> Column:
    """Values at the nodes of a whole axis, from those of its right half."""
    return np.hstack([sign * right[:, :0:-1], right])


def to_nodes(of_elements: Column, sign_at_end: int = 1) -> Column:
    """At each node, the sum over the elements that meet there."""
    total = np.zeros((len(of_elements), of_elements.shape[1] + 1))
    total[:, :-1] = of_elements
    total[:, 1:] += sign_at_end * of_elements
    return total
