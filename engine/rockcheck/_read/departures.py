"""Where a project departs from its rulesets: overridden parameters, waivers and exclusions."""

import datetime
import math
from collections.abc import Collection, Mapping
from typing import Any

import attrs

from rockcheck._problems import Place
from rockcheck._read.conditions import RUN
from rockcheck._read.library import Library
from rockcheck._read.ruleset import Ruleset
from rockcheck._read.ruleset_names import lookup_entries
from rockcheck._read.structure import (
    as_table,
    attempt,
    like,
    listed_tables,
    named_tables,
    structure,
)
from rockcheck._read.values import parse_value
from rockcheck._wording import quoted, shown, suggestion


@attrs.frozen
class Override:
    """Both values are text with their unit; an entry of a lookup is named "lookup.key"."""

    ruleset: str
    parameter: str
    value: str
    default: str


@attrs.frozen(kw_only=True)
class Waiver:
    rule: str = like('"bolting/bolt-length"')
    sections: tuple[str, ...] = like('["A1"]')
    cases: tuple[str, ...] | None = None
    reason: str = like('"why the failure is acceptable"')
    approved_by: str = like('"who accepted it"')
    expires: datetime.date | None = None
    max_utilisation: float | None = None


@attrs.frozen(kw_only=True)
class Exclusion:
    rule: str = like('"bolting/bolts-needed"')
    sections: tuple[str, ...] | None = None
    cases: tuple[str, ...] | None = None
    reason: str = like('"why the rule does not apply"')


def read_overrides(data: Mapping[str, Any], library: Library, root: Place) -> list[Override]:
    """Applies the project's [parameters.X] to the library's rulesets, and lists them."""
    overrides: list[Override] = []
    for name, table, place in named_tables(data, "parameters", root):
        if name in library.catalog.rulesets:
            library.require(name, place)
        if name in library.rulesets:
            library.rulesets[name] = _overridden(library.rulesets[name], table, place, overrides)
        else:
            hint = suggestion(name, {*library.rulesets, *library.catalog.rulesets})
            place.refuse(f"The project has no ruleset with the id {quoted(name)}. {hint}")
    return overrides


def _overridden(
    ruleset: Ruleset, table: Mapping[str, Any], place: Place, overrides: list[Override]
) -> Ruleset:
    parameters, lookups = dict(ruleset.parameters), dict(ruleset.lookups)
    for name, raw in table.items():
        at = place.at(name)
        if old := parameters.get(name):
            if (value := attempt(at, parse_value, raw, old.quantity)) is not None:
                parameters[name] = attrs.evolve(old, value=value)
                texts = (shown(one, old.quantity.unit, 10) for one in (value, old.value))
                overrides.append(Override(ruleset.id, name, *texts))
        elif lookup := lookups.get(name):
            entries = lookup_entries(lookup, as_table(raw, at), at)
            lookups[name] = attrs.evolve(lookup, values={**lookup.values, **entries})
            for key, entry in entries.items():
                texts = (
                    shown(x, lookup.quantity.unit, 10) for x in (entry, lookup.values.get(key))
                )
                overrides.append(Override(ruleset.id, f"{name}.{shown(key)}", *texts))
        else:
            hint = suggestion(name, [*parameters, *lookups]) or "It has none."
            at.refuse(f'The ruleset "{ruleset.id}" has no parameter {quoted(name)}. {hint}')
    return attrs.evolve(ruleset, parameters=parameters, lookups=lookups)


def read_waivers(data: Mapping[str, Any], own: Collection[str], root: Place) -> list[Waiver]:
    """`own` has the ids of the models' conditions. A waiver that matches nothing is kept."""
    waivers = []
    for table, place in listed_tables(data, "waiver", root):
        if waiver := structure(Waiver, table, place):
            _check_departure(waiver, own, place)
            if not waiver.approved_by:
                place.at("approved_by").refuse("This is empty. Name who accepted the failure.")
            if waiver.max_utilisation is not None and not 1 <= waiver.max_utilisation < math.inf:
                place.at("max_utilisation").refuse("Write a finite number of at least 1, as 1.2.")
            waivers.append(waiver)
    return waivers


def read_exclusions(
    data: Mapping[str, Any],
    own: Collection[str],
    library: Library,
    names: Mapping[str, Collection[str]],
    root: Place,
) -> list[Exclusion]:
    """`names` has the project's "sections" and "cases"."""
    exclusions = []
    for table, place in listed_tables(data, "exclusion", root):
        exclusion = structure(Exclusion, table, place)
        if exclusion is None:
            continue
        _check_departure(exclusion, own, place)
        ruleset_id = exclusion.rule.partition("/")[0]
        if ruleset_id in library.catalog.rulesets:
            library.require(ruleset_id, place)
        rules = [rule.id for ruleset in library.rulesets.values() for rule in ruleset.rules]
        if exclusion.rule not in rules and exclusion.rule not in own:
            hint = suggestion(exclusion.rule, rules)
            place.at("rule").refuse(f"There is no rule {quoted(exclusion.rule)}. {hint}")
        for key, known in names.items():
            for name in getattr(exclusion, key) or ():
                if name not in known:
                    hint = suggestion(name, known, "Correct or remove it.")
                    place.at(key).refuse(f"There is no {key[:-1]} {quoted(name)}. {hint}")
        exclusions.append(exclusion)
    return exclusions


def _check_departure(departure: Waiver | Exclusion, own: Collection[str], place: Place) -> None:
    if departure.rule in own:
        what = "running" if departure.rule.endswith(f"/{RUN}") else "own condition"
        place.at("rule").refuse(
            f"{departure.rule} is a model's {what}, which cannot be waived or excluded. "
            "Change the design, or the section's models."
        )
    if not departure.reason:
        place.at("reason").refuse("This is empty. Say why.")
    for key in ("sections", "cases"):
        if getattr(departure, key) == ():
            place.at(key).refuse("This list is empty. Name at least one.")
