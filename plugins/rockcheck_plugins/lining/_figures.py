"""The section with its loads and springs, and the forces drawn around its outline."""

from collections.abc import Mapping
from typing import Any

import attrs
import numpy as np

from rockcheck import Column, Figure, Message, Model, Series
from rockcheck_plugins._mechanics.places import most_bent
from rockcheck_plugins.lining._explain import states_of
from rockcheck_plugins.lining._load_figure import load_blocks
from rockcheck_plugins.lining._loads import WaterPressure
from rockcheck_plugins.lining._mesh import Points

Values = Mapping[str, Any]

# Shares of the lining's width: the tallest ordinate of a diagram, and the gap before a load.
_TALLEST, _GAP = 0.16, 0.03
_MOST_TICKS, _APART = 36, 0.15
_BREAK = complex(np.nan, np.nan)


@attrs.frozen
class _Axis:
    """The nodes of one state, and their outward normals, as x + iy."""

    points: Points
    normals: Points
    distance: Column

    @property
    def whole(self) -> bool:
        return bool(self.distance[0] < 0)

    @property
    def width(self) -> float:
        return 2 * float(self.points.real.max())

    def ticks(self, lengths: Column) -> Points:
        """Lines out of the axis, about evenly spaced, where they have a length."""
        even = np.linspace(self.distance[0], self.distance[-1], _MOST_TICKS * (1 + self.whole))
        nodes = np.unique(np.searchsorted(self.distance, even).clip(max=len(lengths) - 1))
        nodes = nodes[lengths[nodes] != 0]
        ends = self.points + lengths * self.normals
        return np.column_stack(
            [self.points[nodes], ends[nodes], np.full(nodes.size, _BREAK)]
        ).ravel()

    def series(self, label: str, points: Points, **style: Any) -> Series:
        """Points that follow the nodes. Those of a half are mirrored."""
        if self.whole:
            return Series(label, points.real, points.imag, **style)
        return _both_halves(label, points, **style)


def _axis(model: Model[Any, Any], values: Values) -> _Axis | None:
    distance = np.asarray(values.get("node_distance", ()))
    if model.name != "lining" or not distance.size:
        return None
    count = np.count_nonzero(values["node_state"] == 1)
    points = (values["node_x"] + 1j * values["node_y"])[:count]
    tangents = np.gradient(points, distance[:count])
    return _Axis(points, 1j * tangents / np.abs(tangents), distance[:count])


def _both_halves(label: str, half: Points, **style: Any) -> Series:
    whole = np.concatenate([half, [_BREAK], -half.conjugate()])
    return Series(label, whole.real, whole.imag, **style)


def _figure(title: str, series: list[Series]) -> Figure:
    return Figure(
        title=title,
        x_label=Message("", "Distance from the centre line (m)"),
        y_label=Message("", "Height (m)"),
        series=series,
        to_scale=True,
    )


def _concrete(axis: _Axis, values: Values) -> Series:
    thickness = values["lining_thickness"]
    label = Message("", "Lining, {h:.4g} mm", h=1000 * thickness)
    if "invert_length" in values:
        invert = values["invert_thickness"]
        label = Message("", "{lining}; invert, {h:.4g} mm", lining=label, h=1000 * invert)
        thickness = np.where(values["node_in_invert"][: axis.points.size], invert, thickness)
    half = thickness / 2 * axis.normals
    faces = np.concatenate([axis.points + half, (axis.points - half)[::-1]])
    return axis.series(label, faces, style="area", shade=3)


def _worst_beyond_level(values: Values) -> int:
    """Of the states that have more than level ground, the number of that which bends most."""
    is_level = [state.action == "level ground" for state in states_of(values)]
    bending = np.abs(values["node_moment"]).reshape(len(is_level), -1).max(axis=1)
    return 1 + int(np.where(is_level, -1, bending).argmax())


def loads_figure(model: Model[Any, Any], values: Values) -> Figure | None:
    """The lining, the loads on it, and the springs that bear."""
    axis = _axis(model, values)
    if axis is None:
        return None
    is_uneven = bool(values.get("governing_action"))
    number = _worst_beyond_level(values) if is_uneven else most_bent(values)
    bearing = values["node_bearing"].reshape(-1, axis.points.size)
    bearing = bearing[number - 1] if is_uneven else bearing.max(axis=0)
    room = values["lining_thickness"] / 2 + _TALLEST / 2 * axis.width
    loads = states_of(values)[number - 1].loads
    series = list(load_blocks(loads, axis.points, room + _GAP * axis.width, _TALLEST * axis.width))
    series += _water(axis, values)
    if bearing.any():
        label = Message("", "Rock reaction, up to {most:.4g} kPa", most=1000 * bearing.max())
        lengths = np.interp(bearing, [0, bearing.max()], [values["lining_thickness"] / 2, room])
        series.append(axis.series(label, axis.ticks(np.where(bearing > 0, lengths, 0))))
    return _figure(
        Message("", "Loads of state {n}", n=number)
        if is_uneven
        else Message("", "Loads and rock reaction"),
        [*series, _concrete(axis, values)],
    )


