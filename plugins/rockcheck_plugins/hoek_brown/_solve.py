"""The results and the profile of `hoek_brown`, in m and MPa."""

import numpy as np

from rockcheck import Column, Flags, Profile
from rockcheck_plugins._mechanics.brittle import hoop_strain
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins._mechanics.ground import (
    choose,
    elastic_profile,
    ground_results,
    only,
    shear_compliance,
)
from rockcheck_plugins._mechanics.strength import coulomb_slope
from rockcheck_plugins.hoek_brown._envelope import Envelope
from rockcheck_plugins.hoek_brown._fields import HoekBrownInputs, HoekBrownResults


def solve(inputs: HoekBrownInputs) -> HoekBrownResults:
    p_i = inputs.support_pressure
    peak = Envelope(inputs.intact_strength, inputs.hb_mb, inputs.hb_s, inputs.hb_a)
    p_cr = peak.critical_pressure(inputs.far_stress)
    at_r_p = np.maximum(p_i, p_cr)
    log_ratio = _residual(inputs).log_extent(p_i, at_r_p)
    strain, j = _hoop_strain(inputs, at_r_p, p_i, log_ratio)
    r_p = inputs.radius * np.exp(log_ratio)
    return HoekBrownResults(**ground_results(inputs, p_cr, r_p, strain), dilation_integral=j)


def profile(inputs: HoekBrownInputs, at: Column) -> Profile:
    found, residual = solve(inputs), _residual(inputs)
    r_p, log_ratio = found.plastic_radius, np.log(found.plastic_radius / at)
    at_r_p = np.maximum(inputs.support_pressure, found.critical_pressure)
    b_cr = residual.b(at_r_p)
    change_of_b = b_cr * np.expm1(residual.log_b_ratio(b_cr, log_ratio))
    sigma_r = at_r_p + change_of_b * residual.sigma_ci / residual.mb
    strain, _ = _hoop_strain(inputs, at_r_p, sigma_r, log_ratio)
    plastic = Profile(sigma_r, sigma_r + residual.g(sigma_r), strain * at)
    compliance = shear_compliance(inputs.modulus, inputs.poisson)
    elastic = elastic_profile(inputs.far_stress, compliance, r_p, at_r_p, at)
    return only(found.stable & (at >= inputs.radius), choose(at < r_p, plastic, elastic))


def gains_strength(
    wall_pressure: Column,
    critical_pressure: Column,
    intact_strength: Column,
    hb_mb: Column,
    hb_s: Column,
    hb_a: Column,
    residual_hb_mb: Column,
    residual_hb_s: Column,
    residual_hb_a: Column,
) -> Flags:
    """Whether the residual envelope lies above the peak at either edge of the yielded zone."""
    peak = Envelope(intact_strength, hb_mb, hb_s, hb_a)
    residual = Envelope(intact_strength, residual_hb_mb, residual_hb_s, residual_hb_a)
    at_wall, at_edge = (
        residual.g(sigma_r) > peak.g(sigma_r) for sigma_r in (wall_pressure, critical_pressure)
    )
    reshaped = np.not_equal(residual_hb_a, hb_a)
    return np.asarray((wall_pressure < critical_pressure) & reshaped & (at_wall | at_edge))


def _residual(inputs: HoekBrownInputs) -> Envelope:
    return Envelope(
        inputs.intact_strength, inputs.residual_hb_mb, inputs.residual_hb_s, inputs.residual_hb_a
    )


def _hoop_strain(
    inputs: HoekBrownInputs, p_cr: Column, sigma_r: Column, log_ratio: Column
) -> tuple[Column, Column]:
    """εθ at ln(Rp/ρ) = `log_ratio`; and J, which is found only where yielded rock dilates."""
    dilation = coulomb_slope(inputs.dilation_angle)
    dilates = (dilation > 0) & (log_ratio > 0)
    j = np.zeros_like(log_ratio)
    if dilates.any():
        j[dilates] = take(_residual(inputs), dilates).dilation_integral(
            p_cr[dilates], log_ratio[dilates], 2 + dilation[dilates]
        )
    strain = hoop_strain(
        inputs, p_cr=p_cr, sigma_r=sigma_r, log_ratio=log_ratio, dilation=dilation, j=j
    )
    return strain, np.where(dilates, j, np.nan)
