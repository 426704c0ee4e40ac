"""Telling sections from the other rows that people leave in a table.

Each kind of row has one rule in `RowSorter`, which says how it is known and what becomes of it.
"""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from rockcheck._base.language import Message
from rockcheck._base.wording import listed, quoted
from rockcheck._read.spelling import folded
from rockcheck._read.toml_text import in_toml
from rockcheck._tables.faults import Faults
from rockcheck._tables.grid import Row, is_blank, plain_text
from rockcheck._tables.header_units import looks_like_unit
from rockcheck._tables.layout import Layout
from rockcheck._tables.row_words import COLUMN_NUMBER, DESCRIPTION, NOTE, SIGNATURE, SUMMARY, TOTAL
from rockcheck._tables.settings import Settings
from rockcheck._tables.tiers import Line, header_text
from rockcheck._tables.tubes import tube_headed

# One word with a digit, as in A12 or K3+040: no total, note or header has such an id.
_PLAIN_ID = re.compile(r"[A-Za-z_+./-]*+[0-9][A-Za-z0-9_+./#-]*+")
_NUMBERED_ID = re.compile(r"(?!\s*#)\D*+\d")
_LONGEST_LONE_ID = 40
_FEWEST_NUMBERED_COLUMNS = 3
_UNITS_FURTHER_DOWN = Message(
    "table.units-further-down",
    "Units belong in the header or just below it. Start another table here.",
)
_SECOND_HEADER = Message(
    "table.second-header",
    "This header differs from the first. Make them the same, or move the rows below it to a "
    "table of their own.",
)


class _Row(NamedTuple):
    """`name` is in the column that names the rows, and `first` is the first text in any column.

    `read` has the texts of the columns that are read. It is `apart` after a gap or a note.
    """

    number: int
    cells: Row
    texts: list[str]
    name: str
    first: str
    read: list[str]
    apart: bool


class _Look(NamedTuple):
    """How a name is written, by which an id is told from a heading."""

    several_words: bool
    not_ascii: bool
    has_digit: bool
    has_stop: bool


