"""The inputs and results of `softening` and `pressure_tunnel`."""

import math

import attrs

from rockcheck import Column, Flags, Quantity
from rockcheck_plugins import vocabulary
from rockcheck_plugins._mechanics.columns import omissible
from rockcheck_plugins._mechanics.ground import GroundResults, greater_stress, stress_ratio_field
from rockcheck_plugins._mechanics.ring import RingInputs


@attrs.frozen
class RockInputs(RingInputs):
    in_situ_stress: Column = vocabulary.IN_SITU_STRESS.field()
    rock_mass_strength: Column = vocabulary.ROCK_MASS_STRENGTH.field()
    softening_alpha: Column = Quantity(
        "",
        "Steepness α of the loss of strength: 0 is ideal plasticity, inf is brittle",
        at_least=0,
        at_most=math.inf,
        label="Softening steepness",
        symbol="α",
        proposed_for=("α", "脆性系数"),
        of_ground=True,
    ).field()

    @property
    def far_stress(self) -> Column:
        return self.in_situ_stress


@attrs.frozen
class SofteningInputs(RockInputs):
    support_pressure: Column = vocabulary.SUPPORT_PRESSURE.field(default=0.0)
    horizontal_stress_ratio: Column = stress_ratio_field()

    @property
    def far_stress(self) -> Column:
        return greater_stress(self.in_situ_stress, self.horizontal_stress_ratio)


@attrs.frozen
class SofteningResults(GroundResults):
    ultimate_in_situ_stress: Column = Quantity(
        "MPa",
        "Bearing capacity: the in-situ stress beyond which there is no equilibrium",
        label="Bearing capacity",
        symbol="p_u",
    ).field()


@attrs.frozen
class PressureTunnelInputs(RockInputs):
    internal_pressure: Column = vocabulary.INTERNAL_PRESSURE.field()
    lining_thickness: Column = vocabulary.LINING_THICKNESS.field()
    lining_modulus: Column = vocabulary.LINING_MODULUS.field()
    lining_poisson: Column = Quantity(
        "",
        "Poisson's ratio of the lining",
        at_least=0,
        at_most=0.5,
        usual=(0.1, 0.35),
        label="Poisson's ratio of the lining",
        symbol="ν_c",
        proposed_for=("Poisson's ratio", "泊松比"),
        headers=("Lining Poisson's ratio", "二次衬砌泊松比", "二衬泊松比"),
    ).field()
    lining_gap: Column = Quantity(
        "m",
        "Convergence of the rock before the lining is cast, plus the lining's shrinkage",
        at_least=0,
        usual=(1e-6, 0.2),
        slip="mm",
        label="Gap behind the lining",
        symbol="δ",
        shown_in="mm",
        headers=("衬砌与围岩缝隙",),
        proposed_for=("缝隙",),
    ).field()


@attrs.frozen
class PressureTunnelResults:
    stable: Flags = vocabulary.STABLE.field()
    critical_internal_pressure: Column = Quantity(
        "MPa",
        "Internal pressure above which the rock yields outward",
        label="Critical internal pressure",
        symbol="p_a,cr",
    ).field()
    critical_internal_pressure_low: Column = Quantity(
        "MPa",
        "Internal pressure below which the rock yields inward",
        label="Lower critical internal pressure",
        symbol="p_a,low",
    ).field()
    plastic_radius: Column = vocabulary.PLASTIC_RADIUS.field()
    contact_pressure: Column = Quantity(
        "MPa", "Pressure between the lining and the rock", label="Contact pressure", symbol="p_c"
    ).field()
    lining_hoop_stress_inner: Column = Quantity(
        "MPa",
        "Hoop stress on the lining's inner face; tension is negative",
        label="Inner hoop stress of the lining",
        symbol="σ_θi",
    ).field()
    lining_hoop_stress_outer: Column = Quantity(
        "MPa",
        "Hoop stress on the lining's outer face; tension is negative",
        label="Outer hoop stress of the lining",
        symbol="σ_θo",
    ).field()
    rock_hoop_stress: Column = Quantity(
        "MPa",
        "Hoop stress where the uncracked rock begins; tension is negative",
        label="Hoop stress of the rock",
        symbol="σ_θ2",
    ).field()
    unprestressed_hoop_stress: Column = omissible(
        Quantity(
            "MPa",
            "Hoop stress on the lining's inner face if the rock had stopped closing before casting",
            label="Inner hoop stress with no prestress",
            symbol="σ_θi,0",
        ).field(optional=True),
        math.nan,
    )
