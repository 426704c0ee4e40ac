"""`pressure_tunnel`: the lining and the rock share the internal pressure.

They move together where k pa − m p1 = u1 + gap (Zhang & Wang, Eqs. 24 and 25).
"""

import attrs
import numpy as np

from rockcheck import Column, Profile
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins._mechanics.ground import choose, only
from rockcheck_plugins._mechanics.ring import ring_compliance
from rockcheck_plugins._mechanics.roots import find_root
from rockcheck_plugins.softening._curve import Curve
from rockcheck_plugins.softening._fields import PressureTunnelInputs, PressureTunnelResults
from rockcheck_plugins.softening._rock import (
    excess_under,
    hoop_stress,
    rock_profile,
    shear_strength,
)


@attrs.frozen
class _Fit(Curve):
    """In yielded rock the lining fits where (x − 1) + weight · I(x) = target."""

    weight: Column
    target: Column

    def misfit(self, excess: Column) -> Column:
        return self.target - excess - self.weight * self.integral(excess)


def solve(inputs: PressureTunnelInputs) -> PressureTunnelResults:
    stress, poisson = inputs.in_situ_stress, inputs.poisson
    curve, strength = Curve.of(inputs.softening_alpha), shear_strength(inputs)
    edge = inputs.radius + inputs.disturbed_depth
    spread = edge / inputs.radius
    swell, squeeze = _lining_compliances(inputs)
    # Metres of misfit that one MPa at r2 takes up: in the lining and ring, and in the rock.
    inner = (squeeze + ring_compliance(inputs, np.log(spread))) * spread
    rock = edge / inputs.modulus
    elastic = inner + (1 + poisson) * rock
    at_rest = inner * stress + inputs.lining_gap
    misfit = at_rest - swell * inputs.internal_pressure

    flow = (2 - poisson) * rock
    target = np.fmax((np.abs(misfit) / strength - elastic) / flow, 0)
    excess = _fitting_excess(curve, elastic / flow - 1, target)
    carried = np.minimum(np.abs(misfit) / elastic, strength) * (1 + curve.integral(excess))
    relief = np.copysign(np.fmax(carried, 0), misfit)

    free = relief > stress
    if free.any():
        relief = np.minimum(relief, stress)
        excess = np.where(free, excess_under(curve, strength, stress), excess)
    contact = (stress - relief) * spread
    # Rock that stands elastic with no support cannot yield inward, however wide the gap.
    low = (at_rest - elastic * strength) / swell
    mean, difference = _lining_stresses(inputs, contact)
    return PressureTunnelResults(
        stable=~np.isinf(excess),
        critical_internal_pressure=(at_rest + elastic * strength) / swell,
        critical_internal_pressure_low=np.where(stress > strength, low, np.minimum(low, 0)),
        plastic_radius=edge * np.sqrt(1 + excess),
        contact_pressure=contact,
        lining_hoop_stress_inner=mean + difference,
        lining_hoop_stress_outer=2 * mean - contact,
        rock_hoop_stress=hoop_stress(inputs, curve, strength, relief, excess),
    )


def profile(inputs: PressureTunnelInputs, at: Column) -> Profile:
    found = solve(inputs)
    bore = inputs.radius - inputs.lining_thickness
    mean, difference = _lining_stresses(inputs, found.contact_pressure)
    difference = difference * (bore / at) ** 2
    poisson = inputs.lining_poisson
    strain = (1 + poisson) / inputs.lining_modulus * ((1 - 2 * poisson) * mean + difference)
    lining = Profile(mean - difference, mean + difference, strain * at)
    rock = rock_profile(inputs, found.contact_pressure, found.plastic_radius, at)
    return only(found.stable & (at >= bore), choose(at < inputs.radius, lining, rock))


def _fitting_excess(curve: Curve, weight: Column, target: Column) -> Column:
    rows = np.flatnonzero((target > 0) & (target < np.inf))
    fit = take(_Fit(curve.alpha, curve.steep, curve.root, curve.complement, weight, target), rows)
    # 0 ≤ I(x) ≤ x − 1 and weight ≥ −½, so the misfit has changed sign by here.
    far = fit.target / (1 + np.minimum(fit.weight, 0))
    excess = target.copy()
    excess[rows] = find_root(
        _Fit.misfit, fit, (np.zeros_like(far), far), (fit.target, np.minimum(fit.misfit(far), 0))
    )
    return excess


def _bore_share(inputs: PressureTunnelInputs) -> tuple[Column, Column]:
    """a²/r1², and the rest of 1."""
    thinness = inputs.lining_thickness / inputs.radius
    return (1 - thinness) ** 2, thinness * (2 - thinness)


def _lining_compliances(inputs: PressureTunnelInputs) -> tuple[Column, Column]:
    """k and m of Eq. 25: how far the outer face moves per MPa inside and outside."""
    bore, wall = _bore_share(inputs)
    poisson = inputs.lining_poisson
    scale = (1 + poisson) * inputs.radius / (inputs.lining_modulus * wall)
    return 2 * (1 - poisson) * bore * scale, (1 - 2 * poisson + bore) * scale


def _lining_stresses(inputs: PressureTunnelInputs, contact: Column) -> tuple[Column, Column]:
    """Eq. 27: the mean of σθ and σr, and half their difference at the bore."""
    difference = (contact - inputs.internal_pressure) / _bore_share(inputs)[1]
    return inputs.internal_pressure + difference, difference
