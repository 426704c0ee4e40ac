"""One calculation sheet, in the order in which a checker works: inputs, models, checks."""

from collections.abc import Iterator, Sequence

import attrs

from rockcheck._audit.figures import exhibits_at
from rockcheck._audit.overview import Overview
from rockcheck._audit.section import Check, Section
from rockcheck._audit.sheet import CheckPart, Line, ModelPart, Sheet, sheet_at
from rockcheck._audit.table_rows import RowsPart
from rockcheck._base.language import Message, declared, joined, label
from rockcheck._base.wording import status_word
from rockcheck._declare.columns import Rows
from rockcheck._report.content.compliance import section_requirements
from rockcheck._report.content.findings import is_expected
from rockcheck._report.content.phrases import UNCONFIRMED, clause, source_of, value_and_limit
from rockcheck._report.content.result_tables import result_table
from rockcheck._report.content.stretches import places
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
from rockcheck._working.equations import Equation

_LONGEST_REPEATED = 30


def calculation_blocks(
    overview: Overview, row: int, alike: Rows | None = None, for_terminal: bool = False
) -> list[Block]:
    """A terminal has no plots, and gives each value the name that a project file knows it by."""
    sheet = sheet_at(overview, row, in_full=for_terminal)
    blocks: list[Block] = [Paragraph(_facts(overview, sheet, row), key="facts")]
    if alike is not None and alike.size > 1:
        where = places(overview, alike, 12)
        blocks.append(Paragraph(label("This sheet is that of {names}.", names=where), key="facts"))
    for status in ("fail", "incomplete"):
        unmet = [_unmet(one) for one in sheet.checks if _is_unmet(one.check, status)]
        texts = unmet if for_terminal else [joined(unmet)]
        blocks += [Paragraph(text, status) for text in texts if text]
    blocks += [*_remarks(overview, sheet.section), section_requirements(overview, row)]
    inputs = sheet.inputs if for_terminal else _unworked_inputs(sheet)
    aside = [one for one in inputs if one.is_as_derived and not one.is_read]
    inputs = [one for one in inputs if one not in aside]
    blocks.append(value_table("inputs", label("Inputs"), inputs, for_terminal))
    blocks += map(rows_table, sheet.rows)
    blocks.append(Equations(label("Derived inputs"), cited_once(sheet.derived)))
    if aside:
        blocks.append(
            Paragraph(label("Also derived: {values}.", values=_in_a_line(aside)), key="remark")
        )
    exhibits = exhibits_at(overview, row)
    figures, faults = ([], []) if for_terminal else (exhibits.figures, exhibits.faults)
    # Plots stand together, unless two models draw the same thing.
    together = len({figure.title for _, figure in figures}) == len(figures)
    for model in sheet.models:
        blocks += _model(model, for_terminal)
        blocks += [
            result_table(overview, row, x) for name, x in exhibits.tables if name == model.name
        ]
        if not together:
            blocks.append(Plots([figure for name, figure in figures if name == model.name]))
            figures = [(name, figure) for name, figure in figures if name != model.name]
    blocks.append(Plots([figure for _, figure in figures]))
    blocks += [Paragraph(text, "warn") for text in faults]
    return [*blocks, *_checks(overview, sheet.checks, for_terminal)]


def _unworked_inputs(sheet: Sheet) -> list[Line]:
    """Those that no step works out, with their origins in words."""
    section = sheet.section
    worked = {name for one in sheet.derived for name in one.names}
    fed = {name for model in sheet.models for one in model.equations for name in one.names}
    origins = {
        f"case.{section.case}": label("case {name}", name=section.case),
        "section": label("this section"),
        f"rock.{section.rock}": label("rock {name}", name=section.rock),
        f"support.{section.support}": label("support {name}", name=section.support),
        "defaults": label("whole project"),
    }
    return [
        attrs.evolve(line, origin=origins.get(line.origin, line.origin))
        for line in sheet.inputs
        if line.name not in worked and not (line.is_as_derived and line.name in fed)
    ]


def cited_once(equations: Sequence[Equation]) -> list[Equation]:
    """A long source is not repeated from one step to the next."""
    sources = ["", *(one.source for one in equations)]
    return [
        attrs.evolve(one, source=label("As above"))
        if one.source == before and len(before) > _LONGEST_REPEATED
        else one
        for one, before in zip(equations, sources, strict=False)
    ]


def _facts(overview: Overview, sheet: Sheet, row: int) -> str:
    section, worst = sheet.section, overview.governing_row(row)
    along = overview.project.schedule.stretch(int(overview.rows.section[row])).text
    case = label("Case {name} (governing case)", name=section.case)
    verdict = status_word(overview.judgement.verdict_at(worst).word)
    if worst != row and section.governing_case:
        case = label(
            "Case {name} (the section's verdict is {verdict}, by case {other})",
            name=section.case,
            verdict=verdict,
            other=section.governing_case,
        )
    elif worst != row:
        case = label(
            "Case {name} (the section's verdict is {verdict}, with no case applied)",
            name=section.case,
            verdict=verdict,
        )
    facts = [
        label("Chainage {stretch}", stretch=along) if along else "",
        label("Rock {name}", name=section.rock) if section.rock else "",
        label("Support {name}", name=section.support) if section.support else "",
        case if section.case else "",
        label("From {place}", place=sheet.place),
    ]
    return joined(facts, " · ")


def _remarks(overview: Overview, section: Section) -> Iterator[Block]:
    for text in section.problems:
        yield Paragraph(label("Incomplete: {text}", text=text), "incomplete")
    for text in section.cautions:
        if overview.judgement.strict:
            yield Paragraph(label("Caution, which fails under --strict: {text}", text=text), "warn")
        else:
            yield Paragraph(label("Caution: {text}", text=text), "warn")
    if section.qualifications:
        text = joined(section.qualifications)
        yield Paragraph(label("Assumed or unchecked: {text}", text=text), key="remark")
    if section.unchecked and not section.design_basis:
        names = joined(map(declared, section.unchecked), ", ")
        yield Paragraph(label("Hazards not checked here: {names}.", names=names), key="remark")


