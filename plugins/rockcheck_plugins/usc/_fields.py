"""The inputs and results of `usc`."""

import attrs

from rockcheck import Column, Quantity
from rockcheck_plugins import vocabulary
from rockcheck_plugins._mechanics.ground import GroundInputs, GroundResults


@attrs.frozen
class UscInputs(GroundInputs):
    cohesion: Column = vocabulary.COHESION.field()
    friction_angle: Column = vocabulary.FRICTION_ANGLE.field()
    usc_b: Column = vocabulary.USC_B.field(default=0.0)
    outer_radius: Column = Quantity(
        "m",
        "Outer radius of a hollow cylinder; left out for infinite ground",
        above=0,
        label="Outer radius",
        symbol="r_o",
        proposed_for=("外半径",),
    ).field(optional=True)


@attrs.frozen
class UscResults(GroundResults):
    fenner_plastic_radius: Column = Quantity(
        "m",
        "Plastic radius by Fenner's formula, for yielded infinite ground at b = 0",
        label="Fenner's plastic radius",
        symbol="R_F",
    ).field(optional=True)
    fenner_wall_displacement: Column = Quantity(
        "m",
        "Wall displacement by Fenner's formula, for yielded infinite ground at b = 0",
        label="Fenner's wall displacement",
        symbol="u_F",
        shown_in="mm",
    ).field(optional=True)
