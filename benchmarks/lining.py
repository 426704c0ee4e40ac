"""The lining check: against OpenSeesPy, in `risk`, and in a large project's memory.

Run: python -m benchmarks.lining

OpenSeesPy may not be redistributed, so only the `benchmark` extra installs it. It gets our nodes
and loads in each state, ready-made, and solves the frame alone. Our time has the meshing, the input
checks and the concrete checks too. `--small` runs `risk` at a hundredth of the size, and `check`
at a tenth.
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from rockcheck_plugins._quantities.loads import SLOPE
from rockcheck_plugins.concrete import jtg_concrete
from rockcheck_plugins.lining import lining
from rockcheck_plugins.lining._mesh import axes, decay_length
from tests.lining.support import JTG_STRIP, TWO_LANE

_LININGS, _IN_OPENSEES = 10_000, 200
_MOST_MEGABYTES, _MOST_FOR_STRETCHES = 500, 600
_LEAST_RATIO = {False: 25, True: 15}  # for an even load, and an uneven one
_RANGES = {
    "lining_thickness": (0.35, 0.7),
    "lining_modulus": (28_000, 34_500),
    "design_rrc": (100, 500),
    "vertical_load": (0.08, 0.3),
    "lateral_load": (0.02, 0.08),
}
_UNDER_A_SLOPE = {
    "roof_left": ("vertical_load", 0.8),
    "roof_right": ("vertical_load", 1.16),
    "left_top": ("lateral_load", 0.6),
    "left_bottom": ("lateral_load", 1.1),
    "right_top": ("lateral_load", 1.2),
    "right_bottom": ("lateral_load", 1.8),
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
    alone = "from benchmarks.lining import check_all, linings; check_all(linings(False))"
    # A call from Python returns the forces at every node. `check` lets most of them go.
    megabytes = {False: _cost("-c", alone).megabytes, True: check_slopes(_LININGS).megabytes}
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
    for uneven, least in _LEAST_RATIO.items():
        theirs, ours = seconds_for_one_lining(uneven)
        load = "under a slope: level, free and held" if uneven else "evenly loaded"
        yield (
            f"`lining` and `jtg_concrete`, each of {_LININGS:,} rings {load}",
            f"{1000 * theirs:.2f} ms",
            f"{1000 * ours:.3f} ms, {megabytes[uneven]:,.0f} MB",
            f"{theirs / ours:.0f}× faster",
            f"at least {least}×, {_MOST_MEGABYTES} MB",
            theirs / ours >= least and megabytes[uneven] <= _MOST_MEGABYTES,
        )


def linings(uneven: bool) -> dict[str, np.ndarray]:
    generator = np.random.default_rng(1)
    columns = {name: generator.uniform(*ends, _LININGS) for name, ends in _RANGES.items()}
    if uneven:
        columns["uneven_kind"] = columns["uneven_cover"] = np.full((_LININGS, 1), float(SLOPE))
        for name, (load, share) in _UNDER_A_SLOPE.items():
            columns[f"uneven_{name}"] = share * columns[load][:, None]
    return columns


def check_all(columns):
    forces = lining(shape=TWO_LANE["shape"], **columns)
    names = "node_distance", "node_moment", "node_thrust", "node_shear"
    strip = JTG_STRIP | {"lining_thickness": columns["lining_thickness"]}
    jtg_concrete(**strip, **{name: getattr(forces, name) for name in names})
    return forces


def seconds_for_one_lining(uneven: bool, runs: int = 5) -> tuple[float, float]:
    """The best of a few runs of each, taken in turn. Their moments must agree."""
    columns, theirs, ours = linings(uneven), [], []
    count = _IN_OPENSEES // (5 if uneven else 1)
    some = [{name: c[row].item() for name, c in columns.items()} for row in range(count)]
    frames = [list(_frames(one, uneven)) for one in some]
    for _ in range(runs):
        start = time.process_time()
        forces = check_all(columns)
        middle = time.process_time()
        moments = [[_opensees(*frame) for frame in states] for states in frames]
        ours.append((middle - start) / _LININGS)
        theirs.append((time.process_time() - middle) / count)
    for found, expected in zip(forces.node_moment, moments, strict=False):
        found = found[~np.isnan(found)].reshape(len(expected), -1)
        np.testing.assert_allclose(found[:, :-1], expected, atol=0.01)
    return min(theirs), min(ours)


def _frames(one, uneven):
    """For each state, the nodes' places, normals, loads and springs, and what holds them."""
    outline, h = TWO_LANE["shape"].content, np.array([one["lining_thickness"]])
    decay = decay_length(h, one["lining_modulus"], one["design_rrc"])
    [(half, _)] = axes(outline, h / 2, h, decay)
    level = one["vertical_load"], one["lateral_load"]
    yield (
        one,
        *_nodes(one, half.all_round() if uneven else half, *level),
        "crown" if uneven else "half",
    )
    if uneven:
        axis = half.all_round()
        x, depth = axis.middle_x[0], axis.depth[0] / axis.height[0]
        ends = one["uneven_roof_left"], one["uneven_roof_right"]
        roof = np.interp(x, (axis.x.min(), axis.x.max()), ends)
        left, right = (
            np.interp(depth, (0, 1), (one[f"uneven_{side}_top"], one[f"uneven_{side}_bottom"]))
            for side in ("left", "right")
        )
        nodes = _nodes(one, axis, roof, np.where(x < 0, left, right))
        yield from ((one, *nodes, held) for held in ("free", "invert"))


