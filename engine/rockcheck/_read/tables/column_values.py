"""Whole columns of cells as arrays: at once where they are plain, else each distinct cell once."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import attrs
import numpy as np
import orjson

from rockcheck._declare.columns import AnyColumn, Column, Rows, Texts
from rockcheck._declare.quantity import Quantity, impossible, possible_range
from rockcheck._problems import BadValue
from rockcheck._read.tables import cell_values
from rockcheck._read.tables.cells import JOINT, Cells, Part, separate
from rockcheck._read.tables.decimals import Decimals
from rockcheck._read.tables.faults import Faults
from rockcheck._read.tables.grid import Cell, Formatted, trimmed
from rockcheck._read.tables.header_units import tidy
from rockcheck._units import converted
from rockcheck._wording import shown

_MOST_MISTAKES = 10_000
_MOST_REMEMBERED = 100_000
_NOT_MARKS = b"0123456789eE+- \0"
_CHAINAGES = re.compile(r"(?:(?:[A-Z]{0,3}K)?+[0-9]{1,6}+\+[0-9]{3}(?:\.[0-9]{1,9}+)?+\0)++")
_PLAIN_IDS = re.compile(
    r"(?:(?:[A-Za-z一-鿿][A-Za-z0-9一-鿿_+./#() -]{0,99}+(?<! )|[0-9][0-9+.#]{0,99}+)\0)++"
)
_TO_METRES = dict.fromkeys(b"ABCDEFGHIJKLMNOPQRSTUVWXYZ+")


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

    def ids(self) -> Texts:
        def at_once(part: Part) -> list[str] | None:
            plain = isinstance(part, str) and _PLAIN_IDS.fullmatch(part + JOINT)
            return str(part).split(JOINT) if plain else None

        self.empty = frozenset()
        return self._array(at_once, cell_values.as_id, "", object)

    def texts(self, quantity: Quantity) -> Texts:
        return self._array(None, partial(cell_values.as_choice, quantity=quantity), "", object)

    def booleans(self) -> Column:
        return self._array(None, cell_values.as_boolean, np.nan, float)

    def codes(self, code_of: Callable[[Cell], int]) -> Rows:
        """0 stands for an empty cell."""
        return self._array(None, code_of, 0, np.intp)

    def chainages(self, unit: str, decimals: Decimals) -> Column:
        def at_once(part: Part) -> Column | None:
            if isinstance(part, str) and unit == "m" and _CHAINAGES.fullmatch(part + JOINT):
                return np.array(part.translate(_TO_METRES).split(JOINT), float)
            metres = _plain_numbers(part, unit, "m", decimals)
            return None if metres is None or (np.abs(metres) >= 1e10).any() else metres

        parse = partial(cell_values.as_chainage, unit=unit, decimals=decimals)
        return self._array(at_once, parse, np.nan, float)

    def quantities(self, quantity: Quantity, unit: str, decimals: Decimals) -> Column:
        units: dict[str, Any] = {"unit": unit, "target": quantity.unit, "decimals": decimals}
        parse = partial(cell_values.as_number, **units)
        values: Column = self._array(partial(_plain_numbers, **units), parse, np.nan, float)
        wrong = np.flatnonzero(impossible(quantity, values))
        if wrong.size:
            stated = shown(float(values[wrong[0]]), quantity.unit, 6)
            message = f"{self.name}: {stated} is impossible. It must be {possible_range(quantity)}."
            for number in self.numbers[wrong].tolist():
                self.faults.add(number, self.column, message)
            values[wrong] = np.nan
        return values

    def _array(
        self,
        at_once: Callable[[Part], Any] | None,
        parse: Callable[[Cell], Any],
        blank: object,
        dtype: type,
    ) -> AnyColumn:
        array: AnyColumn = np.full(self.numbers.size, blank, dtype)
        start = 0
        for part in self.cells.parts:
            values = at_once(part) if at_once else None
            if values is None:
                values = self._one_by_one(separate(part), start, parse, blank)
            array[start : start + len(values)] = values
            start += len(values)
            if len(self._mistakes) > _MOST_MISTAKES and start < array.size:
                message = f"{self.name}: There are too many mistakes to read on. Correct the above."
                self.faults.add(int(self.numbers[start]), self.column, message)
                break
        return array

    def _one_by_one(
        self, cells: Sequence[Cell], start: int, parse: Callable[[Cell], Any], blank: object
    ) -> list[Any]:
        if len(self._read) > _MOST_REMEMBERED:
            self._read.clear()
        for cell in dict.fromkeys(cells):
            if cell not in self._read:
                try:
                    self._read[cell] = blank if self._is_empty(cell) else parse(cell)
                except BadValue as error:
                    self._read[cell], self._mistakes[cell] = blank, f"{self.name}: {error}"
        if self._mistakes:
            for number, cell in zip(
                self.numbers[start : start + len(cells)].tolist(), cells, strict=True
            ):
                if cell in self._mistakes:
                    self.faults.add(number, self.column, self._mistakes[cell])
        return list(map(self._read.__getitem__, cells))

    def _is_empty(self, cell: Cell) -> bool:
        if isinstance(cell, str):
            text = trimmed(cell)
            return not text or (bool(self.empty) and tidy(text).casefold() in self.empty)
        return False


def _plain_numbers(part: Part, unit: str, target: str, decimals: Decimals) -> Column | None:
    """None unless every cell is empty or a finite number with nothing to interpret."""
    values = _plain_text(part, decimals) if isinstance(part, str) else _plain_cells(part)
    if values is None or np.isinf(values).any():
        return None
    with np.errstate(over="ignore"):
        return np.asarray(converted(values, unit, target))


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
    plain = [
        cell.value if type(cell) is Formatted and not cell.unit and not _is_station(cell) else cell
        for cell in part
    ]
    blanks = plain.count("")
    if sum(type(cell) is float for cell in plain) + blanks < len(plain):
        return None
    values = np.array(
        [np.nan if cell == "" else cell for cell in plain] if blanks else plain, float
    )
    return values if np.isnan(values).sum() == blanks else None


def _is_station(cell: Formatted) -> bool:
    return "+" in cell.code or "+" in cell.shown
