"""The tables of a user's file: which holds sections, rocks or supports, and what links them."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message, code_of
from rockcheck._base.problems import Place, Problems, refusal
from rockcheck._declare.quantity import folded_text
from rockcheck._read.library import Library
from rockcheck._read.tabled import Remarks
from rockcheck._tables.choosing import TRANSPOSE
from rockcheck._tables.grid import BadTable, Grid, plain_text
from rockcheck._tables.layout import NUMBER
from rockcheck._tables.reading import settings_of
from rockcheck._tables.settings import Settings
from rockcheck._tables.table import Table, grids_of, open_table
from rockcheck._tables.words import Words

_NOTHING_KNOWN = Message("survey.nothing-known", "No header on it is known.")
_NOT_LINKED = Message("survey.not-linked", "No section names any of its rows.")
_NO_TABLE = Message("survey.no-table", "It holds no table.")
_EMPTY = ("table.no-rows", "table.no-header")
_BY_CHOICE = Message("survey.left-out", "It was not chosen.")


@attrs.define(eq=False)
class Sheet:
    """`table` is as first read: as sections, with no column left out.

    `columns` has keys by column, "" to ignore one. A sheet of no `kind` is left out for a `reason`.
    """

    name: str
    grids: Sequence[Grid]
    chosen: Mapping[str, Any]
    settings: dict[str, Any]
    table: Table | None = None
    kind: str = ""
    reason: str = _BY_CHOICE
    columns: dict[int, str] = attrs.field(factory=dict)

    def open(self, kind: str, library: Library, **more: Any) -> Table:
        """Its faults are dropped here, and reported when the project itself is read."""
        problems = Problems()
        raw = {"path": "table", **self.settings, **more, "ignore_others": True}
        settings = settings_of(kind, raw, Place(problems, "choices", self.name))
        problems.raise_any()
        assert settings is not None
        words = Words(library, kind, settings.named_by)
        table = open_table(self.grids, settings, words, Place(problems, ""), Remarks())
        if table is None:
            raise BadTable(_NOTHING_KNOWN)
        return table


def find_sheets(path: Path, library: Library, chosen: Mapping[str, Any]) -> list[Sheet]:
    sheets = _sheets_of(path, library, chosen)
    for sheet in sheets:
        _read_as_sections(sheet, library)
    tables = {sheet: sheet.table for sheet in sheets if sheet.table}
    for sheet, table in tables.items():
        guess = _kind_of(table) if len(tables) > 1 else "section"
        sheet.kind = sheet.chosen.get("kind", guess)
        sheet.reason = _BY_CHOICE if guess else _NOTHING_KNOWN
    undecided = [sheet for sheet in tables if sheet.kind and "kind" not in sheet.chosen]
    if undecided and not any(sheet.kind == "section" for sheet in sheets):
        max(undecided, key=lambda sheet: tables[sheet].body.numbers.size).kind = "section"
    sections = {sheet: table for sheet, table in tables.items() if sheet.kind == "section"}
    for sheet, table in tables.items():
        if sheet.kind in ("rock", "support"):
            _link(sheet, table, sections)
    _drop_repeated_ids(sections)
    return sheets


def texts_of(table: Table, column: int) -> list[str]:
    return [text for text in map(plain_text, table.body.columns.get(column, ())) if text]


def _sheets_of(path: Path, library: Library, chosen: Mapping[str, Any]) -> list[Sheet]:
    problems = Problems()
    content = library.files.read(path, "table", limits.TABLE_BYTES, Place(problems, ""))
    problems.raise_any()
    text_file = chosen.get("", {})
    settings = Settings(
        path="", encoding=text_file.get("encoding"), delimiter=text_file.get("delimiter")
    )
    by_name: dict[str, list[Grid]] = {}
    try:
        for grid in grids_of(content or b"", settings):
            by_name.setdefault(grid.places.sheet or "", []).append(grid)
    except BadTable as error:
        raise refusal(str(path), error.where, str(error)) from None
    sheets = []
    for name, grids in by_name.items():
        own = chosen.get(name, {})
        stated = {key: own[key] for key in own if key not in ("kind", "columns", "units")}
        sheets.append(Sheet(name, grids, own, {**({"sheet": name} if name else {}), **stated}))
    return sheets


def _read_as_sections(sheet: Sheet, library: Library) -> None:
    named_by = sheet.settings.pop("named_by", None)
    try:
        sheet.table = sheet.open("section", library)
    except BadTable as error:
        sheet.reason = _NO_TABLE if code_of(str(error)) in _EMPTY else str(error)
        if code_of(sheet.reason) == TRANSPOSE.code and "transpose" not in sheet.settings:
            sheet.settings["transpose"] = True
            _read_as_sections(sheet, library)
        elif code_of(sheet.reason) == "table.header-is-values" and not sheet.name:
            sheet.settings["header_row"] = 0
            _read_as_sections(sheet, library)
    sheet.settings |= {"named_by": named_by} if named_by else {}


def _kind_of(table: Table) -> str:
    layout, names, inputs = table.layout, table.names, table.names.words.library.inputs
    own = [names.own_meaning(heading) for heading in layout.headings]
    keys = [
        next(iter([one.key] if one else names.proposals(heading)), "")
        for one, heading in zip(own, layout.headings, strict=True)
    ]
    given = [inputs[key] for key in keys if key in inputs]
    has_id = any(one and one.key == "id" and not one.by_alias for one in own)
    if layout.column_of("chainage") is not None or (has_id and layout.score > 1):
        return "section"
    if not given:
        return "section" if {"rock", "support"} & set(keys) and "id" in keys else ""
    return "rock" if 2 * sum(one.of_ground for one in given) > len(given) else "support"


def _link(sheet: Sheet, table: Table, sections: Mapping[Sheet, Table]) -> None:
    """Finds the column that names its rows, and the column of each section table that picks one."""
    kind, layout = sheet.kind, table.layout
    if "named_by" in sheet.settings or kind in sheet.chosen.get("columns", {}).values():
        return
    meanings = [table.names.own_meaning(heading) for heading in layout.headings]
    keys = {column: one.key if one else "" for column, one in enumerate(meanings)}
    unique = [column for column in keys if _can_name(table, column)]
    candidates = [column for column in unique if keys[column] == kind]
    candidates += [column for column in unique if keys[column] != "id"][:2]
    inputs = table.names.words.library.inputs
    for column in candidates:
        key, names = keys[column], set(map(folded_text, texts_of(table, column)))
        if key in inputs and inputs[key].kind == "text":
            if any(one.layout.column_of(key) is not None for one in sections.values()):
                sheet.settings["named_by"] = key
                for section, one in sections.items():
                    section.columns |= dict.fromkeys(_columns_of(one, kind), "")
                return
        elif key not in inputs:
            picks = {
                s: _picking(one, table.header(column), names, kind) for s, one in sections.items()
            }
            if any(pick is not None for pick in picks.values()):
                _name_by(sheet, table, column)
                for section, pick in picks.items():
                    if pick is not None:
                        _name_by(section, sections[section], pick, kind)
                return
    if layout.column_of(kind) is None and "kind" not in sheet.chosen:
        sheet.kind, sheet.reason = "", _NOT_LINKED
    elif layout.column_of(kind) is None and candidates:
        _name_by(sheet, table, candidates[0])


def _name_by(sheet: Sheet, table: Table, column: int, kind: str = "") -> None:
    kind = kind or sheet.kind
    sheet.columns |= dict.fromkeys(_columns_of(table, kind), "") | {column: kind}


def _columns_of(table: Table, key: str) -> list[int]:
    meanings = map(table.names.own_meaning, table.layout.headings)
    return [column for column, one in enumerate(meanings) if one and one.key == key]


def _can_name(table: Table, column: int) -> bool:
    texts = texts_of(table, column)
    return len(set(texts)) == len(texts) and 2 * len(texts) > table.body.numbers.size


def _picking(sections: Table, header: str, names: set[str], kind: str) -> int | None:
    """Numbers that are all among the names may as well be counts, so their header must agree."""
    for column, meaning in enumerate(sections.layout.meanings):
        if meaning is None or meaning.key == kind:
            texts = set(map(folded_text, texts_of(sections, column)))
            is_said = meaning is not None or sections.header(column) == header
            are_words = not any(map(NUMBER.fullmatch, texts))
            if (is_said and texts & names) or (texts and are_words and texts <= names):
                return column
    return None


def _drop_repeated_ids(sections: Mapping[Sheet, Table]) -> None:
    """Each tube's rows are often numbered from 1. Their chainages then serve as ids."""
    columns = {sheet: table.layout.column_of("id") for sheet, table in sections.items()}
    ids = [
        text
        for sheet, column in columns.items()
        if column is not None
        for text in texts_of(sections[sheet], column)
    ]
    for sheet, column in columns.items() if len(set(ids)) < len(ids) else ():
        if column is not None and sections[sheet].layout.column_of("chainage") is not None:
            sheet.columns[column] = ""
