"""A ruleset file, read whole."""

from collections.abc import Iterator, Mapping
from typing import Any

import attrs

from rockcheck._base.language import Message, label, own_words
from rockcheck._base.problems import Place
from rockcheck._base.units import parse_unit
from rockcheck._base.wording import quoted, suggestion
from rockcheck._declare.contributions import Criterion
from rockcheck._declare.quantity import Quantity, Slot
from rockcheck._declare.signature import parameter_names
from rockcheck._expressions.parse import Namespace
from rockcheck._expressions.types import of_quantity
from rockcheck._plugins.catalog import Catalog
from rockcheck._plugins.claims import ID_PATTERN, usable_name
from rockcheck._read.files import check_format
from rockcheck._read.profiles import Comparison, read_profiles
from rockcheck._read.rules import (
    QualificationTable,
    Rule,
    RuleTable,
    check_hazard,
    compile_qualification,
    compile_rule,
    worded,
)
from rockcheck._read.ruleset_names import (
    Lookup,
    Parameter,
    declared_inputs,
    declared_lookups,
    declared_parameters,
    name_remedy,
)
from rockcheck._read.structure import (
    like,
    listed_tables,
    refuse_unknown,
    structure,
)

POSITION = {
    "chainage": Quantity("m", "Where the section starts"),
    "chainage_end": Quantity("m", "Where the section ends"),
}
_KEYS = ("format", "ruleset", "parameters", "input", "lookup", "rule", "qualification", "profile")


@attrs.frozen(kw_only=True)
class RulesetTable:
    id: str = like('"company"')
    title: str = ""
    title_zh: str = ""
    version: str = ""


@attrs.frozen(kw_only=True, eq=False)
class Ruleset:
    """`quantities` has every name that its rules may use.

    `before_overrides` is the ruleset as its file has it, if the project changes its limits.
    """

    id: str
    title: str = ""
    version: str = ""
    file: str = ""
    sha256: str = ""
    parameters: Mapping[str, Parameter] = attrs.field(factory=dict)
    lookups: Mapping[str, Lookup] = attrs.field(factory=dict)
    inputs: Mapping[str, Slot] = attrs.field(factory=dict)
    quantities: Mapping[str, Quantity] = attrs.field(factory=dict)
    rules: tuple[Rule, ...] = ()
    qualifications: tuple[Rule, ...] = ()
    profiles: tuple[Comparison, ...] = ()
    before_overrides: "Ruleset | None" = None

    def section_names(self, rule: Rule) -> tuple[str, ...]:
        """The inputs and results that a rule reads, those behind its lookups included."""
        names = (self.lookups[n].by if n in self.lookups else n for n in rule.names)
        return tuple(dict.fromkeys(name for name in names if name not in self.parameters))


def read_ruleset(
    data: Mapping[str, Any], criteria: tuple[Criterion, ...], catalog: Catalog, root: Place
) -> Ruleset | None:
    if not check_format(data, root):
        return None
    refuse_unknown(data, _KEYS, root)
    heading = structure(RulesetTable, data.get("ruleset", {}), root.at("ruleset"))
    if heading and not ID_PATTERN.fullmatch(heading.id):
        root.at("ruleset.id").refuse(
            Message("id.malformed", "An id may hold only letters, digits, _ . and -. Change it.")
        )
    heading = heading or RulesetTable(id=root.file)
    inputs = declared_inputs(data, catalog, root)
    all_inputs = {**catalog.inputs, **POSITION} | {n: s.quantity for n, s in inputs.items()}
    parameters = declared_parameters(data, root)
    lookups = declared_lookups(data, all_inputs, root)
    taken = {*catalog.built_in_names - catalog.later_quantities, *inputs}  # later ones are shadowed
    for key, names in (("parameters", parameters), ("lookup", lookups)):
        for name in names:
            if name in taken or not usable_name(name):
                root.at(key).at(name).refuse(name_remedy(name))
            taken.add(name)
    own = {name: one.quantity for name, one in parameters.items()}
    own |= {name: one.quantity for name, one in lookups.items()}
    quantities = {**catalog.results, **all_inputs, **own}
    namespace = Namespace(
        {name: of_quantity(quantity) for name, quantity in quantities.items()},
        quantities.keys() - own.keys(),
        catalog.functions,
    )
    units = {name: quantity.unit for name, quantity in quantities.items()}
    rules: dict[str, Rule] = {}
    compiled = [(_criterion_rule(one, quantities, root), root) for one in criteria]
    for raw, place in listed_tables(data, "rule", root):
        table = structure(RuleTable, raw, place)
        rule = compile_rule(heading.id, table, namespace, units, place) if table else None
        compiled.append((rule, place))
    for rule, place in compiled:
        if rule and rule.hazard:
            check_hazard(rule.hazard, catalog, place.at("hazard"))
        if rule and rule.taken_over_by:
            _check_successors(rule, data, criteria, catalog, place.at("taken_over_by"))
        if rule and rules.setdefault(rule.id, rule) is not rule:
            place.refuse(Message("rule.id-taken", "Another rule has this id. Give each its own."))
    if not compiled:
        root.refuse(Message("ruleset.empty", "This ruleset has no rule. Add a [[rule]]."))
    return Ruleset(
        id=heading.id,
        title=worded(heading.title or heading.id, heading.title_zh),
        version=heading.version,
        parameters=parameters,
        lookups=lookups,
        inputs=inputs,
        quantities=quantities,
        rules=tuple(rules.values()),
        qualifications=tuple(_qualifications(heading.id, data, namespace, root)),
        profiles=tuple(read_profiles(data, namespace, units, root)),
    )


