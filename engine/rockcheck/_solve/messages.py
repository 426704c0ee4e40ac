"""A column of messages, kept as codes so that a million rows share a few texts."""

from collections.abc import Iterable, Iterator

import numpy as np

from rockcheck._base.language import Message, joined
from rockcheck._declare.columns import Flags, Rows


class Messages:
    """Code 0 is no message."""

    def __init__(self, size: int) -> None:
        self.codes = np.zeros(size, np.int32)
        self.texts = [""]
        self._code_of = {"": 0}

    def __getitem__(self, row: int) -> str:
        return self.texts[int(self.codes[row])]

    def put(self, rows: Flags | Rows, text: str) -> None:
        if rows.dtype == bool and not rows.any():
            return
        if text not in self._code_of:
            self._code_of[text] = len(self.texts)
            self.texts.append(text)
        self.codes[rows] = self._code_of[text]

    def add(self, rows: Flags | Rows, text: str) -> None:
        """Say `text` after whatever these rows say already."""
        for said, part in list(self.groups(rows)):
            if not _includes(said, text):
                self.put(part, joined([said, text]))

    def groups(self, rows: Flags | Rows) -> Iterator[tuple[str, Rows]]:
        """Each text among `rows`, with the rows that have it."""
        chosen = np.flatnonzero(rows) if rows.dtype == bool else rows.astype(np.intp)
        chosen = chosen[np.argsort(self.codes[chosen], kind="stable")]
        for part in np.split(chosen, np.flatnonzero(np.diff(self.codes[chosen])) + 1):
            if part.size:
                yield self[int(part[0])], part


def _includes(said: object, text: str) -> bool:
    """Whether `text` is the message `said`, or one that it is made of."""
    parts = said.parameters.values() if isinstance(said, Message) else ()
    return (isinstance(said, str) and said == text) or any(_includes(part, text) for part in parts)


def combinations(flagged: Iterable[tuple[str, Flags]]) -> list[tuple[list[str], Flags]]:
    """Each set of names that are flagged together, with its rows."""
    groups: list[tuple[list[str], Flags]] = []
    for name, rows in flagged:
        split = []
        for names, part in groups:
            split += [([*names, name], part & rows), (names, part & ~rows)]
        fresh = rows & ~np.any([part for _, part in groups], axis=0) if groups else rows
        groups = [(names, part) for names, part in (*split, ([name], fresh)) if part.any()]
    return groups
