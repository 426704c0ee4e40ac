"""What each column of a user's table is taken to be, and what is still to be asked of it."""

import re
from collections import Counter
from collections.abc import Collection, Mapping
from typing import Any, Literal

import attrs

from rockcheck._base.language import Message
from rockcheck._base.problems import BadValue
from rockcheck._declare.quantity import Quantity
from rockcheck._read.library import Library
from rockcheck._starter.positions import position_by_cells
from rockcheck._starter.proposals import guess
from rockcheck._starter.sheet import Sheet, as_shown, texts_of
from rockcheck._tables.column_units import (
    bare_numbers,
    is_usual,
    mentioned_units,
    shown_units,
    unit_of,
)
from rockcheck._tables.grid import BadTable
from rockcheck._tables.header_units import flattened_unit, units_written
from rockcheck._tables.table import Table
from rockcheck._tables.units import is_unit_of

_SHOWN_VALUES = 3
_LONGEST_ENTRY = 100
_DASHES = frozenset({"-", "--", "–", "—", "——", "－", "/", "／", "n/a", "N/A"})
# Where a header has a unit that was not understood, as in (x1O MPa), the values cannot settle it.
_UNREAD_UNIT = re.compile(r"(?i)(?<!\d)10|pa\b|帕|[(\[][^)\]]*[/\d][^)\]]*[a-z]")
WHICH_KEY = Message("survey.which-key", "Say what this column is, or ignore it.")


@attrs.frozen(kw_only=True)
class SurveyedColumn:
    """`header` names it in the choices. One that is "open" has a `question`, and is not read yet.

    `key` and `unit` are "" until they are known. `proposals` are keys that it may be, and `units`
    those in which its first `values` would be usual.
    """

    header: str
    index: int
    place: str
    state: Literal["read", "open", "ignored"]
    values: tuple[str, ...]
    key: str = ""
    unit: str = ""
    proposals: tuple[str, ...] = ()
    units: tuple[str, ...] = ()
    question: str = ""


@attrs.frozen(kw_only=True)
class SurveyedTable:
    """`name` is its sheet, or "" for a text file. One of no `kind` is left out for a `reason`.

    `keys` are what a column may be. `settings` are those of the project's table, but its path.
    """

    name: str
    kind: str
    rows: int = 0
    columns: tuple[SurveyedColumn, ...] = ()
    keys: tuple[str, ...] = ()
    settings: Mapping[str, Any] = attrs.field(factory=dict)
    reason: str = ""


def survey_sheet(sheet: Sheet, library: Library, elsewhere: Collection[str]) -> SurveyedTable:
    """`elsewhere` has the keys of the other kinds of table."""
    first = sheet.table
    if first is None:
        return SurveyedTable(name=sheet.name, kind="", reason=sheet.reason)
    headers = _headers(first)
    keys = {headers[column]: key for column, key in sheet.columns.items() if column in headers}
    keys |= sheet.chosen.get("columns", {})
    units = {name: unit for name, unit in sheet.chosen.get("units", {}).items() if unit}
    try:
        table = sheet.open(
            sheet.kind or "section",
            library,
            columns={name: key for name, key in keys.items() if key},
            ignore=[name for name, key in keys.items() if not key],
            units=units,
            **({} if sheet.kind else {"named_by": ""}),
        )
        if table.layout.header.number != first.layout.header.number:
            first, headers = table, _headers(table)
    except BadTable as error:
        return SurveyedTable(name=sheet.name, kind="", reason=str(error))
    columns = {
        n: _column(table, n, name, _values(first, n), elsewhere) for n, name in headers.items()
    }
    settings = dict(sheet.settings)
    dashes = _dashes(table, columns, elsewhere)
    if dashes:
        settings.setdefault("empty", dashes)
    settings["columns"] = {
        one.header: one.key
        for one in columns.values()
        if one.state == "read" or keys.get(one.header)
    }
    settings["units"] = {
        one.header: one.unit or "..."
        for column, one in columns.items()
        if one.header in settings["columns"]
        and (one.state == "open" or _must_be_stated(table, column, one, units))
    }
    # A column that is still blank is asked about once it is filled in, so it is not listed.
    waiting = [one for one in columns.values() if set(one.proposals) - {"id"} and not one.values]
    settings["ignore"] = [
        one.header for one in columns.values() if one.state == "ignored" and one not in waiting
    ]
    if waiting or any(one.state == "open" for one in columns.values()):
        settings["ignore_others"] = True
    return SurveyedTable(
        name=sheet.name,
        kind=sheet.kind,
        rows=table.body.numbers.size,
        columns=tuple(columns.values()),
        keys=tuple(table.names.words.quantities),
        settings=settings,
        reason="" if sheet.kind else sheet.reason,
    )


