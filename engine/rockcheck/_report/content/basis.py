"""What the checks rest on: rules, models and derived values, each with its source."""

from collections.abc import Iterator, Sequence

import numpy as np

from rockcheck._audit.overview import Overview, Tally
from rockcheck._audit.record import parameter_texts
from rockcheck._audit.rule_working import rule_equation
from rockcheck._base.language import declared, joined, label
from rockcheck._base.wording import listed, shown, status_word
from rockcheck._declare.columns import AnyColumn
from rockcheck._declare.quantity import Quantity
from rockcheck._read.ruleset import Ruleset
from rockcheck._report.content.phrases import cited, source_of
from rockcheck._report.content.stretches import places
from rockcheck._report.page import Cell, Heading, Table, table
from rockcheck._working.formulas import name_of, value_of
from rockcheck._working.notation import as_text

_SOURCE = Heading(label("Source"), "long")


def basis_tables(overview: Overview, typeset: bool) -> list[Table]:
    """Rules are `typeset`, or else as their rulesets write them."""
    models = []
    for run in overview.judgement.runs:
        described = [(model.title, model.source) for model, _ in run.variants]
        models += [
            (run.entry.name, *map(declared, one))
            for one in described or [(run.entry.title, run.entry.source)]
        ]
    return [
        table(
            "rule",
            label("Rules"),
            [
                Heading(label("Rule"), "long" if typeset else "text"),
                Heading(label("Requirement"), "long"),
                Heading(label("Source"), "note"),
                label("If not met"),
            ],
            (_rule_row(one, typeset) for one in overview.tallies),
        ),
        table(
            "model",
            label("Models"),
            [label("Model"), Heading(label("Title"), "long"), _SOURCE],
            dict.fromkeys(models),
        ),
        derived_table(overview, in_words=typeset),
    ]


def _rule_row(tally: Tally, typeset: bool) -> list[str | Cell]:
    rule, scope = tally.rule, tally.outcomes[0].scope
    parameters = parameter_texts(scope.ruleset, rule.names) if scope else {}
    formulas = [f"{key:<5} {part.text}" for key, part in rule.parts.items()]
    given = ", ".join(f"{name} = {value}" for name, value in parameters.items())
    given = given and label("with {parameters}", parameters=given)
    said = Cell(declared(rule.title), formulas, given, source_of(rule))
    if typeset and scope:
        said = Cell(
            equation=rule_equation(rule, scope),
            note=joined(_parameters(scope.ruleset, rule.names), "; "),
        )
    if typeset:
        named = Cell(declared(rule.title), note=rule.id)
        return [named, said if scope else "", cited(rule), status_word(rule.severity)]
    return [rule.id, said, "", status_word(rule.severity)]


def _parameters(ruleset: Ruleset, names: Sequence[str]) -> Iterator[str]:
    """By the names that the typeset rule gives them."""
    for name in names:
        parameter, lookup = ruleset.parameters.get(name), ruleset.lookups.get(name)
        if parameter:
            value = as_text(value_of(parameter.value, parameter.quantity, 10))
            yield joined([name_of(name, parameter.quantity), value], " = ")
        elif lookup:
            entries = (
                label(
                    "{value} for {key}",
                    value=as_text(value_of(entry, lookup.quantity, 10)),
                    key=shown(key),
                )
                for key, entry in lookup.values.items()
            )
            yield label(
                "{name} ({key}) = {entries}",
                name=name_of(name, lookup.quantity),
                key=name_of(lookup.by, lookup.key),
                entries=joined(entries, ", "),
            )


def derived_table(overview: Overview, in_words: bool = False) -> Table:
    """`in_words`, it leaves the inputs of each to the working on the sheets."""
    columns = overview.judgement.resolved.columns
    rows = []
    for name, code in columns.made:
        origin, where = columns.origins[code], columns.codes[name] == code
        if origin.kind == "derived" and where.any():
            quantity = columns.quantities[name]
            rows.append(
                [
                    name_of(name, quantity) if in_words else name,
                    _range(columns.values[name][where], quantity),
                    "" if in_words and not origin.factored else origin.label,
                    declared(origin.reference),
                    places(overview, where, 3),
                ]
            )
    return table(
        "derived",
        label("Derived values"),
        [
            label("Input"),
            label("Values"),
            Heading(label("Origin"), "long"),
            _SOURCE,
            Heading(label("Sections"), "long"),
        ],
        rows,
    )


def _range(values: AnyColumn, quantity: Quantity) -> str:
    if quantity.kind == "text":
        return listed(sorted(set(values.tolist())), 8)
    if quantity.kind == "boolean":
        return listed([shown(bool(one)) for one in np.unique(values[~np.isnan(values)])])
    low, high = float(np.fmin.reduce(values)), float(np.fmax.reduce(values))
    if shown(low) == shown(high):
        return shown(high, quantity.unit)
    return label("{start} to {end}", start=shown(low), end=shown(high, quantity.unit))
