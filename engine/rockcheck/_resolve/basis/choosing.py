"""Which model serves a requirement in each section, where several could."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from rockcheck._base.language import Message
from rockcheck._base.wording import listed
from rockcheck._declare.columns import Flags, as_argument, read_only
from rockcheck._declare.contain import PLUGIN_FAULTS
from rockcheck._declare.model import Model
from rockcheck._declare.quantity import Slot, slots_of
from rockcheck._declare.signature import parameter_names
from rockcheck._read.basis import Requirement
from rockcheck._resolve.arguments import argument
from rockcheck._resolve.basis.demands import Demand
from rockcheck._resolve.notes import Note

if TYPE_CHECKING:
    from rockcheck._resolve.resolved import Resolved


class Chooser:
    """`models` and `rulesets` start as the sections' own, and grow with each requirement."""

    def __init__(self, resolved: "Resolved") -> None:
        self._resolved, self._catalog = resolved, resolved.project.catalog
        self._nowhere = np.zeros(resolved.rows.size, bool)
        shared = resolved.rows.rows_where(lambda plan: not plan.alone)
        self._own_rulesets = {ruleset.id: rows for ruleset, rows in resolved.rulesets}
        self.models = {name: rows & shared for name, rows in resolved.listed.items()}
        self.rulesets = {name: rows & shared for name, rows in self._own_rulesets.items()}
        self.notes: list[Note] = []

    def join(self, demand: Demand, rows: Flags) -> None:
        """Adds what the requirement brings on `rows`, and records it in `demand`."""
        needed = self._results_named(demand.requirement)
        for group in self._alternatives(demand.requirement, needed):
            for name, part in self._serving(group, needed, rows, demand.optional):
                _add(self.models, name, part)
                _add(demand.models, name, part)
        for group in demand.requirement.rulesets:
            for name, part in self._suited(group, rows):
                _add(self.rulesets, name, part)
                _add(demand.rulesets, name, part)

    def _results_named(self, requirement: Requirement) -> set[str]:
        return {
            name for group in requirement.rulesets for one in group for name in self._reads(one)
        }

    def _reads(self, ruleset: str) -> set[str]:
        """The results that it reads and that a section cannot give itself."""
        rules = self._resolved.project.rulesets[ruleset].rules
        names = {name for rule in rules for name in rule.names}
        return names & self._catalog.results.keys() - self._catalog.inputs.keys()

    def _alternatives(self, requirement: Requirement, needed: set[str]) -> list[tuple[str, ...]]:
        """Models that give its rules the same results are alternatives, however it lists them."""
        groups: list[tuple[str, ...]] = []
        for group in requirement.models:
            if groups and self._all_give((*groups[-1], *group), needed):
                groups[-1] += group
            else:
                groups.append(group)
        return groups

    def _all_give(self, group: Sequence[str], needed: set[str]) -> set[str]:
        return needed.intersection(*(self._catalog.models[name].results for name in group))

    def _serving(
        self, group: tuple[str, ...], needed: set[str], rows: Flags, optional: Flags
    ) -> Iterator[tuple[str, Flags]]:
        gives = self._all_give(group, needed)
        left = rows.copy()
        # The section's own choice wins, and then one that another requirement has made.
        for listing in (self._resolved.listed, dict(self.models)):
            taken = self._nowhere
            for name, part in listing.items():
                if name in group or (gives and gives <= self._catalog.models[name].results.keys()):
                    yield name, left & part
                    taken = taken | part
            left &= ~taken
        left &= ~np.any([self._result_is_given(name) for name in group], axis=0)
        if not left.any():
            return
        lacking = np.array([self._lacking(name) for name in group])
        within = np.array([self._within_limits(name) for name in group]) if group[1:] else True
        # One within its limits that lacks an input serves better than one that cannot hold.
        best = np.argmin(np.where(within, 0, 1000) + lacking, axis=0)
        left &= ~optional | (lacking[best, np.arange(best.size)] == 0)
        for position, name in enumerate(group):
            part = left & (best == position)
            yield name, part
            if group[1:]:
                self.notes.append(
                    Note("qualification", _why(name, group), part & (lacking[position] == 0))
                )

    def _result_is_given(self, name: str) -> Flags:
        results = self._catalog.models[name].results
        given = (self._stated(n, "given") for n, slot in results.items() if slot.exclusive)
        return np.asarray(np.any([self._nowhere, *given], axis=0))

    def _variants(self, name: str) -> Iterator[tuple[Model[Any, Any], Flags]]:
        entry = self._catalog.models[name]
        for key, model in entry.variants.items():
            chosen = (
                self._resolved.columns.column(entry.selector) == key if entry.selector else True
            )
            if np.any(chosen):
                yield model, ~self._nowhere & chosen

    def _lacking(self, name: str) -> Any:
        """How many of its inputs each row lacks. A family with no base lacks more than any."""
        count = np.full(self._nowhere.size, 999)
        for model, rows in self._variants(name):
            slots = slots_of(model.inputs).items()
            absent = [~self._available(n) for n, slot in slots if slot.required]
            count = np.where(rows, np.sum([self._nowhere, *absent], axis=0), count)
        return count

    def _available(self, name: str) -> Flags:
        fed = (
            rows for one, rows in self.models.items() if name in self._catalog.models[one].results
        )
        return np.asarray(np.any([self._stated(name, "given", "derived"), *fed], axis=0))

    def _stated(self, name: str, *kinds: str) -> Flags:
        return self._resolved.columns.of_kind(name, *kinds)

    def _within_limits(self, name: str) -> Flags:
        """As far as its inputs tell. What its results tell comes too late to choose by."""
        within = ~self._nowhere
        for model, rows in self._variants(name):
            caveats = [one.caveat for one in self._catalog.caveats if model in one.models]
            for caveat in (one for one in caveats if one.kind == "incomplete"):
                if slots_of(model.results).keys().isdisjoint(caveat.needs):
                    pairs = zip(parameter_names(caveat.when), caveat.needs, strict=True)
                    columns = [self._column(slots_of(model.inputs), *pair) for pair in pairs]
                    try:
                        with np.errstate(all="ignore"):
                            within &= ~(rows & np.asarray(caveat.when(*columns), dtype=bool))
                    except PLUGIN_FAULTS:  # The audit reports it, if the model is chosen.
                        continue
        return within

    def _column(self, slots: dict[str, Slot], parameter: str, name: str) -> Any:
        column = argument(self._resolved, parameter, name)
        if parameter in slots and slots[parameter].quantity.kind != "boolean":
            column = as_argument(slots[parameter].quantity.kind, column, slots[parameter].default)
        return read_only(column)

    def _suited(self, group: tuple[str, ...], rows: Flags) -> Iterator[tuple[str, Flags]]:
        """The section's own, or else the first whose results its models give, or else the first."""
        left = rows.copy()
        own = [self._own_rulesets.get(name, self._nowhere) for name in group]
        fed = [
            np.all([~self._nowhere, *map(self._available, self._reads(name))], axis=0)
            for name in group
        ]
        for name, suits in zip((*group, *group, group[0]), (*own, *fed, left), strict=True):
            yield name, left & suits
            left = left & ~suits


def _add(listing: dict[str, Flags], name: str, rows: Flags) -> None:
    if rows.any():
        listing[name] = rows | listing.get(name, False)


def _why(name: str, group: Sequence[str]) -> str:
    return Message(
        "basis.model-chosen",
        "The design basis takes {model}: of {models}, it is the first whose inputs are given and "
        "whose limits the section keeps.",
        model=name,
        models=listed(group, 12),
    )
