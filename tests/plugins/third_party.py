"""A ground model as an outsider might write it: scalar, and with as few names as will do."""

import math

import attrs

from rockcheck import Condition, Model, Notice, Quantity
from rockcheck_plugins import vocabulary


@attrs.frozen
class Inputs:
    radius: float = vocabulary.RADIUS.field()
    support_pressure: float = vocabulary.SUPPORT_PRESSURE.field(default=0.0)
    load: float = Quantity("MPa", "Pressure that stops all movement").field()
    blind_spot: float = Quantity("MPa", "No answer above this pressure").field(default=1e9)
    label: str = Quantity("", "Any text", kind="text").field(optional=True)


@attrs.frozen
class Results:
    plastic_radius: float = vocabulary.PLASTIC_RADIUS.field()
    wall_strain: float = vocabulary.WALL_STRAIN.field()


def _solve(inputs):
    assert inputs.support_pressure >= 0
    assert isinstance(inputs.label, str)
    left = max(inputs.load - inputs.support_pressure, 0)
    strain = math.nan if inputs.support_pressure > inputs.blind_spot else left
    return Results(plastic_radius=inputs.radius * (1 + left), wall_strain=strain)


linear = Model(
    name="linear",
    title="One percent of strain for each MPa",
    source="A test",
    inputs=Inputs,
    results=Results,
    solve=_solve,
    scalar=True,
    conditions=[Condition("capacity", "Held", require="support_pressure <= load")],
    invalid=[
        Notice("pressed too hard", lambda support_pressure: bool(support_pressure > 3)),
        Notice("strained too far", lambda wall_strain: bool(wall_strain > 9)),
    ],
    cautions=[Notice("barely held", lambda support_pressure: bool(support_pressure < 2))],
)
