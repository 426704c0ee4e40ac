"""A study's page for a terminal."""

from rich.text import Text

from rockcheck._report.phrases import title
from rockcheck._report.pictures.tornado import bar_ends
from rockcheck._report.terminal import FILE_WIDTH, STYLES, Screen, status_word, styled
from rockcheck._studies.report.context import closing_notes
from rockcheck._studies.report.page import Badge, Bars, Cell, Notes, Report, Table

_MOST_ROWS = 60
_MOST_NOTES = 15
_BAR_WIDTH = 40
_WIDEST_COLUMN = 50


def text(report: Report, width: int | None = None) -> str:
    page, screen = report.page(), Screen(width)
    verdict = styled(report.headline.upper(), f"bold {STYLES.get(report.status or '', '')}")
    screen.line(verdict, "  ", styled(title(report.study.written), "bold"))
    screen.line(page.question)
    screen.line(page.answer)
    for block in (*page.blocks, *closing_notes(report.study)):
        if isinstance(block, Table):
            _table(screen, block.first(_MOST_ROWS), width or FILE_WIDTH)
        elif isinstance(block, Notes):
            _notes(screen, block)
        elif isinstance(block, Bars):
            _bars(screen, block)
    screen.line()
    screen.line(verdict, "  ", page.answer)
    return screen.text()


def _table(screen: Screen, table: Table, width: int) -> None:
    if not table.rows:
        return
    screen.heading(table.heading)
    rows = [[_cell(cell) for cell in row] for row in table.rows]
    for index, columns in enumerate(_fitting(table, rows, width)):
        if index:
            screen.line()
        headers = [table.headers[n] for n in columns]
        right = [n for n, header in enumerate(headers) if header in table.numbers]
        screen.table(headers, ([row[n] for n in columns] for row in rows), right)
    _more(screen, table.left_out)
    if table.footnote:
        screen.line(styled(table.footnote, "dim"), indent=2)


def _cell(cell: Cell) -> Text:
    if isinstance(cell, Badge):
        return styled(status_word(cell.status), STYLES[cell.status])
    return styled(cell)


def _fitting(table: Table, rows: list[list[Text]], width: int) -> list[list[int]]:
    """The columns in groups that fit, so that no number or name is broken across lines."""
    needs = [
        2 + min(max(len(header), *(row[n].cell_len for row in rows)), _WIDEST_COLUMN)
        for n, header in enumerate(table.headers)
    ]
    keys = list(range(min(table.keys, len(needs))))
    parts = [keys.copy()]
    for column in range(len(keys), len(needs)):
        if parts[-1] != keys and sum(needs[n] for n in (*parts[-1], column)) > width:
            parts.append(keys.copy())
        parts[-1].append(column)
    return parts


def _notes(screen: Screen, notes: Notes) -> None:
    if notes.entries:
        screen.heading(notes.heading)
    for said, where in notes.entries[:_MOST_NOTES]:
        screen.line(said, indent=2)
        if where:
            screen.line(styled(where, "dim"), indent=4)
    _more(screen, len(notes.entries) - _MOST_NOTES)


def _bars(screen: Screen, plot: Bars) -> None:
    scale, ends = bar_ends(plot)
    rows = []
    for (name, _, _), pair in zip(plot.bars, ends, strict=True):
        line, centre = [" "] * (_BAR_WIDTH + 1), round(float(scale(plot.centre)) * _BAR_WIDTH)
        for end, mark in zip(pair, "-+", strict=True):
            left, right = sorted((centre, centre if end is None else round(end * _BAR_WIDTH)))
            line[left : right + 1] = mark * (right + 1 - left)
        line[centre] = "|"
        rows.append([name, "".join(line)])
    screen.line()
    screen.table(["", ""], rows)
    legend = "Utilisation rises to the right. | as written, - input lowered, + input raised."
    screen.line(styled(legend, "dim"), indent=2)


def _more(screen: Screen, count: int) -> None:
    if count > 0:
        screen.line(
            f"... and {count:,} more; -o study.csv or -o study.json has them all.", indent=2
        )
