"""What the checks rest on: rules, models and derived values, each with its source."""

import numpy as np

from rockcheck._audit.overview import Overview, Tally
from rockcheck._audit.record import parameter_texts
from rockcheck._declare.columns import AnyColumn
from rockcheck._declare.quantity import Quantity
from rockcheck._report.content.blocks import Cell, Heading, Table, table
from rockcheck._report.phrases import source_of
from rockcheck._wording import listed, shown

_SOURCE = Heading("Source", "long")


def basis_tables(overview: Overview) -> list[Table]:
    models = []
    for run in overview.judgement.runs:
        described = [(model.title, model.source) for model, _ in run.variants]
        models += [
            (run.entry.name, *one) for one in described or [(run.entry.title, run.entry.source)]
        ]
    return [
        table(
            "rule",
            "Rules",
            ["Rule", Heading("Requirement", "long"), "If not met"],
            map(_rule_row, overview.tallies),
        ),
        table(
            "model",
            "Models",
            ["Model", Heading("Title", "long"), _SOURCE],
            dict.fromkeys(models),
        ),
        derived_table(overview),
    ]


def formula(key: str, text: str) -> str:
    return f"{key:<5} {text}"


def _rule_row(tally: Tally) -> list[str | Cell]:
    rule, scope = tally.rule, tally.outcomes[0].scope
    parameters = parameter_texts(scope.ruleset, rule.names) if scope else {}
    formulas = [formula(key, part.text) for key, part in rule.parts.items()]
    given = ", ".join(f"{name} = {value}" for name, value in parameters.items())
    said = Cell(rule.title, formulas, given and f"with {given}", f"Source: {source_of(rule)}")
    return [rule.id, said, rule.severity]


def derived_table(overview: Overview) -> Table:
    columns = overview.judgement.resolved.columns
    rows = []
    for name, code in columns.made:
        origin, where = columns.origins[code], columns.codes[name] == code
        if origin.kind == "derived" and where.any():
            values = _spread(columns.values[name][where], columns.quantities[name])
            rows.append([name, values, origin.label, origin.reference, overview.labels(where, 3)])
    return table(
        "derived",
        "Derived values",
        ["Input", "Values", Heading("Origin", "long"), _SOURCE, Heading("Sections", "long")],
        rows,
    )


def _spread(values: AnyColumn, quantity: Quantity) -> str:
    if quantity.kind == "text":
        return listed(sorted(set(values.tolist())), 8)
    if quantity.kind == "boolean":
        return listed([shown(bool(one)) for one in np.unique(values[~np.isnan(values)])])
    low, high = float(np.fmin.reduce(values)), float(np.fmax.reduce(values))
    start = "" if shown(low) == shown(high) else f"{shown(low)} to "
    return start + shown(high, quantity.unit)
