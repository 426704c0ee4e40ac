"""The inputs and results of `rock_load`."""

from typing import Any

import attrs

from rockcheck import Column, Flags, Quantity, Texts
from rockcheck_plugins import vocabulary
from rockcheck_plugins._mechanics.columns import newer, omissible
from rockcheck_plugins._quantities import actions, loads
from rockcheck_plugins._quantities.classification import JN, JR, Q_VALUE, RMR
from rockcheck_plugins._quantities.loads import (
    LATERAL_LOAD,
    LATERAL_LOAD_BOTTOM,
    LOAD_REGIME,
    STRETCH_COVER,
    STRETCH_LATERAL_LOAD,
    STRETCH_LATERAL_LOAD_BOTTOM,
    STRETCH_VERTICAL_LOAD,
    VERTICAL_LOAD,
)
from rockcheck_plugins._quantities.materials import (
    LANES,
    LATERAL_LOAD_RATIO,
    LOAD_COMBINATION,
    LOAD_FRICTION_ANGLE,
    SLIP_FRICTION_RATIO,
)

_JTG, _UNAL = ("load_method", "jtg"), ("load_method", "unal")
_BARTON, _USACE = ("load_method", "barton"), ("load_method", "usace")
_FILL, _SHAKEN = ("structure", loads.CUT_AND_COVER), ("load_combination", loads.EARTHQUAKE)

_PILLAR_STRENGTH = Quantity(
    "MPa",
    "Design compressive strength of the rock mass in the pillar between two tubes, with what its "
    "bolts add",
    at_least=0,
    usual=(0.05, 30),
    credible=(0, 200),
    slip="kPa",
    label="Strength of the pillar",
    symbol="R_s",
    headers=("中夹岩强度", "中夹岩换算强度", "中夹岩柱强度", "中夹岩抗压强度"),
    of_ground=True,
)
_BACKFILL_UNIT_WEIGHT = Quantity(
    "kN/m3",
    "Unit weight of the backfill over cut and cover",
    above=0,
    usual=(14, 25),
    credible=(3, 40),
    slip="MN/m3",
    label="Unit weight of the backfill",
    symbol="γ_1",
    headers=("Fill unit weight", "Backfill density", "回填土重度", "回填重度", "回填土容重"),
)
_BACKFILL_FRICTION_ANGLE = Quantity(
    "deg",
    "Equivalent friction angle of the backfill over cut and cover",
    above=0,
    below=90,
    usual=(25, 50),
    credible=(10, 70),
    slip="rad",
    label="Friction angle of the backfill",
    symbol="φ_1",
    headers=("Fill friction angle", "回填土计算摩擦角", "回填土摩擦角", "回填土内摩擦角"),
)
_SEISMIC_CATEGORY = Quantity(
    "",
    "Seismic category of the tunnel, by JTG 3370.1-2018, Table 16.1.1",
    kind="text",
    choices=("B", "C", "D"),
    aliases={f"{name}类": name for name in "BCD"},
    label="Seismic category",
    headers=("抗震设防类别", "抗震类别"),
)
_SITE_COEFFICIENT = Quantity(
    "",
    "Site coefficient Cs of JTG B02-2013, Table 5.2.2; 1 where the acceleration is the site's own",
    above=0,
    usual=(0.7, 1.7),
    credible=(0.5, 3),
    label="Site coefficient",
    symbol="C_s",
    headers=("场地系数", "场地调整系数"),
    proposed_for=("Cs",),
)
_VERTICAL_SEISMIC_RATIO = Quantity(
    "",
    "Vertical over horizontal peak acceleration, Kv, from JTG B02-2013, Table 3.3.2",
    at_least=0,
    usual=(0.25, 1.2),
    credible=(0, 3),
    label="Vertical seismic ratio",
    symbol="K_v",
    headers=("竖向地震系数", "竖向与水平向加速度比值"),
)


def _pressure(description: str, label: str, symbol: str) -> Any:
    return newer(Quantity("MPa", description, label=label, symbol=symbol, shown_in="kPa"))


def _number(unit: str, description: str, label: str, symbol: str) -> Any:
    return newer(Quantity(unit, description, label=label, symbol=symbol))


