"""What was not checked, and all else that qualifies a verdict."""

from collections.abc import Iterator

from rockcheck._audit.overview import Overview
from rockcheck._judge.outcome import Status
from rockcheck._report.content.blocks import (
    Cell,
    Heading,
    Table,
    numbers,
    status_cell,
    table,
)
from rockcheck._report.phrases import coverage, shared_text
from rockcheck._wording import listed, shown

_MOST_NAMES = 12
_SECTIONS = Heading("Sections", "long")


def qualification_tables(overview: Overview, most: int) -> list[Table]:
    """Every table, even if it has no rows: that there are no waivers is worth saying."""
    return [
        _incomplete(overview, most),
        _cautions(overview, most),
        _qualifications(overview, most),
        *departure_tables(overview, most),
        _not_applicable(overview, most),
    ]


def departure_tables(overview: Overview, most: int) -> list[Table]:
    return [make(overview, most) for make in (_waivers, _exclusions, _overrides, _unconfirmed)]


def _incomplete(overview: Overview, most: int) -> Table:
    """A plugin that failed to load is a problem of every section, so it comes first here."""
    rows: list[list[str | Cell]] = [
        [status_cell("incomplete"), note.message, "", overview.labels(note.rows, _MOST_NAMES)]
        for note in overview.judgement.notes
        if note.kind == "problem"
    ]
    for status in (Status.ERROR, Status.INCOMPLETE):
        rows += [[status_cell(status.word), *rest] for rest in _reasons(overview, status)]
    headings = ("Status", Heading("What to do", "long"), Heading("Rules", "long"), _SECTIONS)
    return table("incomplete", "Could not be judged", headings, rows, most=most)


def _not_applicable(overview: Overview, most: int) -> Table:
    return table(
        "not_applicable",
        "Not applicable",
        [Heading("Rules", "long"), Heading("Why", "long"), _SECTIONS],
        ([rules, why, rows] for why, rules, rows in _reasons(overview, Status.NOT_APPLICABLE)),
        most=most,
        note="A check that does not apply is never counted as a pass.",
    )


def _reasons(overview: Overview, status: Status) -> Iterator[tuple[str, str, str]]:
    for text, rules, rows in overview.reasons(status):
        yield text, listed(rules, _MOST_NAMES), overview.labels(rows, _MOST_NAMES)


def _cautions(overview: Overview, most: int) -> Table:
    judgement = overview.judgement
    rows = [[text, "The project"] for text in judgement.cautions]
    rows += [
        [shared_text(note), overview.labels(note.rows, _MOST_NAMES)]
        for note in judgement.notes
        if note.kind == "caution"
    ]
    title = "Cautions" + " (these fail under --strict)" * bool(judgement.strict and rows)
    return table("caution", title, [Heading("Caution", "long"), _SECTIONS], rows, most=most)


def _qualifications(overview: Overview, most: int) -> Table:
    rows = [[text, "The project"] for text in overview.judgement.qualifications]
    rows += [
        [shared_text(note), overview.labels(note.rows, _MOST_NAMES)]
        for note in overview.judgement.notes
        if note.kind == "qualification"
    ]
    headings = [Heading("Assumed or unchecked", "long"), _SECTIONS]
    return table("qualification", "Qualifications", headings, rows, most=most)


def _waivers(overview: Overview, most: int) -> Table:
    return table(
        "waiver",
        "Waivers",
        [
            *("Rule", _SECTIONS, Heading("Reason", "long"), "Approved by", "Expires", "State"),
            *numbers("Up to utilisation", "Checks waived"),
        ],
        (
            [
                use.waiver.rule,
                coverage(use.waiver, most),
                use.waiver.reason,
                use.waiver.approved_by,
                str(use.waiver.expires or ""),
                Cell(use.state, status="waived" if use.state == "applied" else "warn"),
                shown(use.waiver.max_utilisation or "", digits=10),
                Cell(f"{use.checks_waived:,}", number=use.checks_waived),
            ]
            for use in overview.judgement.waivers
        ),
        most=most,
    )


def _exclusions(overview: Overview, most: int) -> Table:
    rows = ([one.rule, coverage(one, most), one.reason] for one in overview.project.exclusions)
    headings = ("Rule", _SECTIONS, Heading("Reason", "long"))
    return table("exclusion", "Exclusions", headings, rows, most=most)


def _overrides(overview: Overview, most: int) -> Table:
    return table(
        "override",
        "Overridden parameters",
        ["Parameter", "Value used", "In place of"],
        ([f"{x.ruleset}.{x.parameter}", x.value, x.default] for x in overview.project.overrides),
        most=most,
    )


def _unconfirmed(overview: Overview, most: int) -> Table:
    rows = [[one.rule.id, one.rule.source] for one in overview.tallies if not one.rule.confirmed]
    rows += [
        [f"case {name}", case.source]
        for name, case in overview.project.cases.items()
        if not case.confirmed
    ]
    return table(
        "unconfirmed",
        "Unconfirmed limits",
        ["Rule or case", Heading("Source", "long")],
        rows,
        most=most,
        note="These have not been compared with the text of their source.",
    )
