"""The rock mass: its class, stiffness and strength."""

from rockcheck import Message, Quantity
from rockcheck_plugins._quantities.subjects import ROCK

_CLASSES = ("I", "II", "III", "IV", "V", "VI")
_SUBCLASSES = "123abc"
_NOT_A_GRADE = Message(
    "rock_class.category",
    "类 is not 级: the old road and rail 类 runs the other way (Ⅳ类 is Ⅲ级), and the hydraulic 类 "
    "does not. Write the class as its 级.",
)

ROCK_CLASS = Quantity(
    "",
    "Rock class of China's road tunnel code, from I (best) to VI",
    kind="text",
    choices=_CLASSES,
    aliases={
        alias: roman
        for roman, digit, chinese in zip(_CLASSES, "123456", "一二三四五六", strict=True)
        for name in (roman, digit, chinese, *(roman + sub for sub in _SUBCLASSES))
        for alias in (name, f"{name}级", f"{name}级围岩", f"class {name}")
    },
    label="Rock class",
    on_profile=True,
    headers=("围岩级别", "围岩等级", "围岩分级", "BQ class"),
    proposed_for=(
        "Class",
        "Rock grade",
        "围岩定量分级",
        "Ground class",
        "Rock mass class",
        "级别",
        "围岩类别",
        "围岩分类",
    ),
    of_ground=True,
    pitfalls={"类": _NOT_A_GRADE},
    subject=ROCK,
)
BQ = Quantity(
    "",
    "Basic quality index of the rock mass, BQ",
    at_least=0,
    usual=(100, 900),
    label="Basic quality index",
    symbol="BQ",
    headers=("BQ值", "基本质量指标"),
    of_ground=True,
    overriding_headers=("[BQ]", "[BQ]值", "Corrected BQ", "修正BQ", "BQ修正值"),
)
GSI = Quantity(
    "",
    "Geological strength index",
    at_least=0,
    at_most=100,
    usual=(5, 100),
    label="Geological strength index",
    symbol="GSI",
    headers=("Geological strength index", "地质强度指标"),
    of_ground=True,
)
MI = Quantity(
    "",
    "Hoek-Brown constant mi of the intact rock",
    above=0,
    usual=(2, 40),
    label="Intact rock constant",
    symbol="m_i",
    headers=("Hoek-Brown mi",),
    of_ground=True,
)
DISTURBANCE = Quantity(
    "",
    "Blast damage factor, D",
    at_least=0,
    at_most=1,
    label="Blast damage factor",
    symbol="D",
    headers=("Disturbance factor", "Blast damage factor", "扰动系数"),
    proposed_for=("D",),
    of_ground=True,
)

MODULUS = Quantity(
    "MPa",
    "Young's modulus of the rock mass, E",
    above=0,
    usual=(80, 150_000),
    credible=(0, 500_000),
    slip="GPa",
    label="Rock mass modulus",
    symbol="E",
    headers=(
        "Young's modulus",
        "Elastic modulus",
        "Deformation modulus",
        "Rock mass modulus",
        "变形模量",
        "弹性模量",
    ),
    proposed_for=("E", "Em", "Erm", "E0"),
    of_ground=True,
)
SHEAR_MODULUS = Quantity(
    "MPa",
    "Shear modulus of the rock mass, G",
    above=0,
    usual=(30, 70_000),
    credible=(0, 250_000),
    slip="GPa",
    label="Shear modulus",
    symbol="G",
    headers=("剪切模量",),
    proposed_for=("G",),
    of_ground=True,
)
INTACT_MODULUS = Quantity(
    "MPa",
    "Young's modulus of the intact rock",
    above=0,
    usual=(200, 200_000),
    credible=(0, 500_000),
    slip="GPa",
    label="Intact modulus",
    symbol="E_i",
    headers=(
        "Intact Young's modulus",
        "岩块弹性模量",
        "Intact rock modulus",
        "Intact rock Young's modulus",
        "Intact rock elastic modulus",
        "岩石弹性模量",
    ),
    proposed_for=("Ei",),
    of_ground=True,
)
POISSON = Quantity(
    "",
    "Poisson's ratio of the rock mass, ν",
    at_least=0,
    at_most=0.5,
    usual=(0.05, 0.5),
    label="Poisson's ratio",
    symbol="ν",
    headers=("Poisson's ratio", "泊松比"),
    proposed_for=("ν", "μ", "v", "nu"),
    of_ground=True,
)

