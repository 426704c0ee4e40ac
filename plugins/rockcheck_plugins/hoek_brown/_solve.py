"""The results and the profile of `hoek_brown`."""

import numpy as np

from rockcheck import Column, Flags, Profile
from rockcheck_plugins._mechanics.brittle import hoop_strain
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins._mechanics.ground import (
    GroundResults,
    choose,
    elastic_profile,
    ground_results,
    only,
)
from rockcheck_plugins._mechanics.strength import coulomb_slope
from rockcheck_plugins.hoek_brown._envelope import Envelope
from rockcheck_plugins.hoek_brown._fields import HoekBrownInputs


def solve(inputs: HoekBrownInputs) -> GroundResults:
    pressure = inputs.support_pressure
    peak = Envelope(inputs.intact_strength, inputs.hb_mb, inputs.hb_s, inputs.hb_a)
    critical = peak.critical_pressure(inputs.far_stress)
    edge_stress = np.maximum(pressure, critical)
    extent = _residual(inputs).extent(pressure, edge_stress)
    strain = _strain(inputs, edge_stress, pressure, extent)
    return GroundResults(**ground_results(inputs, critical, inputs.radius * np.exp(extent), strain))


def profile(inputs: HoekBrownInputs, at: Column) -> Profile:
    found, residual = solve(inputs), _residual(inputs)
    edge, depth = found.plastic_radius, np.log(found.plastic_radius / at)
    edge_stress = np.maximum(inputs.support_pressure, found.critical_pressure)
    edge_base = residual.base(edge_stress)
    change = edge_base * np.expm1(residual.log_fall(edge_base, depth))
    radial = edge_stress + change * inputs.intact_strength / residual.mb
    strain = _strain(inputs, edge_stress, radial, depth)
    plastic = Profile(radial, radial + residual.strength(radial), strain * at)
    compliance = (1 + inputs.poisson) / inputs.modulus
    elastic = elastic_profile(inputs.far_stress, compliance, edge, edge_stress, at)
    return only(found.stable & (at >= inputs.radius), choose(at < edge, plastic, elastic))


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
        residual.strength(radial) > peak.strength(radial)
        for radial in (wall_pressure, critical_pressure)
    )
    reshaped = np.not_equal(residual_hb_a, hb_a)
    return np.asarray((wall_pressure < critical_pressure) & reshaped & (at_wall | at_edge))


def _residual(inputs: HoekBrownInputs) -> Envelope:
    return Envelope(
        inputs.intact_strength, inputs.residual_hb_mb, inputs.residual_hb_s, inputs.residual_hb_a
    )


def _strain(inputs: HoekBrownInputs, edge_stress: Column, radial: Column, depth: Column) -> Column:
    dilation = coulomb_slope(inputs.dilation_angle)
    integral = np.zeros_like(depth)
    rows = np.flatnonzero((dilation > 0) & (depth > 0))
    if rows.size:
        integral[rows] = take(_residual(inputs), rows).weighted_strength(
            edge_stress[rows], depth[rows], 2 + dilation[rows]
        )
    return hoop_strain(inputs, edge_stress, radial, depth, dilation, integral)
