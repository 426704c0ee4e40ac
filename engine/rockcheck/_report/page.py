"""What a report says, and not yet how it looks. Audits, studies and reviews all make a `Page`.

All text is plain: a format translates it, and escapes it.
"""

import datetime
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import attrs

from rockcheck._base.language import joined, label, translated
from rockcheck._base.wording import printable, shown_utilisation, status_word
from rockcheck._declare.columns import AnyColumn
from rockcheck._declare.contributions import ReportFormat
from rockcheck._declare.figure import Figure

if TYPE_CHECKING:
    from rockcheck._working.equations import Equation

ALL = sys.maxsize


@attrs.frozen
class Cell:
    """`text`, then `formulas` as typed or an `equation` to typeset, an `outcome` and a `note`.

    `status` marks the text as one. `row` links it to the sheet of that entry of `Audit.sections`.
    `number` is what a spreadsheet stores in its place, and `order` what it sorts by.
    """

    text: str = ""
    formulas: Sequence[str] = ()
    outcome: str = ""
    note: str = ""
    status: str = ""
    row: int | None = None
    number: float | None = None
    order: float | None = None
    equation: "Equation | None" = None

    @property
    def lines(self) -> list[str]:
        """All that it says, as plain text."""
        worked = self.equation.text() if self.equation else ()
        lines = (self.text, *self.formulas, *worked, self.outcome, self.note)
        return [line for line in lines if line]


@attrs.frozen
class Heading:
    """Of a column. A "long" one holds sentences, and a small screen can do without an "aside".

    A "note" is in small print. In a "symbol", what follows _ is lowered. A column of a `Listing`
    may hold a "status" or a "ratio", and has a `width` in digits and a `key` for programs.
    A title may itself be a `symbol`, and have a `unit` under it.
    """

    title: str
    kind: Literal[
        "text", "number", "long", "aside", "note", "code", "symbol", "status", "ratio"
    ] = "text"
    width: int = 14
    key: str = ""
    symbol: bool = False
    unit: str = ""

    @property
    def full_title(self) -> str:
        return (
            label("{title} ({unit})", title=self.title, unit=self.unit) if self.unit else self.title
        )


@attrs.frozen
class Filter:
    """A way to narrow a table. Its row i has the options whose positions are in `of_rows[i]`."""

    key: str
    title: str
    options: Sequence[str]
    of_rows: Sequence[Sequence[int]]


@attrs.frozen(kw_only=True)
class Table:
    """`left_out` counts the rows that a cap dropped. A `folded` one is of lesser interest.

    One that is too wide for a terminal goes on below, with its first `repeated` columns again.
    One with no rows is left off the page, unless that there are none is `worth_saying`.
    A `narrow` one may be set in two halves, side by side. Paper, which cannot scroll or filter,
    takes the `shorter` one if there is one.
    """

    key: str
    title: str
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Cell]]
    note: str = ""
    left_out: int = 0
    repeated: int = 0
    folded: bool = False
    worth_saying: bool = False
    narrow: bool = False
    filters: Sequence[Filter] = ()
    shorter: "Table | None" = None


@attrs.frozen
class Listing:
    """A table of plain values that may be too long to hold. `parts` makes it anew each time.

    Each part is some of its rows, as one array for each column. None and NaN are blank.
    """

    key: str
    headings: Sequence[Heading]
    parts: Callable[[], Iterable[Sequence[AnyColumn]]]

    def lines(self, *keys: str) -> Iterator[tuple[Any, ...]]:
        """Row by row, with the columns that have these keys."""
        order = [[one.key for one in self.headings].index(key) for key in keys]
        for columns in self.parts():
            yield from zip(*(columns[n].tolist() for n in order), strict=True)


@attrs.frozen
class Notes:
    """Each entry is a text, and where it holds or "". With no entry it is left off the page."""

    title: str
    entries: Sequence[tuple[str, str]]
    left_out: int = 0
    key: str = ""
    status: str = ""
    folded: bool = False


@attrs.frozen
class Paragraph:
    """`status` sets it off as a warning, a fault or the like. `key` says what it is about."""

    text: str
    status: str = ""
    key: str = ""


@attrs.frozen
class Count:
    """`key` is that of the table with the details."""

    title: str
    count: int
    key: str
    status: str = ""


@attrs.frozen
class Counts:
    """Groups of numbers at a glance, each under its title."""

    groups: Sequence[tuple[str, Sequence[Count]]]


@attrs.frozen
class Equations:
    """Steps of a calculation, in order."""

    title: str
    equations: Sequence["Equation"]
    note: str = ""


@attrs.frozen
class Plots:
    """Figures to set side by side."""

    figures: Sequence[Figure]


@attrs.frozen
class Drawing:
    """`svg` draws it for a screen that is "wide" or "narrow", or for "paper"."""

    svg: Callable[[Literal["wide", "paper", "narrow"]], str]


@attrs.frozen
class Bars:
    """A tornado plot. Each bar has a name, and its ends at the input's low and high value."""

    title: str
    centre: float
    bars: Sequence[tuple[str, float | None, float | None]]


Block: TypeAlias = Table | Listing | Notes | Paragraph | Counts | Equations | Plots | Drawing | Bars


@attrs.frozen
class Chapter:
    """A part of a page that its contents list. Its own `parts` follow its blocks."""

    key: str
    title: str
    blocks: Sequence[Block]
    number: str = ""
    parts: Sequence["Chapter"] = ()

    @property
    def heading(self) -> str:
        return joined([self.number, self.title])


