"""Perfectly plastic Mohr-Coulomb rock, judged in the plane. Stresses are as in `_elements`."""

import attrs
import numpy as np

from rockcheck import Column


@attrs.frozen
class Strength:
    """Mohr's circle may have a radius of at most `intercept` + `friction` × its centre."""

    intercept: float
    friction: float
    dilation: float

    @classmethod
    def of(cls, cohesion: float, friction_angle: float, dilation_angle: float) -> "Strength":
        """c cos φ, sin φ and sin ψ, from angles in degrees."""
        phi, psi = np.radians([friction_angle, dilation_angle])
        return cls(cohesion * np.cos(phi), np.sin(phi), np.sin(psi))

    def excess(self, stresses: Column) -> Column:
        """How far Mohr's circle passes the envelope; negative in elastic rock."""
        return np.asarray(_circle_radius(stresses) - self.friction * stresses[0] - self.intercept)

    def at_wall(self, pressure: float) -> float:
        """σθ − σr of yielded rock under this support pressure."""
        return 2 * (self.intercept + self.friction * pressure) / (1 - self.friction)

    def relief(self, trial: Column, bulk_modulus: float) -> Column:
        """The stress that plastic flow takes off an elastic `trial`, to leave it on the envelope.

        Shear shrinks the circle, and dilation moves it up. A circle too far into tension for
        that ends as the envelope's apex. The shear modulus is 1.
        """
        swelling = bulk_modulus * self.dilation
        flow = np.maximum(self.excess(trial), 0) / (1 + swelling * self.friction)
        relief = trial * (flow / np.maximum(_circle_radius(trial), flow + 1e-300))
        relief[0] = -swelling * flow
        if self.friction > 0:
            relief[0] = np.minimum(relief[0], trial[0] + self.intercept / self.friction)
        return np.asarray(relief)


def _circle_radius(stresses: Column) -> Column:
    return np.asarray(np.sqrt(stresses[1] ** 2 + stresses[2] ** 2))
