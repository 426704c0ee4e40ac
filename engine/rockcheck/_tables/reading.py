"""All the tables of a project, in the order in which each needs the others."""

from collections.abc import Mapping
from typing import Any

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message
from rockcheck._base.problems import BadValue, Place
from rockcheck._base.wording import quoted
from rockcheck._read.bundles import Bundle, Known
from rockcheck._read.named_tables import NamedTables, SheetRows
from rockcheck._read.structure import listed_tables, structure
from rockcheck._read.tabled import TABLE_KEYS, Remarks, Tabled
from rockcheck._tables.blocks import block_of
from rockcheck._tables.bundles import bundles_of, names_of
from rockcheck._tables.choices import Chosen, read_names
from rockcheck._tables.grid import BadTable
from rockcheck._tables.named_rows import add_rows
from rockcheck._tables.remarks import ignored_numbers, unread_sheets
from rockcheck._tables.settings import Settings
from rockcheck._tables.table import Table, grids_of, open_table
from rockcheck._tables.tubes import parse_tube
from rockcheck._tables.unmatched import Guesser, settle_unmatched
from rockcheck._tables.words import Words


def read_listed(
    data: Mapping[str, Any], known: Known, root: Place, named: NamedTables, guess: Guesser
) -> Tabled:
    remarks = Remarks()
    of_rows = _read_rows(named, known, remarks, guess)
    opened = [
        (kind, _open(kind, raw, place, known, remarks))
        for kind, key in TABLE_KEYS.items()
        for raw, place in listed_tables(data, key, root)
    ]
    if any(table is None and kind != "section" for kind, table in opened):
        root.problems.raise_any()  # Else each name that it holds would be refused too.
    tables = [table for _, table in opened if table]
    # Rulesets and bases declare inputs, so they are loaded before headers are matched.
    declaring = [_declaring(table, known) for table in tables]
    if any(declaring):
        tables = [table.with_inputs_of(known.library) for table in tables]
    defined = {"rock": list(known.rocks), "support": list(known.supports)}
    names = {one: names_of(one, defined[one.kind]) for one in tables if one.kind != "section"}
    known = attrs.evolve(known, rocks=defined["rock"], supports=defined["support"])
    named_by = {one.kind: one.settings.named_by for one in names if one.settings.named_by}
    blocks, blanks = [], []
    bundles: dict[str, dict[str, Bundle]] = {kind: {} for kind in defined}
    for table, chosen in zip(tables, declaring, strict=True):
        settle_unmatched(table, guess)
        if table.kind == "section":
            blocks.append(block_of(table, chosen, known, named_by))
        else:
            blanks += bundles_of(table, names[table], chosen, known, bundles[table.kind])
    tables += of_rows
    remarks.qualifications.extend([*unread_sheets(tables), *ignored_numbers(tables)])
    return Tabled(known, blocks, bundles, remarks, named_by, blanks)


def _declaring(table: Table, known: Known) -> dict[str, Chosen]:
    return {
        key: read_names(key, table.reader(column, spelt), known)
        for spelt, key in table.names.words.choice_keys.items()
        if key in ("rulesets", "design_basis")
        and (column := table.layout.column_of(spelt)) is not None
    }


def _read_rows(named: NamedTables, known: Known, remarks: Remarks, guess: Guesser) -> list[Table]:
    """They come first, since any other table may use their names."""
    tables = []
    rows: dict[str, dict[str, SheetRows]] = {}
    for kind, raw, place in named.sheets():
        table = _open(kind, raw, place, known, remarks)
        if table is None:
            place.problems.raise_any()  # Else each name that it holds would be refused too.
            continue
        settle_unmatched(table, guess)
        add_rows(table, known, rows.setdefault(kind, {}))
        tables.append(table)
    named.define(rows)
    return tables


def settings_of(kind: str, raw: Mapping[str, Any], place: Place) -> Settings | None:
    before = place.problems.count
    settings = structure(Settings, raw, place)
    if settings is None:
        return None
    if not 0 <= (settings.header_row or 0) <= limits.ROWS:
        place.at("header_row").refuse(
            Message(
                "table.bad-header-row",
                "Write the number of the header's row, counting from 1, or 0 for none.",
            )
        )
    if settings.named_by and kind not in ("rock", "support"):
        place.at("named_by").refuse(
            Message("table.named-by", "Only a rock or support table has this setting. Remove it.")
        )
    if settings.name is not None and kind in TABLE_KEYS:
        place.at("name").refuse(
            Message("table.name", "Only a table of rows has this setting. Remove it.")
        )
    if settings.tube is not None:
        _check_tube(kind, settings.tube, place.at("tube"))
    for name, key in settings.columns.items():
        if name in settings.ignore:
            place.at("ignore").refuse(
                Message(
                    "table.mapped-and-ignored",
                    "{name} is also in columns. Remove it from one.",
                    name=quoted(name),
                )
            )
        elif not key:
            place.at("columns").refuse(
                Message(
                    "table.no-key",
                    "{name} has no key. Give one, or move it to ignore.",
                    name=quoted(name),
                )
            )
    return settings if place.problems.count == before else None


def _check_tube(kind: str, tube: str, place: Place) -> None:
    if kind != "section":
        place.refuse(Message("table.tube", "Only a section table has this setting. Remove it."))
    try:
        parse_tube(tube)
    except BadValue as error:
        place.refuse(str(error))


def _open(
    kind: str, raw: Mapping[str, Any], place: Place, known: Known, remarks: Remarks
) -> Table | None:
    settings, library = settings_of(kind, raw, place), known.library
    if settings is None:
        return None
    if settings.named_by and settings.named_by not in library.inputs:
        place.at("named_by").refuse(library.unknown_key(settings.named_by))
        return None
    path = library.files.locate(settings.path)
    content = library.files.read(path, "table", limits.TABLE_BYTES, place.at("path"))
    if content is None:
        return None
    file, words = Place(place.problems, str(path)), Words(library, kind, settings.named_by)
    try:
        return open_table(grids_of(content, settings), settings, words, file, remarks)
    except BadTable as error:
        place.problems.add(file.file, error.where, str(error))
        return None