def _check_successors(
    rule: Rule,
    data: Mapping[str, Any],
    criteria: tuple[Criterion, ...],
    catalog: Catalog,
    place: Place,
) -> None:
    """Each must be another rule of this ruleset or of an installed one. No other file is known."""
    for name in rule.taken_over_by:
        owner = name.partition("/")[0]
        installed = catalog.rulesets.get(owner)
        if owner == rule.id.partition("/")[0]:
            known = _rule_ids(owner, data, criteria) - {rule.id}
        elif installed:
            theirs = installed.file.data if installed.file else {}
            known = _rule_ids(owner, theirs, installed.criteria)
        else:
            known = set()
        if name not in known:
            message = Message(
                "rule.unknown-successor",
                "{name} is no other rule of this ruleset, nor one of an installed ruleset. {hint}",
                name=quoted(name),
                hint=suggestion(name, known),
            )
            place.refuse(message)


def _rule_ids(owner: str, data: Mapping[str, Any], criteria: tuple[Criterion, ...]) -> set[str]:
    """As written, so that a fault in one rule is not blamed on those that name it."""
    tables = data["rule"] if isinstance(data.get("rule"), list) else ()
    written = (one.get("id") for one in tables if isinstance(one, dict))
    return {f"{owner}/{name}" for name in (*written, *(one.id for one in criteria))}


def in_own_words(ruleset: Ruleset) -> Ruleset:
    """A user's ruleset, whose texts no catalogue may translate, even if it has the same words."""

    def own(text: str) -> str:
        return text if isinstance(text, Message) else own_words(text)

    def own_rule(rule: Rule) -> Rule:
        title, source, advice = map(own, (rule.title, rule.source, rule.advice))
        return attrs.evolve(rule, title=title, source=source, advice=advice)

    return attrs.evolve(
        ruleset,
        title=own(ruleset.title),
        rules=tuple(map(own_rule, ruleset.rules)),
        qualifications=tuple(map(own_rule, ruleset.qualifications)),
        profiles=tuple(
            Comparison(own_rule(one.rule), tuple(map(own, one.legend))) for one in ruleset.profiles
        ),
    )


def _qualifications(
    owner: str, data: Mapping[str, Any], namespace: Namespace, root: Place
) -> Iterator[Rule]:
    for raw, place in listed_tables(data, "qualification", root):
        table = structure(QualificationTable, raw, place)
        compiled = compile_qualification(owner, table, namespace, place) if table else None
        if compiled:
            yield compiled


def _criterion_rule(
    criterion: Criterion, known: Mapping[str, Quantity], root: Place
) -> Rule | None:
    names = parameter_names(criterion.check)
    for name in names:
        if name not in known:
            hint = suggestion(
                name, known, Message("hint.declare-input", "Declare it in rockcheck_inputs.")
            )
            root.at(label("criterion {id}", id=quoted(criterion.id))).refuse(
                Message(
                    "criterion.unknown-name",
                    '"{name}" is no input, result or parameter. {hint}',
                    name=name,
                    hint=hint,
                )
            )
            return None
    return Rule(
        id=f"{criterion.ruleset}/{criterion.id}",
        title=criterion.title,
        source=criterion.source,
        basis=criterion.basis,
        confirmed=criterion.confirmed,
        severity=criterion.severity,
        advice=criterion.advice,
        hazard=criterion.hazard,
        unit=criterion.unit,
        factor=parse_unit(criterion.unit).factor,
        names=names,
        criterion=criterion,
    )
