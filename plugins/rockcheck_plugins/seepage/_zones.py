"""The elastic, softening and broken zones, for a given extent of yield.

The equation numbers are the paper's, and stresses are in MPa. Radii enter as logarithms: `extent`
is ln(Rp/r), and `log_ratio` is ln(Rp/ρ) of a point inside Rp.
"""

import math

import attrs
import numpy as np

from rockcheck import Column
from rockcheck_plugins._mechanics.ground import shear_compliance
from rockcheck_plugins._mechanics.growth import growth
from rockcheck_plugins._mechanics.strength import radial_stress, unified
from rockcheck_plugins.seepage._fields import SeepageInputs

FAR_RATIO = 30  # R0/r: the water and the stress are undisturbed at 30 radii
LOG_FAR = math.log(FAR_RATIO)

_LARGEST_EXPONENT = 700.0


@attrs.frozen
class Zones:
    slope: Column  # m − 1
    n: Column
    n_lost: Column  # n − n*
    w: Column  # the seepage force times the radius
    p_far: Column  # P = p0 + pw, on the boundary R0
    t: Column  # T = w/(2 (1 − ν))
    t_hoop: Column  # T (1 − 2ν), by which seepage keeps σθ above σr
    one_plus_alpha1: Column
    softening: Column  # N per MPa of σθ − σr at Rp: M/(2G (1 + α1))
    p_i: Column

    @classmethod
    def of(cls, inputs: SeepageInputs) -> "Zones":
        nu, one_plus_alpha1 = inputs.poisson, 1 + inputs.dilatancy_softening
        slope, n_over_c = unified(1.0, inputs.friction_angle, inputs.usc_b)
        w = inputs.biot * inputs.pore_pressure / LOG_FAR
        t = w / (2 * (1 - nu))
        compliance = shear_compliance(inputs.modulus, nu)
        return cls(
            slope=slope,
            n=n_over_c * inputs.cohesion,
            n_lost=n_over_c * np.maximum(inputs.cohesion - inputs.residual_cohesion, 0),
            w=w,
            p_far=inputs.far_stress + inputs.pore_pressure,
            t=t,
            t_hoop=t * (1 - 2 * nu),
            one_plus_alpha1=one_plus_alpha1,
            softening=inputs.softening_modulus * compliance / one_plus_alpha1,
            p_i=inputs.support_pressure,
        )

    def stress_at_r_p(self, extent: Column | float) -> Column:
        """σr where the elastic stresses meet the criterion: Eqs. 9 to 11, with κ = (Rp/R0)².

        σr = [2 (P + T ln(R0/Rp)) + (1 − κ)(T (1 − 2ν) − n)]/(2 + (m − 1)(1 − κ))
        """
        log_outside = LOG_FAR - extent
        one_less_kappa = -np.expm1(-2 * log_outside)
        load = 2 * (self.p_far + self.t * log_outside) + one_less_kappa * (self.t_hoop - self.n)
        return np.asarray(load / (2 + self.slope * one_less_kappa))

    def elastic_deviator(self) -> Column:
        """σθ − σr at the wall, if the rock does not yield: Eq. 9."""
        relief = self.p_far + self.t * LOG_FAR - self.p_i
        return 2 * relief / (1 - FAR_RATIO**-2) + self.t_hoop

    def softening_rate(self, at_r_p: Column) -> Column:
        """N, from σr at Rp. The strength lost is N ((Rp/ρ)^(1 + α1) − 1): Eq. 29."""
        return self.softening * np.abs(self.slope * at_r_p + self.n)

    def softening_part(self, rate: Column, log_ratio: Column | float) -> Column:
        """As much of `log_ratio` as lies outside Rb = Rp [1 + (n − n*)/N]^(−1/(1 + α1)): Eq. 41."""
        # fmin: at M = 0 nothing breaks, even where n* = n as well.
        return np.fmin(np.log1p(self.n_lost / rate) / self.one_plus_alpha1, log_ratio)

    def strain_growth(self, log_ratio: Column) -> Column:
        """(Rp/ρ)^(1 + α1) − 1, kept finite so that M = 0 times it is 0."""
        return np.expm1(np.minimum(self.one_plus_alpha1 * log_ratio, _LARGEST_EXPONENT))

    def radial_stress(self, at_r_p: Column, log_ratio: Column | float) -> Column:
        """σr inside Rp: across the softening zone by Eq. 31, then the broken zone by Eq. 35.

        With y = ρ/Rp and Y = (y^(m − 1) − 1)/(m − 1), Eq. 31 is

        σr = σr(Rp) y^(m − 1) + (n − w + N) Y + N (y^−(1 + α1) − y^(m − 1))/(m + α1)
        """
        rate, flow = self.softening_rate(at_r_p), self.one_plus_alpha1
        softening = self.softening_part(rate, log_ratio)
        big_y = growth(self.slope, -softening)
        without_loss = at_r_p + (self.slope * at_r_p + self.n - self.w) * big_y
        loss = rate * (self.strain_growth(softening) + flow * big_y) / (self.slope + flow)
        residual = self.n - self.w - self.n_lost
        return radial_stress(self.slope, residual, without_loss + loss, softening - log_ratio)

    def shortfall(self, extent: Column | float) -> Column:
        """The pressure that holds the yielded rock at `extent`, less the support's."""
        return self.radial_stress(self.stress_at_r_p(extent), extent) - self.p_i
