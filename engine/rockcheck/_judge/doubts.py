"""Doubts about the checks that were made: a limit in the wrong unit, and a model nobody reads."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from rockcheck._base.language import Message
from rockcheck._base.wording import listed
from rockcheck._declare.columns import Flags
from rockcheck._declare.signature import parameter_names
from rockcheck._judge.outcome import Outcome, Status
from rockcheck._plugins.catalog import Catalog, ModelEntry, RulesetEntry
from rockcheck._read.rules import PARTS
from rockcheck._resolve.notes import Note
from rockcheck._resolve.resolved import Resolved
from rockcheck._solve.run import Run


def doubtful_overrides(outcomes: Sequence[Outcome]) -> Iterator[Note]:
    """A problem wherever a rule applies with a limit that was likely meant in another unit."""
    for outcome in outcomes:
        if outcome.scope is None:
            continue
        ruleset = outcome.scope.ruleset
        for name in outcome.rule.names:
            limit = ruleset.parameters.get(name) or ruleset.lookups.get(name)
            for doubt in limit.doubts if limit else ():
                yield Note("problem", doubt, outcome.applies())


def unread_models(
    resolved: Resolved, runs: Sequence[Run], outcomes: Sequence[Outcome]
) -> Iterator[Note]:
    """A caution where an installed ruleset would read results of a model that nothing does."""
    catalog = resolved.project.catalog
    reads = {name: _results_named(entry, catalog) for name, entry in catalog.rulesets.items()}
    for run in runs:
        entry = run.entry
        available = _results_of_chain(entry, catalog) | catalog.inputs.keys()
        suited = [
            name
            for name, results in reads.items()
            if results <= available and not results.isdisjoint(entry.results)
        ]
        special = _produced_alone(entry, catalog)
        made_for_it = [name for name in suited if reads[name] & special]
        rulesets = made_for_it or suited
        watched = special if made_for_it else set(entry.results)
        if rulesets:
            message = Message(
                "model.unread",
                "{model} gives {results}, which no rule of this section reads. "
                "To check that, list the ruleset {rulesets}.",
                model=entry.name,
                results=listed(sorted(watched & set().union(*map(reads.__getitem__, rulesets)))),
                rulesets=listed(rulesets),
            )
            yield Note("caution", message, run.solved & ~_read(run, watched, runs, outcomes))


def _read(run: Run, results: set[str], runs: Sequence[Run], outcomes: Sequence[Outcome]) -> Flags:
    """Where a rule names one of these results of the model, or another model takes one."""
    rows = np.zeros(run.listed.size, bool)
    for outcome in outcomes:
        rule = outcome.rule
        if outcome.model == run.entry.name and not rule.own and results.intersection(rule.names):
            rows |= outcome.status != Status.NONE
    for other in runs:
        if other is not run and results.intersection(other.entry.inputs):
            rows |= other.listed
    return rows


def _results_of_chain(entry: ModelEntry, catalog: Catalog) -> set[str]:
    """Its results, those of the models that it can feed, and those of all that feed them."""
    models = catalog.models.values()
    chain = [entry, *(one for one in models if not one.inputs.keys().isdisjoint(entry.results))]
    for link in chain:  # It grows while it is read.
        chain += [
            one
            for one in models
            if one not in chain and not link.inputs.keys().isdisjoint(one.results)
        ]
    return {name for link in chain for name in link.results}


def _produced_alone(entry: ModelEntry, catalog: Catalog) -> set[str]:
    others = (other for other in catalog.models.values() if other is not entry)
    return set(entry.results).difference(*(other.results for other in others))


def _results_named(entry: RulesetEntry, catalog: Catalog) -> set[str]:
    """Found in the text, since compiling every installed ruleset would slow each check."""
    rules = entry.file.data.get("rule", []) if entry.file else []
    tables = [one for one in rules if isinstance(one, dict)] if isinstance(rules, list) else []
    text = " ".join(str(table.get(part, "")) for table in tables for part in PARTS)
    text = re.sub(r"\bgiven\(\w+\)", "", text)  # To ask whether a model ran is not to need it.
    names = {name for one in entry.criteria for name in parameter_names(one.check)}
    return names.union(re.findall(r"\w+", text)) & catalog.results.keys()
