"""What `init` proposes to check: a design basis, or models for the rulesets that were chosen."""

from collections.abc import Collection, Container, Iterable, Sequence
from typing import Any

import attrs

from rockcheck._declare.safeguards import Load
from rockcheck._declare.signature import parameter_names
from rockcheck._judge.asks import Ask, asks_of
from rockcheck._judge.judgement import Judgement
from rockcheck._read.basis import Basis
from rockcheck._read.bundles import CHOICE_KEYS
from rockcheck._read.library import spelt_keys
from rockcheck._read.project import Project
from rockcheck._resolve.needs import inputs_read
from rockcheck._starter.trials import Need, Trials, checks_of


@attrs.frozen
class Proposal:
    """The keys to add under [defaults], and what an audit with them has and asks for."""

    defaults: dict[str, Any]
    basis: Basis | None = None
    models: tuple[Need, ...] = ()
    rulesets: tuple[Need, ...] = ()
    asks: Sequence[Ask] = ()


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
        tuple(trials.model(name, audit) for name in project.catalog.models),
        tuple(trials.ruleset(name, audit) for name in project.rulesets),
        asks_of(audit),
    )


def _best_basis(trials: Trials, columns: Collection[str]) -> dict[str, Any]:
    """The basis that leaves the fewest `columns` unused, and asks for the fewest others.

    Before all else, it is the one that alone can take a load that the tables give.
    """
    project = trials.project
    reads = {name: _inputs_of(project.bases[name], project) for name in project.catalog.bases}
    audits = {name: trials.audit(design_basis=name) for name in reads}
    loads = [one.input for one, _ in project.catalog.safeguards if isinstance(one, Load)]

    def misfit(name: str) -> tuple[int, int]:
        values = audits[name].resolved.columns
        own = reads[name].difference(*(names for other, names in reads.items() if other != name))
        acting = [
            load
            for load in own.intersection(loads)
            if (values.column(load)[values.of_kind(load, "given", "derived")] != 0).any()
            or (load in columns and not values.present(load).any())
        ]
        asked = {ask.name for ask in asks_of(audits[name])}.difference(columns)
        return -bool(acting), len(set(columns) - reads[name]) + len(asked)

    if not reads:
        return {}
    best = min(reads, key=misfit)
    rulesets = _beyond(project.bases[best], audits[best], set(columns) - reads[best], trials)
    more = {"models": _models_for(rulesets, trials), "rulesets": rulesets}
    return {"design_basis": best} | {key: names for key, names in more.items() if names}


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

    One reads a column that is `unused`, or decides a hazard that the basis demands in vain.
    """
    own = {name for one in basis.requirements for group in one.rulesets for name in group}
    decided = {one.rule.hazard for one in audit.outcomes if one.decided().any()}
    undecided = {one.hazard for one in basis.requirements if one.hazard} - decided
    found = []
    for name in (name for name in trials.project.rulesets if name not in own):
        trial = trials.with_sources((), [name])
        checks = [one for one in checks_of(name, trial) if one.decided().any()]
        hazards = {one.rule.hazard for one in checks if one.rule.can_fail} - decided - {""}
        read = trial.resolved.columns.traced_back(inputs_read(trial.resolved, count_excluded=False))
        if hazards and trials.ruleset(name).fed and (hazards & undecided or unused & read.keys()):
            found.append(name)
            decided |= hazards
    return tuple(found)


def _inputs_of(basis: Basis, project: Project) -> set[str]:
    """All that it reads in any section, and all that those may derive from."""
    names: set[str] = set()
    for one in basis.requirements:
        names.update(one.when.names, one.loads, *one.needs)
        for model in (name for group in one.models for name in group):
            names.update(project.catalog.models[model].inputs)
        for ruleset in (project.rulesets[name] for group in one.rulesets for name in group):
            names.update(*map(ruleset.section_names, ruleset.rules))
    count = 0
    while count < len(names):
        count = len(names)
        for derivation, _ in project.catalog.derivations:
            names.update(parameter_names(derivation.compute) if derivation.target in names else ())
    return names
