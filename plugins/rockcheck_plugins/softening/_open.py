"""`softening`: the opening under a given support pressure."""

import numpy as np

from rockcheck import Column, Profile
from rockcheck_plugins._mechanics.ground import ground_results, only
from rockcheck_plugins._mechanics.ring import ring_compliance
from rockcheck_plugins.softening._curve import Curve
from rockcheck_plugins.softening._fields import SofteningInputs, SofteningResults
from rockcheck_plugins.softening._rock import (
    excess_under,
    hoop_strain,
    rock_profile,
    shear_strength,
)


def solve(inputs: SofteningInputs) -> SofteningResults:
    curve, strength = Curve.of(inputs.softening_alpha), shear_strength(inputs)
    edge = inputs.radius + inputs.disturbed_depth
    spread = edge / inputs.radius
    edge_pressure = inputs.support_pressure / spread  # Eq. 20
    relief = inputs.far_stress - edge_pressure
    excess = excess_under(curve, strength, relief)
    shortening = ring_compliance(inputs, np.log(spread)) * inputs.support_pressure
    strain = hoop_strain(inputs, strength, relief, excess) * spread - shortening / inputs.radius
    critical = (inputs.far_stress - strength) * spread
    # fmax: rock with no strength carries nothing, even where I(∞) is infinite.
    bearing = np.fmax(strength * (1 + curve.integral(np.inf)), 0)
    return SofteningResults(
        **ground_results(inputs, critical, edge * np.sqrt(1 + excess), strain),
        ultimate_in_situ_stress=edge_pressure + bearing,
    )


def profile(inputs: SofteningInputs, at: Column) -> Profile:
    found = solve(inputs)
    rock = rock_profile(inputs, inputs.support_pressure, found.plastic_radius, at)
    return only(found.stable & (at >= inputs.radius), rock)
