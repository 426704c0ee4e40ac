"""A page for a terminal, or for a plain text file."""

from collections.abc import Sequence

from rich.text import Text

from rockcheck._base.language import joined, label, translated
from rockcheck._report.page import Bars, Block, Cell, Equations, Notes, Page, Paragraph, Table
from rockcheck._report.pictures.tornado import bar_ends
from rockcheck._report.terminal import STYLES, Screen, styled

_BAR_WIDTH = 40
_WIDEST_COLUMN = 50


def render(page: Page, width: int | None = None) -> str:
    """In colour for a terminal of this `width`; with none, for a file."""
    screen = Screen(width)
    headline = styled(translated(page.headline).upper(), f"bold {STYLES.get(page.status, '')}")
    screen.line(headline, "  ", styled(page.full_title, "bold"))
    for text in filter(None, (page.description, page.answer, page.reasons)):
        screen.line(text)
    for block in page.blocks:
        _block(screen, page, block)
    if page.chapters and page.answer:  # the top has scrolled away by now
        screen.line()
        screen.line(headline, "  ", page.answer)
    return screen.text()


def _block(screen: Screen, page: Page, block: Block) -> None:
    match block:
        case Table() if block.rows and not block.folded:
            _table(screen, block, page.remainder(block))
        case Notes() if block.entries and not block.folded:
            _notes(screen, block, page.remainder(block))
        case Paragraph():
            screen.line(styled(block.text, STYLES.get(block.status, "")))
        case Equations() if block.equations or block.note:
            _equations(screen, block)
        case Bars():
            _bars(screen, block)


def _table(screen: Screen, table: Table, remainder: str) -> None:
    screen.heading(table.title)
    if any(cell.equation for row in table.rows for cell in row):
        _one_under_another(screen, table)
        return
    rows = [[_cell(cell) for cell in row] for row in table.rows]
    for index, columns in enumerate(_fitting(table, rows, screen.width)):
        if index:
            screen.line()
        headings = [table.headings[n] for n in columns]
        screen.table(
            [heading.full_title for heading in headings],
            ([row[n] for n in columns] for row in rows),
            right=[n for n, heading in enumerate(headings) if heading.kind == "number"],
        )
    if remainder:
        screen.line(remainder, indent=2)
    if table.note:
        screen.line(styled(table.note, "dim"), indent=2)


def _one_under_another(screen: Screen, table: Table) -> None:
    """An equation needs the whole width."""
    for row in table.rows:
        short = [
            (heading, cell)
            for heading, cell in zip(table.headings, row, strict=True)
            if cell.text and heading.kind != "long"
        ]
        long = [cell for h, cell in zip(table.headings, row, strict=True) if h.kind == "long"]
        words = [
            styled(translated(cell.text).upper(), f"bold {STYLES[cell.status]}")
            if cell.status
            else styled(joined([heading.title, cell.text], " "))
            for heading, cell in short
        ]
        first, *others = (line for cell in long for line in cell.lines)
        screen.line(Text("  ").join([*words[:1], styled(first, "bold"), *words[1:]]), indent=2)
        for line in others:
            screen.line(line, indent=4)


def _cell(cell: Cell) -> Text:
    return Text("\n").join(styled(line, STYLES.get(cell.status, "")) for line in cell.lines)


def _fitting(table: Table, rows: Sequence[Sequence[Text]], width: int) -> list[list[int]]:
    """The columns in groups that fit, so that no number or name is broken across lines."""
    needs = {
        n: 2
        + min(max(styled(one.full_title).cell_len, *(r[n].cell_len for r in rows)), _WIDEST_COLUMN)
        for n, one in enumerate(table.headings)
    }
    for column in reversed(list(needs)):
        if table.headings[column].kind == "aside" and sum(needs.values()) > width:
            del needs[column]
    if not table.repeated:
        return [list(needs)]
    first = list(needs)[: table.repeated]
    parts = [first.copy()]
    for column in list(needs)[table.repeated :]:
        if parts[-1] != first and sum(needs[n] for n in (*parts[-1], column)) > width:
            parts.append(first.copy())
        parts[-1].append(column)
    return parts


def _notes(screen: Screen, notes: Notes, remainder: str) -> None:
    if notes.title or notes.key == "rest":
        screen.heading(notes.title)
    for text, where in notes.entries:
        screen.line(text, indent=2)
        if where:
            screen.line(styled(where, "dim"), indent=4)
    if remainder:
        screen.line(remainder, indent=2)


def _equations(screen: Screen, block: Equations) -> None:
    screen.heading(block.title)
    if block.note:
        screen.line(styled(block.note, "dim"), indent=2)
    for equation in block.equations:
        screen.line(styled(joined([equation.title, equation.source], ": "), "dim"), indent=2)
        for line in filter(None, [*equation.text(), equation.remark]):
            screen.line(line, indent=4)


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
    legend = label("Utilisation rises to the right. | as written, - input lowered, + input raised.")
    screen.line(styled(legend, "dim"), indent=2)
