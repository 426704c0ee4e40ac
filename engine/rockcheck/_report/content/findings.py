"""What the checks found: the counts of each rule, and the checks that were not met."""

from rockcheck._audit.overview import Overview
from rockcheck._audit.section import check_at
from rockcheck._judge.outcome import REPORTED_STATUSES, Status
from rockcheck._report.content.blocks import (
    Cell,
    Heading,
    Table,
    count_cell,
    numbers,
    table,
    utilisation_cell,
)
from rockcheck._report.phrases import value_and_limit
from rockcheck._report.terminal import status_word
from rockcheck._wording import shown_chainage

_TITLES = {Status.FAIL: "Failures", Status.WARN: "Warnings", Status.WAIVED: "Waived checks"}
_UNCONFIRMED = "* The limit has not been confirmed against the text of its source."


def tally_table(overview: Overview, most: int) -> Table:
    """Rules that call for attention come first, so that a cap drops only the quietest."""
    words = [status.word for status in REPORTED_STATUSES]
    urgent = ("fail", "error", "incomplete", "warn", "waived")
    tallies = sorted(overview.tallies, key=lambda one: [not one.counts[w] for w in urgent])
    return table(
        "tally",
        "Checks by rule",
        [
            "Rule",
            Heading("Requirement", "aside"),
            *numbers(*(status_word(word) for word in words), "Highest utilisation"),
        ],
        (
            [
                one.rule.id + ("" if one.rule.confirmed else " *"),
                one.rule.title,
                *(count_cell(one.counts[word], word) for word in words),
                utilisation_cell(one.worst),
            ]
            for one in tallies
        ),
        most=most,
        note="" if all(one.rule.confirmed for one in tallies[:most]) else _UNCONFIRMED,
    )


def unmet_table(overview: Overview, status: Status, most: int) -> Table:
    rows: list[list[str | Cell]] = []
    for outcome, row in overview.worst_checks(status, most):
        check, plan = check_at(outcome, row), overview.rows.plan_at(row)
        rows.append(
            [
                Cell(overview.section_id(row), row=row),
                overview.case(row) or "",
                shown_chainage(overview.project.schedule.chainage[overview.rows.section[row]]),
                plan.support or "",
                check.rule,
                (check.model or "") if len(overview.judgement.runs) > 1 else "",
                *(value_and_limit(check) if check.value is not None else ("not met", "")),
                utilisation_cell(check.utilisation),
            ]
        )
    strict = " (these fail under --strict)" * (status == Status.WARN and overview.judgement.strict)
    return table(
        status.word,
        f"{_TITLES[status]}, worst first{strict}",
        [
            *("Section", "Case", "Chainage", "Support", "Rule", "Model"),
            *numbers("Value", "Limit", "Utilisation"),
        ],
        rows,
        total=overview.summary[status.word],
    )


def advice(overview: Overview, status: Status) -> list[str]:
    """What each rule with a check of this status asks for, and what to do about it."""
    return [
        f"Not met: {one.rule.id}, “{one.rule.title}”. {one.rule.advice}".strip()
        for one in overview.tallies
        if one.counts[status.word]
    ]
