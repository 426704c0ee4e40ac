"""The states that a lining is solved in. Each is a named set of loads that act together.

No one state is the worst. Water adds thrust, which can help. So does more cover, in a stretch whose
cover varies. The springs only push, so each state is solved whole, and none is added to another.
"""

from collections.abc import Iterator

import attrs
import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins._mechanics.water import WATER_UNIT_WEIGHT
from rockcheck_plugins._quantities import loads as kinds
from rockcheck_plugins.lining._fields import LiningInputs
from rockcheck_plugins.lining._loads import KILO, Load, OwnWeight, RockPressure, WaterPressure
from rockcheck_plugins.lining._uneven_loads import (
    ColumnInertia,
    FillInertia,
    LevelFill,
    Shaking,
    SidePressures,
    SlopingFill,
    UnevenPressure,
)
from rockcheck_plugins.shapes import outlines

_ACTIONS = {
    kinds.LEVEL: "level ground",
    kinds.SLOPE: "sloping ground",
    kinds.TWIN_SHALLOW: "tube close by",
    kinds.TWIN_DEEP: "tube close by",
    kinds.BACKFILL: "backfill",
}


@attrs.frozen
class State:
    """It applies to the linings in `rows`, and has the rock loads of a `cover`, which may be NaN.

    Its `name` is one of the choices of `governing_loads`, and its `action` of `governing_action`.
    A whole ring stands on its springs alone, unless it is `held_at_invert`.
    """

    name: str
    rows: Flags
    loads: tuple[Load, ...]
    cover: Column
    held_at_invert: bool = False
    action: str = _ACTIONS[kinds.LEVEL]

    @property
    def even(self) -> bool:
        return all(load.even for load in self.loads)


def states(inputs: LiningInputs) -> list[State]:
    """Every load of the ground dry, and then each of them again with each kind of water."""
    ground = _Ground(inputs)
    dry = [state for state in (*ground.at_each_cover(), *ground.uneven()) if state.rows.any()]
    dry = list(_held_and_free(dry, inputs))
    wet = [
        attrs.evolve(state, name=name, rows=state.rows & rows, loads=(*state.loads, water))
        for name, rows, water in _waters(inputs)
        if rows.any()
        for state in dry
    ]
    return [state for state in (*dry, *wet) if state.rows.any()]


