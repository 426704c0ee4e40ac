"""The water that a reach with no steel lets into the rock, behind the end of the next liner."""

import numpy as np

from rockcheck import Caveat, Column, Flags, Message
from rockcheck_plugins.waterway._liner import STEEL_MODULUS, buckled
from rockcheck_plugins.waterway._liner_steps import STEEL_POISSON

# As the `steel-liner` ruleset has it, whatever a project sets there.
_BUCKLING_MARGIN = 1.5


def _buckles_under_the_leak(
    internal_pressure: Column,
    external_water_pressure: Column,
    liner_radius: Column,
    liner_thickness: Column,
    liner_corrosion_allowance: Column,
    liner_yield_strength: Column,
    liner_modulus: Column,
    contact_gap: Column,
) -> Flags:
    """Each reach gives the pressure at its lowest point, so the lesser is nearer the joint's."""
    leaking = np.where(np.isnan(liner_thickness), internal_pressure, np.nan)
    beside = np.pad(leaking, 1, constant_values=np.nan)
    leak = np.minimum(np.fmax(beside[:-2], beside[2:]), internal_pressure)
    # Where the leak is given as the outside pressure, the ruleset judges it.
    ends = np.flatnonzero((liner_thickness > 0) & (leak > np.nan_to_num(external_water_pressure)))
    buckles = np.zeros(leak.size, bool)
    if ends.size:
        modulus = np.nan_to_num(liner_modulus, nan=STEEL_MODULUS) / (1 - STEEL_POISSON**2)
        plate = liner_thickness - liner_corrosion_allowance
        liner = liner_radius, plate, contact_gap, liner_yield_strength, modulus
        pressure = buckled(*(column[ends] for column in liner)).pressure * modulus[ends]
        buckles[ends] = _BUCKLING_MARGIN * leak[ends] > pressure
    return buckles


LEAK_BEHIND_A_LINER = Caveat(
    "caution",
    Message(
        "steel-liner.leak-behind",
        "The next reach has no steel, so its water can reach the back of this liner, and buckle it "
        "when the tunnel is emptied. Give that reach's static pressure as this one's "
        "external_water_pressure, unless a grout curtain and drains keep the water away.",
    ),
    _buckles_under_the_leak,
    along=True,
    about="liner_thickness",
)
