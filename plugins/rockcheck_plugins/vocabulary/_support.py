"""Bolts, shotcrete, steel sets and linings."""

from rockcheck import Quantity

SUPPORT_PRESSURE = Quantity(
    "MPa", "Pressure of the support on the wall, pi", at_least=0, usual=(0.001, 15), slip="kPa"
)
ESR = Quantity("", "Excavation support ratio of the Q-system", above=0, usual=(0.5, 5))
BOLT_LENGTH = Quantity(
    "m", "Length of the bolts; 0 for none", at_least=0, usual=(0.5, 40), slip="mm"
)
BOLT_SPACING = Quantity(
    "m", "Spacing of the bolts, on a square grid", above=0, usual=(0.3, 6), slip="mm"
)
BOLT_CAPACITY = Quantity("MN", "Load at which a bolt yields", above=0, usual=(0.02, 5), slip="kN")
SHOTCRETE_THICKNESS = Quantity(
    "m", "Thickness of the shotcrete; 0 for none", at_least=0, usual=(0.02, 1.5), slip="mm"
)
STEEL_SET_SPACING = Quantity(
    "m", "Spacing of the steel sets along the tunnel", above=0, usual=(0.25, 4), slip="mm"
)
LINING_COMPRESSIVE_STRENGTH = Quantity(
    "MPa", "Ultimate compressive strength of the lining", above=0, usual=(5, 600), slip="kPa"
)
LINING_TENSILE_STRENGTH = Quantity(
    "MPa", "Ultimate tensile strength of the lining", at_least=0, usual=(0.3, 600), slip="kPa"
)
LINING_REINFORCED = Quantity("", "Whether steel carries the lining's tension", kind="boolean")
