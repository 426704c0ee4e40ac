"""The speed of `wedge`, and how close its search comes. Run: python -m benchmarks.wedges"""

import sys
import tempfile
import time
from pathlib import Path
from unittest import mock

import numpy as np

from benchmarks import commands
from benchmarks.wedge_loops import Wedge, inward_normals
from rockcheck import Named
from rockcheck_plugins.wedge import _search, wedge
from rockcheck_plugins.wedge._bolts import JUST_OUTSIDE
from rockcheck_plugins.wedge._joints import Joints, JointSet
from rockcheck_plugins.wedge._wall import wall_of

_DESIGN = {
    "shape": "d-shape",
    "span": 8.0,
    "height": 7.0,
    "unit_weight": 27,
    "tunnel_trend": 0,
    "joint_friction_angle": 30,
    "bolt_length": 3.5,
    "bolt_spacing": 1.6,
    "bolt_capacity": 0.15,
    "shotcrete_thickness": 0.04,
    "shotcrete_shear_strength": 0.3,
}


def _planes(seed: int) -> list[tuple[float, float]]:
    draw = np.random.default_rng(seed)
    return list(
        zip(draw.uniform(15, 89, 4).tolist(), draw.uniform(0, 360, 4).tolist(), strict=True)
    )


def _joints(count: int) -> np.ndarray:
    sets = ([JointSet(dip=dip, dip_direction=to) for dip, to in _planes(n)] for n in range(count))
    return np.array([Named(str(n), Joints(one)) for n, one in enumerate(sets)], dtype=object)


def against_loops(count: int = 2) -> tuple[float, float, int]:
    """CPU seconds of the loops and of ours, for every wedge that the search tries; and how many.

    Ours includes finding the pyramids and choosing the wedges, which the loops are told.
    """
    tried = []
    weighed = _search.Search.weighed

    def recorded(search, which, apex, shifts):
        tried.append((search.pyramids, weighed(search, which, apex, shifts), shifts))
        return tried[-1][1]

    design = _DESIGN | {"joints": _joints(count), "joint_trace_length": 10}
    wedge(**design)
    start = time.process_time()
    with mock.patch.object(_search.Search, "weighed", recorded):
        wedge(**design)
    ours, start = time.process_time() - start, time.process_time()
    corners, planes = (
        wall_of("d-shape", 8.0, 7.0, 0, 0, 0).corners,
        np.vstack([_planes(n) for n in range(count)]),
    )
    for pyramids, wedges, shifts in tried:
        block = wedges.block
        for row, own in enumerate(block.pyramid):
            inward, down = inward_normals(planes[pyramids.joint[own]], pyramids.side[own] < 0, 0, 0)
            one = Wedge(corners, block.apex[row], inward).load(
                down, 27, 30, thickness=0.04, shear=300
            )
            face = block.start[row], block.end[row]
            positions = np.arange(1, shifts + 1) / shifts - JUST_OUTSIDE
            positions = [*positions, ((face[1] - face[0]) / 1.6 + JUST_OUTSIDE) % 1]
            factor = one.worst_factor(*face, 1.6, 2.5, 150, positions) if one.moves else np.inf
            if wedges.weight[row] > 0.01:  # The loops clip to a micron.
                np.testing.assert_allclose(wedges.hold.factor[row], factor, rtol=1e-3)
    return time.process_time() - start, ours, sum(one.weight.size for _, one, _ in tried)


def thousand_sections() -> commands.Comparison:
    """Each with its own four sets, span and heading, on one core."""
    draw = np.random.default_rng(1).uniform
    defaults = {"models": ["wedge"], "rulesets": ["wedges"], **_DESIGN}
    lines = ["format = 1", "[defaults]", *(f"{k} = {v!r}" for k, v in defaults.items())]
    for n in range(1000):
        sets = ", ".join(f"{{ dip = {dip}, dip_direction = {to} }}" for dip, to in _planes(n))
        lines += [f"[joints.J{n}]", f"sets = [{sets}]", "[[section]]", f'id = "S{n}"']
        lines += [f'joints = "J{n}"', f"span = {draw(6, 12)}", f"tunnel_trend = {draw(0, 360)}"]
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder) / "project.toml"
        project.write_text("\n".join(lines))
        check = [*commands._ROCKCHECK, "check", str(project), "--jobs", "1"]
        imports, ours = commands._costs([sys.executable, "-c", commands._IMPORTS], check, repeats=2)
    return commands.Comparison("`check`, 1,000 sections of four sets", imports, ours, 60, 500)


def against_a_finer_search(count: int = 40) -> dict[str, tuple[np.ndarray, float]]:
    """For each effort: by what share it overstates the factor, and the allowance for that.

    The finer search has 159 places, and 65 positions of the bolts.
    """
    designs = [
        {},
        {"joint_trace_length": 5},
        {"joint_trace_length": 8, "joint_water_pressure": 0.01},
    ]

    def factors(**settings) -> np.ndarray:
        with mock.patch.multiple(_search, **settings):
            found = [wedge(**_DESIGN | one, joints=_joints(count)) for one in designs]
        return np.ravel([one.wedge_factor for one in found])

    never, always = (0, 0), (0, np.inf)
    finer = factors(
        _NARROW=always,
        _TARGETS=np.append(_search._TARGETS, np.arange(1, 160, 2) / 160),
        CLOSEST=_search.Effort(lines=159, shifts=64, close_enough=0.995, near=1.25),
    )
    return {
        "close": (factors(_NARROW=never) / finer - 1, _search.CLOSE_ERROR),
        "closest": (factors(_NARROW=always) / finer - 1, _search.CLOSEST_ERROR),
    }


def main() -> int:
    print("| Work | Baseline | Ours | Ratio | Target |\n|---|--:|--:|--:|---|")
    work, baseline, ours, most, megabytes = thousand_sections()
    slower = ours.seconds / baseline.seconds
    times = f"{baseline.seconds:.2f} s | {ours.seconds:.1f} s, {ours.megabytes:.0f} MB"
    print(
        f"| {work} | {times} | {slower:.0f}× the time | at most {most}×, {megabytes} MB |",
        flush=True,
    )
    loops, seconds, count = against_loops()
    times = f"{loops:.1f} s | {seconds:.2f} s | {loops / seconds:.0f}× faster"
    print(f"| {count:,} bolted wedges, against plain loops | {times} | at least 20× |", flush=True)
    met = slower <= most and ours.megabytes <= megabytes and loops >= 20 * seconds
    print("\n| Search | Too high, median | 9 in 10 | Worst | Allowance |\n|---|--:|--:|--:|--:|")
    for name, (over, allowance) in against_a_finer_search().items():
        shares = [*np.percentile(over, [50, 90, 100]), allowance]
        print(f"| {name} |", *(f"{share:.1%} |" for share in shares))
        met &= over.max() <= allowance
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
