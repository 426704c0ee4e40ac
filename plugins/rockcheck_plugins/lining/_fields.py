"""The inputs and results of `lining`."""

from typing import Any

import attrs

from rockcheck import Column, Flags, Quantity, Texts
from rockcheck_plugins import shapes, vocabulary
from rockcheck_plugins._mechanics.columns import newer, omissible
from rockcheck_plugins._quantities import loads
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
from rockcheck_plugins._quantities.reinforcement import FOOT_WIDTH, INVERT_THICKNESS, NODE_IN_INVERT
from rockcheck_plugins.rrc import RrcInputs, RrcResults

MOMENT_UNIT, FORCE_UNIT = "kN·m/m", "kN/m"


def _curve(unit: str, description: str, label: str) -> Quantity:
    return Quantity(unit, description, kind="curve", label=label)


NODE_X = _curve("m", "Distance of each node from the centre line", "Nodes, across")
NODE_Y = _curve("m", "Height of each node above the centre of the opening", "Nodes, up")
NODE_DISTANCE = _curve(
    "m",
    "Distance of each node from the crown, along the axis; negative on the left side",
    "Nodes, from the crown",
)
NODE_STATE = _curve(
    "",
    "Number of the load state of each node, from 1. Every curve has all the nodes in the first "
    "state, then all of them in the second, and so on",
    "Nodes, their state",
)
NODE_MOMENT = _curve(MOMENT_UNIT, "Moment at each node, + with the inner face in tension", "Moment")
NODE_THRUST = _curve(FORCE_UNIT, "Thrust at each node, + in compression", "Thrust")
NODE_SHEAR = _curve(FORCE_UNIT, "Shear at each node", "Shear")
NODE_BEARING = _curve("MPa", "Push of the rock's springs at each node", "Bearing pressure")


def _place(of: str, label: str, symbol: str) -> Any:
    description = f"Distance of {of} from the crown, along the axis"
    return newer(Quantity("m", description, label=label, symbol=symbol))


def _state(of: str, label: str, symbol: str) -> Any:
    return newer(Quantity("", f"Number of the load state of {of}", label=label, symbol=symbol))


def _on_a_foot(unit: str, of: str, label: str, symbol: str) -> Any:
    description = f"{label.split()[0]} under the foot that governs {of}"
    return newer(Quantity(unit, description, label=label, symbol=symbol))


