"""The lining check: against OpenSeesPy, in `risk`, and in a large project's memory.

Run: python -m benchmarks.lining

OpenSeesPy may not be redistributed, so only the `benchmark` extra installs it. It gets our nodes
of half the lining, ready-made, and solves the frame alone. Our time has the meshing, the input
checks and the concrete checks too. `--small` runs `risk` at a hundredth of the size, and `check`
at a tenth.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from rockcheck_plugins.concrete import jtg_concrete
from rockcheck_plugins.lining import lining
from rockcheck_plugins.lining._mesh import axes, decay_length
from tests.lining.support import JTG_STRIP, TWO_LANE

_LININGS, _IN_OPENSEES = 10_000, 200
_MOST_MEGABYTES, _MOST_FOR_STRETCHES = 500, 600
_LEAST_RATIO = 15
_RANGES = {
    "lining_thickness": (0.35, 0.7),
    "lining_modulus": (28_000, 34_500),
    "design_rrc": (100, 500),
    "vertical_load": (0.08, 0.3),
    "lateral_load": (0.02, 0.08),
}
_PROJECT = """format = 1
[shape.two-lane]
line = "inner"
arcs = [{radius = 5.5, angle = 90}, {radius = 8.0, angle = 13}, {radius = 1.2, angle = 60}]
[defaults]
models = ["rock_load", "lining", "jtg_concrete"]
rulesets = ["jtg-lining"]
shape = "two-lane"
load_method = "jtg"
rock_class = "V"
overburden = 80
unit_weight = {mean = 19, sd = 1}
lateral_load_ratio = {distribution = "uniform", min = 0.3, max = 0.5}
design_rrc = {distribution = "uniform", min = 100, max = 200}
load_share = 0.6
lining_concrete = "C35"
rebar_grade = "HRB400"
rebar_diameter = "22 mm"
rebar_spacing = "200 mm"
rebar_cover = "50 mm"
"""
_STRETCHES = """format = 1
[shape.round]
line = "inner"
arcs = [{radius = 5.5, angle = 90}, {radius = 8.0, angle = 8}, {radius = 3.0, angle = 55}]
[case.written]
[case.soft]
factors = {design_rrc = 0.7}
[case.heavy]
factors = {vertical_load = 1.1}
[defaults]
cases = ["written", "soft", "heavy"]
models = ["rock_load", "lining", "jtg_concrete"]
rulesets = ["jtg-lining"]
shape = "round"
load_method = "jtg"
rock_class = "V"
unit_weight = 19
lateral_load_ratio = 0.4
load_friction_angle = 45
slip_friction_ratio = 0.6
design_rrc = 180
lining_concrete = "C40"
rebar_grade = "HRB400"
rebar_diameter = "25 mm"
rebar_spacing = "125 mm"
rebar_cover = "50 mm"
[[section_table]]
path = "stretches.csv"
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def compare(small: bool = False) -> Iterator[tuple[str, str, str, str, str, bool]]:
    """Rows of the benchmark's table, each with whether its target is met."""
    # Processes go first: a child's peak memory would otherwise include this one's arrays.
    alone = "from benchmarks.lining import check_all, linings; check_all(linings())"
    megabytes = _cost("-c", alone).megabytes
    count = 2000 if small else 20_000
    part, whole = _check_stretches(count // 10), _check_stretches(count)
    yield (
        f"`check` of {count // 10:,} stretches of varying cover in three cases, to {count:,}",
        *(f"{cost.seconds:.1f} s, {cost.megabytes:,.0f} MB" for cost in (part, whole)),
        f"{whole.megabytes / part.megabytes:.1f}× the memory",
        f"at most {_MOST_FOR_STRETCHES} MB",
        whole.megabytes <= _MOST_FOR_STRETCHES,
    )
    sections, samples = (10, 1000) if small else (100, 10_000)
    whole = _risk(sections, samples)
    for fewer in ((sections // 10, samples), (sections, samples // 10)):
        part = _risk(*fewer)
        ratio = whole.seconds / part.seconds
        yield (
            "`risk`, {:,} linings × {:,} samples, to {:,} × {:,}".format(*fewer, sections, samples),
            *(f"{cost.seconds:.1f} s, {cost.megabytes:,.0f} MB" for cost in (part, whole)),
            f"{ratio:.1f}× the time",
            f"at most 10×, {_MOST_MEGABYTES} MB",
            ratio <= 10 and whole.megabytes <= _MOST_MEGABYTES,
        )
    theirs, ours = _seconds_for_one_lining()
    yield (
        f"`lining` and `jtg_concrete`, each of {_LININGS:,}",
        f"{1000 * theirs:.2f} ms",
        f"{1000 * ours:.3f} ms, {megabytes:,.0f} MB",
        f"{theirs / ours:.0f}× faster",
        f"at least {_LEAST_RATIO}×, {_MOST_MEGABYTES} MB",
        theirs / ours >= _LEAST_RATIO and megabytes <= _MOST_MEGABYTES,
    )


def linings() -> dict[str, np.ndarray]:
    generator = np.random.default_rng(1)
    return {name: generator.uniform(*ends, _LININGS) for name, ends in _RANGES.items()}


def check_all(columns):
    forces = lining(shape=TWO_LANE["shape"], **columns)
    names = "node_distance", "node_moment", "node_thrust", "node_shear"
    strip = JTG_STRIP | {"lining_thickness": columns["lining_thickness"]}
    jtg_concrete(**strip, **{name: getattr(forces, name) for name in names})
    return forces


def _seconds_for_one_lining() -> tuple[float, float]:
    """The best of a few runs of each, taken in turn. Their moments must agree."""
    columns, theirs, ours = linings(), [], []
    some = [{name: float(c[row]) for name, c in columns.items()} for row in range(_IN_OPENSEES)]
    frames = list(map(_frame, some))
    for _ in range(5):
        start = time.process_time()
        forces = check_all(columns)
        middle = time.process_time()
        moments = [_opensees(one, *frame) for one, frame in zip(some, frames, strict=True)]
        ours.append((middle - start) / _LININGS)
        theirs.append((time.process_time() - middle) / _IN_OPENSEES)
    for found, expected in zip(forces.node_moment, moments, strict=False):
        np.testing.assert_allclose(found[: len(expected)], expected, atol=0.01)
    return min(theirs), min(ours)


def _frame(one):
    """For each node: its place, its normal, its spring's stiffness and its load."""
    outline, h = TWO_LANE["shape"].content, np.array([one["lining_thickness"]])
    decay = decay_length(h, one["lining_modulus"], one["design_rrc"])
    [(axis, _)] = axes(outline, h / 2, h, decay)
    run, rise = np.diff(axis.x[0]), np.diff(axis.y[0])
    length = np.hypot(run, rise)
    down = one["vertical_load"] * np.maximum(run, 0) + 0.025 * h * length
    shared = (one["design_rrc"] * length, one["lateral_load"] * rise, -down)
    springs, load_x, load_y = (np.convolve(part, [0.5, 0.5]) for part in shared)
    pairs = (axis.x[0], axis.y[0]), (axis.normal_x[0], axis.normal_y[0]), (load_x, load_y)
    return *(np.column_stack(pair).tolist() for pair in pairs), springs.tolist()


def _opensees(one, points, normals, loads, springs) -> list[float]:
    """The moment at the start of each element, in kN·m/m."""
    import openseespy.opensees as ops

    count, h = len(points), one["lining_thickness"]
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node, (point, normal, load, spring) in enumerate(
        zip(points, normals, loads, springs, strict=True), start=1
    ):
        rock = count + node
        ops.node(node, *point)
        ops.node(rock, *point)
        ops.fix(rock, 1, 1, 1)
        ops.load(node, *load, 0.0)
        ops.uniaxialMaterial("Elastic", node, 1e-9 * spring, 0.0, spring)  # It only pushes.
        axes_of_spring = *normal, 0.0, -normal[1], normal[0], 0.0
        ops.element(
            "zeroLength", rock, node, rock, "-mat", node, "-dir", 1, "-orient", *axes_of_spring
        )
    for node in range(1, count):
        ops.element(
            "elasticBeamColumn", node, node, node + 1, h, one["lining_modulus"], h**3 / 12, 1
        )
    ops.fix(1, 1, 0, 1)
    ops.fix(count, 1, 0, 1)
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("ProfileSPD")
    ops.test("NormUnbalance", 1e-8, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(1):
        raise RuntimeError("OpenSeesPy did not converge")
    return [-1000 * ops.eleForce(element, 3) for element in range(1, count)]


def _risk(sections: int, samples: int) -> Cost:
    tables = (
        f'[[section]]\nid = "S{number}"\nlining_thickness = {thickness}\n'
        for number, thickness in enumerate(np.linspace(0.45, 0.6, sections))
    )
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder) / "project.toml"
        project.write_text(_PROJECT + "".join(tables))
        return _cost("-m", "rockcheck", "risk", str(project), "--samples", str(samples))


def _check_stretches(count: int) -> Cost:
    """Most are partly shallow, and so are solved at several covers. Some of them fail."""
    drawn = np.random.default_rng(1).uniform([3, 2, 0.45], [45, 30, 0.6], (count, 3))
    rows = (
        f"S{number},{cover:.2f},{cover + rise:.2f},{thickness:.2f}\n"
        for number, (cover, rise, thickness) in enumerate(drawn)
    )
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder) / "project.toml"
        project.write_text(_STRETCHES)
        header = "id,overburden,max_overburden,lining_thickness\n"
        project.with_name("stretches.csv").write_text(header + "".join(rows))
        return _cost("-m", "rockcheck", "check", str(project), exit_code=1)


def _cost(*arguments: str, exit_code: int = 0) -> Cost:
    """The CPU time and peak memory of a Python process. Needs Unix."""
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != exit_code:
        raise RuntimeError(f"{arguments} exited with {process.returncode}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss * unit / 1e6)


if __name__ == "__main__":
    rows = list(compare(small="--small" in sys.argv))
    for *cells, met in rows:
        print("|", " | ".join(cells), "|", "yes" if met else "NO", "|")
    sys.exit(not all(row[-1] for row in rows))
