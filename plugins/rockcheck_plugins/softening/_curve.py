"""The softening curve (Zhang & Wang, Eq. 5) and its integral I, for every α.

x = (Rp/ρ)² is the strain as a multiple of the strain at peak strength. With q = √|4α − 1| and
t = (x − 1)/(x + 1), the integral of dξ/(α (ξ − 1)² + ξ) from 1 to x is

    I = 2 arctan(q t)/q                  for α > ¼ (Eq. 7)
    I = ln[(1 + q t)/(1 − q t)]/q        for α < ¼, which tends to 2t at α = ¼
"""

import attrs
import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins._mechanics.growth import growth, inverse_growth

# Rock this steep is brittle to the last bit, and a finite α keeps ∞ · 0 out of the formulas.
_BRITTLE = 1e200


@attrs.frozen
class Curve:
    alpha: Column
    is_steep: Flags  # α > ¼
    q: Column
    one_less_q: Column  # for α < ¼, as 4α/(1 + q), which loses no digits at small α

    @classmethod
    def of(cls, softening_alpha: Column) -> "Curve":
        alpha = np.minimum(softening_alpha, _BRITTLE)
        four_alpha = 4 * alpha
        q = np.sqrt(np.abs(four_alpha - 1))
        return cls(alpha, four_alpha > 1, q, four_alpha / (1 + q))

    def strength_left(self, x: Column) -> Column:
        """Eq. 5: x/(α (x − 1)² + x) of the peak, divided through by x."""
        return 1 / (1 + self.alpha * (x - 1) * ((x - 1) / x))

    def integral(self, x: Column | float) -> Column:
        """I(x): the radial stress that the yielded rock takes up, over its shear strength."""
        q, one_less_t = self.q, 2 / (x + 1)
        t = 1 - one_less_t
        one_less_qt = self.one_less_q + q * one_less_t
        return np.where(
            self.is_steep, 2 * np.arctan(q * t) / q, inverse_growth(q, 2 * t / one_less_qt)
        )

    def strain_at(self, integral: Column) -> Column:
        """The x at which I has this value; infinite from I(∞) on.

        x = (q + T)/(q − T), with T = tan(q I/2)                              for α > ¼
        x = (2 + (1 + q) g)/(2 − (1 − q) g), with g = (e^(q I) − 1)/q         otherwise
        """
        q = self.q
        angle = np.minimum(0.5 * q * integral, np.pi / 2)
        tangent, g = np.tan(angle), growth(q, integral)
        above = np.where(self.is_steep, q + tangent, 2 + (1 + q) * g)
        below = np.where(self.is_steep, q - tangent, 2 - self.one_less_q * g)
        is_carried = (below > 0) & ~(self.is_steep & (angle == np.pi / 2))
        return np.where(is_carried, above / below, np.inf)