def value_table(key: str, title: str, lines: Sequence[Line], by_name: bool) -> Table:
    headings = [
        Heading(label("Quantity"), "text" if by_name else "long"),
        Heading(label("Symbol") if by_name else "", "symbol"),
        Heading(label("Value"), "number"),
        Heading(label("Origin"), "long"),
        Heading(label("Meaning"), "aside"),
    ]
    rows: Iterator[list[str | Cell]] = (
        [
            line.name if by_name else line.title,
            line.symbol,
            _with_unit(line),
            Cell(line.origin, note=line.reference if by_name else ""),
            line.title if by_name else "",
        ]
        for line in lines
        if by_name or line.value != "-"
    )
    return attrs.evolve(table(key, title, headings, rows), narrow=True)


def rows_table(part: RowsPart) -> Table:
    headings = [Heading(text, "number") for text in part.headings]
    return table("rows", part.title, headings, part.rows, note=part.note)


def _with_unit(line: Line) -> str:
    return joined([line.value, line.unit], "" if line.unit == "°" else " ")


def _in_a_line(lines: Sequence[Line]) -> str:
    said = (label("{name}: {value}", name=one.title, value=_with_unit(one)) for one in lines)
    return joined(said, "; ")


def _model(model: ModelPart, by_name: bool) -> Iterator[Block]:
    title = label("Model {name}: {title}", name=model.name, title=declared(model.title))
    if not by_name:
        title = label("{title} ({model})", title=declared(model.title), model=model.name)
    source = label("Source: {source}", source=declared(model.source))
    doubt = UNCONFIRMED if any(one.source.endswith("*") for one in model.equations) else ""
    yield Equations(
        title,
        cited_once(model.equations),
        label("{clause}. {rest}", clause=source, rest=doubt) if doubt else source,
    )
    worked = {name for one in model.equations for name in one.names if not by_name}
    others = [one for one in model.results if one.name not in worked]
    others = [one for one in others if by_name or one.value != "-"]
    if by_name or any(one.symbol or one.unit for one in others):
        yield value_table("results", "", others, by_name)
    elif others:
        yield Paragraph(_in_a_line(others), key="remark")
    # Beside typeset working, a model's own account is a gloss, and one paragraph will do.
    steps = [joined(model.steps)] if model.equations and not by_name else model.steps
    yield Notes("", [(step, "") for step in steps if step], key="steps")
    if model.trouble:
        yield Paragraph(model.trouble, "incomplete")


def _checks(overview: Overview, parts: Sequence[CheckPart], in_full: bool) -> Iterator[Block]:
    """Unless `in_full`, a line is enough for what does not apply, or is seldom met."""
    rows, expected, idle = [], [], []
    for part in parts:
        if part.check.status == "not_applicable" and not in_full:
            idle.append(part.rule.id)
        elif part.check.status == "warn" and is_expected(overview, part.rule) and not in_full:
            expected.append(Paragraph(_expected(part), key="remark"))
        else:
            several = sum(one.rule is part.rule for one in parts) > 1 or part.rule.own
            rows.append(_check(part, overview.judgement.strict, in_full, several))
    headings = [
        Heading(label("Status"), "status"),
        Heading(label("Rule"), "long"),
        Heading(label("Working"), "long"),
        Heading(label("Source"), "long" if in_full else "note"),
        Heading(label("Utilisation"), "number"),
    ]
    note = label(
        "* Not confirmed against its source. The basis of the report gives each source in full, "
        "and says where each rule applies."
    )
    yield table("checks", label("Checks"), headings, rows, note="" if in_full else note)
    yield from expected
    if idle:
        names = joined(dict.fromkeys(idle), ", ")
        yield Paragraph(label("Rules that do not apply: {names}.", names=names), key="remark")


def _check(part: CheckPart, strict: bool, in_full: bool, with_model: bool) -> list[Cell]:
    check, rule = part.check, part.rule
    fails = label("This fails under --strict.") if strict and check.status == "warn" else ""
    outcome = joined([check.message, fails])
    title = declared(rule.title)
    if with_model and check.model and not in_full:
        title = label("{title} ({model})", title=title, model=check.model)
    return [
        status_cell(check.status),
        Cell(title, note=_named(part) if in_full or check.status != "pass" else ""),
        Cell(
            equation=part.equation,
            outcome="" if check.status == "not_applicable" and part.equation.text() else outcome,
        ),
        Cell(
            source_of(rule) if in_full else "" if rule.own else clause(rule.source, rule.confirmed)
        ),
        utilisation_cell(check.utilisation),
    ]


def _named(part: CheckPart) -> str:
    if not part.check.model or part.rule.own:
        return part.rule.id
    return label("{rule} with {model}", rule=part.rule.id, model=part.check.model)


def _is_unmet(check: Check, status: str) -> bool:
    return check.status == status and (status == "fail" or (check.utilisation or 0) > 1)


def _unmet(part: CheckPart) -> str:
    return Message(
        "sheet.failed",
        'Not met: "{title}" ({numbers}).',
        title=declared(part.rule.title),
        numbers=_named(part)
        if part.check.value is None
        else joined(value_and_limit(part.check), "; "),
    )


def _expected(part: CheckPart) -> str:
    return Message(
        "sheet.often-unmet",
        "Warning, usual in sound designs: {rule} ({numbers}).",
        rule=_named(part),
        numbers=joined(value_and_limit(part.check), "; "),
    )
