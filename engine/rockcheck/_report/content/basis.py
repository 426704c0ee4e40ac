"""What the checks rest on: rules, models and derived values, each with its source."""

import attrs
import numpy as np

from rockcheck._audit.overview import Overview, Tally
from rockcheck._audit.record import parameter_texts
from rockcheck._audit.rule_working import rule_equation
from rockcheck._base.language import declared, label
from rockcheck._base.wording import listed, shown, status_word
from rockcheck._declare.columns import AnyColumn
from rockcheck._declare.quantity import Quantity
from rockcheck._report.content.phrases import source_of
from rockcheck._report.content.stretches import places
from rockcheck._report.page import Cell, Heading, Table, table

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
            [label("Rule"), Heading(label("Requirement"), "long"), label("If not met")],
            (_rule_row(one, typeset) for one in overview.tallies),
        ),
        table(
            "model",
            label("Models"),
            [label("Model"), Heading(label("Title"), "long"), _SOURCE],
            dict.fromkeys(models),
        ),
        derived_table(overview),
    ]


def _rule_row(tally: Tally, typeset: bool) -> list[str | Cell]:
    rule, scope = tally.rule, tally.outcomes[0].scope
    parameters = parameter_texts(scope.ruleset, rule.names) if scope else {}
    formulas = [f"{key:<5} {part.text}" for key, part in rule.parts.items()]
    given = ", ".join(f"{name} = {value}" for name, value in parameters.items())
    given = given and label("with {parameters}", parameters=given)
    said = Cell(declared(rule.title), formulas, given, source_of(rule))
    if typeset and scope:
        said = attrs.evolve(said, formulas=(), equation=rule_equation(rule, scope))
    return [rule.id, said, status_word(rule.severity)]


def derived_table(overview: Overview) -> Table:
    columns = overview.judgement.resolved.columns
    rows = []
    for name, code in columns.made:
        origin, where = columns.origins[code], columns.codes[name] == code
        if origin.kind == "derived" and where.any():
            values = _spread(columns.values[name][where], columns.quantities[name])
            source = declared(origin.reference)
            rows.append([name, values, origin.label, source, places(overview, where, 3)])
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


def _spread(values: AnyColumn, quantity: Quantity) -> str:
    if quantity.kind == "text":
        return listed(sorted(set(values.tolist())), 8)
    if quantity.kind == "boolean":
        return listed([shown(bool(one)) for one in np.unique(values[~np.isnan(values)])])
    low, high = float(np.fmin.reduce(values)), float(np.fmax.reduce(values))
    if shown(low) == shown(high):
        return shown(high, quantity.unit)
    return label("{start} to {end}", start=shown(low), end=shown(high, quantity.unit))
