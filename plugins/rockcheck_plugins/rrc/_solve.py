"""A cavity expanding in Mohr-Coulomb rock. Stresses are changes from `rrc_confinement`."""

import numpy as np

from rockcheck import Column, Profile
from rockcheck_plugins._mechanics.ground import choose, elastic_profile, only
from rockcheck_plugins._mechanics.growth import growth, inverse_growth
from rockcheck_plugins._mechanics.ring import ring_compliance, ring_profile
from rockcheck_plugins.rrc._fields import RrcInputs, RrcResults


def solve(inputs: RrcInputs) -> RrcResults:
    sine, coversine, bond = _strength(inputs)
    edge = inputs.radius + inputs.disturbed_depth
    spread = edge / inputs.radius
    push = inputs.lining_pressure / spread  # Eq. 26
    limit = bond + inputs.rrc_confinement * sine
    # fmax also turns the 0/0 of strengthless rock under no push into elastic rock.
    overload = np.fmax(push / limit, 1)
    extent = np.exp((1 + sine) * inverse_growth(sine, (overload - 1) / (1 + sine)))  # (Rp/r2)²

    # Compliances are u1/p1, so that K keeps its elastic value as the push goes to zero.
    ring = ring_compliance(inputs, np.log(spread))
    rock = inputs.radius / inputs.modulus
    shear, bulk = 2 - inputs.poisson, 1 - 2 * inputs.poisson
    compliance = ring + rock * (shear * extent / overload - bulk)

    # Eq. 32, with c cot φ multiplied out so that it holds at φ = 0.
    decay = np.exp(-inverse_growth(sine, (bond + push) / (bond * coversine)))
    published = ring + rock * (bulk + shear * (sine + bond / push) / coversine * decay)
    return RrcResults(
        stable=~np.isinf(extent),
        rrc=np.fmax(1 / compliance, 0),
        rrc_elastic=1 / ((1 + inputs.poisson) * rock),
        rrc_yield_pressure=limit * spread,
        rrc_plastic_radius=edge * np.sqrt(extent),
        rrc_as_published=1 / published,
    )


def profile(inputs: RrcInputs, at: Column) -> Profile:
    found = solve(inputs)
    sine, coversine, bond = _strength(inputs)
    limit = bond + inputs.rrc_confinement * sine
    poisson, plastic_radius = inputs.poisson, found.rrc_plastic_radius
    edge = inputs.radius + inputs.disturbed_depth
    push = inputs.lining_pressure * inputs.radius / edge
    peak = np.minimum(push, limit)

    def inward(radial: Column, radius: Column) -> Column:
        flow = (2 - poisson) * peak * (plastic_radius / radius) ** 2
        return radius * ((1 - 2 * poisson) * radial - flow) / inputs.modulus

    radial = limit * (1 + (1 + sine) * growth(sine, 2 * np.log(plastic_radius / at) / (1 + sine)))
    plastic = Profile(radial, (coversine * radial - 2 * limit) / (1 + sine), inward(radial, at))
    compliance = (1 + poisson) / inputs.modulus
    elastic = elastic_profile(np.zeros_like(at), compliance, plastic_radius, peak, at)
    ring = ring_profile(inputs, inputs.lining_pressure, inward(push, edge), at)
    rock = choose(at < edge, ring, choose(at < plastic_radius, plastic, elastic))
    return only(found.stable & (at >= inputs.radius), rock)


def _strength(inputs: RrcInputs) -> tuple[Column, Column, Column]:
    """sin φ, 1 − sin φ and c cos φ, from the tangent of half the angle."""
    half = np.tan(inputs.friction_angle * (np.pi / 360))
    rest, scale = 1 - half, 1 / (1 + half * half)
    return 2 * half * scale, rest * rest * scale, inputs.cohesion * rest * (1 + half) * scale
