"""The widths of a table's columns, for the formats that cannot find them as a browser does."""

import numpy as np

from rockcheck._report.page import Cell, Table, plain
from rockcheck._report.pictures.svg import FONT_SIZE, text_width

# In ems.
_PAGE, _HALF_A_PAGE = 62, 30
_GUTTER, _BADGE, _LONGEST_NAME, _LEAST_FOR_SENTENCES, _LONGEST_LINE = 0.9, 1.3, 14, 7, 70
_LEAST_FOR_FORMULAS, _LONGEST_NOTE = 22, 17
_GREATEST_SHARE, _BOLD = 0.7, 1.1


def natural_width(cell: Cell) -> float:
    """In ems, if no line of it were wrapped."""
    widest = max(text_width(plain(line)[:200]) for line in cell.lines or [""]) / FONT_SIZE
    return min(widest * (_BADGE if cell.status else 1), _LONGEST_LINE)


def fitted_widths(table: Table) -> list[float]:
    """Shares of the width of a page, in ems. Sentences wrap before names and numbers do."""
    room = _HALF_A_PAGE if table.narrow else _PAGE
    least, wanted = [], []
    typeset = {n for row in table.rows for n, cell in enumerate(row) if cell.equation}
    for index, heading in enumerate(table.headings):
        natural = [natural_width(row[index]) for row in table.rows]
        cells = max(natural)
        title = plain(heading.title).replace("_", "" if heading.symbol else "_")
        word = _BOLD * max(natural_width(Cell(word)) for word in (*title.split(" "), heading.unit))
        is_typeset = index in typeset
        # Where room is short, the longest few wrap so that the others need not.
        if heading.kind == "long" and not (table.narrow and index == 0):
            cells = max(float(np.percentile(natural, 75)), min(cells, _LEAST_FOR_SENTENCES))
            cells = min(max(cells, _LEAST_FOR_FORMULAS * is_typeset), room * _GREATEST_SHARE)
        if heading.kind == "symbol":
            cells = max(cells * 0.7, 2)  # most of it is lowered
        wraps = heading.kind in ("long", "aside", "note") and cells > _LEAST_FOR_SENTENCES
        cells = min(cells, _LONGEST_NOTE) if heading.kind == "note" else cells
        narrowest = _LEAST_FOR_SENTENCES if wraps else _LONGEST_NAME
        least.append(max(word, _LEAST_FOR_FORMULAS if is_typeset else min(cells, narrowest)))
        wanted.append(max(cells, word, natural_width(Cell(title))))
    low, high = np.array(least) + _GUTTER, np.array(wanted) + _GUTTER
    if high.sum() <= room:
        slack = np.array([one.kind == "long" or not table.narrow for one in table.headings]) + 1e-9
        widths = high + (room - high.sum()) * slack / slack.sum()
    elif low.sum() <= room:
        widths = low + (high - low) * (room - low.sum()) / (high - low).sum()
    else:
        # The widest give way first: a number must not run into the next column.
        ceilings = np.linspace(0, low.max(), 200)
        fitting = ceilings[np.minimum(low, ceilings[:, None]).sum(axis=1) <= room]
        widths = np.minimum(low, fitting[-1])
    return [round(width, 2) for width in widths.tolist()]
