"""The opening, and the stress and water around it."""

from rockcheck import Quantity

RADIUS = Quantity(
    "m", "Excavated radius", above=0, usual=(0.5, 20), slip="mm", label="Radius", symbol="r"
)
SPAN = Quantity("m", "Excavated width", above=0, usual=(1, 40), slip="mm", label="Span", symbol="B")
HEIGHT = Quantity(
    "m", "Excavated height", above=0, usual=(1, 60), slip="mm", label="Height", symbol="H_t"
)
DEPTH = Quantity(
    "m",
    "Depth of the centre of the opening below the surface",
    at_least=0,
    usual=(2, 4000),
    slip="km",
    label="Depth",
    symbol="z",
)
OVERBURDEN = Quantity(
    "m",
    "Cover from the crown to the surface; on a stretch, the least",
    at_least=0,
    usual=(0.5, 4000),
    slip="km",
    label="Overburden",
    symbol="H",
)
MAX_OVERBURDEN = Quantity(
    "m",
    "Greatest cover over the crown along a stretch",
    at_least=0,
    usual=(0.5, 4000),
    slip="km",
    label="Greatest overburden",
    symbol="H_max",
)
ROCK_COVER = Quantity(
    "m",
    "Shortest distance to the rock surface",
    at_least=0,
    usual=(2, 4000),
    slip="km",
    label="Rock cover",
    symbol="C_RM",
)
SLOPE_ANGLE = Quantity(
    "deg",
    "Slope of the valley side",
    at_least=0,
    below=90,
    usual=(1.6, 85),
    slip="rad",
    label="Slope",
    symbol="β",
)
UNIT_WEIGHT = Quantity(
    "kN/m3",
    "Unit weight of the rock",
    above=0,
    usual=(12, 40),
    slip="MN/m3",
    label="Unit weight",
    symbol="γ",
)
IN_SITU_STRESS = Quantity(
    "MPa",
    "Vertical in-situ stress",
    at_least=0,
    usual=(0.05, 150),
    slip="kPa",
    label="In-situ stress",
    symbol="σ_v",
)
HORIZONTAL_STRESS_RATIO = Quantity(
    "",
    "Horizontal over vertical in-situ stress, across the tunnel, K0",
    at_least=0,
    usual=(0.2, 5),
    label="Horizontal stress ratio",
    symbol="K_0",
)
INTERNAL_PRESSURE = Quantity(
    "MPa",
    "Water pressure inside the lining, pa",
    at_least=0,
    usual=(0.01, 20),
    slip="kPa",
    label="Internal pressure",
    symbol="p_a",
)
