"""Examples and generated projects, and what becomes of their sections as one thing is changed."""

import datetime
import functools
import math

import attrs
import numpy as np

from rockcheck._declare.columns import blank
from rockcheck._pipeline import judge_rows, open_project
from rockcheck._resolve.origins import Layer, Origin
from rockcheck._solve.solver import Solver
from tests.resolve.generated_projects import DESIGNS, generated_project
from tests.resolve.worsening import CATALOG
from tests.support import ROOT

_GROUND = ["ground", "bolting"]
# What a designer would list with each kind of design, so that many sections can pass.
RULESETS = {
    "convergence": [*_GROUND, "support"],
    "pressure_tunnel": ["pressure-tunnel", "confinement"],
    "cracked_lining": ["cracked-lining", "dewatered", "confinement"],
    "steel_liner": ["steel-liner", "confinement"],
    "rrc": ["rrc"],
    "wedge": ["wedges"],
    "jtg_concrete": ["jtg-lining"],
    "uneven_loads": ["jtg-lining"],
    "en1992_concrete": ["en1992-lining"],
    "hoek_brown": [*_GROUND, "overstress"],
}
EXAMPLES = [path.parent.name for path in sorted(ROOT.glob("projects/*/project.toml"))]
SOURCES = [*EXAMPLES, *(name for name in DESIGNS if name != "plane_strain")]
_MOST_ROWS = 24


def opened(source, seed):
    """The project and a spread of its rows, less any that only a costly model can solve."""
    if source in EXAMPLES:
        resolved = _example(source)
    else:
        data = generated_project(source, seed, _MOST_ROWS)
        data["defaults"]["rulesets"] = RULESETS.get(source, _GROUND)
        resolved = open_project(data, CATALOG)
    rows = np.flatnonzero(~resolved.listed.get("plane_strain", np.zeros(resolved.rows.size, bool)))
    rows = rows[:: max(math.ceil(rows.size / _MOST_ROWS), 1)]
    return resolved.project, resolved.rows.repeat(rows, np.arange(rows.size))


@functools.cache
def _example(name):
    return open_project(ROOT / "projects" / name / "project.toml", CATALOG)


def judged(project, rows):
    return judge_rows(project, rows, datetime.date(2026, 1, 1), solver=Solver(jobs=1))


def copies(rows, count):
    """Copy `i` of the rows comes `i`-th, and each row is a scenario of its own."""
    return rows.repeat(np.tile(np.arange(rows.size), count), np.arange(rows.size * count))


def with_values(rows, name, values, where):
    given = rows.given.take()
    given.fill(name, where, values, Origin("the test", "given", Layer.CASE))
    return attrs.evolve(rows, given=given)


def without_input(rows, name, where):
    given = rows.given.take()
    given.values[name] = np.where(where, blank(given.quantities[name].kind, 1), given.values[name])
    given.codes[name] = np.where(where, np.int32(0), given.codes[name])
    return attrs.evolve(rows, given=given)


def without_model(rows, name):
    plans = [attrs.evolve(p, models=tuple(m for m in p.models if m != name)) for p in rows.plans]
    return attrs.evolve(rows, plans=plans)


def remarks(judgement, row, *kinds):
    return [note for note in judgement.notes if note.kind in kinds and note.rows[row]]
