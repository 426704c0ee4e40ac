"""A lining, whole or half, as straight beams on springs that only push.

Every array has a row for each lining. Units are m, MN and MPa, for a strip 1 m wide.
JTG 3370.1-2018, 9.2.2 and Appendix L.
"""

from collections.abc import Sequence

import attrs
import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins.lining._axis import Axis, to_nodes
from rockcheck_plugins.lining._contact import Springs, settle
from rockcheck_plugins.lining._stiffness import Joints, band_of, beams_of, element_forces
from rockcheck_plugins.lining._supports import FIRST, SIDEWAYS, TURN, UPWARD, Support

# A rigid support is a spring that is this many times as stiff as the freedom that it holds.
_RIGID = 1e30
# A ring that has lifted off its springs would make the matrix singular, and so would a circle,
# which can spin on them. Tethers with this share of the greatest stiffness prevent that.
_TETHER = 1e-13
# The share of the greatest thrust that a tether may carry. Above it there is no equilibrium.
_BALANCED = 1e-4


@attrs.frozen
class Response:
    """At each node: M (inner face in tension), N (compression), V = dM/ds, and the rock's push.

    `reactions` has the force of each support, by node and freedom. `load` is the net downward
    load, and `reaction` what the springs and supports carry of it. Only a lining that is
    `balanced` has an answer.
    """

    moment: Column
    thrust: Column
    shear: Column
    bearing: Column
    move_x: Column
    move_y: Column
    reactions: dict[tuple[int, int], Column]
    load: Column
    reaction: Column
    balanced: Flags


class Frame:
    """It is assembled once, and then solved under any number of sets of loads.

    `thickness` and `modulus` have one column, or one for each element. The rock's stiffness `rrc`
    has one column, or one for each node.
    """

    def __init__(
        self,
        axis: Axis,
        thickness: Column,
        modulus: Column,
        rrc: Column,
        supports: Sequence[Support],
    ) -> None:
        self.axis = axis
        self._joints = joints = Joints.of(axis)
        self._beams = beams_of(axis, thickness, modulus)
        self._rrc, self._springs = rrc, rrc * to_nodes(axis.length / 2)
        self._band = band_of(self._beams, joints)
        diagonal = self._band[..., 0]
        self._tether = _TETHER * diagonal[:, :, UPWARD].max(axis=1)
        if joints.is_ring:
            diagonal[:, joints.of_node[[FIRST, axis.crown]], SIDEWAYS] += self._tether[:, None]
        self._supports: dict[tuple[int, int], Column] = {}
        for one in supports:
            own = diagonal[:, joints.of_node[one.node], one.freedom]
            stiffness = np.minimum(one.stiffness, _RIGID * own)
            self._supports[one.node, one.freedom] = stiffness
            own += stiffness

    def solve(self, along_x: Column, along_y: Column, turn: Column | float = 0.0) -> Response:
        """The forces under a load and a moment on each element, once the contact has settled."""
        axis, joints, turn = self.axis, self._joints, np.broadcast_to(turn, along_x.shape)
        load_x, load_y = to_nodes(along_x / 2), to_nodes(along_y / 2)
        loads = joints.add_up(np.stack([load_x, load_y, to_nodes(turn / 2)], axis=-1))
        springs = Springs(
            joints.add_up(self._springs), joints.pick(axis.normal_x), joints.pick(axis.normal_y)
        )
        moves, settled = settle(self._band, loads, springs, self._tether)
        moves = joints.at_nodes(moves)

        outward = np.maximum(moves[..., 0] * axis.normal_x + moves[..., 1] * axis.normal_y, 0)
        push = self._springs * outward
        net_x, net_y = load_x - push * axis.normal_x, load_y - push * axis.normal_y
        force_x, force_y, moment = element_forces(self._beams, moves)
        # A moment that is spread along the lining makes no jump at the nodes, where it is applied.
        moment[:, :-1] += turn / 2
        moment[:, -1] -= turn[:, -1] / 2
        force_x = _across_nodes(force_x, net_x, axis.length)
        force_y = _across_nodes(force_y, net_y, axis.length)
        thrust = force_y * axis.normal_x - force_x * axis.normal_y
        reactions = {
            (node, freedom): -stiffness * moves[:, node, freedom]
            for (node, freedom), stiffness in self._supports.items()
        }
        left_over = self._left_over(net_x, net_y, turn, reactions)
        lift = sum(force for (_, freedom), force in reactions.items() if freedom == UPWARD)
        return Response(
            moment=moment,
            thrust=thrust,
            shear=-force_x * axis.normal_x - force_y * axis.normal_y,
            bearing=self._rrc * outward,
            move_x=moves[..., 0],
            move_y=moves[..., 1],
            reactions=reactions,
            load=-load_y.sum(axis=1),
            reaction=lift - (push * axis.normal_y).sum(axis=1),
            balanced=settled
            & (np.abs(left_over).max(axis=0) <= _BALANCED * np.abs(thrust).max(axis=1)),
        )

    def _left_over(
        self, net_x: Column, net_y: Column, turn: Column, reactions: dict[tuple[int, int], Column]
    ) -> Column:
        """The sums of all forces sideways and upward, and of their moments over the height."""
        x, y, height = self.axis.x, self.axis.y, self.axis.height[:, 0]
        sums = np.array([net_x, net_y, x * net_y - y * net_x]).sum(axis=2)
        sums[TURN] += turn.sum(axis=1)
        for (node, freedom), force in reactions.items():
            sums[freedom] += force
            if freedom != TURN:
                sums[TURN] += force * (x[:, node] if freedom == UPWARD else -y[:, node])
        sums[TURN] /= height
        return np.asarray(sums)


def _across_nodes(of_elements: Column, on_nodes: Column, length: Column) -> Column:
    """A force across the section at each node, from those at the middles of the elements."""
    before, after = of_elements[:, :-1], of_elements[:, 1:]
    between = before + (after - before) * length[:, :-1] / (length[:, :-1] + length[:, 1:])
    first, last = of_elements[:, 0] + on_nodes[:, 0], of_elements[:, -1] - on_nodes[:, -1]
    return np.column_stack([first, between, last])
