"""Mohr-Coulomb ground, with dilation and a drop to residual strength.

The rock yields where σθ = m σr + n, and `slope` is m − 1. Lengths are in m, and stresses in MPa.
"""

from typing import Any

import attrs
import numpy as np

from rockcheck import Column, Message, Model, Notice, Profile, Step, hookimpl
from rockcheck_plugins import vocabulary
from rockcheck_plugins._mechanics import brittle
from rockcheck_plugins._mechanics.ground import (
    FAR_STRESS,
    STAYS_ELASTIC,
    YIELDS,
    GroundInputs,
    GroundResults,
    choose,
    elastic_profile,
    ground_results,
    only,
    shear_compliance,
)
from rockcheck_plugins._mechanics.notices import GROUND_CAUTIONS
from rockcheck_plugins._mechanics.strength import (
    coulomb,
    coulomb_slope,
    critical_pressure,
    log_extent,
    radial_stress,
)

__all__ = ["MohrCoulombInputs", "mohr_coulomb"]


@attrs.frozen
class MohrCoulombInputs(GroundInputs):
    cohesion: Column = vocabulary.COHESION.field()
    friction_angle: Column = vocabulary.FRICTION_ANGLE.field()
    residual_cohesion: Column = vocabulary.RESIDUAL_COHESION.field(default_from="cohesion")
    residual_friction_angle: Column = attrs.evolve(
        vocabulary.FRICTION_ANGLE,
        description="Friction angle of broken rock",
        never_above="friction_angle",
        label="Residual friction angle",
        symbol="φ_r",
        headers=("残余内摩擦角", "残余摩擦角", "残余强度内摩擦角"),
        proposed_for=(),
    ).field(default_from="friction_angle")
    dilation_angle: Column = vocabulary.DILATION_ANGLE.field(default=0.0)


def _solve(inputs: MohrCoulombInputs) -> GroundResults:
    p_i = inputs.support_pressure
    p_cr = critical_pressure(*coulomb(inputs.cohesion, inputs.friction_angle), inputs.far_stress)
    residual = coulomb(inputs.residual_cohesion, inputs.residual_friction_angle)
    log_ratio = log_extent(*residual, p_i, p_cr)
    strain = _hoop_strain(inputs, residual, np.maximum(p_i, p_cr), p_i, log_ratio)
    return GroundResults(**ground_results(inputs, p_cr, inputs.radius * np.exp(log_ratio), strain))


def _hoop_strain(
    inputs: MohrCoulombInputs,
    residual: tuple[Column, Column],
    p_cr: Column,
    sigma_r: Column,
    log_ratio: Column,
) -> Column:
    """At ln(Rp/ρ) = `log_ratio`, with J = ((m − 1) pcr + n)(1 − (ρ/Rp)^(Kψ + m))/(Kψ + m)."""
    slope, n = residual
    dilation = coulomb_slope(inputs.dilation_angle)
    minus_exponent = -2 - dilation - slope  # −(Kψ + m)
    j = (slope * p_cr + n) * np.expm1(minus_exponent * log_ratio) / minus_exponent
    return brittle.hoop_strain(
        inputs, p_cr=p_cr, sigma_r=sigma_r, log_ratio=log_ratio, dilation=dilation, j=j
    )


def _profile(inputs: MohrCoulombInputs, at: Column) -> Profile:
    found = _solve(inputs)
    r_p, p_i = found.plastic_radius, inputs.support_pressure
    at_r_p = np.maximum(p_i, found.critical_pressure)
    slope, n = coulomb(inputs.residual_cohesion, inputs.residual_friction_angle)
    sigma_r = radial_stress(slope, n, p_i, np.log(at / inputs.radius))
    strain = _hoop_strain(inputs, (slope, n), at_r_p, sigma_r, np.log(r_p / at))
    plastic = Profile(sigma_r, (1 + slope) * sigma_r + n, strain * at)
    compliance = shear_compliance(inputs.modulus, inputs.poisson)
    elastic = elastic_profile(inputs.far_stress, compliance, r_p, at_r_p, at)
    return only(found.stable & (at >= inputs.radius), choose(at < r_p, plastic, elastic))


_STEPS = (
    FAR_STRESS,
    Step(
        "critical_pressure",
        "p0 * (1 - sin(friction_angle)) - cohesion * cos(friction_angle)",
        source="Mohr-Coulomb, at the peak strength",
    ),
    STAYS_ELASTIC,
    Step(
        "m",
        "(1 + sin(residual_friction_angle)) / (1 - sin(residual_friction_angle))",
        when=YIELDS,
        symbol="m",
        title="Slope of the residual yield condition σθ = m σr + n",
    ),
    Step(
        "n",
        "2 * residual_cohesion * cos(residual_friction_angle) / (1 - sin(residual_friction_angle))",
        when=YIELDS,
        symbol="n",
        unit="MPa",
        title="Residual compressive strength",
    ),
    Step(
        "plastic_radius",
        "radius * (((m - 1) * critical_pressure + n) / ((m - 1) * support_pressure + n))"
        " ** (1 / (m - 1)) if residual_friction_angle > 0"
        " else radius * exp((critical_pressure - support_pressure) / n)",
        when=YIELDS,
        source="Equilibrium of the yielded rock",
    ),
    brittle.DILATION_FACTOR,
    Step(
        "J",
        "((m - 1) * critical_pressure + n) * (1 - (radius / plastic_radius) ** (K + m)) / (K + m)",
        when=brittle.DILATES,
        symbol="J",
        unit="MPa",
        title="Strength of the yielded rock, weighted for dilation",
    ),
    *brittle.displacement_steps("J"),
)

mohr_coulomb = Model(
    name="mohr_coulomb",
    title="Mohr-Coulomb, with dilation and residual strength",
    description="The opening is a circle under equal stresses, in plane strain. The rock is "
    "elastic up to the Mohr-Coulomb criterion, and then keeps its residual strength "
    "and may dilate.",
    source="Plane-strain elastic-brittle-plastic solution; Duncan Fama's at zero dilation",
    inputs=MohrCoulombInputs,
    results=GroundResults,
    solve=_solve,
    profile=_profile,
    steps=_STEPS,
    invalid=(brittle.YIELDS_OUTWARD,),
    cautions=(
        *GROUND_CAUTIONS,
        Notice(
            Message(
                "mohr-coulomb.dilates-too-much",
                "dilation_angle exceeds friction_angle, which no rock does: check both",
            ),
            lambda dilation_angle, friction_angle: dilation_angle > friction_angle,
        ),
    ),
)


@hookimpl
def rockcheck_models() -> list[Model[Any, Any]]:
    return [mohr_coulomb]
