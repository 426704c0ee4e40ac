"""The report of `size` on sizes that are sold."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

from rockcheck._base.language import declared, joined, label
from rockcheck._base.wording import with_status
from rockcheck._judge.judgement import Verdict
from rockcheck._report.page import Cell, Heading, Table, numbers, status_cell, table
from rockcheck._studies.report.context import grouped, scope, unjudged_and_cautions
from rockcheck._studies.report.page import Findings, Report
from rockcheck._studies.size.lightest import StockedSection, Stocking


def lightest_report(found: Stocking) -> Report:
    inputs = found.study.project.inputs
    return Report(
        kind="size",
        study=found.study,
        verdict=found.verdict,
        data={
            "vary": ",".join(stock.name for stock in found.stocks),
            "unit": found.stocks[0].unit,
            "units": {name: inputs[name].unit for stock in found.stocks for name in stock.inputs},
            "goal": "lightest",
            "objections": found.objections,
            "sections": found.sections,
        },
        findings=partial(_findings, found),
        cells=partial(_cells, found),
        words={Verdict.PASS: label("sized"), Verdict.FAIL: label("not sized")},
        proposed=found.proposed,
    )


def _findings(found: Stocking) -> Findings:
    sections, counts = found.sections, Counter(one.verdict for one in found.sections)
    words = {
        "pass": label("{count:,} sized", count=counts["pass"]),
        "fail": label("{count:,} with no passing value", count=counts["fail"]),
        "incomplete": with_status(counts["incomplete"], "incomplete"),
    }
    tally = [text for verdict, text in words.items() if counts[verdict]]
    if found.objections:
        tally.append(label("but check would not pass the project"))
    titles = joined([declared(stock.title) for stock in found.stocks], "; ")
    question = label("The lightest that pass: {titles}", titles=titles)
    if found.study.written.judgement.strict:
        question = joined([question, label("strict: warnings and cautions fail")], "; ")
    return Findings(
        question=question,
        answer=label("{name}: {value}", name=scope(found.study), value=joined(tally, ", ")),
        blocks=[
            grouped(label("Why check would not pass"), [("", found.objections)]),
            _sections(sections, found.stocks[0].unit),
            grouped(label("Notes"), ((one.id, one.notes) for one in sections)),
            grouped(label("Warnings at the sized value"), ((s.id, s.warnings) for s in sections)),
            *unjudged_and_cautions(found.study, [(s.id, s.problems, s.cautions) for s in sections]),
        ],
    )


def _blocking(section: StockedSection) -> str:
    rules = joined(section.blocking, ", ")
    if section.nearest and section.blocking:
        return label("Nearest, {option}: {rules}", option=section.nearest, rules=rules)
    return rules


def _sections(sections: Sequence[StockedSection], unit: str) -> Table:
    rows: list[list[str | Cell]] = [
        [
            one.id,
            one.support or "",
            one.value or status_cell(one.verdict),
            *("" if x is None else f"{x:.1f}" for x in (one.weight, one.written_weight)),
            _blocking(one),
        ]
        for one in sorted(sections, key=lambda one: one.value is not None)
    ]
    headings = [
        Heading(label("Section")),
        Heading(label("Support")),
        Heading(label("Sized")),
        *numbers(label("Weight ({unit})", unit=unit), label("As written")),
        Heading(label("Governing or blocking rule")),
    ]
    return table("", label("By section"), headings, rows, repeated=1)


def _cells(found: Stocking) -> Iterator[Sequence[object]]:
    names = [name for stock in found.stocks for name in stock.inputs]
    units = [f"{name} ({found.study.project.inputs[name].unit})" for name in names]
    yield (
        "section", "chainage", "support", "value", *units, "weight", "written_weight", "unit",
        "verdict", "blocking", "warnings", "notes", "cautions", "problems",
    )  # fmt: skip
    for one in found.sections:
        remarks = (one.warnings, one.notes, one.cautions, one.problems + found.objections)
        yield (
            one.id, one.chainage, one.support, one.value, *map(one.inputs.get, names), one.weight,
            one.written_weight, found.stocks[0].unit, one.verdict, _blocking(one),
            *map(" ".join, remarks),
        )  # fmt: skip
