"""The rock loads that `rock_load` gives and `lining` takes."""

from rockcheck import Quantity


def _load(description: str, label: str, symbol: str) -> Quantity:
    return Quantity(
        "MPa",
        description,
        at_least=0,
        usual=(0.0005, 3),
        credible=(0, 20),
        slip="kPa",
        label=label,
        symbol=symbol,
        shown_in="kPa",
    )


VERTICAL_LOAD = _load("Vertical rock load on the lining, q", "Vertical rock pressure", "q")
LATERAL_LOAD = _load(
    "Lateral rock load at the top of the lining", "Lateral rock pressure, top", "e_1"
)
LATERAL_LOAD_BOTTOM = _load(
    "Lateral rock load at the bottom of the lining", "Lateral rock pressure, bottom", "e_2"
)
LOAD_REGIME = Quantity(
    "",
    "Whether the cover of the greatest vertical load is deep, shallow, very shallow or backfill",
    kind="text",
    choices=("deep", "shallow", "very-shallow", "backfill"),
    label="Depth class",
)


def _at_each_cover(description: str, label: str) -> Quantity:
    return Quantity("MPa", f"{description} at each stretch_cover", kind="curve", label=label)


STRETCH_COVER = Quantity(
    "m",
    "The covers at which a stretch is checked, with load_cover first",
    kind="curve",
    label="Covers of the stretch",
)
STRETCH_VERTICAL_LOAD = _at_each_cover("Vertical rock pressure", "Vertical loads")
STRETCH_LATERAL_LOAD = _at_each_cover("Lateral load at the top", "Lateral loads, top")
STRETCH_LATERAL_LOAD_BOTTOM = _at_each_cover("Lateral load at the bottom", "Lateral loads, bottom")

CUT_AND_COVER, EARTHQUAKE = "cut-and-cover", "earthquake"
STRUCTURE = Quantity(
    "",
    "Whether the tunnel is mined, or built in a cutting and backfilled. It is mined if not given",
    kind="text",
    choices=("mined", CUT_AND_COVER),
    aliases={
        **dict.fromkeys(("暗洞", "暗挖"), "mined"),
        **dict.fromkeys(("明洞", "明挖", "cut and cover", "Cut and cover"), CUT_AND_COVER),
    },
    label="Structure",
    headers=("Mined or cut and cover", "明暗洞", "明暗洞类型"),
    proposed_for=("Structure type", "Construction method", "结构形式", "结构类型"),
)

# What gives each uneven load. Curves hold its number, from 0.
UNEVEN_KINDS = ("level", "slope", "twin-shallow", "twin-deep", "backfill")
LEVEL, SLOPE, TWIN_SHALLOW, TWIN_DEEP, BACKFILL = range(len(UNEVEN_KINDS))


def _curve(unit: str, description: str, label: str) -> Quantity:
    return Quantity(unit, description, kind="curve", label=label)


def _number(unit: str, description: str, label: str, symbol: str) -> Quantity:
    return Quantity(unit, description, label=label, symbol=symbol)


# The ground rises to the right, and a second tube lies on the right.
UNEVEN_KIND = _curve(
    "",
    "What gives each uneven load: 0 level ground, 1 a slope, 2 and 3 a tube close by under "
    "shallow and deep cover, 4 backfill",
    "Uneven loads, their kind",
)
UNEVEN_COVER = _curve("m", "Cover of each uneven load", "Uneven loads, their cover")
UNEVEN_ROOF_LEFT = _curve(
    "MPa", "Each uneven vertical load, at the left edge", "Vertical loads, left"
)
UNEVEN_ROOF_RIGHT = _curve(
    "MPa", "Each uneven vertical load, at the right edge", "Vertical loads, right"
)
UNEVEN_LEFT_TOP = _curve(
    "MPa", "Each lateral load on the left, at the top", "Lateral loads, top left"
)
UNEVEN_LEFT_BOTTOM = _curve(
    "MPa", "Each lateral load on the left, at the bottom", "Lateral loads, bottom left"
)
UNEVEN_RIGHT_TOP = _curve(
    "MPa", "Each lateral load on the right, at the top", "Lateral loads, top right"
)
UNEVEN_RIGHT_BOTTOM = _curve(
    "MPa", "Each lateral load on the right, at the bottom", "Lateral loads, bottom right"
)

SEISMIC_SWAY = _curve(
    "", "kh with each uneven load; positive where inertia points right", "Seismic coefficients"
)
SEISMIC_COLUMN_HEIGHT = _curve(
    "m", "Height of the column of ground that shakes, with each uneven load", "Column heights"
)
SEISMIC_COLUMN_WEIGHT = _curve(
    "kN/m", "Weight Q of that column, with each uneven load", "Column weights"
)
SEISMIC_GAIN_LEFT_TOP = _curve(
    "MPa", "What the earthquake adds to uneven_left_top", "Seismic increments, top left"
)
SEISMIC_GAIN_LEFT_BOTTOM = _curve(
    "MPa", "What the earthquake adds to uneven_left_bottom", "Seismic increments, bottom left"
)
SEISMIC_GAIN_RIGHT_TOP = _curve(
    "MPa", "What the earthquake adds to uneven_right_top", "Seismic increments, top right"
)
SEISMIC_GAIN_RIGHT_BOTTOM = _curve(
    "MPa", "What the earthquake adds to uneven_right_bottom", "Seismic increments, bottom right"
)
VERTICAL_SEISMIC_COEFFICIENT = _number(
    "", "Vertical acceleration over that of gravity, kv", "Vertical seismic coefficient", "k_v"
)

FILL_WEIGHT = _number(
    "kN/m3", "Unit weight of the fill that loads the lining", "Unit weight of the fill", "γ_f"
)
FILL_SLOPE = _number("deg", "Slope of the fill that loads the lining", "Slope of the fill", "α_f")
FILL_RATIO_LEFT = _number(
    "", "Lateral over vertical pressure of the fill, on the left", "Fill's ratio, left", "λ′_f"
)
FILL_RATIO_RIGHT = _number(
    "", "Lateral over vertical pressure of the fill, on the right", "Fill's ratio, right", "λ_f"
)
