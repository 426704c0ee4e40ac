"""What one cell means in a column of numbers, booleans, texts or names."""

import math
import re

from rockcheck._base import limits
from rockcheck._base.language import Message, joined
from rockcheck._base.problems import BadValue
from rockcheck._base.wording import quoted
from rockcheck._declare.quantity import Quantity, canonical_text
from rockcheck._read.values import normalised, split_unit
from rockcheck._tables.decimals import Decimals
from rockcheck._tables.grid import DATE, ERROR, Cell, Formatted, Unreadable, trimmed
from rockcheck._tables.number_formats import shown_text
from rockcheck._tables.units import restated, weighed

_ERROR = re.compile(r"#(N/A|NV|[A-ZÄÖÜ¡_/0]+[!?]|#+)|Err:\d+")
_NO_VALUE = re.compile(r"(?i)[-–—−－_/\\?.…]+|n/?a|n\.a\.?|nan|null|tb[cd]")
_DITTO = re.compile(r"(?i)[\"“”″〃]|''|同[上前左]|ditto|do\.|idem|(same )?as above")
_MONTH = "(jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])"
_DATE_AS_NAME = re.compile(rf"(?i)\d\d?(-|\. ){_MONTH}(-\d+)?|\d+月\d+日")
_DATE_AS_NUMBER = re.compile(
    rf"(?i)\d\d?[-. ]+{_MONTH}([-. ]+\d+)?|{_MONTH}[-. ]+\d+|\d+[年月]\d+[月日].*"
    r"|\d+([-/])\d\d?[-/]\d+.*|\d\d?\.\d\d?\.\d{4}"
)
_MINUTES = re.compile(
    r"(\d{1,3}) ?[°度] ?(\d\d?(?:\.\d+)?) ?[′'’分](?: ?(\d\d?(?:\.\d+)?) ?(?:′′|''|[\"”秒]))?"
)
_WORDS = {
    1.0: "true t yes y 1 1.0 是 有 真 wahr ja vrai oui verdadero sí si √ ✓ ✔",
    0.0: "false f no n 0 0.0 否 无 假 falsch nein faux non falso ✗ ✘",
}
_BOOLEANS = {word: value for value, words in _WORDS.items() for word in words.split()}
# Full-width letters and digits, and the spaces that look like plain ones.
_PLAIN = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F) if chr(code).isalnum()}
_PLAIN |= {ord(wide): ord(plain) for wide, plain in zip("－＋．\xa0\u202f", "-+.  ", strict=True)}


def as_text(cell: Cell) -> str:
    if isinstance(cell, Unreadable):
        raise BadValue(cell.message)
    if not isinstance(cell, str):
        return shown_text(cell) if isinstance(cell, Formatted) else f"{cell:.15g}"
    text = trimmed(cell)
    if len(text) > limits.TABLE_CELL_LENGTH:
        raise BadValue(
            Message(
                "cell.too-long",
                "This has {count:,} characters (limit {limit:,}). Shorten it.",
                count=len(text),
                limit=limits.TABLE_CELL_LENGTH,
            )
        )
    if _ERROR.fullmatch(text):
        raise BadValue(ERROR.message)
    # Both are ways to keep a spreadsheet from changing 007.
    if guarded := re.fullmatch(r'="([^"]*)"|\'([-+]?[\d.][^\']*)', text):
        return trimmed(guarded[1] or guarded[2] or "")
    if text.startswith("="):
        raise BadValue(
            Message(
                "cell.formula-as-text",
                "{text} is a formula, saved as text. Write its value.",
                text=quoted(text),
            )
        )
    return text


def as_id(cell: Cell) -> str:
    text = as_text(cell).translate(_PLAIN)
    if _DATE_AS_NAME.fullmatch(text):
        raise BadValue(DATE.message)
    if not any(map(str.isalnum, text)):
        raise BadValue(
            Message(
                "cell.not-an-id", "{text} is not an id. Write one such as A1.", text=quoted(text)
            )
        )
    return text


def as_stated(cell: Cell) -> str:
    text = as_text(cell)
    if is_no_value(text):
        message = Message(
            "cell.not-a-value",
            "{text} is not a value. Write one, such as 0 for none, or leave the cell empty to "
            "inherit; empty = [{text}] makes this text mean that.",
            text=quoted(text),
        )
        raise BadValue(message)
    if is_ditto(text):
        message = Message(
            "cell.ditto",
            "{text} stands for another cell. Write the value itself, or merge the cells.",
            text=quoted(text),
        )
        raise BadValue(message)
    return text


def is_ditto(text: str) -> bool:
    return bool(_DITTO.fullmatch(text))


def is_no_value(text: str) -> bool:
    return not text or bool(_NO_VALUE.fullmatch(text))


def as_choice(cell: Cell, quantity: Quantity) -> str:
    """The choice itself, not a text that equals it: the name of a shape carries the shape."""
    if isinstance(cell, str) and trimmed(cell) in quantity.choices:
        return quantity.choices[quantity.choices.index(trimmed(cell))]
    if isinstance(cell, Formatted) and quantity.choices and not cell.unit:
        cell = shown_text(cell) if shown_text(cell) in quantity.choices else cell.value
    text = as_stated(cell)
    try:
        return canonical_text(
            quantity, re.sub(r"^(\d+)[.,]0+$", r"\1", text) if quantity.choices else text
        )
    except BadValue as error:
        reasons = [reason for word, reason in quantity.pitfalls.items() if word in text]
        if not reasons:
            raise
        refused = Message("cell.pitfall", "{text} is not read.", text=quoted(text))
        raise BadValue(joined([refused, *reasons])) from error


def as_boolean(cell: Cell) -> float:
    text = as_stated(cell.value if isinstance(cell, Formatted) else cell)
    found = _BOOLEANS.get(normalised(text).casefold())
    if found is None:
        raise BadValue(
            Message(
                "cell.not-a-boolean",
                "{text} is not true or false. Write one of them, or yes or no.",
                text=quoted(text),
            )
        )
    return found


def as_number(cell: Cell, unit: str, target: str, decimals: Decimals) -> float:
    """In the unit `target`. A cell with no unit of its own is in its column's `unit`."""
    if isinstance(cell, float | Formatted):
        value, own = (cell.value, cell.unit) if isinstance(cell, Formatted) else (cell, "")
        if math.isnan(value):
            raise BadValue(ERROR.message)
    else:
        text = normalised(as_stated(cell))
        if _DATE_AS_NUMBER.fullmatch(text):
            raise BadValue(DATE.message)
        degrees = _degrees(text)
        found = split_unit(decimals.with_point(text)) if degrees is None else (degrees, "deg")
        if found is None:
            raise BadValue(
                Message(
                    "cell.not-a-number",
                    "{text} is not a number. Write one, or leave it empty.",
                    text=quoted(text),
                )
            )
        value, own = found
    return float(weighed(value, own, target) if own else restated(value, unit, target))


def _degrees(text: str) -> float | None:
    """An angle such as 32°30′."""
    match = _MINUTES.fullmatch(text)
    if match is None:
        return None
    degrees, minutes, seconds = (float(part or 0) for part in match.groups())
    return degrees + minutes / 60 + seconds / 3600 if max(minutes, seconds) < 60 else None
