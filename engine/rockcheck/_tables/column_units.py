"""The unit of one column, from the settings, its headers, a row of units, and the title."""

import contextlib
import re
from collections.abc import Iterator

import numpy as np

from rockcheck._base.language import Message
from rockcheck._base.problems import BadValue
from rockcheck._base.wording import alternatives, quoted
from rockcheck._declare.quantity import Quantity
from rockcheck._read.spelling import folded
from rockcheck._read.toml_text import toml_key
from rockcheck._read.values import plain_characters
from rockcheck._tables.grid import Formatted
from rockcheck._tables.header_units import (
    WrongDimension,
    refuse_lost_scale,
    stem,
    tidy,
    unit_in_cell,
    units_in_header,
    units_in_prose,
    units_written,
    would_rescale,
)
from rockcheck._tables.names import Meaning
from rockcheck._tables.section_words import POSITION_WORDS
from rockcheck._tables.table import Table
from rockcheck._tables.units import is_unit_of, restated, size_of
from rockcheck._tables.words import symbols_of

_SAMPLE = 200
_CHINESE = re.compile("[一-鿿]")
_BRACKET = re.compile(r"[(\[]([^()\[\]]+)[)\]]")
_ONLY_NUMBERS = re.compile(r"[\d\s.,×xX*~〜至–—@-]+")


def unit_of(table: Table, column: int, meaning: Meaning) -> str | None:
    """None if the table states none. BadValue, with the remedy, where that leaves a doubt."""
    quantity = table.names.words.quantities[meaning.key]
    assert quantity is not None
    units = list(_stated_units(table, column, meaning, quantity))
    if len({size_of(unit, quantity.unit) for unit in units}) > 1:
        first, *others = dict.fromkeys(units)
        message = Message(
            "table.two-units",
            "{key} is said to be in {one} and in {other}. Keep one unit.",
            key=meaning.key,
            one=first,
            other=alternatives(others),
        )
        raise BadValue(message)
    if units:
        return units[0]
    heading = table.layout.headings[column]
    if not heading.guessed or meaning.with_group:
        above = [one for one in units_written(heading.group) if is_unit_of(one, quantity.unit)]
        if above and quantity.unit and stem(heading.group) not in ("", heading.group):
            return above[0]
    _doubt_prose(table, column, meaning.key, quantity)
    if _needs_a_unit(table, column, meaning, quantity):
        message = Message(
            "table.no-unit",
            "This has no unit. Put it in the header, or state it in {setting}.",
            setting=_setting(meaning.key),
        )
        raise BadValue(message)
    return None


def stated_unit(table: Table, column: int, key: str) -> str | None:
    """The entry of `units` that is for this column."""
    heading = table.layout.headings[column]
    own = (heading.full, heading.text, stem(heading.text), table.names.position(column), key)
    for spelling in filter(None, own):
        for name in table.settings.units:
            if folded(tidy(name)) == folded(spelling):
                return name
    return None


def shown_units(table: Table, column: int) -> list[str]:
    """The units written in the header of a column, or in the row of units below it."""
    text, below = table.layout.headings[column].text, table.layout.unit_below(column)
    return units_written(text) or units_written(f"({below})")


def bare_numbers(table: Table, column: int) -> list[float]:
    """Roughly, the first numbers other than 0 that are written with no unit."""
    numbers = []
    for cell in table.first_cells(column, _SAMPLE):
        if isinstance(cell, float):
            numbers.append(cell)
        elif isinstance(cell, Formatted):
            is_bare = not cell.unit and "+" not in cell.code + cell.shown
            numbers += [cell.value] if is_bare else []
        elif isinstance(cell, str) and _ONLY_NUMBERS.fullmatch(text := plain_characters(cell)):
            with contextlib.suppress(BadValue):
                text = table.rough_decimals.with_point(text) if "," in text else text
            found = re.findall(r"\d+(?:[.,]\d+)?", text)
            numbers += [float(one.replace(",", ".")) for one in found]
    return [number for number in numbers if number]


def is_usual(numbers: list[float], unit: str, quantity: Quantity) -> bool:
    """Whether most of them would be usual values in this unit."""
    low, high = quantity.usual or (0, float("inf"))
    usual = sum(low <= restated(number, unit, quantity.unit) <= high for number in numbers)
    return 2 * usual >= len(numbers)


def mentioned_units(table: Table, column: int) -> Iterator[tuple[int, str, bool]]:
    """The units in titles, notes and upper headers: row, unit, and whether it is over `column`."""
    layout = table.layout
    for unit in units_in_prose(layout.headings[column].group):
        yield layout.header.number - 1, unit, True
    lines = [(number, cell) for number, cells in layout.above for cell in dict.fromkeys(cells)]
    for number, text in (*lines, *layout.grid.asides, *table.body.notes[-100:]):
        if not any(text in (one.group, one.text) for one in layout.headings):
            yield from ((number, unit, False) for unit in units_in_prose(text))


