"""Plots and tables as plain data: plugins supply them, and each report sets them in its way."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

import attrs
from numpy.typing import ArrayLike

if TYPE_CHECKING:
    from rockcheck._declare.quantity import Quantity


@attrs.frozen
class Series:
    """Points to draw. A NaN breaks a line; an "area" is a filled polygon, or one with holes.

    Areas take the next `shade` in turn, unless given one from 0 (the lightest) to 4.
    With `beside`, the label is written at the first point, and not in the legend.
    """

    label: str
    x: ArrayLike
    y: ArrayLike
    style: Literal["line", "dashed", "points", "area"] = attrs.field(default="line", kw_only=True)
    shade: int | None = attrs.field(
        default=None, kw_only=True, validator=attrs.validators.in_((None, *range(5)))
    )
    beside: bool = attrs.field(default=False, kw_only=True)


@attrs.frozen(kw_only=True)
class Figure:
    """Series are drawn in order. `to_scale` gives both axes the same scale."""

    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    to_scale: bool = False


@attrs.frozen(kw_only=True)
class ResultTable:
    """A line for each of `names`, such as places. Each column has its quantity and its numbers.

    Where a rule limits the quantity of a column, reports add that limit and judge each line by it.
    """

    title: str
    names: Sequence[str]
    columns: Sequence[tuple["Quantity", ArrayLike]]
    note: str = ""
