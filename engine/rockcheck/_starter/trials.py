"""Trial audits of a surveyed project, from which `init` learns what is missing."""

import datetime
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from typing import Any

import attrs
import numpy as np

from rockcheck._base.problems import InputError, Place, Problem, Problems
from rockcheck._declare.columns import AnyColumn, Rows
from rockcheck._declare.model import Model
from rockcheck._judge.asks import inputs_asked, requests
from rockcheck._judge.judgement import Judgement, pass_judgement
from rockcheck._judge.outcome import Outcome
from rockcheck._plugins.catalog import Catalog
from rockcheck._read.bundles import Choices, Known
from rockcheck._read.conditions import compile_conditions
from rockcheck._read.library import read_giving_way
from rockcheck._read.named_tables import NamedTables
from rockcheck._read.project import Project, read_project
from rockcheck._read.tabled import Tabled
from rockcheck._resolve.resolved import resolve
from rockcheck._resolve.stacking import stack_layers
from rockcheck._solve.runs import solve
from rockcheck._solve.solver import Answer, Solver
from rockcheck._starter import read_tables_and_ask

_MOST_SECTIONS = 100


@attrs.frozen(kw_only=True)
class Need:
    """A model or ruleset. It is `fed` if it lacks no `inputs`, and no result of other `models`.

    Those that the project lists, or its design basis brings, are `listed`.
    """

    name: str
    title: str
    fed: bool
    listed: bool = False
    inputs: tuple[str, ...] = ()
    models: tuple[str, ...] = ()


class Needs(Sequence[Need]):
    """Each takes a trial audit, so it is worked out only if it is looked at."""

    def __init__(self, names: Iterable[str], need: Callable[[str], Need]) -> None:
        self._names, self._need = list(names), cache(need)

    def __len__(self) -> int:
        return len(self._names)

    def __getitem__(self, index: Any) -> Any:
        names = self._names[index]
        return self._need(names) if isinstance(names, str) else tuple(map(self._need, names))

    def __add__(self, other: Iterable[Need]) -> tuple[Need, ...]:
        return (*self, *other)


class _Hasty(Solver):
    """A costly model has asked for its inputs before it comes to be solved."""

    def solve_costly(
        self, model: Model[Any, Any], columns: Mapping[str, AnyColumn], size: int, file: str
    ) -> tuple[list[Answer], Rows]:
        return ["not tried"], np.zeros(size, np.intp)


def read_for_trials(
    data: Mapping[str, Any], catalog: Catalog
) -> tuple[Project | None, tuple[Problem, ...]]:
    """The project, with all that is installed ready to be listed, and what `check` would refuse."""

    def read_tables(data: Any, known: Known, root: Place, named: NamedTables) -> Tabled:
        known.choose("rulesets", list(known.library.catalog.rulesets), root)
        for name in known.library.catalog.bases:
            known.choose("design_basis", name, root)
        return read_tables_and_ask(data, known, root, named)

    def read(catalog: Catalog) -> tuple[Project, Problems]:
        problems = Problems()
        project = read_project(data, catalog, (), problems, read_tables)
        conditions = {
            model: compile_conditions(model, catalog, Place(Problems(), ""))
            for entry in catalog.models.values()
            for model in entry.variants.values()
        }
        return attrs.evolve(project, conditions=conditions), problems

    project = None
    try:
        project, problems = read_giving_way(catalog, read)
        problems.raise_any()
    except InputError as error:
        return project, error.problems
    return project, ()