COHESION = Quantity(
    "MPa",
    "Peak cohesion, c",
    at_least=0,
    usual=(0.005, 25),
    credible=(0, 100),
    slip="kPa",
    label="Cohesion",
    symbol="c",
    headers=("Peak cohesion", "黏聚力", "粘聚力", "凝聚力", "内聚力"),
    proposed_for=("c", "C", "c'"),
    of_ground=True,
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
    headers=("Peak friction angle", "Angle of friction", "Internal friction angle", "内摩擦角"),
    proposed_for=("φ", "ϕ", "Φ", "phi", "Friction", "摩擦角"),
    of_ground=True,
)
RESIDUAL_COHESION = Quantity(
    "MPa",
    "Cohesion of broken rock",
    at_least=0,
    usual=(0.001, 25),
    credible=(0, 100),
    slip="kPa",
    never_above="cohesion",
    label="Residual cohesion",
    symbol="c_r",
    headers=("残余黏聚力", "残余粘聚力", "残余强度黏聚力", "残余强度粘聚力"),
    of_ground=True,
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
    headers=("Dilatancy angle", "剪胀角"),
    proposed_for=("ψ",),
    of_ground=True,
)
USC_B = Quantity(
    "",
    "Weight b of the intermediate principal stress; 0 is Mohr-Coulomb",
    at_least=0,
    at_most=1,
    label="Intermediate stress weight",
    symbol="b",
    headers=("中间主应力系数",),
    proposed_for=("b",),
    of_ground=True,
)
ROCK_MASS_STRENGTH = Quantity(
    "MPa",
    "Compressive strength of the rock mass",
    at_least=0,
    usual=(0.02, 200),
    credible=(0, 800),
    slip="kPa",
    label="Rock mass strength",
    symbol="σ_cm",
    headers=("Rock mass UCS", "岩体抗压强度"),
    of_ground=True,
)
DILATANCY_SOFTENING = Quantity(
    "",
    "Dilatancy α1 of softening rock; 1 keeps its volume",
    at_least=1,
    usual=(1, 8),
    label="Dilatancy of softening rock",
    symbol="α_1",
    headers=("软化区扩容系数",),
    of_ground=True,
)
DILATANCY_BROKEN = Quantity(
    "",
    "Dilatancy α2 of broken rock; 1 keeps its volume",
    at_least=1,
    usual=(1, 8),
    label="Dilatancy of broken rock",
    symbol="α_2",
    headers=("破裂区扩容系数",),
    of_ground=True,
)

INTACT_STRENGTH = Quantity(
    "MPa",
    "Compressive strength of the intact rock, σci",
    above=0,
    usual=(0.25, 400),
    credible=(0, 800),
    slip="kPa",
    label="Intact strength",
    symbol="σ_ci",
    headers=(
        "UCS",
        "Intact UCS",
        "Uniaxial compressive strength",
        "Unconfined compressive strength",
        "单轴抗压强度",
        "Intact rock UCS",
        "Intact rock strength",
        "岩石单轴抗压强度",
        "岩块单轴抗压强度",
    ),
    proposed_for=("σci", "σc", "sigci", "Compressive strength", "抗压强度"),
    of_ground=True,
)
HB_MB = Quantity(
    "",
    "Hoek-Brown constant mb of the rock mass",
    above=0,
    usual=(0.001, 40),
    label="Hoek-Brown constant mb",
    symbol="m_b",
    headers=("Hoek-Brown mb",),
    proposed_for=("mb",),
    of_ground=True,
)
HB_S = Quantity(
    "",
    "Hoek-Brown constant s of the rock mass",
    at_least=0,
    at_most=1,
    label="Hoek-Brown constant s",
    symbol="s",
    headers=("Hoek-Brown s",),
    proposed_for=("s",),
    of_ground=True,
)
HB_A = Quantity(
    "",
    "Hoek-Brown exponent a of the rock mass",
    above=0,
    at_most=1,
    usual=(0.5, 0.67),
    label="Hoek-Brown exponent",
    symbol="a",
    headers=("Hoek-Brown a",),
    proposed_for=("a",),
    of_ground=True,
)

DISTURBED_DEPTH = Quantity(
    "m",
    "Depth of the cracked ring around the opening",
    at_least=0,
    usual=(0.01, 10),
    slip="mm",
    label="Depth of the cracked ring",
    symbol="d",
    headers=("Disturbed zone depth", "Damage zone depth", "松动圈厚度", "松动圈深度"),
    proposed_for=("EDZ", "松动圈"),
    of_ground=True,
)
DISTURBED_MODULUS = Quantity(
    "MPa",
    "Young's modulus of the cracked ring, E0",
    above=0,
    usual=(50, 150_000),
    credible=(0, 500_000),
    slip="GPa",
    label="Modulus of the cracked ring",
    symbol="E_0",
    headers=("Disturbed zone modulus", "松动圈变形模量", "松动圈弹性模量"),
    of_ground=True,
)
DISTURBED_POISSON = Quantity(
    "",
    "Poisson's ratio of the cracked ring, ν0",
    at_least=0,
    at_most=0.5,
    usual=(0.05, 0.5),
    label="Poisson's ratio of the cracked ring",
    symbol="ν_0",
    headers=("Disturbed zone Poisson's ratio", "松动圈泊松比"),
    of_ground=True,
)
BLOCK_THICKNESS = Quantity(
    "m",
    "Thickness of the blocks that could fall",
    above=0,
    usual=(0.02, 10),
    slip="mm",
    label="Block thickness",
    symbol="t_block",
    headers=("岩块厚度",),
    of_ground=True,
)
BLOCK_WIDTH = Quantity(
    "m",
    "Width of the blocks that could fall",
    above=0,
    usual=(0.02, 10),
    slip="mm",
    label="Block width",
    symbol="w_block",
    headers=("岩块宽度",),
    of_ground=True,
)
DESIGN_RRC = Quantity(
    "MPa/m",
    "Rock resistance coefficient that the lining design assumes",
    at_least=0,
    usual=(10, 50_000),
    slip="GPa/m",
    label="Design resistance coefficient",
    symbol="K_d",
    headers=("弹性抗力系数", "Subgrade modulus"),
    proposed_for=("K", "k", "Spring stiffness", "抗力系数"),
    of_ground=True,
)
