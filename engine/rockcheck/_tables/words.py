"""The keys that a table may have, and the words in a header that mean them or may."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

import attrs

from rockcheck._declare.quantity import Quantity, Subject
from rockcheck._declare.table import Table
from rockcheck._plugins.claims import SECTION_KEYS
from rockcheck._read.bundles import CHOICE_KEYS
from rockcheck._read.library import Library, spelt_keys
from rockcheck._read.row_columns import row_columns
from rockcheck._read.spelling import folded
from rockcheck._read.tabled import TABLE_KEYS
from rockcheck._tables.header_units import stem, tidy
from rockcheck._tables.section_words import (
    NAME_WORDS,
    POSITION_WORDS,
    plain_group,
    subject_words,
)


def spelling(word: str) -> str:
    """Case tells only single letters apart: Q is not q."""
    return word if len(word) == 1 else folded(word)


def symbols_of(quantity: Quantity) -> set[str]:
    """What may stand beside its name in a header, as in Cohesion c or Friction angle (φ)."""
    words = (quantity.symbol, *quantity.proposed_for, *quantity.overriding_headers)
    return {folded(tidy(word).strip("[]")) for word in words} - {""}


class Words:
    """`quantities` has each key of a table of this `kind`, with None for a list of names.

    `inputs` are those of them that hold values: a section's inputs, or the columns of `rows`.
    `choice_keys` has the others, such as models, by how they are written.
    """

    def __init__(self, library: Library, kind: str, named_by: str | None = None) -> None:
        self.kind, self.library = kind, library
        subjects = list(
            dict.fromkeys(one.subject for one in library.catalog.inputs.values() if one.subject)
        )
        self.plain_group = plain_group(subjects)
        self.rows = None if kind in TABLE_KEYS else library.inputs[kind].table
        self.inputs = _columns(self.rows) if self.rows else library.inputs
        own = () if self.rows else (key for key in CHOICE_KEYS if key not in ("rock", "support"))
        self.choice_keys = spelt_keys(own, library.inputs)
        self.quantities: Mapping[str, Quantity | None] = (
            {kind: library.inputs[kind], **self.inputs}
            if self.rows
            else self._section_keys(subjects, named_by)
        )
        # In many a table, "Design basis" heads a column of references to documents.
        loose = (key for key in self.quantities if self.choice_keys.get(key) != "design_basis")
        self._names = self._by_word((folded(key), key) for key in loose)

    def _section_keys(
        self, subjects: list[Subject], named_by: str | None
    ) -> dict[str, Quantity | None]:
        kind = self.kind
        keys = ("support",) if kind == "support" else ("rock", "support")
        return {
            **dict.fromkeys(self.choice_keys),
            **(NAME_WORDS if kind == "section" else {}),
            **{key: subject_words(key, subjects) for key in keys if not (named_by and key == kind)},
            **(POSITION_WORDS if kind == "section" else {}),
            **self.inputs,
        }

    def named(self, text: str) -> str | None:
        """The key that a header spells, with or without a unit."""
        if text in self.quantities:
            return text
        found = self._names.get(folded(text)) or self._names.get(folded(stem(text)))
        return found[0] if found and len(found) == 1 else None

    def aliased(self, text: str) -> str | None:
        """The one key that these words can mean."""
        for word in (folded(text), folded(stem(text))):
            found = self._aliases.get(word) or self._with_symbol(word)
            if found:
                return found[0] if len(found) == 1 else None
        return None

    def sure(self, word: str) -> list[str]:
        """The keys of which a folded word is the name or an alias."""
        return self._names.get(word) or self._aliases.get(word, [])

    def proposed(self, text: str) -> list[str]:
        """The keys that these words may mean, of which none is to be assumed."""
        return self._proposals.get(spelling(text)) or self._proposals.get(spelling(stem(text)), [])

    def possible(self, text: str) -> list[str]:
        """Every key that a header may mean, the likeliest first."""
        word = folded(stem(text))
        sure = [self.named(text), self.aliased(text), *self._aliases.get(word, ())]
        keys = [*filter(None, sure), *self.proposed(text), *self._labels.get(word, ())]
        return list(dict.fromkeys(keys))

    def overrides(self, text: str, key: str) -> bool:
        quantity = self.quantities.get(key)
        words = quantity.overriding_headers if quantity else ()
        return any(folded(tidy(word)) in (folded(text), folded(stem(text))) for word in words)

    def is_later(self, key: str) -> bool:
        """Whether it is a built-in name that gives way to a user's."""
        return not self.rows and key in self.library.catalog.later_quantities

    def _with_symbol(self, word: str) -> list[str]:
        for cut in range(2, min(len(word), 60)):
            for key in self._aliases.get(word[:cut]) or self._names.get(word[:cut]) or []:
                quantity = self.inputs.get(key)
                if quantity and word[cut:] in symbols_of(quantity):
                    return [key]
        return []

    @cached_property
    def _aliases(self) -> dict[str, list[str]]:
        built_in = {*self.library.catalog.built_in_names, *SECTION_KEYS, *NAME_WORDS}
        found = self._by_word(
            (folded(tidy(word)), key)
            for key, quantity in self._declared()
            for word in (*quantity.headers, *quantity.overriding_headers)
        )
        return {
            word: [key for key in keys if key not in built_in] or keys
            for word, keys in found.items()
        }

    @cached_property
    def _proposals(self) -> dict[str, list[str]]:
        return _grouped(
            (spelling(tidy(word)), key)
            for key, quantity in self._declared()
            for word in quantity.proposed_for
        )

    @cached_property
    def _labels(self) -> dict[str, list[str]]:
        """What a calculation sheet calls each input. One letter stands for too much."""
        return _grouped(
            (folded(tidy(word)), key)
            for key, quantity in self._declared()
            for word in (quantity.label, quantity.symbol)
            if len(word) > 1
        )

    def _declared(self) -> Iterator[tuple[str, Quantity]]:
        return ((key, quantity) for key, quantity in self.quantities.items() if quantity)

    def _by_word(self, pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
        """Where a word has several keys, later built-in ones give way."""
        own = self.library.catalog.built_in_names
        return {
            word: [key for key in keys if not self.is_later(key)]
            if len(keys) > 1 and not own.issuperset(keys)
            else keys
            for word, keys in _grouped(pairs).items()
        }


def _columns(table: Table) -> dict[str, Quantity]:
    """A column may also go by the name of the input that stands in for it."""
    columns = row_columns(table)
    for key, name in table.defaults_from.items():
        columns[key] = attrs.evolve(columns[key], headers=(*columns[key].headers, name))
    return columns


def _grouped(pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {}
    for word, key in pairs:
        if word and key not in groups.setdefault(word, []):
            groups[word].append(key)
    return groups
