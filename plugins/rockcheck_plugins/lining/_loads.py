"""The kinds of load along a lining. Each has a value for every lining, in m, MN and MPa.

A new kind needs only what `Load` asks for, and a state that has it.
"""

from typing import ClassVar, Protocol, TypeAlias

import attrs
import numpy as np

from rockcheck import Column, Message
from rockcheck_plugins.lining._axis import Axis

# The force on each element: to the right, and upward. An anticlockwise moment may follow them.
Forces: TypeAlias = tuple[Column | float, ...]

KILO = 1000


def from_to(first: float, last: float) -> str:
    """One number where the two would read alike."""
    if f"{first:.4g}" == f"{last:.4g}":
        return f"{first:.4g}"
    return Message("", "{first:.4g} to {last:.4g}", first=first, last=last)


class Load(Protocol):
    """An attrs class of columns. One that is not `even` on both sides needs the whole lining."""

    even: ClassVar[bool]

    def forces(self, axis: Axis, thickness: Column) -> Forces: ...

    def in_words(self, row: int) -> str:
        """For the calculation sheet, or "" if the working already gives it."""


@attrs.frozen
class OwnWeight:
    even: ClassVar[bool] = True
    unit_weight: Column

    def forces(self, axis: Axis, thickness: Column) -> Forces:
        return 0.0, -self.unit_weight[:, None] * thickness * axis.length

    def in_words(self, row: int) -> str:
        return ""


@attrs.frozen
class RockPressure:
    """On the roof and floor by their width in plan, and on the sides by their height."""

    even: ClassVar[bool] = True
    roof: Column
    floor: Column
    side_top: Column
    side_bottom: Column

    def forces(self, axis: Axis, thickness: Column) -> Forces:
        top, bottom = self.side_top[:, None], self.side_bottom[:, None]
        side = top + (bottom - top) / axis.height * axis.depth
        vertical = np.where(axis.run > 0, self.roof[:, None], self.floor[:, None])
        return side * axis.rise, -vertical * axis.run

    def in_words(self, row: int) -> str:
        return Message(
            "",
            "Rock: {roof:.4g} kPa from above, and {side} kPa from the side.",
            roof=KILO * self.roof[row],
            side=from_to(KILO * self.side_top[row], KILO * self.side_bottom[row]),
        )


@attrs.frozen
class WaterPressure:
    """Square to the axis. It grows by `gradient` for each metre below the crown.

    `at_crown` is negative where the water stands lower than the crown. Water never pulls.
    """

    even: ClassVar[bool] = True
    at_crown: Column
    gradient: Column

    def at(self, depth: Column) -> Column:
        return np.maximum(self.at_crown[:, None] + self.gradient[:, None] * depth, 0)

    def forces(self, axis: Axis, thickness: Column) -> Forces:
        pressure = self.at(axis.depth)
        return pressure * axis.rise, -pressure * axis.run

    def in_words(self, row: int) -> str:
        at_crown, gradient = KILO * self.at_crown[row], KILO * self.gradient[row]
        if not gradient:
            return Message("", "Water: {pressure:.4g} kPa all round.", pressure=at_crown)
        if at_crown < 0:
            return Message(
                "",
                "Water: none down to {depth:.4g} m below the crown, then {gradient:.4g} kPa more "
                "for each metre.",
                depth=-at_crown / gradient,
                gradient=gradient,
            )
        return Message(
            "",
            "Water: {pressure:.4g} kPa at the crown, and {gradient:.4g} kPa more for each metre "
            "below it.",
            pressure=at_crown,
            gradient=gradient,
        )
