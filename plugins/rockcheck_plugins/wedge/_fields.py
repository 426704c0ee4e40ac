"""What `wedge` takes and gives."""

import math
from typing import Any

import attrs

from rockcheck import Column, Quantity, Texts
from rockcheck_plugins import shapes, vocabulary
from rockcheck_plugins.wedge import _joints

ANSWERED, NO_OUTLINE, FEW_SETS, NO_FRICTION, NO_WEDGE = ENDINGS = (
    "answered",
    "no convex outline",
    "too few sets",
    "no friction angle",
    "no wedge found",
)
ROOF, RIGHT_WALL, FLOOR, LEFT_WALL = range(1, 5)
STABLE, FALLS, SLIDES_ON_ONE, SLIDES_ON_TWO, LIFTS = range(5)
PLACE_NAMES = ("roof", "right wall", "floor", "left wall")
MODE_NAMES = ("stable", "falling", "sliding on one joint", "sliding on two joints", "pushed out")
USUAL_ANCHORAGE = 1.0  # m
SMALL_WEDGE = 5.0  # kN

TUNNEL_TREND = Quantity(
    "deg",
    "Azimuth of the tunnel's axis, clockwise from north. Left and right are as seen along it",
    at_least=0,
    at_most=360,
    label="Trend of the tunnel",
    symbol="β_t",
    headers=(
        "Tunnel azimuth",
        "Tunnel bearing",
        "隧道走向",
        "隧洞走向",
        "洞轴线方位角",
        "隧道轴线方位角",
        "洞轴线走向",
        "洞轴向",
    ),
)
TUNNEL_PLUNGE = Quantity(
    "deg",
    "Angle at which the axis falls along its trend; negative where it rises",
    at_least=-60,
    at_most=60,
    label="Plunge of the tunnel",
    symbol="α_t",
    headers=("洞轴线倾伏角", "隧道倾伏角"),
)
BOLT_ANCHORAGE = Quantity(
    "m",
    "Length beyond a wedge that a bolt needs to carry its capacity",
    above=0,
    usual=(0.3, 12),
    credible=(0, 50),
    slip="mm",
    label="Bolt anchorage",
    symbol="L_a",
    headers=("Bolt anchorage length", "锚杆锚固长度", "锚杆锚固段长度"),
)
SHOTCRETE_SHEAR_STRENGTH = Quantity(
    "MPa",
    "Strength of the shotcrete against a wedge that punches through it",
    at_least=0,
    usual=(0.1, 5),
    credible=(0, 20),
    slip="kPa",
    label="Shear strength of the shotcrete",
    symbol="τ_c",
    headers=("喷射混凝土抗剪强度", "喷层抗剪强度"),
)
SMALL_WEDGE_WEIGHT = Quantity(
    "kN",
    "In a bolted section, a lighter wedge counts towards small_wedge_factor only",
    at_least=0,
    label="Weight of a small wedge",
    symbol="W_s",
)


@attrs.frozen
class WedgeInputs:
    joints: Texts = _joints.JOINTS.field()
    joint_friction_angle: Column = _joints.JOINT_FRICTION_ANGLE.field(optional=True)
    joint_cohesion: Column = _joints.JOINT_COHESION.field(default=0.0)
    joint_water_pressure: Column = _joints.JOINT_WATER_PRESSURE.field(default=0.0)
    joint_trace_length: Column = _joints.JOINT_TRACE_LENGTH.field(optional=True)
    tunnel_trend: Column = TUNNEL_TREND.field()
    tunnel_plunge: Column = TUNNEL_PLUNGE.field(default=0.0)
    unit_weight: Column = vocabulary.UNIT_WEIGHT.field()
    shape: Texts = shapes.SHAPE.field()
    span: Column = vocabulary.SPAN.field()
    height: Column = vocabulary.HEIGHT.field(optional=True)
    bolt_length: Column = vocabulary.BOLT_LENGTH.field(optional=True)
    bolt_spacing: Column = vocabulary.BOLT_SPACING.field(optional=True)
    bolt_lesser_spacing: Column = vocabulary.BOLT_LESSER_SPACING.field(optional=True)
    bolt_capacity: Column = vocabulary.BOLT_CAPACITY.field(optional=True)
    bolt_anchorage: Column = BOLT_ANCHORAGE.field(default=USUAL_ANCHORAGE)
    shotcrete_thickness: Column = vocabulary.SHOTCRETE_THICKNESS.field(optional=True)
    shotcrete_shear_strength: Column = SHOTCRETE_SHEAR_STRENGTH.field(optional=True)
    small_wedge_weight: Column = SMALL_WEDGE_WEIGHT.field(default=SMALL_WEDGE)
    # These only place the excavation outside a shape that is drawn by its inner face.
    lining_thickness: Column = vocabulary.LINING_THICKNESS.field(optional=True)
    reserved_deformation: Column = shapes.RESERVED_DEFORMATION.field(optional=True)


def _factor(description: str, label: str, symbol: str) -> Any:
    return Quantity("", description, at_most=math.inf, label=label, symbol=symbol).field()


def _number(unit: str, description: str, label: str, symbol: str, optional: bool = False) -> Any:
    return Quantity(unit, description, label=label, symbol=symbol).field(optional=optional)


def _of_the_worst(description: str, label: str, symbol: str, unit: str = "kN") -> Any:
    return _number(unit, description, label, symbol, optional=True)


