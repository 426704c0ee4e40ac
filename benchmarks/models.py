"""The models on whole columns, against the same formulas one section at a time.

Our time is that of the public call, input checks included.
"""

import math
import time

import attrs
import numpy as np

from benchmarks import liners, scalar_formulas
from rockcheck_plugins.convergence import convergence_on
from rockcheck_plugins.mohr_coulomb import mohr_coulomb
from rockcheck_plugins.rrc import rrc
from rockcheck_plugins.seepage import seepage
from rockcheck_plugins.softening import pressure_tunnel, softening
from rockcheck_plugins.usc import usc
from rockcheck_plugins.waterway import steel_liner

CLOSED_FORM, ITERATED = 1_000_000, 100_000

# Every input varies from section to section, in the order that its scalar formula takes them.
GROUND = {
    "radius": (2, 6),
    "in_situ_stress": (5, 25),
    "modulus": (1500, 8000),
    "poisson": (0.2, 0.35),
}
PRESSURE = {"support_pressure": (0, 1)}
STRENGTH = {"cohesion": (1.5, 4), "friction_angle": (25, 40)}
USC_B = {"usc_b": (0, 1)}
RESIDUAL = {
    "residual_cohesion": (0.5, 1.5),
    "residual_friction_angle": (20, 25),
    "dilation_angle": (0, 10),
}
WATER = {
    "pore_pressure": (0, 3),
    "biot": (0.5, 1),
    "residual_cohesion": (0.5, 1.5),
    "softening_modulus": (500, 4000),
    "dilatancy_softening": (1, 3),
    "dilatancy_broken": (1, 1.6),
}
RING = {
    "radius": (2, 6),
    "modulus": (1500, 8000),
    "poisson": (0.2, 0.35),
    "disturbed_depth": (0, 1),
    "disturbed_modulus": (500, 1500),
    "disturbed_poisson": (0.2, 0.35),
}
OPEN = {"in_situ_stress": (5, 15), "rock_mass_strength": (8, 16), "softening_alpha": (0.01, 1)}
LINED = {
    "in_situ_stress": (1, 4),
    "rock_mass_strength": (0.5, 2),
    "softening_alpha": (0.01, 1),
    "internal_pressure": (0, 8),
    "lining_thickness": (0.3, 0.6),
    "lining_modulus": (25_000, 35_000),
    "lining_poisson": (0.15, 0.25),
    "lining_gap": (0, 0.002),
}
PUSH = {"lining_pressure": (0.5, 8), "rrc_confinement": (0, 1)}
SUPPORT = {
    "install_distance": (1, 4),
    "shotcrete_thickness": (0.05, 0.3),
    "shotcrete_modulus": (10_000, 30_000),
    "shotcrete_poisson": (0.15, 0.25),
    "shotcrete_strength": (20, 40),
    "bolt_length": (3, 6),
    "bolt_spacing": (1, 2),
    "bolt_diameter": (0.02, 0.032),
    "bolt_modulus": (200_000, 210_000),
    "bolt_capacity": (0.1, 0.3),
    "bolt_slip": (0.03, 0.15),
}

WORK = (
    (usc, CLOSED_FORM, GROUND | PRESSURE | STRENGTH | USC_B),
    (mohr_coulomb, CLOSED_FORM, GROUND | PRESSURE | STRENGTH | RESIDUAL),
    (softening, CLOSED_FORM, RING | OPEN | PRESSURE),
    (rrc, CLOSED_FORM, RING | STRENGTH | PUSH),
    (seepage, ITERATED, GROUND | PRESSURE | STRENGTH | USC_B | WATER),
    (pressure_tunnel, ITERATED, RING | LINED),
    (convergence_on(usc), ITERATED, GROUND | STRENGTH | USC_B | SUPPORT),
    (steel_liner, ITERATED, liners.RANGES),
)


def compare(model, size, ranges) -> tuple[float, float]:
    """The best of a few runs of each, which must agree."""
    generator = np.random.default_rng(1)
    columns = {name: generator.uniform(*ends, size) for name, ends in ranges.items()}
    names = [field.name for field in attrs.fields(model.results)]
    if model is steel_liner:  # The baseline finds only the result that needs iteration.
        formula, names = liners.buckling_pressure, ["liner_buckling_pressure"]
    else:
        formula = getattr(scalar_formulas, model.name)
    lists = [column.tolist() for column in columns.values()]
    ours = baseline = math.inf
    for _ in range(3):  # in turn, so that both meet the same spells of a slow machine
        seconds, results = _best_time(lambda: model(**columns), repeats=3)
        ours = min(ours, seconds)
        seconds, rows = _best_time(lambda: list(map(formula, *lists)), repeats=1)
        baseline = min(baseline, seconds)
    for name, expected in zip(names, np.array(rows, dtype=float).reshape(size, -1).T, strict=False):
        np.testing.assert_allclose(
            getattr(results, name), expected, rtol=1e-6, atol=1e-9, err_msg=f"{model.name}: {name}"
        )
    return baseline, ours


def _best_time(work, repeats):
    seconds, result = [], None
    for _ in range(repeats):
        result = None  # Freeing the last run's answers is not part of this one.
        start = time.process_time()
        result = work()
        seconds.append(time.process_time() - start)
    return min(seconds), result