@attrs.frozen
class RockLoadInputs:
    load_method: Texts = Quantity(
        "",
        "How the rock load is found",
        kind="text",
        choices=("jtg", "unal", "barton", "usace"),
        label="Load method",
    ).field()
    span: Column = vocabulary.SPAN.field()
    height: Column = vocabulary.HEIGHT.field(optional=True)
    overburden: Column = vocabulary.OVERBURDEN.field()
    max_overburden: Column = vocabulary.MAX_OVERBURDEN.field(optional=True)
    unit_weight: Column = vocabulary.UNIT_WEIGHT.field(optional=True)
    lateral_load_ratio: Column = LATERAL_LOAD_RATIO.field(optional=True)

    rock_class: Texts = vocabulary.ROCK_CLASS.field(optional=True, only_if=_JTG)
    separate_drifts: Flags = Quantity(
        "",
        "Whether a span of 14 m or more is dug in separate drifts, not full-face or in benches",
        kind="boolean",
        label="Dug in separate drifts",
    ).field(default=False, only_if=_JTG)
    load_friction_angle: Column = LOAD_FRICTION_ANGLE.field(optional=True, only_if=_JTG)
    slip_friction_ratio: Column = SLIP_FRICTION_RATIO.field(optional=True, only_if=_JTG)
    slope_angle: Column = vocabulary.SLOPE_ANGLE.field(optional=True, only_if=_JTG)
    surcharge: Column = newer(actions.SURCHARGE, only_if=_JTG)
    clear_distance: Column = newer(actions.CLEAR_DISTANCE, only_if=_JTG)
    pillar_strength: Column = newer(_PILLAR_STRENGTH, only_if=_JTG)

    structure: Texts = newer(loads.STRUCTURE)
    backfill_unit_weight: Column = newer(_BACKFILL_UNIT_WEIGHT, only_if=_FILL)
    backfill_friction_angle: Column = newer(_BACKFILL_FRICTION_ANGLE, only_if=_FILL)

    load_combination: Texts = omissible(LOAD_COMBINATION.field(default="basic"), "basic")
    peak_ground_acceleration: Column = newer(actions.PEAK_GROUND_ACCELERATION, only_if=_SHAKEN)
    seismic_category: Texts = newer(_SEISMIC_CATEGORY, only_if=_SHAKEN)
    site_coefficient: Column = newer(_SITE_COEFFICIENT, only_if=_SHAKEN)
    vertical_seismic_ratio: Column = newer(_VERTICAL_SEISMIC_RATIO, only_if=_SHAKEN)
    lanes: Column = newer(LANES, only_if=_SHAKEN)

    rmr: Column = RMR.field(optional=True, only_if=_UNAL)
    q_value: Column = Q_VALUE.field(optional=True, only_if=_BARTON)
    jn: Column = JN.field(optional=True, only_if=_BARTON)
    jr: Column = JR.field(optional=True, only_if=_BARTON)

    usace_ground: Texts = Quantity(
        "",
        "The ground, for the usace load: ordinary, a stabilised shatter zone, or squeezing",
        kind="text",
        choices=("ordinary", "shatter-zone", "squeezing"),
        label="Ground for the USACE load",
    ).field(optional=True, only_if=_USACE)
    squeezing_load_ratio: Column = Quantity(
        "",
        "Height of the usace load in squeezing rock over the tunnel's: less, the more it has moved",
        at_least=1,
        at_most=2,
        label="Load ratio in squeezing rock",
        symbol="k_s",
    ).field(default=2.0, only_if=_USACE)
    blasted: Flags = Quantity(
        "", "Whether the tunnel is blasted, for the usace load", kind="boolean", label="Blasted"
    ).field(default=True, only_if=_USACE)
    horseshoe: Flags = Quantity(
        "",
        "Whether the tunnel is not a circle, for the usace load",
        kind="boolean",
        label="Horseshoe",
    ).field(default=True, only_if=_USACE)