def _headers(table: Table) -> dict[int, str]:
    """A name for each column that holds anything: its header if unique, or else its letter."""
    headings = table.layout.headings
    counts = Counter(heading.full for heading in headings)
    return {
        column: heading.full
        if heading.text and counts[heading.full] == 1 and len(heading.full) < _LONGEST_ENTRY
        else table.names.position(column)
        for column, heading in enumerate(headings)
        if heading.text or _values(table, column)
    }


def _values(table: Table, column: int) -> tuple[str, ...]:
    cells = table.first_cells(column, _SHOWN_VALUES) if column in table.body.columns else []
    return tuple(map(as_shown, cells))


def _column(
    table: Table, column: int, header: str, values: tuple[str, ...], elsewhere: Collection[str]
) -> SurveyedColumn:
    ignored = SurveyedColumn(
        header=header,
        index=column,
        place=table.layout.grid.places.column(column),
        state="ignored",
        values=values,
    )
    meaning, quantities = table.layout.meanings[column], table.names.words.quantities
    if meaning and not meaning.key:
        return ignored
    if meaning:
        read = attrs.evolve(ignored, state="read", key=meaning.key)
        quantity = quantities.get(meaning.key)
        if quantity is None or quantity.kind != "number":
            return read
        try:
            unit = unit_of(table, column, meaning)
        except BadValue as error:
            units = _likely_units(table, column, quantity)
            return attrs.evolve(read, state="open", units=units, question=str(error))
        return attrs.evolve(
            read, unit=unit or (quantity.unit if bare_numbers(table, column) else "")
        )
    guessed, doubt = guess(table, column)
    keys = tuple(guessed or position_by_cells(table, column))
    proposed = quantities[keys[0]] if len(keys) == 1 else None
    # The ground that a support is meant for adds nothing to what the sections say of their own.
    is_said = table.kind == "support" and proposed and proposed.of_ground and keys[0] in elsewhere
    if not values or is_said or set(keys) <= {"id"}:
        return attrs.evolve(ignored, proposals=keys)
    heading = table.layout.headings[column]
    shown = shown_units(table, column) or ([] if heading.guessed else units_written(heading.group))
    likely = _likely_units(table, column, proposed) if proposed else ()
    if shown and not (proposed and flattened_unit(heading.full, proposed)):
        likely = ()
    return attrs.evolve(
        ignored,
        state="open",
        proposals=keys,
        unit=shown[0] if shown and not likely else "",
        units=likely,
        question=doubt or WHICH_KEY,
    )


def _likely_units(table: Table, column: int, quantity: Quantity) -> tuple[str, ...]:
    numbers = bare_numbers(table, column)
    if not quantity.unit or not numbers:
        return ()
    words = f"{table.layout.headings[column].full} {table.layout.unit_below(column)}"
    if flattened := flattened_unit(words, quantity):
        return (flattened,)
    if shown_units(table, column) or _UNREAD_UNIT.search(words):
        return ()
    mentioned = [unit for _, unit, _ in mentioned_units(table, column)]
    others = (quantity.unit, quantity.shown_in, quantity.slip, "cm", "g/cm3", "kg/m3")
    fitting = [
        unit
        for unit in dict.fromkeys((*mentioned, *others))
        if unit and is_unit_of(unit, quantity.unit) and is_usual(numbers, unit, quantity)
    ]
    return tuple([unit for unit in fitting if unit in mentioned] or fitting)


def _must_be_stated(
    table: Table, column: int, surveyed: SurveyedColumn, chosen: Mapping[str, str]
) -> bool:
    """Whether `units` needs it: the user chose it, or it is in an upper header further left."""
    heading = table.layout.headings[column]
    is_above = heading.guessed and not shown_units(table, column)
    return bool(surveyed.unit) and (
        is_above or not chosen.keys().isdisjoint({surveyed.header, surveyed.key})
    )


def _dashes(
    table: Table, columns: Mapping[int, SurveyedColumn], elsewhere: Collection[str]
) -> list[str]:
    """The marks, such as "-", to count as empty cells.

    There are none if a dash may mean "no bolts" where an empty cell would inherit some.
    """
    found: set[str] = set()
    for column, one in columns.items():
        marks = _DASHES.intersection(texts_of(table, column)) if one.state != "ignored" else set()
        quantity = table.names.words.quantities.get(one.key)
        if marks and one.key in elsewhere and not (quantity and quantity.of_ground):
            return []
        found |= marks
    return sorted(found)
