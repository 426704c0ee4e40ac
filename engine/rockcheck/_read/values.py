"""One value as a user writes it: a number with or without a unit, a boolean, text or a chainage."""

import math
import numbers
import re
import unicodedata
from functools import lru_cache

import numpy as np

from rockcheck._base.language import Message
from rockcheck._base.problems import BadValue
from rockcheck._base.units import converted
from rockcheck._base.wording import quoted
from rockcheck._declare.columns import Scalar
from rockcheck._declare.quantity import Quantity, canonical_text, impossible, possible_range

_NUMBER_AND_UNIT = re.compile(
    r"([+-]?(?:(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|inf\b))\s*(.*)", re.DOTALL
)
_CHAINAGE = re.compile(
    r"(?P<prefix>[A-Za-z][A-Za-z0-9]{0,3}[Kk]|[A-Za-z]{1,4}\.?)? ?"
    r"(?P<kilometres>[0-9]{1,6}) ?\+ ?(?P<metres>[0-9]{1,3})(?P<fraction>\.[0-9]{1,9})?(?: ?m)?"
)
_LONGEST_VALUE = 200


def normalised(text: str) -> str:
    """Full-width characters, odd spaces and the Unicode minus as their plain forms."""
    if text.isascii():
        return text.strip()
    # NFKC would turn 10³ into 103, and ¹3 into 13.
    if re.search(r"[\d.][⁰¹²³⁴-⁹⁻₀-₉]|[⁰¹²³⁴-⁹₀-₉]\.?\d|^\s*[⁰¹²³⁴-⁹₀-₉]", text):
        raise BadValue(
            Message(
                "value.raised-digit",
                "{text} has a raised or lowered digit. Write a power as in 2e3.",
                text=quoted(text),
            )
        )
    if re.search("[①-⓿❶-➓㉑-㉟㊱-㊿]", text):  # and 2① into 21
        raise BadValue(
            Message(
                "value.footnote-mark",
                "{text} has a footnote mark or a circled digit. Remove it.",
                text=quoted(text),
            )
        )
    return plain_characters(text).strip()


def plain_characters(text: str) -> str:
    plain = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", text)).replace("−", "-")
    return re.sub("[\u200b\u200e\u200f\u2060\ufeff]", "", plain)


def split_unit(text: str) -> tuple[float, str] | None:
    """The number that starts a text and the unit after it, or None if it starts with no number."""
    match = _NUMBER_AND_UNIT.fullmatch(normalised(text)) if len(text) <= _LONGEST_VALUE else None
    if match is None:
        return None
    unit = match[2]
    if re.match(r",\s*\d|['’]?\d(?!/)", unit):
        raise BadValue(
            Message(
                "value.unclear-separator",
                "{text} is unclear. Write a decimal point, and no thousands separator.",
                text=quoted(text),
            )
        )
    if re.match(r"([-–—~〜±至]|to\b|\.\.?)\s*\d|-$", unit):
        raise BadValue(
            Message(
                "value.not-one-number",
                "{text} is not one number. Write the one value to design with.",
                text=quoted(text),
            )
        )
    value = float(match[1])
    if math.isinf(value) and "inf" not in match[1]:
        raise BadValue(
            Message(
                "value.exponent-too-large",
                "{text} is too large a number. Check its exponent.",
                text=quoted(text),
            )
        )
    return value, unit


def parse_number(raw: object, unit: str) -> float:
    """A bare number is in `unit`; a string may carry its own."""
    found = split_unit(raw) if isinstance(raw, str) else None
    if found:
        return float(converted(found[0], found[1] or unit, unit))
    if isinstance(raw, numbers.Real) and not isinstance(raw, bool) and raw == raw:
        try:
            return float(raw)
        except OverflowError:
            raise BadValue(
                Message("value.too-large", "This is too large a number. Check its digits.")
            ) from None
    example = (
        Message("hint.number-with-unit", 'Write one such as 2.5 or "2.5 {unit}".', unit=unit)
        if unit
        else Message("hint.number", "Write one such as 2.5.")
    )
    raise BadValue(
        Message(
            "value.not-a-number", "{text} is not a number. {hint}", text=quoted(raw), hint=example
        )
    )


def parse_value(raw: object, quantity: Quantity) -> Scalar:
    """A value in its declared unit; BadValue if it is of the wrong kind or impossible."""
    if quantity.kind == "boolean":
        if not isinstance(raw, bool | np.bool_):
            raise BadValue(
                Message(
                    "value.not-boolean",
                    "{text} is not true or false. Write one, without quotes.",
                    text=quoted(raw),
                )
            )
        return bool(raw)
    if quantity.kind == "text":
        return canonical_text(quantity, parse_name(raw))
    value = parse_number(raw, quantity.unit)
    check_possible(value, quantity)
    return value


@lru_cache(maxsize=4096)
def check_possible(value: float, quantity: Quantity) -> None:
    if impossible(quantity, np.array(value)):
        stated = f"{value:g} {quantity.unit}".strip()
        raise BadValue(
            Message(
                "value.impossible",
                "{value} is impossible. It must be {possible}.",
                value=stated,
                possible=possible_range(quantity),
            )
        )


def parse_name(raw: object) -> str:
    """Text, for which a whole number will do."""
    if isinstance(raw, str) and raw.strip():
        return raw.strip()
    if isinstance(raw, numbers.Integral) and not isinstance(raw, bool):
        return str(raw)
    if isinstance(raw, str):
        raise BadValue(
            Message("value.empty", "This is empty. Write some text, or leave the key out.")
        )
    raise BadValue(
        Message("value.not-text", "{text} is not text. Put it in quotes.", text=quoted(raw))
    )


def parse_names(raw: object) -> tuple[str, ...]:
    """A list of names, or one name."""
    return tuple(dict.fromkeys(map(parse_name, raw if isinstance(raw, list | tuple) else [raw])))


def parse_chainage(raw: object) -> float:
    """Metres along the tunnel, from "K12+340", "DK12+340.5", "12+340" or a length."""
    match = _CHAINAGE.fullmatch(normalised(raw)) if isinstance(raw, str) else None
    if match:
        if len(match["metres"]) < 3 and not (match["prefix"] or "").upper().endswith("K"):
            raise BadValue(
                Message(
                    "chainage.maybe-feet",
                    "{text} may be a station in feet. Write three digits of metres after the +, as "
                    'in "12+034", or a length such as "1234 ft".',
                    text=quoted(raw),
                )
            )
        whole = int(match["kilometres"]) * 1000 + int(match["metres"])
        return float(f"{whole}{match['fraction'] or ''}")
    try:
        metres = parse_number(raw, "m")
    except BadValue:
        metres = math.nan
    if not abs(metres) < 1e10:
        raise BadValue(
            Message(
                "chainage.malformed",
                '{text} is not a chainage. Write "K12+340", "12+340" or metres.',
                text=quoted(raw),
            )
        )
    return metres
