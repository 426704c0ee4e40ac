"""A ruleset file: its parameters, inputs, lookups and rules."""

from collections.abc import Mapping
from typing import Any, Literal

import attrs

from rockcheck._declare.columns import Scalar
from rockcheck._declare.contributions import Criterion
from rockcheck._declare.quantity import Quantity, Slot
from rockcheck._declare.signature import parameter_names
from rockcheck._expressions.parse import Namespace
from rockcheck._expressions.types import of_quantity
from rockcheck._plugins.catalog import Catalog
from rockcheck._plugins.claims import ID_PATTERN, usable_name
from rockcheck._problems import BadValue, Place
from rockcheck._read.files import check_format
from rockcheck._read.rules import Rule, RuleTable, compile_rule
from rockcheck._read.structure import (
    as_table,
    attempt,
    like,
    listed_tables,
    named_tables,
    refuse_unknown,
    structure,
)
from rockcheck._read.values import parse_value, split_unit
from rockcheck._units import parse_unit
from rockcheck._wording import quoted, suggestion

POSITION = {
    "chainage": Quantity("m", "Where the section starts"),
    "chainage_end": Quantity("m", "Where the section ends"),
}
_KEYS = ("format", "ruleset", "parameters", "input", "lookup", "rule")


@attrs.frozen(kw_only=True)
class RulesetTable:
    id: str = like('"company"')
    title: str = ""
    version: str = ""


@attrs.frozen(kw_only=True)
class InputTable:
    unit: str | None = None
    description: str = ""
    type: Literal["number", "boolean", "text"] = "number"
    default: Any = None
    min: Any = None
    max: Any = None
    choices: tuple[str, ...] = ()


@attrs.frozen(kw_only=True)
class LookupTable:
    by: str = like('"rock_class"')
    unit: str = ""
    values: dict[str, Any] = like("{ III = 4, IV = 5 }")


@attrs.frozen
class Parameter:
    value: Scalar
    quantity: Quantity


@attrs.frozen
class Lookup:
    by: str
    key: Quantity
    quantity: Quantity
    values: Mapping[Scalar, float]


