"""The inputs and results of `rrc`."""

import attrs

from rockcheck import Column, Flags, Quantity
from rockcheck_plugins import vocabulary
from rockcheck_plugins._ring import RingInputs


@attrs.frozen
class RrcInputs(RingInputs):
    cohesion: Column = vocabulary.COHESION.field()
    friction_angle: Column = vocabulary.FRICTION_ANGLE.field()
    lining_pressure: Column = Quantity(
        "MPa", "Push of the lining on the rock, p1", at_least=0, usual=(0.001, 15), slip="kPa"
    ).field()
    rrc_confinement: Column = Quantity(
        "MPa",
        "In-situ stress credited to the rock's resistance",
        at_least=0,
        usual=(0.01, 60),
        slip="kPa",
    ).field(default=0.0)


@attrs.frozen
class RrcResults:
    stable: Flags = vocabulary.STABLE.field()
    rrc: Column = Quantity(
        "MPa/m", "Rock resistance coefficient K: the lining's push over the wall's movement"
    ).field()
    rrc_elastic: Column = Quantity("MPa/m", "K of elastic, uncracked rock (Galerkin)").field()
    rrc_yield_pressure: Column = Quantity("MPa", "Lining pressure at which the rock yields").field()
    rrc_plastic_radius: Column = Quantity(
        "m", "Outer radius of the rock that is cracked, or yields under the lining's push"
    ).field()
    rrc_as_published: Column = Quantity(
        "MPa/m", "K by the paper's Eq. 32, only for checking calculations made with it"
    ).field(optional=True)
