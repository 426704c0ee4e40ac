"""Bolts, shotcrete, steel sets and linings."""

from rockcheck import Quantity

SUPPORT_PRESSURE = Quantity(
    "MPa",
    "Pressure of the support on the wall, pi",
    at_least=0,
    usual=(0.001, 15),
    slip="kPa",
    label="Support pressure",
    symbol="p_i",
    shown_in="kPa",
)
ESR = Quantity(
    "",
    "Excavation support ratio of the Q-system",
    above=0,
    usual=(0.5, 5),
    label="Excavation support ratio",
    symbol="ESR",
)
BOLT_LENGTH = Quantity(
    "m",
    "Length of the bolts; 0 for none",
    at_least=0,
    usual=(0.5, 40),
    slip="mm",
    label="Bolt length",
    symbol="L_b",
)
BOLT_SPACING = Quantity(
    "m",
    "Spacing of the bolts; on an oblong grid, the greater",
    above=0,
    usual=(0.3, 6),
    slip="mm",
    label="Bolt spacing",
    symbol="S_b",
)
BOLT_LESSER_SPACING = Quantity(
    "m",
    "The lesser spacing of bolts on an oblong grid; left out for a square one",
    above=0,
    usual=(0.3, 6),
    slip="mm",
    never_above="bolt_spacing",
    label="Lesser bolt spacing",
    symbol="S_b2",
)
BOLT_CAPACITY = Quantity(
    "MN",
    "Load at which a bolt yields",
    above=0,
    usual=(0.02, 5),
    slip="kN",
    label="Bolt capacity",
    symbol="T_b",
    shown_in="kN",
)
SHOTCRETE_THICKNESS = Quantity(
    "m",
    "Thickness of the shotcrete; 0 for none",
    at_least=0,
    usual=(0.02, 1.5),
    slip="mm",
    label="Shotcrete thickness",
    symbol="t_c",
    shown_in="mm",
)
STEEL_SET_SPACING = Quantity(
    "m",
    "Spacing of the steel sets along the tunnel",
    above=0,
    usual=(0.25, 4),
    slip="mm",
    label="Steel set spacing",
    symbol="S_s",
)
LINING_THICKNESS = Quantity(
    "m",
    "Thickness of the lining",
    above=0,
    usual=(0.005, 2.5),
    slip="mm",
    label="Lining thickness",
    symbol="h",
    shown_in="mm",
)
LINING_MODULUS = Quantity(
    "MPa",
    "Young's modulus of the lining",
    above=0,
    usual=(3000, 250_000),
    slip="GPa",
    label="Lining modulus",
    symbol="E_c",
    shown_in="GPa",
)
LINING_COMPRESSIVE_STRENGTH = Quantity(
    "MPa",
    "Ultimate compressive strength of the lining",
    above=0,
    usual=(5, 600),
    slip="kPa",
    label="Compressive strength of the lining",
    symbol="R_a",
)
LINING_TENSILE_STRENGTH = Quantity(
    "MPa",
    "Ultimate tensile strength of the lining",
    at_least=0,
    usual=(0.3, 600),
    slip="kPa",
    label="Tensile strength of the lining",
    symbol="R_l",
)
LINING_REINFORCED = Quantity(
    "", "Whether steel carries the lining's tension", kind="boolean", label="Reinforced lining"
)
