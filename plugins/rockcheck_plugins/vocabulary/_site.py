"""The opening, and the stress and water around it."""

from rockcheck import Quantity

RADIUS = Quantity("m", "Excavated radius", above=0, usual=(0.5, 20), slip="mm")
SPAN = Quantity("m", "Excavated width", above=0, usual=(1, 40), slip="mm")
HEIGHT = Quantity("m", "Excavated height", above=0, usual=(1, 60), slip="mm")
DEPTH = Quantity("m", "Depth below the ground surface", at_least=0, usual=(2, 4000), slip="km")
ROCK_COVER = Quantity(
    "m", "Shortest distance to the rock surface", at_least=0, usual=(2, 4000), slip="km"
)
SLOPE_ANGLE = Quantity(
    "deg", "Slope of the valley side", at_least=0, below=90, usual=(1.6, 85), slip="rad"
)
UNIT_WEIGHT = Quantity("kN/m3", "Unit weight of the rock", above=0, usual=(12, 40), slip="MN/m3")
IN_SITU_STRESS = Quantity(
    "MPa", "Hydrostatic in-situ stress, p0", at_least=0, usual=(0.05, 150), slip="kPa"
)
INTERNAL_PRESSURE = Quantity(
    "MPa", "Water pressure inside the lining, pa", at_least=0, usual=(0.01, 20), slip="kPa"
)
