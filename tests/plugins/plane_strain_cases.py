"""`plane_strain` against closed forms and an independent program, for the validation table."""

import numpy as np

import rockcheck
from rockcheck_plugins.mohr_coulomb import mohr_coulomb
from rockcheck_plugins.plane_strain import plane_strain

ELASTIC = {"in_situ_stress": 30, "modulus": 10_000, "poisson": 0.2}
STRONG = ELASTIC | {"cohesion": 1000, "friction_angle": 30}
WEAK = ELASTIC | {"radius": 1, "cohesion": 3.45, "friction_angle": 30}
TWO_LANE = [{"radius": 6.2, "angle": 90}, {"radius": 9, "angle": 12}, {"radius": 1.8, "angle": 58}]


def _elastic():
    source = "Kirsch and Inglis"
    circle = plane_strain(**STRONG, radius=1)
    yield source, "elastic circle", "u mm", "3.60", 1000 * circle.wall_displacement, "1 %"
    for case, ratio, size, expected in (
        ("circle, K0 0.5", 0.5, {}, "75"),
        ("circle, K0 2", 2, {}, "150"),
        ("ellipse 2 by 1, K0 0.5", 0.5, {"shape": "ellipse", "span": 2, "height": 1}, "135"),
        ("ellipse 1 by 2, K0 2", 2, {"shape": "ellipse", "span": 1, "height": 2}, "270"),
    ):
        found = plane_strain(**STRONG, **size, radius=1, horizontal_stress_ratio=ratio)
        yield source, f"elastic {case}", "σmax", expected, found.max_hoop_stress, "1 %"


def _plastic_circle():
    for dilation in (0, 30):
        rock = WEAK | {"dilation_angle": dilation}
        found, exact = plane_strain(**rock), mohr_coulomb(**rock)
        named = "`mohr_coulomb`, c 3.45, p0 30", f"K0 1, ψ {dilation}"
        yield *named, "yield_depth", f"{exact.plastic_radius - 1:.4f}", found.yield_depth, "3 %"
        moved = f"{1000 * exact.wall_displacement:.3f}"
        yield *named, "u mm", moved, 1000 * found.wall_displacement, "1 %"
    for horizontal, at_wall, at_crown in ((24, "1.80", "1.50"), (20, "1.83", "1.31")):
        found = plane_strain(**WEAK, horizontal_stress_ratio=horizontal / 30)
        edge = np.hypot(found.yield_edge_x, found.yield_edge_y)
        named = "Detournay & St John's formula", f"σv 30, σh {horizontal}"
        yield *named, "Rp/r, wall", at_wall, found.plastic_radius, "3 %"
        yield *named, "Rp/r, crown", at_crown, edge[0], "3 %"


def _two_lanes():
    rock = {"in_situ_stress": 6.25, "cohesion": 0.45, "friction_angle": 33, "modulus": 1000}
    rock |= {"poisson": 0.3, "support_pressure": 0.2, "shape": "arcs", "models": ["plane_strain"]}
    depths = {0.5: "6.2", 1: "4.4", 1.5: "6.6"}
    sections = [{"id": f"K0 {ratio}", "horizontal_stress_ratio": ratio} for ratio in depths]
    project = {"format": 1, "defaults": rock, "shape": {"arcs": {"arcs": TWO_LANE}}}
    audit = rockcheck.check(project | {"section": sections}, jobs=1)
    for section, depth in zip(audit.sections, depths.values(), strict=True):
        found = round(section.results["plane_strain"]["yield_depth"], 2)
        source = "A separate finite-element program, not published"
        yield source, f"two lanes, {section.id}", "yield_depth", depth, found, "3 %"


def rows():
    """The arguments of each row."""
    for source, case, *rest in (*_elastic(), *_plastic_circle(), *_two_lanes()):
        yield source, f"`plane_strain`, {case}", *rest
