"""A study's report as plain data: what is said, and not yet how it looks."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import attrs

from rockcheck._declare.figure import Figure
from rockcheck._judge.judgement import Verdict
from rockcheck._studies.study import Study


@attrs.frozen
class Badge:
    """A cell that shows a status."""

    status: str


Cell: TypeAlias = str | Badge


@attrs.frozen
class Table:
    """`numbers` names the columns to align right. `left_out` counts rows that are not in `rows`.

    One that is too wide for a terminal continues below, with its first `keys` columns again.
    """

    heading: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    numbers: Sequence[str] = ()
    footnote: str = ""
    keys: int = 1
    left_out: int = 0

    def first(self, most: int) -> "Table":
        """At most so many rows, without the columns that are empty on all of them."""
        rows = self.rows[:most]
        kept = [n for n in range(len(self.headers)) if any(row[n] for row in rows)]
        return attrs.evolve(
            self,
            headers=[self.headers[n] for n in kept],
            rows=[[row[n] for n in kept] for row in rows],
            left_out=self.left_out + len(self.rows) - len(rows),
        )


@attrs.frozen
class Notes:
    """Each entry is a text and where it holds."""

    heading: str
    entries: Sequence[tuple[str, str]]


@attrs.frozen
class Plots:
    """Only HTML shows these."""

    figures: Sequence[Figure]


@attrs.frozen
class Bars:
    """A tornado plot. Each bar has a label, and its ends at the input's low and high value."""

    title: str
    centre: float
    bars: Sequence[tuple[str, float | None, float | None]]


Block: TypeAlias = Table | Notes | Plots | Bars


@attrs.frozen(kw_only=True)
class Page:
    """`question` is what was asked, and `answer` follows the verdict."""

    question: str
    answer: str
    blocks: Sequence[Block]


@attrs.frozen(kw_only=True, eq=False)
class Report:
    """A study that only describes has no `verdict`, unless it is incomplete.

    `data` is its own part of the JSON. The page and the spreadsheet's rows are made on demand.
    """

    kind: str
    study: Study
    verdict: Verdict | None
    data: dict[str, Any]
    page: Callable[[], Page]
    cells: Callable[[], Iterable[Sequence[object]]]
    words: Mapping[Verdict, str] = attrs.field(factory=dict)

    @property
    def status(self) -> str | None:
        return None if self.verdict is None else self.verdict.word

    @property
    def headline(self) -> str:
        """In the study's own `words`, so that it is not taken for the verdict of an audit."""
        return (
            self.kind if self.verdict is None else self.words.get(self.verdict, self.verdict.word)
        )
