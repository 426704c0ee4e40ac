"""The elastic, softening and broken zones, for a given extent of yield.

Radii enter as logarithms: `extent` is ln(Rp/r), and `depth` is ln(Rp/ρ) of a point inside Rp.
"""

import math

import attrs
import numpy as np

from rockcheck import Column
from rockcheck_plugins._mechanics.growth import growth
from rockcheck_plugins._mechanics.strength import radial_stress, unified
from rockcheck_plugins.seepage._fields import SeepageInputs

FAR = math.log(30)  # ln(R0/r): the water and the stress are undisturbed at 30 radii
FAR_SHARE = 1 / 30**2  # (r/R0)²

_LARGEST_EXPONENT = 700.0


@attrs.frozen
class Zones:
    slope: Column  # m − 1
    peak: Column  # n
    drop: Column  # n − n*
    drag: Column  # w, the seepage force times the radius
    far_stress: Column  # P
    gradient: Column  # T
    offset: Column  # T (1 − 2ν)
    flow: Column  # 1 + α1
    brittleness: Column  # N per MPa of σθ − σr at Rp
    pressure: Column

    @classmethod
    def of(cls, inputs: SeepageInputs) -> "Zones":
        slope, per_cohesion = unified(1.0, inputs.friction_angle, inputs.usc_b)
        drag = inputs.biot * inputs.pore_pressure / FAR
        gradient = drag / (2 * (1 - inputs.poisson))
        flow = 1 + inputs.dilatancy_softening
        return cls(
            slope=slope,
            peak=per_cohesion * inputs.cohesion,
            drop=per_cohesion * np.maximum(inputs.cohesion - inputs.residual_cohesion, 0),
            drag=drag,
            far_stress=inputs.far_stress + inputs.pore_pressure,
            gradient=gradient,
            offset=gradient * (1 - 2 * inputs.poisson),
            flow=flow,
            brittleness=inputs.softening_modulus * (1 + inputs.poisson) / (inputs.modulus * flow),
            pressure=inputs.support_pressure,
        )

    def edge_stress(self, extent: Column | float) -> Column:
        """σr at Rp, where the elastic stresses meet the criterion: Eqs. 9 to 11."""
        outside = FAR - extent
        share = -np.expm1(-2 * outside)
        load = 2 * (self.far_stress + self.gradient * outside) + share * (self.offset - self.peak)
        return np.asarray(load / (2 + self.slope * share))

    def elastic_difference(self) -> Column:
        """σθ − σr at the wall, if the rock does not yield."""
        relief = self.far_stress + self.gradient * FAR - self.pressure
        return 2 * relief / (1 - FAR_SHARE) + self.offset

    def softening_rate(self, edge_stress: Column) -> Column:
        """N: the strength lost is N ((Rp/ρ)^(1 + α1) − 1), Eq. 29."""
        return self.brittleness * np.abs(self.slope * edge_stress + self.peak)

    def softened(self, rate: Column, depth: Column | float) -> Column:
        """The part of `depth` that lies in the softening zone: Eq. 41."""
        # fmin: at M = 0 nothing breaks, even where the drop is 0 as well.
        return np.fmin(np.log1p(self.drop / rate) / self.flow, depth)

    def stretch(self, softened: Column) -> Column:
        """(Rp/ρ)^(1 + α1) − 1, kept finite so that M = 0 times it is 0."""
        return np.expm1(np.minimum(self.flow * softened, _LARGEST_EXPONENT))

    def radial_stress(self, edge_stress: Column, depth: Column | float) -> Column:
        """Eqs. 31 and 35."""
        rate = self.softening_rate(edge_stress)
        softened = self.softened(rate, depth)
        decay = growth(self.slope, -softened)
        strength = self.peak - self.drag
        lost = (self.stretch(softened) + self.flow * decay) / (self.slope + self.flow)
        stress = edge_stress + (self.slope * edge_stress + strength) * decay + rate * lost
        return radial_stress(self.slope, strength - self.drop, stress, softened - depth)

    def shortfall(self, extent: Column | float) -> Column:
        """The pressure that holds the yielded rock at `extent`, less the support's."""
        return self.radial_stress(self.edge_stress(extent), extent) - self.pressure
