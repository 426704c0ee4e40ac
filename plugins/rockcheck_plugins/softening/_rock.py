"""The rock outside the cracked ring, loaded inward or outward at the ring's edge r2."""

import numpy as np

from rockcheck import Column, Profile
from rockcheck_plugins._mechanics.ground import choose, elastic_profile
from rockcheck_plugins._mechanics.ring import ring_profile
from rockcheck_plugins.softening._curve import Curve
from rockcheck_plugins.softening._fields import RockInputs


def shear_strength(inputs: RockInputs) -> Column:
    """h = σc/√3."""
    return inputs.rock_mass_strength * float(3**-0.5)


def excess_under(curve: Curve, strength: Column, relief: Column) -> Column:
    """x − 1 where σr is `relief` below the in-situ stress: |relief| = h (1 + I(x))."""
    # fmax also turns the 0/0 of strengthless rock with nothing to carry into 0.
    return curve.excess_at(np.fmax(np.abs(relief) / strength - 1, 0))


def hoop_strain(inputs: RockInputs, strength: Column, relief: Column, excess: Column) -> Column:
    """Inward displacement over radius, at a point with this `relief` and `excess`."""
    peak = np.copysign(np.minimum(np.abs(relief), strength), relief)
    poisson = inputs.poisson
    flow = (2 - poisson) * peak * (1 + excess)
    return np.asarray((flow - (1 - 2 * poisson) * relief) / inputs.modulus)


def hoop_stress(
    inputs: RockInputs, curve: Curve, strength: Column, relief: Column, excess: Column
) -> Column:
    peak = np.copysign(np.minimum(np.abs(relief), strength), relief)
    return np.asarray(inputs.far_stress - relief + 2 * peak * curve.strength_left(excess))


def rock_profile(
    inputs: RockInputs, wall_pressure: Column, plastic_radius: Column, at: Column
) -> Profile:
    """The cracked ring, the yielded zone and the elastic rock."""
    stress, strength = inputs.far_stress, shear_strength(inputs)
    curve = Curve.of(inputs.softening_alpha)
    edge = inputs.radius + inputs.disturbed_depth
    edge_relief = stress - wall_pressure * inputs.radius / edge
    edge_strain = hoop_strain(inputs, strength, edge_relief, (plastic_radius / edge) ** 2 - 1)
    peak = np.copysign(np.minimum(np.abs(edge_relief), strength), edge_relief)

    excess = (plastic_radius / at) ** 2 - 1
    relief = peak * (1 + curve.integral(excess))
    plastic = Profile(
        stress - relief,
        hoop_stress(inputs, curve, strength, relief, excess),
        hoop_strain(inputs, strength, relief, excess) * at,
    )
    compliance = (1 + inputs.poisson) / inputs.modulus
    elastic = elastic_profile(stress, compliance, plastic_radius, stress - peak, at)
    ring = ring_profile(inputs, wall_pressure, edge_strain * edge, at)
    return choose(at < edge, ring, choose(at < plastic_radius, plastic, elastic))
