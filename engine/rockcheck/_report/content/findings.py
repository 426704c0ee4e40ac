"""What the checks found: the counts of each rule, and each stretch in which one was not met."""

from typing import NamedTuple

import numpy as np

from rockcheck._audit.overview import Overview, Tally, past_limit
from rockcheck._audit.section import check_at
from rockcheck._base.language import Message, declared, joined, label
from rockcheck._base.wording import listed, metres, status_word
from rockcheck._declare.columns import Flags, Rows
from rockcheck._judge.outcome import REPORTED_STATUSES, Outcome, Status
from rockcheck._read.rules import Rule
from rockcheck._report.content.phrases import value_and_limit
from rockcheck._report.content.stretches import Runs, runs_of, sections_with
from rockcheck._report.page import (
    Block,
    Cell,
    Heading,
    Paragraph,
    Table,
    count_cell,
    numbers,
    table,
    utilisation_cell,
)

UNMET = (Status.FAIL, Status.INCOMPLETE, Status.WARN, Status.WAIVED)
_TITLES = {
    Status.FAIL: label("Failures, worst first"),
    Status.INCOMPLETE: label("Past a limit, and so incomplete, worst first"),
    Status.WARN: label("Warnings, worst first"),
    Status.WAIVED: label("Waived checks, worst first"),
}
_HEADINGS = (
    Heading(label("Sections")),
    Heading(label("Chainage"), "aside"),
    Heading(label("Length"), "aside"),
    Heading(label("Support"), "aside"),
    Heading(label("Rule")),
    Heading(label("Worst at"), "aside"),
    Heading(label("Model"), "aside"),
    *numbers(label("Value"), label("Limit"), label("Utilisation")),
)


class Finding(NamedTuple):
    """One rule with one status all along a run. Its worst check is that of `outcome` on `row`."""

    severity: float
    row: int
    outcome: Outcome
    runs: Runs
    run: int


def is_expected(overview: Overview, rule: Rule) -> bool:
    """Whether not to meet it is usual, and harms no verdict. Such a rule leads nothing."""
    return rule.often_unmet and rule.severity == "warn" and not overview.judgement.strict


def finding_blocks(
    overview: Overview, status: Status, most: int, described: bool = False, every: bool = False
) -> list[Block]:
    """The stretches with checks of this status, and what to do about them.

    Where there is room, each rule is `described` by its title as well as its id. Of incomplete
    checks, only those past a limit are here. Their advice is with the reasons of the others.
    A warning that is expected has only a sentence, unless `every` one is to be tabled.
    """
    tallies = [t for t in overview.tallies if any(_unmet(o, status).any() for o in t.outcomes)]
    expected = [t for t in tallies if status == Status.WARN and is_expected(overview, t.rule)]
    listed_tallies = [one for one in tallies if not any(one is other for other in expected)]
    found = [
        _findings(overview, one, status, most) for one in (tallies if every else listed_tallies)
    ]
    worst = sorted((f for part, _ in found for f in part), key=lambda f: (-f.severity, f.row))
    title = _TITLES[status]
    if status == Status.WARN and overview.judgement.strict:
        title = label("{title} (these fail under --strict)", title=title)
    lines = (_line(overview, one, described) for one in worst[:most])
    key = "past_limit" if status == Status.INCOMPLETE else status.word
    return [
        table(key, title, _HEADINGS, lines, total=sum(count for _, count in found)),
        *(
            Paragraph(_advice(t.rule), status.word)
            for t in listed_tallies
            if status in (Status.FAIL, Status.WARN)
        ),
        *(Paragraph(_expected(one)) for one in expected),
    ]


def _unmet(outcome: Outcome, status: Status) -> Flags:
    return past_limit(outcome) if status == Status.INCOMPLETE else outcome.where(status)


