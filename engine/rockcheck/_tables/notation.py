"""Numbers as drawings write them: Φ25, 0.8×1.2, Φ22@200, 20~65. Each input declares its own."""

import re
import string
from collections.abc import Callable
from typing import NamedTuple

from rockcheck._base.language import Message
from rockcheck._base.problems import BadValue
from rockcheck._base.wording import alternatives, quoted, shown
from rockcheck._declare.quantity import Quantity, folded_text
from rockcheck._declare.signature import parameter_names
from rockcheck._read.values import check_possible
from rockcheck._tables.words import Words

_SIGNS = {"Φ": "[ΦφϕØø∅⌀Фф]", "×": "[×xX*✕]", "~": "(?:[~〜–—至-]|to)"}
_NUMBER = r"(\d[\d.,]*+) ?+([mck]?m|ft|in|[毫厘]?米)?"
# Reads a number, which may have a unit, as from a column in the first unit and into the second.
Number = Callable[[str, str, str], float]


class _Form(NamedTuple):
    """`slots` has the input and the unit of each number. `rising` if their order is free.

    `fixed` has the values that it gives with no number, as "spot{bolt_length=0}" does.
    """

    pattern: re.Pattern[str]
    slots: list[tuple[str, str]]
    rising: bool
    is_grid: bool
    fixed: dict[str, float]


class Notations:
    """Those of the input `key`."""

    def __init__(self, key: str, words: Words) -> None:
        self.key, self._inputs, self._catalog = key, words.inputs, words.library.catalog
        self.quantity = words.inputs[key]
        forms = map(_form, self.quantity.notations)
        self._forms = [one for one in forms if all(n in words.inputs for n, _ in one.slots)]
        self.fixed = {name for one in self._forms for name in one.fixed} - {key}

    def read(self, text: str, unit: str, number: Number) -> dict[str, float] | None:
        """The value of each input that a cell gives, or None if it is in no such notation."""
        for form in self._forms:
            match = form.pattern.fullmatch(text)
            if match:
                return form.fixed or self._values(form, match, unit, number)
        return None

    def misplaced(self, text: str) -> str | None:
        """Where a name such as C30 belongs, if this input is derived from a list that has it."""
        sources = [
            name
            for derivation, _ in self._catalog.derivations
            if derivation.target == self.key
            for name in parameter_names(derivation.compute)
        ]
        inputs = self._inputs
        homes = [n for n in dict.fromkeys(sources) if n in inputs and _is_choice(text, inputs[n])]
        if not homes:
            return None
        return Message(
            "cell.catalogue-name",
            "{text} is a name from a catalogue, not a number. Map this column to {keys}.",
            text=quoted(text),
            keys=alternatives(homes),
        )

    def _values(
        self, form: _Form, match: re.Match[str], unit: str, number: Number
    ) -> dict[str, float]:
        digits, units = match.groups()[::2], match.groups()[1::2]
        shared = units[-1] if form.rising else None  # as in 1.0×1.2 m
        quantities = [self._inputs[name] for name, _ in form.slots]
        values = [
            number(text + (own or shared or ""), usual or unit, quantity.unit)
            for text, own, (_, usual), quantity in zip(
                digits, units, form.slots, quantities, strict=True
            )
        ]
        values = sorted(values) if form.rising else values
        for value, own, (name, usual), quantity in zip(
            values, units, form.slots, quantities, strict=True
        ):
            check_possible(value, quantity)
            low, high = quantity.usual or (value, value)
            # 1.2×10 may be a product, and @20 may be in cm.
            if (form.is_grid or (usual and not own)) and not low <= value <= high:
                message = Message(
                    "cell.unlikely-notation",
                    "{text} would give {key} = {value}, which is unlikely. Check it and its unit, "
                    "or give each number a column of its own.",
                    text=quoted(match[0]),
                    key=name,
                    value=shown(value, quantity.unit),
                )
                raise BadValue(message)
        return {name: value for (name, _), value in zip(form.slots, values, strict=True)}


def _form(template: str) -> _Form:
    parts, slots, fixed = [], [], {}
    for signs, name, unit, _ in string.Formatter().parse(template):
        parts += [_SIGNS.get(sign, re.escape(sign)) for sign in signs if sign != " "]
        if name and "=" in name:
            key, _, value = name.partition("=")
            fixed[key] = float(value)
        elif name:
            parts.append(_NUMBER)
            slots.append((name, unit or ""))
    is_grid = "×" in template
    pattern = re.compile(" ?".join(parts), re.IGNORECASE if fixed else 0)
    return _Form(pattern, slots, is_grid or "~" in template, is_grid, fixed)


def _is_choice(text: str, quantity: Quantity) -> bool:
    return folded_text(text) in map(folded_text, (*quantity.choices, *quantity.aliases))
