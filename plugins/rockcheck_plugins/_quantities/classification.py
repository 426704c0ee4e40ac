"""What a geologist logs: the numbers of the Q-system, RMR, and the parts of China's BQ."""

from rockcheck import Quantity

Q_VALUE = Quantity(
    "",
    "Rock mass quality Q of the Q-system",
    above=0,
    usual=(0.001, 1000),
    label="Rock mass quality",
    symbol="Q",
    headers=("Q值", "Q index", "Barton Q"),
    proposed_for=("Q",),
    of_ground=True,
)
RQD = Quantity(
    "%",
    "Rock quality designation, RQD",
    at_least=0,
    at_most=100,
    usual=(1.5, 100),  # so that 0.9, typed for 90 %, is noticed
    label="Rock quality designation",
    symbol="RQD",
    headers=("Rock quality designation", "岩石质量指标"),
    of_ground=True,
)
JN = Quantity(
    "",
    "Joint set number Jn of the Q-system",
    above=0,
    usual=(0.5, 60),  # 20, tripled at an intersection
    label="Joint set number",
    symbol="J_n",
)
JR = Quantity(
    "",
    "Joint roughness number Jr of the Q-system",
    above=0,
    usual=(0.5, 5),
    label="Joint roughness number",
    symbol="J_r",
)
JA = Quantity(
    "",
    "Joint alteration number Ja of the Q-system",
    above=0,
    usual=(0.75, 24),
    label="Joint alteration number",
    symbol="J_a",
)
JW = Quantity(
    "",
    "Joint water reduction factor Jw of the Q-system",
    above=0,
    at_most=1,
    usual=(0.05, 1),
    label="Joint water reduction factor",
    symbol="J_w",
)
SRF = Quantity(
    "",
    "Stress reduction factor SRF of the Q-system",
    above=0,
    usual=(0.5, 400),
    label="Stress reduction factor",
    symbol="SRF",
)
RMR = Quantity(
    "",
    "Bieniawski's rock mass rating, RMR (1989)",
    at_least=0,
    at_most=100,
    usual=(5, 100),
    label="Rock mass rating",
    symbol="RMR",
    headers=("Rock mass rating", "RMR89", "RMR值"),
    of_ground=True,
)
SATURATED_STRENGTH = Quantity(
    "MPa",
    "Compressive strength of the saturated intact rock, Rc",
    above=0,
    usual=(0.25, 400),
    credible=(0, 800),
    slip="kPa",
    label="Saturated strength",
    symbol="R_c",
    headers=("Saturated UCS", "饱和抗压强度", "饱和单轴抗压强度", "单轴饱和抗压强度"),
    proposed_for=("Rc", "抗压强度"),
    of_ground=True,
)
INTEGRITY = Quantity(
    "",
    "Integrity index Kv of the rock mass",
    at_least=0,
    at_most=1,
    label="Integrity index",
    symbol="K_v",
    headers=("完整性系数", "完整性指数", "岩体完整性系数"),
    proposed_for=("Kv", "岩体完整系数", "完整系数"),
    of_ground=True,
)
# The usual ranges end where JTG 3370.1-2018 Tables A.0.3-1 to A.0.3-3 do.
BQ_WATER = Quantity(
    "",
    "Correction K1 of BQ for groundwater",
    at_least=0,
    usual=(0, 1),
    label="Correction for water",
    symbol="K_1",
)
BQ_JOINTS = Quantity(
    "",
    "Correction K2 of BQ for the attitude of the main weak joints",
    at_least=0,
    usual=(0, 0.6),
    label="Correction for joints",
    symbol="K_2",
)
BQ_STRESS = Quantity(
    "",
    "Correction K3 of BQ for high in-situ stress",
    at_least=0,
    usual=(0, 1.5),
    label="Correction for stress",
    symbol="K_3",
)
