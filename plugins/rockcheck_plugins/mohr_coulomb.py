"""Mohr-Coulomb ground, with dilation and a drop to residual strength."""

from typing import Any

import attrs
import numpy as np

from rockcheck import Column, Model, Notice, Profile, hookimpl
from rockcheck_plugins import vocabulary
from rockcheck_plugins._mechanics.brittle import YIELDS_OUTWARD, hoop_strain
from rockcheck_plugins._mechanics.ground import (
    GroundInputs,
    GroundResults,
    choose,
    elastic_profile,
    ground_results,
    only,
)
from rockcheck_plugins._mechanics.notices import GROUND_CAUTIONS
from rockcheck_plugins._mechanics.strength import coulomb, coulomb_slope, log_extent, radial_stress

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
    ).field(default_from="friction_angle")
    dilation_angle: Column = vocabulary.DILATION_ANGLE.field(default=0.0)


def _solve(inputs: MohrCoulombInputs) -> GroundResults:
    pressure = inputs.support_pressure
    slope, intercept = coulomb(inputs.cohesion, inputs.friction_angle)
    critical = (2 * inputs.far_stress - intercept) / (2 + slope)
    slope, intercept = coulomb(inputs.residual_cohesion, inputs.residual_friction_angle)
    extent = log_extent(slope, intercept, pressure, critical)
    strain = _strain(inputs, slope, intercept, np.maximum(pressure, critical), pressure, extent)
    return GroundResults(**ground_results(inputs, critical, inputs.radius * np.exp(extent), strain))


def _strain(
    inputs: MohrCoulombInputs,
    slope: Column,
    intercept: Column,
    edge_stress: Column,
    radial: Column,
    depth: Column,
) -> Column:
    dilation = coulomb_slope(inputs.dilation_angle)
    rate = -2 - dilation - slope
    integral = (slope * edge_stress + intercept) * np.expm1(rate * depth) / rate
    return hoop_strain(inputs, edge_stress, radial, depth, dilation, integral)


def _profile(inputs: MohrCoulombInputs, at: Column) -> Profile:
    found = _solve(inputs)
    edge, pressure = found.plastic_radius, inputs.support_pressure
    edge_stress = np.maximum(pressure, found.critical_pressure)
    slope, intercept = coulomb(inputs.residual_cohesion, inputs.residual_friction_angle)
    radial = radial_stress(slope, intercept, pressure, np.log(at / inputs.radius))
    strain = _strain(inputs, slope, intercept, edge_stress, radial, np.log(edge / at))
    plastic = Profile(radial, (1 + slope) * radial + intercept, strain * at)
    compliance = (1 + inputs.poisson) / inputs.modulus
    elastic = elastic_profile(inputs.far_stress, compliance, edge, edge_stress, at)
    return only(found.stable & (at >= inputs.radius), choose(at < edge, plastic, elastic))


mohr_coulomb = Model(
    name="mohr_coulomb",
    title="Mohr-Coulomb, with dilation and residual strength",
    source="Plane-strain elastic-brittle-plastic solution; Duncan Fama's at zero dilation",
    inputs=MohrCoulombInputs,
    results=GroundResults,
    solve=_solve,
    profile=_profile,
    invalid=(YIELDS_OUTWARD,),
    cautions=(
        *GROUND_CAUTIONS,
        Notice(
            "dilation_angle exceeds friction_angle, which no rock does: check both",
            lambda dilation_angle, friction_angle: dilation_angle > friction_angle,
        ),
    ),
)


@hookimpl
def rockcheck_models() -> list[Model[Any, Any]]:
    return [mohr_coulomb]
