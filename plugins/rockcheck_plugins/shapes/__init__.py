"""The real shape of a tunnel: [shape.NAME] tables, ready shapes, and their outlines."""

from rockcheck import Caveat, Quantity, Table, hookimpl
from rockcheck_plugins._geometry.outline import Nodes, Outline
from rockcheck_plugins._geometry.ready import READY, outline_of, outlines
from rockcheck_plugins.shapes._figure import shape_figure
from rockcheck_plugins.shapes._size import FROM_SHAPE, SIZE_CAVEATS
from rockcheck_plugins.shapes._table import ShapeTable, build_outline

__all__ = [
    "FROM_SHAPE",
    "RESERVED_DEFORMATION",
    "SHAPE",
    "Nodes",
    "Outline",
    "outline_of",
    "outlines",
]

SHAPE = Quantity(
    "",
    "Outline: circle, ellipse, d-shape, or the name of a [shape.NAME]",
    kind="text",
    label="Shape",
    table=Table(keys=ShapeTable, build=build_outline, ready=READY, figure=shape_figure),
    headers=("Excavation shape", "Tunnel shape", "断面形状", "断面形式", "断面型式"),
    proposed_for=("内轮廓",),
)
RESERVED_DEFORMATION = Quantity(
    "m",
    "Room left for the wall to move, between the shotcrete and the lining",
    at_least=0,
    usual=(0.01, 0.8),
    credible=(0, 1.5),
    slip="mm",
    label="Reserved deformation",
    symbol="u_res",
    shown_in="mm",
    headers=("Deformation allowance", "预留变形量", "预留变形"),
)


@hookimpl
def rockcheck_inputs() -> dict[str, Quantity]:
    return {"shape": SHAPE, "reserved_deformation": RESERVED_DEFORMATION}


@hookimpl
def rockcheck_caveats() -> list[Caveat]:
    return list(SIZE_CAVEATS)
