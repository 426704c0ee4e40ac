"""The results that say where a check governs, and those that every code gives for cracks."""

from rockcheck import Quantity
from rockcheck_plugins import lining


def place_of(check: str, label: str, symbol: str) -> Quantity:
    description = f"Distance from the crown, along the axis, of the node that governs {check}"
    return Quantity("m", description, label=label, symbol=symbol)


def moment_of(check: str, label: str, symbol: str) -> Quantity:
    description = f"Moment at the node that governs {check}"
    return Quantity(lining.NODE_MOMENT.unit, description, label=label, symbol=symbol)


def thrust_of(check: str, label: str, symbol: str) -> Quantity:
    description = f"Thrust at the node that governs {check}"
    return Quantity(lining.NODE_THRUST.unit, description, label=label, symbol=symbol)


def state_of(check: str, label: str, symbol: str) -> Quantity:
    description = f"Number of the load state that governs {check}"
    return Quantity("", description, label=label, symbol=symbol)


def row_of(check: str, label: str, symbol: str) -> Quantity:
    description = f"Number of the row of lining_forces that governs {check}, if one does"
    return Quantity("", description, label=label, symbol=symbol)


def thickness_of(check: str, label: str, symbol: str) -> Quantity:
    description = f"Thickness at the node that governs {check}, where invert_thickness is given"
    return Quantity("m", description, label=label, symbol=symbol, shown_in="mm")


CRACK_WIDTH = Quantity(
    "mm", "Greatest crack width in reinforced concrete", label="Crack width", symbol="w"
)
CRACK_AT = place_of("crack_width", "Place of the widest crack", "l_w")
CRACK_MOMENT = moment_of("crack_width", "Moment at the crack", "M_w")
CRACK_THRUST = thrust_of("crack_width", "Thrust at the crack", "N_w")
CRACK_STATE = state_of("crack_width", "State for the crack", "i_w")
CRACK_ROW = row_of("crack_width", "Row for the crack", "j_w")
CRACK_THICKNESS = thickness_of("crack_width", "Thickness at the crack", "h_w")
STIRRUP_STRENGTH = Quantity(
    "MPa",
    "Characteristic yield strength of the stirrups, where they count in shear",
    label="Strength of the stirrups",
    symbol="R_gk",
)
