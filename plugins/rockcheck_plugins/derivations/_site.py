"""The size of the opening, its cover, and the weight of that cover."""

import numpy as np

from rockcheck import Column, Derivation, Step

_MPA_PER_KPA = 1e-3
_HALF_HEIGHT = Step(
    "half_height",
    "height / 2 if given(height) else radius",
    symbol="h_c",
    unit="m",
    title="From the centre to the crown",
)


def _radius_of_tall(span: Column, height: Column) -> Column:
    return np.where(height > span, height / 2, np.nan)


def _radius(span: Column, height: Column | None = None) -> Column:
    return (span if height is None else np.fmax(span, height)) / 2


def _span(radius: Column) -> Column:
    return 2 * radius


def half_height(radius: Column, height: Column | None) -> Column:
    """From the centre of the opening to its crown, in m."""
    return radius if height is None else np.where(np.isnan(height), radius, height / 2)


def _overburden(depth: Column, radius: Column, height: Column | None = None) -> Column:
    return depth - half_height(radius, height)


def _depth(overburden: Column, radius: Column, height: Column | None = None) -> Column:
    return overburden + half_height(radius, height)


def _stress(unit_weight: Column, depth: Column) -> Column:
    return unit_weight * depth * _MPA_PER_KPA


def _greatest_stress(
    unit_weight: Column,
    max_overburden: Column,
    radius: Column,
    height: Column | None = None,
    depth: Column | None = None,
) -> Column:
    # A factor or a study may take depth past the greatest cover, and must then count.
    deepest = _depth(max_overburden, radius, height)
    return _stress(unit_weight, deepest if depth is None else np.fmax(deepest, depth))


OF_THE_SITE = (
    # Apart from the next, so that a height conflicts with a radius only where it governs.
    Derivation(
        target="radius",
        compute=_radius_of_tall,
        source="Half the height, which is greater than the span",
        steps=[Step("radius", "height / 2")],
    ),
    Derivation(
        target="radius",
        compute=_radius,
        source="Half the span, or half the height if that is greater",
        context=("height",),
        steps=[Step("radius", "max(span, height) / 2 if given(height) else span / 2")],
    ),
    Derivation(
        target="span", compute=_span, source="Twice the radius", steps=[Step("span", "2 * radius")]
    ),
    Derivation(
        target="overburden",
        compute=_overburden,
        source="Depth of the centre, less half the height",
        context=("radius", "height"),
        steps=[_HALF_HEIGHT, Step("overburden", "depth - half_height")],
    ),
    Derivation(
        target="depth",
        compute=_depth,
        source="Cover over the crown, plus half the height",
        context=("radius", "height"),
        steps=[_HALF_HEIGHT, Step("depth", "overburden + half_height")],
    ),
    Derivation(
        target="in_situ_stress",
        compute=_greatest_stress,
        source="Weight of the greatest overburden",
        context=("unit_weight", "radius", "height"),
        steps=[
            _HALF_HEIGHT,
            Step(
                "in_situ_stress",
                "unit_weight * max(max_overburden + half_height, depth) if given(depth) "
                "else unit_weight * (max_overburden + half_height)",
            ),
        ],
    ),
    Derivation(
        target="in_situ_stress",
        compute=_stress,
        source="Weight of the overburden",
        context=("unit_weight",),
        steps=[Step("in_situ_stress", "unit_weight * depth")],
    ),
)