def _setting(key: str) -> str:
    """The setting to offer. It leaves the unit open, since a wrong guess would be pasted unread."""
    return f'units = {{ {toml_key(key)} = "..." }}'


def _stated_units(table: Table, column: int, meaning: Meaning, quantity: Quantity) -> Iterator[str]:
    """What `units`, the header and the row of units each say."""
    header, below = table.layout.headings[column].text, table.layout.unit_below(column)
    entry = stated_unit(table, column, meaning.key)
    if entry is not None:
        unit = table.settings.units[entry]
        if not isinstance(unit, str) or unit == "...":
            message = Message(
                "table.not-a-unit",
                'In units, {text} is no unit. Write the one that the column is in, such as "m".',
                text=quoted(unit),
            )
            raise BadValue(message)
        restated(1.0, tidy(unit), quantity.unit)
        refuse_lost_scale(f"{header} {below}", tidy(unit), quantity)
        yield tidy(unit)
    try:
        own = _BRACKET.sub(lambda bracket: _drop_symbol(bracket, quantity), header)
        in_other_words = meaning.entry is not None or meaning.by_alias
        yield from units_in_header(own, meaning.key, quantity, in_other_words, bool(meaning.entry))
        if below != header and (unit := unit_in_cell(below, quantity)):
            yield unit
    except BadValue as error:
        if isinstance(error, WrongDimension):
            raise
        if entry is None:
            message = Message(
                "table.unclear-unit",
                "{fault} Or, if the column is {key}, state its unit in {setting}.",
                fault=str(error),
                key=meaning.key,
                setting=_setting(meaning.key),
            )
            raise BadValue(message) from None


def _drop_symbol(bracket: re.Match[str], quantity: Quantity) -> str:
    """The (E) of "Modulus (E) (GPa)" is a symbol, and is not to be read as a unit."""
    is_unit = any(is_unit_of(one, quantity.unit) for one in units_written(bracket[0]))
    return " " if folded(bracket[1]) in symbols_of(quantity) and not is_unit else bracket[0]


def _needs_a_unit(table: Table, column: int, meaning: Meaning, quantity: Quantity) -> bool:
    """Chinese tables give thicknesses in cm, and a Density may be in any of three units."""
    # A section table that only names or maps its columns keeps the units of the first release.
    is_asked = meaning.by_alias or table.kind != "section" or table.settings.ignore_others
    if not quantity.unit or not is_asked:
        return False
    numbers = bare_numbers(table, column)
    # An angle is in degrees in any language.
    is_chinese = quantity.unit != "deg" and _CHINESE.search(table.layout.headings[column].full)
    if meaning.key in POSITION_WORDS and _may_be_kilometres(numbers):
        return True
    return bool(numbers) and bool(is_chinese or not is_usual(numbers, quantity.unit, quantity))


def _may_be_kilometres(chainages: list[float]) -> bool:
    """12.1, 12.35 and 12.8 are hardly metres."""
    steps = np.diff(np.unique(chainages))
    return bool(steps.size and np.median(steps) < 2 and any(one % 1 for one in chainages))


def _doubt_prose(table: Table, column: int, key: str, quantity: Quantity) -> None:
    """A title, a note or an upper header that says "in mm" does not say of which columns."""
    for number, unit, over_it in mentioned_units(table, column):
        if not would_rescale(unit, quantity):
            continue
        if key in POSITION_WORDS and not over_it and not _may_be_feet(table, unit):
            continue
        numbers = bare_numbers(table, column)
        if not numbers and len(table.first_cells(column, _SAMPLE)) < _SAMPLE:
            return
        message = Message(
            "table.unit-in-prose",
            "{key} has no unit, and row {row} speaks of {unit}. Put its unit in the header, or "
            "state it in {setting}.",
            key=key,
            row=number,
            unit=unit,
            setting=_setting(key),
        )
        if over_it or not _is_stated_elsewhere(table, unit, quantity):
            raise BadValue(message)
        if is_usual(numbers, unit, quantity):
            table.faults.add(table.layout.header.number, column, message, caution=True)


def _may_be_feet(table: Table, unit: str) -> bool:
    """A title that says "in mm" cannot mean the chainages, but one that says "in feet" may."""
    return table.settings.ignore_others and size_of(unit, "m") == size_of("ft", "m")


def _is_stated_elsewhere(table: Table, unit: str, quantity: Quantity) -> bool:
    """Whether another column is in this unit, so that the title may be about that one."""
    read = [column for column, one in enumerate(table.layout.meanings) if one and one.key]
    units = [one for column in read for one in shown_units(table, column)]
    units += [tidy(one) for one in table.settings.units.values() if isinstance(one, str)]
    sizes = {size_of(one, quantity.unit) for one in units if is_unit_of(one, quantity.unit)}
    return size_of(unit, quantity.unit) in sizes
