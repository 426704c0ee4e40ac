"""The cracked ring from r to r2: it passes on radial stress and carries no hoop stress."""

import attrs
import numpy as np

from rockcheck import Column, Profile, Step
from rockcheck_plugins import vocabulary


@attrs.frozen
class RingInputs:
    radius: Column = vocabulary.RADIUS.field()
    modulus: Column = vocabulary.MODULUS.field()
    poisson: Column = vocabulary.POISSON.field()
    disturbed_depth: Column = vocabulary.DISTURBED_DEPTH.field(default=0.0)
    disturbed_modulus: Column = vocabulary.DISTURBED_MODULUS.field(default_from="modulus")
    disturbed_poisson: Column = vocabulary.DISTURBED_POISSON.field(default_from="poisson")

    @property
    def ring_radius(self) -> Column:
        """r2, in m."""
        return self.radius + self.disturbed_depth


def ring_compliance(inputs: RingInputs, radius_ratio: Column) -> Column:
    """f = (1 − ν0²) r ln(r2/ρ)/E0: m of shortening outside ρ, per MPa on the wall."""
    nu0 = inputs.disturbed_poisson
    return (1 - nu0 * nu0) * inputs.radius * np.log(radius_ratio) / inputs.disturbed_modulus


def ring_profile(inputs: RingInputs, p1: Column, u2: Column, at: Column) -> Profile:
    """Inside the ring, with p1 on the wall, while its outer edge moves inward by u2."""
    f = ring_compliance(inputs, inputs.ring_radius / at)
    return Profile(p1 * inputs.radius / at, np.zeros_like(at), u2 - f * p1)


RING_STEPS = (
    Step(
        "r2",
        "radius + disturbed_depth",
        symbol="r_2",
        unit="m",
        title="Radius at which the uncracked rock begins",
    ),
    Step(
        "f",
        "(1 - disturbed_poisson ** 2) * radius * log(r2 / radius) / disturbed_modulus"
        " if disturbed_depth > 0 else 0",
        symbol="f",
        unit="mm/MPa",
        title="Shortening of the cracked ring under pressure",
    ),
)
