"""Which checks depend on an input, through derivations and through their chain of models."""

from collections.abc import Iterable, Sequence

import numpy as np

from rockcheck._declare.columns import Flags
from rockcheck._declare.quantity import slots_of
from rockcheck._declare.signature import parameter_defaults
from rockcheck._expressions.tree import weighed_names
from rockcheck._judge.outcome import Outcome, Status
from rockcheck._resolve.layers import select
from rockcheck._resolve.needs import where_read
from rockcheck._resolve.resolved import Resolved
from rockcheck._solve.run import Run


class Reading:
    """Follows one input forward, to the models and the checks that it reaches."""

    def __init__(self, resolved: Resolved, name: str) -> None:
        self._resolved = resolved
        columns = resolved.columns
        start = {name: columns.present(name)}
        # The origin of a derived value does not name the defaults that it fell back on.
        if (assumed := columns.of_kind(name, "default")).any():
            for one, _ in resolved.project.catalog.derivations:
                if name in parameter_defaults(one.compute):
                    start[one.target] = assumed & columns.of_kind(one.target, "derived")
        self._carriers = columns.traced_forward(start)
        self._by_run: dict[Run, Flags] = {}

    def by(self, outcome: Outcome, or_to_apply: bool = False) -> Flags:
        """Where the check weighs the input, `or_to_apply` only asks it whether it applies."""
        scope, rule = outcome.scope, outcome.rule
        if scope is None:
            return self._among(())
        names: Sequence[str] = rule.names
        if rule.parts and or_to_apply:
            names = [name for part in rule.parts.values() for name in part.names]
        elif rule.parts:
            parts = (part for key, part in rule.parts.items() if key != "when")
            names = [name for part in parts for name in weighed_names(part.root)]
        lookups = scope.ruleset.lookups
        rows = self._among(lookups[name].by if name in lookups else name for name in names)
        # A rule on a model's input alone does not pass through that model's equations.
        results = self._resolved.project.catalog.results
        if scope.run and not results.keys().isdisjoint(names):
            for run, part in [(scope.run, scope.run.listed), *scope.run.sources.items()]:
                rows |= part & self._by_model(run)
        return np.asarray(rows & (outcome.status != Status.NONE))

    def by_any(self, outcomes: Sequence[Outcome]) -> Flags:
        """Where a check that applies depends on the input."""
        rows = self._among(())
        for outcome in outcomes:
            rows |= self.by(outcome, or_to_apply=True) & outcome.applies()
        return rows

    def _by_model(self, run: Run) -> Flags:
        if run not in self._by_run:
            rows = self._by_run[run] = self._among(())
            for model, part in run.variants:
                for name, slot in slots_of(model.inputs).items():
                    if name in self._carriers:
                        rows |= self._carriers[name] & where_read(self._resolved, slot, part)
        return self._by_run[run]

    def _among(self, names: Iterable[str]) -> Flags:
        rows = np.zeros(self._resolved.columns.size, bool)
        for name in self._carriers.keys() & names:
            rows |= self._carriers[name]
        return rows


def excluded(resolved: Resolved, rule: str) -> Flags:
    """The rows of the project's exclusions of a rule, or of a safeguard such as "load:NAME"."""
    project = resolved.project
    rows = np.zeros(resolved.columns.size, bool)
    for one in project.exclusions:
        if one.rule == rule:
            rows |= select(project, resolved.rows, one.sections, one.cases)
    return rows
