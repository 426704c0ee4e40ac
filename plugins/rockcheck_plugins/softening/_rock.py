"""The rock outside the cracked ring, loaded inward or outward at the ring's edge r2.

`relief` is p0 − σr in MPa: positive where the rock moves inward. τ is the peak shear strength,
and x = (Rp/ρ)², or 1 in elastic rock.
"""

import numpy as np

from rockcheck import Column, Profile
from rockcheck_plugins._mechanics.ground import choose, elastic_profile, shear_compliance
from rockcheck_plugins._mechanics.ring import ring_profile
from rockcheck_plugins.softening._curve import Curve
from rockcheck_plugins.softening._fields import RockInputs


def shear_strength(inputs: RockInputs) -> Column:
    """τ = σc/√3."""
    return inputs.rock_mass_strength * float(3**-0.5)


def strain_under(curve: Curve, tau: Column, relief: Column) -> Column:
    """The x that solves |p0 − σr| = τ (1 + I(x))."""
    # fmax also turns the 0/0 of strengthless rock with nothing to carry into 0.
    return curve.strain_at(np.fmax(np.abs(relief) / tau - 1, 0))


def _relief_at_r_p(tau: Column, relief: Column) -> Column:
    """±τ where the rock has yielded, and else the relief itself."""
    return np.copysign(np.minimum(np.abs(relief), tau), relief)


def hoop_strain(inputs: RockInputs, tau: Column, relief: Column, x: Column) -> Column:
    """u/ρ = (±(2 − ν) τ x − (1 − 2ν)(p0 − σr))/E, inward. It is (p0 − σr)/2G while elastic."""
    nu = inputs.poisson
    flow = (2 - nu) * _relief_at_r_p(tau, relief) * x
    return np.asarray((flow - (1 - 2 * nu) * relief) / inputs.modulus)


def hoop_stress(inputs: RockInputs, curve: Curve, tau: Column, relief: Column, x: Column) -> Column:
    """σθ = σr ± 2τ times the share of the strength that is left."""
    sigma_r = inputs.far_stress - relief
    return np.asarray(sigma_r + 2 * _relief_at_r_p(tau, relief) * curve.strength_left(x))


def rock_profile(inputs: RockInputs, p1: Column, r_p: Column, at: Column) -> Profile:
    """The cracked ring, the yielded zone and the elastic rock, with p1 on the wall."""
    p0, r2, tau = inputs.far_stress, inputs.ring_radius, shear_strength(inputs)
    curve = Curve.of(inputs.softening_alpha)
    relief_at_r2 = p0 - p1 * inputs.radius / r2
    u2 = r2 * hoop_strain(inputs, tau, relief_at_r2, (r_p / r2) ** 2)
    relief_at_r_p = _relief_at_r_p(tau, relief_at_r2)

    x = (r_p / at) ** 2
    relief = relief_at_r_p * (1 + curve.integral(x))
    plastic = Profile(
        p0 - relief,
        hoop_stress(inputs, curve, tau, relief, x),
        hoop_strain(inputs, tau, relief, x) * at,
    )
    compliance = shear_compliance(inputs.modulus, inputs.poisson)
    elastic = elastic_profile(p0, compliance, r_p, p0 - relief_at_r_p, at)
    return choose(at < r2, ring_profile(inputs, p1, u2, at), choose(at < r_p, plastic, elastic))
