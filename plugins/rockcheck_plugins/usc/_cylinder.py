"""The hollow cylinder: Xu & Yu, Eqs. 7 to 18. Its displacement counts from zero stress.

p0 acts on the outer radius ro, κ is (Rp/ro)², and `slope` is m − 1.
"""

import numpy as np

from rockcheck import Column, Profile
from rockcheck_plugins._mechanics.ground import shear_compliance
from rockcheck_plugins._mechanics.growth import growth
from rockcheck_plugins._mechanics.strength import unified
from rockcheck_plugins.usc._fields import UscInputs


def solve_cylinder(inputs: UscInputs) -> tuple[Column, Column, Column]:
    """The critical pressure, the plastic radius and the hoop strain at the wall."""
    r, p0 = inputs.radius, inputs.far_stress
    slope, n = unified(inputs.cohesion, inputs.friction_angle, inputs.usc_b)
    log_outer, log_wall = np.log(inputs.outer_radius / r), np.zeros_like(r)
    p_cr = _stress_at_r_p(-log_outer, slope, n, p0)
    arguments = (log_outer, slope, n, p0, inputs.support_pressure)
    elastic = _spare_pressure(log_wall, *arguments) >= 0
    collapsed = _spare_pressure(log_outer, *arguments) <= 0  # Eq. 12
    log_ratio = np.where(elastic, 0, np.inf)  # ln(Rp/r)
    rows = ~elastic & ~collapsed
    if rows.any():
        from scipy.optimize.elementwise import find_root

        picked = tuple(argument[rows] for argument in arguments)
        ends = log_wall[rows], log_outer[rows]
        log_ratio[rows] = find_root(_spare_pressure, ends, args=picked).x
    r_p = r * np.exp(log_ratio)
    return p_cr, r_p, elastic_ring(inputs, r_p, r_p).displacement * r_p / r**2  # Eq. 18


def elastic_ring(inputs: UscInputs, r_p: Column, at: Column) -> Profile:
    """Eqs. 8 and 13, outside the plastic radius."""
    slope, n = unified(inputs.cohesion, inputs.friction_angle, inputs.usc_b)
    p0, nu = inputs.far_stress, inputs.poisson
    kappa = (r_p / inputs.outer_radius) ** 2
    # (p0 − pc)/(1 − κ), with Eq. 9 put in where it has yielded: no 0/0 close to collapse.
    relief = np.where(
        r_p > inputs.radius,
        (slope * p0 + n) / (2 + slope * (1 - kappa)),
        (p0 - inputs.support_pressure) / (1 - kappa),
    )
    mean, deviator = p0 + relief * kappa, relief * (r_p / at) ** 2
    strain = shear_compliance(inputs.modulus, nu) * (deviator + (1 - 2 * nu) * mean)
    return Profile(mean - deviator, mean + deviator, strain * at)


def _stress_at_r_p(log_share: Column, slope: Column, n: Column, p0: Column) -> Column:
    """Eq. 9: pc = (2 p0 − (1 − κ) n)/(2 + (m − 1)(1 − κ)), where ln(Rp/ro) is `log_share`."""
    one_less_kappa = -np.expm1(2 * log_share)
    return (2 * p0 - one_less_kappa * n) / (2 + slope * one_less_kappa)


def _spare_pressure(
    log_ratio: Column, log_outer: Column, slope: Column, n: Column, p0: Column, p_i: Column
) -> Column:
    """Eq. 10: pi, less the (pc + n/(m − 1))(r/Rp)^(m − 1) − n/(m − 1) that holds this Rp."""
    p_c = _stress_at_r_p(log_ratio - log_outer, slope, n, p0)
    # Kept apart from the cohesion's share, so that rounding cannot hold up cohesionless rock.
    return p_i - p_c * np.exp(-slope * log_ratio) - n * growth(slope, -log_ratio)
