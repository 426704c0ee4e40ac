"""Jacobsen's equations one liner at a time, by `brentq`, as they would be written by hand."""

import math

from scipy.optimize import brentq

RANGES = {
    "liner_radius": (1.5, 3),
    "liner_thickness": (0.016, 0.05),
    "liner_corrosion_allowance": (0, 0.002),
    "liner_yield_strength": (235, 690),
    "contact_gap": (0.001, 0.002),
    "surge_pressure": (3, 5),
    "internal_pressure": (1, 3),
    "external_water_pressure": (0.2, 2),
    "liner_tensile_strength": (700, 900),
    "weld_efficiency": (0.9, 1),
    "radius": (3.5, 4),
}


def sides(alpha, beta, n, g):
    """The two sides of Eq. 9-24, then P and fy over E′, of USACE EM 1110-2-2901."""
    m, tan = math.sin(alpha) / math.sin(beta), math.tan(alpha - beta)
    b = 9 * math.pi**2 / (4 * beta**2) - 1
    left = 12 * n**2 * m**3 * (alpha - math.pi * g - beta * m * (1 + tan**2 / 4))
    pressure = b / (12 * n**3 * m**3)
    stress = (1 - 1 / m) / (2 * n) + pressure * n * m * (1 + 4 * beta * n * m * tan / math.pi)
    return left, b * (math.pi - alpha + beta * m**2), pressure, stress


def buckling_pressure(radius, thickness, allowance, yield_strength, gap, *_, modulus=206_000):
    """Doubles α − β until the lobe yields, and then closes in."""
    n, g, modulus = radius / (thickness - allowance), gap / radius, modulus / (1 - 0.3**2)

    def misfit(beta, opening):
        left, right, *_ = sides(beta + opening, beta, n, g)
        return left - right

    def lobe(opening):
        beta = brentq(misfit, 0.05, 3 - opening, args=(opening,), xtol=1e-10)
        return sides(beta + opening, beta, n, g)

    def overstress(opening):
        return modulus * lobe(opening)[3] - yield_strength

    opening = 0.002
    while overstress(2 * opening) < 0:
        opening *= 2
    return modulus * lobe(brentq(overstress, opening, 2 * opening, xtol=1e-10))[2]
