"""The inputs and results of `jtg_concrete`."""

import attrs

from rockcheck import Column, Quantity
from rockcheck_plugins import lining, vocabulary
from rockcheck_plugins._mechanics.columns import newer
from rockcheck_plugins.concrete import _shared_results as shared
from rockcheck_plugins.concrete._section import SectionInputs
from rockcheck_plugins.concrete._shared_results import (
    moment_of,
    place_of,
    row_of,
    state_of,
    thickness_of,
    thrust_of,
)


@attrs.frozen
class JtgConcreteInputs(SectionInputs):
    lining_compressive_strength: Column = vocabulary.LINING_COMPRESSIVE_STRENGTH.field(
        optional=True
    )
    lining_tensile_strength: Column = vocabulary.LINING_TENSILE_STRENGTH.field(optional=True)
    node_shear: Column = lining.NODE_SHEAR.field(optional=True)


def _factor(against: str, label: str, symbol: str) -> Quantity:
    description = f"Least safety factor of {against}; infinite where that governs nowhere"
    return Quantity("", description, label=label, symbol=symbol)


@attrs.frozen
class JtgConcreteResults:
    plain_compression_factor: Column = _factor(
        "plain concrete in compression", "Safety factor in compression", "K_c"
    ).field(optional=True)
    plain_tension_factor: Column = _factor(
        "plain concrete in tension", "Safety factor in tension", "K_t"
    ).field(optional=True)
    reinforced_factor: Column = _factor(
        "reinforced concrete under moment and thrust",
        "Safety factor in eccentric compression",
        "K_r",
    ).field(optional=True)
    shear_factor: Column = _factor(
        "reinforced concrete in shear, with any stirrups that count",
        "Safety factor in shear",
        "K_v",
    ).field(optional=True)
    crack_width: Column = shared.CRACK_WIDTH.field(optional=True)
    eccentricity_ratio: Column = Quantity(
        "",
        "Greatest eccentricity of the thrust over the thickness, e0/h",
        label="Relative eccentricity, e0/h",
        symbol="r_max",
    ).field()

    plain_compression_at: Column = place_of(
        "plain_compression_factor", "Place that governs compression", "l_c"
    ).field(optional=True)
    plain_compression_moment: Column = moment_of(
        "plain_compression_factor", "Moment for compression", "M_pc"
    ).field(optional=True)
    plain_compression_thrust: Column = thrust_of(
        "plain_compression_factor", "Thrust for compression", "N_pc"
    ).field(optional=True)
    plain_tension_at: Column = place_of(
        "plain_tension_factor", "Place that governs tension", "l_t"
    ).field(optional=True)
    plain_tension_moment: Column = moment_of(
        "plain_tension_factor", "Moment for tension", "M_t"
    ).field(optional=True)
    plain_tension_thrust: Column = thrust_of(
        "plain_tension_factor", "Thrust for tension", "N_t"
    ).field(optional=True)
    reinforced_at: Column = place_of(
        "reinforced_factor", "Place that governs strength", "l_r"
    ).field(optional=True)
    reinforced_moment: Column = moment_of("reinforced_factor", "Moment for strength", "M_r").field(
        optional=True
    )
    reinforced_thrust: Column = thrust_of("reinforced_factor", "Thrust for strength", "N_r").field(
        optional=True
    )
    shear_at: Column = place_of("shear_factor", "Place of the greatest shear", "l_v").field(
        optional=True
    )
    shear_force: Column = Quantity(
        lining.NODE_SHEAR.unit,
        "Shear at the node that governs shear_factor: the greatest, in a lining of one thickness",
        label="Greatest shear",
        symbol="V",
    ).field(optional=True)
    crack_at: Column = shared.CRACK_AT.field(optional=True)
    crack_moment: Column = shared.CRACK_MOMENT.field(optional=True)
    crack_thrust: Column = shared.CRACK_THRUST.field(optional=True)
    eccentricity_at: Column = place_of(
        "eccentricity_ratio", "Place of the greatest eccentricity", "l_e"
    ).field(optional=True)
    eccentricity_moment: Column = moment_of(
        "eccentricity_ratio", "Moment for eccentricity", "M_e"
    ).field()
    eccentricity_thrust: Column = thrust_of(
        "eccentricity_ratio", "Thrust for eccentricity", "N_e"
    ).field()

    plain_compression_state: Column = newer(
        state_of("plain_compression_factor", "State for compression", "i_c")
    )
    plain_tension_state: Column = newer(
        state_of("plain_tension_factor", "State for tension", "i_t")
    )
    reinforced_state: Column = newer(state_of("reinforced_factor", "State for strength", "i_r"))
    shear_state: Column = newer(state_of("shear_factor", "State for shear", "i_v"))
    crack_state: Column = newer(shared.CRACK_STATE)
    eccentricity_state: Column = newer(
        state_of("eccentricity_ratio", "State for eccentricity", "i_e")
    )

    concrete_bending_strength: Column = Quantity(
        "MPa",
        "Ultimate strength of the concrete in flexural compression, Rw",
        label="Strength in flexural compression",
        symbol="R_w",
    ).field(optional=True)
    concrete_cracking_strength: Column = Quantity(
        "MPa",
        "Characteristic tensile strength of the concrete, fctk",
        label="Characteristic tensile strength",
        symbol="f_ctk",
    ).field(optional=True)

    plain_compression_row: Column = newer(
        row_of("plain_compression_factor", "Row for compression", "j_c")
    )
    plain_tension_row: Column = newer(row_of("plain_tension_factor", "Row for tension", "j_t"))
    reinforced_row: Column = newer(row_of("reinforced_factor", "Row for strength", "j_r"))
    shear_row: Column = newer(row_of("shear_factor", "Row for shear", "j_v"))
    eccentricity_row: Column = newer(row_of("eccentricity_ratio", "Row for eccentricity", "j_e"))
    crack_row: Column = newer(shared.CRACK_ROW)

    plain_compression_thickness: Column = newer(
        thickness_of("plain_compression_factor", "Thickness for compression", "h_c")
    )
    plain_tension_thickness: Column = newer(
        thickness_of("plain_tension_factor", "Thickness for tension", "h_t")
    )
    reinforced_thickness: Column = newer(
        thickness_of("reinforced_factor", "Thickness for strength", "h_r")
    )
    shear_thickness: Column = newer(thickness_of("shear_factor", "Thickness for shear", "h_v"))
    eccentricity_thickness: Column = newer(
        thickness_of("eccentricity_ratio", "Thickness for eccentricity", "h_e")
    )
    crack_thickness: Column = newer(shared.CRACK_THICKNESS)

    stirrup_strength: Column = newer(shared.STIRRUP_STRENGTH)
