"""The span and height of the excavation, from its shape."""

import numpy as np

from rockcheck import Caveat, Column, Derivation, Flags, Message, Step, Texts
from rockcheck_plugins._geometry.ready import circle, content_of, drawn_size, outlines, rows_by_name

_LAYERS = ("lining_thickness", "reserved_deformation", "shotcrete_thickness")
# Room for a size that was rounded when it was typed.
_ROUNDING = 0.005


def _span(
    shape: Texts,
    lining_thickness: Column | None = None,
    reserved_deformation: Column | None = None,
    shotcrete_thickness: Column | None = None,
) -> Column:
    return np.asarray(
        drawn_size(shape, lining_thickness, reserved_deformation, shotcrete_thickness)[0]
    )


def _height(
    shape: Texts,
    lining_thickness: Column | None = None,
    reserved_deformation: Column | None = None,
    shotcrete_thickness: Column | None = None,
) -> Column:
    return np.asarray(
        drawn_size(shape, lining_thickness, reserved_deformation, shotcrete_thickness)[1]
    )


def _height_of_circle(shape: Texts, span: Column) -> Column:
    height = np.full(shape.size, np.nan)
    for name, rows in rows_by_name(shape):
        if content_of(name) is circle:
            height[rows] = span[rows]
    return height


def _smaller_than_drawn(
    shape: Texts,
    span: Column,
    height: Column,
    radius: Column,
    lining_thickness: Column,
    reserved_deformation: Column,
    shotcrete_thickness: Column,
) -> Flags:
    drawn = drawn_size(shape, lining_thickness, reserved_deformation, shotcrete_thickness)
    least_span, least_height = drawn * (1 - _ROUNDING)
    too_small = (span < least_span) | (height < least_height)
    return np.asarray(too_small | (2 * radius < np.fmax(least_span, least_height)))


def _has_no_outline(shape: Texts, span: Column, height: Column) -> Flags:
    without = np.asarray(shape != "")
    for _, rows in outlines(shape, span, height):
        without[rows] = False
    return without


SIZE_CAVEATS = (
    Caveat(
        "incomplete",
        Message(
            "shape.smaller-than-drawn",
            "The given span, height or radius is less than the excavation of the shape. Remove it, "
            "or correct the shape.",
        ),
        _smaller_than_drawn,
        about="shape",
    ),
    Caveat(
        "incomplete",
        Message(
            "shape.impossible-size",
            "This shape cannot have this span and height. A circle is as high as it is wide; an "
            "ellipse needs both; a d-shape needs both, and is at least half as high as it is wide.",
        ),
        _has_no_outline,
        about="shape",
    ),
)
FROM_SHAPE = (
    Derivation(
        target="span",
        compute=_span,
        source="The shape, with any lining, reserved deformation and shotcrete outside it",
        context=_LAYERS,
        steps=[Step("span", title="Width of the excavated outline")],
    ),
    Derivation(
        target="height",
        compute=_height,
        source="The shape, with any lining, reserved deformation and shotcrete outside it",
        context=_LAYERS,
        steps=[Step("height", title="Height of the excavated outline")],
    ),
    Derivation(
        target="height",
        compute=_height_of_circle,
        source="A circle is as high as it is wide",
        steps=[Step("height", "span")],
    ),
)
