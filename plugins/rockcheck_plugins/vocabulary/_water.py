"""The water outside a lining, and the statements about it that cannot both be true."""

from rockcheck import Caveat, Column, Flags, Message, Quantity, WaterUnit

EXTERNAL_WATER_PRESSURE = Quantity(
    WaterUnit("MPa"),
    "Water pressure on the outside of the lining, at its crown",
    at_least=0,
    usual=(0.001, 5),
    credible=(0, 20),
    slip="kPa",
    label="External water pressure",
    symbol="p_e",
    shown_in="kPa",
    proposed_for=("Water pressure", "水压力", "外水压力"),
)
WATER_HEAD = Quantity(
    WaterUnit("m"),
    "Height of the groundwater above the crown; negative where it stands below the crown",
    at_least=-5000,
    usual=(-200, 1000),
    credible=(-4000, 4000),
    label="Head of groundwater",
    symbol="h_w",
    headers=("Groundwater head", "Head above crown", "地下水水头", "外水水头", "拱顶水头"),
    proposed_for=("Head", "水头", "水头高度"),
    of_ground=True,
)
WATER_REDUCTION = Quantity(
    "",
    "Share of the pressure of water_head that reaches the lining, β",
    above=0,
    at_most=1,
    label="Reduction of the water pressure",
    symbol="β_w",
    headers=("Water reduction factor", "外水压力折减系数", "水压力折减系数"),
    proposed_for=("折减系数",),
)
WATER_DISTRIBUTION = Quantity(
    "",
    "Whether external_water_pressure is also solved growing downward, or only as uniform",
    kind="text",
    choices=("hydrostatic", "uniform"),
    aliases={"静水压力": "hydrostatic", "均布": "uniform"},
    label="Distribution of the water pressure",
    headers=("水压力分布",),
)
DRAINED = Quantity(
    "",
    "Whether drains keep all water pressure off the lining",
    kind="boolean",
    label="Drained lining",
    headers=("排水型衬砌",),
)
GROUNDWATER = Quantity(
    "",
    "Whether there is any groundwater",
    kind="boolean",
    label="Groundwater present",
    headers=("有无地下水",),
    of_ground=True,
)


def _wet_without_groundwater(
    groundwater: Flags,
    given_groundwater: Flags,
    given_water_head: Flags,
    water_reduction: Column,
    drained: Flags,
    external_water_pressure: Column,
    pore_pressure: Column,
) -> Flags:
    pressed = (external_water_pressure > 0) | (pore_pressure > 0)
    wet = pressed | given_water_head | (water_reduction < 1) | drained
    return given_groundwater & ~groundwater & wet


WATER_CONFLICTS = (
    Caveat(
        "incomplete",
        Message(
            "water.none-and-some",
            "groundwater = false says that there is no water, but the section also has "
            "water_head, water_reduction, drained, external_water_pressure or pore_pressure. "
            "Remove whichever is wrong.",
        ),
        _wet_without_groundwater,
        about="groundwater",
    ),
    Caveat(
        "incomplete",
        Message(
            "water.drained-and-pressed",
            "drained = true says that no water acts on the lining, but external_water_pressure is "
            "above 0. Remove one of them. To check blocked drains, use a design case that sets "
            "drained = false.",
        ),
        lambda drained, external_water_pressure: drained & (external_water_pressure > 0),
        about="drained",
    ),
    Caveat(
        "incomplete",
        Message(
            "water.drained-waterway",
            "A waterway cannot count as drained, since its own water leaks into the rock. Remove "
            "drained, and give the water outside the lining.",
        ),
        lambda drained, internal_pressure: drained & (internal_pressure > 0),
        about="drained",
    ),
)
