"""Small plugins, as a third party would write them."""

from types import SimpleNamespace

import attrs

from rockcheck import Model, Quantity, hookimpl


@attrs.frozen
class Inputs:
    radius = Quantity("m", "Radius", above=0).field()
    support_pressure = Quantity("MPa", "Pressure", at_least=0, usual=(0.1, 5)).field(default=0)
    squeeze = Quantity("mm", "Movement", at_least=0, usual=(1, 100), slip="m").field(default=10)


@attrs.frozen
class Results:
    plastic_radius = Quantity("m", "Extent", above=0).field()
    wall_displacement = Quantity("m", "Movement").field()


def solve(given):
    relief = 1 / (1 + given.support_pressure)
    return Results(
        plastic_radius=given.radius * (1 + relief), wall_displacement=given.squeeze * relief / 1000
    )


def model(**changes):
    declared = {"name": "firm_ground", "title": "Ours", "source": "Report 7", "solve": solve}
    return Model(**{"inputs": Inputs, "results": Results, **declared, **changes})


def plugin(name="firm", **offers):
    hooks = {f"rockcheck_{kind}": _hook(items) for kind, items in offers.items()}
    return SimpleNamespace(__name__=name, **hooks)


def _hook(items):
    return hookimpl(lambda: items)
