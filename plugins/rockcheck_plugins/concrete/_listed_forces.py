"""Forces that another program found, as a table with a row for each place on the lining."""

from collections.abc import Callable
from typing import Annotated

import attrs
import numpy as np
from numpy.typing import NDArray

from rockcheck import Column, Flags, Named, Quantity, Table, Texts
from rockcheck_plugins import lining
from rockcheck_plugins._geometry.ready import rows_by_name

_FACTORED = "These forces must be unfactored, since the concrete code applies its own factors."
_PITFALLS = dict.fromkeys(("设计值", "ULS", "Ed"), _FACTORED)

MOMENT = Quantity(
    lining.NODE_MOMENT.unit,
    "Unfactored moment for each metre of tunnel, + with the inner face in tension",
    credible=(-100_000, 100_000),
    label="Moment",
    headers=("M", "Bending moment", "弯矩", "弯矩标准值"),
    pitfalls=_PITFALLS,
)
THRUST = Quantity(
    lining.NODE_THRUST.unit,
    "Unfactored thrust for each metre of tunnel, + in compression",
    credible=(-200_000, 200_000),
    label="Thrust",
    headers=("N", "Axial force", "Normal force", "轴力", "轴力标准值"),
    pitfalls=_PITFALLS,
)
SHEAR = Quantity(
    lining.NODE_SHEAR.unit,
    "Unfactored shear for each metre of tunnel, of either sign",
    credible=(-100_000, 100_000),
    label="Shear",
    headers=("V", "Q", "Shear force", "剪力", "剪力标准值"),
    pitfalls=_PITFALLS,
)
PLACE = Quantity(
    "",
    "Name of the place, such as the crown or a node's number",
    kind="text",
    label="Place",
    headers=("Location", "Position", "Node", "位置", "部位", "截面位置", "节点", "节点号"),
)
IN_INVERT = Quantity(
    "",
    "Whether the place has the invert_thickness",
    kind="boolean",
    label="In the invert",
    headers=("Invert", "仰拱", "是否仰拱"),
)


@attrs.frozen
class Place:
    place: Annotated[str, PLACE] | None = attrs.field(default=None, kw_only=True)
    moment: Annotated[float, MOMENT]
    thrust: Annotated[float, THRUST]
    shear: Annotated[float, SHEAR]
    in_invert: Annotated[bool, IN_INVERT] | None = None


@attrs.frozen
class ListedForces:
    places: list[Place]

    def column(self, name: str) -> Column:
        return np.array([getattr(place, name) for place in self.places], dtype=float)


LINING_FORCES = Quantity(
    "",
    "Name of a table of forces in the lining, which another program found",
    kind="text",
    label="Forces from another program",
    headers=("Lining forces", "衬砌内力", "内力表", "内力编号"),
    table=Table(keys=ListedForces, rows="places"),
)


def _tables(lining_forces: Texts) -> list[tuple[ListedForces, NDArray[np.intp]]]:
    found = []
    for name, rows in rows_by_name(lining_forces):
        if not isinstance(name, Named):
            raise ValueError(f"{name!r} is not a [lining_forces.NAME] table of a project")
        found.append((name.content, rows))
    return found


def listed_curves(lining_forces: Texts) -> dict[str, Column]:
    """The numbers of each section's table as curves, and their `row`. Empty if none has one."""
    tables = _tables(lining_forces)
    if not tables:
        return {}
    width = max(len(table.places) for table, _ in tables)
    names = "moment", "thrust", "shear", "in_invert"
    curves = np.full((len(names), len(lining_forces), width), np.nan)
    for table, rows in tables:
        curves[:, rows, : len(table.places)] = [[table.column(name)] for name in names]
    numbers = np.broadcast_to(np.arange(1.0, width + 1), curves[0].shape)
    return dict(zip(names, curves, strict=True), row=numbers)


def where_table(test: Callable[[ListedForces], object]) -> Callable[[Texts], Flags]:
    """A caveat's condition, from a test of one table."""

    def holds(lining_forces: Texts) -> Flags:
        found = np.zeros(len(lining_forces), bool)
        for table, rows in _tables(lining_forces):
            found[rows] = bool(test(table))
        return found

    return holds
