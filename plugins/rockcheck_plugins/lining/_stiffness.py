"""The stiffness matrix of straight beams, stored as a band for LAPACK.

A band is indexed [lining, joint, freedom, distance below the diagonal]. The joints are the nodes,
in an order that keeps neighbours close, so that the band is narrow.
"""

import attrs
import numpy as np
from numpy.typing import NDArray

from rockcheck import Column
from rockcheck_plugins.lining._axis import Axis, to_nodes


@attrs.frozen
class Beams:
    """The terms of each element's stiffness matrix, in x, y and the rotation r."""

    xx: Column
    xy: Column
    yy: Column
    xr: Column
    yr: Column
    rr: Column


def beams_of(axis: Axis, thickness: Column, modulus: Column) -> Beams:
    length = axis.length
    cosine, sine = axis.run / length, axis.rise / length
    axial = modulus * thickness / length  # EA/L
    turning = axial * thickness**2 / 3  # 4EI/L
    coupling = 1.5 * turning / length  # 6EI/L²
    transverse = 2 * coupling / length  # 12EI/L³
    excess = axial - transverse
    return Beams(
        xx=transverse + excess * cosine * cosine,
        xy=excess * cosine * sine,
        yy=transverse + excess * sine * sine,
        xr=-coupling * sine,
        yr=coupling * cosine,
        rr=turning,
    )


@attrs.frozen
class Joints:
    """`of_node` is the joint of each node. Along an arch or a half, they are the nodes themselves.

    A ring's joints climb both sides in turn, from the invert, which both of its end nodes share.
    """

    of_node: NDArray[np.intp]
    is_ring: bool

    @classmethod
    def of(cls, axis: Axis) -> "Joints":
        nodes = np.arange(axis.x.shape[1])
        if not (axis.closed and axis.whole):
            return cls(nodes, is_ring=False)
        left, right = 2 * nodes - 1, 2 * nodes[::-1]
        return cls(np.minimum(left, right).clip(min=0), is_ring=True)

    def pick(self, at_nodes: Column) -> Column:
        """At each joint, the value of its node."""
        return at_nodes[:, np.argsort(self.of_node[:-1])] if self.is_ring else at_nodes

    def add_up(self, at_nodes: Column) -> Column:
        """At each joint, the sum over its nodes."""
        total = self.pick(at_nodes)
        if self.is_ring:
            total[:, 0] += at_nodes[:, -1]
        return total

    def at_nodes(self, at_joints: Column) -> Column:
        return at_joints[:, self.of_node] if self.is_ring else at_joints


def band_of(beams: Beams, joints: Joints) -> Column:
    near, far = joints.of_node[:-1], joints.of_node[1:]
    steps = far - near
    band = np.zeros((len(beams.xx), joints.of_node.max() + 1, 3, 3 * np.abs(steps).max() + 3))
    within_joints = {
        (0, 0): to_nodes(beams.xx),
        (1, 0): to_nodes(beams.xy),
        (1, 1): to_nodes(beams.yy),
        (2, 0): to_nodes(beams.xr, -1),
        (2, 1): to_nodes(beams.yr, -1),
        (2, 2): to_nodes(beams.rr),
    }
    for (row, column), terms in within_joints.items():
        band[:, :, column, row - column] = joints.add_up(terms)
    for step in np.unique(steps).tolist():
        elements = np.flatnonzero(steps == step) if joints.is_ring else slice(None)
        earlier = np.minimum(near, far)[elements] if joints.is_ring else slice(-1)
        # An element that runs back to an earlier joint has its block transposed.
        xr, yr = np.sign(step) * beams.xr, np.sign(step) * beams.yr
        between_joints = (
            (-beams.xx, -beams.xy, -xr),
            (-beams.xy, -beams.yy, -yr),
            (xr, yr, beams.rr / 2),
        )
        for row, column in np.ndindex(3, 3):
            below = 3 * abs(step) + row - column
            band[:, earlier, column, below] = between_joints[row][column][:, elements]
    return band


def element_forces(beams: Beams, moves: Column) -> tuple[Column, Column, Column]:
    """The force on the far end of each element, in x and y, and the moment at each node."""
    gain_x, gain_y = np.diff(moves[..., 0]), np.diff(moves[..., 1])
    near, far = moves[:, :-1, 2], moves[:, 1:, 2]
    force_x = beams.xx * gain_x + beams.xy * gain_y - beams.xr * (near + far)
    force_y = beams.xy * gain_x + beams.yy * gain_y - beams.yr * (near + far)
    sway = beams.xr * gain_x + beams.yr * gain_y
    at_near = sway - beams.rr * (near + far / 2)
    at_last = beams.rr[:, -1] * (near[:, -1] / 2 + far[:, -1]) - sway[:, -1]
    return force_x, force_y, np.column_stack([at_near, at_last])
