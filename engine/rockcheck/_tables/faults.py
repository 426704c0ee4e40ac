"""What is wrong with a table, or worth saying. One mistake in one column is one problem."""

from collections.abc import Hashable

import attrs

from rockcheck._base.language import Message, label
from rockcheck._base.problems import Place
from rockcheck._read.tabled import Remarks
from rockcheck._tables.grid import Places


@attrs.define
class _Kind:
    message: str
    numbers: list[int] = attrs.field(factory=list)
    total: int = 0


@attrs.define
class Faults:
    """Refusals go to `file`. All else goes to `remarks`, which call the file by its `name`."""

    file: Place
    name: str
    places: Places
    remarks: Remarks
    has_refused: bool = False
    _kinds: dict[tuple[bool, int | None, Hashable], _Kind] = attrs.field(factory=dict)
    _patterns: dict[str, Hashable] = attrs.field(factory=dict)

    def add(self, number: int, column: int | None, message: str, *, caution: bool = False) -> None:
        if message not in self._patterns:
            self._patterns[message] = _pattern(message)
        key = (caution, column, self._patterns[message])
        if key not in self._kinds:
            self._kinds[key] = _Kind(message)
        kind = self._kinds[key]
        kind.total += 1
        if kind.total <= 3:
            kind.numbers.append(number)

    def withdraw(self, column: int) -> list[str]:
        """Takes back what was added of a column, and gives its messages."""
        keys = [key for key in self._kinds if key[1] == column]
        return [self._kinds.pop(key).message for key in keys]

    def report(self) -> None:
        for (caution, column, _), kind in self._kinds.items():
            where = self.places.several(kind.numbers, kind.total, column)
            if caution:
                self.remarks.cautions.append(self.placed(kind.message, where))
            else:
                self.has_refused = True
                self.file.problems.add(self.file.file, where, kind.message)
        self._kinds.clear()

    def refuse(self, number: int, message: str) -> None:
        """A problem that is not to be counted with others like it."""
        self.has_refused = True
        self.file.problems.add(self.file.file, self.places.row(number), message)

    def placed(self, message: str, where: str | None = None) -> str:
        """For a report, with the file and the sheet, or else `where`."""
        where = self.places.whole() if where is None else where
        place = label("{file}, {place}", file=self.name, place=where) if where else self.name
        return about(place, message)


def _pattern(message: str) -> Hashable:
    """What messages share that differ only in their values: the codes of all their sentences."""
    if not isinstance(message, Message):
        return message
    parts = (one for one in message.parameters.values() if isinstance(one, Message) and one.code)
    return message.code, *map(_pattern, parts)


def about(subject: str, message: str) -> str:
    """A message after the name of what it concerns. It keeps its code."""
    code = message.code if isinstance(message, Message) else ""
    return Message(code, "{subject}: {message}", subject=subject, message=message)
