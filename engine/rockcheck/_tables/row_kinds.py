"""Telling sections from the other rows that people leave in a table."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rockcheck._base.language import Message
from rockcheck._base.wording import listed, quoted
from rockcheck._read.spelling import folded
from rockcheck._read.toml_text import in_toml
from rockcheck._tables.faults import Faults
from rockcheck._tables.grid import Row, is_blank, plain_text
from rockcheck._tables.header_units import looks_like_unit
from rockcheck._tables.layout import Layout
from rockcheck._tables.row_words import DESCRIPTION, NOTE, SIGNATURE, SUMMARY, TOTAL
from rockcheck._tables.settings import Settings
from rockcheck._tables.tiers import Line, header_text
from rockcheck._tables.tubes import tube_headed

# One word with a digit, as in A12 or K3+040: no total, note or header has such an id.
_PLAIN_ID = re.compile(r"[A-Za-z_+./-]*+[0-9][A-Za-z0-9_+./#-]*+")
_NUMBERED_ID = re.compile(r"(?!\s*#)\D*+\d")


class _Lone(NamedTuple):
    """A row with only an id, in words. `apart` if a gap or a note comes before it."""

    number: int
    row: Row
    text: str
    apart: bool


class RowSorter:
    """Passes on the rows that are sections, rocks or supports, and keeps the text of `notes`."""

    def __init__(self, layout: Layout, settings: Settings, faults: Faults) -> None:
        self.notes: list[tuple[int, str]] = []
        self.tubes: list[tuple[int, str]] = []  # each from the row of its heading on
        self._has_chainages = layout.column_of("chainage") is not None
        self._guessed: list[str] = []  # notes only by where they stand
        self._layout, self._faults, self._units = layout, faults, layout.units
        self._read = [
            bool(one.key) if one else not settings.ignore_others for one in layout.meanings
        ]
        # With no column of names, a row is known by its first cell that is read.
        self._has_names = layout.name_column is not None
        first = self._read.index(True) if any(self._read) else 0
        self._id_column = first if layout.name_column is None else layout.name_column
        self._ignored = {header_text(text).casefold() for text in settings.ignore_rows}
        self._id_header = folded(layout.header.cells[self._id_column])
        self._shapes: set[tuple[bool, ...]] = set()
        self._waiting: list[_Lone] = []
        self._apart = False
        self._summary: tuple[int, str] | None = None

    def takes_all(self, columns: Sequence[Row]) -> bool:
        """Whether these rows are all sections, with no need to look at each."""
        ids = columns[self._id_column]
        if self._waiting or self._ignored or not self._has_names:
            return False
        if self._layout.header.cells[self._id_column] in ids:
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
        label = name if name and self._has_names else first
        filled = [text for text, read in zip(texts, self._read, strict=False) if text and read]
        if self._ignored and self._ignored & {header_text(x).casefold() for x in (name, first)}:
            return
        if self._layout.grid.places.turned and DESCRIPTION.fullmatch(name):
            return
        is_alone = self._has_chainages and set(texts) <= {first, ""}
        if is_alone and (tube := tube_headed(first)):
            self.tubes.append((number, tube))
            self.notes.append((number, first))
        elif not filled or _is_note(filled):
            self.notes += [(number, " ".join(texts))] if filled or NOTE.match(first) else []
            self._apart = True
        elif TOTAL.fullmatch(label.rstrip(":： ")) or self._repeats(number, texts):
            return
        elif not name and all(map(_is_unit, filled)):
            if any(map(str.isalpha, "".join(filled))):  # else a line drawn with dashes
                message = Message(
                    "table.units-further-down",
                    "Units belong in the header or just below it. Start another table here.",
                )
                self._faults.add(number, None, message)
        elif not name and self._has_names:
            meaning = self._layout.meanings[self._id_column]
            message = Message(
                "table.row-without-name",
                "{key} is missing. Give the row one; or, if it is not to be read, leave it out "
                "with ignore_rows = [{first}].",
                key=meaning.key if meaning else "",
                first=in_toml(first),
            )
            self._faults.add(number, self._id_column, message)
        elif name and len(filled) == 1 and sum(self._read) > 1 and _may_be_words(name):
            self._waiting.append(_Lone(number, row, name, self._apart))
        else:
            digits_only = bool(self._shapes) and all(shape[2] for shape in self._shapes)
            self._summary = (number, label) if digits_only and SUMMARY.fullmatch(label) else None
            self._shapes.add(_shape(name))
            self._apart = False
            yield from self._settle(at_end=False)
            yield number, row

    def finish(self) -> Iterator[tuple[int, Row]]:
        yield from self._settle(at_end=True)
        if self._summary:
            number, name = self._summary
            message = Message(
                "table.summary-row",
                "{name} looks like a summary of the rows above. Delete it, or leave it out with "
                "ignore_rows = [{name}]. If it is a section, give it another id.",
                name=in_toml(name),
            )
            self._faults.add(number, None, message)
        if self._guessed:
            message = Message(
                "table.guessed-notes",
                "{file} ends with {texts}, taken as notes and not checked. List a note in "
                "ignore_rows; for a section, fill in another of its cells.",
                file=self._faults.name,
                texts=listed([quoted(text) for text in self._guessed]),
            )
            self._faults.remarks.cautions.append(message)

    def _settle(self, at_end: bool) -> Iterator[tuple[int, Row]]:
        """A lone id like the others is a section that inherits everything."""
        for number, row, text, apart in self._waiting:
            is_like_others = _shape(text) in self._shapes and len(text) <= 40
            heads_nothing = at_end and not any(_shape(text)[:2])  # one word, such as Portal
            if not self._shapes or is_like_others or heads_nothing:
                yield number, row
            elif at_end and apart:
                self.notes.append((number, text))
                self._guessed.append(text)
            else:
                message = Message(
                    "table.heading-row",
                    "{text} may be a heading or a note. Delete it, or leave it out with "
                    "ignore_rows = [{entry}]. If it is a section, fill in another of its cells.",
                    text=quoted(text),
                    entry=in_toml(text),
                )
                self._faults.add(number, None, message)
        self._waiting.clear()

    def _repeats(self, number: int, texts: list[str]) -> bool:
        """Whether this is the header or the units again, as on each page of a printout."""
        name, units = texts[self._id_column], self._units
        if name and folded(header_text(name)) == self._id_header:
            tiers = (*self._layout.above[-2:], self._layout.header)
            if not any(_same(texts, line) for line in tiers):
                self._faults.add(
                    number,
                    None,
                    Message(
                        "table.second-header",
                        "This header differs from the first. Make them the same, or move the rows "
                        "below it to a table of their own.",
                    ),
                )
            return True
        return units is not None and _same(texts, units)


def _may_be_words(name: str) -> bool:
    several_words, not_ascii, has_digit, _ = _shape(name)
    return (several_words or not_ascii or not has_digit) and not re.search(r"\d\+\d{3}", name)


def _is_unit(text: str) -> bool:
    return not re.search(r"^\W*\d", text) and looks_like_unit(header_text(text))


def _is_note(filled: list[str]) -> bool:
    if len(filled) == 1:
        return bool(NOTE.match(filled[0]) or SIGNATURE.match(filled[0]))
    # A comment with commas in it fills several cells, though none with a number.
    worded = re.match(r"(?i)# \S+ |(notes?|注)[:：]", filled[0]) or SIGNATURE.match(filled[0])
    return bool(worded) and not any(re.match(r"[-+.]?\d", text) for text in filled)


def _same(texts: list[str], line: Line) -> bool:
    pairs = zip(texts, line.cells, strict=False)
    return all(header_text(text).casefold() == cell.casefold() for text, cell in pairs)


def _shape(name: str) -> tuple[bool, ...]:
    has_digit, has_stop = bool(re.search(r"\d", name)), bool(re.search("[:：。，]|\\.$", name))
    return len(name.split()) > 1, not name.isascii(), has_digit, has_stop
