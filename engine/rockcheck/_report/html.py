"""The HTML report: one file that needs no network, and reads and prints without JavaScript."""

from collections.abc import Iterator, Sequence

import numpy as np
from markupsafe import Markup

from rockcheck._audit.audit import Audit, overview_of
from rockcheck._report.along.frame import NARROW, PAPER, WIDE
from rockcheck._report.along.strip import strip_svg
from rockcheck._report.along.utilisation import utilisation_svg
from rockcheck._report.content.blocks import Cell, Table
from rockcheck._report.content.calculations import calculation_at, rows_with_sheets, sheets_left_out
from rockcheck._report.content.package import SIGNATORIES, chapters
from rockcheck._report.content.provenance import particulars
from rockcheck._report.content.schedule import schedule_table
from rockcheck._report.content.standing import NOTEWORTHY, Standing
from rockcheck._report.content.verdict import check_counts, qualification_counts, reasons
from rockcheck._report.phrases import title
from rockcheck._report.templating import render_template

_MOST_LINES, _PAGE, _MOST_SHEETS = 30_000, 500, 400
# What the table of sections and the sheets may take together, in a file of under 15 MB.
_MOST_BYTES = 13_000_000
_MARKUP_OF_A_LINE = 200


def render(audit: Audit) -> str:
    overview = overview_of(audit)
    standing = Standing(overview)
    schedule = schedule_table(standing, _MOST_LINES, _PAGE)
    lines = list(_lines(standing, schedule))
    texts = (keys + "".join(cell.text for cell in cells) for cells, keys in lines)
    taken = sum(_MARKUP_OF_A_LINE + len(text.encode(errors="replace")) for text in texts)
    sheets = _sheets(standing, max(_MOST_BYTES - taken, _MOST_BYTES // 10))
    return render_template(
        "report.html",
        title=title(overview),
        heading=overview.project.heading,
        particulars=particulars(overview),
        verdict=audit.verdict,
        verdict_line=overview.verdict_line,
        reasons=reasons(overview),
        check_counts=check_counts(overview),
        qualification_counts=qualification_counts(overview),
        pictures={
            frame.name: Markup(strip_svg(standing, frame) + utilisation_svg(standing, frame))
            for frame in (WIDE, PAPER, NARROW)
        },
        chapters=chapters(standing, schedule),
        lines=lines,
        rules=[t.rule.id for t in overview.tallies],
        unmet=[
            n for n, t in enumerate(overview.tallies) if any(t.counts[s.word] for s in NOTEWORTHY)
        ],
        has_cases=bool(overview.project.cases),
        page=_PAGE,
        sheets=sheets,
        sheets_left_out=sheets_left_out(standing, list(sheets)),
        signatories=SIGNATORIES,
    )


def _sheets(standing: Standing, room: int) -> dict[int, Markup]:
    """By row, in input order if none is left out."""
    sheets, size = {}, standing.overview.rows.size
    for row in rows_with_sheets(standing, _MOST_SHEETS):
        sheet = render_template("sheet.html", sheet=calculation_at(standing, row), open=size <= 3)
        room -= len(sheet.encode())
        if room < 0:
            break
        sheets[row] = Markup(sheet)
    return dict(sorted(sheets.items())) if len(sheets) == size else sheets


def _lines(standing: Standing, schedule: Table) -> Iterator[tuple[Sequence[Cell], str]]:
    """Each line of the table of sections, with what its script filters and sorts it by."""
    overview = standing.overview
    rows = np.array([cells[0].row for cells in schedule.rows])
    unmet: list[list[str]] = [[] for _ in rows]
    for position, tally in enumerate(overview.tallies):
        flagged = np.any([outcome.where(*NOTEWORTHY)[rows] for outcome in tally.outcomes], axis=0)
        for line in np.flatnonzero(flagged).tolist():
            unmet[line].append(str(position))
    chainages = overview.project.schedule.chainage[overview.rows.section[rows]]
    keys = zip(
        overview.judgement.verdicts[rows].tolist(),
        np.minimum(standing.utilisation[rows], 1e300).tolist(),
        chainages.tolist(),
        standing.governs[rows].tolist(),
        unmet,
        strict=True,
    )
    for cells, (verdict, utilisation, chainage, governs, rules) in zip(
        schedule.rows, keys, strict=True
    ):
        numbers = f"{verdict:d} {utilisation:.7g} {chainage:.10g} {governs:d}"
        yield cells, " ".join([numbers, *rules])
