"""Decimal marks and thousands separators. 1,200 is 1.2 or 1200, and only the table can tell."""

import re
from collections.abc import Sequence
from functools import cached_property

from rockcheck._base.language import Message
from rockcheck._base.problems import BadValue
from rockcheck._base.wording import quoted
from rockcheck._tables.cells import JOINT, Cells

_LEADING = re.compile(r"([+-]?) ?((?:[\d.,]|(?<=\d)[ '’](?=\d{3}(?!\d)))++)(.*)", re.DOTALL)
_SPACED = re.compile(r"[1-9]\d{0,2}(?:[ '’]\d{3})+(?:[.,]\d+)?")
_OTHER = {".": ",", ",": "."}
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_WIDE_MARKS = {".": "[.．]", ",": "[,，]"}


def _grouped(mark: str) -> str:
    """Thousands beyond doubt, where `mark` is the decimal mark: 1,200.5 or 1,200,000."""
    group = rf"(?:\{_OTHER[mark]}\d{{3}})"
    return rf"[1-9]\d{{0,2}}(?:{group}+\{mark}\d+|{group}{{2,}})"


def _in_any_cell(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"{JOINT}\s*+[-+−]?+(?:{pattern})(?![\d.,])")


_GROUPED = {mark: re.compile(_grouped(mark)) for mark in _OTHER}
_SHOWS_GROUPS = {mark: _in_any_cell(_grouped(mark)) for mark in _OTHER}
_SHOWS_MARK = {
    mark: _in_any_cell(rf"(?![1-9]\d{{0,2}}{wide}\d{{3}}(?![\deE]))\d*+{wide}\d++|{_grouped(mark)}")
    for mark, wide in _WIDE_MARKS.items()
}


class Decimals:
    """`columns` are those that hold numbers. They are searched only if a doubt arises."""

    def __init__(self, stated: str | None, delimiter: str, columns: Sequence[Cells]) -> None:
        self._stated, self._delimiter, self._columns = stated, delimiter, columns
        self._found: dict[re.Pattern[str], bool] = {}

    @cached_property
    def plain_mark(self) -> str | None:
        """The mark that is the decimal mark wherever it stands alone, if one is."""
        if self._stated:
            return self._stated
        if self._has_commas and self._shows(_SHOWS_MARK[","]):
            return None if self._shows(_SHOWS_MARK["."]) else ","
        # Only a comma between the cells rules out a comma as the decimal mark.
        return "." if self._delimiter == "," or self._shows(_SHOWS_MARK["."]) else None

    def with_point(self, text: str) -> str:
        """A normalised cell, with its leading number as Python would write it."""
        match = _LEADING.fullmatch(text)
        if match is None:
            return text
        sign, digits, rest = match.groups()
        spaced = bool(_SPACED.fullmatch(digits))
        digits = re.sub("[ '’]", "", digits) if spaced else digits
        marks = re.findall("[.,]", digits)
        if not marks:
            return sign + digits + rest
        if _EITHER.fullmatch(digits) and not re.match(r"[eE][-+]?\d", rest):
            mark = self._mark_of(text, digits, marks[0])
        elif len(marks) == 1:
            mark = marks[0]
        else:
            mark = next((one for one in _OTHER if _GROUPED[one].fullmatch(digits)), "")
            if not mark:
                return text
        if self._stated and mark != self._stated:
            raise BadValue(
                Message(
                    "table.other-decimal-mark",
                    '{text} does not fit decimal = "{mark}". Correct one of them.',
                    text=quoted(text),
                    mark=self._stated,
                )
            )
        return sign + digits.replace(_OTHER[mark], "").replace(mark, ".") + rest

    def _mark_of(self, text: str, digits: str, written: str) -> str:
        mark = self.plain_mark
        if mark and (self._stated or mark == written or self._shows(_SHOWS_GROUPS[mark])):
            return mark
        small, large = float(digits.replace(",", ".")), digits.replace(written, "")
        message = Message(
            "table.decimal-mark",
            '{text} may be {small:g} or {large}. Set decimal = "," if the comma is the decimal '
            'mark, or decimal = "." if it separates thousands.'
            if written == ","
            else '{text} may be {small:g} or {large}. Set decimal = "." if the point is the '
            'decimal mark, or decimal = "," if it separates thousands.',
            text=quoted(text),
            small=small,
            large=large,
        )
        raise BadValue(message)

    @cached_property
    def _has_commas(self) -> bool:
        return any("," in text or "，" in text for cells in self._columns for text in cells.texts())

    def _shows(self, pattern: re.Pattern[str]) -> bool:
        if pattern not in self._found:
            texts = (text for cells in self._columns for text in cells.texts())
            self._found[pattern] = any(pattern.search(JOINT + text) for text in texts)
        return self._found[pattern]
