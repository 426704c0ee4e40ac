"""How far a finer mesh moves `plane_strain`. Run: python -m benchmarks.mesh_study [SECTIONS [SEED]]

Each seeded section is solved on the product's mesh, and on one with elements half as large.
"""

import sys
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import scipy.linalg  # noqa: F401  Loaded now, so that the limit on threads covers it.
from threadpoolctl import threadpool_limits

from rockcheck import Column
from rockcheck_plugins.plane_strain._elements import uniform
from rockcheck_plugins.plane_strain._endings import Ending
from rockcheck_plugins.plane_strain._outline import half_size
from rockcheck_plugins.plane_strain._section import Section, analyse
from rockcheck_plugins.plane_strain._shape import excavation
from rockcheck_plugins.plane_strain._strength import Strength

MOST_CHANGE = 0.10
LEAST_ANSWERED = 0.95


def _arcs(*arcs: tuple[float, float]) -> Column:
    """Tangent arcs (radius, angle) from the crown, closed by one whose centre is on the axis."""
    points, turned = [0j], 0.0
    for radius, angle in (*arcs, (None, 180 - sum(angle for _, angle in arcs))):
        radius = radius or points[-1].real / np.sin(turned)
        turns = turned + np.radians(np.linspace(0, angle, 121))
        points += list(points[-1] + 1j * radius * (np.exp(-1j * turns[1:]) - np.exp(-1j * turned)))
        turned = turns[-1]
    return np.column_stack([np.real(points).round(12), np.imag(points)])


SHAPES = {
    "circle": excavation("circle", 5, 10, 10, 0, 0, 0),
    "ellipse": excavation("ellipse", 6, 12, 8, 0, 0, 0),
    "two-lane": _arcs((6.2, 90), (9, 12), (1.8, 58)),
    "three-lane": _arcs((8.6, 55), (5.6, 55), (2, 52)),
    "d-shape": excavation("d-shape", 5, 10, 10, 0, 0, 0),
    "low d-shape": excavation("d-shape", 6, 12, 8, 0, 0, 0),
    "cavern": excavation("d-shape", 16, 20, 32, 0, 0, 0),
    "rectangle": np.array([(0, 2), (2.5, 2), (2.5, -2), (0, -2)], float),
}


class Case(NamedTuple):
    shape: str
    section: Section


class Change(NamedTuple):
    """`depth` is in radii. The changes are shares of the finer mesh's value, or NaN: no answer."""

    case: Case
    ending: Ending
    depth: float = np.nan
    depth_change: float = np.nan
    displacement_change: float = np.nan
    finer_imbalance: float = np.nan


def ordinary_cases(count: int, seed: int = 14) -> list[Case]:
    """Rock with 0.15 to 1.5 times the greater stress as its strength; half has no dilation."""
    generator, cases = np.random.default_rng(seed), []
    while len(cases) < count:
        shape = list(SHAPES)[len(cases) % len(SHAPES)]
        ratio, friction = 2 ** generator.uniform(-1, 1), generator.uniform(25, 50)
        greater, sine = 10 * max(1, ratio), np.sin(np.radians(friction))
        strength = greater * 0.15 * 10 ** generator.random()
        cohesion = strength * (1 - sine) / (2 * np.sqrt(1 - sine**2))
        dilation = friction * generator.choice([0, generator.random()])
        section = Section(
            outline=SHAPES[shape],
            vertical_stress=10,
            horizontal_stress=10 * ratio,
            support_pressure=generator.choice([0, generator.uniform(0, 0.5)]),
            modulus=5000,
            poisson=generator.choice([0.2, 0.25, 0.3, 0.35]),
            strength=Strength.of(cohesion, friction, dilation),
        )
        if section.strength.excess(uniform(10, 10 * ratio)) < 0:
            cases.append(Case(shape, section))
    return cases


def changes(cases: list[Case]) -> Iterator[Change]:
    """Every answer is compared, even where the finer mesh ends over the limit of imbalance."""
    for case in cases:
        usual = analyse(case.section)
        if usual.ending != Ending.BALANCED:
            yield Change(case, usual.ending)
            continue
        finer = analyse(case.section, finer=2)
        yield Change(
            case,
            usual.ending,
            depth=usual.yield_depth / half_size(case.section.outline),
            depth_change=usual.yield_depth / finer.yield_depth - 1,
            displacement_change=usual.wall_displacement / finer.wall_displacement - 1,
            finer_imbalance=finer.imbalance,
        )


def _row(name: str, found: list[Change]) -> str:
    answered = [one for one in found if one.ending == Ending.BALANCED]
    depths = 100 * np.abs([one.depth_change for one in answered])
    moves = 100 * np.abs([one.displacement_change for one in answered])
    return (
        f"| {name} | {len(answered)} of {len(found)} | {np.median(depths):.1f} % "
        f"| {depths.max():.1f} % | {moves.max():.1f} % |"
    )


def main(count: int = 160, seed: int = 15) -> int:
    with threadpool_limits(1):
        found = list(changes(ordinary_cases(count, seed)))
    print("| Sections | Answered | Depth, median change | Greatest | Displacement, greatest |")
    print("|---|--:|--:|--:|--:|")
    for shape in SHAPES:
        print(_row(shape, [one for one in found if one.case.shape == shape]))
    print(_row("No dilation", [one for one in found if not one.case.section.strength.dilation]))
    print(_row("All", found))
    answered = [one for one in found if one.ending == Ending.BALANCED]
    print(_row("The finer mesh balanced too", [x for x in answered if x.finer_imbalance <= 0.01]))
    left = np.array([one.finer_imbalance for one in answered])
    print(f"\nOn the finer mesh {(left > 0.01).sum()} ended over 1 %, at most {left.max():.2%}.")
    worst = max(answered, key=lambda one: abs(one.depth_change))
    print(f"The greatest change is {worst.depth_change:+.1%} of {worst.depth:.2f} radii.")
    is_steady = all(abs(one.depth_change) < MOST_CHANGE for one in answered)
    return 0 if is_steady and len(answered) >= LEAST_ANSWERED * count else 1


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
