"""The results and the profile of `seepage`, in m and MPa. The equation numbers are the paper's."""

import numpy as np

from rockcheck import Column, Profile
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins._mechanics.ground import choose, ground_results, only, shear_compliance
from rockcheck_plugins.seepage._extent import first_extent
from rockcheck_plugins.seepage._fields import SeepageInputs, SeepageResults
from rockcheck_plugins.seepage._zones import FAR_RATIO, Zones


def solve(inputs: SeepageInputs) -> SeepageResults:
    r, zones = inputs.radius, Zones.of(inputs)
    p_cr = zones.stress_at_r_p(0.0)
    shortfall = p_cr - zones.p_i
    yielded = np.flatnonzero(shortfall > 0)
    extent = np.zeros_like(p_cr)  # ln(Rp/r)
    extent[yielded] = first_extent(take(zones, yielded), shortfall[yielded])

    sigma_r, sigma_theta = _stresses_at_r_p(zones, extent)
    softening = zones.softening_part(zones.softening_rate(sigma_r), extent)  # ln(Rp/Rb)
    strain = _plastic_strain(inputs, zones, sigma_r, sigma_theta, softening, extent)
    ground = ground_results(inputs, p_cr, r * np.exp(extent), strain)
    r_b = np.where(ground["stable"], r * np.exp(extent - softening), np.inf)
    return SeepageResults(**ground, broken_radius=r_b, peak_hoop_stress=sigma_theta)


def profile(inputs: SeepageInputs, at: Column) -> Profile:
    found, zones = solve(inputs), Zones.of(inputs)
    r, r_p = inputs.radius, found.plastic_radius
    log_ratio = np.log(r_p / at)
    radial_at_r_p, hoop_at_r_p = _stresses_at_r_p(zones, np.log(r_p / r))

    rate = zones.softening_rate(radial_at_r_p)
    softening = zones.softening_part(rate, log_ratio)
    sigma_r = zones.radial_stress(radial_at_r_p, log_ratio)
    strength = zones.n - rate * zones.strain_growth(softening)  # Eq. 29
    strain = _plastic_strain(inputs, zones, radial_at_r_p, hoop_at_r_p, softening, log_ratio)
    plastic = Profile(sigma_r, (1 + zones.slope) * sigma_r + strength, strain * at)  # Eq. 30

    q_over_r_p2 = (hoop_at_r_p - radial_at_r_p - zones.t_hoop) / 2  # Q/Rp², in Eq. 9
    q_over_rho2 = q_over_r_p2 * (r_p / at) ** 2
    sigma_r = radial_at_r_p + q_over_r_p2 - q_over_rho2 + zones.t * log_ratio
    sigma_theta = sigma_r + 2 * q_over_rho2 + zones.t_hoop
    elastic = Profile(sigma_r, sigma_theta, _elastic_strain(inputs, sigma_r, sigma_theta) * at)
    in_rock = (at >= r) & (at <= FAR_RATIO * r)
    return only(found.stable & in_rock, choose(log_ratio > 0, plastic, elastic))


def _stresses_at_r_p(zones: Zones, extent: Column) -> tuple[Column, Column]:
    """σr and σθ where the elastic rock begins: at Rp, or at the wall."""
    yielded, at_yield = extent > 0, zones.stress_at_r_p(extent)
    sigma_r = np.where(yielded, at_yield, zones.p_i)
    deviator = np.where(yielded, zones.slope * at_yield + zones.n, zones.elastic_deviator())
    return sigma_r, sigma_r + deviator


def _elastic_strain(inputs: SeepageInputs, sigma_r: Column, sigma_theta: Column) -> Column:
    """Eq. 12: εθ = ((1 − ν)(σθ − p0) − ν (σr − p0))/2G."""
    p0, nu = inputs.far_stress, inputs.poisson
    change = (1 - nu) * (sigma_theta - p0) - nu * (sigma_r - p0)
    return shear_compliance(inputs.modulus, nu) * change


def _plastic_strain(
    inputs: SeepageInputs,
    zones: Zones,
    sigma_r: Column,
    sigma_theta: Column,
    softening: Column,
    log_ratio: Column,
) -> Column:
    """εθ at ρ, from the stresses at Rp: Eqs. 26 and 37. With Y = (Rp/Rb)^(1 + α1),

    εθ = εθ(Rp) + D (Y − 1)/(1 + α1) + D Y ((Rb/ρ)^(1 + α2) − 1)/(1 + α2)
    """
    d = shear_compliance(inputs.modulus, inputs.poisson) * (sigma_theta - sigma_r)
    y_less_one, one_plus_alpha2 = zones.strain_growth(softening), 1 + inputs.dilatancy_broken
    softened = y_less_one / zones.one_plus_alpha1
    broken = (
        (1 + y_less_one) * np.expm1(one_plus_alpha2 * (log_ratio - softening)) / one_plus_alpha2
    )
    return _elastic_strain(inputs, sigma_r, sigma_theta) + d * (softened + broken)