class RowSorter:
    """Passes on the rows that are sections, rocks or supports, and keeps the text of `notes`."""

    def __init__(self, layout: Layout, settings: Settings, faults: Faults) -> None:
        self.notes: list[tuple[int, str]] = []
        self.tubes: list[tuple[int, str]] = []  # each from the row of its heading on
        self._layout, self._faults, self._units = layout, faults, layout.units
        self._is_read = [
            bool(one.key) if one else not settings.ignore_others for one in layout.meanings
        ]
        # With no column of names, a row is known by its first cell that is read.
        self._has_names = layout.name_column is not None
        first = self._is_read.index(True) if any(self._is_read) else 0
        self._name_column = first if layout.name_column is None else layout.name_column
        self._chainage_column = layout.column_of("chainage")
        self._ignored = {header_text(text).casefold() for text in settings.ignore_rows}
        self._name_header = folded(layout.header.cells[self._name_column])
        self._looks: set[_Look] = set()  # of the names of the sections so far
        self._apart, self._below_header = False, bool(layout.header.number)
        # Rows whose kind depends on what follows them.
        self._lone: list[_Row] = []
        self._numbering: _Row | None = None
        self._summary: _Row | None = None
        self._left_out: list[int] = []  # rows with values that could pass for sections

    def takes_all(self, columns: Sequence[Row]) -> bool:
        """Whether these rows are all sections, with no need to look at each."""
        names = columns[self._name_column]
        if self._lone or self._numbering or self._ignored or not self._has_names:
            return False
        if self._layout.header.cells[self._name_column] in names or self._has_labels(columns):
            return False
        if self._below_header and _counts_up([plain_text(cells[0]) for cells in columns]):
            return False
        texts = [one for one in names if type(one) is str]
        if all(map(_PLAIN_ID.fullmatch, texts)):
            self._looks.add(_look("A1"))
        elif all(map(_NUMBERED_ID.match, texts)) and self._none_is_lone(columns):
            self._looks.update(map(_look, {re.sub(r"\d", "0", one) for one in texts}))
        else:
            return False
        self._apart, self._below_header, self._summary = False, False, None
        return True

    def gap(self) -> None:
        self._apart = True

    def sort(self, number: int, cells: Row) -> list[tuple[int, Row]]:
        """The sections that this row settles: itself, if it is one, and any that waited for it."""
        texts = [plain_text(cell) for cell in cells]
        read = [
            text for text, is_read in zip(texts, self._is_read, strict=False) if text and is_read
        ]
        first = next(filter(None, texts), "")
        row = _Row(number, cells, texts, texts[self._name_column], first, read, self._apart)
        if any(rule(self, row) for rule in self._RULES):
            return []
        numbered = bool(self._looks) and all(look.has_digit for look in self._looks)
        self._summary = row if numbered and SUMMARY.fullmatch(self._label(row)) else None
        self._looks.add(_look(row.name))
        self._apart = self._below_header = False
        waited = [*self._settle_numbering(row), *self._settle_lone(at_end=False)]
        return [(one.number, one.cells) for one in (*waited, row)]

    def finish(self) -> list[tuple[int, Row]]:
        waited = [*self._settle_numbering(None), *self._settle_lone(at_end=True)]
        if self._summary:
            message = Message(
                "table.summary-row",
                "{name} looks like a summary of the rows above. Delete it, or leave it out with "
                "ignore_rows = [{name}]. If it is a section, give it another id.",
                name=in_toml(self._label(self._summary)),
            )
            self._faults.add(self._summary.number, None, message)
        if self._left_out:
            message = Message(
                "table.rows-left-out",
                "This is taken for a total or for the numbers of the columns, and is not checked.",
            )
            where = self._layout.grid.places.several(self._left_out, len(self._left_out))
            self._faults.remarks.qualifications.append(self._faults.placed(message, where))
        return [(one.number, one.cells) for one in waited]

    def _ignored_row(self, row: _Row) -> bool:
        """Listed in ignore_rows by its name or its first cell: left out."""
        texts = (row.name, row.first) if self._ignored else ()
        return any(header_text(text).casefold() in self._ignored for text in texts)

    def _description(self, row: _Row) -> bool:
        """The symbols or remarks beside the names of a transposed table: left out."""
        return bool(self._layout.grid.places.turned and DESCRIPTION.fullmatch(row.name))

    def _tube_heading(self, row: _Row) -> bool:
        """Only the name of a tube: the tube of the chainages below it."""
        is_alone = self._chainage_column is not None and set(row.texts) <= {row.first, ""}
        tube = tube_headed(row.first) if is_alone else ""
        if tube:
            self.tubes.append((row.number, tube))
            self.notes.append((row.number, row.first))
        return bool(tube)

    def _note(self, row: _Row) -> bool:
        """A note, signatures, or nothing in any column that is read: left out."""
        if row.read and not _is_note(row.read):
            return False
        if row.read or NOTE.match(row.first):
            self.notes.append((row.number, " ".join(row.texts)))
        self._apart = True
        return True

    def _total(self, row: _Row) -> bool:
        """Labelled as a total: left out, and the report says so if it has a chainage."""
        label = self._label(row)
        is_total = bool(TOTAL.fullmatch(label))
        if is_total and self._has_names and row.name not in ("", label):
            self._left_out.append(row.number)
        return is_total

    def _repeated_header(self, row: _Row) -> bool:
        """The header or the units again, as on each page: left out, or refused if it differs."""
        if row.name and folded(header_text(row.name)) == self._name_header:
            tiers = (*self._layout.above[-2:], self._layout.header)
            if not any(_same(row.texts, line) for line in tiers):
                self._faults.add(row.number, None, _SECOND_HEADER)
            self._below_header = True
            return True
        return self._units is not None and _same(row.texts, self._units)

    def _column_numbers(self, row: _Row) -> bool:
        """1, 2, 3, ... just below a header: waits for the next section."""
        if not (self._below_header and _counts_up(row.texts)):
            return False
        self._settle_numbering(row)
        self._numbering, self._below_header = row, False
        return True

    def _units_row(self, row: _Row) -> bool:
        """Only units: refused. A line drawn with dashes is left out."""
        if row.name or not all(map(_is_unit, row.read)):
            return False
        if any(map(str.isalpha, "".join(row.read))):
            self._faults.add(row.number, None, _UNITS_FURTHER_DOWN)
        return True

    def _nameless(self, row: _Row) -> bool:
        """Values with no name: refused."""
        if row.name or not self._has_names:
            return False
        meaning = self._layout.meanings[self._name_column]
        message = Message(
            "table.row-without-name",
            "{key} is missing. Give the row one; or, if it is not to be read, leave it out "
            "with ignore_rows = [{first}].",
            key=meaning.key if meaning else "",
            first=in_toml(row.first),
        )
        self._faults.add(row.number, self._name_column, message)
        return True

    def _lone_words(self, row: _Row) -> bool:
        """Only a name, in words that may be a heading: waits for the next section."""
        is_lone = row.read == [row.name] and sum(self._is_read) > 1 and _may_be_words(row.name)
        if is_lone:
            self._lone.append(row)
        return is_lone

    # The first that knows a row deals with it. A row that none knows is a section.
    _RULES = (
        _ignored_row, _description, _tube_heading, _note, _total, _repeated_header,
        _column_numbers, _units_row, _nameless, _lone_words,
    )  # fmt: skip

    def _settle_numbering(self, following: _Row | None) -> list[_Row]:
        """It is section 1 after all if section 2 follows, or if the table has no other."""
        row, self._numbering = self._numbering, None
        if row is None:
            return []
        if following is None:
            is_section = not self._looks and not self._lone
        else:
            is_section = (row.name, following.name) == ("1", "2")
        self._left_out += [] if is_section else [row.number]
        return [row] if is_section else []

    def _settle_lone(self, at_end: bool) -> list[_Row]:
        """A lone id that looks like the others is a section that inherits everything."""
        sections, notes = [], []
        for row in self._lone:
            look = _look(row.name)
            is_like_others = look in self._looks and len(row.name) <= _LONGEST_LONE_ID
            is_last_word = at_end and not (look.several_words or look.not_ascii)  # such as Portal
            if not self._looks or is_like_others or is_last_word:
                sections.append(row)
            elif at_end and row.apart:
                self.notes.append((row.number, row.name))
                notes.append(quoted(row.name))
            else:
                message = Message(
                    "table.heading-row",
                    "{text} may be a heading or a note. Delete it, or leave it out with "
                    "ignore_rows = [{entry}]. If it is a section, fill in another of its cells.",
                    text=quoted(row.name),
                    entry=in_toml(row.name),
                )
                self._faults.add(row.number, None, message)
        if notes:
            message = Message(
                "table.guessed-notes",
                "{file} ends with {texts}, taken as notes and not checked. List a note in "
                "ignore_rows; for a section, fill in another of its cells.",
                file=self._faults.name,
                texts=listed(notes),
            )
            self._faults.remarks.cautions.append(message)
        self._lone.clear()
        return sections

    def _label(self, row: _Row) -> str:
        """Where "Total" would stand. A total may have chainages, but it has no id."""
        has_id = self._has_names and row.name and self._name_column != self._chainage_column
        return row.name if has_id else row.first

    def _has_labels(self, columns: Sequence[Row]) -> bool:
        """Whether "Total" or "Average" stands before any chainage that names its row."""
        before = columns[: self._name_column] if self._name_column == self._chainage_column else ()
        texts = {
            plain_text(one) for cells in before for one in set(cells) if type(one) is not float
        }
        return any(TOTAL.fullmatch(text) or SUMMARY.fullmatch(text) for text in texts)

    def _none_is_lone(self, columns: Sequence[Row]) -> bool:
        return any(
            is_read and index != self._name_column and not any(map(is_blank, cells))
            for index, (is_read, cells) in enumerate(zip(self._is_read, columns, strict=False))
        )


