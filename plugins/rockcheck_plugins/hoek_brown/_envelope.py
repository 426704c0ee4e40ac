"""The criterion g = σθ − σr = σci B^a, with B = mb σr/σci + s, and the stresses that it allows.

`depth` is ln(Rp/ρ). Equilibrium makes B^(1 − a) fall in proportion to it.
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
    intact_strength: Column
    mb: Column
    s: Column
    a: Column

    def base(self, radial: Column) -> Column:
        return self.mb * radial / self.intact_strength + self.s

    def strength(self, radial: Column) -> Column:
        return self.intact_strength * np.maximum(self.base(radial), 0) ** self.a

    def critical_pressure(self, in_situ_stress: Column) -> Column:
        """The root of 2 (p0 − pcr) = g(pcr), found as y = g/σci in y^(1/a) + mb y/2 = B(p0)."""
        balance = _Balance(self.base(in_situ_stress), self.mb / 2, 1 / self.a)
        # Neither term exceeds the total, and one of them is at least half of it.
        most = np.minimum(balance.total**self.a, balance.total / balance.weight)
        least = most * 0.49
        values = balance.spare(least), np.minimum(balance.spare(most), 0)
        share = find_root(_Balance.spare, balance, (least, most), values)
        return in_situ_stress - self.intact_strength * share / 2

    def extent(self, inner: Column, outer: Column) -> Column:
        """ln(Rp/r) of yielded rock across which σr rises from `inner` to `outer`."""
        rise = self.mb * (outer - inner) / self.intact_strength
        fall = -np.log1p(np.fmax(rise / self.base(inner), 0))
        return np.abs(self.base(outer) ** (1 - self.a) * growth(1 - self.a, fall) / self.mb)

    def log_fall(self, edge_base: Column, depth: Column) -> Column:
        """ln(B/B(Rp)) at `depth`."""
        rest = 1 - self.a
        # Where s = 0, B reaches 0 at a bare wall, and rounding must not carry it past.
        reach = np.minimum(self.mb * depth / edge_base**rest, 1 / rest)
        return inverse_growth(rest, -reach)

    def weighted_strength(self, edge_stress: Column, depth: Column, rate: Column) -> Column:
        """The integral of g e^(−rate t) for t from 0 to `depth`, by Gauss-Legendre quadrature."""
        edge_base = self.base(edge_stress)
        length = np.minimum(depth, _NEGLIGIBLE_EXPONENT / rate)
        total = np.zeros_like(depth)
        for node, weight in _quadrature():
            along = node * length
            total += weight * np.exp(self.a * self.log_fall(edge_base, along) - rate * along)
        return self.strength(edge_stress) * length * total


@attrs.frozen
class _Balance:
    total: Column
    weight: Column
    power: Column

    def spare(self, share: Column) -> Column:
        return self.total - self.weight * share - share**self.power


@cache
def _quadrature() -> list[tuple[float, float]]:
    """Nodes and weights on (0, 1), drawn towards 1, where g may end as a fractional power."""
    nodes, weights = np.polynomial.legendre.leggauss(_NODES)
    back = (1 + nodes) / 2
    return list(zip((1 - back**2).tolist(), (weights * back).tolist(), strict=True))
