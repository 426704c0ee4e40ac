"""Makes sections worse, step by step, and finds where a failure then turns into a pass."""

import datetime
import math
from collections import defaultdict
from typing import NamedTuple

import attrs
import numpy as np

from rockcheck._judge.outcome import Status
from rockcheck._pipeline import judge_rows, open_project
from rockcheck._plugins.catalog import load_catalog
from rockcheck._solve.solver import Solver

CATALOG = load_catalog()
CLASSES = ["I", "II", "III", "IV", "V", "VI"]
# The inputs that move together, and the factor that makes them as bad as they get here.
WEAKER_ROCK = {
    "cohesion residual_cohesion": 0.05,
    "residual_cohesion": 0.05,
    "friction_angle residual_friction_angle": 0.4,
    "modulus disturbed_modulus shear_modulus intact_modulus": 0.05,
    "rock_mass_strength": 0.05,
    "intact_strength": 0.05,
    "saturated_strength": 0.05,
    "integrity": 0.2,
    "mi": 0.3,
    "gsi": 0.2,
    "rmr": 0.2,
    "q_value": 0.002,
    "rqd": 0.15,
    "bq": 0.3,
    "design_rrc": 0.1,
    "joint_friction_angle joint_cohesion": 0.4,
    "minimum_principal_stress": 0.1,
    "load_friction_angle": 0.6,
    "rock_class": None,
}
LARGER_OPENING = {"radius span height": 5, "span": 4, "height": 3}
HIGHER_STRESS = {
    "in_situ_stress": 8,
    "depth overburden max_overburden": 12,
    "unit_weight": 1.4,
    "pore_pressure": 4,
    "external_water_pressure water_head": 4,
    "reservoir_level surge_level": 2,
    "vertical_load lateral_load lateral_load_bottom": 6,
}
WORSENINGS = WEAKER_ROCK | LARGER_OPENING | HIGHER_STRESS


class Reversal(NamedTuple):
    """Only `rules` failed `section` at one step, and at a worse one their ruleset passes."""

    moved: str
    rules: frozenset[tuple[str, str | None]]  # each with its model
    section: str
    factors: tuple[float, float]


def reversals(source, steps):
    """Returns them, and the rulesets that both passed and failed, and so were put to the test."""
    resolved = open_project(source, CATALOG)
    project, given = resolved.project, resolved.rows.given
    ladders = [
        (names, row)
        for names in WORSENINGS
        for row in np.flatnonzero(np.any([given.present(n) for n in names.split()], axis=0))
    ]
    if "plane_strain" in resolved.variants:  # A tenth of a second for each row.
        ladders, steps = ladders[:: math.ceil(len(ladders) / 8)], 3
    rows = _worsened(resolved.rows, ladders, steps)
    judgement = judge_rows(
        project, rows, datetime.date(2026, 1, 1), with_cautions=False, solver=Solver(jobs=1)
    )
    by_ruleset, conditions = defaultdict(list), []
    for outcome in judgement.outcomes:
        ruleset = outcome.rule.id.partition("/")[0]
        (conditions if outcome.rule.own else by_ruleset[ruleset]).append(outcome)
    found, tested, problems = [], set(), judgement.with_problems()
    # Each ruleset on its own: a project may list no other to catch what it lets through.
    for ruleset, outcomes in by_ruleset.items():
        decided = np.any([one.decided() for one in outcomes], axis=0)
        worst = np.max([one.status for one in outcomes + conditions], axis=0)
        # Rules that cease to apply count too, as another ruleset would then give the pass.
        passes = (worst > Status.NONE) & (worst < Status.INCOMPLETE) & ~problems
        fails, passes = (worst == Status.FAIL).reshape(-1, steps), passes.reshape(-1, steps)
        tested |= (
            {ruleset} if (fails & decided.reshape(-1, steps)).any() and passes.any() else set()
        )
        passes_later = np.logical_or.accumulate(passes[:, ::-1], axis=1)[:, ::-1]
        for ladder, step in np.argwhere(fails & passes_later):
            names, row = ladders[ladder][0], ladder * steps + step
            rules = {
                (one.rule.id, one.model)
                for one in outcomes + conditions
                if one.status[row] == Status.FAIL
            }
            later = step + np.argmax(passes[ladder, step:])
            factors = (WORSENINGS[names] or 1) ** (np.array([step, later]) / (steps - 1))
            section = project.schedule.ids[rows.section[row]]
            found.append(Reversal(names, frozenset(rules), section, tuple(factors.tolist())))
    return found, tested


def _worsened(rows, ladders, steps):
    """Each ladder is `steps` copies of one row, the first as it is and the last the worst."""
    size = len(ladders) * steps
    rows = rows.repeat(np.repeat([row for _, row in ladders], steps), np.arange(size))
    given, share = rows.given.take(), np.tile(np.linspace(0, 1, steps), len(ladders))
    moved = np.repeat([names for names, _ in ladders], steps)
    for names, factor in WORSENINGS.items():
        for name in given.values.keys() & names.split():
            values = given.values[name]
            worse = values * factor**share if factor else _worse_classes(values, share)
            given.values[name] = np.where(moved == names, worse, values)
    return attrs.evolve(rows, given=given)


def _worse_classes(classes, shares):
    def worse(name, share):
        start = CLASSES.index(name)
        return CLASSES[start + round(share * (len(CLASSES) - 1 - start))]

    pairs = zip(classes, shares, strict=True)
    return np.array([name and worse(name, share) for name, share in pairs], dtype=object)
