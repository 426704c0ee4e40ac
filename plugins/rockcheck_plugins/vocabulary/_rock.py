"""The rock mass: its class, stiffness and strength."""

from rockcheck import Quantity

_CLASSES = ("I", "II", "III", "IV", "V", "VI")

ROCK_CLASS = Quantity(
    "",
    "Rock class of China's road tunnel code, from I (best) to VI",
    kind="text",
    choices=_CLASSES,
    aliases={
        alias: roman
        for roman, digit, chinese in zip(_CLASSES, "123456", "一二三四五六", strict=True)
        for name in (roman, digit, chinese)
        for alias in (name, f"{name}级", f"{name}级围岩", f"class {name}")
    },
    label="Rock class",
)
BQ = Quantity(
    "",
    "Basic quality index of the rock mass, BQ",
    at_least=0,
    usual=(100, 900),
    label="Basic quality index",
    symbol="BQ",
)
GSI = Quantity(
    "",
    "Geological strength index",
    at_least=0,
    at_most=100,
    usual=(5, 100),
    label="Geological strength index",
    symbol="GSI",
)
MI = Quantity(
    "",
    "Hoek-Brown constant mi of the intact rock",
    above=0,
    usual=(2, 40),
    label="Intact rock constant",
    symbol="m_i",
)
DISTURBANCE = Quantity(
    "", "Blast damage factor, D", at_least=0, at_most=1, label="Blast damage factor", symbol="D"
)

MODULUS = Quantity(
    "MPa",
    "Young's modulus of the rock mass, E",
    above=0,
    usual=(80, 150_000),
    slip="GPa",
    label="Rock mass modulus",
    symbol="E",
)
SHEAR_MODULUS = Quantity(
    "MPa",
    "Shear modulus of the rock mass, G",
    above=0,
    usual=(30, 70_000),
    slip="GPa",
    label="Shear modulus",
    symbol="G",
)
INTACT_MODULUS = Quantity(
    "MPa",
    "Young's modulus of the intact rock",
    above=0,
    usual=(200, 200_000),
    slip="GPa",
    label="Intact modulus",
    symbol="E_i",
)
POISSON = Quantity(
    "",
    "Poisson's ratio of the rock mass, ν",
    at_least=0,
    at_most=0.5,
    usual=(0.05, 0.5),
    label="Poisson's ratio",
    symbol="ν",
)

COHESION = Quantity(
    "MPa",
    "Peak cohesion, c",
    at_least=0,
    usual=(0.005, 25),
    slip="kPa",
    label="Cohesion",
    symbol="c",
)
FRICTION_ANGLE = Quantity(
    "deg",
    "Peak friction angle, φ",
    at_least=0,
    below=90,
    usual=(5, 75),
    slip="rad",
    label="Friction angle",
    symbol="φ",
)
RESIDUAL_COHESION = Quantity(
    "MPa",
    "Cohesion of broken rock",
    at_least=0,
    usual=(0.001, 25),
    slip="kPa",
    never_above="cohesion",
    label="Residual cohesion",
    symbol="c_r",
)
DILATION_ANGLE = Quantity(
    "deg",
    "Dilation angle, ψ",
    at_least=0,
    below=90,
    usual=(1, 45),
    slip="rad",
    label="Dilation angle",
    symbol="ψ",
)
USC_B = Quantity(
    "",
    "Weight b of the intermediate principal stress; 0 is Mohr-Coulomb",
    at_least=0,
    at_most=1,
    label="Intermediate stress weight",
    symbol="b",
)
ROCK_MASS_STRENGTH = Quantity(
    "MPa",
    "Compressive strength of the rock mass",
    at_least=0,
    usual=(0.02, 200),
    slip="kPa",
    label="Rock mass strength",
    symbol="σ_cm",
)
DILATANCY_SOFTENING = Quantity(
    "",
    "Dilatancy α1 of softening rock; 1 keeps its volume",
    at_least=1,
    usual=(1, 8),
    label="Dilatancy of softening rock",
    symbol="α_1",
)
DILATANCY_BROKEN = Quantity(
    "",
    "Dilatancy α2 of broken rock; 1 keeps its volume",
    at_least=1,
    usual=(1, 8),
    label="Dilatancy of broken rock",
    symbol="α_2",
)

INTACT_STRENGTH = Quantity(
    "MPa",
    "Compressive strength of the intact rock, σci",
    above=0,
    usual=(0.25, 400),
    slip="kPa",
    label="Intact strength",
    symbol="σ_ci",
)
HB_MB = Quantity(
    "",
    "Hoek-Brown constant mb of the rock mass",
    above=0,
    usual=(0.001, 40),
    label="Hoek-Brown constant mb",
    symbol="m_b",
)
HB_S = Quantity(
    "",
    "Hoek-Brown constant s of the rock mass",
    at_least=0,
    at_most=1,
    label="Hoek-Brown constant s",
    symbol="s",
)
HB_A = Quantity(
    "",
    "Hoek-Brown exponent a of the rock mass",
    above=0,
    at_most=1,
    usual=(0.5, 0.67),
    label="Hoek-Brown exponent",
    symbol="a",
)

DISTURBED_DEPTH = Quantity(
    "m",
    "Depth of the cracked ring around the opening",
    at_least=0,
    usual=(0.01, 10),
    slip="mm",
    label="Depth of the cracked ring",
    symbol="d",
)
DISTURBED_MODULUS = Quantity(
    "MPa",
    "Young's modulus of the cracked ring, E0",
    above=0,
    usual=(50, 150_000),
    slip="GPa",
    label="Modulus of the cracked ring",
    symbol="E_0",
)
DISTURBED_POISSON = Quantity(
    "",
    "Poisson's ratio of the cracked ring, ν0",
    at_least=0,
    at_most=0.5,
    usual=(0.05, 0.5),
    label="Poisson's ratio of the cracked ring",
    symbol="ν_0",
)
BLOCK_THICKNESS = Quantity(
    "m",
    "Thickness of the blocks that could fall",
    above=0,
    usual=(0.02, 10),
    slip="mm",
    label="Block thickness",
    symbol="t_block",
)
BLOCK_WIDTH = Quantity(
    "m",
    "Width of the blocks that could fall",
    above=0,
    usual=(0.02, 10),
    slip="mm",
    label="Block width",
    symbol="w_block",
)
DESIGN_RRC = Quantity(
    "MPa/m",
    "Rock resistance coefficient that the lining design assumes",
    at_least=0,
    usual=(10, 50_000),
    slip="GPa/m",
    label="Design resistance coefficient",
    symbol="K_d",
)
