"""The pressure inside a waterway, from the levels on its longitudinal section."""

import attrs

from rockcheck import Caveat, Column, Derivation, Flags, Message, Quantity, Step
from rockcheck_plugins.waterway._water import METRE_OF_WATER, WATER_WEIGHT

# A head may be rounded, or taken at the crown, or with 10 kN/m³.
_LEAST_SHARE_OF_HEAD = 0.95


def _level(description: str, label: str, symbol: str, *headers: str, maybe: str) -> Quantity:
    return Quantity(
        "m",
        description,
        usual=(-500, 5500),
        credible=(-5000, 9000),
        slip="mm",
        label=label,
        symbol=symbol,
        headers=headers,
        proposed_for=(maybe,),
    )


_AXIS_LEVEL = _level(
    "Level of the tunnel's axis above the datum; on a stretch, the lowest",
    "Elevation of the axis",
    "Z",
    "Centreline elevation",
    "洞轴线高程",
    "中心线高程",
    "隧洞中心高程",
    maybe="高程",
)
_ABOVE_THE_AXIS = Message(
    "", "axis_elevation is the level of the axis. A higher level would give too low a head."
)
_HIGHER = (
    "Ground",
    "ground",
    "Surface",
    "surface",
    "Crown",
    "crown",
    "地面",
    "地表",
    "洞顶",
    "拱顶",
)
# A bare "Elevation" is as often the ground's, so it is only proposed.
AXIS_ELEVATION = attrs.evolve(
    _AXIS_LEVEL,
    proposed_for=("Elevation", *_AXIS_LEVEL.proposed_for),
    pitfalls=dict.fromkeys(_HIGHER, _ABOVE_THE_AXIS),
)
RESERVOIR_LEVEL = _level(
    "Highest steady level of the water that feeds the tunnel, above the datum",
    "Reservoir level",
    "Z_r",
    "Static water level",
    "库水位",
    "水库水位",
    "静水位高程",
    maybe="正常蓄水位",
)
SURGE_LEVEL = _level(
    "Highest level of the hydraulic grade line in a surge or water hammer, above the datum",
    "Surge level",
    "Z_s",
    "Maximum surge level",
    "Upsurge level",
    "最高涌浪水位",
    "最高涌波水位",
    maybe="涌浪水位",
)


def _static(reservoir_level: Column, axis_elevation: Column) -> Column:
    return METRE_OF_WATER * (reservoir_level - axis_elevation)


def _at_surge(surge_level: Column, axis_elevation: Column) -> Column:
    return METRE_OF_WATER * (surge_level - axis_elevation)


DERIVATIONS = (
    Derivation(
        target="internal_pressure",
        compute=_static,
        source="Height of the reservoir above the axis",
        steps=[Step("internal_pressure", f"{WATER_WEIGHT} * (reservoir_level - axis_elevation)")],
    ),
    Derivation(
        target="surge_pressure",
        compute=_at_surge,
        source="Height of the surge level above the axis",
        steps=[Step("surge_pressure", f"{WATER_WEIGHT} * (surge_level - axis_elevation)")],
    ),
)


def _under_its_level(
    internal_pressure: Column,
    surge_pressure: Column,
    reservoir_level: Column,
    surge_level: Column,
    axis_elevation: Column,
) -> Flags:
    """A design case may empty the tunnel."""
    static = internal_pressure < _LEAST_SHARE_OF_HEAD * _static(reservoir_level, axis_elevation)
    surge = surge_pressure < _LEAST_SHARE_OF_HEAD * _at_surge(surge_level, axis_elevation)
    return (internal_pressure > 0) & (static | surge)


CAVEATS = (
    Caveat(
        "incomplete",
        Message(
            "waterway.under-its-level",
            "internal_pressure or surge_pressure is less than the head of reservoir_level or "
            "surge_level above axis_elevation. Give the levels or the pressures, and not both.",
        ),
        _under_its_level,
        about="axis_elevation",
    ),
    Caveat(
        "incomplete",
        Message(
            "waterway.surge-under-static",
            "surge_pressure is less than internal_pressure. Give the whole pressure at the peak "
            "of the surge, and not only its rise.",
        ),
        lambda surge_pressure, internal_pressure: surge_pressure < internal_pressure * (1 - 1e-9),
        about="surge_pressure",
    ),
    Caveat(
        "incomplete",
        Message(
            "waterway.no-head",
            "internal_pressure is 0, though the tunnel has a surge. Give the static pressure, or "
            "check axis_elevation. A design case that empties the tunnel must set surge_pressure "
            "to 0 too.",
        ),
        lambda internal_pressure, surge_pressure: (internal_pressure == 0) & (surge_pressure > 0),
        about="surge_pressure",
    ),
)
