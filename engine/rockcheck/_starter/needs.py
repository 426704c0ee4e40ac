"""Which models and rulesets a set of inputs can feed, and what each of the rest still needs."""

import re
from collections.abc import Collection, Iterable, Mapping
from typing import Any

import attrs
import numpy as np

from rockcheck._declare.columns import blank
from rockcheck._declare.contain import PLUGIN_FAULTS
from rockcheck._declare.model import Model, Notice
from rockcheck._declare.quantity import Quantity, slots_of
from rockcheck._declare.signature import required_parameters
from rockcheck._plugins.catalog import ModelEntry
from rockcheck._read.library import Library
from rockcheck._read.rules import Rule
from rockcheck._read.ruleset import POSITION, Ruleset


@attrs.frozen(kw_only=True)
class Need:
    """A model or ruleset. It is `fed` if it lacks no `inputs`, and no result of other `models`.

    Those that the project lists are `listed`.
    """

    name: str
    title: str
    fed: bool
    listed: bool = False
    inputs: tuple[str, ...] = ()
    models: tuple[str, ...] = ()


class Feeding:
    """It goes by the columns alone, so a section with an empty cell may still lack a value.

    `given` has each input, with the values that a text input has anywhere in the tables.
    """

    def __init__(self, library: Library, given: Mapping[str, Collection[str]]) -> None:
        self._library, self._given = library, given
        self._entries = library.catalog.models
        self.inputs = self._with_derived()
        self._fed: dict[str, ModelEntry] = {}
        self._known = set(self.inputs)
        for _ in self._entries:  # Each round feeds the models that build on the last round's.
            self._fed |= {n: one for n, one in self._entries.items() if not self._lacking(one)}
            self._known |= {name for one in self._fed.values() for name in one.results}

    def models(self, listed: Collection[str]) -> list[Need]:
        return [
            self._need(name, entry.title, self._lacking(entry), name in listed)
            for name, entry in self._entries.items()
        ]

    def rulesets(self, listed: Collection[str]) -> list[Need]:
        return [
            self._need(name, one.title, self._lacked_by(one), name in listed)
            for name, one in self._library.rulesets.items()
        ]

    def fed_rulesets(self) -> list[str]:
        return [name for name, one in self._library.rulesets.items() if not self._lacked_by(one)]

    def models_for(self, rulesets: Iterable[str]) -> list[str]:
        """As few fed models as give what these rulesets read."""
        return list(self._chosen_for(self._of(rulesets)))

    def _chosen_for(self, rulesets: Iterable[Ruleset]) -> dict[str, ModelEntry]:
        wanted = [name for one in rulesets for name in self._names_read(one)]
        chosen: dict[str, ModelEntry] = {}
        for name in wanted:  # which grows by what each chosen model takes from another
            sources = [one for one in self._fed.values() if name in one.results]
            is_met = name in self.inputs or any(name in one.results for one in chosen.values())
            if sources and not is_met:
                best = min(sources, key=lambda one: self._merit(one, wanted))
                chosen[best.name] = best
                wanted += [taken for taken, slot in best.inputs.items() if slot.required]
        return chosen

    def hazards(self, rulesets: Iterable[str]) -> list[str]:
        """The hazards of the rules that apply in any ground, for must_cover.

        There is always one, or detailing rules alone would pass with no hazard checked.
        """
        rules = [rule for one in self._of(rulesets) for rule in one.rules]
        named = {rule.hazard for rule in rules if "when" not in rule.parts}
        hazards = list(self._library.catalog.hazards)
        some = [name for name in hazards if any(rule.hazard == name for rule in rules)]
        return [name for name in hazards if name in named] or (some or hazards)[:1]

    def _of(self, rulesets: Iterable[str]) -> list[Ruleset]:
        return [self._library.rulesets[name] for name in rulesets if name in self._library.rulesets]

    def _merit(self, entry: ModelEntry, wanted: Collection[str]) -> tuple[int, ...]:
        """Sorts cheap models first, then those with most results wanted, then least derived."""
        steps = sum(self.inputs.get(name, 0) for name, one in entry.inputs.items() if one.required)
        return _is_costly(entry), -len(entry.results.keys() & set(wanted)), steps, len(entry.inputs)

    def _with_derived(self) -> dict[str, int]:
        """Each input, with the number of derivations between it and what is given."""
        known, count = dict.fromkeys(self._given, 0), -1
        while count < len(known):
            count, before = len(known), dict(known)
            for derivation, _ in self._library.catalog.derivations:
                sources = required_parameters(derivation.compute)
                if before.keys() >= set(sources):
                    known.setdefault(derivation.target, 1 + sum(map(before.__getitem__, sources)))
        return known

    def _lacking(self, entry: ModelEntry) -> list[str]:
        texts = self._given.get(entry.selector or "", ())
        chosen = [model for text, model in entry.variants.items() if text in texts]
        if chosen:
            return list(dict.fromkeys(n for one in chosen for n in self._lacked_by_model(one)))
        lacking = min(map(self._lacked_by_model, entry.variants.values()), key=len, default=[])
        needs_choice = entry.selector and entry.selector not in self._known
        return [*lacking, *([str(entry.selector)] if needs_choice else [])]

    def _lacked_by_model(self, model: Model[Any, Any]) -> list[str]:
        return [
            name
            for name, slot in slots_of(model.inputs).items()
            if (slot.required and name not in self._known) or self._refuses_given(model, name)
        ]

    def _refuses_given(self, model: Model[Any, Any], name: str) -> bool:
        """Whether it takes some choices of a text input, but none that is given.

        A concrete code does so with the grades of another country.
        """
        quantities = {**self._library.catalog.results, **self._library.inputs}
        given = self._given.get(name)
        if not given or not quantities[name].choices:
            return False
        notices = (one for one in model.invalid if name in one.needs)
        return any(_refused_choices(one, name, quantities).issuperset(given) for one in notices)

    def _applying(self, ruleset: Ruleset) -> list[Rule]:
        """Without the rules that wait for an input that is not given, or for a costly model."""
        cheap = (name for one in self._fed.values() if not _is_costly(one) for name in one.results)
        at_hand = {*self.inputs, *cheap}
        return [rule for rule in ruleset.rules if at_hand.issuperset(_asked_for(rule))]

    def _names_read(self, ruleset: Ruleset) -> list[str]:
        rules = self._applying(ruleset)
        if not rules:
            return list(dict.fromkeys(name for rule in ruleset.rules for name in _asked_for(rule)))
        return list(
            dict.fromkeys(
                name
                for rule in rules
                for name in ruleset.section_names(rule)
                if name in _asked_for(rule) or name not in _guarded(rule)
            )
        )

    def _lacked_by(self, ruleset: Ruleset) -> list[str]:
        assumed = {name for name, slot in ruleset.inputs.items() if not slot.required}
        for entry in self._chosen_for([ruleset]).values():  # A rule may read a model's default.
            assumed |= {n for n, one in entry.inputs.items() if not (one.required or one.optional)}
        known = self._known | assumed | set(POSITION)
        return [name for name in self._names_read(ruleset) if name not in known]

    def _fewest(self, lacking: list[str]) -> tuple[str, ...]:
        """The lacking inputs, or those that they derive from if these are fewer."""
        ways: dict[str, list[list[str]]] = {}
        for derivation, _ in self._library.catalog.derivations:
            sources = required_parameters(derivation.compute)
            ways.setdefault(derivation.target, []).append(
                [name for name in sources if name not in self._known]
            )
        shared = {name for one in lacking for way in ways.get(one, ()) for name in way}
        behind = [
            name
            for one in lacking
            for name in ([one] if one in shared else min(ways.get(one, [[one]]), key=len))
        ]
        return tuple(dict.fromkeys(behind) if len(set(behind)) < len(lacking) else lacking)

    def _need(self, name: str, title: str, lacking: list[str], listed: bool) -> Need:
        """An input that another model gives, such as a load, is asked of that model."""
        entries = self._entries.values()
        sources = {key: [one for one in entries if key in one.results] for key in lacking}
        results = [key for key in lacking if sources[key] or key not in self._library.inputs]
        nearest = [
            min(ones, key=lambda e: len(self._lacking(e))) for ones in sources.values() if ones
        ]
        return Need(
            name=name,
            title=title,
            fed=not lacking,
            listed=listed,
            inputs=self._fewest([one for one in lacking if one not in results]),
            models=tuple(dict.fromkeys(one.name for one in nearest)),
        )


