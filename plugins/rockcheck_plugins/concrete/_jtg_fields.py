"""The inputs and results of `jtg_concrete`."""

import attrs

from rockcheck import Column, Quantity
from rockcheck_plugins import lining, vocabulary
from rockcheck_plugins.concrete._section import (
    SectionInputs,
    moment_of,
    place_of,
    state_field,
    thrust_of,
)


@attrs.frozen
class JtgConcreteInputs(SectionInputs):
    lining_compressive_strength: Column = vocabulary.LINING_COMPRESSIVE_STRENGTH.field(
        optional=True
    )
    lining_tensile_strength: Column = vocabulary.LINING_TENSILE_STRENGTH.field(optional=True)
    node_shear: Column = lining.NODE_SHEAR.field()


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
        "reinforced concrete in shear, with no shear steel", "Safety factor in shear", "K_v"
    ).field(optional=True)
    crack_width: Column = Quantity(
        "mm", "Greatest crack width in reinforced concrete", label="Crack width", symbol="w"
    ).field(optional=True)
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
        lining.NODE_SHEAR.unit, "Greatest shear in the lining", label="Greatest shear", symbol="V"
    ).field(optional=True)
    crack_at: Column = place_of("crack_width", "Place of the widest crack", "l_w").field(
        optional=True
    )
    crack_moment: Column = moment_of("crack_width", "Moment at the crack", "M_w").field(
        optional=True
    )
    crack_thrust: Column = thrust_of("crack_width", "Thrust at the crack", "N_w").field(
        optional=True
    )
    eccentricity_at: Column = place_of(
        "eccentricity_ratio", "Place of the greatest eccentricity", "l_e"
    ).field()
    eccentricity_moment: Column = moment_of(
        "eccentricity_ratio", "Moment for eccentricity", "M_e"
    ).field()
    eccentricity_thrust: Column = thrust_of(
        "eccentricity_ratio", "Thrust for eccentricity", "N_e"
    ).field()

    plain_compression_state: Column = state_field(
        "plain_compression_factor", "State for compression", "i_c"
    )
    plain_tension_state: Column = state_field("plain_tension_factor", "State for tension", "i_t")
    reinforced_state: Column = state_field("reinforced_factor", "State for strength", "i_r")
    shear_state: Column = state_field("shear_factor", "State for shear", "i_v")
    crack_state: Column = state_field("crack_width", "State for the crack", "i_w")
    eccentricity_state: Column = state_field("eccentricity_ratio", "State for eccentricity", "i_e")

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
