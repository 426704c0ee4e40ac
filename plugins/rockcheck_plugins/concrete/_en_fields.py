"""The inputs and results of `en1992_concrete`."""

from typing import Any

import attrs

from rockcheck import Column, Flags, Quantity, Texts
from rockcheck_plugins import lining, materials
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
class En1992ConcreteInputs(SectionInputs):
    lining_cylinder_strength: Column = materials.LINING_CYLINDER_STRENGTH.field(optional=True)
    load_factor: Column = Quantity(
        "",
        "Partial factor on all the forces in the lining",
        at_least=1,
        usual=(1, 2),
        label="Load factor",
        symbol="γ_F",
    ).field(default=1.35)
    node_shear: Column = lining.NODE_SHEAR.field(optional=True)


def _face(check: str, label: str) -> Any:
    description = f"Face whose bars are the more stretched for {check}, where the two differ"
    return newer(Quantity("", description, kind="text", choices=("inner", "outer"), label=label))


@attrs.frozen
class En1992ConcreteResults:
    section_utilisation: Column = Quantity(
        "",
        "Greatest design force over the resistance at the same eccentricity",
        label="Utilisation of the section",
        symbol="U",
    ).field()
    utilisation_at: Column = place_of(
        "section_utilisation", "Place of the greatest utilisation", "l_u"
    ).field(optional=True)
    utilisation_moment: Column = moment_of(
        "section_utilisation", "Moment, unfactored", "M_k"
    ).field()
    utilisation_thrust: Column = thrust_of(
        "section_utilisation", "Thrust, unfactored", "N_k"
    ).field()
    neutral_axis_depth: Column = Quantity(
        "m",
        "Depth of the neutral axis at failure, at that node of a reinforced lining",
        label="Depth of the neutral axis",
        symbol="x",
        shown_in="mm",
    ).field(optional=True)
    counts_as_reinforced: Flags = Quantity(
        "",
        "Whether each face has the least steel of 9.2.1.1; with less, it is judged as plain",
        kind="boolean",
        label="Counts as reinforced",
    ).field()

    shear_utilisation: Column = Quantity(
        "",
        "Greatest design shear over the resistance, with any links that count",
        label="Utilisation in shear",
        symbol="U_v",
    ).field(optional=True)
    sheared_at: Column = place_of(
        "shear_utilisation", "Place of the greatest utilisation in shear", "l_v"
    ).field(optional=True)
    sheared_moment: Column = moment_of("shear_utilisation", "Moment beside the shear", "M_v").field(
        optional=True
    )
    sheared_thrust: Column = thrust_of("shear_utilisation", "Thrust beside the shear", "N_v").field(
        optional=True
    )
    sheared_force: Column = Quantity(
        lining.NODE_SHEAR.unit,
        "Shear at the node that governs shear_utilisation",
        label="Shear, unfactored",
        symbol="V_k",
    ).field(optional=True)

    crack_width: Column = shared.CRACK_WIDTH.field(optional=True)
    crack_at: Column = shared.CRACK_AT.field(optional=True)
    crack_moment: Column = shared.CRACK_MOMENT.field(optional=True)
    crack_thrust: Column = shared.CRACK_THRUST.field(optional=True)
    crack_axis_depth: Column = Quantity(
        "m",
        "Depth of the compressed concrete at the widest crack",
        label="Depth of the neutral axis at the crack",
        symbol="x_w",
        shown_in="mm",
    ).field(optional=True)

    utilisation_state: Column = newer(
        state_of("section_utilisation", "State of the greatest utilisation", "i_u")
    )
    sheared_state: Column = newer(state_of("shear_utilisation", "State for shear", "i_v"))
    crack_state: Column = newer(shared.CRACK_STATE)

    utilisation_row: Column = newer(row_of("section_utilisation", "Row for strength", "j_u"))
    sheared_row: Column = newer(row_of("shear_utilisation", "Row for shear", "j_v"))
    crack_row: Column = newer(shared.CRACK_ROW)

    utilisation_thickness: Column = newer(
        thickness_of("section_utilisation", "Thickness for strength", "h_u")
    )
    sheared_thickness: Column = newer(
        thickness_of("shear_utilisation", "Thickness for shear", "h_v")
    )
    crack_thickness: Column = newer(shared.CRACK_THICKNESS)

    stirrup_strength: Column = newer(shared.STIRRUP_STRENGTH)
    utilisation_face: Texts = _face("section_utilisation", "Face in tension at failure")
    crack_face: Texts = _face("crack_width", "Face with the widest crack")
