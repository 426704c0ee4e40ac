"""The inputs for what differs round a lining: its outer bars, stirrups, invert and feet."""

import attrs

from rockcheck import Quantity
from rockcheck_plugins._quantities.materials import REBAR_DIAMETER, REBAR_GRADE, REBAR_SPACING
from rockcheck_plugins.vocabulary import LINING_THICKNESS

OUTER_REBAR_DIAMETER = attrs.evolve(
    REBAR_DIAMETER,
    description="Diameter of the main bars on the outer face; left out, it is rebar_diameter",
    label="Diameter of the outer bars",
    symbol="d_o",
    headers=(
        "Outer bars",
        "Outer main bars",
        "Outer bar diameter",
        "Extrados bars",
        "外侧主筋",
        "外层主筋",
        "外侧主筋直径",
        "二衬外侧主筋",
        "二次衬砌外侧主筋",
    ),
    proposed_for=("Outer reinforcement", "外侧钢筋", "外侧配筋", "外层钢筋"),
    notations=(
        "Φ{outer_rebar_diameter:mm}",
        "Φ{outer_rebar_diameter:mm}@{outer_rebar_spacing:mm}",
    ),
)
OUTER_REBAR_SPACING = attrs.evolve(
    REBAR_SPACING,
    description="Spacing of the main bars on the outer face; left out, it is rebar_spacing",
    label="Spacing of the outer bars",
    symbol="s_o",
    headers=("Outer bar spacing", "外侧主筋间距", "外层主筋间距"),
    notations=("@{outer_rebar_spacing:mm}",),
)

# Drawings put the two spacings in either order. The wider is taken round the ring, where it
# decides whether the stirrups count.
_GRID = "@{stirrup_pitch:mm}×{stirrup_spacing:mm}"
STIRRUP_DIAMETER = Quantity(
    "m",
    "Diameter of the stirrups or links, which tie the two faces together; 0 for none",
    at_least=0,
    usual=(0.006, 0.025),
    credible=(0.002, 0.05),
    slip="mm",
    label="Stirrup diameter",
    symbol="d_k",
    shown_in="mm",
    headers=("Stirrups", "Shear links", "Link diameter", "箍筋", "箍筋直径", "二衬箍筋", "拉筋"),
    proposed_for=("Links", "Ties", "勾筋", "拉结筋"),
    notations=(
        "Φ{stirrup_diameter:mm}",
        "Φ{stirrup_diameter:mm}@{stirrup_spacing:mm}",
        "Φ{stirrup_diameter:mm}" + _GRID,
    ),
)
STIRRUP_SPACING = Quantity(
    "m",
    "Spacing of the stirrups round the ring",
    above=0,
    usual=(0.075, 1),
    credible=(0.04, 3),
    slip="mm",
    label="Stirrup spacing",
    symbol="s_k",
    shown_in="mm",
    headers=("Link spacing", "箍筋间距", "箍筋环向间距", "拉筋间距", "拉筋环向间距"),
    notations=("@{stirrup_spacing:mm}", _GRID, _GRID[1:]),
)
STIRRUP_PITCH = attrs.evolve(
    STIRRUP_SPACING,
    description="Distance between the stirrups' legs along the tunnel. A closed stirrup has two",
    label="Stirrup pitch",
    symbol="p_k",
    headers=("Link pitch", "箍筋纵向间距", "箍筋肢距", "拉筋纵向间距"),
    notations=("@{stirrup_pitch:mm}",),
)
STIRRUP_GRADE = attrs.evolve(
    REBAR_GRADE,
    description="Steel of the stirrups",
    label="Steel of the stirrups",
    headers=("Link grade", "箍筋牌号", "拉筋牌号"),
)

INVERT_THICKNESS = attrs.evolve(
    LINING_THICKNESS,
    description="Thickness of the lining's invert; left out, it is lining_thickness",
    usual=(0.1, 2.5),
    credible=(0.02, 5),
    label="Invert thickness",
    symbol="h_i",
    headers=(
        "Invert lining thickness",
        "仰拱厚度",
        "仰拱衬砌厚度",
        "二衬仰拱厚度",
        "二次衬砌仰拱厚度",
    ),
    proposed_for=("Invert", "仰拱"),
)
FOOT_WIDTH = Quantity(
    "m",
    "Width on which each foot of an open lining bears; left out, it is lining_thickness",
    above=0,
    usual=(0.15, 3),
    credible=(0.02, 10),
    slip="mm",
    label="Width of the feet",
    symbol="b_f",
    shown_in="mm",
    headers=("Footing width", "墙脚宽度", "边墙基础宽度", "墙底宽度"),
    proposed_for=("基础宽度", "基底宽度"),
)
ALLOWABLE_BEARING = Quantity(
    "MPa",
    "Allowable bearing pressure of the rock under the feet of an open lining",
    above=0,
    usual=(0.08, 10),
    credible=(0, 60),
    slip="kPa",
    label="Allowable bearing pressure",
    symbol="σ_a",
    shown_in="kPa",
    headers=(
        "地基容许承载力",
        "地基允许承载力",
        "容许承载力",
        "基底容许承载力",
        "地基承载力基本容许值",
    ),
    proposed_for=("Bearing capacity", "地基承载力", "承载力"),
)
NODE_IN_INVERT = Quantity(
    "",
    "Where invert_thickness is given, 1 at each node that has it and 0 at the others",
    kind="curve",
    at_least=0,
    at_most=1,
    label="Nodes in the invert",
)
