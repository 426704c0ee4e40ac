"""Making texts for people, which find their language when a page is rendered."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import TYPE_CHECKING, TypeAlias

from rockcheck import Message

if TYPE_CHECKING:
    from rockcheck import Quantity
    from rockcheck.pages import Term

Value: TypeAlias = float | str
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
_WITHOUT_UNIT = re.compile(r"[-+−\d\s.,eE]+")


class Refused(Exception):
    """The workbench will not do this. `message` says why, and what to do."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.message = message


def label(template: str, /, **parameters: object) -> Message:
    return Message("", template, **parameters)


def declared(text: str) -> Message:
    """A title that a plugin or ruleset declares, and may have a translation for."""
    if isinstance(text, Message):
        return text
    return Message("", text.replace("{", "{{").replace("}", "}}"))


def joined(parts: Iterable[str], separator: str = " ") -> Message:
    named = {f"part{n}": part for n, part in enumerate(filter(None, parts))}
    return Message("", separator.join(f"{{{name}}}" for name in named), **named)


def number(value: float | None, digits: int = 4) -> str:
    if value is None or math.isnan(value):
        return ""
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    return f"{value:.0f}" if 10 ** (digits - 1) <= abs(value) < 1e9 else f"{value:.{digits}g}"


def utilisation(value: float | None) -> str:
    """Two decimals, or as many as it takes for a failure not to read as 1.00."""
    if value is None or not value < 1e6:
        return number(value)
    decimals = 2
    while value > 1 + 1e-9 and round(value, decimals) == 1:
        decimals += 1
    return f"{value:.{decimals}f}"


def chainage(tube: str | None, metres: float | None) -> str:
    if metres is None or math.isnan(metres):
        return ""
    kilometres, rest = divmod(round(abs(metres), 3), 1000)
    along = f"{rest:07.3f}".rstrip("0").rstrip(".")
    return f"{tube or ''}{'-' * (metres < 0)}{kilometres:.0f}+{along}"


def status(word: str) -> str:
    return label("n/a") if word == "not_applicable" else declared(word)


def shown(value: object, term: "Term", digits: int = 4) -> str:
    """A value in its declared unit, as a number in the unit that is shown beside it."""
    if isinstance(value, bool):
        return label("true") if value else label("false")
    if isinstance(value, int | float):
        return number(value * term.scale, digits)
    return "" if value is None else str(value)


def as_written(typed: str, quantity: "Quantity", unit: str) -> Value:
    """What a project would state for a text that was typed in a field marked with `unit`."""
    if quantity.kind == "boolean":
        return {"true": True, "false": False}.get(typed, typed)
    if quantity.kind != "number":
        return typed
    # A Chinese keyboard types full-width digits. Raised ones must not join the number.
    text = "".join(
        unicodedata.normalize("NFKC", c) if "！" <= c <= "～" else c for c in typed.strip()
    )
    if unit == quantity.unit and _NUMBER.fullmatch(text):
        return int(text) if text.isdecimal() and len(text) < 16 else float(text)
    return f"{text} {unit}".strip() if _WITHOUT_UNIT.fullmatch(text) else text
