"""Mistakes in a table. One kind of mistake in one column is one problem, however often made."""

import re

import attrs

from rockcheck._problems import Place
from rockcheck._read.tables.grid import Places

_PARTICULARS = re.compile(r'"[^"]*"|\[[^\]]*\]|[-+]?\d[\d.,e+-]*')


@attrs.define
class _Kind:
    message: str
    numbers: list[int] = attrs.field(factory=list)
    total: int = 0


@attrs.define
class Faults:
    file: Place
    places: Places
    _kinds: dict[tuple[int | None, str], _Kind] = attrs.field(factory=dict)
    _patterns: dict[str, str] = attrs.field(factory=dict)

    def add(self, number: int, column: int | None, message: str) -> None:
        if message not in self._patterns:
            self._patterns[message] = _PARTICULARS.sub("", message)
        key = (column, self._patterns[message])
        if key not in self._kinds:
            self._kinds[key] = _Kind(message)
        kind = self._kinds[key]
        kind.total += 1
        if kind.total <= 3:
            kind.numbers.append(number)

    def report(self) -> None:
        for (column, _), kind in self._kinds.items():
            where = self.places.several(kind.numbers, kind.total, column)
            self.file.problems.add(self.file.file, where, kind.message)
        self._kinds.clear()

    def refuse(self, number: int, message: str) -> None:
        """A problem that is not to be counted with others like it."""
        self.file.problems.add(self.file.file, self.places.row(number), message)
