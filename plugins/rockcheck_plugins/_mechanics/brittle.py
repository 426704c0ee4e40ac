"""Rock that drops at once to its residual strength and then dilates, under any criterion.

With g = σθ − σr in the yielded zone and Kψ = (1 + sin ψ)/(1 − sin ψ), the flow rule integrates by
parts to the hoop strain at the radius ρ:

    2G εθ = (1 − ν) [2 (p0 − pcr) − (Kψ − 1) J] (Rp/ρ)^(1 + Kψ) − (1 − 2ν)(p0 − σr)

J is the integral of g e^(−(1 + Kψ) t) over t from 0 to ln(Rp/ρ).
"""

import numpy as np

from rockcheck import Column, Flags, Notice, Step
from rockcheck_plugins._mechanics.ground import (
    IS_ELASTIC,
    SHEAR_MODULUS,
    WALL_PRESSURE,
    WALL_STRAIN,
    YIELDS,
    GroundInputs,
    greater_stress,
    shear_compliance,
)
from rockcheck_plugins._mechanics.notices import OUTWARD_YIELD


def hoop_strain(
    inputs: GroundInputs,
    *,
    p_cr: Column,
    sigma_r: Column,
    log_ratio: Column,
    dilation: Column,
    j: Column,
) -> Column:
    """εθ, as above. `log_ratio` is ln(Rp/ρ), and `dilation` is Kψ − 1."""
    p0, nu = inputs.far_stress, inputs.poisson
    power = np.exp((2 + dilation) * log_ratio)
    # The bracket is positive in yielded rock, but rounds to zero as ψ nears 90°.
    flow = np.where(power == np.inf, power, (2 * (p0 - p_cr) - dilation * j) * power)
    return shear_compliance(inputs.modulus, nu) * ((1 - nu) * flow - (1 - 2 * nu) * (p0 - sigma_r))


DILATES = f"{YIELDS} and dilation_angle > 0"
DILATION_FACTOR = Step(
    "K",
    "(1 + sin(dilation_angle)) / (1 - sin(dilation_angle))",
    when=DILATES,
    symbol="K_ψ",
    title="Dilation factor",
)


def displacement_steps(j: str) -> tuple[Step, ...]:
    """`hoop_strain` at the wall. `j` is the name that J has in the model."""
    elastic_part = "(1 - 2 * poisson) * (p0 - support_pressure)"
    return (
        SHEAR_MODULUS,
        Step(
            "wall_displacement",
            "radius * (p0 - support_pressure) / (2 * G)",
            when=IS_ELASTIC,
            source="Lamé",
        ),
        Step(
            "wall_displacement",
            "radius / (2 * G) * (2 * (1 - poisson) * (p0 - critical_pressure)"
            f" * (plastic_radius / radius) ** 2 - {elastic_part})",
            when=f"{YIELDS} and dilation_angle == 0",
            source="The flow rule, without dilation",
        ),
        Step(
            "wall_displacement",
            f"radius / (2 * G) * ((1 - poisson) * (2 * (p0 - critical_pressure) - (K - 1) * {j})"
            f" * (plastic_radius / radius) ** (1 + K) - {elastic_part})",
            when=DILATES,
            source="The flow rule, integrated across the yielded rock",
        ),
        WALL_STRAIN,
        WALL_PRESSURE,
    )


def _yields_outward(
    wall_pressure: Column,
    in_situ_stress: Column,
    horizontal_stress_ratio: Column,
    critical_pressure: Column,
) -> Flags:
    # σr and σθ mirror each other about p0, so the two yield pressures do as well.
    p0 = greater_stress(in_situ_stress, horizontal_stress_ratio)
    return wall_pressure > 2 * p0 - critical_pressure


YIELDS_OUTWARD = Notice(OUTWARD_YIELD, _yields_outward)
