"""What a page has on paper, in PDF or Word, which cannot scroll or filter."""

from collections.abc import Iterator, Sequence

import attrs

from rockcheck._report.page import (
    Bars,
    Block,
    Drawing,
    Listing,
    Page,
    Plots,
    Sheet,
    Table,
    capped,
)
from rockcheck._report.pictures.figure import figure_svg
from rockcheck._report.pictures.tornado import tornado_svg

_MOST_LINES = 1000
_MOST_SHEETS = 400  # Typst takes several MB of memory for each.
# Two plots of this size fill a line, each 85 mm wide and with no text under 8 pt.
_FIGURE_WIDTH, _FIGURE_HEIGHT = 330, 190


@attrs.frozen
class Pictures:
    """As SVG, with so many `across` the page."""

    drawings: Sequence[str]
    across: int


def paper_sheets(page: Page) -> Sequence[Sheet]:
    return page.sheets.items[: min(page.sheets.needed, _MOST_SHEETS)] if page.sheets else ()


def on_paper(blocks: Sequence[Block]) -> Iterator[Block | Pictures]:
    for block in blocks:
        match block:
            case Drawing():
                yield Pictures([block.svg("paper")], 1)
            case Bars():
                yield Pictures([tornado_svg(block)], 2)
            case Plots():
                yield Pictures(
                    [figure_svg(x, _FIGURE_WIDTH, _FIGURE_HEIGHT) for x in block.figures], 2
                )
            case Listing():
                continue
            case _:
                shorter = block.shorter if isinstance(block, Table) else None
                yield capped(shorter or block, _MOST_LINES, _MOST_LINES)
