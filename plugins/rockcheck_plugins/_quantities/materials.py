"""The names that catalogues are searched by, and the inputs that describe a lining."""

from collections.abc import Iterable

from rockcheck import Quantity
from rockcheck_plugins._mechanics.catalogues import (
    EN_CONCRETE,
    EN_REBAR,
    JTG_CONCRETE,
    JTG_REBAR,
    SHOTCRETE,
    STEEL_SETS,
)
from rockcheck_plugins._quantities.subjects import SUPPORT


def _with_words(grades: Iterable[str], *kinds: str) -> dict[str, str]:
    """As drawings write a grade: C30钢筋混凝土, or C25喷砼."""
    words = [kind + concrete for kind in kinds for concrete in ("混凝土", "砼")]
    return {grade + word: grade for grade in grades for word in words}


LINING_CONCRETE = Quantity(
    "",
    "Concrete of the lining: a Chinese cube grade such as C30, or a European class such as C30/37",
    kind="text",
    choices=(*JTG_CONCRETE, *EN_CONCRETE),
    aliases=_with_words(JTG_CONCRETE, "", "素", "钢筋", "模筑"),
    label="Concrete grade",
    headers=(
        "Lining grade",
        "Lining concrete grade",
        "Final lining concrete",
        "二次衬砌混凝土",
        "二次衬砌强度等级",
        "二衬混凝土",
        "二衬强度等级",
    ),
    proposed_for=("Concrete", "Concrete grade", "混凝土等级", "混凝土强度等级"),
)
LINING_CYLINDER_STRENGTH = Quantity(
    "MPa",
    "Characteristic cylinder strength of the lining's concrete, fck",
    above=0,
    usual=(10, 100),
    credible=(0, 300),
    slip="kPa",
    label="Cylinder strength of the lining",
    symbol="f_ck",
)
REBAR_GRADE = Quantity(
    "",
    "Steel of the lining's main bars",
    kind="text",
    choices=(*JTG_REBAR, *EN_REBAR),
    aliases={f"B500{ductility}": "B500" for ductility in "ABC"},
    label="Bar grade",
    headers=("主筋牌号", "钢筋牌号"),
)
REBAR_DIAMETER = Quantity(
    "m",
    "Diameter of the main bars, by default the same on both faces; 0 for plain concrete",
    at_least=0,
    usual=(0.006, 0.05),
    credible=(0.002, 0.1),
    slip="mm",
    label="Bar diameter",
    symbol="d",
    shown_in="mm",
    headers=(
        "Main bars",
        "Lining bars",
        "Final lining bars",
        "主筋",
        "主筋直径",
        "二次衬砌主筋",
        "二衬主筋",
        "Inner bars",
        "Inner main bars",
        "Inner bar diameter",
        "Intrados bars",
        "内侧主筋",
        "内层主筋",
        "内侧主筋直径",
        "二衬内侧主筋",
        "二次衬砌内侧主筋",
    ),
    proposed_for=("Reinforcement", "Rebar", "Bars", "配筋", "钢筋", "内侧钢筋", "内侧配筋"),
    notations=("Φ{rebar_diameter:mm}", "Φ{rebar_diameter:mm}@{rebar_spacing:mm}"),
)
REBAR_SPACING = Quantity(
    "m",
    "Spacing of the main bars along the tunnel",
    above=0,
    usual=(0.05, 0.5),
    credible=(0.01, 2),
    slip="mm",
    label="Bar spacing",
    symbol="s",
    shown_in="mm",
    headers=("主筋间距", "Inner bar spacing", "内侧主筋间距", "内层主筋间距"),
    notations=("@{rebar_spacing:mm}",),
)
REBAR_COVER = Quantity(
    "m",
    "Clear cover of concrete over the main bars",
    at_least=0,
    usual=(0.01, 0.15),
    credible=(0.002, 0.5),
    slip="mm",
    label="Concrete cover",
    symbol="c_s",
    shown_in="mm",
    headers=("Concrete cover", "保护层", "保护层厚度", "二次衬砌保护层"),
    proposed_for=("Cover",),
)
REBAR_STRENGTH = Quantity(
    "MPa",
    "Characteristic yield strength of the main bars: Rg, or fyk",
    above=0,
    usual=(200, 700),
    credible=(0, 2500),
    slip="kPa",
    label="Yield strength of the bars",
    symbol="R_g",
)
REBAR_MODULUS = Quantity(
    "MPa",
    "Young's modulus of the main bars",
    above=0,
    usual=(150_000, 250_000),
    credible=(10_000, 1e6),
    slip="GPa",
    label="Modulus of the bars",
    symbol="E_s",
    shown_in="GPa",
)
SHOTCRETE_GRADE = Quantity(
    "",
    "Chinese grade of the shotcrete, which gives its modulus and design strength",
    kind="text",
    choices=tuple(SHOTCRETE),
    aliases=_with_words(SHOTCRETE, "", "喷", "喷射"),
    label="Shotcrete grade",
    headers=("喷射混凝土强度等级", "喷射混凝土等级", "喷砼等级", "喷砼强度等级"),
)
STEEL_SET = Quantity(
    "",
    "Rolled section of the steel sets, which gives their area",
    kind="text",
    choices=(*STEEL_SETS, "lattice"),  # A lattice girder needs its own steel_set_area.
    aliases={
        **dict.fromkeys(("格栅", "格栅钢架", "lattice girder"), "lattice"),
        "无": "none",
        **{f"{name}工字钢": name for name in STEEL_SETS if name.startswith("I")},
        **{f"工{name[1:]}": name for name in STEEL_SETS if name.startswith("I")},
        **{f"{name}×{name[2:]}": name for name in STEEL_SETS if name.startswith("HW")},
    },
    label="Steel set",
    headers=(
        "Steel set type",
        "Steel set section",
        "Steel set profile",
        "Steel rib",
        "Steel rib type",
        "钢架型号",
        "钢架规格",
        "钢拱架型号",
    ),
    proposed_for=("Steel sets", "钢架"),
    subject=SUPPORT,
)
ROCK_PARAMETERS = Quantity(
    "",
    "Fills what a section lacks from the range of its rock class: the weak end, or the middle",
    kind="text",
    choices=("jtg-low", "jtg-mid"),
    label="Parameters by rock class",
)
LATERAL_LOAD_RATIO = Quantity(
    "",
    "Lateral over vertical rock load, under deep cover",
    at_least=0,
    usual=(0.01, 2),
    credible=(0, 10),
    label="Lateral pressure coefficient",
    symbol="k_e",
    proposed_for=("λ", "侧压力系数", "侧压系数"),
    of_ground=True,
)
LOAD_FRICTION_ANGLE = Quantity(
    "deg",
    "Equivalent friction angle φc for loads under shallow cover; it stands for cohesion too",
    above=0,
    below=90,
    usual=(15, 88),
    credible=(2, 90),
    slip="rad",
    label="Equivalent friction angle",
    symbol="φ_c",
    headers=("计算摩擦角",),
    proposed_for=("φc",),
    of_ground=True,
)
SLIP_FRICTION_RATIO = Quantity(
    "",
    "Friction angle θ on the sides of the rock that sinks under shallow cover, over φc",
    at_least=0,
    below=1,
    label="Slip friction ratio",
    symbol="k_θ",
)
LOAD_COMBINATION = Quantity(
    "",
    "Which loads act together, for the safety factors of jtg-lining: the permanent and basic "
    "variable ones, other variable ones too, an accidental one, or the E1 earthquake",
    kind="text",
    choices=("basic", "other-variable", "accidental", "earthquake"),
    aliases={"地震组合": "earthquake", "基本组合": "basic", "偶然组合": "accidental"},
    headers=("荷载组合",),
    label="Load combination",
)
CORROSION = Quantity(
    "",
    "How corrosive the ground and its water are to the lining",
    kind="text",
    choices=("none", "mild", "severe"),
    label="Corrosion",
)
LANES = Quantity(
    "",
    "Traffic lanes in the tube",
    at_least=0,
    usual=(1, 5),
    label="Lanes",
    symbol="n_l",
    headers=("车道数",),
)
MESH_LAYERS = Quantity(
    "",
    "Layers of steel mesh in the shotcrete; 0 for none",
    at_least=0,
    usual=(1, 2),
    label="Layers of mesh",
    symbol="n_m",
    headers=("钢筋网层数",),
)