@attrs.frozen
class LiningInputs:
    shape: Texts = shapes.SHAPE.field()
    span: Column = vocabulary.SPAN.field(optional=True)
    height: Column = vocabulary.HEIGHT.field(optional=True)
    reserved_deformation: Column = shapes.RESERVED_DEFORMATION.field(optional=True)
    shotcrete_thickness: Column = vocabulary.SHOTCRETE_THICKNESS.field(optional=True)
    lining_thickness: Column = vocabulary.LINING_THICKNESS.field()
    invert_thickness: Column = newer(INVERT_THICKNESS)
    foot_width: Column = newer(FOOT_WIDTH)
    lining_modulus: Column = vocabulary.LINING_MODULUS.field()
    lining_unit_weight: Column = Quantity(
        "kN/m3",
        "Unit weight of the lining",
        at_least=0,
        usual=(15, 80),
        credible=(5, 120),
        slip="MN/m3",
        label="Unit weight of the lining",
        symbol="γ_c",
        proposed_for=("Unit weight", "Density", "重度", "容重"),
    ).field(default=25.0)

    design_rrc: Column = vocabulary.DESIGN_RRC.field(optional=True)
    rrc: Column = Quantity.of(attrs.fields(RrcResults).rrc).field(optional=True, from_model=True)
    lining_pressure: Column = Quantity.of(attrs.fields(RrcInputs).lining_pressure).field(
        optional=True
    )

    vertical_load: Column = VERTICAL_LOAD.field()
    lateral_load: Column = LATERAL_LOAD.field()
    lateral_load_bottom: Column = LATERAL_LOAD_BOTTOM.field(default_from="lateral_load")
    load_regime: Texts = LOAD_REGIME.field(optional=True, from_model=True)
    stretch_cover: Column = STRETCH_COVER.field(optional=True)
    stretch_vertical_load: Column = STRETCH_VERTICAL_LOAD.field(optional=True)
    stretch_lateral_load: Column = STRETCH_LATERAL_LOAD.field(optional=True)
    stretch_lateral_load_bottom: Column = STRETCH_LATERAL_LOAD_BOTTOM.field(optional=True)
    floor_load: Column = Quantity(
        "MPa",
        "Upward rock load on the invert",
        at_least=0,
        usual=(0.001, 5),
        credible=(0, 20),
        slip="kPa",
        label="Floor pressure",
        symbol="q_f",
        shown_in="kPa",
    ).field(default=0.0)
    load_share: Column = Quantity(
        "",
        "Share of the rock loads that the lining carries; the primary support has the rest",
        above=0,
        at_most=1,
        usual=(0.1, 1),
        label="Lining's share of the rock pressure",
        headers=("二衬荷载分担比例", "二次衬砌荷载分担比例"),
        symbol="η",
    ).field(default=1.0)

    external_water_pressure: Column = vocabulary.EXTERNAL_WATER_PRESSURE.field(default=0.0)
    water_distribution: Texts = omissible(
        vocabulary.WATER_DISTRIBUTION.field(default="hydrostatic"), "hydrostatic"
    )
    water_head: Column = newer(vocabulary.WATER_HEAD)
    water_reduction: Column = omissible(vocabulary.WATER_REDUCTION.field(default=1.0), 1.0)
    drained: Flags = omissible(vocabulary.DRAINED.field(default=False), False)
    hold_down_pressure: Column = newer(
        Quantity(
            "MPa",
            "Weight of the ground over the crown, less its buoyancy, which holds a wet ring down",
            at_least=0,
            usual=(0.001, 150),
            credible=(0, 500),
            slip="kPa",
            label="Effective weight of the cover",
            symbol="q_h",
            shown_in="kPa",
        )
    )

    structure: Texts = newer(loads.STRUCTURE)
    backfill_rrc: Column = newer(
        Quantity(
            "MPa/m",
            "Stiffness of the springs beside and over cut and cover; 0 if not given",
            at_least=0,
            usual=(5, 1000),
            credible=(0, 20_000),
            slip="kPa/m",
            label="Resistance coefficient of the backfill",
            symbol="K_b",
            headers=("Backfill resistance coefficient", "回填弹性抗力系数", "回填体弹性抗力系数"),
        ),
        only_if=("structure", loads.CUT_AND_COVER),
    )
    ring_restraint: Texts = newer(
        Quantity(
            "",
            "How a closed ring is held sideways under an uneven load: both by its springs alone "
            "and at its lowest point, as it is if not given; or only at that point of the invert",
            kind="text",
            choices=("both", "invert"),
            aliases={"仰拱": "invert", "仰拱约束": "invert", "两种": "both"},
            label="Restraint of the ring",
            headers=("Ring restraint", "衬砌环水平约束"),
        )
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
    vertical_seismic_coefficient: Column = newer(
        loads.VERTICAL_SEISMIC_COEFFICIENT, from_model=True
    )
    fill_weight: Column = newer(loads.FILL_WEIGHT, from_model=True)
    fill_slope: Column = newer(loads.FILL_SLOPE, from_model=True)
    fill_ratio_left: Column = newer(loads.FILL_RATIO_LEFT, from_model=True)
    fill_ratio_right: Column = newer(loads.FILL_RATIO_RIGHT, from_model=True)


@attrs.frozen
class LiningResults:
    stable: Flags = vocabulary.STABLE.field()
    lining_rrc: Column = Quantity(
        "MPa/m",
        "Stiffness of the springs: design_rrc, or else rrc",
        label="Subgrade modulus",
        symbol="K_s",
    ).field()
    springs_supported: Flags = Quantity(
        "",
        "Whether the rrc model finds the rock as stiff as the springs, under a lining_pressure "
        "that covers their greatest push",
        kind="boolean",
        label="Springs supported by rrc",
    ).field()
    under_shallow_load: Flags = Quantity(
        "",
        "Whether rock_load finds shallow or very shallow cover anywhere in the section",
        kind="boolean",
        label="Under a shallow load",
    ).field()
    lining_elements: Column = Quantity(
        "",
        "Number of beam elements in half the lining",
        label="Elements in half the lining",
        symbol="n",
    ).field()
    axis_length: Column = Quantity(
        "m", "Length of the lining's axis, both halves", label="Length of the axis", symbol="L_a"
    ).field()
    axis_height: Column = newer(
        Quantity("m", "Height of the lining's axis", label="Height of the axis", symbol="H_a")
    )
    axis_roof_width: Column = Quantity(
        "m",
        "Width in plan of the roof, on which the vertical load acts",
        label="Width under vertical pressure",
        symbol="B_r",
    ).field()
    axis_floor_width: Column = Quantity(
        "m",
        "Width in plan of the underside, on which the floor load acts",
        label="Loaded width of the invert",
        symbol="B_f",
    ).field()
    lining_states: Column = newer(
        Quantity("", "Number of load states that were solved", label="Load states", symbol="n_s")
    )
    governing_loads: Texts = newer(
        Quantity(
            "",
            "Name of the load state that bends the lining most",
            kind="text",
            choices=("dry", "uniform water", "water with weight", "water head"),
            label="Loads that bend the lining most",
        )
    )
    governing_action: Texts = newer(
        Quantity(
            "",
            "What loads the lining in that state, where it has more than level ground over it",
            kind="text",
            choices=("level ground", "sloping ground", "tube close by", "backfill", "earthquake"),
            label="Action that bends the lining most",
        )
    )
    governing_restraint: Texts = newer(
        Quantity(
            "",
            "Whether the ring is free or held at its invert in that state, if its load is uneven",
            kind="text",
            choices=("free", "held"),
            label="Restraint that bends the lining most",
        )
    )
    holding_force: Column = newer(
        Quantity(
            FORCE_UNIT,
            "Greatest sideways force on the lowest point of a ring that is held there",
            label="Force that holds the invert",
            symbol="F_i",
        )
    )
    governing_cover: Column = newer(
        Quantity(
            "m",
            "Cover of the load state that bends the lining most",
            label="Cover that bends the lining most",
            symbol="H_M",
        )
    )
    lining_uplift: Column = newer(
        Quantity(
            FORCE_UNIT,
            "Greatest net upward push of water on a closed lining",
            label="Uplift of the water",
            symbol="U_w",
        )
    )
    flotation_factor: Column = newer(
        Quantity(
            "",
            "Weight of the lining and of the ground over it, over the uplift. Under 1, it floats",
            label="Safety factor against floating",
            symbol="K_f",
        )
    )
    lining_load: Column = Quantity(
        FORCE_UNIT,
        "Net downward load on the whole lining in its first state, its own weight included",
        label="Net downward load",
        symbol="W",
    ).field()
    lining_reaction: Column = Quantity(
        FORCE_UNIT,
        "Net upward push of the springs and feet, which balances that load",
        label="Net upward reaction",
        symbol="R_v",
    ).field()
    crown_moment: Column = Quantity(
        MOMENT_UNIT,
        "Moment at the crown, + with the inner face in tension",
        label="Moment at the crown",
        symbol="M_c",
    ).field()
    crown_thrust: Column = Quantity(
        FORCE_UNIT,
        "Thrust at the crown, + in compression",
        label="Thrust at the crown",
        symbol="N_c",
    ).field()
    crown_deflection: Column = Quantity(
        "m",
        "Downward movement of the lining's crown",
        label="Deflection of the crown",
        symbol="δ_c",
        shown_in="mm",
    ).field()
    max_moment: Column = Quantity(
        MOMENT_UNIT,
        "Greatest moment in the lining",
        label="Greatest positive moment",
        symbol="M_max",
    ).field()
    min_moment: Column = Quantity(
        MOMENT_UNIT,
        "Least moment in the lining; negative with the outer face in tension",
        label="Greatest negative moment",
        symbol="M_min",
    ).field()
    max_thrust: Column = Quantity(
        FORCE_UNIT, "Greatest thrust in the lining", label="Greatest thrust", symbol="N_max"
    ).field()
    max_moment_at: Column = _place("max_moment", "Place of the greatest positive moment", "l_max")
    max_moment_state: Column = _state(
        "max_moment", "State of the greatest positive moment", "i_max"
    )
    min_moment_at: Column = _place("min_moment", "Place of the greatest negative moment", "l_min")
    min_moment_state: Column = _state(
        "min_moment", "State of the greatest negative moment", "i_min"
    )
    max_thrust_at: Column = _place("max_thrust", "Place of the greatest thrust", "l_N")
    max_thrust_state: Column = _state("max_thrust", "State of the greatest thrust", "i_N")
    buckling_thrust: Column = Quantity(
        FORCE_UNIT,
        "Rough thrust at which the roof would buckle, as a hinged circular arch of 120°",
        label="Estimated buckling thrust of the arch",
        symbol="N_cr",
    ).field()
    max_bearing_pressure: Column = Quantity(
        "MPa",
        "Greatest pressure of the lining on the rock, its feet aside",
        label="Greatest rock reaction",
        symbol="σ_max",
        shown_in="kPa",
    ).field()
    lining_distortion: Column = Quantity(
        "%",
        "Greatest movement of the lining, over half its width",
        label="Greatest displacement over half the span",
        symbol="ε_l",
    ).field()
    foot_force: Column = Quantity(
        FORCE_UNIT,
        "Vertical force under a foot of an open lining",
        label="Force under a foot",
        symbol="V_f",
    ).field(optional=True)
    foot_moment: Column = Quantity(
        MOMENT_UNIT,
        "Moment under a foot of an open lining",
        label="Moment under a foot",
        symbol="M_f",
    ).field(optional=True)
    foot_pressure: Column = Quantity(
        "MPa",
        "Pressure under the more loaded edge of a foot of an open lining",
        label="Pressure under a foot",
        symbol="σ_f",
    ).field(optional=True)

    foot_bearing: Column = newer(
        Quantity(
            "MPa",
            "Greatest pressure under a foot in any state, on rock that takes no tension",
            label="Bearing pressure under a foot",
            symbol="σ_b",
            shown_in="kPa",
        )
    )
    foot_bearing_force: Column = _on_a_foot(
        FORCE_UNIT, "foot_bearing", "Force for the bearing pressure", "V_b"
    )
    foot_bearing_moment: Column = _on_a_foot(
        MOMENT_UNIT, "foot_bearing", "Moment for the bearing pressure", "M_b"
    )
    foot_eccentricity_ratio: Column = newer(
        Quantity(
            "",
            "Greatest eccentricity of the force under a foot in any state, over the foot's width",
            label="Eccentricity over the foot's width",
            symbol="r_f",
        )
    )
    foot_eccentric_force: Column = _on_a_foot(
        FORCE_UNIT, "foot_eccentricity_ratio", "Force for the foot's eccentricity", "V_r"
    )
    foot_eccentric_moment: Column = _on_a_foot(
        MOMENT_UNIT, "foot_eccentricity_ratio", "Moment for the foot's eccentricity", "M_rf"
    )
    invert_length: Column = newer(
        Quantity(
            "m",
            "Length of the axis that has the invert_thickness",
            label="Length of the invert",
            symbol="L_i",
        )
    )

    node_x: Column = NODE_X.field()
    node_y: Column = NODE_Y.field()
    node_distance: Column = NODE_DISTANCE.field()
    node_moment: Column = NODE_MOMENT.field()
    node_thrust: Column = NODE_THRUST.field()
    node_shear: Column = NODE_SHEAR.field()
    node_bearing: Column = NODE_BEARING.field()
    node_state: Column = newer(NODE_STATE)
    node_in_invert: Column = newer(NODE_IN_INVERT)
