"""The results of a ground model. The built-in rules apply to any model that gives them."""

from rockcheck import Quantity

STABLE = Quantity(
    "", "Whether the ground reaches an equilibrium", kind="boolean", label="Equilibrium"
)
WALL_PRESSURE = Quantity(
    "MPa",
    "Support pressure that the ground was solved for",
    label="Pressure on the wall",
    symbol="p_eq",
    shown_in="kPa",
)
CRITICAL_PRESSURE = Quantity(
    "MPa", "Support pressure below which the rock yields", label="Critical pressure", symbol="p_cr"
)
PLASTIC_RADIUS = Quantity(
    "m",
    "Outer radius of the yielded or cracked rock",
    above=0,
    label="Plastic radius",
    symbol="R_p",
)
WALL_DISPLACEMENT = Quantity(
    "m", "Inward displacement of the wall", label="Wall displacement", symbol="u", shown_in="mm"
)
WALL_STRAIN = Quantity(
    "%", "Inward displacement of the wall over the radius", label="Wall strain", symbol="ε"
)
