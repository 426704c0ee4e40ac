"""What the built-in ground models have in common. Lengths are in m, and stresses in MPa."""

from typing import Any, Protocol

import attrs
import numpy as np

from rockcheck import Column, Flags, Profile, Step
from rockcheck_plugins import vocabulary
from rockcheck_plugins._mechanics.columns import omissible


def greater_stress(in_situ_stress: Column, horizontal_stress_ratio: Column) -> Column:
    """p0: a circular model takes the greater in-situ stress to act all round."""
    return in_situ_stress * np.fmax(horizontal_stress_ratio, 1)


def stress_ratio_field() -> Any:
    return omissible(vocabulary.HORIZONTAL_STRESS_RATIO.field(default=1.0), 1.0)


def shear_compliance(modulus: Column, poisson: Column) -> Column:
    """1/2G = (1 + ν)/E."""
    return (1 + poisson) / modulus


FAR_STRESS = Step(
    "p0",
    "max(1, horizontal_stress_ratio) * in_situ_stress",
    symbol="p_0",
    unit="MPa",
    title="The greater in-situ stress, taken to act all round",
)
SHEAR_MODULUS = Step(
    "G", "modulus / (2 * (1 + poisson))", symbol="G", unit="MPa", title="Shear modulus"
)
WALL_PRESSURE = Step("wall_pressure", "support_pressure")
WALL_STRAIN = Step("wall_strain", "wall_displacement / radius")

# Conditions of steps.
YIELDS = "support_pressure < critical_pressure"
IS_ELASTIC = "support_pressure >= critical_pressure"
STAYS_ELASTIC = Step("plastic_radius", "radius", when=IS_ELASTIC, title="The rock stays elastic")


@attrs.frozen
class GroundInputs:
    radius: Column = vocabulary.RADIUS.field()
    in_situ_stress: Column = vocabulary.IN_SITU_STRESS.field()
    modulus: Column = vocabulary.MODULUS.field()
    poisson: Column = vocabulary.POISSON.field()
    support_pressure: Column = vocabulary.SUPPORT_PRESSURE.field(default=0.0)
    horizontal_stress_ratio: Column = stress_ratio_field()

    @property
    def far_stress(self) -> Column:
        return greater_stress(self.in_situ_stress, self.horizontal_stress_ratio)


@attrs.frozen
class GroundResults:
    stable: Flags = vocabulary.STABLE.field()
    wall_pressure: Column = vocabulary.WALL_PRESSURE.field()
    critical_pressure: Column = vocabulary.CRITICAL_PRESSURE.field()
    plastic_radius: Column = vocabulary.PLASTIC_RADIUS.field()
    wall_displacement: Column = vocabulary.WALL_DISPLACEMENT.field()
    wall_strain: Column = vocabulary.WALL_STRAIN.field()


class _Opening(Protocol):
    @property
    def radius(self) -> Column: ...
    @property
    def support_pressure(self) -> Column: ...


def ground_results(
    inputs: _Opening, critical_pressure: Column, plastic_radius: Column, strain: Column
) -> dict[str, Any]:
    """The fields of `GroundResults`, from the hoop strain at the wall as a fraction."""
    displacement = strain * inputs.radius
    collapsed = np.isinf(plastic_radius) | np.isinf(displacement)
    if collapsed.any():
        plastic_radius, displacement, strain = (
            np.where(collapsed, np.inf, column) for column in (plastic_radius, displacement, strain)
        )
    return {
        "stable": ~collapsed,
        "wall_pressure": inputs.support_pressure,
        "critical_pressure": critical_pressure,
        "plastic_radius": plastic_radius,
        "wall_displacement": displacement,
        "wall_strain": 100 * strain,
    }


def elastic_profile(
    p0: Column, compliance: Column, r_p: Column, at_r_p: Column, at: Column
) -> Profile:
    """Lamé's infinite ground outside Rp, where σr is `at_r_p`. `compliance` is 1/2G."""
    relief = (p0 - at_r_p) * (r_p / at) ** 2
    return Profile(p0 - relief, p0 + relief, compliance * relief * at)


def choose(where: Flags, chosen: Profile, otherwise: Profile) -> Profile:
    return Profile(
        np.where(where, chosen.radial_stress, otherwise.radial_stress),
        np.where(where, chosen.hoop_stress, otherwise.hoop_stress),
        np.where(where, chosen.displacement, otherwise.displacement),
    )


def only(where: Flags, profile: Profile) -> Profile:
    """The profile, with NaN where there is no rock or no equilibrium."""
    nothing = np.full(where.shape, np.nan)
    return choose(where, profile, Profile(nothing, nothing, nothing))
