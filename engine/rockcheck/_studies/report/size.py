"""The report of `size`."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

import attrs
import numpy as np

from rockcheck._base.language import Message, joined, label
from rockcheck._base.wording import (
    in_case,
    shown,
    shown_chainage,
    shown_utilisation,
    with_status,
)
from rockcheck._declare.figure import Figure, Series
from rockcheck._judge.judgement import Verdict
from rockcheck._report.page import (
    Cell,
    Heading,
    Plots,
    Table,
    numbers,
    status_cell,
    table,
)
from rockcheck._resolve.origins import Layer
from rockcheck._studies.report.context import grouped, scope, unjudged_and_cautions
from rockcheck._studies.report.page import Findings, Report
from rockcheck._studies.report.pieces import MOST_DETAILED, positions, utilisation_figure, with_unit
from rockcheck._studies.size.search import Sizing
from rockcheck._studies.size.sections import NamedCheck, SizedSection


def size_report(sizing: Sizing) -> Report:
    axis = sizing.axis
    return Report(
        kind="size",
        study=sizing.study,
        verdict=sizing.verdict,
        data={
            "vary": axis.name,
            "unit": axis.unit,
            "units": {axis.name: axis.unit},
            "goal": _goal(sizing),
            "values": axis.values.tolist(),
            "objections": sizing.objections,
            "support_classes": sizing.classes,
            "sections": sizing.sections,
        },
        findings=partial(_findings, sizing),
        cells=partial(_cells, sizing),
        words={Verdict.PASS: label("sized"), Verdict.FAIL: label("not sized")},
        proposed=sizing.proposed,
    )


def _goal(sizing: Sizing) -> str:
    return "greatest" if sizing.greatest else "least"


def _findings(sizing: Sizing) -> Findings:
    sections, counts = sizing.sections, Counter(one.verdict for one in sizing.sections)
    words = {
        "pass": label("{count:,} sized", count=counts["pass"]),
        "fail": label("{count:,} with no passing value", count=counts["fail"]),
        "incomplete": with_status(counts["incomplete"], "incomplete"),
    }
    tally = [text for verdict, text in words.items() if counts[verdict]]
    if sizing.objections:
        tally.append(label("but check would not pass the project"))
    question = label("The least passing {range}", range=str(sizing.axis))
    if sizing.greatest:
        question = label("The greatest passing {range}", range=str(sizing.axis))
    if sizing.study.written.judgement.strict:
        question = joined([question, label("strict: warnings and cautions fail")], "; ")
    order = sorted(range(len(sections)), key=lambda n: sections[n].value is not None)
    notes = [(one.id, one.notes) for one in sections] + list(_overridden(sizing))
    return Findings(
        question=question,
        answer=label("{name}: {value}", name=scope(sizing.study), value=joined(tally, ", ")),
        blocks=[
            grouped(label("Why check would not pass"), [("", sizing.objections)]),
            _classes(sizing),
            _sections(sizing, [sections[n] for n in order]),
            grouped(label("Notes"), notes),
            grouped(
                label("Warnings at the sized value"), ((one.id, one.warnings) for one in sections)
            ),
            *unjudged_and_cautions(
                sizing.study, [(s.id, s.problems, s.cautions) for s in sections]
            ),
            Plots([_along(sizing), *(_curve(sizing, n) for n in order[:MOST_DETAILED])]),
        ],
    )


def _overridden(sizing: Sizing) -> Iterator[tuple[str, list[str]]]:
    study, name = sizing.study, sizing.axis.name
    for row in np.flatnonzero(
        study.chosen & (study.rows.given.layers(name) > Layer.SECTION)
    ).tolist():
        text = Message(
            "size.case-overrides",
            "Case {case} sets its own {name}, which was not varied.",
            case=study.written.case(row),
            name=name,
        )
        yield study.written.section_id(row), [text]


def _classes(sizing: Sizing) -> Table:
    rows = [
        [
            one.support or label("(none)"),
            label("{count:,} of {total:,}", count=one.sized, total=one.sections),
            label("none") if one.value is None else sizing.axis.shown(one.value),
            one.governing_section,
        ]
        for one in sizing.classes
    ]
    headers = [
        Heading(label("Support")),
        *numbers(label("Sized"), label("One value for all")),
        Heading(label("Governed by")),
    ]
    named = any(one.support for one in sizing.classes) or len(sizing.sections) > 1
    return table("", label("By support class"), headers, rows if named else [], repeated=1)


def _sections(sizing: Sizing, sections: Sequence[SizedSection]) -> Table:
    rows: list[list[str | Cell]] = [
        [
            one.id,
            one.support or "",
            "" if one.written is None else shown(one.written, sizing.axis.unit, 6),
            status_cell(one.verdict) if one.value is None else sizing.axis.shown(one.value),
            _named(sizing, [one.governing] if one.governing else one.blocking),
            "" if one.utilisation is None else shown_utilisation(one.utilisation),
        ]
        for one in sections
    ]
    headers = [
        Heading(label("Section")),
        Heading(label("Support")),
        *numbers(label("Written"), label("Sized")),
        Heading(label("Governing or blocking rule")),
        *numbers(label("Utilisation")),
    ]
    return table("", label("By section"), headers, rows, repeated=1)


def _named(sizing: Sizing, checks: Sequence[NamedCheck]) -> str:
    several = len(sizing.study.written.judgement.runs) > 1
    return ", ".join(
        in_case(f"{one.rule} ({one.model})" if several and one.model else one.rule, one.case)
        for one in checks
    )


def _along(sizing: Sizing) -> Figure:
    sections = sizing.sections
    x_label, x = positions(sections)
    written, sized = np.array([(one.written, one.value) for one in sections], float).T
    return Figure(
        title=label("{name} of each section", name=sizing.axis.name),
        x_label=x_label,
        y_label=with_unit(sizing.axis.name, sizing.axis.unit),
        series=[
            Series(label("As written"), x, written, style="points"),
            Series(label("Sized"), x, sized, style="points"),
        ],
    )


def _curve(sizing: Sizing, index: int) -> Figure:
    section, curve = sizing.sections[index], sizing.curves[index]
    curve = np.where(curve < 0, np.nan, curve)
    series = [Series(label("Worst check that it moves"), sizing.values, curve)]
    if section.value is not None:
        found = sizing.values == section.value
        name = label("Sized: {value}", value=sizing.axis.shown(section.value))
        series.append(Series(name, sizing.values[found], curve[found], style="points"))
    title = f"{section.id} {shown_chainage(section.chainage)}".strip()
    return utilisation_figure(title, with_unit(sizing.axis.name, sizing.axis.unit), series)


def _cells(sizing: Sizing) -> Iterator[Sequence[object]]:
    yield (
        "section", "chainage", "support", "input", "unit", "written", "value", "verdict",
        "governing_rule", "governing_model", "governing_case", "utilisation", "blocking",
        "support_class_value", "warnings", "notes", "cautions", "problems",
    )  # fmt: skip
    by_class = {one.support: one.value for one in sizing.classes}
    for one in sizing.sections:
        check = attrs.astuple(one.governing) if one.governing else [None] * 3
        remarks = (one.warnings, one.notes, one.cautions, one.problems + sizing.objections)
        yield (
            one.id, one.chainage, one.support, sizing.axis.name, sizing.axis.unit, one.written,
            one.value, one.verdict, *check,
            one.utilisation, _named(sizing, one.blocking), by_class[one.support],
            *map(" ".join, remarks),
        )  # fmt: skip
