"""The loads of the ground in one state, drawn as blocks around the lining."""

from collections.abc import Iterator, Sequence

import attrs
import numpy as np

from rockcheck import Column, Message, Series
from rockcheck_plugins.lining._loads import KILO, Load, RockPressure, from_to
from rockcheck_plugins.lining._mesh import Points
from rockcheck_plugins.lining._uneven_loads import (
    ColumnInertia,
    LevelFill,
    Shaking,
    UnevenPressure,
)

_BREAK = complex(np.nan, np.nan)


@attrs.frozen
class _Block:
    """A pressure in kPa at each of some places along one edge of the lining."""

    places: Column
    pressure: Column

    @classmethod
    def linear(cls, ends: Sequence[float], first: Column, last: Column) -> "_Block":
        return cls(np.array(ends), KILO * np.concatenate([first, last]))

    def corners(self, edge: float, scale: float) -> tuple[Column, Column]:
        """Along the edge, and out from it."""
        along = np.concatenate([self.places[:1], self.places, self.places[-1:]])
        return along, edge + scale * np.pad(self.pressure, 1)

    @property
    def ends(self) -> dict[str, float]:
        return {"first": self.pressure[0], "last": self.pressure[-1]}


def _blocks(load: Load, points: Points) -> tuple[_Block, _Block, _Block, _Block] | None:
    """On the roof, the floor, the left side and the right side."""
    half, top = points.real.max(), points.imag.max()
    across, down = (-half, half), (top, points.imag.min())
    if isinstance(load, RockPressure):
        roof = _Block.linear(across, load.roof, load.roof)
        left = right = _Block.linear(down, load.side_top, load.side_bottom)
    elif isinstance(load, UnevenPressure):
        roof = _Block.linear(across, load.roof_left, load.roof_right)
        left = _Block.linear(down, load.sides.left_top, load.sides.left_bottom)
        right = _Block.linear(down, load.sides.right_top, load.sides.right_bottom)
    elif isinstance(load, LevelFill):
        side = points[points.real >= 0]
        side = side[np.argsort(-side.imag, kind="stable")]
        on_left, on_right = (KILO * load.at(s * side.real, top - side.imag)[0] for s in (-1, 1))
        arch = slice(side.real.argmax() + 1)
        roof = _Block(
            np.concatenate([-side.real[arch][::-1], side.real[arch]]),
            np.concatenate([on_left[arch][::-1], on_right[arch]]),
        )
        left = _Block(side.imag, load.ratio_left * on_left)
        right = _Block(side.imag, load.ratio_right * on_right)
    else:
        return None
    return roof, _Block.linear(across, load.floor, load.floor), left, right


def load_blocks(
    loads: Sequence[Load], points: Points, clear: float, tallest: float
) -> Iterator[Series]:
    """They stand `clear` of the axis, and the greatest pressure is drawn `tallest` m high."""
    roof, floor, left, right = next(filter(None, (_blocks(load, points) for load in loads)))
    scale = tallest / max(*(one.pressure.max() for one in (roof, floor, left, right)), 1e-9)
    half, top, bottom = points.real.max() + clear, points.imag.max() + clear, points.imag.min()
    if roof.pressure.any():
        yield Series(_roof_label(roof), *roof.corners(top, scale), style="area", shade=2)
    if floor.pressure.any():
        label = Message("", "Floor load, {load:.4g} kPa", load=floor.pressure[0])
        yield Series(label, *floor.corners(bottom - clear, -scale), style="area", shade=0)
    on_left, on_right = left.corners(-half, -scale)[::-1], right.corners(half, scale)[::-1]
    if not np.array_equal(left.pressure, right.pressure):
        label = Message("", "Lateral load on the left, {load} kPa", load=from_to(**left.ends))
        yield Series(label, *on_left, style="area", shade=0)
        label = Message("", "Lateral load on the right, {load} kPa", load=from_to(**right.ends))
        yield Series(label, *on_right, style="area", shade=1)
    elif right.pressure.any():
        upper, lower = right.ends.values()
        label = (
            Message("", "Lateral load, {load:.4g} kPa", load=upper)
            if upper == lower
            else Message(
                "", "Lateral load, {upper:.4g} to {lower:.4g} kPa", upper=upper, lower=lower
            )
        )
        x, y = (np.hstack([r, np.nan, ell]) for r, ell in zip(on_right, on_left, strict=True))
        yield Series(label, x, y, style="area", shade=1)
    yield from _earthquake(loads, complex(0, top + 1.4 * tallest), tallest)


def _roof_label(roof: _Block) -> str:
    least, most = roof.pressure.min(), roof.pressure.max()
    if least == most:
        return Message("", "Vertical load, {load:.4g} kPa", load=most)
    return Message("", "Vertical load, {least:.4g} to {most:.4g} kPa", least=least, most=most)


def _earthquake(loads: Sequence[Load], place: complex, size: float) -> Iterator[Series]:
    """An arrow over the roof, which points as the inertia does."""
    for shaking in (load for load in loads if isinstance(load, Shaking)):
        sway, heave = shaking.sway[0], shaking.heave[0]
        label: str = Message(
            "", "Inertia, kh = {kh:.3g} and kv = {kv:.3g}", kh=abs(sway), kv=abs(heave)
        )
        for column in (load for load in loads if isinstance(load, ColumnInertia)):
            force = KILO * abs(sway) * column.weight[0]
            label = Message("", "{inertia}; kh Q = {force:.4g} kN/m", inertia=label, force=force)
        heading = np.exp(1j * np.arctan2(-heave, sway))
        arrow = place + size / 2 * heading * np.array([-1, 1, _BREAK, 0.6 + 0.2j, 1, 0.6 - 0.2j])
        yield Series(label, arrow.real, arrow.imag)
