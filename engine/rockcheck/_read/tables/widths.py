"""Lines of a text file with more or fewer cells than its header."""

import re
from collections.abc import Sequence
from itertools import pairwise

from rockcheck._read.tables.faults import Faults
from rockcheck._read.tables.grid import Row, is_blank, plain_text
from rockcheck._read.tables.layout import Layout
from rockcheck._read.tables.settings import Settings


class Widths:
    """A line with a cell too few or too many may have its values under the wrong headers."""

    def __init__(self, layout: Layout, settings: Settings, faults: Faults) -> None:
        self._seen: set[int] = set()
        self._faults, self._delimiter = faults, layout.grid.delimiter
        self._width = len(layout.header.cells)
        named = zip(layout.header.cells, layout.meanings, strict=True)
        read = [n for n, (text, one) in enumerate(named, 1) if (one.key if one else text)]
        self._least = 0 if settings.short_rows else max(read)
        self._suspects: list[tuple[Sequence[int], int]] = []

    def note_all(self, numbers: Sequence[int], length: int) -> None:
        """Lines of one length, with nothing beyond the header."""
        self._seen.add(length)
        if length > self._width and self._delimiter == ",":
            self._suspects.append((numbers, length))

    def check(self, number: int, row: Row) -> None:
        self._seen.add(len(row))
        if len(row) < self._least:
            self._faults.add(
                number,
                None,
                f"This line has {len(row)} cells and the header has {self._width}. Add the missing "
                "ones; or, if only empty cells at the end are left out, set short_rows = true.",
            )
        elif not all(map(is_blank, row[self._width :])):
            self._refuse_long(number, len(row))
        elif len(row) > self._width and self._delimiter == "," and _may_split_a_number(row):
            self._suspects.append(([number], len(row)))

    def finish(self) -> None:
        """Spare commas at the end of every line are harmless."""
        shortest = min(self._seen, default=0)
        for numbers, length in self._suspects:
            for number in numbers if length > shortest else ():
                self._refuse_long(number, length)

    def _refuse_long(self, number: int, length: int) -> None:
        remedy = (
            'Put a cell that holds a comma in quotes, as in "2,5", or remove the extra cells.'
            if self._delimiter == ","
            else "Remove the extra cells, or give them a header."
        )
        message = f"This line has {length} cells and the header has {self._width}. {remedy}"
        self._faults.add(number, None, message)


def _may_split_a_number(row: Row) -> bool:
    pairs = pairwise(map(plain_text, row))
    return any(re.fullmatch(r"-?\d+", left) and right[:1].isdigit() for left, right in pairs)
