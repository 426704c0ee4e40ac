"""`plane_strain` against OpenSeesPy, on one core. Run: python -m benchmarks.plane_strain

OpenSeesPy may not be redistributed, so only the `benchmark` extra installs it. It gets our mesh
and our nodal loads. It has no plane Mohr-Coulomb rock, so both solve frictionless rock that is
nearly incompressible, for which its J2 material is the same thing.
"""

import math
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import attrs
import numpy as np
import scipy.linalg  # noqa: F401  Loaded now, so that the limit on threads covers it.
from threadpoolctl import threadpool_limits

from benchmarks import commands
from benchmarks.mesh_study import SHAPES, ordinary_cases
from rockcheck_plugins.plane_strain import _section
from rockcheck_plugins.plane_strain._elements import elastic_rock
from rockcheck_plugins.plane_strain._equilibrium import excavate
from rockcheck_plugins.plane_strain._mesh import Fineness, mesh_around
from rockcheck_plugins.plane_strain._section import Section, analyse
from rockcheck_plugins.plane_strain._shape import excavation
from rockcheck_plugins.plane_strain._strength import Strength

_STEPS = 10
_FRICTIONLESS = Section(
    outline=excavation("ellipse", 1, 2, 1.5, 0, 0, 0),
    vertical_stress=1,
    horizontal_stress=1,
    support_pressure=0,
    modulus=1000,
    poisson=0.49,
    strength=Strength.of(0.4, 0, 0),
)
_PROJECT = """format = 1
[defaults]
models = ["plane_strain"]
rulesets = ["bolting"]
shape = "d-shape"
span = 10
height = 9
modulus = 5000
poisson = 0.25
in_situ_stress = 10
depth = 400
bolt_length = 6
"""


class Ratio(NamedTuple):
    """`baseline` over `ours`, in seconds, must be at least `least`."""

    work: str
    baseline: float
    ours: float
    least: float


def compare() -> Iterator[Ratio]:
    with threadpool_limits(1):
        yield _against_opensees("An ellipse", _FRICTIONLESS)
        with_corners = attrs.evolve(_FRICTIONLESS, outline=SHAPES["d-shape"] / 5)
        yield _against_opensees("A d-shape", with_corners)
        elastic = attrs.evolve(_FRICTIONLESS, strength=Strength.of(9, 0, 0))
        first, later = _seconds(lambda: _from_scratch(elastic)), _seconds(lambda: analyse(elastic))
        yield Ratio("An elastic section that shares its set-up, against the first", first, later, 2)


def _against_opensees(name: str, section: Section) -> Ratio:
    theirs, settlement = _opensees(section)
    ours = -analyse(section).moved[0, 1]
    print(f"The crown settles {ours / settlement:.4f} of OpenSeesPy's.", file=sys.stderr)
    if not math.isclose(ours, settlement, rel_tol=0.02):
        raise RuntimeError("plane_strain and OpenSeesPy disagree")
    alone = _seconds(lambda: _from_scratch(section))
    return Ratio(f"{name} with its set-up, against OpenSeesPy", theirs, alone, 10)


def ordinary_seconds() -> list[float]:
    """Sections in rock with friction, which OpenSeesPy cannot solve, each with its set-up."""
    with threadpool_limits(1):
        return [_seconds(partial(_from_scratch, case.section), 1) for case in ordinary_cases(24)]


def forty_sections() -> commands.Comparison:
    """Distinct sections through `check`, on one core, against the start-up baseline."""
    generator = np.random.default_rng(40)
    sections = [
        f'[[section]]\nid = "S{number}"\ncohesion = {generator.uniform(0.8, 2.5)}\n'
        f"friction_angle = {generator.uniform(28, 45)}\n"
        f"horizontal_stress_ratio = {generator.uniform(0.5, 2)}\n"
        for number in range(40)
    ]
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder) / "project.toml"
        project.write_text(_PROJECT + "".join(sections))
        check = [*commands._ROCKCHECK, "check", str(project), "--jobs", "1"]
        imports, ours = commands._costs([sys.executable, "-c", commands._IMPORTS], check, repeats=2)
    return commands.Comparison("`check`, 40 `plane_strain` sections", imports, ours, 60, math.inf)


def _from_scratch(section: Section) -> None:
    _section._shared_mesh.cache_clear()
    _section._shared_rock.cache_clear()
    analyse(section)


def _seconds(work: Callable[[], object], repeats: int = 3) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def _opensees(section: Section) -> tuple[float, float]:
    """Its CPU time to build and solve the model, by Newton's method, and the crown's settlement."""
    import openseespy.opensees as ops

    mesh = mesh_around(section.outline, Fineness())
    stresses = section.vertical_stress, section.horizontal_stress, section.support_pressure
    released = excavate(elastic_rock(mesh, section.poisson), *stresses).released.reshape(-1, 2)
    bulk = section.modulus / (3 * (1 - 2 * section.poisson))
    shear = section.modulus / (2 * (1 + section.poisson))
    strength = math.sqrt(3) * section.strength.intercept

    start = time.process_time()
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 2)
    ops.nDMaterial("J2Plasticity", 1, bulk, shear, strength, strength, 0.0, 0.0)
    for node, point in enumerate(mesh.nodes.tolist()):
        ops.node(node + 1, *point)
    for node in mesh.grid[:, [0, -1]].ravel().tolist():
        ops.fix(node + 1, 1, 0)
    ops.fix(int(np.argmax(mesh.nodes[:, 0])) + 1, 0, 1)
    for element, nodes in enumerate((mesh.elements + 1).tolist()):
        ops.element("quad8n", element + 1, *nodes, 1.0, "PlaneStrain", 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node in mesh.grid[-1].tolist():
        ops.load(node + 1, *released[node].tolist())
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("SparseSYM")  # the fastest of its solvers here
    ops.test("NormUnbalance", 0.001 * float(np.linalg.norm(released)), 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1 / _STEPS)
    ops.analysis("Static")
    if ops.analyze(_STEPS):
        raise RuntimeError("OpenSeesPy did not converge")
    return time.process_time() - start, -ops.nodeDisp(int(mesh.grid[-1, 0]) + 1, 2)


def main() -> int:
    print("| Work | Baseline | Ours | Ratio | Target |\n|---|--:|--:|--:|---|")
    work, baseline, ours, most, _ = forty_sections()
    slower = ours.seconds / baseline.seconds
    times = f"{baseline.seconds:.2f} s | {ours.seconds:.2f} s"
    print(f"| {work} | {times} | {slower:.0f}× the time | at most {most:g}× |")
    met = [slower <= most]
    for work, theirs, seconds, least in compare():
        times = f"{theirs:.3f} s | {seconds:.3f} s"
        print(f"| {work} | {times} | {theirs / seconds:.0f}× faster | at least {least:g}× |")
        met.append(theirs >= least * seconds)
    each = ordinary_seconds()
    spread = f"{np.median(each):.2f} s at the median, {np.mean(each):.2f} s on average"
    print(f"\n{len(each)} ordinary sections take {spread}, and at most {max(each):.2f} s.")
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
