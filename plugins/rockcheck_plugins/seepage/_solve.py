"""The results and the profile of `seepage`. The equation numbers are the paper's."""

import numpy as np

from rockcheck import Column, Profile
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins._mechanics.ground import choose, ground_results, only
from rockcheck_plugins.seepage._extent import first_extent
from rockcheck_plugins.seepage._fields import SeepageInputs, SeepageResults
from rockcheck_plugins.seepage._zones import Zones


def solve(inputs: SeepageInputs) -> SeepageResults:
    zones = Zones.of(inputs)
    critical = zones.edge_stress(0.0)
    shortfall = critical - zones.pressure
    yielded = np.flatnonzero(shortfall > 0)
    extent = np.zeros_like(critical)
    extent[yielded] = first_extent(take(zones, yielded), shortfall[yielded])

    radial, hoop = _edge_stresses(zones, extent)
    softened = zones.softened(zones.softening_rate(radial), extent)
    strain = _plastic_strain(inputs, zones, radial, hoop, softened, extent)
    ground = ground_results(inputs, critical, inputs.radius * np.exp(extent), strain)
    return SeepageResults(
        **ground,
        broken_radius=np.where(ground["stable"], inputs.radius * np.exp(extent - softened), np.inf),
        peak_hoop_stress=hoop,
    )


def profile(inputs: SeepageInputs, at: Column) -> Profile:
    found, zones = solve(inputs), Zones.of(inputs)
    extent, depth = np.log(found.plastic_radius / inputs.radius), np.log(found.plastic_radius / at)
    edge_radial, edge_hoop = _edge_stresses(zones, extent)

    rate = zones.softening_rate(edge_radial)
    softened = zones.softened(rate, depth)
    radial = zones.radial_stress(edge_radial, depth)
    hoop = (1 + zones.slope) * radial + zones.peak - rate * zones.stretch(softened)  # Eq. 30
    strain = _plastic_strain(inputs, zones, edge_radial, edge_hoop, softened, depth)
    plastic = Profile(radial, hoop, strain * at)

    relief = (edge_hoop - edge_radial - zones.offset) / 2  # Q/Rp², in Eq. 9
    local = relief * np.exp(2 * depth)
    radial = edge_radial + relief - local + zones.gradient * depth
    hoop = radial + 2 * local + zones.offset
    elastic = Profile(radial, hoop, _elastic_strain(inputs, radial, hoop) * at)
    in_rock = (at >= inputs.radius) & (at <= 30 * inputs.radius)
    return only(found.stable & in_rock, choose(depth > 0, plastic, elastic))


def _edge_stresses(zones: Zones, extent: Column) -> tuple[Column, Column]:
    """σr and σθ where the elastic rock begins: at Rp, or at the wall."""
    yielded, at_yield = extent > 0, zones.edge_stress(extent)
    wall = zones.elastic_difference()
    radial = np.where(yielded, at_yield, zones.pressure)
    return radial, radial + np.where(yielded, zones.slope * at_yield + zones.peak, wall)


def _elastic_strain(inputs: SeepageInputs, radial: Column, hoop: Column) -> Column:
    """Eq. 12."""
    stress, poisson = inputs.far_stress, inputs.poisson
    change = (1 - poisson) * (hoop - stress) - poisson * (radial - stress)
    return (1 + poisson) / inputs.modulus * change


def _plastic_strain(
    inputs: SeepageInputs,
    zones: Zones,
    radial: Column,
    hoop: Column,
    softened: Column,
    depth: Column,
) -> Column:
    """εθ at `depth`, from the stresses at Rp: Eqs. 26 and 37."""
    shear = (1 + inputs.poisson) / inputs.modulus * (hoop - radial)  # D
    stretch, flow = zones.stretch(softened), 1 + inputs.dilatancy_broken
    broken = (1 + stretch) * np.expm1(flow * (depth - softened)) / flow
    return _elastic_strain(inputs, radial, hoop) + shear * (stretch / zones.flow + broken)
