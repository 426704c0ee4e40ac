"""Whole commands, each in a process of its own, against baseline processes. Needs Unix."""

import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

_REPEATS = 5
_ROCKCHECK = [sys.executable, "-m", "rockcheck"]
_IMPORTS = "import numpy, scipy.optimize"
_READ_CSV = f"""{_IMPORTS}, csv, sys
with open(sys.argv[1], newline="") as file:
    rows = csv.reader(file)
    next(rows)
    table = [[float(cell) for cell in row[1:]] for row in rows]
"""
_RANGES = {
    "radius": (2, 6),
    "in_situ_stress": (5, 25),
    "modulus": (1500, 8000),
    "poisson": (0.2, 0.35),
    "cohesion": (1.5, 4),
    "friction_angle": (25, 40),
    "usc_b": (0, 1),
    "support_pressure": (0.1, 1),
    "pore_pressure": (0.1, 3),
    "residual_cohesion": (0.5, 1.5),
    "softening_modulus": (500, 4000),
    "bolt_length": (2, 8),
}
_PROJECT = """format = 1
[defaults]
models = ["usc", "seepage"]
rulesets = ["ground", "bolting"]
[[section_table]]
path = "{table}"
"""
_RULE = """[[rule]]
id = "r{n}"
when = "bolt_length > 0"
value = "bolt_length"
min = "{share} * (plastic_radius - radius)"
source = "Benchmark"
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


class Comparison(NamedTuple):
    """Ours may take `most` times the baseline's time, and `megabytes` of memory."""

    work: str
    baseline: Cost
    ours: Cost
    most: float
    megabytes: float


def compare() -> Iterator[Comparison]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        check = {size: _check(folder, size) for size in (10, 10_000, 100_000, 1_000_000)}
        imports, ten, help_text = _costs(
            [sys.executable, "-c", _IMPORTS], check[10], [*_ROCKCHECK, "--help"]
        )
        reading, text, with_json, small = _costs(
            [sys.executable, "-c", _READ_CSV, str(folder / "100000.csv")],
            check[100_000],
            [*check[100_000], "-o", str(folder / "report.json")],
            check[10_000],
        )
        unlimited = float("inf")
        yield Comparison("`check`, 100,000 sections", reading, text, 2.5, 500)
        yield Comparison("The same with JSON written", text, with_json, 3, 1000)
        yield Comparison("`check`, 10 sections", imports, ten, 2.5, unlimited)
        yield Comparison("`--help`", imports, help_text, 0.5, unlimited)
        [large] = _costs(check[1_000_000], repeats=2)
        few, many = _costs(
            *([*check[100_000], "--ruleset", _ruleset(folder, count)] for count in (20, 200)),
            repeats=2,
        )
        for work, before, after in (
            ("10,000 to 100,000 sections", small, text),
            ("100,000 to 1,000,000 sections", text, large),
            ("20 to 200 rules, 100,000 sections", few, many),
        ):
            yield Comparison(work, before, after, 10, 10 * before.megabytes)


def _check(folder: Path, size: int) -> list[str]:
    draw = random.Random(size).uniform
    with (folder / f"{size}.csv").open("w") as file:
        print("id", "chainage", *_RANGES, sep=",", file=file)
        for row in range(size):
            values = (f"{draw(*limits):.4g}" for limits in _RANGES.values())
            print(f"S{row}", row, *values, sep=",", file=file)
    project = folder / f"{size}.toml"
    project.write_text(_PROJECT.format(table=f"{size}.csv"))
    return [*_ROCKCHECK, "check", str(project)]


def _ruleset(folder: Path, count: int) -> str:
    rules = "".join(_RULE.format(n=n, share=0.5 + n / count) for n in range(count))
    path = folder / f"rules-{count}.toml"
    path.write_text(f'format = 1\n[ruleset]\nid = "many"\n{rules}')
    return str(path)


def _costs(*commands: list[str], repeats: int = _REPEATS) -> list[Cost]:
    """The best of several runs of each, taken in turn so that all meet the same load."""
    rounds = [[_cost(command) for command in commands] for _ in range(repeats)]
    return [min(costs) for costs in zip(*rounds, strict=True)]


def _cost(command: list[str]) -> Cost:
    start = time.perf_counter()
    quiet = subprocess.DEVNULL
    # An installed package has its bytecode, as the baselines' libraries do.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    process = subprocess.Popen(command, stdout=quiet, stderr=quiet, env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        raise RuntimeError(f"{command} exited with {process.returncode}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(seconds, usage.ru_maxrss * unit / 1e6)