class _Ground:
    """A design case factors only the section's own loads, so the others follow in proportion."""

    def __init__(self, inputs: LiningInputs) -> None:
        self._inputs, self._weight = inputs, OwnWeight(inputs.lining_unit_weight / KILO)
        share = inputs.load_share
        self._floor = share * inputs.floor_load
        self._roof = share * _factor(inputs.vertical_load, inputs.stretch_vertical_load)
        self._top = share * _factor(inputs.lateral_load, inputs.stretch_lateral_load)
        self._bottom = share * _factor(
            inputs.lateral_load_bottom, inputs.stretch_lateral_load_bottom
        )

    def at_each_cover(self) -> Iterator[State]:
        """The section's own loads come first, and then those at the other covers of its stretch."""
        inputs = self._inputs
        own = inputs.vertical_load, inputs.lateral_load, inputs.lateral_load_bottom
        roof, top, bottom = (inputs.load_share * load for load in own)
        is_fill, slopes = ~np.isnan(inputs.fill_weight), inputs.fill_slope > 0
        for number, cover in enumerate(inputs.stretch_cover.T):
            rows = ~np.isnan(cover) | (number == 0)
            if number:
                roof = self._roof * inputs.stretch_vertical_load[:, number]
                top = self._top * inputs.stretch_lateral_load[:, number]
                bottom = self._bottom * inputs.stretch_lateral_load_bottom[:, number]
            rock = RockPressure(roof=roof, floor=self._floor, side_top=top, side_bottom=bottom)
            yield self._state(kinds.LEVEL, rows & ~is_fill, rock, cover)
            for form, where in ((LevelFill, is_fill & ~slopes), (SlopingFill, slopes)):
                if where.any():
                    yield self._state(kinds.BACKFILL, rows & where, self._fill(form, roof), cover)

    def uneven(self) -> Iterator[State]:
        """In an earthquake, each is shaken both up and down."""
        inputs = self._inputs
        is_shaken = ~np.isnan(inputs.vertical_seismic_coefficient)
        for number, (kind, cover) in enumerate(
            zip(inputs.uneven_kind.T, inputs.uneven_cover.T, strict=True)
        ):
            for one in (one for one in _ACTIONS if one in kind):
                load, rows = self._uneven_load(one, number), kind == one
                yield self._state(one, rows & ~is_shaken, load, cover)
                if (rows := rows & is_shaken).any():
                    heave = inputs.vertical_seismic_coefficient
                    for sign, where in ((1, rows), (-1, rows & (heave > 0))):
                        loads = self._weight, load, *self._inertia(load, number, sign * heave)
                        yield State("dry", where, loads, cover, action="earthquake")

    def _state(self, kind: int, rows: Flags, load: Load, cover: Column) -> State:
        return State("dry", rows, (self._weight, load), cover, action=_ACTIONS[kind])

    def _fill(self, form: type[LevelFill], at_crown: Column) -> LevelFill:
        inputs = self._inputs
        lateral = _factor(self._top, self._roof[:, None])
        return form(
            at_crown=at_crown,
            unit_weight=self._roof * inputs.fill_weight / KILO,
            gradient=np.tan(np.radians(inputs.fill_slope)),
            ratio_left=lateral * inputs.fill_ratio_left,
            ratio_right=lateral * inputs.fill_ratio_right,
            floor=self._floor,
        )

    def _uneven_load(self, kind: int, number: int) -> UnevenPressure | LevelFill:
        inputs = self._inputs
        left, right = (
            self._roof * curve[:, number]
            for curve in (inputs.uneven_roof_left, inputs.uneven_roof_right)
        )
        if kind == kinds.BACKFILL:
            return self._fill(SlopingFill, left)
        sides = SidePressures(
            left_top=self._top * inputs.uneven_left_top[:, number],
            left_bottom=self._bottom * inputs.uneven_left_bottom[:, number],
            right_top=self._top * inputs.uneven_right_top[:, number],
            right_bottom=self._bottom * inputs.uneven_right_bottom[:, number],
        )
        return UnevenPressure(left, right, self._floor, sides)

    def _inertia(self, static: Load, number: int, heave: Column) -> tuple[Load, Load]:
        """The primary support shares what the ground adds, as it shares the ground's weight."""
        inputs, share = self._inputs, self._inputs.load_share
        sway = inputs.seismic_sway[:, number]
        gains = SidePressures(
            left_top=share * inputs.seismic_gain_left_top[:, number],
            left_bottom=share * inputs.seismic_gain_left_bottom[:, number],
            right_top=share * inputs.seismic_gain_right_top[:, number],
            right_bottom=share * inputs.seismic_gain_right_bottom[:, number],
        )
        shaking = Shaking(sway, heave, self._weight.unit_weight, gains)
        if isinstance(static, LevelFill):
            return shaking, FillInertia(sway, heave, static)
        weight = share * inputs.seismic_column_weight[:, number] / KILO
        return shaking, ColumnInertia(sway, heave, weight, inputs.seismic_column_height[:, number])


def _factor(load: Column, stretch: Column) -> Column:
    """What a design case has multiplied the first load of a stretch by."""
    first = stretch[:, 0]
    return np.divide(load, first, out=np.ones_like(first), where=first > 0)


def _held_and_free(dry: list[State], inputs: LiningInputs) -> Iterator[State]:
    """Under an uneven load, how a closed ring is held sideways decides its moments."""
    is_ring = np.zeros(inputs.shape.size, bool)
    if not all(state.even for state in dry):
        for outline, rows in outlines(inputs.shape, inputs.span, inputs.height):
            is_ring[rows] = outline.closed
    only_held = is_ring & (inputs.ring_restraint == "invert")
    for state in dry:
        if state.even:
            yield state
        else:
            yield attrs.evolve(state, rows=state.rows & ~only_held)
            yield attrs.evolve(state, rows=state.rows & is_ring, held_at_invert=True)


def _waters(inputs: LiningInputs) -> Iterator[tuple[str, Flags, WaterPressure]]:
    pressure, undrained = inputs.external_water_pressure, ~inputs.drained
    gradient = np.full(pressure.shape, WATER_UNIT_WEIGHT / KILO)
    pressed = undrained & (pressure > 0)
    yield "uniform water", pressed, WaterPressure(pressure, np.zeros_like(pressure))
    with_weight = pressed & (inputs.water_distribution != "uniform")
    yield "water with weight", with_weight, WaterPressure(pressure, gradient)
    reduced, head = inputs.water_reduction * gradient, inputs.water_head
    yield "water head", undrained & ~np.isnan(head), WaterPressure(reduced * head, reduced)