def _water(axis: _Axis, values: Values) -> list[Series]:
    """The greatest water pressure of any state. It is drawn inside the lining, which has room."""
    loads = (load for state in states_of(values) for load in state.loads)
    depth = axis.points.imag.max() - axis.points.imag
    each = [load.at(depth)[0] for load in loads if isinstance(load, WaterPressure)]
    if not np.any(each):
        return []
    pressure = 1000 * np.max(each, axis=0)
    face = axis.points - values["lining_thickness"] / 2 * axis.normals
    # Towards the centre, since lines square to a tight corner would cross.
    inward = axis.points / np.abs(axis.points)
    drawn = face - _TALLEST / 2 * axis.width * pressure / pressure.max() * inward
    label = Message(
        "",
        "Water pressure, {top:.4g} to {bottom:.4g} kPa (drawn inside)",
        top=pressure.min(),
        bottom=pressure.max(),
    )
    return [axis.series(label, drawn, style="dashed")]


def _diagram(axis: _Axis, values: Values, name: str, outward: int) -> list[Series]:
    """A force drawn around the axis in the state that bends most, with its peaks written in."""
    states, shown = values[name].reshape(-1, axis.points.size), most_bent(values) - 1
    lengths = states * (outward * _TALLEST * axis.width / max(np.abs(states).max(), 1e-9))
    drawn = axis.points + lengths[shown] * axis.normals
    label = Message("", "Load state {n}", n=shown + 1) if len(states) > 1 else ""
    series = [
        axis.series(label, np.concatenate([drawn, axis.points[::-1]]), style="area", shade=1),
        axis.series(Message("", "Axis of the lining"), axis.points),
    ]
    if len(states) > 1:
        bounds = np.array([lengths.min(axis=0), lengths.max(axis=0)])
        lines = np.hstack([axis.points + bounds * axis.normals, [[_BREAK]] * 2]).ravel()
        series.append(axis.series(Message("", "Envelope of all states"), lines, style="dashed"))
    # A half is mirrored, so its labels take the two sides in turn.
    for turn, node in enumerate(_peaks(states[shown], axis.distance)):
        point = drawn[node] if axis.whole or turn % 2 == 0 else -drawn[node].conjugate()
        value = f"{round(states[shown, node], 1) + 0.0:.1f}".replace("-", "−")
        series.append(Series(value, [point.real], [point.imag], style="points", beside=True))
    return series


def _peaks(force: Column, distance: Column) -> list[int]:
    """The greatest and the least, and other turning points that are large and stand apart."""
    rises = np.diff(force) > 0
    turning = [0, *(np.flatnonzero(rises[1:] != rises[:-1]) + 1).tolist(), force.size - 1]
    peaks = list(dict.fromkeys([int(force.argmax()), int(force.argmin())]))
    for node in sorted(turning, key=lambda one: -abs(force[one])):
        along = np.abs(distance[peaks] - distance[node])
        # The two ends of a whole ring are one point.
        is_apart = np.minimum(along, 2 * distance.max() - along).min() > _APART * distance.max()
        if is_apart and abs(force[node]) > _APART * np.abs(force).max():
            peaks.append(node)
    return sorted(peaks)


def moment_figure(model: Model[Any, Any], values: Values) -> Figure | None:
    """The moment, on the side that it puts in tension."""
    axis = _axis(model, values)
    title = Message("", "Moment M (kN·m/m), on the side in tension")
    return None if axis is None else _figure(title, _diagram(axis, values, "node_moment", -1))


def thrust_figure(model: Model[Any, Any], values: Values) -> Figure | None:
    """The thrust, with compression outside."""
    axis = _axis(model, values)
    title = Message("", "Thrust N (kN/m), compression outside")
    return None if axis is None else _figure(title, _diagram(axis, values, "node_thrust", 1))


def shear_figure(model: Model[Any, Any], values: Values) -> Figure | None:
    axis = _axis(model, values)
    title = Message("", "Shear V (kN/m)")
    return None if axis is None else _figure(title, _diagram(axis, values, "node_shear", 1))
