"""The excavated outline of a section, as the points that the mesh is built on."""

from functools import lru_cache

import numpy as np

from rockcheck import Column
from rockcheck_plugins.shapes import Nodes, Outline, outline_of

# So close that the straight lines between the points do not disturb the stresses.
_POINTS_PER_SIZE = 400


def excavation(
    shape: str, radius: float, span: float, height: float, *layers: float
) -> Column | None:
    """The right half, from the crown down, or None if the shape cannot have this size.

    `layers` are the thicknesses of the lining, the reserved deformation and the shotcrete.
    """
    outline = _outline(shape, radius, span, height)
    if outline is None:
        return None
    points = _nodes(outline).at(outline.excavation_offset(*layers))
    return None if np.isnan(points).any() else points


def has_invert(shape: str, radius: float, span: float, height: float) -> bool:
    outline = _outline(shape, radius, span, height)
    return outline is not None and outline.closed


def _outline(shape: str, radius: float, span: float, height: float) -> Outline | None:
    # With no height, a circle is that of the closed forms, if the span fits inside it.
    is_round = np.isnan(span) or (shape == "circle" and np.isnan(height) and span <= 2 * radius)
    return outline_of(shape, float(2 * radius if is_round else span), float(height))


@lru_cache(maxsize=64)
def _nodes(outline: Outline) -> Nodes:
    return outline.nodes(float(np.max(outline.size())) / _POINTS_PER_SIZE)
