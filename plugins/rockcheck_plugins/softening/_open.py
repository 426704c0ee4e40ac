"""`softening`: the opening under a given support pressure, in m and MPa."""

import numpy as np

from rockcheck import Column, Profile
from rockcheck_plugins._mechanics.ground import ground_results, only
from rockcheck_plugins._mechanics.ring import ring_compliance
from rockcheck_plugins.softening._curve import Curve
from rockcheck_plugins.softening._fields import SofteningInputs, SofteningResults
from rockcheck_plugins.softening._rock import (
    hoop_strain,
    rock_profile,
    shear_strength,
    strain_under,
)


def solve(inputs: SofteningInputs) -> SofteningResults:
    r, r2, p0, p_i = inputs.radius, inputs.ring_radius, inputs.far_stress, inputs.support_pressure
    curve, tau, r2_over_r = Curve.of(inputs.softening_alpha), shear_strength(inputs), r2 / r
    p2 = p_i / r2_over_r  # Zhang & Wang, Eq. 20
    p_cr = (p0 - tau) * r2_over_r
    x = strain_under(curve, tau, p0 - p2)
    u = r2 * hoop_strain(inputs, tau, p0 - p2, x) - ring_compliance(inputs, r2_over_r) * p_i
    # fmax: rock with no strength carries nothing, even where I(∞) is infinite.
    p_u = p2 + np.fmax(tau * (1 + curve.integral(np.inf)), 0)
    return SofteningResults(
        **ground_results(inputs, p_cr, r2 * np.sqrt(x), u / r), ultimate_in_situ_stress=p_u
    )


def profile(inputs: SofteningInputs, at: Column) -> Profile:
    found = solve(inputs)
    rock = rock_profile(inputs, inputs.support_pressure, found.plastic_radius, at)
    return only(found.stable & (at >= inputs.radius), rock)
