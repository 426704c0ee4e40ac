"""Xu & Yu's solution. The equation numbers are the paper's."""

import numpy as np

from rockcheck import Column, Flags, Profile
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins._mechanics.ground import (
    choose,
    elastic_profile,
    greater_stress,
    ground_results,
    only,
)
from rockcheck_plugins._mechanics.strength import log_extent, radial_stress, unified
from rockcheck_plugins.usc._cylinder import elastic_ring, solve_cylinder
from rockcheck_plugins.usc._fields import UscInputs, UscResults


def solve(inputs: UscInputs) -> UscResults:
    stress, pressure = inputs.far_stress, inputs.support_pressure
    slope, intercept = unified(inputs.cohesion, inputs.friction_angle, inputs.usc_b)
    critical = (2 * stress - intercept) / (2 + slope)  # Eq. 20
    ratio = np.exp(log_extent(slope, intercept, pressure, critical))  # Eq. 19
    edge_strain = (stress - np.maximum(pressure, critical)) * (1 + inputs.poisson) / inputs.modulus
    plastic_radius, strain = ratio * inputs.radius, edge_strain * ratio * ratio  # Eq. 23

    infinite = np.isnan(inputs.outer_radius)
    has_fenner = (inputs.usc_b == 0) & (pressure < critical) & infinite
    fenner_radius = fenner_displacement = np.full(len(stress), np.nan)
    if has_fenner.any():
        fenner = np.exp(log_extent(slope, intercept, pressure, 2 * stress / (2 + slope)))
        fenner_radius = np.where(has_fenner, fenner * inputs.radius, np.nan)  # Eq. 30
        fenner_displacement = edge_strain * fenner * fenner_radius  # Eq. 31

    if not infinite.all():
        rows = inputs.outer_radius > inputs.radius
        critical[rows], plastic_radius[rows], strain[rows] = solve_cylinder(take(inputs, rows))
    return UscResults(
        **ground_results(inputs, critical, plastic_radius, strain),
        fenner_plastic_radius=fenner_radius,
        fenner_wall_displacement=fenner_displacement,
    )


def profile(inputs: UscInputs, at: Column) -> Profile:
    found = solve(inputs)
    edge, pressure = found.plastic_radius, inputs.support_pressure
    slope, intercept = unified(inputs.cohesion, inputs.friction_angle, inputs.usc_b)
    radial = radial_stress(slope, intercept, pressure, np.log(at / inputs.radius))  # Eq. 7
    plastic = Profile(
        radial, (1 + slope) * radial + intercept, found.wall_displacement * inputs.radius / at
    )
    compliance = (1 + inputs.poisson) / inputs.modulus
    edge_stress = np.maximum(pressure, found.critical_pressure)
    elastic = choose(
        np.isnan(inputs.outer_radius),
        elastic_profile(inputs.far_stress, compliance, edge, edge_stress, at),
        elastic_ring(inputs, edge, at),
    )
    in_rock = (at >= inputs.radius) & ~(at > inputs.outer_radius)
    return only(found.stable & in_rock, choose(at < edge, plastic, elastic))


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
    far_stress = greater_stress(in_situ_stress, horizontal_stress_ratio)
    pushed = wall_pressure > far_stress
    if not pushed.any():
        return pushed
    slope, intercept = unified(cohesion, friction_angle, usc_b)
    share = np.nan_to_num((radius / outer_radius) ** 2)
    difference = 2 * (wall_pressure - far_stress) / (1 - share)
    return pushed & (difference > slope * (wall_pressure - difference) + intercept)
