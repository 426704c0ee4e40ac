"""Xu & Yu's solution, in m and MPa. The equation numbers are the paper's, and `slope` is m − 1."""

import numpy as np

from rockcheck import Column, Flags, Profile
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins._mechanics.ground import (
    choose,
    elastic_profile,
    greater_stress,
    ground_results,
    only,
    shear_compliance,
)
from rockcheck_plugins._mechanics.strength import (
    critical_pressure,
    log_extent,
    radial_stress,
    unified,
)
from rockcheck_plugins.usc._cylinder import elastic_ring, solve_cylinder
from rockcheck_plugins.usc._fields import UscInputs, UscResults


def solve(inputs: UscInputs) -> UscResults:
    r, p0, p_i = inputs.radius, inputs.far_stress, inputs.support_pressure
    slope, n = unified(inputs.cohesion, inputs.friction_angle, inputs.usc_b)  # Eq. 5
    p_cr = critical_pressure(slope, n, p0)  # Eq. 20
    ratio = np.exp(log_extent(slope, n, p_i, p_cr))  # Rp/r, Eq. 19
    strain_at_r_p = (p0 - np.maximum(p_i, p_cr)) * shear_compliance(inputs.modulus, inputs.poisson)
    r_p, strain = ratio * r, strain_at_r_p * ratio * ratio  # Eq. 23

    is_infinite = np.isnan(inputs.outer_radius)
    has_fenner = (inputs.usc_b == 0) & (p_i < p_cr) & is_infinite
    fenner_radius = fenner_displacement = np.full(len(r), np.nan)
    if has_fenner.any():
        fenner = np.exp(log_extent(slope, n, p_i, 2 * p0 / (2 + slope)))
        fenner_radius = np.where(has_fenner, fenner * r, np.nan)  # Eq. 30
        fenner_displacement = strain_at_r_p * fenner * fenner_radius  # Eq. 31

    if not is_infinite.all():
        rows = inputs.outer_radius > r
        p_cr[rows], r_p[rows], strain[rows] = solve_cylinder(take(inputs, rows))
    return UscResults(
        **ground_results(inputs, p_cr, r_p, strain),
        fenner_plastic_radius=fenner_radius,
        fenner_wall_displacement=fenner_displacement,
    )


def profile(inputs: UscInputs, at: Column) -> Profile:
    found = solve(inputs)
    r, r_p, p_i = inputs.radius, found.plastic_radius, inputs.support_pressure
    slope, n = unified(inputs.cohesion, inputs.friction_angle, inputs.usc_b)
    sigma_r = radial_stress(slope, n, p_i, np.log(at / r))  # Eq. 7
    plastic = Profile(sigma_r, (1 + slope) * sigma_r + n, found.wall_displacement * r / at)
    compliance = shear_compliance(inputs.modulus, inputs.poisson)
    at_r_p = np.maximum(p_i, found.critical_pressure)
    elastic = choose(
        np.isnan(inputs.outer_radius),
        elastic_profile(inputs.far_stress, compliance, r_p, at_r_p, at),
        elastic_ring(inputs, r_p, at),
    )
    in_rock = (at >= r) & ~(at > inputs.outer_radius)
    return only(found.stable & in_rock, choose(at < r_p, plastic, elastic))


def yields_outward(
    wall_pressure: Column,
    in_situ_stress: Column,
    horizontal_stress_ratio: Column,
    radius: Column,
    outer_radius: Column,
    cohesion: Column,
    friction_angle: Column,
    usc_b: Column,
) -> Flags:
    """Whether the elastic stresses at the wall break the criterion with σr as the major one."""
    p0 = greater_stress(in_situ_stress, horizontal_stress_ratio)
    pushed = wall_pressure > p0
    if not pushed.any():
        return pushed
    slope, n = unified(cohesion, friction_angle, usc_b)
    kappa = np.nan_to_num((radius / outer_radius) ** 2)
    difference = 2 * (wall_pressure - p0) / (1 - kappa)  # σr − σθ
    return pushed & (difference > slope * (wall_pressure - difference) + n)
