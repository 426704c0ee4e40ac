"""`pressure_tunnel`: the lining and the rock share the internal pressure pa. In m and MPa.

Under the contact pressure p1, the lining's outer face moves out by k pa − m p1 (Zhang & Wang,
Eqs. 24 and 25). The wall moves in by u2 − f p1, and the two fit across the gap δ where

    k pa + u2 = (m + f) p1 + δ

With p1 = (p0 − relief) r2/r and c = (m + f) r2/r, that is u2 + c · relief = c p0 + δ − k pa. The
right side is the `room` that lining and ring would leave if the rock beyond them did not move.
"""

import attrs
import numpy as np

from rockcheck import Column, Profile
from rockcheck_plugins._mechanics.capacities import ring_share
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins._mechanics.ground import choose, only, shear_compliance
from rockcheck_plugins._mechanics.ring import ring_compliance
from rockcheck_plugins._mechanics.roots import find_root
from rockcheck_plugins.softening._curve import Curve
from rockcheck_plugins.softening._fields import PressureTunnelInputs, PressureTunnelResults
from rockcheck_plugins.softening._rock import (
    hoop_stress,
    rock_profile,
    shear_strength,
    strain_under,
)


def solve(inputs: PressureTunnelInputs) -> PressureTunnelResults:
    p0, r2, r2_over_r = inputs.far_stress, inputs.ring_radius, inputs.ring_radius / inputs.radius
    curve, tau = Curve.of(inputs.softening_alpha), shear_strength(inputs)
    k, m = _lining_compliances(inputs)
    c = (m + ring_compliance(inputs, r2_over_r)) * r2_over_r
    room_when_empty = c * p0 + inputs.lining_gap
    room = room_when_empty - k * inputs.internal_pressure
    # The room that one MPa of relief takes up while the rock is elastic, where u2 = r2 relief/2G.
    elastic = c + r2 * shear_compliance(inputs.modulus, inputs.poisson)

    x = _strain_that_fits(inputs, curve, tau, c, np.abs(room) - elastic * tau)
    carried = np.minimum(np.abs(room) / elastic, tau) * (1 + curve.integral(x))
    relief = np.copysign(np.fmax(carried, 0), room)
    stands_free = relief > p0  # The lining cannot pull on the rock, which is then unsupported.
    if stands_free.any():
        relief = np.minimum(relief, p0)
        x = np.where(stands_free, strain_under(curve, tau, p0), x)
    p1 = (p0 - relief) * r2_over_r

    # Rock that stands elastic with no support cannot yield inward, however wide the gap.
    low = (room_when_empty - elastic * tau) / k
    mean, deviator = _lining_stresses(inputs, p1)
    # With no prestress, the rock presses back only as far as the water swells the lining.
    p1_unprestressed = np.minimum(p1, k * inputs.internal_pressure * r2_over_r / elastic)
    return PressureTunnelResults(
        stable=~np.isinf(x),
        critical_internal_pressure=(room_when_empty + elastic * tau) / k,
        critical_internal_pressure_low=np.where(p0 > tau, low, np.minimum(low, 0)),
        plastic_radius=r2 * np.sqrt(x),
        contact_pressure=p1,
        lining_hoop_stress_inner=mean + deviator,
        lining_hoop_stress_outer=2 * mean - p1,
        unprestressed_hoop_stress=np.add(*_lining_stresses(inputs, p1_unprestressed)),
        rock_hoop_stress=hoop_stress(inputs, curve, tau, relief, x),
    )


def profile(inputs: PressureTunnelInputs, at: Column) -> Profile:
    found = solve(inputs)
    a, nu = inputs.radius - inputs.lining_thickness, inputs.lining_poisson
    mean, deviator = _lining_stresses(inputs, found.contact_pressure)
    deviator = deviator * (a / at) ** 2
    strain = shear_compliance(inputs.lining_modulus, nu) * ((1 - 2 * nu) * mean + deviator)
    lining = Profile(mean - deviator, mean + deviator, strain * at)
    rock = rock_profile(inputs, found.contact_pressure, found.plastic_radius, at)
    return only(found.stable & (at >= a), choose(at < inputs.radius, lining, rock))


@attrs.frozen
class _Fit:
    """Yielded rock fits the lining where (x − 1) + weight · I(x) = target."""

    curve: Curve
    weight: Column
    target: Column

    def residual(self, x: Column) -> Column:
        return self.target - (x - 1) - self.weight * self.curve.integral(x)


def _strain_that_fits(
    inputs: PressureTunnelInputs, curve: Curve, tau: Column, c: Column, room_at_yield: Column
) -> Column:
    """x at r2, from the room that is still left when the rock begins to yield.

    From then on the relief grows by τ I, and u2 by r2 τ ((2 − ν)(x − 1) − (1 − 2ν) I)/E.
    """
    nu, r2_over_e = inputs.poisson, inputs.ring_radius / inputs.modulus
    per_x = (2 - nu) * r2_over_e
    weight = (c - (1 - 2 * nu) * r2_over_e) / per_x
    target = np.fmax(room_at_yield / (tau * per_x), 0)
    x = 1 + target
    rows = np.flatnonzero((x > 1) & (x < np.inf))
    fit = take(_Fit(curve, weight, target), rows)
    # 0 ≤ I(x) ≤ x − 1 and weight ≥ −½, so the residual has changed sign by here.
    far = 1 + fit.target / (1 + np.minimum(fit.weight, 0))
    ends, values = (np.ones_like(far), far), (fit.target, np.minimum(fit.residual(far), 0))
    x[rows] = find_root(_Fit.residual, fit, ends, values)
    return x


def _lining_compliances(inputs: PressureTunnelInputs) -> tuple[Column, Column]:
    """Eq. 25, in m/MPa, for a lining whose bore is a.

    k = 2 (1 − ν²) a² r/(E (r² − a²))          m = (1 + ν) r ((1 − 2ν) r² + a²)/(E (r² − a²))
    """
    r, t, nu = inputs.radius, inputs.lining_thickness, inputs.lining_poisson
    a2_over_r2 = (1 - t / r) ** 2
    common = (1 + nu) * r / (inputs.lining_modulus * ring_share(r, t))
    return 2 * (1 - nu) * a2_over_r2 * common, (1 - 2 * nu + a2_over_r2) * common


def _lining_stresses(inputs: PressureTunnelInputs, p1: Column) -> tuple[Column, Column]:
    """Lamé, Eq. 27: (σθ + σr)/2, and (σθ − σr)/2 at the bore, which is (p1 − pa) r²/(r² − a²)."""
    p_a = inputs.internal_pressure
    deviator = (p1 - p_a) / ring_share(inputs.radius, inputs.lining_thickness)
    return p_a + deviator, deviator