def _is_costly(entry: ModelEntry) -> bool:
    return any(model.costly for model in entry.variants.values())


def _refused_choices(notice: Notice, name: str, quantities: Mapping[str, Quantity]) -> set[str]:
    """The choices of a text input that raise the notice whether or not its numbers are given."""
    choices = np.array(quantities[name].choices, object)
    raised = np.ones(choices.size, bool)
    for number in (np.nan, 1.0):
        try:
            columns = {one: blank(quantities[one].kind, choices.size) for one in notice.needs}
            for column in (one for one in columns.values() if one.dtype != object):
                column[:] = number
            with np.errstate(all="ignore"):
                raised &= np.asarray(notice.when(**columns | {name: choices}), bool)
        except PLUGIN_FAULTS:  # The audit reports the fault.
            return set()
    return set() if raised.all() else set(choices[raised])


def _guarded(rule: Rule) -> set[str]:
    texts = " ".join(part.text for part in rule.parts.values())
    return set(re.findall(r"given\s*\(\s*(\w+)", texts))


def _asked_for(rule: Rule) -> list[str]:
    """What must be given for the rule to apply at all."""
    conditions = [rule.parts["when"].root] if "when" in rule.parts else []
    asked = []
    for node in conditions:  # which grows by the terms of each "and"
        if node.operation == "and":
            conditions += node.children
        elif node.operation == "given":
            asked.append(str(node.payload))
    return asked