@attrs.frozen(kw_only=True, eq=False)
class Ruleset:
    """`quantities` has every name that its rules may use."""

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
        root.at("ruleset.id").refuse("An id may hold only letters, digits, _ . and -. Change it.")
    heading = heading or RulesetTable(id=root.file)
    inputs = declared_inputs(data, catalog, root)
    all_inputs = {**catalog.inputs, **POSITION} | {n: s.quantity for n, s in inputs.items()}
    parameters = _parameters(data, root)
    lookups = _lookups(data, all_inputs, root)
    taken = {*catalog.built_in_names, *inputs}
    for key, names in (("parameters", parameters), ("lookup", lookups)):
        for name in names:
            if name in taken or not usable_name(name):
                root.at(key).at(name).refuse(_name_remedy(name))
            taken.add(name)
    own = {name: one.quantity for name, one in parameters.items()}
    own |= {name: one.quantity for name, one in lookups.items()}
    quantities = {**catalog.results, **all_inputs, **own}
    namespace = Namespace(
        {name: of_quantity(quantity) for name, quantity in quantities.items()},
        all_inputs.keys() - own.keys(),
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
        if rule and rules.setdefault(rule.id, rule) is not rule:
            place.refuse("Another rule has this id. Give each its own.")
    if not compiled:
        root.refuse("This ruleset has no rule. Add a [[rule]].")
    return Ruleset(
        id=heading.id,
        title=heading.title or heading.id,
        version=heading.version,
        parameters=parameters,
        lookups=lookups,
        inputs=inputs,
        quantities=quantities,
        rules=tuple(rules.values()),
    )


def declared_inputs(data: Mapping[str, Any], catalog: Catalog, root: Place) -> dict[str, Slot]:
    inputs = {}
    for name, raw, place in named_tables(data, "input", root):
        table = structure(InputTable, raw, place)
        if not usable_name(name) or name in catalog.results:
            place.refuse(_name_remedy(name))
        elif table and (slot := attempt(place, _input, table, catalog.inputs.get(name))):
            inputs[name] = slot
    return inputs


def agree(first: Quantity, second: Quantity) -> bool:
    return first.kind == second.kind and parse_unit(first.unit) == parse_unit(second.unit)


def lookup_entries(lookup: Lookup, raw: Mapping[str, Any], place: Place) -> dict[Scalar, float]:
    entries: dict[Scalar, float] = {}
    for written, value in raw.items():
        is_boolean = lookup.key.kind == "boolean"
        spelt = {"true": True, "false": False}.get(written, written) if is_boolean else written
        key = attempt(place.at(written), parse_value, spelt, lookup.key)
        entry = attempt(place.at(written), parse_value, value, lookup.quantity)
        if key in entries:
            place.at(written).refuse(f"{quoted(key)} has two entries. Remove one.")
        elif key is not None and entry is not None:
            entries[key] = float(entry)
    return entries


def _name_remedy(name: str) -> str:
    if name.isidentifier():
        return f'The name "{name}" already means something else. Choose another.'
    return "A name may hold only letters, digits and _, and starts with a letter. Change it."


def _input(table: InputTable, known: Quantity | None) -> Slot:
    unit = table.unit or ""
    parse_unit(unit)
    quantity = Quantity(unit, table.description, kind=table.type, choices=table.choices)
    if table.type != "number" and (unit or table.min is not None or table.max is not None):
        raise BadValue(f"A {table.type} input has no unit, min or max. Remove them.")
    if table.type != "text" and table.choices:
        raise BadValue('Only text has choices. Add type = "text".')
    low, high = (None if b is None else parse_value(b, quantity) for b in (table.min, table.max))
    quantity = attrs.evolve(quantity, at_least=_or_none(low), at_most=_or_none(high))
    if known is not None:
        if not agree(known, quantity) or low is not None or high is not None or table.choices:
            form = f"in {known.unit}" if known.unit else f"as a {known.kind} with no unit"
            raise BadValue(f"A plugin declares this input, {form}. Remove it here, or rename it.")
        quantity = known
    return Slot(quantity, None if table.default is None else parse_value(table.default, quantity))


def _or_none(bound: Scalar | None) -> float | None:
    return None if bound is None else float(bound)


def _parameters(data: Mapping[str, Any], root: Place) -> dict[str, Parameter]:
    table = as_table(data.get("parameters", {}), root.at("parameters"))
    found = {n: attempt(root.at("parameters").at(n), _parameter, raw) for n, raw in table.items()}
    return {name: parameter for name, parameter in found.items() if parameter}


def _parameter(raw: object) -> Parameter:
    if isinstance(raw, bool):
        return Parameter(raw, Quantity("", "", kind="boolean"))
    number = split_unit(raw) if isinstance(raw, str) else (raw, "")
    quantity = Quantity(number[1], "") if number else Quantity("", "", kind="text")
    parse_unit(quantity.unit)
    return Parameter(parse_value(raw, quantity), quantity)


def _lookups(
    data: Mapping[str, Any], inputs: Mapping[str, Quantity], root: Place
) -> dict[str, Lookup]:
    lookups = {}
    for name, raw, place in named_tables(data, "lookup", root):
        table = structure(LookupTable, raw, place)
        if table and table.by not in inputs:
            hint = suggestion(table.by, inputs, "Declare it under [input.NAME].")
            place.at("by").refuse(f"{quoted(table.by)} is not an input. {hint}")
        elif table and attempt(place.at("unit"), parse_unit, table.unit):
            empty = Lookup(table.by, inputs[table.by], Quantity(table.unit, ""), {})
            values = lookup_entries(empty, table.values, place.at("values"))
            lookups[name] = attrs.evolve(empty, values=values)
    return lookups


def _criterion_rule(
    criterion: Criterion, known: Mapping[str, Quantity], root: Place
) -> Rule | None:
    names = parameter_names(criterion.check)
    for name in names:
        if name not in known:
            hint = suggestion(name, known, "Declare it in rockcheck_inputs.")
            root.at(f"criterion {quoted(criterion.id)}").refuse(
                f'"{name}" is no input, result or parameter. {hint}'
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
        unit=criterion.unit,
        factor=parse_unit(criterion.unit).factor,
        names=names,
        criterion=criterion,
    )
