"""Steel hoops in cracked concrete and elastic rock, by radial finite elements.

It shares nothing with the models but the problem: each hoop is at its own radius, and the rock is
a solid with a modulus, where the models have one hoop and a spring.
"""

from itertools import pairwise

import numpy as np
from scipy.linalg import solve_banded

_CONCRETE_ELEMENTS, _ROCK_ELEMENTS, _FAR = 40, 600, 3000


def hoop_stresses(force, hoops, radius, concrete_modulus, modulus, poisson, gap):
    """`hoops` are (radius, area, modulus), from the inside. `force` is a radian's outward push."""
    stops = [*(at for at, _, _ in hoops), radius]
    parts = [np.linspace(a, b, _CONCRETE_ELEMENTS, endpoint=False) for a, b in pairwise(stops)]
    nodes = np.concatenate([*parts, np.geomspace(radius, _FAR * radius, _ROCK_ELEMENTS)])
    band, load = np.zeros((3, nodes.size)), np.zeros(nodes.size)
    shear = modulus / (2 * (1 + poisson))
    lame = 2 * shear * poisson / (1 - 2 * poisson)
    for index, (a, b) in enumerate(pairwise(nodes)):
        cracked = a < radius
        solid = lame + 2 * shear * np.eye(2)
        elasticity = np.diag([concrete_modulus, 0]) if cracked else solid
        strains = np.array([[-1 / (b - a), 1 / (b - a)], [1 / (a + b), 1 / (a + b)]])
        element = strains.T @ elasticity @ strains * (b * b - a * a) / 2
        band[1, index : index + 2] += element.diagonal()
        band[0, index + 1] = band[2, index] = element[0, 1]
    # Movement is counted from the closing of the gap, by when the hoops are already stretched.
    at_hoops = np.arange(len(hoops)) * _CONCRETE_ELEMENTS
    at, area, steel = np.array(hoops, dtype=float).T
    band[1, at_hoops] += steel * area / at
    load[at_hoops] -= steel * area / at * gap
    load[0] += force
    return steel * (solve_banded((1, 1), band, load)[at_hoops] + gap) / at
