"""What the checks rest on: rules, models and derived values, each with its source."""

from collections.abc import Collection

import numpy as np

from rockcheck._audit.overview import Overview, Tally
from rockcheck._audit.record import parameter_texts
from rockcheck._audit.rule_working import rule_equation
from rockcheck._base.language import declared, label
from rockcheck._base.units import converted
from rockcheck._base.wording import listed, shown, status_word
from rockcheck._declare.columns import AnyColumn, Flags
from rockcheck._declare.quantity import Quantity
from rockcheck._report.content.phrases import cited, source_of
from rockcheck._report.content.stretches import places
from rockcheck._report.page import Cell, Heading, Table, table
from rockcheck._working.formulas import name_of, word_of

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
    if typeset:
        named = Cell(declared(rule.title), note=rule.id)
        asked = Cell(equation=rule_equation(rule, scope) if scope else None)
        return [named, asked, cited(rule), status_word(rule.severity)]
    parameters = parameter_texts(scope.ruleset, rule.names) if scope else {}
    formulas = [f"{key:<5} {part.text}" for key, part in rule.parts.items()]
    given = ", ".join(f"{name} = {value}" for name, value in parameters.items())
    given = given and label("with {parameters}", parameters=given)
    said = Cell(declared(rule.title), formulas, given, source_of(rule))
    return [rule.id, said, "", status_word(rule.severity)]


def derived_table(
    overview: Overview, in_words: bool = False, only: Collection[str] | None = None
) -> Table:
    """`in_words`, it leaves the inputs of each to the working on the sheets."""
    columns = overview.judgement.resolved.columns
    found: dict[tuple[str, str, str], Flags] = {}
    for name, code in columns.made:
        origin, where = columns.origins[code], columns.codes[name] == code
        if origin.kind == "derived" and where.any() and (only is None or name in only):
            key = name, "" if in_words and not origin.factored else origin.label, origin.reference
            found[key] = found.get(key, False) | where
    rows = (
        [
            name_of(name, columns.quantities[name]) if in_words else name,
            _range(columns.values[name][where], columns.quantities[name], in_words),
            origin_label,
            declared(reference),
            "" if only else places(overview, where, 3),
        ]
        for (name, origin_label, reference), where in found.items()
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


def _range(values: AnyColumn, quantity: Quantity, as_on_sheets: bool) -> str:
    if quantity.kind == "text":
        return listed([word_of(one, quantity) for one in sorted(set(values.tolist()))], 8)
    if quantity.kind == "boolean":
        return listed([shown(bool(one)) for one in np.unique(values[~np.isnan(values)])])
    low, high = float(np.fmin.reduce(values)), float(np.fmax.reduce(values))
    unit = quantity.unit
    if as_on_sheets and quantity.shown_in is not None:
        unit = quantity.shown_in
        low, high = (converted(one, quantity.unit, unit) for one in (low, high))
    if shown(low) == shown(high):
        return shown(high, unit)
    return label("{start} to {end}", start=shown(low), end=shown(high, unit))
