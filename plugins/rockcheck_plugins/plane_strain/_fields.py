"""What `plane_strain` takes and gives."""

from typing import Any

import attrs

from rockcheck import Column, Flags, Quantity, Texts
from rockcheck_plugins import shapes, vocabulary
from rockcheck_plugins._mechanics.columns import omissible
from rockcheck_plugins._mechanics.ground import GroundInputs, GroundResults
from rockcheck_plugins.hoop_stress import MAX_HOOP_STRESS
from rockcheck_plugins.plane_strain._endings import ENDINGS

FLOOR_YIELD_DEPTH = Quantity(
    "m",
    "Greatest distance of yielded rock from the floor",
    at_least=0,
    label="Depth of yield in the floor",
    symbol="d_pf",
)
HAS_INVERT = Quantity(
    "",
    "Whether the shape closes across the floor, and does not stand on feet",
    kind="boolean",
    label="Closed by an invert",
)


@attrs.frozen
class PlaneStrainInputs(GroundInputs):
    horizontal_stress_ratio: Column = vocabulary.HORIZONTAL_STRESS_RATIO.field(default=1.0)
    cohesion: Column = vocabulary.COHESION.field()
    friction_angle: Column = vocabulary.FRICTION_ANGLE.field()
    dilation_angle: Column = vocabulary.DILATION_ANGLE.field(default=0.0)
    shape: Texts = shapes.SHAPE.field(default="circle")
    span: Column = vocabulary.SPAN.field(optional=True)
    height: Column = vocabulary.HEIGHT.field(optional=True)
    # These only place the excavation outside a shape that is drawn by its inner face.
    lining_thickness: Column = vocabulary.LINING_THICKNESS.field(optional=True)
    reserved_deformation: Column = shapes.RESERVED_DEFORMATION.field(optional=True)
    shotcrete_thickness: Column = vocabulary.SHOTCRETE_THICKNESS.field(optional=True)


def _movement(description: str, label: str, symbol: str) -> Any:
    return Quantity("m", description, label=label, symbol=symbol, shown_in="mm").field()


def _curve(description: str) -> Any:
    return Quantity("m", description, kind="curve").field()


@attrs.frozen
class PlaneStrainResults(GroundResults):
    yield_depth: Column = Quantity(
        "m",
        "Greatest distance of yielded rock from the roof and walls",
        label="Depth of yield",
        symbol="d_p",
    ).field()
    floor_yield_depth: Column = FLOOR_YIELD_DEPTH.field()
    has_invert: Flags = omissible(HAS_INVERT.field(), False)
    crown_settlement: Column = _movement(
        "Downward movement of the crown", "Crown settlement", "u_c"
    )
    floor_heave: Column = _movement("Upward movement of the floor's centre", "Floor heave", "u_f")
    wall_convergence: Column = _movement("Closure of the full span", "Wall convergence", "ΔB")
    max_hoop_stress: Column = MAX_HOOP_STRESS.field()

    roof_corner: Column = Quantity(
        "deg",
        "Greatest turn of the outline within a fifth of a radius, in its upper half",
        label="Sharpest corner of the roof",
        symbol="θ_c",
    ).field()
    mesh_allowance: Column = Quantity(
        "m",
        "How much deeper a finer mesh could find the yield from sharp corners of the roof",
        label="Allowance for the mesh",
        symbol="Δd_p",
    ).field()
    mesh_elements: Column = Quantity(
        "", "Number of 8-node elements in the half section", label="Elements", symbol="n_el"
    ).field()
    force_imbalance: Column = Quantity(
        "%",
        "Forces left out of balance, over those that the excavation released",
        label="Imbalance",
        symbol="δ_F",
    ).field()
    unsettled_movement: Column = Quantity(
        "%",
        "Estimate of how much further the wall would move if those forces were balanced",
        label="Unsettled movement",
        symbol="δ_u",
    ).field()
    analysis: Texts = Quantity(
        "", "How the analysis ended", kind="text", choices=ENDINGS, label="Analysis"
    ).field()

    wall_x: Column = _curve("The wall's nodes, from the crown down: distance from the axis")
    wall_y: Column = _curve("The wall's nodes: height above the centre")
    wall_movement_x: Column = _curve("Movement of the wall's nodes away from the axis")
    wall_movement_y: Column = _curve("Upward movement of the wall's nodes")
    yield_edge_x: Column = _curve("Outer edge of the yielded rock: distance from the axis")
    yield_edge_y: Column = _curve("Outer edge of the yielded rock: height above the centre")
    mesh_x: Column = _curve("The elements' corners, ring by ring outward: distance from the axis")
    mesh_y: Column = _curve("The elements' corners: height above the centre")
