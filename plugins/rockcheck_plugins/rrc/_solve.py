"""A cavity expanding in Mohr-Coulomb rock, in m and MPa. Equation numbers are the paper's.

The lining pushes with p1 at the radius r, and the cracked ring passes on p2 at r2. Stresses are
changes from `rrc_confinement`, and x is (Rp/r2)².
"""

import numpy as np

from rockcheck import Column, Profile
from rockcheck_plugins._mechanics.ground import choose, elastic_profile, only, shear_compliance
from rockcheck_plugins._mechanics.growth import growth, inverse_growth
from rockcheck_plugins._mechanics.ring import ring_compliance, ring_profile
from rockcheck_plugins._mechanics.strength import trigonometry
from rockcheck_plugins.rrc._fields import RrcInputs, RrcResults


def solve(inputs: RrcInputs) -> RrcResults:
    r2, nu = inputs.ring_radius, inputs.poisson
    r2_over_r, r_over_e = r2 / inputs.radius, inputs.radius / inputs.modulus
    sin, one_less_sin, cos = trigonometry(inputs.friction_angle)
    c_cos = inputs.cohesion * cos
    p2 = inputs.lining_pressure / r2_over_r  # Eq. 26
    p_y = c_cos + inputs.rrc_confinement * sin
    # 1 in elastic rock; fmax also counts the 0/0 of strengthless rock under no push as that.
    p2_over_p_y = np.fmax(p2 / p_y, 1)
    x = _yielded_extent(p2_over_p_y, sin)
    f = ring_compliance(inputs, r2_over_r)
    # u2 = r2 ((2 − ν) py x − (1 − 2ν) p2)/E is taken over p1, so that K holds at no push too.
    u2_over_p1 = r_over_e * ((2 - nu) * x / p2_over_p_y - (1 - 2 * nu))
    published = r_over_e * _published_bracket(p2, nu, sin, one_less_sin, c_cos)
    return RrcResults(
        stable=~np.isinf(x),
        rrc=np.fmax(1 / (f + u2_over_p1), 0),
        rrc_elastic=1 / ((1 + nu) * r_over_e),
        rrc_yield_pressure=p_y * r2_over_r,
        rrc_plastic_radius=r2 * np.sqrt(x),
        rrc_as_published=1 / (f + published),
    )


def _yielded_extent(p2_over_p_y: Column, sin: Column) -> Column:
    """x = [(py + p2 sin φ)/(py (1 + sin φ))]^((1 + sin φ)/sin φ), or its limit at φ = 0."""
    return np.exp((1 + sin) * inverse_growth(sin, (p2_over_p_y - 1) / (1 + sin)))


def _published_bracket(
    p2: Column, nu: Column, sin: Column, one_less_sin: Column, c_cos: Column
) -> Column:
    """The bracket of Eq. 32, over p2. With s = sin φ and H = c cot φ, it is

        (1 − 2ν) p2 + (2 − ν)(p2 + H) s/(1 − s) · [H (1 − s)/(H + p2)]^(1/s)

    H s is written as c cos φ, so that it holds at φ = 0.
    """
    power = np.exp(-inverse_growth(sin, (c_cos + p2) / (c_cos * one_less_sin)))
    return 1 - 2 * nu + (2 - nu) * (sin + c_cos / p2) / one_less_sin * power


def profile(inputs: RrcInputs, at: Column) -> Profile:
    found = solve(inputs)
    r2, r_p, nu = inputs.ring_radius, found.rrc_plastic_radius, inputs.poisson
    sin, one_less_sin, cos = trigonometry(inputs.friction_angle)
    p_y = inputs.cohesion * cos + inputs.rrc_confinement * sin
    p2 = inputs.lining_pressure * inputs.radius / r2
    at_r_p = np.minimum(p2, p_y)

    def inward(sigma_r: Column, rho: Column) -> Column:
        flow = (2 - nu) * at_r_p * (r_p / rho) ** 2
        return rho * ((1 - 2 * nu) * sigma_r - flow) / inputs.modulus

    # `_yielded_extent` solved for the pressure, with ρ in place of r2.
    sigma_r = p_y * (1 + (1 + sin) * growth(sin, 2 * np.log(r_p / at) / (1 + sin)))
    plastic = Profile(sigma_r, (one_less_sin * sigma_r - 2 * p_y) / (1 + sin), inward(sigma_r, at))
    compliance = shear_compliance(inputs.modulus, nu)
    elastic = elastic_profile(np.zeros_like(at), compliance, r_p, at_r_p, at)
    ring = ring_profile(inputs, inputs.lining_pressure, inward(p2, r2), at)
    rock = choose(at < r2, ring, choose(at < r_p, plastic, elastic))
    return only(found.stable & (at >= inputs.radius), rock)
