"""Making texts for people, which find their language when a page is rendered."""

import math
from collections.abc import Iterable

from rockcheck import Message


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