def _counts_up(texts: Sequence[str]) -> bool:
    matches = [COLUMN_NUMBER.fullmatch(unicodedata.normalize("NFKC", one)) for one in texts if one]
    counts = (match and int(match[1]) == count for count, match in enumerate(matches, start=1))
    return len(matches) >= _FEWEST_NUMBERED_COLUMNS and all(counts)


def _may_be_words(name: str) -> bool:
    look = _look(name)
    is_chainage = re.search(r"\d\+\d{3}", name)
    return (look.several_words or look.not_ascii or not look.has_digit) and not is_chainage


def _is_unit(text: str) -> bool:
    return not re.search(r"^\W*\d", text) and looks_like_unit(header_text(text))


def _is_note(texts: list[str]) -> bool:
    if len(texts) == 1:
        return bool(NOTE.match(texts[0]) or SIGNATURE.match(texts[0]))
    # A comment with commas in it fills several cells, though none with a number.
    worded = re.match(r"(?i)# \S+ |(notes?|注)[:：]", texts[0]) or SIGNATURE.match(texts[0])
    return bool(worded) and not any(re.match(r"[-+.]?\d", text) for text in texts)


def _same(texts: list[str], line: Line) -> bool:
    pairs = zip(texts, line.cells, strict=False)
    return all(header_text(text).casefold() == cell.casefold() for text, cell in pairs)


def _look(name: str) -> _Look:
    has_digit, has_stop = bool(re.search(r"\d", name)), bool(re.search("[:：。，]|\\.$", name))
    return _Look(len(name.split()) > 1, not name.isascii(), has_digit, has_stop)
