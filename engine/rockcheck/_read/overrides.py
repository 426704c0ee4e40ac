"""A project's own values for the parameters and lookups of its rulesets."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import attrs

from rockcheck._base.language import Message, label
from rockcheck._base.problems import Place
from rockcheck._base.units import parse_unit
from rockcheck._base.wording import quoted, shown, suggestion
from rockcheck._declare.columns import Scalar
from rockcheck._read.library import Library
from rockcheck._read.ruleset import Ruleset
from rockcheck._read.ruleset_names import Lookup, lookup_entries
from rockcheck._read.scatter import written_unit
from rockcheck._read.structure import as_table, attempt, named_tables
from rockcheck._read.values import parse_number, parse_value

# How many times nearer to the ruleset's own value another unit must bring a bare number.
_FAR_MORE_CREDIBLE = 10


@attrs.frozen
class Override:
    """Both values are text with their unit; an entry of a lookup is named "lookup.key"."""

    ruleset: str
    parameter: str
    value: str
    default: str


def read_overrides(data: Mapping[str, Any], library: Library, root: Place) -> list[Override]:
    """Applies the project's [parameters.X] to the library's rulesets, and lists them."""
    overrides: list[Override] = []
    for name, table, place in named_tables(data, "parameters", root):
        if name in library.catalog.rulesets:
            library.require(name, place)
        if name in library.rulesets:
            library.rulesets[name] = _overridden(library.rulesets[name], table, place, overrides)
        else:
            message = Message(
                "override.unknown-ruleset",
                "The project has no ruleset with the id {name}. {hint}",
                name=quoted(name),
                hint=suggestion(name, {*library.rulesets, *library.catalog.rulesets}),
            )
            place.refuse(message)
    return overrides


def _overridden(
    ruleset: Ruleset, table: Mapping[str, Any], place: Place, overrides: list[Override]
) -> Ruleset:
    parameters, lookups = dict(ruleset.parameters), dict(ruleset.lookups)
    for name, raw in table.items():
        at = place.at(name)
        if name in parameters:
            old = parameters[name]
            value = attempt(at, parse_value, raw, old.quantity)
            if value is not None:
                doubts = tuple(_doubts(ruleset, name, raw, old.value))
                parameters[name] = attrs.evolve(old, value=value, doubts=doubts)
                texts = (shown(one, old.quantity.unit, 10) for one in (value, old.value))
                overrides.append(Override(ruleset.id, name, *texts))
        elif name in lookups:
            lookups[name] = _overridden_lookup(ruleset, name, as_table(raw, at), at, overrides)
        else:
            message = Message(
                "override.unknown-parameter",
                'The ruleset "{ruleset}" has no parameter {name}. {hint}',
                ruleset=ruleset.id,
                name=quoted(name),
                hint=suggestion(name, [*parameters, *lookups]) or label("It has none."),
            )
            at.refuse(message)
    return attrs.evolve(ruleset, parameters=parameters, lookups=lookups, before_overrides=ruleset)


def _overridden_lookup(
    ruleset: Ruleset, name: str, table: Mapping[str, Any], place: Place, overrides: list[Override]
) -> Lookup:
    lookup = ruleset.lookups[name]
    entries = lookup_entries(lookup, table, place)
    if len(entries) < len(table):  # One has been refused.
        return lookup
    doubts: list[str] = []
    for (key, entry), written in zip(entries.items(), table.values(), strict=True):
        path, default = f"{name}.{shown(key)}", lookup.values.get(key)
        doubts += _doubts(ruleset, path, written, default)
        texts = (shown(one, lookup.quantity.unit, 10) for one in (entry, default))
        overrides.append(Override(ruleset.id, path, *texts))
    return attrs.evolve(lookup, values={**lookup.values, **entries}, doubts=tuple(doubts))


def _doubts(ruleset: Ruleset, path: str, written: object, default: Scalar | None) -> Iterator[str]:
    """Says so if a bare number is far more credible in another unit than in the ruleset's."""
    name = path.partition(".")[0]
    unit = ruleset.quantities[name].unit
    if not unit or not isinstance(default, float) or written_unit(written):
        return
    value = parse_number(written, unit)
    if not (0 < abs(value) < math.inf and 0 < abs(default) < math.inf):
        return

    def times_off(other: str) -> float:
        ratio = abs(value / default) * parse_unit(other).factor / parse_unit(unit).factor
        return max(ratio, 1 / ratio) if ratio else math.inf

    likely = min(_units_beside(ruleset, name), key=times_off, default=unit)
    if times_off(likely) * _FAR_MORE_CREDIBLE < times_off(unit):
        yield Message(
            "override.bare-number",
            "{name} under [parameters.{ruleset}] has no unit, so it is {value}, where the ruleset "
            'has {default}. Write "{likely}" if you meant that, or else "{value}".',
            name=path,
            ruleset=ruleset.id,
            value=shown(value, unit, 10),
            default=shown(default, unit, 10),
            likely=shown(value, likely, 10),
        )


def _units_beside(ruleset: Ruleset, name: str) -> Iterator[str]:
    """The units in which people write the inputs and results that a parameter is held against."""
    own = ruleset.quantities[name].unit
    for rule in (rule for rule in ruleset.rules if name in rule.names):
        for quantity in (ruleset.quantities[n] for n in ruleset.section_names(rule)):
            for unit in (quantity.unit, quantity.slip, quantity.shown_in):
                if unit and parse_unit(unit).powers == parse_unit(own).powers:
                    yield unit