class Trials:
    """Of a sample of the sections of a project from `read_for_trials`."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self._rows = _sample(project)
        self._audits: dict[Choices, Judgement] = {}
        self._fed: dict[tuple[tuple[str, ...], tuple[str, ...]], Judgement] = {}

    def audit(self, **choices: Any) -> Judgement:
        """With these `Choices` under [defaults]."""
        chosen = attrs.evolve(self.project.defaults.choices, **choices)
        if chosen not in self._audits:
            self._audits[chosen] = self._audit(chosen)
        return self._audits[chosen]

    def _audit(self, chosen: Choices) -> Judgement:
        project, unheard = self.project, Place(Problems(), "")
        project = attrs.evolve(project, defaults=attrs.evolve(project.defaults, choices=chosen))
        rows = stack_layers(project, unheard)
        # Any other would word the questions in its own way.
        in_use = {plan.basis: project.bases[plan.basis] for plan in rows.plans if plan.basis}
        kept = np.flatnonzero(np.isin(rows.section, self._rows))
        rows = rows.repeat(kept, rows.scenario[kept])
        resolved, solver = resolve(attrs.evolve(project, bases=in_use), rows, unheard), _Hasty()
        return pass_judgement(*solve(resolved, solver), solver, datetime.date.min, False, False)

    def with_sources(self, models: Sequence[str] = (), rulesets: Sequence[str] = ()) -> Judgement:
        """An audit of only these, and of any models that they ask for and that lack nothing."""
        key = tuple(models), tuple(rulesets)
        if key not in self._fed:
            found = self._fed[key] = self.audit(design_basis=None, models=key[0], rulesets=key[1])
            for group in _models_asked(found.outcomes):
                best = self._nearest(group)
                if best not in models and self.model(best).fed:
                    self._fed[key] = self.with_sources((*models, best), rulesets)
                    break
        return self._fed[key]

    def model(self, name: str, audit: Judgement | None = None) -> Need:
        """As in `audit`, if that has it, and else as it would be by itself."""
        is_listed = audit is not None and name in audit.resolved.listed
        audit = audit if audit and is_listed else self.with_sources([name])
        own = [one for one in audit.outcomes if one.rule.own and one.model == name]
        return self._need(name, self.project.catalog.models[name].title, own, is_listed, audit)

    def ruleset(self, name: str, audit: Judgement | None = None) -> Need:
        is_listed = audit is not None and name in {one.id for one, _ in audit.resolved.rulesets}
        audit = audit if audit and is_listed else self.with_sources((), [name])
        own = checks_of(name, audit)
        need = self._need(name, self.project.rulesets[name].title, own, is_listed, audit)
        return attrs.evolve(need, fed=need.fed and any(one.applies().any() for one in own))

    def _need(
        self, name: str, title: str, checks: Sequence[Outcome], listed: bool, audit: Judgement
    ) -> Need:
        """An input that another model gives, such as a load, is asked of that model."""
        asked = inputs_asked(checks, audit.resolved)
        inputs = tuple(one for one in asked if one not in self.project.catalog.results)
        models = tuple(dict.fromkeys(map(self._nearest, _models_asked(checks))))
        fed = not (inputs or models)
        return Need(name=name, title=title, fed=fed, listed=listed, inputs=inputs, models=models)

    def _nearest(self, models: Sequence[str]) -> str:
        """The one that lacks least, then a cheap one, then the one with least derived for it."""

        def distance(name: str) -> tuple[int, bool, int]:
            entry = self.project.catalog.models[name]
            alone = self.with_sources([name])
            lacking = len(inputs_asked(alone.outcomes, alone.resolved))
            lacking += len(_models_asked(alone.outcomes))
            required = (key for key, slot in entry.inputs.items() if slot.required)
            is_costly = any(model.costly for model in entry.variants.values())
            return lacking, is_costly, _derivations(required, alone)

        return min(models, key=distance)


def checks_of(ruleset: str, audit: Judgement) -> list[Outcome]:
    return [one for one in audit.outcomes if one.rule.id.partition("/")[0] == ruleset]


def _models_asked(checks: Iterable[Outcome]) -> list[Sequence[str]]:
    found = (one.parameters["asks_for_model"] for one, _ in requests(checks, "asks_for_model"))
    return list(dict.fromkeys(found))


def _derivations(names: Iterable[str], audit: Judgement) -> int:
    columns = audit.resolved.columns
    origins = (columns.origin_at(name, 0) for name in names if name in columns.codes)
    return sum(1 + _derivations(one.sources, audit) for one in origins if one.kind == "derived")


def _sample(project: Project) -> Rows:
    """Sections from end to end, with the first that makes each choice of rock and support."""
    count = project.schedule.ids.size
    spread = np.linspace(0, count - 1, min(count, _MOST_SECTIONS)).round().astype(np.intp)
    rows = stack_layers(project, Place(Problems(), ""))
    firsts = rows.section[np.unique(rows.plan, return_index=True)[1]]
    return np.union1d(spread, firsts[:_MOST_SECTIONS])
