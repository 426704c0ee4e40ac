"""The softening curve (Zhang & Wang, Eq. 5) and its integral I, for every α.

`excess` is x − 1, where x = (Rp/ρ)² is the strain as a multiple of the strain at peak strength.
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
    steep: Flags  # α > ¼, where I is an arctangent; otherwise it is a logarithm
    root: Column  # √|4α − 1|
    complement: Column  # 1 − root where not steep, without the cancellation at small α

    @classmethod
    def of(cls, softening_alpha: Column) -> "Curve":
        alpha = np.minimum(softening_alpha, _BRITTLE)
        four = 4 * alpha
        root = np.sqrt(np.abs(four - 1))
        return cls(alpha, four > 1, root, four / (1 + root))

    def strength_left(self, excess: Column) -> Column:
        """The strength as a share of the peak."""
        return 1 / (1 + self.alpha * excess * (excess / (1 + excess)))

    def integral(self, excess: Column | float) -> Column:
        """I(x): what the yielded rock carries, in multiples of σc/√3."""
        reach = 2 / excess
        return np.where(
            self.steep,
            2 * np.arctan(self.root / (1 + reach)) / self.root,
            inverse_growth(self.root, 2 / (self.complement + reach)),
        )

    def excess_at(self, integral: Column) -> Column:
        """The inverse of `integral`; infinite from I(∞) on."""
        angle = np.minimum(0.5 * self.root * integral, np.pi / 2)
        reach = np.where(
            self.steep,
            self.root / np.tan(angle) - 1,
            2 / growth(self.root, integral) - self.complement,
        )
        return np.where((reach > 0) & ~(self.steep & (angle == np.pi / 2)), 2 / reach, np.inf)