@attrs.frozen
class RockLoadResults:
    vertical_load: Column = VERTICAL_LOAD.field(exclusive=True)
    lateral_load: Column = LATERAL_LOAD.field(exclusive=True)
    lateral_load_bottom: Column = LATERAL_LOAD_BOTTOM.field(exclusive=True)
    load_regime: Texts = LOAD_REGIME.field()
    load_cover: Column = Quantity(
        "m",
        "The cover, from overburden to max_overburden, that gives the greatest vertical load",
        label="Governing overburden",
        symbol="H_g",
    ).field()
    load_height: Column = Quantity(
        "m",
        "Height of the rock that loads a deep tunnel, hq; jtg only",
        label="Equivalent load height",
        symbol="h_q",
    ).field(optional=True)
    shallow_limit: Column = Quantity(
        "m",
        "Greatest cover that counts as shallow, Hp; jtg only",
        label="Limit of shallow cover",
        symbol="H_p",
    ).field(optional=True)
    stretch_cover: Column = STRETCH_COVER.field(optional=True)
    stretch_vertical_load: Column = STRETCH_VERTICAL_LOAD.field(optional=True)
    stretch_lateral_load: Column = STRETCH_LATERAL_LOAD.field(optional=True)
    stretch_lateral_load_bottom: Column = STRETCH_LATERAL_LOAD_BOTTOM.field(optional=True)

    twin_shallow_limit: Column = _number(
        "m",
        "Greatest cover that counts as shallow beside a tube close by",
        "Limit of shallow cover for two tubes",
        "H_p2",
    )
    uneven_load: Texts = newer(
        Quantity(
            "",
            "What gives the heaviest uneven load: a slope, or a tube close by",
            kind="text",
            choices=loads.UNEVEN_KINDS[loads.SLOPE : loads.BACKFILL],
            label="Heaviest uneven load",
        )
    )
    uneven_load_cover: Column = _number(
        "m", "Cover of the heaviest uneven load", "Cover of the uneven load", "H_u"
    )
    uneven_slip_angle: Column = _number(
        "deg",
        "Friction on the sides of the sinking rock at that cover; 0 where it is very shallow",
        "Side friction of the uneven load",
        "θ_u",
    )
    left_vertical_load: Column = _pressure(
        "Heaviest uneven vertical load, downhill or away from the pillar",
        "Vertical load, left",
        "q_L",
    )
    right_vertical_load: Column = _pressure(
        "Heaviest uneven vertical load, uphill or beside the pillar", "Vertical load, right", "q_R"
    )
    left_lateral_load: Column = _pressure(
        "Lateral load that goes with it, at the top left", "Lateral load, top left", "e_L1"
    )
    left_lateral_load_bottom: Column = _pressure(
        "Lateral load that goes with it, at the bottom left", "Lateral load, bottom left", "e_L2"
    )
    right_lateral_load: Column = _pressure(
        "Lateral load that goes with it, at the top right", "Lateral load, top right", "e_R1"
    )
    right_lateral_load_bottom: Column = _pressure(
        "Lateral load that goes with it, at the bottom right", "Lateral load, bottom right", "e_R2"
    )

    horizontal_seismic_coefficient: Column = _number(
        "",
        "Horizontal acceleration over that of gravity, kh",
        "Horizontal seismic coefficient",
        "k_h",
    )
    seismic_horizontal_force: Column = _number(
        "kN/m",
        "Greatest inertia of the column of ground over the crown, kh Q, as it points left",
        "Horizontal seismic force",
        "F_h",
    )
    seismic_cover: Column = _number("m", "Cover of that column", "Cover that shakes most", "H_E")
    seismic_slip_angle: Column = _number(
        "deg",
        "Friction on the sides of that column; 0 in backfill and under very shallow cover",
        "Side friction in the earthquake",
        "θ_E",
    )
    seismic_slope_angle: Column = _number(
        "deg", "Slope over that column; 0 where the cover is deep", "Slope in the earthquake", "α_E"
    )
    seismic_added_weight: Column = _number(
        "kN/m",
        "What a surcharge or a tube close by adds to the weight of that column",
        "Weight added to the column",
        "Q_a",
    )
    seismic_left_increment: Column = _pressure(
        "What the earthquake then adds to the lateral load at the top left",
        "Seismic increment, left",
        "Δe_L",
    )
    seismic_right_increment: Column = _pressure(
        "What the earthquake then adds to the lateral load at the top right",
        "Seismic increment, right",
        "Δe_R",
    )

    uneven_kind: Column = newer(loads.UNEVEN_KIND)
    uneven_cover: Column = newer(loads.UNEVEN_COVER)
    uneven_roof_left: Column = newer(loads.UNEVEN_ROOF_LEFT)
    uneven_roof_right: Column = newer(loads.UNEVEN_ROOF_RIGHT)
    uneven_left_top: Column = newer(loads.UNEVEN_LEFT_TOP)
    uneven_left_bottom: Column = newer(loads.UNEVEN_LEFT_BOTTOM)
    uneven_right_top: Column = newer(loads.UNEVEN_RIGHT_TOP)
    uneven_right_bottom: Column = newer(loads.UNEVEN_RIGHT_BOTTOM)
    seismic_sway: Column = newer(loads.SEISMIC_SWAY)
    seismic_column_height: Column = newer(loads.SEISMIC_COLUMN_HEIGHT)
    seismic_column_weight: Column = newer(loads.SEISMIC_COLUMN_WEIGHT)
    seismic_gain_left_top: Column = newer(loads.SEISMIC_GAIN_LEFT_TOP)
    seismic_gain_left_bottom: Column = newer(loads.SEISMIC_GAIN_LEFT_BOTTOM)
    seismic_gain_right_top: Column = newer(loads.SEISMIC_GAIN_RIGHT_TOP)
    seismic_gain_right_bottom: Column = newer(loads.SEISMIC_GAIN_RIGHT_BOTTOM)
    vertical_seismic_coefficient: Column = newer(loads.VERTICAL_SEISMIC_COEFFICIENT)
    fill_weight: Column = newer(loads.FILL_WEIGHT)
    fill_slope: Column = newer(loads.FILL_SLOPE)
    fill_ratio_left: Column = newer(loads.FILL_RATIO_LEFT)
    fill_ratio_right: Column = newer(loads.FILL_RATIO_RIGHT)