@attrs.frozen(kw_only=True)
class Sheet:
    """The calculation that the entries `rows` of `Audit.sections` share. `blocks` works it out."""

    rows: Sequence[int]
    title: str
    status: str
    gist: str
    blocks: Callable[[], Sequence[Block]]


@attrs.frozen(kw_only=True)
class Sheets:
    """The most telling come first. Paper needs the first `needed`; a screen may show more.

    `left_out` says what is missing from a report that has only so many.
    """

    items: Sequence[Sheet]
    needed: int
    left_out: Callable[[int], str]


@attrs.frozen(kw_only=True)
class Page:
    """`headline` is the verdict in a word, coloured by `status`; `reasons` and `answer` follow it.

    Where it is `strict`, warnings and cautions count as failures.
    `opening` is the rest of the first screen, and `rest` says where to find what a cap left out.
    `facts`, `logo` (a PNG or JPEG) and `signatories` (each a role and a name) make a title block.
    `template` is a Word document, whose styles, header and footer a Word report takes.
    """

    title: str
    headline: str
    status: str = ""
    strict: bool = False
    revision: str = ""
    caption: str = ""
    description: str = ""
    reasons: str = ""
    answer: str = ""
    opening: Sequence[Block] = ()
    chapters: Sequence[Chapter] = ()
    sheets: Sheets | None = None
    rest: str = ""
    facts: Sequence[tuple[str, str]] = ()
    logo: bytes = b""
    signatories: Sequence[tuple[str, str]] = ()
    date: datetime.date | None = None
    template: bytes = b""

    @property
    def full_title(self) -> str:
        """With its revision, for a format that has no title block."""
        if not self.revision:
            return self.title
        return label("{name}, revision {revision}", name=self.title, revision=self.revision)

    @property
    def title_block(self) -> list[tuple[str, str]]:
        """Its facts, without the names that stand where their owners sign."""
        signing = {name for _, name in self.signatories}
        return [(title, fact) for title, fact in self.facts if fact not in signing]

    @property
    def outline(self) -> list[tuple[int, Chapter]]:
        """Each chapter at level 1, followed by its parts at level 2."""
        return [(1 + (x is not one), x) for one in self.chapters for x in (one, *one.parts)]

    @property
    def blocks(self) -> list[Block]:
        """All but those of the sheets, in order."""
        return [*self.opening, *(block for _, one in self.outline for block in one.blocks)]

    def remainder(self, block: Table | Notes) -> str:
        """What to say under a list that a cap has cut short, or else nothing."""
        if not block.left_out:
            return ""
        return label(
            "... and {count:,} more of {total:,}. {rest}",
            count=block.left_out,
            total=block.left_out + len(block.rows if isinstance(block, Table) else block.entries),
            rest=self.rest,
        )


Rendered: TypeAlias = str | bytes | Iterable[bytes]


@attrs.frozen(kw_only=True, eq=False)
class PageFormat(ReportFormat):
    """A format that can write any page. It keeps its `medium` if its name goes to a user's.

    One that can stand inside another document gives the page as a `fragment`, and a `stylesheet`.
    """

    medium: str
    render_page: Callable[[Page], Rendered]
    fragment: Callable[[Page], str] | None = None
    stylesheet: Callable[[], str] | None = None


def table(
    key: str,
    title: str,
    headings: Sequence[str | Heading],
    rows: Iterable[Sequence[str | Cell]],
    *,
    most: int = ALL,
    total: int | None = None,
    note: str = "",
    repeated: int = 0,
) -> Table:
    """The first `most` of `rows`, which stand for `total`, without the columns that are empty."""
    listed = list(rows)
    cells = [[Cell(c) if isinstance(c, str) else c for c in row] for row in listed[:most]]
    kept = [n for n in range(len(headings)) if any(row[n].lines for row in cells)]
    columns = [Heading(one) if isinstance(one, str) else one for one in headings]
    return Table(
        key=key,
        title=title,
        headings=[columns[n] for n in kept],
        rows=[[row[n] for n in kept] for row in cells],
        note=note,
        left_out=(len(listed) if total is None else total) - len(cells),
        repeated=repeated,
    )


def capped(block: Block, most_rows: int, most_notes: int) -> Block:
    """With at most so many rows or notes, and a count of the others."""
    if isinstance(block, Table) and len(block.rows) > most_rows:
        left_out = block.left_out + len(block.rows) - most_rows
        return attrs.evolve(block, rows=block.rows[:most_rows], left_out=left_out)
    if isinstance(block, Notes) and len(block.entries) > most_notes:
        left_out = block.left_out + len(block.entries) - most_notes
        return attrs.evolve(block, entries=block.entries[:most_notes], left_out=left_out)
    return block


def plain(text: str) -> str:
    """In the reader's language, on one line, and with control characters spelt out."""
    return printable(translated(text))


def numbers(*titles: str) -> list[Heading]:
    return [Heading(title, "number") for title in titles]


def status_cell(status: str) -> Cell:
    return Cell(status_word(status), status=status)


def count_cell(count: int, status: str = "") -> Cell:
    """Blank for none. Only a count that calls for attention is marked with its status."""
    marked = "" if status in ("pass", "not_applicable") else status
    return Cell(f"{count:,}", status=marked, number=count) if count else Cell()


def utilisation_cell(utilisation: float | None) -> Cell:
    if utilisation is None or utilisation != utilisation:
        return Cell()
    return Cell(shown_utilisation(utilisation), number=utilisation, order=utilisation)
