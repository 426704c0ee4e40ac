"""What one cell means in a column of numbers, chainages, booleans, texts or names."""

import math
import re

from rockcheck import _limits
from rockcheck._declare.quantity import Quantity, canonical_text
from rockcheck._problems import BadValue
from rockcheck._read.tables.decimals import Decimals
from rockcheck._read.tables.grid import DATE, ERROR, Cell, Formatted, Unreadable, trimmed
from rockcheck._read.tables.number_formats import shown_text
from rockcheck._read.values import normalised, parse_chainage, split_unit
from rockcheck._units import converted
from rockcheck._wording import quoted

_ERROR = re.compile(r"#(N/A|NV|[A-ZÄÖÜ¡_/0]+[!?]|#+)|Err:\d+")
_NO_VALUE = re.compile(r"(?i)[-–—−－_/\\?.…]+|n/?a|n\.a\.?|nan|null|tb[cd]")
_MONTH = "(jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])"
_DATE_AS_NAME = re.compile(rf"(?i)\d\d?(-|\. ){_MONTH}(-\d+)?|\d+月\d+日")
_DATE_AS_NUMBER = re.compile(
    rf"(?i)\d\d?[-. ]+{_MONTH}([-. ]+\d+)?|{_MONTH}[-. ]+\d+|\d+[年月]\d+[月日].*"
    r"|\d+([-/])\d\d?[-/]\d+.*|\d\d?\.\d\d?\.\d{4}"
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
    if len(text) > _limits.TABLE_CELL_LENGTH:
        raise BadValue(
            f"This has {len(text):,} characters (limit {_limits.TABLE_CELL_LENGTH:,}). Shorten it."
        )
    if _ERROR.fullmatch(text):
        raise BadValue(ERROR.message)
    # Both are ways to keep a spreadsheet from changing 007.
    if guarded := re.fullmatch(r'="([^"]*)"|\'([-+]?[\d.][^\']*)', text):
        return trimmed(guarded[1] or guarded[2] or "")
    if text.startswith("="):
        raise BadValue(f"{quoted(text)} is a formula, saved as text. Write its value.")
    return text


def as_id(cell: Cell) -> str:
    text = as_text(cell).translate(_PLAIN)
    if _DATE_AS_NAME.fullmatch(text):
        raise BadValue(DATE.message)
    if not any(map(str.isalnum, text)):
        raise BadValue(f"{quoted(text)} is not an id. Write one such as A1.")
    return text


def as_stated(cell: Cell) -> str:
    text = as_text(cell)
    if _NO_VALUE.fullmatch(text) or not text:
        raise BadValue(
            f"{quoted(text)} is not a value. Write one, or leave the cell empty to inherit; "
            f"empty = [{quoted(text)}] makes this text mean that."
        )
    return text


def as_choice(cell: Cell, quantity: Quantity) -> str:
    if isinstance(cell, str) and trimmed(cell) in quantity.choices:
        return trimmed(cell)
    if isinstance(cell, Formatted) and quantity.choices and not cell.unit:
        cell = cell.value
    text = as_stated(cell)
    return canonical_text(
        quantity, re.sub(r"^(\d+)[.,]0+$", r"\1", text) if quantity.choices else text
    )


def as_boolean(cell: Cell) -> float:
    text = as_stated(cell.value if isinstance(cell, Formatted) else cell)
    found = _BOOLEANS.get(normalised(text).casefold())
    if found is None:
        raise BadValue(f"{quoted(text)} is not true or false. Write one of them, or yes or no.")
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
        found = split_unit(decimals.with_point(text))
        if found is None:
            raise BadValue(f"{quoted(text)} is not a number. Write one, or leave it empty.")
        value, own = found
    return float(converted(value, own or unit, target))


def as_chainage(cell: Cell, unit: str, decimals: Decimals) -> float:
    if isinstance(cell, Formatted) and re.search(r"\d ?\+", shown := shown_text(cell)):
        # The kilometres may be in the format alone, and the metres may be shown rounded.
        extra = parse_chainage(shown.replace(",", ".")) - cell.value
        if abs(extra - round(extra, -3)) > 0.5:
            raise BadValue(f"This shows {quoted(shown)} but holds {cell.value:g}. Type it as text.")
        return cell.value + round(extra, -3)
    if isinstance(cell, str) and re.search(r"\d ?\+", text := normalised(as_stated(cell))):
        if text.count("+") > 1:
            raise BadValue(
                f"{quoted(text)} is not one chainage. Put the start in a column chainage, "
                "and the end in a column chainage_end."
            )
        if unit != "m" and converted(1.0, unit, "m") not in (1, 1000):
            raise BadValue(f"{quoted(text)} is unclear in {unit}. Write the whole length.")
        return parse_chainage(text.replace(",", "."))
    return parse_chainage(as_number(cell, unit, "m", decimals))
