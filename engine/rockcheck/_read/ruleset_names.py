"""The names that a ruleset declares: its inputs, parameters and lookups."""

from collections.abc import Mapping
from typing import Any, Literal

import attrs

from rockcheck._base.language import Message
from rockcheck._base.problems import BadValue, Place
from rockcheck._base.units import parse_unit
from rockcheck._base.wording import quoted, suggestion
from rockcheck._declare.columns import Scalar
from rockcheck._declare.quantity import Quantity, Slot
from rockcheck._plugins.catalog import Catalog
from rockcheck._plugins.claims import usable_name
from rockcheck._read.structure import (
    as_table,
    attempt,
    like,
    named_tables,
    structure,
)
from rockcheck._read.values import parse_value, split_unit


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
    """`doubts` are about the project's override of it, here and in a lookup."""

    value: Scalar
    quantity: Quantity
    doubts: tuple[str, ...] = ()


@attrs.frozen
class Lookup:
    by: str
    key: Quantity
    quantity: Quantity
    values: Mapping[Scalar, float]
    doubts: tuple[str, ...] = ()


def declared_inputs(data: Mapping[str, Any], catalog: Catalog, root: Place) -> dict[str, Slot]:
    inputs = {}
    for name, raw, place in named_tables(data, "input", root):
        table = structure(InputTable, raw, place)
        if not usable_name(name) or name in catalog.results:
            place.refuse(name_remedy(name))
            continue
        slot = attempt(place, _input, table, catalog.inputs.get(name)) if table else None
        if slot:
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
            place.at(written).refuse(
                Message("lookup.two-entries", "{key} has two entries. Remove one.", key=quoted(key))
            )
        elif key is not None and entry is not None:
            entries[key] = float(entry)
    return entries


def name_remedy(name: str) -> str:
    if name.isidentifier():
        return Message(
            "name.taken",
            'The name "{name}" already means something else. Choose another.',
            name=name,
        )
    return Message(
        "name.malformed",
        "A name may hold only letters, digits and _, and starts with a letter. Change it.",
    )


def _input(table: InputTable, known: Quantity | None) -> Slot:
    unit = table.unit or ""
    parse_unit(unit)
    quantity = Quantity(unit, table.description, kind=table.type, choices=table.choices)
    if table.type != "number" and (unit or table.min is not None or table.max is not None):
        raise BadValue(
            Message(
                "input.unit-misplaced",
                "A {type} input has no unit, min or max. Remove them.",
                type=table.type,
            )
        )
    if table.type != "text" and table.choices:
        raise BadValue(
            Message("input.choices-misplaced", 'Only text has choices. Add type = "text".')
        )
    low, high = (None if b is None else parse_value(b, quantity) for b in (table.min, table.max))
    quantity = attrs.evolve(quantity, at_least=_or_none(low), at_most=_or_none(high))
    if known is not None:
        if not agree(known, quantity) or low is not None or high is not None or table.choices:
            raise BadValue(
                Message(
                    "input.declared-already",
                    "A plugin declares this input, in {unit}. Remove it here, or rename it.",
                    unit=known.unit,
                )
                if known.unit
                else Message(
                    "input.declared-already",
                    "A plugin declares this input, as a {kind} with no unit. Remove it here, or "
                    "rename it.",
                    kind=known.kind,
                )
            )
        quantity = known
    return Slot(quantity, None if table.default is None else parse_value(table.default, quantity))


def _or_none(bound: Scalar | None) -> float | None:
    return None if bound is None else float(bound)


def declared_parameters(data: Mapping[str, Any], root: Place) -> dict[str, Parameter]:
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


def declared_lookups(
    data: Mapping[str, Any], inputs: Mapping[str, Quantity], root: Place
) -> dict[str, Lookup]:
    lookups = {}
    for name, raw, place in named_tables(data, "lookup", root):
        table = structure(LookupTable, raw, place)
        if table and table.by not in inputs:
            hint = suggestion(
                table.by,
                inputs,
                Message("hint.declare-ruleset-input", "Declare it under [input.NAME]."),
            )
            place.at("by").refuse(
                Message(
                    "lookup.unknown-key",
                    "{name} is not an input. {hint}",
                    name=quoted(table.by),
                    hint=hint,
                )
            )
        elif table and attempt(place.at("unit"), parse_unit, table.unit):
            empty = Lookup(table.by, inputs[table.by], Quantity(table.unit, ""), {})
            values = lookup_entries(empty, table.values, place.at("values"))
            lookups[name] = attrs.evolve(empty, values=values)
    return lookups
