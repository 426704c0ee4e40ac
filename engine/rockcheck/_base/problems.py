"""Refusing input: every problem is collected, then all are raised at once."""

from collections.abc import Iterable

import attrs

from rockcheck._base.language import Message, joined, translated
from rockcheck._base.wording import listed, printable

# A file with this many different problems is the wrong file, and slow to diagnose further.
_MOST_PROBLEMS = 500


@attrs.frozen
class Problem:
    file: str
    place: str
    message: str

    def __str__(self) -> str:
        parts = (self.file, self.place, self.message)
        return printable(": ".join(translated(part) for part in parts if part))


class InputError(Exception):
    """The input was refused. Each of `problems` has a `file`, a `place` and a `message`."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class BadValue(ValueError):
    """One value is wrong. The message gives the remedy; whoever catches it knows the place."""


class Problems:
    """A collector. One mistake made in many places of a file becomes one problem."""

    def __init__(self) -> None:
        self._places: dict[tuple[str, str], dict[str, None]] = {}
        self.count = 0

    def add(self, file: str, place: str, message: str) -> None:
        self._places.setdefault((file, message), {})[place] = None
        self.count += 1
        if len(self._places) == _MOST_PROBLEMS:
            more = Message("input.more-problems", "There may be more. Fix these first.")
            self._places["", more] = {"": None}
            self.raise_any()

    def raise_any(self) -> None:
        if self._places:
            raise InputError(
                Problem(file, listed(list(places), 3), message)
                for (file, message), places in self._places.items()
            )


@attrs.frozen
class Place:
    """Somewhere in a file, to which problems can be put down."""

    problems: Problems
    file: str
    where: str = ""

    def at(self, key: str) -> "Place":
        if isinstance(self.where, Message) or isinstance(key, Message):
            return Place(self.problems, self.file, joined([self.where, key], "."))
        return Place(self.problems, self.file, f"{self.where}.{key}" if self.where else key)

    def refuse(self, message: str) -> None:
        self.problems.add(self.file, self.where, message)


def refusal(file: str, place: str, message: str) -> InputError:
    return InputError([Problem(file, place, message)])
