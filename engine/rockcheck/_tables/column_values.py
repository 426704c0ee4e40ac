"""Whole columns of cells as arrays: at once where they are plain, else each distinct cell once."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import attrs
import numpy as np
import orjson

from rockcheck._base.language import Message
from rockcheck._base.problems import BadValue
from rockcheck._base.wording import quoted, shown
from rockcheck._declare.columns import AnyColumn, Column, Rows, Texts
from rockcheck._declare.quantity import Quantity, impossible, possible_range
from rockcheck._read.values import normalised
from rockcheck._tables import cell_values
from rockcheck._tables.cells import JOINT, Cells, Part, separate
from rockcheck._tables.decimals import Decimals
from rockcheck._tables.faults import Faults, about
from rockcheck._tables.grid import Cell, Formatted, trimmed
from rockcheck._tables.header_units import tidy
from rockcheck._tables.notation import Notations
from rockcheck._tables.units import restated

_MOST_MISTAKES = 10_000
_MOST_REMEMBERED = 100_000
_NOT_MARKS = b"0123456789eE+- \0"
_MARKED = re.compile(r"(.{0,99}[^\s*＊†‡]) ?[*＊†‡]{1,3}")
_SIGNS = re.compile("[+Φφ∅Ø]")
_TOO_MANY = Message(
    "table.too-many-mistakes", "There are too many mistakes to read on. Correct the above."
)
_PLAIN_IDS = re.compile(
    r"(?:(?:[A-Za-z一-鿿][A-Za-z0-9一-鿿_+./#() -]{0,99}+(?<! )|[0-9][0-9+.#]{0,99}+)\0)++"
)


@attrs.define
class ColumnReader:
    """A cell that is a mistake is put down to `faults`, and left empty."""

    cells: Cells
    column: int
    name: str
    numbers: Rows
    empty: frozenset[str]
    faults: Faults
    _read: dict[Cell, Any] = attrs.field(factory=dict)
    _mistakes: dict[Cell, str] = attrs.field(factory=dict)
    _unmarked: dict[Cell, Cell] = attrs.field(factory=dict)

    def ids(self) -> Texts:
        def at_once(part: Part) -> list[str] | None:
            plain = isinstance(part, str) and _PLAIN_IDS.fullmatch(part + JOINT)
            return str(part).split(JOINT) if plain else None

        self.empty = frozenset()
        return self._array(at_once, cell_values.as_id, "", object)

    def shown(self) -> Texts:
        """As written, for names that are not ids."""
        return self.parsed(cell_values.as_stated)

    def parsed(self, parse: Callable[[Cell], str]) -> Texts:
        return self._array(None, parse, "", object)

    def texts(self, quantity: Quantity) -> Texts:
        return self.parsed(partial(cell_values.as_choice, quantity=quantity))

    def booleans(self) -> Column:
        return self._array(None, cell_values.as_boolean, np.nan, float)

    def codes(self, code_of: Callable[[Cell], int]) -> Rows:
        """0 stands for an empty cell."""
        return self._array(None, code_of, 0, np.intp)

    def quantities(self, notations: Notations, unit: str, decimals: Decimals) -> dict[str, Column]:
        """By input, since one cell may give several."""
        key, quantity = notations.key, notations.quantity
        noted: dict[Cell, dict[str, float]] = {}
        number = partial(cell_values.as_number, decimals=decimals)

        def parse(cell: Cell) -> float:
            is_text = isinstance(cell, str | Formatted)
            text = normalised(cell_values.as_text(cell)) if is_text else ""
            found = notations.read(text, unit, number) if text else None
            if found is not None:
                noted[cell] = found
                return found.get(key, np.nan)
            home = notations.misplaced(text) if text[:1].isalpha() else None
            if home:
                raise BadValue(home)
            return number(cell, unit, quantity.unit)

        at_once = partial(plain_numbers, unit=unit, target=quantity.unit, decimals=decimals)
        columns = {key: self._array(at_once, parse, np.nan, float)}
        self._refuse_impossible(quantity, columns[key])
        cells = [self._unmarked.get(cell, cell) for cell in self.cells] if noted else []
        for name in dict.fromkeys(
            name for found in noted.values() for name in found if name != key
        ):
            columns[name] = np.array([noted.get(cell, {}).get(name, np.nan) for cell in cells])
        return columns

    def parts(
        self, at_once: Callable[[Part], Any] | None, parse: Callable[[Cell], Any], blank: object
    ) -> Iterator[tuple[slice, Any]]:
        """Each run of rows, with what `at_once` makes of it, or else a list of its values."""
        start = 0
        for part in self.cells.parts:
            size = part.count(JOINT) + 1 if isinstance(part, str) else len(part)
            values = at_once(part) if at_once else None
            if values is None:
                values = self._one_by_one(separate(part), start, parse, blank)
            yield slice(start, start + size), values
            start += size
            if len(self._mistakes) > _MOST_MISTAKES and start < self.numbers.size:
                self.faults.add(int(self.numbers[start]), self.column, about(self.name, _TOO_MANY))
                break

    def _refuse_impossible(self, quantity: Quantity, values: Column) -> None:
        wrong = np.flatnonzero(impossible(quantity, values))
        if wrong.size:
            message = Message(
                "value.impossible",
                "{value} is impossible. It must be {range}.",
                value=shown(float(values[wrong[0]]), quantity.unit, 6),
                range=possible_range(quantity),
            )
            message_here = about(self.name, message)
            for number in self.numbers[wrong].tolist():
                self.faults.add(number, self.column, message_here)
            values[wrong] = np.nan

    def _array(
        self,
        at_once: Callable[[Part], Any] | None,
        parse: Callable[[Cell], Any],
        blank: object,
        dtype: type,
    ) -> AnyColumn:
        array: AnyColumn = np.full(self.numbers.size, blank, dtype)
        for rows, values in self.parts(at_once, parse, blank):
            array[rows] = values
        return array

    def _one_by_one(
        self, cells: Sequence[Cell], start: int, parse: Callable[[Cell], Any], blank: object
    ) -> list[Any]:
        if len(self._read) > _MOST_REMEMBERED:
            self._read.clear()
        for cell in dict.fromkeys(cells):
            if cell not in self._read:
                try:
                    self._read[cell] = blank if self._is_empty(cell) else self._parsed(cell, parse)
                except BadValue as error:
                    self._read[cell], self._mistakes[cell] = blank, about(self.name, str(error))
        if self._mistakes or self._unmarked:
            for number, cell in zip(
                self.numbers[start : start + len(cells)].tolist(), cells, strict=True
            ):
                if cell in self._mistakes:
                    self.faults.add(number, self.column, self._mistakes[cell])
                elif cell in self._unmarked:
                    caution = about(self.name, _footnote(str(cell)))
                    self.faults.add(number, self.column, caution, caution=True)
        return list(map(self._read.__getitem__, cells))

    def _parsed(self, cell: Cell, parse: Callable[[Cell], Any]) -> Any:
        """A footnote mark is passed over where the cell means nothing with it."""
        try:
            return parse(cell)
        except BadValue:
            marked = _MARKED.fullmatch(trimmed(cell)) if isinstance(cell, str) else None
            if marked is None:
                raise
        value = parse(marked[1])
        self._unmarked[cell] = marked[1]
        return value

    def _is_empty(self, cell: Cell) -> bool:
        if isinstance(cell, str):
            text = trimmed(cell)
            return not text or (bool(self.empty) and tidy(text).casefold() in self.empty)
        return False


def _footnote(text: str) -> str:
    return Message(
        "cell.footnote",
        "{text} has a footnote mark, and is read without it. See what the note says.",
        text=quoted(text),
    )


def plain_numbers(part: Part, unit: str, target: str, decimals: Decimals) -> Column | None:
    """None unless every cell is empty or a finite number with nothing to interpret."""
    values = _plain_text(part, decimals) if isinstance(part, str) else _plain_cells(part)
    if values is None or np.isinf(values).any():
        return None
    with np.errstate(over="ignore"):
        return np.asarray(restated(values, unit, target))


def _plain_text(part: str, decimals: Decimals) -> Column | None:
    # float() would also take nan, inf and 1_000, so the characters are checked first.
    text = part.encode("ascii", "replace")
    if marks := text.translate(None, _NOT_MARKS):
        mark = decimals.plain_mark
        if mark is None or marks.count(mark.encode()) < len(marks):
            return None
        text = text.replace(b",", b".") if mark == "," else text
    try:  # JSON has a stricter grammar for numbers, and orjson reads them five times as fast
        values = np.array(orjson.loads(b"[" + text.replace(b"\0", b",") + b"]"), float)
        if values.size:
            return values
    except ValueError:
        pass
    try:
        return np.array([float(cell or b"nan") for cell in text.split(b"\0")])
    except ValueError:
        return None


def _plain_cells(part: Sequence[Cell]) -> Column | None:
    if set(map(type, part)) == {float}:
        numbers = np.array(part, float)
        return None if np.isnan(numbers).any() else numbers
    plain = [
        cell.value if type(cell) is Formatted and not cell.unit and not _has_signs(cell) else cell
        for cell in part
    ]
    blanks = plain.count("")
    if sum(type(cell) is float for cell in plain) + blanks < len(plain):
        return None
    values = np.array(
        [np.nan if cell == "" else cell for cell in plain] if blanks else plain, float
    )
    return values if np.isnan(values).sum() == blanks else None


def _has_signs(cell: Formatted) -> bool:
    """As a chainage or a diameter has."""
    return _SIGNS.search(cell.code or cell.shown) is not None
