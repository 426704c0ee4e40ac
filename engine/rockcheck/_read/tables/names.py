"""Which key a header names."""

import re
from collections.abc import Collection, Iterable, Mapping
from difflib import SequenceMatcher
from typing import NamedTuple

from rockcheck._read.tables.grid import column_letters
from rockcheck._read.tables.header_units import stem, tidy
from rockcheck._read.tables.settings import Settings
from rockcheck._wording import nearest

IGNORED = ""
_LONGEST_HEADER = 200


class Meaning(NamedTuple):
    """`entry` is the text in `columns` or `ignore` that gave the key, if any did."""

    key: str
    entry: str | None = None


def folded(name: str) -> str:
    return re.sub(r"['’]s\b|[\s_.:*#'’\"-]", "", name.casefold())


def header_text(cell: str) -> str:
    return tidy(cell[:_LONGEST_HEADER])


def position_name(column: int) -> str:
    return f"column {column_letters(column)}"


def likely_key(name: str, keys: Collection[str]) -> str | None:
    """By spelling alone, youngs_modulus would be nearer to lining_modulus than to modulus."""
    near = nearest(name, keys)
    if near and SequenceMatcher(None, name, near).ratio() > 0.85:
        return near
    words = set(re.split(r"[\W_]+", name))
    return max((key for key in keys if words.issuperset(key.split("_"))), key=len, default=near)


class Names:
    def __init__(self, keys: Collection[str], settings: Settings) -> None:
        self._keys = keys
        self._folded_keys = _by_folded((key, Meaning(key)) for key in keys)
        stated = {**dict.fromkeys(settings.ignore, IGNORED), **settings.columns}
        self._entries = {header_text(text): Meaning(key, text) for text, key in stated.items()}

    def meanings(self, headers: list[str]) -> list[Meaning | None]:
        # An entry that is some header to the letter is for that one, not for those like it.
        present = set(headers)
        loose = _by_folded(pair for pair in self._entries.items() if pair[0] not in present)
        return [self._meaning(header, index, loose) for index, header in enumerate(headers)]

    def _meaning(self, header: str, column: int, loose: Mapping[str, Meaning]) -> Meaning | None:
        if stated := self._entries.get(position_name(column)) or self._entries.get(header):
            return stated
        if not header:
            return None
        if header in self._keys:
            return loose.get(folded(header), Meaning(header))
        for name in (folded(header), folded(stem(header))):
            if found := loose.get(name) or self._folded_keys.get(name):
                return found
        return None


def _by_folded(pairs: Iterable[tuple[str, Meaning]]) -> dict[str, Meaning]:
    """Without the names that fold to the same as another."""
    groups: dict[str, list[Meaning]] = {}
    for name, meaning in pairs:
        groups.setdefault(folded(name), []).append(meaning)
    return {name: group[0] for name, group in groups.items() if name and len(group) == 1}
