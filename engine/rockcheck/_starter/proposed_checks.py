"""What `init` proposes to check: a design basis, or models for the rulesets that were chosen."""

from collections.abc import Collection, Container, Iterable, Sequence
from functools import partial
from typing import Any

import attrs

from rockcheck._base.language import code_of, declared, label
from rockcheck._base.wording import listed
from rockcheck._judge.asks import Ask, asks_of
from rockcheck._judge.judgement import Judgement
from rockcheck._read.basis import Basis
from rockcheck._read.bundles import CHOICE_KEYS
from rockcheck._read.library import spelt_keys
from rockcheck._read.project import Project
from rockcheck._starter.fitting_basis import fitting_basis
from rockcheck._starter.trials import Need, Needs, Trials, checks_of
from rockcheck._tables.faults import about


@attrs.frozen
class Proposal:
    """The keys to add under [defaults], and what an audit with them has and asks for."""

    defaults: dict[str, Any]
    basis: Basis | None = None
    models: Sequence[Need] = ()
    rulesets: Sequence[Need] = ()
    asks: Sequence[Ask] = ()
    partly_given: Container[str] = ()

    def worded(self, ask: Ask) -> str:
        if ask.name in self.partly_given:
            return label(
                "No table gives {name} for the sections {names}. Fill it in where it belongs.",
                name=ask.name,
                names=listed(ask.sections),
            )
        if code_of(ask.question) == "basis.question":
            return ask.question
        return about(declared(ask.quantity.description), ask.question)


def propose(project: Project | None, chosen: Container[str], keys: Collection[str]) -> Proposal:
    """`chosen` has the user's own keys under [defaults], and `keys` those of the columns."""
    if project is None or not project.schedule.ids.size:
        return Proposal({} if "rulesets" in chosen else {"design_basis": "..."})
    trials, own = Trials(project), project.defaults.choices
    spelt = {key: name for name, key in spelt_keys(CHOICE_KEYS, project.inputs).items()}
    if spelt["design_basis"] in chosen:
        found: dict[str, Any] = {}
    elif "rulesets" in chosen:
        found = {"models": _models_for(own.rulesets, trials)}
        found["must_cover"] = _hazards_of(own.rulesets, project)
    else:
        found = _best_basis(trials, project.inputs.keys() & keys)
    found = {key: one for key, one in found.items() if spelt[key] not in chosen}
    audit = trials.audit(**found)
    return Proposal(
        {spelt[key]: one for key, one in found.items()},
        project.bases.get(audit.resolved.project.defaults.choices.design_basis or ""),
        Needs(project.catalog.models, partial(trials.model, audit=audit)),
        Needs(project.rulesets, partial(trials.ruleset, audit=audit)),
        asks_of(audit),
        keys,
    )


def _best_basis(trials: Trials, columns: Collection[str]) -> dict[str, Any]:
    fit = fitting_basis(trials, columns)
    if fit is None:
        return {}
    rulesets = _beyond(fit.basis, fit.audit, set(columns) - fit.reached, trials)
    more = {"models": _models_for(rulesets, trials), "rulesets": rulesets}
    return {"design_basis": fit.basis.id} | {key: names for key, names in more.items() if names}


def _models_for(rulesets: Sequence[str], trials: Trials) -> tuple[str, ...]:
    return trials.with_sources((), rulesets).resolved.project.defaults.choices.models or ()


def _hazards_of(rulesets: Iterable[str], project: Project) -> tuple[str, ...]:
    """Those of the rules that apply in any ground, for must_cover.

    There is always one, or detailing rules alone would pass with no hazard checked.
    """
    rules = [rule for name in rulesets for rule in project.rulesets[name].rules]
    named = {rule.hazard for rule in rules if "when" not in rule.parts}
    hazards = list(project.catalog.hazards)
    some = [name for name in hazards if any(rule.hazard == name for rule in rules)]
    return tuple([name for name in hazards if name in named] or (some or hazards)[:1])


def _beyond(basis: Basis, audit: Judgement, unused: set[str], trials: Trials) -> tuple[str, ...]:
    """Rulesets that lack nothing and check what the basis does not, so that no column is dropped.

    Its models calculate from a column that is `unused`, such as a lining's thickness; or it
    decides a hazard that the basis demands in vain, as of a lining in another country's grades.
    """
    own = {name for one in basis.requirements for group in one.rulesets for name in group}
    decided = {one.rule.hazard for one in audit.outcomes if one.decided().any()}
    undecided = {one.hazard for one in basis.requirements if one.hazard} - decided
    found = []
    results = _results_in_reach(audit)
    for name, ruleset in trials.project.rulesets.items():
        computed = {key for rule in ruleset.rules for key in rule.names} & results
        if name in own or not computed or not (unused or undecided):
            continue
        trial = trials.with_sources((), [name])
        checks = [one for one in checks_of(name, trial) if one.decided().any()]
        hazards = {one.rule.hazard for one in checks if one.rule.can_fail} - decided - {""}
        required = {
            key: run.listed
            for run in trial.runs
            for key, slot in run.entry.inputs.items()
            if slot.required
        }
        read = trial.resolved.columns.traced_back(required)
        if hazards and trials.ruleset(name).fed and (hazards & undecided or unused & read.keys()):
            found.append(name)
            decided |= hazards
    return tuple(found)


def _results_in_reach(audit: Judgement) -> set[str]:
    """Those of the models that are worth a trial, as no column of theirs is wholly missing."""
    catalog, columns = audit.resolved.project.catalog, audit.resolved.columns
    return {
        result
        for entry in catalog.models.values()
        if all(
            name in catalog.results or columns.present(name).any()
            for name, slot in entry.inputs.items()
            if slot.required
        )
        for result in entry.results
    }
