"""Spreadsheet number formats, as far as they change what a cell means."""

import re
from collections.abc import Callable
from functools import lru_cache, partial

from rockcheck._base.language import Message
from rockcheck._base.wording import quoted
from rockcheck._tables.grid import DATE, Cell, Formatted, Unreadable
from rockcheck._tables.header_units import units_in_prose

_TOKEN = re.compile(r'"[^"]*"?|\\.|[_*].|\[[^\]]*\]?|general|G/通用格式|e[+-][0#]+|.', re.I | re.S)
_BUILT_IN = {2: "0.00", 4: "#,##0.00", 9: "0%", 10: "0.00%"}
# Files only number these. 27 to 36 and 50 to 58 are the dates of Chinese, Japanese and Korean.
_BUILT_IN_DATES = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_DIGITS = ("0", "#", "?")
_LONGEST_CODE = 255
_NUMBER_AS_TEXT = re.compile(r"\s*[-+]?[\d.,]+\s*")

Reading = Callable[[float], Cell]


@lru_cache(maxsize=1024)
def reading(format_id: int, code: str | None) -> Reading | None:
    """What a number in this format is as a cell, or None if it is just that number."""
    if not code and format_id in _BUILT_IN_DATES:
        return lambda _: DATE
    code = (code or _BUILT_IN.get(format_id, ""))[:_LONGEST_CODE]
    tokens = _tokens(code)
    if any(re.fullmatch(r"[ymdhs]|\[(h+|m+|s+)\]", token, re.I) for token in tokens):
        return lambda _: DATE
    digits = [index for index, token in enumerate(tokens) if _is_number(token) or token == "@"]
    if not digits:
        return (lambda _: misleading(code)) if code.startswith(";") else None
    before, among, after = (
        tokens[: digits[0]],
        tokens[digits[0] : digits[-1] + 1],
        tokens[digits[-1] + 1 :],
    )
    unit = _literals(after).strip(" .)") or unit_before(_literals(before))
    scales = after[:1] == [","] or ",." in "".join(among) or "." in _literals(among)
    if scales or (unit and re.search(r"\[[<>=]", code)):
        return lambda _: misleading(code)
    if "%" in tokens:
        return percentage
    unit += ")" * (unit.count("(") - unit.count(")"))
    if tokens.count("0") > 1 or _literals(tokens).strip():
        return lambda value: Formatted(value, unit, code)
    return None


def only_pads(read: Reading) -> bool:
    """Whether it adds zeros and nothing else, which matters to an id but not to a number."""
    cell = read(1.0)
    return (
        isinstance(cell, Formatted) and not cell.unit and not _literals(_tokens(cell.code)).strip()
    )


@lru_cache(maxsize=1024)
def text_reading(code: str | None) -> Callable[[str], str] | None:
    """For a format that shows a unit beside text, as `@" kPa"` does."""
    tokens = _TOKEN.findall((code or "")[:_LONGEST_CODE])
    if "@" not in tokens:
        return None
    at = tokens.index("@")
    start = max((index + 1 for index in range(at) if tokens[index] == ";"), default=0)
    unit = _literals(tokens[at + 1 :]).strip(" ;") or unit_before(_literals(tokens[start:at]))
    return partial(_with_unit, unit) if units_in_prose(unit) else None


def _with_unit(unit: str, text: str) -> str:
    return f"{text} {unit}" if _NUMBER_AS_TEXT.fullmatch(text) else text


def unit_before(words: str) -> str:
    """Most words before a number are no unit, as in S-07 or K12+340."""
    return " ".join(unit for unit in units_in_prose(words) if unit != "N")


def misleading(shown: str) -> Unreadable:
    message = Message(
        "cell.scaled-by-format",
        "The format {format} may show another number than the cell holds. "
        "Format the cell as a plain number.",
        format=quoted(shown),
    )
    return Unreadable(message)


def percentage(fraction: float) -> Formatted:
    percent = f"{fraction * 100:.15g}"
    return Formatted(float(percent), "%", shown=f"{percent}%")


def shown_text(cell: Formatted) -> str:
    """As the spreadsheet shows it, but never rounded."""
    if cell.shown:
        return cell.shown
    whole, _, fraction = f"{abs(cell.value):.15g}".partition(".")
    tokens = _tokens(cell.code)
    point = tokens.index(".") if "." in tokens else len(tokens)
    places = [index for index in range(point) if _is_number(tokens[index])]
    if not places or not whole.isdigit() or "e" in fraction:
        return f"{cell.value:.15g}"
    parts = [_literal(token) for token in tokens]
    for index in reversed(places):
        digits, whole = (whole, "") if index == places[0] else (whole[-1:], whole[:-1])
        parts[index] = digits or ("0" if tokens[index] == "0" else "")
    fraction = fraction.ljust(tokens[point:].count("0"), "0")
    parts[places[-1]] += f".{fraction}" if fraction else ""
    return ("-" if cell.value < 0 else "") + "".join(parts).strip()


@lru_cache(maxsize=1024)
def _tokens(code: str) -> list[str]:
    """Those of the format for positive numbers."""
    tokens = _TOKEN.findall(code)
    return tokens[: tokens.index(";")] if ";" in tokens else tokens


def _is_number(token: str) -> bool:
    return token in _DIGITS or token.lower() in ("general", "g/通用格式")


def _literals(tokens: list[str]) -> str:
    return "".join(map(_literal, tokens))


def _literal(token: str) -> str:
    if token[0] in '"\\':
        return token[1:].removesuffix('"') if token[0] == '"' else token[1:]
    if token.startswith("[$"):  # a currency, which may be any word: [$kPa-804]
        return token[2:].removesuffix("]").partition("-")[0]
    return token if len(token) == 1 and token not in "0#?.,@" else ""
