import attrs
import numpy as np

from rockcheck import Column, Model, Notice, Step
from rockcheck_plugins import vocabulary


@attrs.frozen
class Inputs:
    radius: Column = vocabulary.RADIUS.field()
    in_situ_stress: Column = vocabulary.IN_SITU_STRESS.field()
    rock_mass_strength: Column = vocabulary.ROCK_MASS_STRENGTH.field()
    support_pressure: Column = vocabulary.SUPPORT_PRESSURE.field(default=0)


@attrs.frozen
class Results:
    wall_strain: Column = vocabulary.WALL_STRAIN.field()
    wall_displacement: Column = vocabulary.WALL_DISPLACEMENT.field()
    plastic_radius: Column = vocabulary.PLASTIC_RADIUS.field()


def solve(given: Inputs) -> Results:
    x = given.rock_mass_strength / given.in_situ_stress
    y = given.support_pressure / given.in_situ_stress
    strain = (0.2 - 0.25 * y) * x ** (2.4 * y - 2)
    extent = (1.25 - 0.625 * y) * x ** (y - 0.57)
    return Results(
        wall_strain=strain,
        wall_displacement=given.radius * strain / 100,
        plastic_radius=given.radius * np.maximum(extent, 1),
    )


steps = [
    Step("x", "rock_mass_strength / in_situ_stress", symbol="x", title="Strength over stress"),
    Step("y", "support_pressure / in_situ_stress", symbol="y", title="Support over stress"),
    Step("wall_strain", "(0.2 - 0.25 * y) * x ** (2.4 * y - 2) * percent"),
    Step("wall_displacement", "wall_strain * radius"),
    Step("plastic_radius", "radius * max((1.25 - 0.625 * y) * x ** (y - 0.57), 1)"),
]

outside_fit = Notice(
    "the fit is for rock with some strength, but less than its stress: use another model",
    lambda rock_mass_strength, in_situ_stress: (
        (rock_mass_strength == 0) | (rock_mass_strength >= in_situ_stress)
    ),
)
too_much_support = Notice(
    "the fit gives no strain once support_pressure is 0.8 of in_situ_stress: use another model",
    lambda support_pressure, in_situ_stress: support_pressure >= 0.8 * in_situ_stress,
)

hoek_marinos = Model(
    name="hoek_marinos",
    title="Squeezing in weak rock",
    source="Hoek & Marinos (2000)",
    inputs=Inputs,
    results=Results,
    solve=solve,
    steps=steps,
    invalid=[outside_fit, too_much_support],
)
