"""Changing one value in the text of a TOML file, and no other byte of it.

tomli says what the text means, and this finds where each value stands. tomlkit will not do: it
gathers the entries of `[[section]]`, and so reorders a file that has a `[[waiver]]` between two.
"""

import codecs
import datetime
import json
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, Self, TypeAlias

import tomli

Key: TypeAlias = tuple[str | int, ...]

_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_STRING = r'"(?:\\.|[^"\\])*"' + r"|'[^']*'"
_LONG_STRING = r'"""(?:\\.|[^\\])*?"{3,5}' + r"|'''.*?'{3,5}"
_NAME = rf"[ \t]*(?:{_STRING}|[\w-]+)[ \t]*"
_DOTTED = rf"{_NAME}(?:\.{_NAME})*"
_HEADING = re.compile(rf"\[(\[?)({_DOTTED})\]\]?")
_ASSIGNMENT = re.compile(rf"({_DOTTED})=[ \t]*")
_SCALAR = re.compile(rf"{_LONG_STRING}|{_STRING}|[^,\]}}#\r\n]*[^,\]}}#\s]", re.DOTALL)
_BETWEEN = re.compile(r"(?:[\s,]|#[^\n]*)*")
_UP_TO_COMMA = re.compile(r"(?:\s|#[^\n]*\n)*,[ \t]*")


class _Spot(NamedTuple):
    """A value, from the `start` of its key to its `end`. A heading has no `value` of its own.

    `holder` is the key of the heading, or of the brackets, within which it is written.
    """

    key: Key
    holder: Key
    start: int
    end: int
    value: int | None = None
    is_inline: bool = False


class Document:
    """Raises ValueError if the text is not strict TOML."""

    def __init__(self, text: str, mark: bytes = b"") -> None:
        self.text, self._mark = text, mark
        self.data = tomli.loads(text)
        self._ending = "\r\n" if "\r\n" in text else "\n"

    @classmethod
    def of(cls, content: bytes) -> Self:
        mark = next((one for one in _MARKS if content.startswith(one)), b"")
        return cls(content.removeprefix(mark).decode(_MARKS.get(mark, "utf-8")), mark)

    @property
    def content(self) -> bytes:
        return self._mark + self.text.encode(_MARKS.get(self._mark, "utf-8"))

    def get(self, key: Key, otherwise: Any = None) -> Any:
        found: Any = self.data
        for part in key:
            parts = dict(enumerate(found)) if isinstance(found, list) else found
            if not isinstance(parts, dict) or part not in parts:
                return otherwise
            found = parts[part]
        return found

    def table(self, key: Key) -> dict[str, Any]:
        """Empty where there is none. What should be a table and is not, the audit refuses."""
        found = self.get(key)
        return found if isinstance(found, dict) else {}

    def tables_under(self, name: str) -> dict[str, dict[str, Any]]:
        """Each [name.NAME] by its NAME."""
        return {own: self.table((name, own)) for own in self.table((name,))}

    def with_value(self, key: Key, value: object) -> "Document":
        """None removes the key. Of a table or a list, only the parts that differ are written."""
        old = self.get(key)
        if isinstance(old, dict) and isinstance(value, Mapping):
            return self._with_parts(key, {name: value.get(name) for name in {**old, **value}})
        if isinstance(old, list) and isinstance(value, list):
            surplus = dict.fromkeys(reversed(range(len(value), len(old))))
            return self._with_parts(key, surplus | dict(enumerate(value)))
        if old == value and isinstance(old, bool) == isinstance(value, bool):
            return self
        spots = list(_spots(self.text))
        own = next((one for one in spots if one.key == key and one.value is not None), None)
        if own and value is not None:
            return self._spliced(own.value or 0, own.end, in_toml(value))
        if old is None:
            return self._added(spots, key, value)
        rest = self._without(spots, key)
        return rest if value is None else rest.with_value(key, value)

    def _with_parts(self, key: Key, parts: Mapping[Any, object]) -> "Document":
        for part, value in parts.items():
            self = self.with_value((*key, part), value)
        return self

    def _spliced(self, start: int, end: int, text: str) -> "Document":
        return Document(self.text[:start] + text + self.text[end:], self._mark)

    def _without(self, spots: list[_Spot], key: Key) -> "Document":
        own = [one for one in spots if _is_within(one.key, key)]
        text = self.text
        for one in reversed(own):
            if not (one.is_inline and _is_within(one.holder, key)):
                start, end = _extent(text, one)
                text = text[:start] + text[end:]
        return Document(text, self._mark)

    def _added(self, spots: list[_Spot], key: Key, value: object) -> "Document":
        holders = (one for one in spots if _is_within(key, one.key))
        holder = max(holders, key=lambda one: len(one.key), default=None)
        home = holder.key if holder else ()
        rest = key[len(home) :]
        siblings = [one for one in spots if one.holder == home and one.value is not None]
        if holder and holder.value is not None:
            entry = in_toml(value) if isinstance(rest[0], int) else _assignment(rest, value)
            at = siblings[-1].end if siblings else holder.value + 1
            return self._spliced(at, at, f", {entry}" if siblings else entry)
        kin = [one for one in siblings if one.key[len(home)] == rest[0]]
        if isinstance(key[-1], int) or not (holder or kin):
            return self._with_heading(key, value)
        if isinstance(value, Mapping) and len(home) < 2 and not kin:
            return self._with_heading(key, value)
        last = (kin or siblings or [one for one in spots if one is holder])[-1]
        return self._with_lines(_line_end(self.text, last.end), _lines(rest, value))

    def _with_heading(self, key: Key, value: object) -> "Document":
        """At the end of the file, where it comes between no comment and what that is about."""
        if not isinstance(value, Mapping):
            key, value = key[:-1], {key[-1]: value}
        names = _dotted(tuple(part for part in key if isinstance(part, str)))
        heading = f"[[{names}]]" if isinstance(key[-1], int) else f"[{names}]"
        lines = (line for name, one in value.items() for line in _lines((name,), one))
        return self._with_lines(len(self.text), ["", heading, *lines])

    def _with_lines(self, at: int, lines: list[str]) -> "Document":
        opening = "" if self.text[:at].endswith("\n") else self._ending
        return self._spliced(at, at, opening + "".join(line + self._ending for line in lines))


