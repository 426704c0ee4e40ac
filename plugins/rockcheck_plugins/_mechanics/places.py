"""The places of a lining that a checker reads first, and the forces there."""

from collections.abc import Iterable, Mapping
from typing import Any

import attrs
import numpy as np

from rockcheck import Column, Message, Quantity

Values = Mapping[str, Any]

_CROWN, _INVERT = Message("", "Crown"), Message("", "Invert")
_HAUNCH, _SPRINGLINE = Message("", "Haunch"), Message("", "Springline")
_FOOT = Message("", "Foot of the wall")
_LEVEL = 1e-6  # m

_DISTANCE = Quantity(
    "m", "", label=Message("", "Distance from the crown, along the axis"), symbol="l"
)
_STATE = Quantity("", "", label=Message("", "Load state"), symbol="i")
_MOMENT = Quantity(
    "kN·m/m", "", label=Message("", "Moment, + with the inner face in tension"), symbol="M"
)
_THRUST = Quantity("kN/m", "", label=Message("", "Thrust, + in compression"), symbol="N")
_SHEAR = Quantity("kN/m", "", label=Message("", "Shear"), symbol="V")
_ECCENTRICITY = Quantity("mm", "", label=Message("", "Eccentricity"), symbol="e_0")


def most_bent(values: Values) -> int:
    """The number of the load state with the greatest moment. Diagrams and tables show that one."""
    return int(values["node_state"][np.abs(values["node_moment"]).argmax()])


@attrs.frozen
class Places:
    """`nodes` index the curves of a lining, which have all the nodes of each state in turn."""

    names: list[str]
    nodes: list[int]

    @classmethod
    def of(cls, values: Values, worst: Iterable[int]) -> "Places":
        """The usual places in the state that bends most, then the `worst` nodes of any state."""
        count = int(np.count_nonzero(values["node_state"] == 1))
        distance, start = values["node_distance"][:count], (most_bent(values) - 1) * count
        usual = _usual(values["node_x"][:count], values["node_y"][:count], distance)
        found = {start + node: name for node, name in usual.items()}
        for node in sorted(set(worst) - found.keys()):
            nearest = min(usual, key=lambda one: abs(distance[one] - distance[node % count]))
            near = Message("", "{place} (near)", place=usual[nearest])
            found[node] = usual[nearest] if nearest == node % count else near
        return cls(list(found.values()), list(found))

    def forces(self, values: Values) -> list[tuple[Quantity, Column]]:
        state, distance, moment, thrust, shear = (
            np.asarray(values.get(f"node_{name}", np.nan * values["node_x"]))[self.nodes]
            for name in ("state", "distance", "moment", "thrust", "shear")
        )
        with np.errstate(all="ignore"):
            eccentricity = np.where(thrust > 0, 1000 * np.abs(moment) / thrust, np.inf)
        return [
            *([(_STATE, state)] if values["node_state"].max() > 1 else []),
            (_DISTANCE, distance.round(2)),
            (_MOMENT, moment.round(1)),
            (_THRUST, thrust.round(1)),
            (_SHEAR, shear.round(1)),
            (_ECCENTRICITY, eccentricity.round(1)),
        ]


def _usual(x: Column, y: Column, distance: Column) -> dict[int, str]:
    """Haunch and foot are where the axis slopes at 45°. An open lining ends at its foot."""
    sides: list[tuple[int, Message | None]] = [(1, None)]
    if distance.min() < 0:
        sides = [(1, Message("", "right")), (-1, Message("", "left"))]
    is_closed = abs(x[distance.argmax()]) < _LEVEL
    found: dict[int, str] = {int(np.abs(distance).argmin()): _CROWN}
    for sign, side in sides:
        widest = np.flatnonzero(sign * x > (sign * x).max() - _LEVEL)
        foot = (sign * x - y).argmax() if is_closed else (sign * distance).argmax()
        nodes = (sign * x + y).argmax(), widest[widest.size // 2], foot
        named = dict(zip(map(int, nodes), (_HAUNCH, _SPRINGLINE, _FOOT), strict=True))
        for node, name in named.items():
            found[node] = Message("", "{place}, {side}", place=name, side=side) if side else name
    return found | {int(distance.argmax()): _INVERT} if is_closed else found
