"""One sheet of a user's file, and what has been made of it so far."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import attrs

from rockcheck._base.language import Message, code_of
from rockcheck._base.problems import Place, Problems
from rockcheck._read.library import Library
from rockcheck._read.tabled import Remarks
from rockcheck._tables.grid import BadTable, Cell, Formatted, Grid, plain_text
from rockcheck._tables.number_formats import shown_text
from rockcheck._tables.reading import settings_of
from rockcheck._tables.table import NOTHING_READ, Table, open_table
from rockcheck._tables.words import Words

_CHAINAGE = re.compile(r"\d\+\d{3}")
_SAMPLE = 200
NOTHING_KNOWN = Message("survey.nothing-known", "No header on it names a value to read.")
BY_CHOICE = Message("survey.left-out", "It was not chosen.")


@attrs.define(eq=False)
class Sheet:
    """`table` is as first read: as sections or as rows, with no column left out.

    `columns` has keys by column, "" to ignore one. A sheet of no `kind` is left out for a `reason`.
    """

    name: str
    grids: Sequence[Grid]
    chosen: Mapping[str, Any]
    settings: dict[str, Any]
    table: Table | None = None
    kind: str = ""
    reason: str = BY_CHOICE
    columns: dict[int, str] = attrs.field(factory=dict)

    def open(self, kind: str, library: Library, **more: Any) -> Table:
        """Its faults are dropped here, and reported when the project itself is read."""
        try:
            return self._open(kind, library, {**more, "ignore_others": True})
        except BadTable as error:
            if code_of(str(error)) != NOTHING_READ.code:
                raise
        # Where no header is known no row counts, but the user may yet say what each column is.
        return self._open(kind, library, {**more, "ignore": [], "ignore_others": False})

    def _open(self, kind: str, library: Library, more: Mapping[str, Any]) -> Table:
        problems = Problems()
        raw = {"path": "table", **self.settings, **more}
        settings = settings_of(kind, raw, Place(problems, "choices", self.name))
        problems.raise_any()
        assert settings is not None
        words = Words(library, kind, settings.named_by)
        table = open_table(self.grids, settings, words, Place(problems, ""), Remarks())
        if table is None:
            raise BadTable(NOTHING_KNOWN)
        return table


def texts_of(table: Table, column: int) -> list[str]:
    return [text for text in map(plain_text, table.body.columns.get(column, ())) if text]


def chainages_in(table: Table, column: int) -> int:
    """How many each of its first cells holds: 1 for K1+000, 2 for a range, and else 0."""
    cells = table.first_cells(column, _SAMPLE) if column in table.body.columns else []
    counts = {len(_CHAINAGE.findall(as_shown(cell))) for cell in cells}
    return counts.pop() if len(counts) == 1 else 0


def as_shown(cell: Cell) -> str:
    return shown_text(cell) if isinstance(cell, Formatted) else plain_text(cell)