def in_toml(value: object) -> str:
    if isinstance(value, Mapping):
        return f"{{ {', '.join(_assignment((name,), one) for name, one in value.items())} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(in_toml, value))}]"
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    return value.isoformat() if isinstance(value, datetime.date | datetime.time) else repr(value)


def _dotted(key: Key) -> str:
    names = map(str, key)
    return ".".join(n if re.fullmatch(r"[A-Za-z0-9_-]+", n) else in_toml(n) for n in names)


def _assignment(key: Key, value: object) -> str:
    return f"{_dotted(key)} = {in_toml(value)}"


def _lines(key: Key, value: object) -> list[str]:
    """A line for each value, so that a later change to one leaves the others' alone."""
    if isinstance(value, Mapping) and value:
        return [_assignment((*key, name), one) for name, one in value.items()]
    return [_assignment(key, value)]


def _is_within(key: Key, outer: Key) -> bool:
    return key[: len(outer)] == outer


def _line_end(text: str, position: int) -> int:
    return text.find("\n", position) + 1 or len(text)


def _extent(text: str, spot: _Spot) -> tuple[int, int]:
    """What goes when it is removed: its lines, or within brackets itself and one comma."""
    if not spot.is_inline:
        return text.rfind("\n", 0, spot.start) + 1, _line_end(text, spot.end)
    if comma := _UP_TO_COMMA.match(text, spot.end):
        return spot.start, comma.end()
    before = text[: spot.start].rstrip(" \t")
    return len(before) - 1 if before.endswith(",") else spot.start, spot.end


def _spots(text: str) -> Iterator[_Spot]:
    holder: Key = ()
    counts: dict[Key, int] = {}
    position = _next(text, 0)
    while position < len(text):
        if heading := _HEADING.match(text, position):
            names, holder = _names(heading[2]), ()
            for number, name in enumerate(names, start=1):
                holder += (name,)
                if heading[1] and number == len(names):
                    counts[holder] = counts.get(holder, 0) + 1
                holder += (counts[holder] - 1,) if holder in counts else ()
            found = [_Spot(holder, (), position, heading.end())]
        else:
            found = _assigned(text, position, holder, is_inline=False)
        yield from found
        position = _next(text, found[0].end)


def _assigned(text: str, start: int, holder: Key, is_inline: bool) -> list[_Spot]:
    assignment = _ASSIGNMENT.match(text, start)
    assert assignment is not None
    key = (*holder, *_names(assignment[1]))
    return _value(text, _Spot(key, holder, start, start, is_inline=is_inline), assignment.end())


def _value(text: str, spot: _Spot, start: int) -> list[_Spot]:
    """The spot with its value's place, and then all that is within that value."""
    if text[start] not in "[{":
        scalar = _SCALAR.match(text, start)
        assert scalar is not None
        return [spot._replace(value=start, end=scalar.end())]
    within: list[_Spot] = []
    position, count = _next(text, start + 1), 0
    while text[position] not in "]}":
        if text[start] == "{":
            found = _assigned(text, position, spot.key, is_inline=True)
        else:
            item = _Spot((*spot.key, count), spot.key, position, position, is_inline=True)
            found = _value(text, item, position)
        within += found
        position, count = _next(text, found[0].end), count + 1
    return [spot._replace(value=start, end=position + 1), *within]


def _next(text: str, position: int) -> int:
    between = _BETWEEN.match(text, position)
    assert between is not None
    return between.end()


def _names(dotted: str) -> Key:
    names, level = [], tomli.loads(f"{dotted}= 0")
    while level:
        [(name, level)] = level.items()
        names.append(name)
    return tuple(names)
