"""The report of `size`."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

import attrs
import numpy as np

from rockcheck._declare.figure import Figure, Series
from rockcheck._judge.judgement import Verdict
from rockcheck._resolve.origins import Layer
from rockcheck._studies.report.context import grouped, scope, unjudged_and_cautions
from rockcheck._studies.report.page import Badge, Cell, Page, Plots, Report, Table
from rockcheck._studies.report.pieces import MOST_DETAILED, positions, utilisation_figure, with_unit
from rockcheck._studies.size.search import Sizing
from rockcheck._studies.size.sections import NamedCheck, SizedSection
from rockcheck._wording import in_case, shown, shown_chainage, shown_utilisation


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
        page=partial(_page, sizing),
        cells=partial(_cells, sizing),
        words={Verdict.PASS: "sized", Verdict.FAIL: "not sized"},
    )


def _goal(sizing: Sizing) -> str:
    return "greatest" if sizing.greatest else "least"


def _page(sizing: Sizing) -> Page:
    sections, counts = sizing.sections, Counter(one.verdict for one in sizing.sections)
    words = {"pass": "sized", "fail": "with no passing value", "incomplete": "incomplete"}
    tally = ", ".join(f"{counts[verdict]:,} {w}" for verdict, w in words.items() if counts[verdict])
    strict = "; strict: warnings and cautions fail" if sizing.study.written.judgement.strict else ""
    objected = ", but check would not pass the project" if sizing.objections else ""
    order = sorted(range(len(sections)), key=lambda n: sections[n].value is not None)
    notes = [(one.id, one.notes) for one in sections] + list(_overridden(sizing))
    return Page(
        question=f"The {_goal(sizing)} passing {sizing.axis}{strict}",
        answer=f"{scope(sizing.study)}: {tally}{objected}",
        blocks=[
            grouped("Why check would not pass", [("", sizing.objections)]),
            _classes(sizing),
            _sections(sizing, [sections[n] for n in order]),
            grouped("Notes", notes),
            grouped("Warnings at the sized value", ((one.id, one.warnings) for one in sections)),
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
        text = f"Case {study.written.case(row)} sets its own {name}, which was not varied."
        yield study.written.section_id(row), [text]


def _classes(sizing: Sizing) -> Table:
    rows = [
        [
            one.support or "(none)",
            f"{one.sized:,} of {one.sections:,}",
            "none" if one.value is None else sizing.axis.shown(one.value),
            one.governing_section,
        ]
        for one in sizing.classes
    ]
    headers = ["Support", "Sized", "One value for all", "Governed by"]
    named = any(one.support for one in sizing.classes) or len(sizing.sections) > 1
    return Table("By support class", headers, rows if named else [], headers[1:3])


def _sections(sizing: Sizing, sections: Sequence[SizedSection]) -> Table:
    rows: list[list[Cell]] = [
        [
            one.id,
            one.support or "",
            "" if one.written is None else shown(one.written, sizing.axis.unit, 6),
            Badge(one.verdict) if one.value is None else sizing.axis.shown(one.value),
            _named(sizing, [one.governing] if one.governing else one.blocking),
            "" if one.utilisation is None else shown_utilisation(one.utilisation),
        ]
        for one in sections
    ]
    headers = [
        "Section",
        "Support",
        "Written",
        "Sized",
        "Governing or blocking rule",
        "Utilisation",
    ]
    return Table("By section", headers, rows, ("Written", "Sized", "Utilisation"))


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
        title=f"{sizing.axis.name} of each section",
        x_label=x_label,
        y_label=with_unit(sizing.axis.name, sizing.axis.unit),
        series=[
            Series("As written", x, written, style="points"),
            Series("Sized", x, sized, style="points"),
        ],
    )


def _curve(sizing: Sizing, index: int) -> Figure:
    section, curve = sizing.sections[index], sizing.curves[index]
    curve = np.where(curve < 0, np.nan, curve)
    series = [Series("Worst check that it moves", sizing.values, curve)]
    if section.value is not None:
        found = sizing.values == section.value
        label = f"Sized: {sizing.axis.shown(section.value)}"
        series.append(Series(label, sizing.values[found], curve[found], style="points"))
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
