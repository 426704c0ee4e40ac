"""Plots as plain data: plugins supply them, and each report draws them in its own way."""

from collections.abc import Sequence
from typing import Literal

import attrs
from numpy.typing import ArrayLike


@attrs.frozen
class Series:
    """Points to draw. A NaN breaks a line; an "area" is a filled polygon, or one with holes.

    Areas take the next `shade` in turn, unless given one from 0 (the lightest) to 4.
    """

    label: str
    x: ArrayLike
    y: ArrayLike
    style: Literal["line", "dashed", "points", "area"] = attrs.field(default="line", kw_only=True)
    shade: int | None = attrs.field(
        default=None, kw_only=True, validator=attrs.validators.in_((None, *range(5)))
    )


@attrs.frozen(kw_only=True)
class Figure:
    """Series are drawn in order. `to_scale` gives both axes the same scale."""

    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    to_scale: bool = False