def _nodes(one, axis, roof, side):
    run, rise, length = axis.run[0], axis.rise[0], axis.length[0]
    down = roof * np.maximum(run, 0) + 0.025 * one["lining_thickness"] * length
    shared = np.array([np.convolve(part, [0.5, 0.5]) for part in (length, side * rise, -down)])
    if axis.whole:  # The two ends of a ring are one node.
        shared[:, 0] += shared[:, -1]
    pairs = (axis.x[0], axis.y[0]), (axis.normal_x[0], axis.normal_y[0]), shared[1:]
    parts = (*map(np.column_stack, pairs), one["design_rrc"] * shared[0])
    return [part[: len(part) - axis.whole].tolist() for part in parts]


def _opensees(one, points, normals, loads, springs, held) -> list[float]:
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
    elements = range(1, count + (held != "half"))
    for node in elements:
        ends = node, node % count + 1
        ops.element("elasticBeamColumn", node, *ends, h, one["lining_modulus"], h**3 / 12, 1)
    if held == "half":
        ops.fix(1, 1, 0, 1)
        ops.fix(count, 1, 0, 1)
    elif held != "free":
        ops.fix(1 if held == "invert" else count // 2 + 1, 1, 0, 0)
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("ProfileSPD")
    ops.test("NormUnbalance", 1e-8, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(1):
        raise RuntimeError("OpenSeesPy did not converge")
    return [-1000 * ops.eleForce(element, 3) for element in elements]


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
    header = "id,overburden,max_overburden,lining_thickness\n"
    return _check_table(_STRETCHES, header + "".join(rows))


def check_slopes(count: int) -> Cost:
    """Each ring is solved level, free and held. Some of them fail."""
    drawn = np.random.default_rng(1).uniform([6, 12, 0.45], [25, 30, 0.6], (count, 3))
    rows = (
        f"S{number},{cover:.2f},{slope:.1f},{thickness:.2f}\n"
        for number, (cover, slope, thickness) in enumerate(drawn)
    )
    project = re.sub(r"(?m)^(cases|factors|\[case\.).*\n", "", _STRETCHES)
    return _check_table(project, "id,overburden,slope_angle,lining_thickness\n" + "".join(rows))


def _check_table(text: str, table: str) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder) / "project.toml"
        project.write_text(text)
        project.with_name("stretches.csv").write_text(table)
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
