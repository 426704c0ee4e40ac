"""The tables of a user's file: which holds sections, rocks or supports, and what links them."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, cast

from rockcheck._base import limits
from rockcheck._base.language import Message, code_of
from rockcheck._base.problems import Place, Problems, refusal
from rockcheck._read.library import Library
from rockcheck._starter.links import link
from rockcheck._starter.positions import find_stretches, is_other_tube, place_sections
from rockcheck._starter.proposals import by_header
from rockcheck._starter.sheet import BY_CHOICE, NOTHING_KNOWN, Sheet
from rockcheck._starter.sheets_of_rows import kind_of_rows, name_groups
from rockcheck._tables.choosing import TRANSPOSE
from rockcheck._tables.grid import BadTable, Grid
from rockcheck._tables.layout import row_above_data
from rockcheck._tables.row_words import SUPERSEDED
from rockcheck._tables.settings import Settings
from rockcheck._tables.table import Table, grids_of

NO_TABLE = Message("survey.no-table", "It holds no table.")
_IS_OLD = Message(
    "survey.superseded", "Its name says that it is out of date, and another sheet has its like."
)
_OLD = re.compile(r"(?i)[(（]\s*(old|旧)\s*[)）]|[\s_-](old|旧)$")
_EMPTY = ("table.no-rows", "table.no-header")


def find_sheets(path: Path, library: Library, chosen: Mapping[str, Any]) -> list[Sheet]:
    sheets = _sheets_of(path, library, chosen)
    for sheet in sheets:
        _read_as_sections(sheet, library)
        sheet.kind = kind_of_rows(sheet, library) if len(sheets) > 1 else ""
    of_rows = {sheet: sheet.table for sheet in sheets if sheet.table and sheet.kind}
    tables = {sheet: sheet.table for sheet in sheets if sheet.table and not sheet.kind}
    likely = [sheet for sheet, table in tables.items() if table.layout.score] or list(tables)
    for sheet, table in tables.items():
        guess = "section" if likely == [sheet] else _kind_of(table)
        sheet.kind = sheet.chosen.get("kind", guess)
        sheet.reason = BY_CHOICE if guess else NOTHING_KNOWN
    _leave_out_old([*tables, *of_rows])
    undecided = [sheet for sheet in tables if sheet.kind and "kind" not in sheet.chosen]
    if undecided and not any(sheet.kind == "section" for sheet in sheets):
        max(undecided, key=lambda sheet: tables[sheet].body.numbers.size).kind = "section"
    sections = {sheet: table for sheet, table in tables.items() if sheet.kind == "section"}
    for sheet, table in tables.items():
        if sheet.kind in ("rock", "support"):
            link(sheet, table, sections)
    for sheet, table in tables.items():
        is_unplaced = not (sheet.kind or "kind" in sheet.chosen or _is_old(sheet))
        if is_unplaced and (find_stretches(sheet, table) or is_other_tube(sheet, sections)):
            sheet.kind, sections[sheet] = "section", table
    place_sections(sections)
    for sheet, table in of_rows.items():
        if sheet.kind:
            name_groups(sheet, table, sections)
    return sheets


def _is_old(sheet: Sheet) -> bool:
    return bool(SUPERSEDED.search(sheet.name) or _OLD.search(sheet.name))


def _leave_out_old(sheets: Sequence[Sheet]) -> None:
    current = {sheet.kind for sheet in sheets if sheet.kind and not _is_old(sheet)}
    for sheet in sheets:
        if _is_old(sheet) and sheet.kind in current and "kind" not in sheet.chosen:
            sheet.kind, sheet.reason = "", _IS_OLD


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
    others = {key: sheet.settings.pop(key) for key in ("named_by", "name") if key in sheet.settings}
    try:
        sheet.table = sheet.open("section", library)
    except BadTable as error:
        sheet.reason = NO_TABLE if code_of(str(error)) in _EMPTY else str(error)
        if code_of(sheet.reason) == TRANSPOSE.code and "transpose" not in sheet.settings:
            sheet.settings["transpose"] = True
            _read_as_sections(sheet, library)
        elif code_of(sheet.reason) == "table.header-is-values" and not sheet.name:
            sheet.settings["header_row"] = 0
            _read_as_sections(sheet, library)
        elif code_of(sheet.reason) == "table.section-above-header":
            found = cast(Message, sheet.reason).parameters
            if found["only_counts_columns"]:  # To drop a section is for the user to decide.
                sheet.settings["header_row"] = found["row"]
                _read_as_sections(sheet, library)
    else:
        layout = sheet.table.layout
        row = 0 if layout.score or "header_row" in sheet.settings else row_above_data(layout.grid)
        if row > layout.header.number:  # What was taken for the header is a title block.
            sheet.settings["header_row"] = row
            _read_as_sections(sheet, library)
    sheet.settings |= {key: value for key, value in others.items() if value}


def _kind_of(table: Table) -> str:
    layout, names, inputs = table.layout, table.names, table.names.words.library.inputs
    own = [names.own_meaning(heading) for heading in layout.headings]
    keys = [
        next(iter([one.key] if one else by_header(names, heading)), "")
        for one, heading in zip(own, layout.headings, strict=True)
    ]
    given = [inputs[key] for key in keys if key in inputs]
    has_id = any(one and one.key == "id" and not one.by_alias for one in own)
    if layout.column_of("chainage") is not None or (has_id and layout.score > 1):
        return "section"
    if not given:
        return "section" if {"rock", "support"} & set(keys) and "id" in keys else ""
    if len(given) == 1 and given[0].choices and not {"rock", "support"} & set(keys):
        return ""  # such as a summary of the lengths in each class
    return "rock" if 2 * sum(one.of_ground for one in given) > len(given) else "support"
