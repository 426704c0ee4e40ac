"""Which calculations share a sheet, and which sheets tell most."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._base.language import Message, joined, label
from rockcheck._base.wording import counted, shown_utilisation
from rockcheck._declare.columns import AnyColumn, Flags, Rows
from rockcheck._judge.judgement import Verdict
from rockcheck._report.content.calculation import calculation_blocks
from rockcheck._report.content.governing import Governing
from rockcheck._report.content.schedule import findings_of
from rockcheck._report.page import Sheet, Sheets

# A few sheets are all printed. Of many, a screen shows the worst, and paper those that govern.
_FEW, _ALL_ON_SCREEN, _WORST_OF_MANY, _MOST_GOVERNING = 6, 400, 100, 60
_EVERY = 2000


def sheets_of(governing: Governing, every: bool) -> Sheets:
    """Those that govern each support class, and then the others, worst first."""
    overview, worst_first = governing.overview, governing.worst_first
    group = _groups(overview)
    # The worst row of each group stands for it.
    leaders = worst_first[np.sort(np.unique(group[worst_first], return_index=True)[1])]
    first = _governing_rows(governing, leaders)
    most = _EVERY if every or leaders.size <= _ALL_ON_SCREEN else _WORST_OF_MANY
    chosen = np.concatenate([first, leaders[~np.isin(leaders, first)]])[:most]
    by_group = np.argsort(group, kind="stable")
    ends = [np.searchsorted(group[by_group], group[chosen], side) for side in ("left", "right")]
    items = [
        _sheet(governing, row, by_group[start:end], position < first.size < leaders.size)
        for position, (row, start, end) in enumerate(zip(chosen.tolist(), *ends, strict=True))
    ]
    needed = len(items) if every or leaders.size <= _FEW else first.size
    return Sheets(items=items, needed=needed, left_out=partial(_left_out, overview, items, every))


def _groups(overview: Overview) -> Rows:
    """A number for each row, the same where two sheets would say the same."""
    group = overview.rows.plan.astype(np.intp)
    for column in _contents(overview):
        if group.size == 1 or group.max() + 1 == group.size == np.unique(group).size:
            break
        if column.dtype == object:
            codes: dict[object, int] = {}
            column = np.array([codes.setdefault(one, len(codes)) for one in column.tolist()])
        if not (column == column[0]).all():
            group = _numbered(_numbered(group) * group.size + _numbered(column))
    return group


def _numbered(column: AnyColumn) -> Rows:
    return np.unique(column, return_inverse=True)[1]


def _contents(overview: Overview) -> Iterator[AnyColumn]:
    """A rule may read a neighbour or the chainage, so equal inputs are not enough."""
    judgement = overview.judgement
    yield from judgement.resolved.columns.values.values()
    yield from judgement.resolved.columns.codes.values()
    yield overview.rows.plan[overview.governing[overview.rows.section]]
    yield judgement.verdicts[overview.governing[overview.rows.section]]
    for one in judgement.outcomes:
        yield from (one.status, one.message.codes, one.value, one.min, one.max)
    yield from (one.status for one in judgement.requirements)
    for note in judgement.notes:
        yield note.rows
        if note.detail:
            texts = np.full(note.rows.size, "", object)
            texts[note.rows] = [note.text(row) for row in np.flatnonzero(note.rows).tolist()]
            yield texts


def _governing_rows(governing: Governing, worst_first: Rows) -> Rows:
    """For each support class and set of models: its worst, and each other way that it fails."""
    overview = governing.overview
    classes: dict[object, int] = {}
    of_plan = [classes.setdefault((p.support, p.models), len(classes)) for p in overview.rows.plans]
    kind = np.array(of_plan)[overview.rows.plan[worst_first]]
    verdict = overview.judgement.verdicts[worst_first]
    fails = verdict == Verdict.FAIL
    way = np.where(fails, governing.outcome[worst_first] + 3, verdict)
    worst = np.sort(np.unique(kind, return_index=True)[1])
    ways = np.sort(np.unique(kind * (way.max() + 1) + way, return_index=True)[1])
    others = ways[(verdict[ways] > 0) & ~np.isin(ways, worst)]
    return np.asarray(worst_first[np.concatenate([worst, others])[:_MOST_GOVERNING]])


def _sheet(governing: Governing, row: int, rows: Rows, governs: bool) -> Sheet:
    overview = governing.overview
    support, utilisation = overview.rows.plan_at(row).support, float(governing.utilisation[row])
    name = overview.label(row)
    if rows.size > 1:
        name = label("{name} and {count:,} alike", name=name, count=rows.size - 1)
    gist = [overview.project.schedule.stretch(int(overview.rows.section[row])).text]
    if support:
        gist.append(label("governs support {name}", name=support) if governs else support)
    if np.isfinite(utilisation):
        gist.append(label("utilisation {value}", value=shown_utilisation(utilisation)))
    return Sheet(
        rows=[row, *rows[rows != row].tolist()],
        title=label("Section {name}", name=name),
        status=overview.judgement.verdict_at(row).word,
        gist=joined([*gist, findings_of(governing, row)], " · "),
        blocks=partial(calculation_blocks, overview, row, rows),
    )


def _left_out(overview: Overview, items: list[Sheet], every: bool, shown: int) -> str:
    missing: Flags = np.ones(overview.rows.size, bool)
    for sheet in items[:shown]:
        missing[sheet.rows] = False
    if not missing.any():
        return ""
    said = Message(
        "sheets.left-out",
        "The sheets that govern each support class come first. "
        "Of the {others} with no sheet here, {unpassed:,} did not pass.",
        others=counted(int(missing.sum()), "calculation"),
        unpassed=int(np.count_nonzero(overview.judgement.verdicts[missing])),
    )
    all_of_them = Message(
        "sheets.ask", "For every sheet, write report.full.pdf or report.full.html."
    )
    one = Message("sheets.explain", "The command rockcheck explain PROJECT SECTION gives any one.")
    return joined([said, "" if every else all_of_them, one])
