"""[[confirmation]]: who has compared a limit or a formula with the text of its source."""

import datetime
import hashlib
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import attrs

from rockcheck._base.language import Message, label
from rockcheck._base.problems import Place
from rockcheck._base.wording import quoted, suggestion
from rockcheck._read.basis import Requirement
from rockcheck._read.rules import Rule
from rockcheck._read.ruleset import Ruleset
from rockcheck._read.structure import like, listed_tables, structure

if TYPE_CHECKING:
    from rockcheck._read.project import Project

# The day from which the built-in limits and formulas are those of this release.
BUILT_IN_SINCE = datetime.date(2026, 12, 25)


@attrs.frozen(kw_only=True)
class ConfirmationTable:
    """`rule` is the id of a rule or a requirement, or the name of a model or a case."""

    rule: str = like('"jtg-road/portal-wall"')
    by: str = like(label('"who compared it with its source"'))
    date: datetime.date = like("2027-01-15")
    note: str = ""
    edition: str = ""


@attrs.frozen(kw_only=True)
class Confirmation(ConfirmationTable):
    """It `holds` unless what it confirmed may have changed since."""

    holds: bool


class Edition(NamedTuple):
    """`mark` changes with the limit or formula. Without it, a confirmation holds from `since`."""

    mark: str
    since: datetime.date


def with_confirmations(project: "Project", data: Mapping[str, Any], root: Place) -> "Project":
    """What a confirmation holds for is no longer in doubt, for all that reads the project."""
    tables = list(listed_tables(data, "confirmation", root))
    if not tables:
        return project
    known, confirmations = editions(project), []
    for table, place in tables:
        entry = structure(ConfirmationTable, table, place)
        if entry is None:
            continue
        if not entry.by:
            place.at("by").refuse(Message("confirmation.nobody", "This is empty. Name who did it."))
        if entry.rule not in known:
            message = Message(
                "confirmation.unknown",
                "The project has no rule, requirement, model or case {name}. {hint}",
                name=quoted(entry.rule),
                hint=suggestion(entry.rule, known),
            )
            place.at("rule").refuse(message)
            continue
        mark, since = known[entry.rule]
        holds = entry.edition == mark if entry.edition else entry.date >= since
        confirmations.append(Confirmation(**attrs.asdict(entry), holds=holds))
    return _without_doubt(attrs.evolve(project, confirmations=confirmations))


def _without_doubt(project: "Project") -> "Project":
    def settled(name: str, thing: Any) -> Any:
        return attrs.evolve(thing, confirmed=True) if project.confirms(name) else thing

    # A basis shares its requirements with those that extend it.
    required = {x: settled(x.id, x) for basis in project.bases.values() for x in basis.requirements}
    return attrs.evolve(
        project,
        rulesets={
            name: attrs.evolve(one, rules=tuple(settled(rule.id, rule) for rule in one.rules))
            for name, one in project.rulesets.items()
        },
        bases={
            name: attrs.evolve(one, requirements=tuple(required[x] for x in one.requirements))
            for name, one in project.bases.items()
        },
        cases={name: settled(name, case) for name, case in project.cases.items()},
    )


def editions(project: "Project") -> dict[str, Edition]:
    return {
        name: Edition(hashlib.sha256(repr(content).encode()).hexdigest()[:8], since)
        for name, content, since in _contents(project)
    }


def _contents(project: "Project") -> Iterator[tuple[str, Sequence[Any], datetime.date]]:
    """Each thing that can be confirmed, with all that sets its numbers."""
    catalog = project.catalog

    def since(plugin: Any) -> datetime.date:
        return BUILT_IN_SINCE if plugin and plugin.built_in else datetime.date.min

    for name, case in project.cases.items():
        factors = sorted((key, one.value) for key, one in case.factors.items())
        yield name, [factors, sorted(case.bundle.values.items())], BUILT_IN_SINCE
    for name, entry in catalog.models.items():
        steps = (step for model in entry.variants.values() for step in model.steps)
        formulas = sorted({f"{x.name} {x.formula} {x.solves} {x.when}" for x in steps})
        yield name, formulas, since(entry.plugin)
    for basis in project.bases.values():
        for one in basis.requirements:
            _, plugin = catalog.bases.get(one.id.partition("/")[0], (None, None))
            yield one.id, _of_requirement(one), since(plugin)
    for name, ruleset in project.rulesets.items():
        installed = catalog.rulesets.get(name)
        overridden = {x.parameter.partition(".")[0] for x in project.overrides if x.ruleset == name}
        for rule in ruleset.rules:
            # Nothing says when the project overrode a limit.
            changed = datetime.date.max if overridden & set(rule.names) else None
            yield rule.id, _of_rule(rule, ruleset), changed or since(installed and installed.plugin)


def _of_requirement(requirement: Requirement) -> list[Any]:
    used = [name for name in requirement.when.names if name in requirement.parameters]
    limits = [requirement.parameters[name].value for name in used]
    return [requirement.when.text, limits, requirement.advised, requirement.rulesets]


def _of_rule(rule: Rule, ruleset: Ruleset) -> list[Any]:
    limits = [ruleset.parameters[name].value for name in rule.names if name in ruleset.parameters]
    tables = [dict(ruleset.lookups[name].values) for name in rule.names if name in ruleset.lookups]
    return [{key: part.text for key, part in rule.parts.items()}, rule.unit, limits, tables]
