"""Telling sections from the other rows that people leave in a table."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rockcheck._read.tables.faults import Faults
from rockcheck._read.tables.grid import Row, is_blank, plain_text
from rockcheck._read.tables.header_units import looks_like_unit
from rockcheck._read.tables.layout import Layout, Line
from rockcheck._read.tables.names import IGNORED, folded, header_text
from rockcheck._read.tables.settings import Settings
from rockcheck._wording import quoted

# One word with a digit, as in A12 or K3+040: no total, note or header has such an id.
_PLAIN_ID = re.compile(r"[A-Za-z_+./-]*+[0-9][A-Za-z0-9_+./#-]*+")
_NUMBERED_ID = re.compile(r"(?!\s*#)\D*+\d")
_TOTAL = re.compile(r"(?i)((grand|sub)[ -]?)?totals?|sum|summe|gesamt|[合总小共]\s*计")
_SUMMARY = re.compile(
    r"(?i)average|mittelwert|durchschnitt|moyenne|avg\.?|mean|(max|min)(imum)?|平\s*均值?|最[大小]值"
)
_NOTE = re.compile(
    r"(?i)#(?![\w/-]+[!?]?$)|\*\S*\s|//|(notes?|remarks?|sources?|注|备注|附注|说明)\s*\d*\s*([:：]|$)"
)
_IGNORE = "Delete it, or leave it out with ignore_rows = [{}]."


class _Lone(NamedTuple):
    """A row with only an id, in words. `apart` if a gap or a note comes before it."""

    number: int
    row: Row
    text: str
    apart: bool


class RowSorter:
    """Passes on the rows that are sections, and keeps the text of `notes`.

    Those in `guessed` are notes only by where they stand.
    """

    def __init__(self, layout: Layout, id_column: int, settings: Settings, faults: Faults) -> None:
        self.guessed: list[str] = []
        self.notes: list[tuple[int, str]] = []
        self._layout, self._id_column, self._faults = layout, id_column, faults
        self._read = [not (one and one.key == IGNORED) for one in layout.meanings]
        self._ignored = {header_text(text).casefold() for text in settings.ignore_rows}
        self._id_header = folded(layout.header.cells[id_column])
        self._shapes: set[tuple[bool, ...]] = set()
        self._waiting: list[_Lone] = []
        self._apart = False
        self._summary: tuple[int, str] | None = None

    def takes_all(self, columns: Sequence[Row]) -> bool:
        """Whether these rows are all sections, with no need to look at each."""
        ids = columns[self._id_column]
        if self._waiting or self._ignored or self._layout.header.cells[self._id_column] in ids:
            return False
        texts = [one for one in ids if type(one) is str]
        if all(map(_PLAIN_ID.fullmatch, texts)):
            self._shapes.add(_shape("A1"))
        elif all(map(_NUMBERED_ID.match, texts)) and self._none_is_lone(columns):
            self._shapes.update(map(_shape, {re.sub(r"\d", "0", one) for one in texts}))
        else:
            return False
        self._apart, self._summary = False, None
        return True

    def _none_is_lone(self, columns: Sequence[Row]) -> bool:
        return any(
            read and index != self._id_column and not any(map(is_blank, cells))
            for index, (read, cells) in enumerate(zip(self._read, columns, strict=False))
        )

    def gap(self) -> None:
        self._apart = True

    def sort(self, number: int, row: Row) -> Iterator[tuple[int, Row]]:
        texts = [plain_text(cell) for cell in row]
        name, first = texts[self._id_column], next(filter(None, texts), "")
        filled = [text for text, read in zip(texts, self._read, strict=False) if text and read]
        if self._ignored and self._ignored & {header_text(x).casefold() for x in (name, first)}:
            return
        if not filled or _is_note(filled):
            self.notes += [(number, " ".join(texts))] if filled or _NOTE.match(first) else []
            self._apart = True
        elif _TOTAL.fullmatch((name or first).rstrip(":： ")) or self._repeats(number, texts):
            return
        elif not name and all(map(_is_unit, filled)):
            if any(map(str.isalpha, "".join(filled))):  # else a line drawn with dashes
                message = "Units belong in the header or just below it. Start another table here."
                self._faults.add(number, None, message)
        elif not name:
            self._faults.add(
                number,
                self._id_column,
                "id is missing. Give the section one; or, if the row is no section, leave it out "
                f"with ignore_rows = [{quoted(first)}].",
            )
        elif len(filled) == 1 and sum(self._read) > 1 and any(_shape(name)[:2]):
            self._waiting.append(_Lone(number, row, name, self._apart))
        else:
            digits_only = bool(self._shapes) and all(shape[2] for shape in self._shapes)
            self._summary = (number, name) if digits_only and _SUMMARY.fullmatch(name) else None
            self._shapes.add(_shape(name))
            self._apart = False
            yield from self._settle(at_end=False)
            yield number, row

    def finish(self) -> Iterator[tuple[int, Row]]:
        yield from self._settle(at_end=True)
        if self._summary:
            number, name = self._summary
            message = f"{quoted(name)} looks like a summary of the rows above. "
            remedy = _IGNORE.format(quoted(name)) + " If it is a section, give it another id."
            self._faults.add(number, None, message + remedy)

    def _settle(self, at_end: bool) -> Iterator[tuple[int, Row]]:
        """A lone id like the others is a section that inherits everything."""
        for number, row, text, apart in self._waiting:
            if not self._shapes or (_shape(text) in self._shapes and len(text) <= 40):
                yield number, row
            elif at_end and apart:
                self.notes.append((number, text))
                self.guessed.append(text)
            else:
                self._faults.add(
                    number,
                    None,
                    f"{quoted(text)} may be a heading or a note. {_IGNORE.format(quoted(text))} "
                    "If it is a section, fill in another of its cells.",
                )
        self._waiting.clear()

    def _repeats(self, number: int, texts: list[str]) -> bool:
        """Whether this is the header or the units again, as on each page of a printout."""
        name, units = texts[self._id_column], self._layout.units
        if name and folded(header_text(name)) == self._id_header:
            if not _same(texts, self._layout.header):
                self._faults.add(
                    number,
                    None,
                    "This header differs from the first. Make them the same, or move the rows "
                    "below it to a table of their own.",
                )
            return True
        return units is not None and _same(texts, units)


def _is_unit(text: str) -> bool:
    return not re.search(r"^\W*\d", text) and looks_like_unit(header_text(text))


def _is_note(filled: list[str]) -> bool:
    if len(filled) == 1:
        return bool(_NOTE.match(filled[0]))
    # A comment with commas in it fills several cells, though none with a number.
    worded = re.match(r"(?i)# \S+ |(notes?|注)[:：]", filled[0])
    return bool(worded) and not any(re.match(r"[-+.]?\d", text) for text in filled)


def _same(texts: list[str], line: Line) -> bool:
    pairs = zip(texts, line.cells, strict=False)
    return all(header_text(text).casefold() == cell.casefold() for text, cell in pairs)


def _shape(name: str) -> tuple[bool, ...]:
    has_digit, has_stop = bool(re.search(r"\d", name)), bool(re.search("[:：。，]|\\.$", name))
    return len(name.split()) > 1, not name.isascii(), has_digit, has_stop
