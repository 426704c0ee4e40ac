"""`plane_strain` against `mohr_coulomb`. Run: python -m benchmarks.accuracy_study [CIRCLES]"""

import sys

import numpy as np
import scipy.linalg  # noqa: F401  Loaded now, so that the limit on threads covers it.
from threadpoolctl import threadpool_limits

from rockcheck import Column
from rockcheck_plugins.mohr_coulomb import mohr_coulomb
from rockcheck_plugins.plane_strain import plane_strain

_STRESS = 30


def circles(count: int) -> dict[str, Column]:
    """Rock with 0.1 to 1.8 times the stress as its strength; a third has ψ = 0, a third ψ = φ."""
    generator = np.random.default_rng(3)
    friction, strength = generator.uniform(20, 55, count), 0.1 * 18 ** generator.random(count)
    dilation = np.clip(generator.uniform(-1, 2, count), 0, 1) * friction
    return {
        "cohesion": _STRESS * strength * np.tan(np.radians(45 - friction / 2)) / 2,
        "friction_angle": friction,
        "dilation_angle": dilation,
        "poisson": generator.choice([0.15, 0.25, 0.35, 0.45], count),
        "support_pressure": _STRESS * np.maximum(generator.uniform(-0.05, 0.05, count), 0),
    }


def main(count: int = 100) -> int:
    rock = circles(count) | {"radius": 1, "in_situ_stress": _STRESS, "modulus": 10_000}
    with threadpool_limits(1):
        found, exact = plane_strain(**rock), mohr_coulomb(**rock)
    yields = exact.plastic_radius > 1
    depths = found.yield_depth[yields] / (exact.plastic_radius[yields] - 1)
    moves = found.wall_displacement / exact.wall_displacement
    print("| Result | Median error | Least | Greatest | Target |\n|---|--:|--:|--:|--:|")
    met = []
    for name, ratios, target in (("wall_displacement", moves, 1), ("yield_depth", depths, 3)):
        errors = 100 * (ratios - 1)
        spread = f"{np.median(errors):+.2f} % | {errors.min():+.2f} % | {errors.max():+.2f} %"
        print(f"| `{name}` | {spread} | ± {target} % |")
        met.append(np.abs(errors).max() <= target)
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
