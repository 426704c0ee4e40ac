"""The terminal report: the verdict, counts by rule, then what needs attention, worst first."""

from collections.abc import Sequence

import numpy as np
from rich.text import Text

from rockcheck._audit.audit import Audit, overview_of
from rockcheck._audit.overview import Overview
from rockcheck._audit.section import check_at
from rockcheck._judge.judgement import Verdict
from rockcheck._judge.outcome import REPORTED_STATUSES, Status
from rockcheck._report.phrases import (
    checksum_lines,
    departure_line,
    override_line,
    shared_text,
    software,
    title,
    value_and_limit,
)
from rockcheck._report.terminal import STYLES, Screen, status_word, styled
from rockcheck._wording import counted, listed, shown_chainage, shown_utilisation

_MOST = {Status.FAIL: 20, Status.WARN: 5, Status.WAIVED: 10}
_MOST_NOTES = 15
_SEE_ALL = "-o report.xlsx or -o report.json has them all"


def render(audit: Audit, width: int | None = None) -> str:
    overview, screen = overview_of(audit), Screen(width)
    verdict = styled(audit.verdict.upper(), f"bold {STYLES[audit.verdict]}")
    screen.line(verdict, "  ", styled(title(overview), "bold"))
    screen.line(overview.verdict_line)
    _counts(screen, overview)
    _checks(screen, overview, Status.FAIL, "Failures")
    _not_checked(screen, overview)
    _checks(screen, overview, Status.WARN, "Warnings")
    _checks(screen, overview, Status.WAIVED, "Waived")
    _cautions(screen, overview)
    _cases(screen, overview)
    _departures(screen, overview)
    _provenance(screen, audit)
    screen.line()
    screen.line(verdict, "  ", overview.verdict_line)
    return screen.text()


def _counts(screen: Screen, overview: Overview) -> None:
    if not overview.tallies:
        return
    words = [status.word for status in REPORTED_STATUSES]
    screen.line()
    screen.table(
        ["Rule", *map(status_word, words), "worst"],
        (
            [
                tally.rule.id + ("" if tally.rule.confirmed else " *"),
                *(styled(f"{n:,}" if (n := tally.counts[w]) else "", STYLES[w]) for w in words),
                "" if np.isnan(tally.worst) else shown_utilisation(tally.worst),
            ]
            for tally in overview.tallies
        ),
        right=range(1, len(words) + 2),
    )
    if not all(tally.rule.confirmed for tally in overview.tallies):
        screen.line(styled("* Limit not confirmed against its source's own text.", "dim"), indent=2)


def _checks(screen: Screen, overview: Overview, status: Status, heading: str) -> None:
    total = overview.summary[status.word]
    worst = overview.worst_checks(status, _MOST[status])
    if not worst:
        return
    screen.heading(f"{heading}, worst first")
    rows: list[list[str | Text]] = []
    for outcome, row in worst:
        check = check_at(outcome, row)
        rows.append(
            [
                overview.label(row),
                shown_chainage(overview.project.schedule.chainage[overview.rows.section[row]]),
                overview.rows.plan_at(row).support or "",
                check.rule,
                (check.model or "") if len(overview.judgement.runs) > 1 else "",
                *(value_and_limit(check) if check.value is not None else ("not met", "-")),
                styled(shown_utilisation(check.utilisation), STYLES[status.word]),
            ]
        )
    headers = ["Section", "Chainage", "Support", "Rule", "Model", "Value", "Limit", "Utilisation"]
    screen.table(headers, rows, right=(1, 5, 7), spare=(1, 2, 4))
    if total > len(worst):
        screen.line(f"... and {total - len(worst):,} more of {total:,}; {_SEE_ALL}.", indent=2)
    for tally in overview.tallies if status != Status.WAIVED else ():
        if tally.counts[status.word]:
            advice = f' asks: "{tally.rule.title}". {tally.rule.advice}'
            screen.line(styled(tally.rule.id, "bold"), advice, indent=2)


def _not_checked(screen: Screen, overview: Overview) -> None:
    entries = [
        (note.message, overview.labels(note.rows))
        for note in overview.judgement.notes
        if note.kind == "problem"
    ]
    entries += [
        (text, f"{overview.labels(rows)}: {status.word} in {listed(rules, 4)}")
        for status in (Status.ERROR, Status.INCOMPLETE)
        for text, rules, rows in overview.reasons(status)
    ]
    _notes(screen, "Incomplete: these could not be judged", entries)


def _cautions(screen: Screen, overview: Overview) -> None:
    judgement = overview.judgement
    for kind, heading, on_project in (
        ("caution", "Cautions", judgement.cautions),
        ("qualification", "Qualifications", judgement.qualifications),
    ):
        entries = [(text, "") for text in on_project]
        for note in judgement.notes:
            if note.kind == kind:
                entries.append((shared_text(note), overview.labels(note.rows)))
        _notes(screen, heading, entries)


def _notes(screen: Screen, heading: str, entries: Sequence[tuple[str, str]]) -> None:
    if entries:
        screen.heading(heading)
    for text, where in entries[:_MOST_NOTES]:
        screen.line(text, indent=2)
        if where:
            screen.line(styled(where, "dim"), indent=4)
    if len(entries) > _MOST_NOTES:
        screen.line(f"... and {len(entries) - _MOST_NOTES:,} more; {_SEE_ALL}.", indent=2)


def _cases(screen: Screen, overview: Overview) -> None:
    if not overview.project.cases:
        return
    screen.heading("Design cases")
    rows: list[list[str | Text]] = []
    for name, case in overview.project.cases.items():
        counts, governed = overview.case_summary(case, 8)
        rows.append(
            [
                name + ("" if case.confirmed else " *"),
                *(styled(f"{counts[v]:,}" if counts[v] else "", STYLES[v.word]) for v in Verdict),
                governed or "-",
            ]
        )
    screen.table(["Case", *(one.word for one in Verdict), "Governs"], rows, right=(1, 2, 3))
    if not all(case.confirmed for case in overview.project.cases.values()):
        screen.line(styled("* Factors not confirmed against their source's text.", "dim"), indent=2)


def _departures(screen: Screen, overview: Overview) -> None:
    project = overview.project
    overrides = [(override_line(one), "") for one in project.overrides]
    _notes(screen, "Overridden parameters", overrides)
    waivers = [
        (
            departure_line(use.waiver),
            f"{use.state}, {counted(use.checks_waived, 'check')} waived; "
            f"approved by {use.waiver.approved_by}"
            + (f"; expires {use.waiver.expires}" if use.waiver.expires else ""),
        )
        for use in overview.judgement.waivers
    ]
    _notes(screen, "Waivers", waivers)
    exclusions = [(departure_line(x), "") for x in project.exclusions]
    _notes(screen, "Exclusions", exclusions)


def _provenance(screen: Screen, audit: Audit) -> None:
    provenance = audit.record["provenance"]
    screen.heading(f"Checked on {provenance['date']} with {software(provenance)}")
    for line in checksum_lines(provenance):
        screen.line(styled(line, "dim"), indent=2)
