"""The cracked ring around an opening: it passes on radial stress and carries no hoop stress."""

import attrs
import numpy as np

from rockcheck import Column, Profile
from rockcheck_plugins import vocabulary


@attrs.frozen
class RingInputs:
    radius: Column = vocabulary.RADIUS.field()
    modulus: Column = vocabulary.MODULUS.field()
    poisson: Column = vocabulary.POISSON.field()
    disturbed_depth: Column = vocabulary.DISTURBED_DEPTH.field(default=0.0)
    disturbed_modulus: Column = vocabulary.DISTURBED_MODULUS.field(default_from="modulus")
    disturbed_poisson: Column = vocabulary.DISTURBED_POISSON.field(default_from="poisson")


def ring_compliance(inputs: RingInputs, log_ratio: Column) -> Column:
    """f: the ring's shortening per unit of wall pressure, over radii in the ratio e^log_ratio."""
    poisson = inputs.disturbed_poisson
    return (1 - poisson * poisson) * inputs.radius * log_ratio / inputs.disturbed_modulus


def ring_profile(
    inputs: RingInputs, pressure: Column, edge_displacement: Column, at: Column
) -> Profile:
    """Inside the ring, whose outer edge moves inward by `edge_displacement`."""
    log_ratio = np.log((inputs.radius + inputs.disturbed_depth) / at)
    return Profile(
        pressure * inputs.radius / at,
        np.zeros_like(at),
        edge_displacement - pressure * ring_compliance(inputs, log_ratio),
    )
