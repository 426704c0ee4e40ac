"""Which sheets hold the rows of a named table, such as joint sets, and what names their groups."""

import string
from collections.abc import Mapping

from rockcheck._declare.quantity import folded_text
from rockcheck._read.library import Library
from rockcheck._read.named_tables import sheet_keys
from rockcheck._read.row_columns import required_columns
from rockcheck._starter.links import picking_column
from rockcheck._starter.proposals import by_header
from rockcheck._starter.sheet import Sheet, texts_of
from rockcheck._tables.grid import BadTable
from rockcheck._tables.table import Table


def kind_of_rows(sheet: Sheet, library: Library) -> str:
    """The kind whose required columns it has, unless it is more like sections. Else ""."""
    for kind in sheet_keys(library.inputs):
        if sheet.chosen.get("kind", kind) != kind:
            continue
        try:
            table = sheet.open(kind, library, name=kind)
        except BadTable:
            continue
        as_sections = sheet.table.layout.score if sheet.table else 0
        if "kind" in sheet.chosen or (table.layout.score >= as_sections and _has_columns(table)):
            sheet.table = table
            return kind
    return ""


def name_groups(sheet: Sheet, table: Table, sections: Mapping[Sheet, Table]) -> None:
    """By a column whose names the sections use. With none, the sheet is one group."""
    kind, layout = sheet.kind, table.layout
    is_named = kind in sheet.chosen.get("columns", {}).values() or "name" in sheet.settings
    unknown = [column for column, one in enumerate(layout.meanings) if one is None]
    for column in unknown if layout.name_column is None else [layout.name_column]:
        names = set(map(folded_text, texts_of(table, column)))
        for section, one in sections.items():
            pick = picking_column(one, table.header(column), names, kind)
            if pick is not None and not is_named:
                sheet.columns[column] = section.columns[pick] = kind
        if sheet.columns:
            return
    if layout.name_column is None and not is_named:
        sheet.settings["name"] = sheet.name or kind


def _has_columns(table: Table) -> bool:
    """A column may also be only proposed, or be filled by the notation of another."""
    words, layout = table.names.words, table.layout
    assert words.rows is not None
    keys = {one.key for one in layout.meanings if one}
    keys.update(*(by_header(table.names, heading) for heading in layout.headings))
    forms = [form for key in keys & words.inputs.keys() for form in words.inputs[key].notations]
    keys.update(name for form in forms for _, name, _, _ in string.Formatter().parse(form) if name)
    return bool(layout.score) and keys.issuperset(required_columns(words.rows))
