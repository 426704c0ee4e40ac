"""The thrust of a wedge of ground that slides down beside the tunnel. Angles are in radians."""

import numpy as np

from rockcheck import Column

Angle = Column | float


def wedge_slope(phi: Angle, theta: Angle, alpha: Angle = 0.0, eta: Angle = 0.0) -> Column:
    """tan β of the wedge that thrusts hardest: JTG 3370.1-2018, Eq. D.0.2-8, E.0.1-4, K.0.3-6."""
    p, t = np.tan(phi - eta), np.tan(theta - eta)
    return np.asarray(p + np.sqrt((p**2 + 1) * (p - np.tan(alpha)) / (p - t)))


def wedge_coefficient(phi: Angle, theta: Angle, alpha: Angle = 0.0, eta: Angle = 0.0) -> Column:
    """λ, for a sideways thrust of λ γ h²/2: Eq. D.0.2-7, E.0.1-2 and K.0.3-4.

    φ is the ground's friction, and θ that on the side which the wedge pushes. α is positive where
    the ground rises away from the tunnel, and the seismic angle η where inertia points at it.
    It is NaN where α is over φ − η, since the slope itself would slide.
    """
    p, t, b = np.tan(phi - eta), np.tan(theta - eta), wedge_slope(phi, theta, alpha, eta)
    resistance = (b - np.tan(alpha)) * (1 + b * (p - t) + p * t)
    return np.asarray((b - p) * (1 - t * np.tan(eta)) / resistance)


def rankine_coefficient(phi: Angle, alpha: Angle) -> Column:
    """λ of fill that rises without end: Eq. H.0.2-2. On level fill it is tan²(45° − φ/2)."""
    cosine = np.cos(alpha)
    root = np.sqrt(cosine**2 - np.cos(phi) ** 2)
    return np.asarray(cosine * (cosine - root) / (cosine + root))
