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
    headers=("支护压力", "支护抗力"),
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
    headers=("Rock bolt length", "锚杆长度", "系统锚杆长度"),
    notations=("L={bolt_length}",),
)
BOLT_SPACING = Quantity(
    "m",
    "Spacing of the bolts; on an oblong grid, the greater",
    above=0,
    usual=(0.3, 6),
    slip="mm",
    label="Bolt spacing",
    symbol="S_b",
    headers=(
        "Rock bolt spacing",
        "Bolt grid",
        "Bolt pattern",
        "锚杆间距",
        "锚杆间排距",
        "锚杆纵×环",
        "锚杆环×纵",
        "系统锚杆间距",
    ),
    proposed_for=("Spacing", "间距", "纵×环", "环×纵"),
    notations=("{bolt_lesser_spacing}×{bolt_spacing}",),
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
    headers=("锚杆承载力",),
    proposed_for=("锚杆抗拔力",),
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
    headers=(
        "Sprayed concrete thickness",
        "喷射混凝土厚度",
        "喷混凝土厚度",
        "喷射砼厚度",
        "喷砼厚度",
        "喷层厚度",
    ),
    proposed_for=("Shotcrete", "Thickness", "喷射混凝土", "喷砼", "厚度"),
)
STEEL_SET_SPACING = Quantity(
    "m",
    "Spacing of the steel sets along the tunnel",
    above=0,
    usual=(0.25, 4),
    slip="mm",
    label="Steel set spacing",
    symbol="S_s",
    headers=("Steel rib spacing", "钢架间距", "钢架纵距", "钢拱架间距"),
    proposed_for=("Spacing", "间距"),
    notations=("@{steel_set_spacing}",),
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
    headers=("Final lining thickness", "Secondary lining thickness", "二次衬砌厚度", "二衬厚度"),
    proposed_for=("Lining", "Final lining", "Thickness", "衬砌厚度", "二次衬砌", "二衬", "厚度"),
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
    headers=("二次衬砌弹性模量", "二衬弹性模量"),
    proposed_for=("Modulus", "Young's modulus", "Elastic modulus", "弹性模量"),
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
