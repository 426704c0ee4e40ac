"""The yielded zone, the deformed outline and the mesh, drawn from the model's curves."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from rockcheck import Column, Figure, Message, Model, Series
from rockcheck_plugins._geometry.drawing import bolts, whole
from rockcheck_plugins.plane_strain._endings import Ending
from rockcheck_plugins.plane_strain._outline import half_size
from rockcheck_plugins.plane_strain._solve import solve
from rockcheck_plugins.shapes import Nodes

_GAP = np.full((1, 2), np.nan)
_MIRROR = np.array([-1, 1])
# The greatest movement is magnified to at most this share of the radius.
_SHOWN_MOVEMENT = 0.2


def yield_figure(model: Model[Any, Any], values: Mapping[str, Any]) -> Figure | None:
    """The yielded rock and the bolts, to scale."""
    if not _has_answer(model, values):
        return None
    wall, edge = _points(values, "wall"), _points(values, "yield_edge")
    length, spacing = values.get("bolt_length") or 0, values.get("bolt_spacing") or math.nan
    outer = whole(np.vstack([[0, edge[0, 1]], edge, [0, edge[-1, 1]]]))
    reach = 1.1 * max(np.abs(edge).max(), half_size(wall) + length)
    square = reach * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    series = [_series(Message("", "Elastic rock"), [square, whole(wall)], style="area", shade=0)]
    if values["yield_depth"] + values["floor_yield_depth"] > 0:
        name = Message(
            "",
            "Yielded: {depth:.3g} m deep, floor {floor:.3g} m",
            depth=values["yield_depth"],
            floor=values["floor_yield_depth"],
        )
        series.append(_series(name, [outer, whole(wall)], style="area", shade=1))
    if length > 0:
        series.append(bolts(Nodes(wall, np.zeros_like(wall)), length, spacing))
    return _cross_section(Message("", "Yielded zone"), series)


def movement_figure(model: Model[Any, Any], values: Mapping[str, Any]) -> Figure | None:
    """The outline before and after the ground has moved."""
    if not _has_answer(model, values):
        return None
    wall, moved = _points(values, "wall"), _points(values, "wall_movement")
    times = _magnification(half_size(wall), float(np.linalg.norm(moved, axis=1).max()))
    name = Message("", "Deformed, with movements × {times:g}", times=times)
    series = [
        _series(Message("", "As excavated"), [whole(wall)], style="dashed"),
        _series(name, [whole(wall + times * moved)]),
    ]
    return _cross_section(Message("", "Deformed outline"), series)


def mesh_figure(model: Model[Any, Any], values: Mapping[str, Any]) -> Figure | None:
    """The elements near the opening, and the imbalance that remained in them."""
    if not _has_answer(model, values):
        return None
    wall, edge = _points(values, "wall"), _points(values, "yield_edge")
    corners = _points(values, "mesh").reshape(-1, len(wall[::2]), 2)
    shown = np.abs(corners).max(axis=(1, 2)) <= max(1.5 * np.abs(edge).max(), 3 * half_size(wall))
    name = Message(
        "",
        "{shown} of {count:g} elements; imbalance {imbalance:.2f} %",
        shown=(shown.sum() - 1) * (len(corners[0]) - 1),
        count=values["mesh_elements"],
        imbalance=values["force_imbalance"],
    )
    lines = [*corners[shown], *corners[shown].swapaxes(0, 1)]
    outline = _series(Message("", "Excavation"), [wall[::-1] * _MIRROR], style="dashed")
    return _cross_section(Message("", "Mesh of the half section"), [_series(name, lines), outline])


def _has_answer(model: Model[Any, Any], values: Mapping[str, Any]) -> bool:
    return model.solve is solve and values.get("analysis") == Ending.BALANCED and "wall_x" in values


def _points(values: Mapping[str, Any], curve: str) -> Column:
    return np.column_stack([values[f"{curve}_x"], values[f"{curve}_y"]])


def _series(name: str, lines: list[Column], **look: Any) -> Series:
    x, y = np.vstack([part for line in lines for part in (_GAP, line)][1:]).T
    return Series(name, x, y, **look)


def _cross_section(title: str, series: list[Series]) -> Figure:
    return Figure(
        title=title,
        x_label=Message("", "Distance from the axis (m)"),
        y_label=Message("", "Height above the centre (m)"),
        series=series,
        to_scale=True,
    )


def _magnification(size: float, movement: float) -> float:
    """1, 2 or 5 times a power of ten, and never under 1."""
    most = _SHOWN_MOVEMENT * size / movement if movement > 0 else 1
    if most <= 1:
        return 1
    power = 10.0 ** math.floor(math.log10(most))
    return max(step * power for step in (1, 2, 5) if step * power <= most * (1 + 1e-9))
