"""The water outside an emptied tunnel, whichever way a section gives it."""

import attrs
import numpy as np

from rockcheck import Column, Quantity, Step
from rockcheck_plugins import vocabulary
from rockcheck_plugins._mechanics.water import WATER_UNIT_WEIGHT
from rockcheck_plugins.waterway import _inputs

METRE_OF_WATER = WATER_UNIT_WEIGHT / 1000  # MPa
WATER_WEIGHT = f"{WATER_UNIT_WEIGHT} * kPa / m"

OUTSIDE_PRESSURE = Quantity(
    "MPa",
    "Greatest pressure of groundwater or grout on the outside of the empty tunnel",
    label="Outside pressure",
    symbol="p_o",
)


@attrs.frozen(slots=False)  # so that a liner can have these and the inputs of sharing
class OutsideWater:
    radius: Column = vocabulary.RADIUS.field()
    external_water_pressure: Column = vocabulary.EXTERNAL_WATER_PRESSURE.field(optional=True)
    water_head: Column = vocabulary.WATER_HEAD.field(optional=True)
    water_reduction: Column = vocabulary.WATER_REDUCTION.field(default=1.0)
    pore_pressure: Column = _inputs.PORE_PRESSURE.field(optional=True)
    grouting_pressure: Column = _inputs.GROUTING_PRESSURE.field(optional=True)


def outside_pressure(given: OutsideWater) -> Column:
    """The greatest that is stated, or 0. `water_head` is above the crown, and acts at the axis."""
    by_head = given.water_reduction * METRE_OF_WATER * (given.water_head + given.radius)
    water = np.fmax(np.fmax(given.external_water_pressure, by_head), given.pore_pressure)
    return np.fmax(np.fmax(water, given.grouting_pressure), 0)


_STATED = ", ".join(
    f"{way} if given({way}) else 0"
    for way in ("external_water_pressure", "pore_pressure", "grouting_pressure")
)
OUTSIDE_STEPS = (
    Step(
        "by_head",
        f"water_reduction * {WATER_WEIGHT} * (water_head + radius) if given(water_head) else 0",
        symbol="p_h",
        unit="MPa",
        title="Pressure of the head of groundwater, at the axis",
    ),
    Step("outside_pressure", f"max(by_head, {_STATED})"),
)
