"""Lines of a text file with more or fewer cells than its header."""

import re
from collections.abc import Sequence
from itertools import pairwise

from rockcheck._base.language import Message
from rockcheck._tables.faults import Faults
from rockcheck._tables.grid import Row, is_blank, plain_text
from rockcheck._tables.layout import NUMBER, Layout
from rockcheck._tables.settings import Settings

_MAY_BE_SPLIT = Message(
    "table.may-be-split",
    "This line has a cell to spare, so a decimal comma may have split a number in two. Put such a "
    "number in quotes, or give every line as many cells as the header.",
)


class Widths:
    """A line with a cell too few or too many may have its values under the wrong headers."""

    def __init__(self, layout: Layout, settings: Settings, faults: Faults) -> None:
        self._seen: set[int] = set()
        self._faults, self._delimiter = faults, layout.grid.delimiter
        self._width = len(layout.header.cells)
        self._commas = self._delimiter == "," and not settings.transpose
        named = zip(layout.header.cells, layout.meanings, strict=True)
        read = [n for n, (text, one) in enumerate(named, 1) if (one.key if one else text)]
        self._last_read = max(read, default=0)
        self._least = 0 if settings.short_rows else self._last_read
        self._long: list[tuple[Sequence[int], int]] = []
        self._shifted: list[tuple[int, int]] = []
        self._all_may_split = True

    def note_all(self, numbers: Sequence[int], rows: Sequence[Row]) -> None:
        """Lines of one length, with nothing beyond the header."""
        length = len(rows[0])
        self._seen.add(length)
        if length > self._width and self._commas:
            self._long.append((numbers, length))
            for number, row in zip(numbers, rows, strict=True):
                self._note_shift(number, row)

    def check(self, number: int, row: Row) -> None:
        self._seen.add(len(row))
        if len(row) < self._least:
            message = Message(
                "table.short-line",
                "This line has {count} cells and the header has {width}. Add the missing ones; or, "
                "if only empty cells at the end are left out, set short_rows = true.",
                count=len(row),
                width=self._width,
            )
            self._faults.add(number, None, message)
        elif not all(map(is_blank, row[self._width :])):
            self._refuse_long(number, len(row))
        elif self._commas and len(row) > self._last_read:
            self._note_shift(number, row)
            if len(row) > self._width and _may_split_a_number(row):
                self._long.append(([number], len(row)))

    def finish(self) -> None:
        """Spare commas at the end of every line are harmless, unless a number has moved right."""
        shortest = min(self._seen, default=0)
        wrong = {n: length for numbers, length in self._long if length > shortest for n in numbers}
        wrong |= {n: length for n, length in self._shifted if length > self._width}
        for number, length in sorted(wrong.items()):
            self._refuse_long(number, length)
        for number, length in self._shifted:
            if number not in wrong and length > shortest:
                self._faults.add(number, None, _MAY_BE_SPLIT, caution=True)
        if self._long and not wrong and self._all_may_split:
            self._faults.add(self._long[0][0][0], None, _MAY_BE_SPLIT, caution=True)

    def _note_shift(self, number: int, row: Row) -> None:
        """A number in the first column that is not read may have been pushed there."""
        pushed = self._last_read < self._width and NUMBER.fullmatch(
            plain_text(row[self._last_read])
        )
        if pushed or self._all_may_split:
            may_split = _may_split_a_number(row[: self._last_read + 1])
            self._all_may_split &= may_split
            self._shifted += [(number, len(row))] if pushed and may_split else []

    def _refuse_long(self, number: int, length: int) -> None:
        message = Message(
            "table.long-row",
            "This line has {count} cells and the header has {width}. Put a cell that holds a "
            'comma in quotes, as in "2,5", or remove the extra cells.'
            if self._delimiter == ","
            else "This line has {count} cells and the header has {width}. Remove the extra cells, "
            "or give them a header.",
            count=length,
            width=self._width,
        )
        self._faults.add(number, None, message)


def _may_split_a_number(row: Row) -> bool:
    pairs = pairwise(map(plain_text, row))
    return any(re.fullmatch(r"-?\d+", left) and right[:1].isdigit() for left, right in pairs)
