"""The calculation of one support type: its checks, and the section that governs them."""

from collections.abc import Iterator

import attrs
import numpy as np

from rockcheck._audit.compliance import Governs, metres_of
from rockcheck._audit.overview import Overview, Tally
from rockcheck._audit.rule_working import check_equation
from rockcheck._audit.section import check_at
from rockcheck._audit.sheet import ModelPart
from rockcheck._base.language import declared, joined, label
from rockcheck._base.wording import metres
from rockcheck._declare.columns import Flags
from rockcheck._judge.outcome import Status
from rockcheck._report.content.calculation import rows_table, value_table
from rockcheck._report.content.paper.methods import DERIVED, Methods
from rockcheck._report.content.paper.support_types import SupportType, Worked, rivals
from rockcheck._report.content.phrases import clause
from rockcheck._report.content.result_tables import result_table
from rockcheck._report.content.stretches import places, sections_with
from rockcheck._report.page import (
    Block,
    Cell,
    Equations,
    Heading,
    Notes,
    Paragraph,
    Plots,
    Table,
    status_cell,
    table,
    utilisation_cell,
)
from rockcheck._working.equations import in_symbols, is_found


def type_blocks(overview: Overview, kind: SupportType, methods: Methods) -> list[Block]:
    used = label("Used in: {where}.", where=where_used(overview, kind, 12))
    blocks: list[Block] = [Paragraph(used), _checks(overview, kind)]
    return [
        *blocks,
        *(
            block
            for one in kind.worked
            for block in _worked(overview, one, methods, one is kind.worked[0])
        ),
    ]


def where_used(overview: Overview, kind: SupportType, most: int) -> str:
    sections = sections_with(overview, kind.rows)
    names = overview.project.schedule.ids[sections]
    where: str = joined(names.tolist(), ", ")
    if names.size > most:
        where = places(overview, sections[overview.rows.section], most // 3)
    length = metres_of(overview, sections)
    return label("{where} ({length})", where=where, length=metres(length)) if length else where


def is_detailing(tally: Tally) -> bool:
    """It weighs no hazard and reads no result, as a least cover or the range of an input."""
    return not (tally.rule.hazard or any(one.model for one in tally.outcomes))


def worst_check(overview: Overview, tally: Tally, rows: Flags) -> Governs | None:
    """Of one rule: the worst status, and within that the highest utilisation."""
    worst = max(int(one.status[rows].max()) for one in tally.outcomes)
    if worst <= Status.NOT_APPLICABLE:
        return None
    alike = [(one, rows & (one.status == worst)) for one in tally.outcomes]
    used = [np.where(at, np.nan_to_num(one.utilisation), -1) for one, at in alike]
    position, row = np.unravel_index(np.argmax(used), np.shape(used))
    return Governs(tally.outcomes[int(position)], int(row))


def where_it_governs(overview: Overview, kind: SupportType, governs: Governs) -> str:
    place = next((x.place(governs.outcome) for x in kind.worked if x.row == governs.row), "")
    model = governs.outcome.model
    by = _model_title(overview, model) if model and rivals(overview, model, governs.row) else ""
    return joined([overview.label(governs.row), place, by], ", ")


def _checks(overview: Overview, kind: SupportType) -> Table:
    lines = []
    for tally in overview.tallies:
        governs = worst_check(overview, tally, kind.rows)
        if governs is None or (is_detailing(tally) and governs.outcome is not kind.outcome):
            continue
        rule, check = tally.rule, check_at(*governs)
        if check.status == "pass" and check.value is None and governs.outcome is not kind.outcome:
            continue
        lines.append(
            [
                Cell(
                    declared(rule.title),
                    note="" if rule.own else clause(rule.source, rule.confirmed),
                ),
                Cell(equation=check_equation(governs.outcome, check, governs.row, in_full=False)),
                Cell(where_it_governs(overview, kind, governs)),
                utilisation_cell(check.utilisation),
                status_cell(check.status),
            ]
        )
    headings = [
        *(Heading(label("Check"), "long"), Heading(label("Value and limit"), "long")),
        *(Heading(label("Worst at"), "long"), Heading(label("Utilisation"), "number")),
        Heading(label("Conclusion"), "status"),
    ]
    return table("checks", label("Checks, each where it is worst"), headings, lines)


def _worked(
    overview: Overview, worked: Worked, methods: Methods, is_first: bool
) -> Iterator[Block]:
    row, sheet, exhibits = worked.row, worked.sheet, worked.exhibits
    models = sheet.models
    # The drawings of the section itself, and of its tables, stand once in each type.
    # Where two models give the same results, each has its plots under its own title.
    rivalled = {one.name: found for one in models if (found := rivals(overview, one.name, row))}
    figures = [
        figure
        for owner, figure in exhibits.figures
        if (is_first or owner in {m.name for m in models}) and owner not in rivalled
    ]
    derived = methods.applied(DERIVED, [one for one in sheet.derived if in_symbols(one)])
    in_working = {
        name for x in (*derived, *(e for m in models for e in m.equations)) for name in x.names
    }
    inputs = [
        attrs.evolve(line, origin="")
        for line in sheet.inputs
        if line.is_read and not (line.is_as_derived and line.name in in_working)
    ]
    yield value_table("inputs", _title(overview, worked), inputs, by_name=False)
    yield from map(rows_table, sheet.rows)
    yield Plots(figures)
    yield from (Paragraph(text, "warn") for text in exhibits.faults)
    yield from (result_table(overview, row, one) for _, one in exhibits.tables)
    yield Equations(label("Derived values"), derived)
    for model in models:
        yield from _model(model, methods)
        if model.name in rivalled:
            text = label(
                "These results, and the plots below, are those of “{model}”. The section is also "
                "checked by “{others}”, and the worse result governs each check.",
                model=declared(model.title),
                others=joined((_model_title(overview, x) for x in rivalled[model.name]), "; "),
            )
            yield Paragraph(text, key="rivals")
            yield Plots([figure for owner, figure in exhibits.figures if owner == model.name])


def _model_title(overview: Overview, name: str) -> str:
    return declared(overview.project.catalog.models[name].title)


def _title(overview: Overview, worked: Worked) -> str:
    section = worked.sheet.section
    facts = [
        label("Section {name}", name=section.id),
        overview.project.schedule.stretch(int(overview.rows.section[worked.row])).text,
        label("rock {name}", name=section.rock) if section.rock else "",
        label("case {name}", name=section.case) if section.case else "",
    ]
    return joined(facts, ", ")


def _model(model: ModelPart, methods: Methods) -> Iterator[Block]:
    """What an analysis found is tabled. That is every result, if the model declares no steps."""
    results = {line.name: line for line in model.results}
    found = [one for one in model.equations if is_found(one) and results.keys() >= {*one.names}]
    tabled = [results[name] for one in found for name in one.names]
    worked = methods.applied(model.name, [one for one in model.equations if one not in found])
    title: str = declared(model.title)
    values = value_table("inputs", title, tabled if model.equations else model.results, False)
    yield values
    yield Equations("" if values.rows else title, worked)
    yield Notes("", [(line, "") for line in model.steps], key="steps")
    if model.trouble:
        yield Paragraph(model.trouble, "incomplete")