def _findings(
    overview: Overview, tally: Tally, status: Status, most: int
) -> tuple[list[Finding], int]:
    """The `most` worst of one rule, over all its models and cases, and how many it has."""
    severity, outcome_of = np.full(overview.rows.size, -np.inf), np.full(overview.rows.size, -1)
    for position, outcome in enumerate(tally.outcomes):
        own = np.where(np.isnan(outcome.utilisation), np.inf, outcome.utilisation)
        worse = _unmet(outcome, status) & ((own > severity) | (outcome_of < 0))
        severity[worse], outcome_of[worse] = own[worse], position
    rows = np.flatnonzero(outcome_of >= 0)
    runs = runs_of(overview.project.schedule, sections_with(overview, rows))
    run_of = np.zeros(overview.project.schedule.ids.size, np.intp)
    run_of[runs.sections] = np.repeat(np.arange(len(runs)), np.diff(runs.bounds))
    run = run_of[overview.rows.section[rows]]
    highest = np.full(len(runs), -np.inf)
    np.maximum.at(highest, run, severity[rows])
    at_highest = severity[rows] == highest[run]
    worst_row = np.full(len(runs), overview.rows.size)
    np.minimum.at(worst_row, run[at_highest], rows[at_highest])
    chosen = np.lexsort((worst_row, -highest))[:most].tolist()
    return [
        Finding(highest[n], int(worst_row[n]), tally.outcomes[outcome_of[worst_row[n]]], runs, n)
        for n in chosen
    ], len(runs)


def _line(overview: Overview, finding: Finding, described: bool) -> list[str | Cell]:
    _, row, outcome, runs, run = finding
    check, members, length = check_at(outcome, row), runs.members(run), runs.length(run)
    alone = members.size == 1
    return [
        Cell(overview.label(row) if alone else runs.names(run), row=row),
        runs.stretch(run).text,
        "" if length is None else metres(length),
        _supports(overview, members, row),
        Cell(declared(outcome.rule.title), note=check.rule) if described else check.rule,
        "" if alone else Cell(overview.label(row), row=row),
        (check.model or "") if _has_several_models(overview, outcome.rule) else "",
        *value_and_limit(check),
        utilisation_cell(check.utilisation),
    ]


def _has_several_models(overview: Overview, rule: Rule) -> bool:
    return sum(one.rule is rule for one in overview.judgement.outcomes) > 1


def _supports(overview: Overview, sections: Rows, worst: int) -> str:
    plans = dict.fromkeys(overview.rows.plan[overview.governing[sections]].tolist())
    names = [overview.rows.plans[n].support for n in plans] if sections.size > 1 else []
    found = dict.fromkeys(filter(None, [*names, overview.rows.plan_at(worst).support]))
    return listed(list(found), 3)


def _advice(rule: Rule) -> str:
    return Message(
        "finding.advice",
        '{rule} asks: "{title}". {advice}',
        rule=rule.id,
        title=declared(rule.title),
        advice=declared(rule.advice),
    )


def _expected(tally: Tally) -> str:
    return Message(
        "finding.often-unmet",
        "{rule} warns in {count:,} of {total:,} checks. Sound designs often do not meet it.",
        rule=tally.rule.id,
        count=tally.counts["warn"],
        total=sum(tally.counts.values()) - tally.counts["not_applicable"],
    )


def tally_table(overview: Overview, most: int, described: bool = True) -> Table:
    """Rules that call for attention come first, so that a cap drops only the quietest."""
    words = [status.word for status in REPORTED_STATUSES]

    def calm(tally: Tally) -> list[bool]:
        urgent = ("fail", "error", "incomplete", "warn", "waived")
        usual = "warn" if is_expected(overview, tally.rule) else ""
        return [not tally.counts[word] or word == usual for word in urgent]

    tallies = sorted(overview.tallies, key=calm)
    unconfirmed = label("* The limit has not been confirmed against the text of its source.")
    return table(
        "tally",
        label("Checks by rule"),
        [
            label("Rule"),
            Heading(label("Requirement"), "aside"),
            *numbers(*map(status_word, words), label("Highest utilisation")),
        ],
        (
            [
                joined([one.rule.id, "" if one.rule.confirmed else "*"]),
                declared(one.rule.title) if described else "",
                *(count_cell(one.counts[word], word) for word in words),
                utilisation_cell(None if is_expected(overview, one.rule) else one.worst),
            ]
            for one in tallies
        ),
        most=most,
        note="" if all(one.rule.confirmed for one in tallies[:most]) else unconfirmed,
    )
