"""Rock that drops at once to its residual strength and then dilates, under any criterion.

With g = σθ − σr in the yielded zone, X = ln(Rp/ρ) and K = (1 + sin ψ)/(1 − sin ψ), the flow rule
integrates by parts to

    2G εθ = (1 − ν) [2 (p0 − pcr) − (K − 1) J] e^((1 + K) X) − (1 − 2ν)(p0 − σr)

where J is the integral of g e^(−(1 + K) t) over t = ln(Rp/ρ) from 0 to X.
"""

import numpy as np

from rockcheck import Column, Flags, Notice
from rockcheck_plugins._mechanics.ground import GroundInputs, greater_stress
from rockcheck_plugins._mechanics.notices import OUTWARD_YIELD


def hoop_strain(
    inputs: GroundInputs,
    edge_stress: Column,
    radial_stress: Column,
    depth: Column,
    dilation: Column,
    integral: Column,
) -> Column:
    """`depth` is X, `dilation` is K − 1 and `integral` is J."""
    stress, poisson = inputs.far_stress, inputs.poisson
    spread = np.exp((2 + dilation) * depth)
    # The bracket is positive in yielded rock, but rounds to zero as ψ nears 90°.
    flow = np.where(
        spread == np.inf, spread, (2 * (stress - edge_stress) - dilation * integral) * spread
    )
    change = (1 - poisson) * flow - (1 - 2 * poisson) * (stress - radial_stress)
    return (1 + poisson) / inputs.modulus * change


def _yields_outward(
    wall_pressure: Column,
    in_situ_stress: Column,
    horizontal_stress_ratio: Column,
    critical_pressure: Column,
) -> Flags:
    # σr and σθ mirror each other about p0, so the two yield pressures do as well.
    return (
        wall_pressure
        > 2 * greater_stress(in_situ_stress, horizontal_stress_ratio) - critical_pressure
    )


YIELDS_OUTWARD = Notice(OUTWARD_YIELD, _yields_outward)
