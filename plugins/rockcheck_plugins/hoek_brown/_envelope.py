"""The criterion g = σθ − σr = σci B^a, with B = mb σr/σci + s, and the stresses that it allows.

Stresses are in MPa. In yielded rock, equilibrium gives

    B(ρ)^(1 − a) = B(Rp)^(1 − a) − mb (1 − a) ln(Rp/ρ)

which the methods write with `growth`, so that it holds at a = 1 too.
"""

from functools import cache

import attrs
import numpy as np

from rockcheck import Column
from rockcheck_plugins._mechanics.growth import growth, inverse_growth
from rockcheck_plugins._mechanics.roots import find_root

_NODES = 32
_NEGLIGIBLE_EXPONENT = 30.0


@attrs.frozen
class Envelope:
    sigma_ci: Column
    mb: Column
    s: Column
    a: Column

    def b(self, sigma_r: Column) -> Column:
        return self.mb * sigma_r / self.sigma_ci + self.s

    def g(self, sigma_r: Column) -> Column:
        return self.sigma_ci * np.maximum(self.b(sigma_r), 0) ** self.a

    def critical_pressure(self, p0: Column) -> Column:
        """The root of 2 (p0 − pcr) = g(pcr).

        It is sought as y = g/σci in y^(1/a) + mb y/2 = B(p0), which has no kink at B = 0.
        """
        equation = _YieldAtWall(self.b(p0), self.mb / 2, 1 / self.a)
        # Neither term exceeds B(p0), and one of them is at least half of it.
        most = np.minimum(equation.b0**self.a, equation.b0 / equation.half_mb)
        least = most * 0.49
        values = equation.residual(least), np.minimum(equation.residual(most), 0)
        y = find_root(_YieldAtWall.residual, equation, (least, most), values)
        return p0 - self.sigma_ci * y / 2

    def log_extent(self, p_i: Column, p_cr: Column) -> Column:
        """ln(Rp/r) = (B(pcr)^(1 − a) − B(pi)^(1 − a))/(mb (1 − a))."""
        rise = self.mb * (p_cr - p_i) / self.sigma_ci  # B(pcr) − B(pi)
        log_b_ratio = -np.log1p(np.fmax(rise / self.b(p_i), 0))  # ln(B(pi)/B(pcr))
        return np.abs(self.b(p_cr) ** (1 - self.a) * growth(1 - self.a, log_b_ratio) / self.mb)

    def log_b_ratio(self, b_cr: Column, log_ratio: Column) -> Column:
        """ln(B(ρ)/B(Rp)), where ln(Rp/ρ) is `log_ratio` and B(Rp) is `b_cr`."""
        exponent = 1 - self.a
        # Where s = 0, B reaches 0 at a bare wall, and rounding must not carry it past.
        fall = np.minimum(self.mb * log_ratio / b_cr**exponent, 1 / exponent)
        return inverse_growth(exponent, -fall)

    def dilation_integral(self, p_cr: Column, log_ratio: Column, rate: Column) -> Column:
        """J: the integral of g e^(−rate t) for t from 0 to `log_ratio`, by Gauss-Legendre."""
        b_cr = self.b(p_cr)
        length = np.minimum(log_ratio, _NEGLIGIBLE_EXPONENT / rate)
        total = np.zeros_like(log_ratio)
        for node, weight in _quadrature():
            t = node * length
            total += weight * np.exp(self.a * self.log_b_ratio(b_cr, t) - rate * t)
        return self.g(p_cr) * length * total


@attrs.frozen
class _YieldAtWall:
    b0: Column
    half_mb: Column
    one_over_a: Column

    def residual(self, y: Column) -> Column:
        return self.b0 - self.half_mb * y - y**self.one_over_a


@cache
def _quadrature() -> list[tuple[float, float]]:
    """Nodes and weights on (0, 1), drawn towards 1, where g may end as a fractional power."""
    nodes, weights = np.polynomial.legendre.leggauss(_NODES)
    back = (1 + nodes) / 2
    return list(zip((1 - back**2).tolist(), (weights * back).tolist(), strict=True))
