"""Laying out text for a terminal. Users' text goes in as plain text, never as markup."""

import io
from collections.abc import Iterable, Sequence
from itertools import accumulate

from rich.console import Console, ConsoleOptions, RenderResult
from rich.measure import Measurement
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from rockcheck._base.language import translated
from rockcheck._base.wording import printable
from rockcheck._base.wording import status_word as status_word
from rockcheck._base.wrapping import wrapped

STYLES = {
    "pass": "green", "fail": "bold red", "warn": "yellow", "waived": "cyan",
    "not_applicable": "dim", "incomplete": "bold magenta", "error": "bold magenta",
}  # fmt: skip
FILE_WIDTH = 120


def styled(text: str, style: str = "") -> Text:
    return Text(printable(translated(text)), style=style)


class _Wide:
    """Text with wide letters, between which a line may break. Rich breaks only at spaces."""

    def __init__(self, text: Text) -> None:
        self._text = text

    def __rich_measure__(self, console: Console, options: ConsoleOptions) -> Measurement:
        return Measurement.get(console, options, self._text)

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        for line in self._text.split("\n", allow_blank=True):
            *breaks, _ = accumulate(map(len, wrapped(line.plain, options.max_width)))
            yield from line.divide(breaks)


def _breakable(text: Text) -> Text | _Wide:
    return _Wide(text) if text.cell_len > len(text) else text


class Screen:
    """Collects lines, for a terminal `width` wide or else, without colour, for a file."""

    def __init__(self, width: int | None = None) -> None:
        self.width = width or FILE_WIDTH
        self._buffer = io.StringIO()
        self._console = Console(
            file=self._buffer,
            width=self.width,
            force_terminal=width is not None,
            color_system="standard" if width else None,
            legacy_windows=False,
            force_jupyter=False,
            markup=False,
            emoji=False,
            highlight=False,
        )

    def line(self, *parts: str | Text, indent: int = 0) -> None:
        text = Text.assemble(*(styled(part) if isinstance(part, str) else part for part in parts))
        shown = _breakable(text)
        self._console.print(Padding(shown, (0, 0, 0, indent), expand=False) if indent else shown)

    def heading(self, text: str) -> None:
        self.line()
        if text:
            self.line(styled(text, "bold"))

    def table(
        self,
        headers: Sequence[str],
        rows: Iterable[Sequence[str | Text]],
        right: Iterable[int] = (),
        spare: Iterable[int] = (),
    ) -> None:
        """Columns that are empty on every row are left out. `right` lists those to align right.

        The `spare` ones go, in that order, rather than have the others wrap.
        """
        cells = [[styled(c) if isinstance(c, str) else c for c in row] for row in rows]
        kept = [i for i in range(len(headers)) if any(row[i].plain for row in cells)]
        titles = [styled(header) for header in headers]
        for index in spare:
            widths = (max(row[i].cell_len for row in [titles, *cells]) for i in kept)
            if index in kept and sum(width + 2 for width in widths) > self._console.width:
                kept.remove(index)
        table = Table(box=None, pad_edge=False, header_style="dim", show_header=any(headers))
        for index in kept:
            table.add_column(
                titles[index],
                justify="right" if index in right else "left",
                overflow="fold",
                no_wrap=index == 0 and all(map(self._is_a_name, (row[0] for row in cells))),
            )
        for row in cells:
            table.add_row(*(_breakable(row[index]) for index in kept))
        self._console.print(Padding(table, (0, 0, 0, 2), expand=False))

    def _is_a_name(self, cell: Text) -> bool:
        """It stays whole, so that it can be copied."""
        return " " not in cell.plain and cell.cell_len < self.width * 0.4

    def text(self) -> str:
        return "".join(f"{line.rstrip()}\n" for line in self._buffer.getvalue().splitlines())
