"""One column of a table's cells, kept compactly until its meaning is known."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias, cast

import attrs

from rockcheck._tables.grid import Cell

JOINT = "\0"  # which no text file that is read may hold
Part: TypeAlias = str | Sequence[Cell]


@attrs.define
class Cells:
    """A part that is all text is one joined string: a tenth of the memory, and searched at once."""

    parts: list[Part] = attrs.field(factory=list)

    def extend(self, cells: Sequence[Cell], may_hold_joint: bool) -> None:
        try:
            joined = JOINT.join(cast(Sequence[str], cells))
        except TypeError:
            self.parts.append(cells)
        else:
            spoilt = may_hold_joint and joined.count(JOINT) >= len(cells)
            self.parts.append(cells if spoilt else joined)

    def __iter__(self) -> Iterator[Cell]:
        for part in self.parts:
            yield from separate(part)

    def texts(self) -> Iterator[str]:
        """The cells that are text, joined part by part."""
        for part in self.parts:
            if isinstance(part, str):
                yield part
            elif str in set(map(type, part)):
                yield JOINT.join(cell for cell in part if isinstance(cell, str))


def separate(part: Part) -> Sequence[Cell]:
    return part.split(JOINT) if isinstance(part, str) else part
