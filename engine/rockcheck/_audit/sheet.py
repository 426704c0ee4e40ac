"""The calculation sheet of one section, as text that any report can lay out."""

from collections.abc import Collection, Sequence
from pathlib import PurePath

import attrs

from rockcheck._audit.figures import values_at
from rockcheck._audit.overview import Overview
from rockcheck._audit.rule_working import check_equation
from rockcheck._audit.section import Check, Section, check_at, section_at
from rockcheck._audit.table_rows import RowsPart, rows_of
from rockcheck._audit.working import derivation_equations, model_equations
from rockcheck._base.language import Message, declared, label
from rockcheck._base.units import converted
from rockcheck._declare.columns import Scalar
from rockcheck._declare.contain import PLUGIN_FAULTS, describe
from rockcheck._declare.quantity import Quantity, slots_of
from rockcheck._judge.outcome import Outcome, Status
from rockcheck._read.rules import Rule
from rockcheck._solve.run import Run
from rockcheck._working.equations import Equation
from rockcheck._working.formulas import DIGITS, shown_unit, title_of, word_of, written_unit


@attrs.frozen
class Line:
    """An input or result. `reference` is the source of a derivation.

    One that `is_as_derived` came from a derivation or a model, and no factor has changed it.
    One that `is_read` leads to a result or a check on this sheet.
    """

    name: str
    title: str
    symbol: str
    value: str
    unit: str
    origin: str = ""
    reference: str = ""
    is_as_derived: bool = False
    is_read: bool = True


@attrs.frozen
class ModelPart:
    name: str
    title: str
    source: str
    results: Sequence[Line]
    steps: Sequence[str]
    trouble: str
    equations: Sequence[Equation]
    idle: Collection[str]  # the inputs of methods that it did not use here


@attrs.frozen
class CheckPart:
    check: Check
    rule: Rule
    equation: Equation


@attrs.frozen
class Sheet:
    section: Section
    place: str
    inputs: Sequence[Line]
    models: Sequence[ModelPart]
    checks: Sequence[CheckPart]
    derived: Sequence[Equation]
    rows: Sequence[RowsPart]


def sheet_at(
    overview: Overview, row: int, in_full: bool = True, only: Collection[str] | None = None
) -> Sheet:
    """Inputs of the strongest layer come first.

    Only `in_full` does a check say why it applies, and is an input that nothing reads worked out.
    With `only` some models, it has their checks, and those of a hazard that need no model.
    """
    judgement, project = overview.judgement, overview.project
    section, columns = section_at(overview, row), judgement.resolved.columns
    origins = {name: columns.origin_at(name, row) for name in section.inputs}
    models = [
        _model_part(run, row, section, project.confirms(run.entry.name), in_full)
        for run in judgement.runs
        if run.listed[row] and (only is None or run.entry.name in only)
    ]
    outcomes = [one for one in judgement.outcomes if one.status[row]]
    if only is not None:
        outcomes = [x for x in outcomes if (x.model in only if x.model else x.rule.hazard)]
    read = set(columns.codes) if in_full else _read(overview, row, models, outcomes)
    inputs = []
    for name, origin in sorted(origins.items(), key=lambda pair: -pair[1].layer):
        line = value_line(name, section.inputs[name], project.inputs[name], 6)
        line = attrs.evolve(line, origin=origin.label, reference=declared(origin.reference))
        is_as_derived = origin.kind == "derived" and not origin.factored
        inputs.append(attrs.evolve(line, is_as_derived=is_as_derived, is_read=name in read))
    file, where = project.schedule.locate(int(overview.rows.section[row]))
    return Sheet(
        section,
        label("{file}, {place}", file=PurePath(file).name, place=where),
        inputs,
        models,
        [_check_part(one, row, in_full) for one in outcomes],
        derivation_equations(judgement.resolved, row, read),
        list(rows_of(project, section)),
    )


def _read(
    overview: Overview, row: int, models: Sequence[ModelPart], outcomes: Sequence[Outcome]
) -> set[str]:
    """The names that a section's models and applicable rules read, and what those derive from."""
    names: set[str] = set()
    columns = overview.judgement.resolved.columns
    idle = {one.name: one.idle for one in models}
    for run in overview.judgement.runs:
        if run.entry.name in idle:
            model = run.model_at(row)
            unused = {n for n in idle[run.entry.name] if n in columns.codes}
            unused = {n for n in unused if columns.origin_at(n, row).kind == "default"}
            names.update({*(slots_of(model.inputs) if model else run.inputs)} - unused)
    for one in outcomes:
        if one.scope and one.status[row] != Status.NOT_APPLICABLE:
            lookups = one.scope.ruleset.lookups
            names.update(lookups[name].by if name in lookups else name for name in one.rule.names)
    waiting = list(names)
    while waiting:
        name = waiting.pop()
        sources = set(columns.origin_at(name, row).sources if name in columns.codes else ()) - names
        names |= sources
        waiting += sources
    return names


def _model_part(run: Run, row: int, section: Section, confirmed: bool, in_full: bool) -> ModelPart:
    entry, model = run.entry, run.model_at(row)
    results = []
    for name, value in section.results[entry.name].items():
        quantity = entry.results[name].quantity
        # Other sheets pick their own results, but one in full would list those that are absent.
        if not (in_full and value in (None, "")):
            results.append(value_line(name, value, quantity, DIGITS))
    steps = []
    if model and model.explain and run.solved[row]:
        try:
            lines = model.explain(values_at(run, row, section))
            steps = [lines] if isinstance(lines, str) else [str(line) for line in lines]
        except PLUGIN_FAULTS as fault:
            steps = [
                Message(
                    "explanation.failed",
                    "The explanation by {plugin} failed: {reason}.",
                    plugin=str(entry.plugin),
                    reason=describe(fault),
                )
            ]
    described = model or entry
    return ModelPart(
        entry.name,
        described.title,
        described.source,
        results,
        steps,
        run.trouble[row],
        *model_equations(run, row, confirmed),
    )


def value_line(name: str, value: Scalar | None, quantity: Quantity, digits: int) -> Line:
    """In the unit that an engineer would write, as the working has it."""
    unit = shown_unit(quantity)
    if isinstance(value, bool):
        text: str = label("yes") if value else label("no")
    else:
        value = converted(value, quantity.unit, unit) if isinstance(value, float) else value
        text = word_of(value, quantity, digits)
    title = title_of(name, quantity)
    return Line(name, title, quantity.symbol, text, written_unit(unit))


def _check_part(outcome: Outcome, row: int, in_full: bool) -> CheckPart:
    check = check_at(outcome, row)
    return CheckPart(check, outcome.rule, check_equation(outcome, check, row, in_full))
