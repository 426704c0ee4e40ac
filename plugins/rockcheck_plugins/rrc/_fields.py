"""The inputs and results of `rrc`."""

import attrs

from rockcheck import Column, Flags, Quantity
from rockcheck_plugins import vocabulary
from rockcheck_plugins._mechanics.ring import RingInputs


@attrs.frozen
class RrcInputs(RingInputs):
    cohesion: Column = vocabulary.COHESION.field()
    friction_angle: Column = vocabulary.FRICTION_ANGLE.field()
    lining_pressure: Column = Quantity(
        "MPa",
        "Push of the lining on the rock, p1",
        at_least=0,
        usual=(0.001, 15),
        credible=(0, 100),
        slip="kPa",
        label="Lining pressure",
        symbol="p_1",
        shown_in="kPa",
        headers=("衬砌对围岩压力",),
    ).field()
    rrc_confinement: Column = Quantity(
        "MPa",
        "In-situ stress credited to the rock's resistance",
        at_least=0,
        usual=(0.01, 60),
        credible=(0, 500),
        slip="kPa",
        label="Credited confinement",
        symbol="q",
    ).field(default=0.0)


@attrs.frozen
class RrcResults:
    stable: Flags = vocabulary.STABLE.field()
    rrc: Column = Quantity(
        "MPa/m",
        "Rock resistance coefficient K: the lining's push over the wall's movement",
        label="Resistance coefficient",
        symbol="K",
    ).field()
    rrc_elastic: Column = Quantity(
        "MPa/m",
        "K of elastic, uncracked rock (Galerkin)",
        label="Elastic resistance coefficient",
        symbol="K_e",
    ).field()
    rrc_yield_pressure: Column = Quantity(
        "MPa",
        "Lining pressure at which the rock yields",
        label="Lining pressure at yield",
        symbol="p_y",
    ).field()
    rrc_plastic_radius: Column = Quantity(
        "m",
        "Outer radius of the rock that is cracked, or yields under the lining's push",
        label="Radius of cracked or yielded rock",
        symbol="R_K",
    ).field()
    rrc_as_published: Column = Quantity(
        "MPa/m",
        "K by the paper's Eq. 32, only for checking calculations made with it",
        label="Resistance coefficient as published",
        symbol="K_pub",
    ).field(optional=True)