def _listed(unit: str, description: str) -> Any:
    return Quantity(unit, description, kind="curve", at_most=math.inf).field(optional=True)


@attrs.frozen
class WedgeResults:
    wedge_factor: Column = _factor(
        "Least factor of safety of a wedge in the roof or walls, with the support; infinite if "
        "none can move",
        "Factor of safety of the worst wedge",
        "F_w",
    )
    wedge_search_error: Column = _number(
        "",
        "Share by which wedge_factor may be too high, as the search can miss the very worst wedge",
        "Allowance for the search",
        "ε_w",
    )
    small_wedge_factor: Column = _factor(
        "Least factor of the wedges under small_wedge_weight, in a bolted section",
        "Factor of safety of small wedges",
        "F_ws",
    )
    floor_wedge_factor: Column = _factor(
        "Least factor of safety of a wedge in the floor, which has no support",
        "Factor of safety of floor wedges",
        "F_wf",
    )
    wedge_volume: Column = _number(
        "m3",
        "Volume of the largest wedge that would move with no support; 0 if none would",
        "Volume of the largest loose wedge",
        "V_w",
    )
    wedge_height: Column = _number(
        "m", "Distance of that wedge's apex from the wall", "Height of that wedge", "h_w"
    )
    wedge_reach: Column = _number(
        "m",
        "Greatest distance from the wall of the apex of a wedge that can move",
        "Reach of the wedges",
        "d_w",
    )
    wedge_rise: Column = _number(
        "m",
        "Greatest height above the crown of the apex of a wedge that can move",
        "Rise of the wedges above the crown",
        "z_w",
    )
    flattest_dip: Column = _number("deg", "Least dip of a joint set", "Least dip", "α_min")
    prism_angle: Column = _number(
        "deg",
        "Least angle by which three sets miss sharing a line, or two miss sharing the axis",
        "Angle from a prism",
        "δ_p",
    )
    joint_spread: Column = _number(
        "deg",
        "Greatest angle by which three of the sets miss sharing a line",
        "Spread of the sets",
        "δ_j",
    )
    wedge_search: Texts = Quantity(
        "", "How the search for wedges ended", kind="text", choices=ENDINGS, label="Search"
    ).field()

    worst_wedge_place: Texts = Quantity(
        "",
        "Where the wedge that gives wedge_factor lies",
        kind="text",
        choices=PLACE_NAMES,
        label="Place of the worst wedge",
    ).field(optional=True)
    worst_wedge_mode: Texts = Quantity(
        "", "How it moves", kind="text", choices=MODE_NAMES, label="Mode of the worst wedge"
    ).field(optional=True)
    worst_wedge_weight: Column = _of_the_worst(
        "Weight of the rock in it", "Weight of the worst wedge", "W"
    )
    worst_wedge_bolts: Column = _of_the_worst(
        "Bolts that hold it, with the pattern in its worst position",
        "Bolts that hold it",
        "n_b",
        "",
    )
    wedge_active_force: Column = _of_the_worst(
        "Resultant on it of the weight of rock and shotcrete, and of water", "Active force", "A"
    )
    wedge_driving_force: Column = _of_the_worst(
        "What the joints leave of the active force", "Driving force", "D"
    )
    wedge_support_against: Column = _of_the_worst(
        "Force of the support against the active force", "Support against the active force", "P_A"
    )
    wedge_support_along: Column = _of_the_worst(
        "Force of the support against the movement", "Support against the movement", "P_s"
    )
    wedge_joint_resistance: Column = _of_the_worst(
        "Friction and cohesion of the joints in contact, with no support",
        "Resistance of the joints, unsupported",
        "J_u",
    )
    wedge_supported_resistance: Column = _of_the_worst(
        "Friction and cohesion of the joints in contact, with the support's force",
        "Resistance of the joints, supported",
        "J_s",
    )

    wedges_first_set: Column = _listed("", "The list of wedges: the number of the first set")
    wedges_second_set: Column = _listed("", "The number of each wedge's second set")
    wedges_third_set: Column = _listed("", "The number of each wedge's third set")
    wedges_pyramid: Column = _listed(
        "", "Three digits, one for each set: 0 where the wedge lies above it, and 1 below"
    )
    wedges_largest: Column = _listed(
        "", "1 for the largest wedge of a pyramid, and 0 for a smaller one that is worse"
    )
    wedges_place: Column = _listed("", "1 roof, 2 right wall, 3 floor, 4 left wall")
    wedges_mode: Column = _listed(
        "", "0 stable, 1 falls, 2 slides on one joint, 3 slides on two, 4 is pushed out by water"
    )
    wedges_volume: Column = _listed("m3", "Volume of each wedge")
    wedges_weight: Column = _listed("kN", "Weight of the rock in each wedge")
    wedges_height: Column = _listed("m", "Distance of each wedge's apex from the wall")
    wedges_bolts: Column = _listed("", "Bolts that hold each wedge, in their worst position")
    wedges_unsupported_factor: Column = _listed("", "Each wedge's factor with no support")
    wedges_factor: Column = _listed("", "Each wedge's factor with the support")
    wedges_apex_x: Column = _listed("m", "Each wedge's apex: distance to the right of the axis")
    wedges_apex_y: Column = _listed("m", "Each wedge's apex: height above the centre")
    wedges_from: Column = _listed("m", "Where each wedge's face starts, clockwise round the wall")
    wedges_to: Column = _listed("m", "Where each wedge's face ends, clockwise round the wall")
