"""Which design basis suits a table's columns, by what each basis reads and asks for."""

from collections.abc import Collection, Sequence

import attrs

from rockcheck._declare.safeguards import Load
from rockcheck._declare.signature import parameter_names
from rockcheck._judge.asks import asks_of
from rockcheck._judge.judgement import Judgement
from rockcheck._read.basis import Basis
from rockcheck._read.project import Project
from rockcheck._starter.trials import Trials

# A column tells more of what a table was made for than a question does, since a thorough
# basis asks a dozen facts that no table has.
_WEIGHT_OF_A_COLUMN, _MOST_QUESTIONS_COUNTED = 8, 12


@attrs.frozen(eq=False)
class Fit:
    """It has `read` inputs in some section or other, and `reached` those that they derive from."""

    basis: Basis
    audit: Judgement
    read: set[str]
    reached: set[str]


def fitting_basis(trials: Trials, columns: Collection[str]) -> Fit | None:
    project = trials.project
    installed = [one for one in project.bases.values() if one.id in project.catalog.bases]
    read = {one.id: _inputs_of(one, project) for one in installed}
    fits = [
        Fit(one, trials.audit(design_basis=one.id), names, _with_sources(names, project))
        for one, names in zip(installed, read.values(), strict=True)
        # A variant of another basis is for the tables that have columns of its own.
        if one.extends not in read or (names - read[one.extends]).intersection(columns)
    ]
    return min(fits, key=lambda fit: _misfit(fit, fits, set(columns)), default=None)


def _misfit(fit: Fit, fits: Sequence[Fit], columns: set[str]) -> tuple[int, int]:
    """A load that it alone needs, such as the head in a waterway, decides for it or against it.

    Then the fewest columns that it does not itself read, and the fewest inputs to be added.
    """
    resolved = fit.audit.resolved
    loads = {one.input for one, _ in resolved.project.catalog.safeguards if isinstance(one, Load)}
    loads &= {name for one in fit.basis.requirements for group in one.needs for name in group}
    loads = {name for name in loads if resolved.project.inputs[name].kind == "number"}
    loads = loads.difference(*(other.reached for other in fits if other is not fit))
    asked = {ask.name for ask in asks_of(fit.audit)} - columns
    stated = resolved.columns.of_kind
    has_load = any(name in columns or stated(name, "given", "derived").any() for name in loads)
    by_load = -1 if has_load else int(bool(loads & asked))
    questions = min(len(asked), _MOST_QUESTIONS_COUNTED)
    return by_load, _WEIGHT_OF_A_COLUMN * len(columns - fit.read) + questions


def _inputs_of(basis: Basis, project: Project) -> set[str]:
    names: set[str] = set()
    for one in basis.requirements:
        names.update(one.when.names, one.loads, *one.needs)
        for model in (name for group in one.models for name in group):
            names.update(project.catalog.models[model].inputs)
        for ruleset in (project.rulesets[name] for group in one.rulesets for name in group):
            names.update(*map(ruleset.section_names, ruleset.rules))
    return names


def _with_sources(inputs: set[str], project: Project) -> set[str]:
    names, count = set(inputs), 0
    while count < len(names):
        count = len(names)
        for derivation, _ in project.catalog.derivations:
            names.update(parameter_names(derivation.compute) if derivation.target in names else ())
    return names
