"""The report of `size --vary support`."""

import itertools
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

from rockcheck._base.language import joined, label
from rockcheck._base.wording import listed, status_word, with_status
from rockcheck._judge.judgement import Verdict
from rockcheck._read.chainage import Stretch
from rockcheck._report.page import Cell, Heading, Table, numbers, status_cell, table
from rockcheck._studies.report.context import grouped, scope, unjudged_and_cautions
from rockcheck._studies.report.page import Findings, Report
from rockcheck._studies.size.supports import SupportedSection, Supporting


def supports_report(found: Supporting) -> Report:
    return Report(
        kind="size",
        study=found.study,
        verdict=found.verdict,
        data={
            "vary": "support",
            "unit": "",
            "goal": "first",
            "values": list(found.classes),
            "objections": found.objections,
            "stretches": found.stretches,
            "sections": found.sections,
        },
        findings=partial(_findings, found),
        cells=partial(_cells, found),
        words={Verdict.PASS: label("sized"), Verdict.FAIL: label("not sized")},
        proposed=found.proposed,
    )


def _findings(found: Supporting) -> Findings:
    sections, counts = found.sections, Counter(one.verdict for one in found.sections)
    words = {
        "pass": label("{count:,} sized", count=counts["pass"]),
        "fail": label("{count:,} with no passing class", count=counts["fail"]),
        "incomplete": with_status(counts["incomplete"], "incomplete"),
    }
    tally = [text for verdict, text in words.items() if counts[verdict]]
    if found.objections:
        tally.append(label("but check would not pass the project"))
    question = label(
        "The first support class that passes, of {names}", names=joined(found.classes, ", ")
    )
    if found.study.written.judgement.strict:
        question = joined([question, label("strict: warnings and cautions fail")], "; ")
    return Findings(
        question=question,
        answer=label("{name}: {value}", name=scope(found.study), value=joined(tally, ", ")),
        blocks=[
            grouped(label("Why check would not pass"), [("", found.objections)]),
            _stretches(found),
            _sections(sections),
            grouped(label("Notes"), ((one.id, one.notes) for one in sections)),
            grouped(label("Warnings at the sized value"), ((s.id, s.warnings) for s in sections)),
            *unjudged_and_cautions(found.study, [(s.id, s.problems, s.cautions) for s in sections]),
        ],
    )


def _stretches(found: Supporting) -> Table:
    rows: list[list[str | Cell]] = []
    for one in found.stretches:
        start, end = (math.nan if at is None else at for at in (one.chainage, one.chainage_end))
        ids = one.sections
        rows.append(
            [
                Stretch(one.tube, start, end).text,
                f"{end - start:,.6g}" if end > start else "",
                one.value or status_cell(one.verdict),
                label("{start} to {end}", start=ids[0], end=ids[-1])
                if len(ids) > 2
                else listed(ids),
            ]
        )
    headings = [
        Heading(label("Chainage")),
        *numbers(label("Length (m)")),
        Heading(label("Support")),
        Heading(label("Sections")),
    ]
    return table("stretches", label("By stretch"), headings, rows)


def _passed_over(section: SupportedSection) -> str:
    lighter = itertools.takewhile(lambda one: one.support != section.value, section.tried)
    said = (
        label(
            "{name}: {value}",
            name=one.support,
            value=joined(one.unmet, ", ") or status_word(one.verdict),
        )
        for one in lighter
    )
    return joined(said, "; ")


def _sections(sections: Sequence[SupportedSection]) -> Table:
    rows: list[list[str | Cell]] = [
        [one.id, one.support or "", one.value or status_cell(one.verdict), _passed_over(one)]
        for one in sorted(sections, key=lambda one: one.value is not None)
    ]
    headings = [
        Heading(label("Section")),
        Heading(label("Written")),
        Heading(label("Sized")),
        Heading(label("Why no earlier class passes"), "long"),
    ]
    return table("", label("By section"), headings, rows, repeated=1)


def _cells(found: Supporting) -> Iterator[Sequence[object]]:
    yield (
        "section", "chainage", "support", "value", "verdict", "stretch", "blocking", "warnings",
        "notes", "cautions", "problems",
    )  # fmt: skip
    stretch = {name: n for n, one in enumerate(found.stretches, start=1) for name in one.sections}
    for one in found.sections:
        remarks = (one.warnings, one.notes, one.cautions, one.problems + found.objections)
        yield (
            one.id, one.chainage, one.support, one.value, one.verdict, stretch[one.id],
            _passed_over(one), *map(" ".join, remarks),
        )  # fmt: skip
