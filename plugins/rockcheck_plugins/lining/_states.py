"""The states that a lining is solved in. Each is a named set of loads that act together.

No one state is the worst. Water adds thrust, which can help. So does more cover, in a stretch whose
cover varies. The springs only push, so each state is solved whole, and none is added to another.
"""

from collections.abc import Iterator

import attrs
import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins._mechanics.water import WATER_UNIT_WEIGHT
from rockcheck_plugins.lining._fields import LiningInputs
from rockcheck_plugins.lining._loads import KILO, Load, OwnWeight, RockPressure, WaterPressure


@attrs.frozen
class State:
    """It applies to the linings in `rows`. Its `name` is one of the choices of `governing_loads`.

    `cover` is the cover that its rock loads are for, or NaN. A whole ring stands on its springs
    alone, unless it is `held_at_invert`.
    """

    name: str
    rows: Flags
    loads: tuple[Load, ...]
    cover: Column
    held_at_invert: bool = False

    @property
    def even(self) -> bool:
        return all(load.even for load in self.loads)


def states(inputs: LiningInputs) -> list[State]:
    """Every cover dry, and then every cover again with each kind of water."""
    dry = list(_dry(inputs))
    wet = [
        attrs.evolve(state, name=name, rows=state.rows & rows, loads=(*state.loads, water))
        for name, rows, water in _waters(inputs)
        for state in dry
    ]
    return [state for state in (*dry, *wet) if state.rows.any()]


def _dry(inputs: LiningInputs) -> Iterator[State]:
    """The section's own loads come first, and then those at the other covers of its stretch."""
    weight, share = OwnWeight(inputs.lining_unit_weight / KILO), inputs.load_share
    roof = _at_each_cover(inputs.vertical_load, inputs.stretch_vertical_load)
    top = _at_each_cover(inputs.lateral_load, inputs.stretch_lateral_load)
    bottom = _at_each_cover(inputs.lateral_load_bottom, inputs.stretch_lateral_load_bottom)
    for number, cover in enumerate(inputs.stretch_cover.T):
        rows = ~np.isnan(cover) | (number == 0)
        if rows.any():
            rock = RockPressure(
                roof=share * roof[:, number],
                floor=share * inputs.floor_load,
                side_top=share * top[:, number],
                side_bottom=share * bottom[:, number],
            )
            yield State("dry", rows, (weight, rock), cover)


def _at_each_cover(load: Column, stretch: Column) -> Column:
    """A design case factors only the section's own load, so the others follow it in proportion."""
    first = stretch[:, :1]
    factor = np.divide(load[:, None], first, out=np.ones_like(first), where=first > 0)
    return np.hstack([load[:, None], factor * stretch[:, 1:]])


def _waters(inputs: LiningInputs) -> Iterator[tuple[str, Flags, WaterPressure]]:
    pressure, undrained = inputs.external_water_pressure, ~inputs.drained
    gradient = np.full(pressure.shape, WATER_UNIT_WEIGHT / KILO)
    pressed = undrained & (pressure > 0)
    yield "uniform water", pressed, WaterPressure(pressure, np.zeros_like(pressure))
    with_weight = pressed & (inputs.water_distribution != "uniform")
    yield "water with weight", with_weight, WaterPressure(pressure, gradient)
    reduced, head = inputs.water_reduction * gradient, inputs.water_head
    yield "water head", undrained & ~np.isnan(head), WaterPressure(reduced * head, reduced)
