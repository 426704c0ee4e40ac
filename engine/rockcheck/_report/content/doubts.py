"""The sources that are not confirmed, each listed once, and who has confirmed others."""

from collections.abc import Iterator

import attrs

from rockcheck._audit.overview import Overview
from rockcheck._base.language import declared, joined, label
from rockcheck._read.confirmations import editions
from rockcheck._report.page import Cell, Heading, Table, table


def unconfirmed(overview: Overview) -> Iterator[tuple[str, str, str]]:
    """The name by which each can be confirmed, its title and its source."""
    for tally in overview.tallies:
        if not tally.rule.confirmed and sum(tally.counts.values()) > tally.counts["not_applicable"]:
            yield tally.rule.id, declared(tally.rule.title), declared(tally.rule.source)
    for one in (one.requirement for one in overview.judgement.requirements):
        if not one.confirmed:
            yield one.id, declared(one.title), declared(one.source)
    for name, case in overview.cases.items():
        if not case.confirmed:
            yield name, label("case {name}", name=name), declared(case.source)
    for run in overview.judgement.runs:
        models = [model for model, _ in run.variants]
        doubted = [one.source for one in models if not one.confirmed]
        doubted += [step.source for one in models for step in one.steps if not step.confirmed]
        if doubted and not overview.project.confirms(run.entry.name):
            sources = dict.fromkeys(map(declared, doubted))
            yield run.entry.name, declared(run.entry.title), joined(sources, "; ")


def doubt_tables(overview: Overview, most: int) -> list[Table]:
    known = editions(overview.project)
    doubted = table(
        "unconfirmed",
        label("Unconfirmed limits and formulas"),
        [
            *(Heading(label("Identifier"), "long"), Heading(label("Title"), "long")),
            *(Heading(label("Source"), "long"), Heading(label("Edition"), "code")),
        ],
        ([name, *said, known[name].mark] for name, *said in unconfirmed(overview)),
        most=most,
        note=label("These have not been compared with the text of their source."),
    )
    confirmed = table(
        "confirmation",
        label("Confirmations"),
        [
            *(Heading(label("Rule"), "long"), Heading(label("Confirmed by"), "long")),
            *(label("Date"), Heading(label("Note"), "long"), Heading(label("Edition"), "code")),
            Heading(label("State"), "status"),
        ],
        (
            [
                *(one.rule, one.by, one.date.isoformat(), one.note),
                known[one.rule].mark if one.holds else one.edition,
                Cell(label("holds"), status="pass")
                if one.holds
                else Cell(label("lapsed"), status="warn", note=label("It may have changed since.")),
            ]
            for one in overview.project.confirmations
        ),
        most=most,
    )
    return [attrs.evolve(doubted, folded=True, worth_saying=True), confirmed]
