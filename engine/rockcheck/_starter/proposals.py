"""What a column may be, where its header does not say for certain."""

import re

import numpy as np

from rockcheck._base.language import Message
from rockcheck._base.wording import quoted
from rockcheck._declare.quantity import Quantity, impossible
from rockcheck._read.spelling import folded, is_typo
from rockcheck._starter.longer_headers import keys_within
from rockcheck._tables.cell_values import is_no_value
from rockcheck._tables.column_units import bare_numbers, is_usual, shown_units
from rockcheck._tables.grid import plain_text
from rockcheck._tables.header_units import stem
from rockcheck._tables.names import Names
from rockcheck._tables.section_words import POSITION_WORDS
from rockcheck._tables.table import Table
from rockcheck._tables.tiers import Heading
from rockcheck._tables.units import is_unit_of
from rockcheck._tables.unmatched import Guess, is_result

_SAMPLE = 50
_PHRASE = re.compile(r"[A-Za-z]{3} [A-Za-z]{3}|[一-鿿]{4}")


def guess(table: Table, column: int) -> Guess:
    heading = table.layout.headings[column]
    keys = by_header(table.names, heading)
    # Without ignore_others the column is refused anyway, and so loose a hint may mislead.
    if not keys and table.settings.ignore_others and not is_result(table, column):
        keys = keys_within(heading.text, table.names.words)
    fitting = _fitting(table, column, keys)
    if not fitting and (related := _in_another_dimension(table, column)):
        return related
    return Guess(fitting, _doubt(table, column, fitting))


def by_header(names: Names, heading: Heading) -> list[str]:
    """The keys of the first of these that has any: both its headers, its own, the upper, a slip."""
    words = names.words
    found = next(filter(None, map(words.possible, heading.combinations)), [])
    found = found or _spelt_out(names, heading) or words.possible(heading.text)
    typed = folded(stem(heading.text))
    found = found or words.possible(heading.group)
    return found or [key for key in words.quantities if is_typo(typed, folded(key))]


def _spelt_out(names: Names, heading: Heading) -> list[str]:
    """E may be a modulus, so E below Intact rock may be the Intact rock modulus."""
    proposed = names.words.proposed(heading.text) if heading.group else []
    texts = [text for name in proposed for text in heading._replace(text=name).combinations]
    keys = (names.words.named(text) or names.words.aliased(text) for text in texts)
    return list(dict.fromkeys(filter(None, keys)))


def _fitting(table: Table, column: int, keys: list[str]) -> list[str]:
    """Without those that the column's unit or values rule out."""
    if not keys:
        return []
    units, numbers = shown_units(table, column), bare_numbers(table, column)
    texts = [plain_text(cell) for cell in table.first_cells(column, _SAMPLE)]
    texts = [text for text in texts if not is_no_value(text)]

    def can_be(key: str) -> bool:
        quantity = table.names.words.quantities[key]
        unit, words = quantity.unit if quantity else "", table.names.words
        if words.choice_keys.get(key) == "design_basis":
            return any(one in words.library.catalog.bases or ".toml" in one for one in texts)
        if units and not any(is_unit_of(one, unit) for one in units):
            return False
        if quantity is None or quantity.kind != "number" or key in POSITION_WORDS:
            return True
        if texts and not any(_may_be_a_number(text, quantity) for text in texts):
            return False
        is_plain = numbers and not unit and not units
        return not (is_plain and impossible(quantity, np.array(numbers)).all())

    def is_likely(key: str) -> bool:  # A Cover of 80 m is not that of the bars.
        quantity = table.names.words.inputs.get(key)
        return quantity is None or len(units) != 1 or is_usual(numbers, units[0], quantity)

    possible = list(filter(can_be, keys))
    return list(filter(is_likely, possible)) or possible


def _may_be_a_number(text: str, quantity: Quantity) -> bool:
    return bool(quantity.notations or re.match(r"\W{0,2}\d", text))


def _in_another_dimension(table: Table, column: int) -> Guess | None:
    """A unit rules out what a symbol may mean, but not a phrase: Horizontal stress (MPa)."""
    words, header = table.names.words, stem(table.layout.headings[column].text)
    units = shown_units(table, column)
    for key in words.proposed(header) if units and _PHRASE.search(header) else ():
        quantity = words.inputs.get(key)
        if quantity and quantity.kind == "number" and table.layout.column_of(key) is None:
            message = Message(
                "table.other-dimension",
                "Its unit is not one of {key}. Work out {key} in a column of its own, and ignore "
                "this one.",
                key=key,
            )
            return None if is_unit_of(units[0], quantity.unit) else Guess([key], message)
    return None


def _doubt(table: Table, column: int, keys: list[str]) -> str:
    """Why what is proposed for a column may well be wrong, or ""."""
    names, heading = table.names, table.layout.headings[column]
    header = stem(heading.text)
    for key, quantity in names.words.inputs.items():
        for word, reason in quantity.pitfalls.items():
            if word in header and key in names.words.possible(header):
                return reason
    if not keys:
        return ""
    of_both = [key for text in heading.combinations for key in names.words.possible(text)]
    of_both += _spelt_out(names, heading)
    if all(key not in of_both and names.is_under_other_words(heading, key) for key in keys):
        return Message(
            "table.other-subject",
            "It stands below {group}, so it may be a value of something else.",
            group=quoted(heading.group),
        )
    if by_header(names, heading):
        return ""
    read = [at for at in map(table.layout.column_of, keys) if at is not None and at != column]
    if read:
        return Message(
            "table.may-replace",
            "If it replaces {other}, fill it in on every row, map it under columns, and ignore "
            "that one.",
            other=quoted(table.header(read[0])),
        )
    return Message(
        "table.longer-header",
        "Its other words may make it something else. If they do not, map it under columns.",
    )
