"""The hollow cylinder: Xu & Yu, Eqs. 7 to 18. Its displacement counts from zero stress."""

import numpy as np

from rockcheck import Column, Profile
from rockcheck_plugins._mechanics.growth import growth
from rockcheck_plugins._mechanics.strength import unified
from rockcheck_plugins.usc._fields import UscInputs


def solve_cylinder(inputs: UscInputs) -> tuple[Column, Column, Column]:
    """The critical pressure, the plastic radius and the hoop strain at the wall."""
    slope, intercept = unified(inputs.cohesion, inputs.friction_angle, inputs.usc_b)
    whole = np.log(inputs.outer_radius / inputs.radius)
    critical = _interface_stress(-whole, slope, intercept, inputs.far_stress)
    arguments = (whole, slope, intercept, inputs.far_stress, inputs.support_pressure)
    none = np.zeros_like(whole)
    elastic = _spare_pressure(none, *arguments) >= 0
    collapsed = _spare_pressure(whole, *arguments) <= 0  # Eq. 12
    extent = np.where(elastic, 0, np.inf)
    rows = ~elastic & ~collapsed
    if rows.any():
        from scipy.optimize.elementwise import find_root

        picked = tuple(argument[rows] for argument in arguments)
        extent[rows] = find_root(_spare_pressure, (none[rows], whole[rows]), args=picked).x
    plastic_radius = inputs.radius * np.exp(extent)
    edge = elastic_ring(inputs, plastic_radius, plastic_radius).displacement
    return critical, plastic_radius, edge * plastic_radius / inputs.radius**2  # Eq. 18


def elastic_ring(inputs: UscInputs, plastic_radius: Column, at: Column) -> Profile:
    """Eqs. 8 and 13, outside the plastic radius."""
    slope, intercept = unified(inputs.cohesion, inputs.friction_angle, inputs.usc_b)
    outside, pressure = inputs.far_stress, inputs.support_pressure
    share = (plastic_radius / inputs.outer_radius) ** 2
    # (p0 − pc)/(1 − share), with Eq. 9 put in where it has yielded: no 0/0 close to collapse.
    relief = np.where(
        plastic_radius > inputs.radius,
        (slope * outside + intercept) / (2 + slope * (1 - share)),
        (outside - pressure) / (1 - share),
    )
    mean, deviator = outside + relief * share, relief * (plastic_radius / at) ** 2
    strain = (1 + inputs.poisson) / inputs.modulus * (deviator + (1 - 2 * inputs.poisson) * mean)
    return Profile(mean - deviator, mean + deviator, strain * at)


def _interface_stress(
    log_share: Column, slope: Column, intercept: Column, outside: Column
) -> Column:
    """Eq. 9, at a plastic radius of e^log_share times the outer radius."""
    elastic_share = -np.expm1(2 * log_share)
    return (2 * outside - elastic_share * intercept) / (2 + slope * elastic_share)


def _spare_pressure(
    extent: Column,
    whole: Column,
    slope: Column,
    intercept: Column,
    outside: Column,
    pressure: Column,
) -> Column:
    """Eq. 10: the support pressure less the one that holds Rp at e^extent times the radius."""
    interface = _interface_stress(extent - whole, slope, intercept, outside)
    # Kept apart from the cohesion's share, so that rounding cannot hold up cohesionless rock.
    return pressure - interface * np.exp(-slope * extent) - intercept * growth(slope, -extent)
