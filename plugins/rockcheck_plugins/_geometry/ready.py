"""The outline of each section: a project's own, or a ready shape of the section's size."""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from rockcheck import Column, Named, Texts
from rockcheck_plugins._geometry.outline import Outline, Piece, arc_through

Sized: TypeAlias = Callable[[float, float], Outline | None]
_ELLIPSE_ARCS = 36
# Room for a size that was rounded when it was typed.
_AGREEMENT = 1e-3


def circle(span: float, height: float) -> Outline | None:
    if abs(height - span) > _AGREEMENT * span:
        return None
    return Outline((Piece(0.5j * span, -0.5j * span, math.pi),))


def ellipse(span: float, height: float) -> Outline | None:
    if math.isnan(height):
        return None
    angles = np.linspace(0, np.pi, 2 * _ELLIPSE_ARCS + 1)
    points = (np.sin(angles).round(15) * span / 2 + 0.5j * np.cos(angles) * height).tolist()
    return Outline(tuple(arc_through(*points[n : n + 3]) for n in range(0, len(points) - 1, 2)))


def d_shape(span: float, height: float) -> Outline | None:
    """A half circle on straight walls, with a flat floor."""
    radius = span / 2
    if not height >= radius:
        return None
    springing = complex(radius, height / 2 - radius)
    pieces = [Piece(0.5j * height, springing, math.pi / 2)]
    if height - radius > _AGREEMENT * span:
        pieces.append(Piece(springing, complex(radius, -height / 2)))
    return Outline(tuple(pieces), closed=False)


READY: dict[str, Sized] = {"circle": circle, "ellipse": ellipse, "d-shape": d_shape}


def outline_of(shape: str, span: float = math.nan, height: float = math.nan) -> Outline | None:
    """None where there is no shape, or a ready one cannot have this span and height."""
    content = content_of(shape)
    if content is None or isinstance(content, Outline):
        return content
    return _sized(content, span, height) if 0 < span < math.inf and height != math.inf else None


def outlines(
    shape: Texts, span: Column, height: Column
) -> Iterator[tuple[Outline, NDArray[np.intp]]]:
    """Each distinct outline, with the rows that have it. Rows that have none are left out."""
    for name, rows in rows_by_name(shape):
        content = content_of(name)
        if isinstance(content, Outline):
            yield content, rows
            continue
        sizes = np.nan_to_num(np.column_stack([span[rows], height[rows]]), nan=-1)
        _, group, counts = np.unique(sizes, axis=0, return_inverse=True, return_counts=True)
        for part in np.split(
            rows[np.argsort(group.ravel(), kind="stable")], np.cumsum(counts)[:-1]
        ):
            outline = outline_of(name, float(span[part[0]]), float(height[part[0]]))
            if outline is not None:
                yield outline, part


def drawn_size(shape: Texts, *layers: Column | None) -> Column:
    """Spans and heights of the excavation, or NaN where the shape is not a project's own."""
    sizes = np.full((2, shape.size), np.nan)
    for name, rows in rows_by_name(shape):
        outline = content_of(name)
        if isinstance(outline, Outline):
            thicknesses = (np.zeros(rows.size) if one is None else one[rows] for one in layers)
            sizes[:, rows] = outline.size(outline.excavation_offset(*thicknesses))
    return sizes


def rows_by_name(shape: Texts) -> Iterator[tuple[str, NDArray[np.intp]]]:
    for name in filter(None, dict.fromkeys(shape.tolist())):
        yield name, np.flatnonzero(shape == name)


def content_of(shape: str) -> Outline | Sized | None:
    if isinstance(shape, Named):
        content: Outline | Sized = shape.content
        return content
    if shape and shape not in READY:
        raise ValueError(f"{shape!r} is not a ready shape: {', '.join(READY)}")
    return READY.get(shape)


@lru_cache(maxsize=256)
def _sized(ready: Sized, span: float, height: float) -> Outline | None:
    return ready(span, height)
