"""The inputs that only pressure tunnels have, and those that they borrow from other models."""

import attrs

from rockcheck import Quantity, WaterUnit
from rockcheck_plugins.rrc import RrcInputs, RrcResults
from rockcheck_plugins.seepage import SeepageInputs

RRC = Quantity.of(attrs.fields(RrcResults).rrc)
LINING_PRESSURE = Quantity.of(attrs.fields(RrcInputs).lining_pressure)
PORE_PRESSURE = Quantity.of(attrs.fields(SeepageInputs).pore_pressure)

MINIMUM_PRINCIPAL_STRESS = Quantity(
    WaterUnit("MPa"),
    "Least principal stress in the rock, as measured by hydraulic jacking or fracturing",
    at_least=0,
    usual=(0.1, 60),
    credible=(0, 200),
    slip="kPa",
    label="Least principal stress",
    symbol="σ_3",
    headers=("Minor principal stress", "Least principal stress", "最小主应力", "实测最小主应力"),
    proposed_for=("σ3", "Minimum stress", "最小地应力"),
    of_ground=True,
)
ROCK_SHARES_PRESSURE = Quantity(
    "",
    "Whether the rock is counted on to carry part of the internal pressure",
    kind="boolean",
    label="Rock shares the pressure",
    headers=("Rock participation", "围岩分担内水压力", "计入围岩抗力"),
)
CONTACT_GAP = Quantity(
    "m",
    "Radial gap that cooling and shrinkage leave behind a liner or lining, after grouting",
    at_least=0,
    usual=(1e-5, 0.01),
    credible=(0, 0.05),
    slip="mm",
    label="Contact gap",
    symbol="δ_0",
    shown_in="mm",
    headers=("Radial gap", "Initial gap", "初始缝隙", "累计缝隙"),
    proposed_for=("Gap", "缝隙值"),
)
REBAR_LAYERS = Quantity(
    "",
    "Layers of hoop bars: 1 at the inner face, or 2 with one at each face",
    at_least=1,
    at_most=2,
    label="Layers of hoop bars",
    symbol="m_s",
    headers=("Reinforcement layers", "Hoop layers", "钢筋层数", "环向钢筋层数"),
    proposed_for=("Layers", "层数"),
)
PERMEABILITY = Quantity(
    "m/s",
    "Hydraulic conductivity of the rock mass",
    above=0,
    usual=(1e-12, 1e-3),
    credible=(0, 1),
    label="Permeability",
    symbol="k",
    headers=("Hydraulic conductivity", "Rock permeability", "渗透系数", "围岩渗透系数"),
    of_ground=True,
)
WATER_VISCOSITY = Quantity(
    "Pa·s",
    "Dynamic viscosity of the water: 0.0013 at 10 °C, and 0.001 at 20 °C",
    above=0,
    usual=(0.0005, 0.0018),
    credible=(0.0002, 0.003),
    label="Viscosity of the water",
    symbol="η_w",
    headers=("Dynamic viscosity", "水的动力黏度"),
)
LEAKAGE_UNIT = "L/s/km"
ALLOWABLE_LEAKAGE = Quantity(
    "m3/s/m",
    "Greatest loss of water that the project accepts, for each metre of tunnel",
    at_least=0,
    usual=(1e-8, 1e-3),
    credible=(0, 0.01),
    slip=LEAKAGE_UNIT,
    label="Allowable leakage",
    symbol="q_a",
    shown_in=LEAKAGE_UNIT,
    headers=("Leakage limit", "允许渗漏量"),
)
LINING_OUT_OF_ROUNDNESS = Quantity(
    "m",
    "Greatest radial deviation of the lining from a circle, as the tolerances allow",
    at_least=0,
    usual=(0.001, 0.15),
    credible=(0, 0.5),
    slip="mm",
    label="Out-of-roundness",
    symbol="u_0",
    shown_in="mm",
    headers=("Out of roundness", "衬砌不圆度", "衬砌径向偏差"),
    proposed_for=("不圆度",),
)
GROUTING_PRESSURE = Quantity(
    "MPa",
    "Greatest pressure of grout on the outside of the empty liner or lining",
    at_least=0,
    usual=(0.05, 5),
    credible=(0, 20),
    slip="kPa",
    label="Grouting pressure",
    symbol="p_g",
    headers=("Contact grouting pressure", "接触灌浆压力", "回填灌浆压力"),
    proposed_for=("Grout pressure", "灌浆压力"),
)
LINER_RADIUS = Quantity(
    "m",
    "Inner radius of the steel liner",
    above=0,
    usual=(0.3, 8),
    credible=(0.05, 30),
    slip="mm",
    label="Radius of the liner",
    symbol="R",
    headers=("Steel liner radius", "钢衬半径", "钢衬内半径", "钢管半径", "钢管内半径"),
)
LINER_THICKNESS = Quantity(
    "m",
    "Thickness of the steel liner's plate, with its corrosion allowance",
    above=0,
    usual=(0.004, 0.15),
    credible=(0.001, 0.3),
    slip="mm",
    label="Thickness of the liner",
    symbol="t_0",
    shown_in="mm",
    headers=("Steel liner thickness", "钢衬厚度", "钢衬壁厚", "钢管壁厚", "管壁厚度"),
    proposed_for=("Plate thickness", "Wall thickness", "壁厚"),
)
LINER_CORROSION_ALLOWANCE = Quantity(
    "m",
    "Part of the liner's thickness that is set aside for corrosion and wear; 0 for none",
    at_least=0,
    usual=(0.0005, 0.006),
    credible=(0, 0.03),
    slip="mm",
    label="Corrosion allowance",
    symbol="t_c",
    shown_in="mm",
    headers=("Corrosion allowance", "锈蚀裕量", "锈蚀厚度", "钢衬锈蚀裕量"),
)
LINER_YIELD_STRENGTH = Quantity(
    "MPa",
    "Yield strength of the liner's steel, at this thickness of plate",
    above=0,
    usual=(200, 900),
    credible=(100, 1400),
    slip="kPa",
    label="Yield strength of the liner",
    symbol="f_y",
    headers=("Steel liner yield strength", "钢衬屈服强度", "钢管屈服强度"),
    proposed_for=("Yield strength", "屈服强度"),
)
LINER_TENSILE_STRENGTH = Quantity(
    "MPa",
    "Tensile strength of the liner's steel",
    above=0,
    usual=(330, 1150),
    credible=(150, 2000),
    slip="kPa",
    label="Tensile strength of the liner",
    symbol="f_u",
    headers=("Steel liner tensile strength", "钢衬抗拉强度", "钢管抗拉强度"),
)
LINER_MODULUS = Quantity(
    "MPa",
    "Young's modulus of the liner's steel",
    above=0,
    usual=(190_000, 215_000),
    credible=(100_000, 250_000),
    slip="GPa",
    label="Modulus of the liner",
    symbol="E_l",
    shown_in="GPa",
    headers=("Steel liner modulus", "钢衬弹性模量", "钢管弹性模量"),
)
WELD_EFFICIENCY = Quantity(
    "",
    "Strength of the liner's longitudinal welds over that of its plate",
    above=0,
    at_most=1,
    usual=(0.6, 1),
    label="Weld efficiency",
    symbol="φ_w",
    headers=("Joint efficiency", "Weld factor", "焊缝系数"),
)
