"""Tables of what is installed, made from the declarations: for `list` and the reference docs."""

from collections.abc import Iterable, Sequence

import attrs

from rockcheck._base.language import declared, joined, label
from rockcheck._base.wording import alternatives, number, shown
from rockcheck._declare.quantity import Quantity, Slot, possible_range
from rockcheck._plugins.catalog import Catalog, ModelEntry
from rockcheck._read.basis import Requirement
from rockcheck._read.rules import Rule
from rockcheck._read.ruleset import Ruleset

INPUT_HEADERS = (label("Input"), label("Unit"), label("Meaning"), label("Possible"), label("Usual"))


def input_row(name: str, quantity: Quantity) -> list[str]:
    usual = ""
    if quantity.usual:
        start, end = map(number, quantity.usual)
        usual = label("{start} to {end}", start=start, end=end)
    if quantity.credible:
        start, end = map(number, quantity.credible)
        usual = label("{usual} (credible: {start} to {end})", usual=usual, start=start, end=end)
    possible = possible_range(attrs.evolve(quantity, unit=""))
    if quantity.never_above:
        possible = label("{range}, not above {name}", range=possible, name=quantity.never_above)
    return [name, quantity.unit, declared(quantity.description), possible, usual]


def slot_default(slot: Slot) -> str:
    if slot.required or slot.optional:
        return "required" if slot.required else "optional"
    return slot.default_from or shown(slot.default)


def own_slots(entry: ModelEntry, catalog: Catalog) -> tuple[dict[str, Slot], dict[str, Slot]]:
    """A model's inputs and results; for a family, only those that it adds to its bases."""
    if entry.selector is None:
        return entry.inputs, entry.results
    bases = [catalog.models[name] for name in entry.variants]
    inherited = {name for base in bases for name in (*base.inputs, *base.results)}
    selector = {entry.selector: Slot(catalog.inputs[entry.selector])}
    return (
        selector | {name: slot for name, slot in entry.inputs.items() if name not in inherited},
        {name: slot for name, slot in entry.results.items() if name not in inherited},
    )


def rule_statement(rule: Rule) -> str:
    if rule.criterion:
        return label("Python criterion on {names}", names=joined(rule.names, ", "))
    parts = {key: part.text for key, part in rule.parts.items()}
    limits = [
        f"{sign} {parts[key]}" for key, sign in (("min", ">="), ("max", "<=")) if key in parts
    ]
    statement = parts.get("require") or f"{parts['value']} {' and '.join(limits)}"
    if "when" in parts:
        return label("when {condition}: {statement}", condition=parts["when"], statement=statement)
    return statement


def rule_provenance(rule: Rule) -> str:
    return label(
        "{source} ({basis}, confirmed)" if rule.confirmed else "{source} ({basis}, not confirmed)",
        source=declared(rule.source),
        basis=declared(rule.basis),
    )


def requirement_terms(requirement: Requirement) -> list[str]:
    """Where it applies and how it is checked, a sentence for each."""

    def each(groups: Iterable[Sequence[str]]) -> str:
        return joined(map(alternatives, groups), ", ")

    when, cases = requirement.when.text, joined((case.name for case in requirement.cases), ", ")
    terms = [
        when != "true" and label("Applies when {condition}.", condition=when),
        requirement.advised and label("Only advised."),
        requirement.needs and label("Needs: {names}.", names=each(requirement.needs)),
        requirement.models and label("Models: {names}.", names=each(requirement.models)),
        requirement.rulesets and label("Rulesets: {names}.", names=each(requirement.rulesets)),
        not requirement.rulesets and label("It can only be checked elsewhere."),
        cases and label("Cases: {names}.", names=cases),
    ]
    return [term for term in terms if isinstance(term, str) and term]


def requirement_source(requirement: Requirement) -> str:
    source = declared(requirement.source)
    return source if requirement.confirmed else label("{source} (not confirmed)", source=source)


def parameter_lines(ruleset: Ruleset) -> Iterable[str]:
    for name, parameter in ruleset.parameters.items():
        yield f"{name} = {shown(parameter.value, parameter.quantity.unit, 10)}"
    for name, lookup in ruleset.lookups.items():
        entries = ", ".join(f"{shown(key)} {number(v, 10)}" for key, v in lookup.values.items())
        unit = f" ({lookup.quantity.unit})" if lookup.quantity.unit else ""
        yield label(
            "{name} by {key}{unit}: {entries}", name=name, key=lookup.by, unit=unit, entries=entries
        )
