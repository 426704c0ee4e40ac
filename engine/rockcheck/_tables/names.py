"""Which key each header names: by the project's settings, by its own name, or by an alias."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from rockcheck._read.spelling import folded
from rockcheck._tables.grid import column_letters
from rockcheck._tables.header_units import stem
from rockcheck._tables.settings import Settings
from rockcheck._tables.tiers import Heading, header_text
from rockcheck._tables.words import Words

IGNORED = ""


class Meaning(NamedTuple):
    """`entry` is the text in `columns` or `ignore` that gave the key, if any did.

    It is `by_alias` where the header is other words for the key, and `with_group` where those
    include the header above it.
    """

    key: str
    entry: str | None = None
    by_alias: bool = False
    with_group: bool = False


class Names:
    def __init__(self, words: Words, settings: Settings) -> None:
        self.words, self._transposed = words, settings.transpose
        self._named_by = settings.named_by
        # A section table without this setting reads a name under any header, as it always has.
        self._doubts_names = words.kind != "section" or settings.ignore_others
        stated = {**dict.fromkeys(settings.ignore, IGNORED), **settings.columns}
        self._entries = {header_text(text): Meaning(key, text) for text, key in stated.items()}

    @property
    def row_keys(self) -> tuple[str, ...]:
        """The keys of the columns that can name a row, the best first."""
        kind = self.words.kind
        return ("id", "chainage") if kind == "section" else (self._named_by or kind,)

    def position(self, column: int) -> str:
        """How settings name a column that has no header of its own."""
        return f"row {column + 1}" if self._transposed else f"column {column_letters(column)}"

    def meanings(self, headings: Sequence[Heading]) -> list[Meaning | None]:
        # An entry that matches one header exactly is not also matched loosely with others.
        present = {text for one in headings for text in (one.text, one.full)}
        loose = _by_folded(pair for pair in self._entries.items() if pair[0] not in present)
        found = [
            self._stated(one, index, loose) or self.own_meaning(one)
            for index, one in enumerate(headings)
        ]
        return [
            None if one and one.by_alias and self._has_rival(index, found, headings) else one
            for index, one in enumerate(found)
        ]

    def own_meaning(self, heading: Heading) -> Meaning | None:
        """What the header means by its own words, whatever the settings say."""
        if not heading.text:
            return None
        words = self.words
        own = words.named(heading.text)
        for text in heading.combinations:
            key = words.named(text) or (None if own else words.aliased(text))
            if key and not self._is_of_other_ground(key):
                return Meaning(key, by_alias=True, with_group=True)
        if own:
            is_doubtful = heading.text != own and self._is_of_other_ground(own)
            is_doubtful |= self._doubts_names and self.is_under_other_words(heading, own)
            return None if is_doubtful else Meaning(own)
        key = words.aliased(heading.text)
        if key is None or self._is_of_other_ground(key) or self._group_may_change(heading, key):
            return None
        return Meaning(key, by_alias=True)

    def _stated(
        self, heading: Heading, column: int, loose: Mapping[str, Meaning]
    ) -> Meaning | None:
        for text in (self.position(column), heading.full, heading.text):
            if text in self._entries:
                return self._entries[text]
        spellings = [folded(heading.full), *map(folded, heading.combinations[:1])]
        spellings.append(folded(heading.text))
        if self.words.named(heading.text) is None or stem(heading.text) != heading.text:
            spellings.append(folded(stem(heading.text)))
        return next((loose[text] for text in spellings if text in loose), None)

    def _is_of_other_ground(self, key: str) -> bool:
        """A support table may give its concrete's modulus, or the rock class that it suits."""
        quantity = self.words.quantities[key]
        of_ground = quantity is not None and quantity.of_ground
        return of_ground and self.words.kind == "support" and key != self._named_by

    def _group_may_change(self, heading: Heading, key: str) -> bool:
        """From is no chainage below Cover, and Young's modulus below Lining is not the rock's."""
        if not heading.group:
            return False
        others = self.words.possible(heading.group)
        if others and key not in others and not {"rock", "support"}.issuperset(others):
            return True
        is_ambiguous = self.words.kind != "rock" and bool(self.words.proposed(heading.text))
        return is_ambiguous or self.is_under_other_words(heading, key)

    def is_under_other_words(self, heading: Heading, key: str) -> bool:
        """Cohesion below Joints, or below Standard deviation, is not that of the rock."""
        group, quantity = stem(heading.group), self.words.inputs.get(key)
        if not group or heading.titled or quantity is None or quantity.kind != "number":
            return False
        is_plain = self.words.plain_group.fullmatch(group)
        return not is_plain and {key, "rock", "support"}.isdisjoint(self.words.possible(group))

    def _has_rival(
        self, column: int, found: Sequence[Meaning | None], headings: Sequence[Heading]
    ) -> bool:
        """An alias gives way to any other column for its key, unless it is declared to override."""
        own = found[column]
        for heading, other in zip(headings, found, strict=True):
            if own and other and other.key == own.key and heading.full != headings[column].full:
                wins = self.words.overrides(headings[column].text, own.key) and not other.entry
                if not wins and not self.words.overrides(heading.text, own.key):
                    return True
        return False


def _by_folded(pairs: Iterable[tuple[str, Meaning]]) -> dict[str, Meaning]:
    """Without the names that fold to the same as another."""
    groups: dict[str, list[Meaning]] = {}
    for name, meaning in pairs:
        groups.setdefault(folded(name), []).append(meaning)
    return {name: group[0] for name, group in groups.items() if name and len(group) == 1}
