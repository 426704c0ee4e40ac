"""The project's tables: what each sheet holds, and how each of its columns is read."""

import contextlib
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import tomli

import rockcheck
from rockcheck import Message
from rockcheck_plugins.workbench._document import Document, Key, in_toml
from rockcheck_plugins.workbench._editing import Edits
from rockcheck_plugins.workbench._folder import TEXT_TABLES, outside
from rockcheck_plugins.workbench._follow import stamp_of
from rockcheck_plugins.workbench._setup.controls import (
    NOT_A_CHOICE,
    YES_OR_NO,
    Control,
    as_typed,
    listed,
    mark_of,
)
from rockcheck_plugins.workbench._text import Refused, label

if TYPE_CHECKING:
    from rockcheck._starter.columns import SurveyedColumn, SurveyedTable

IGNORE = "-"
_KINDS = {
    "section": label("Sections"),
    "rock": label("Rocks"),
    "support": label("Support classes"),
}
ENCODINGS = ("utf-8", "gb18030", "big5", "cp1252", "cp1251", "shift_jis")
_BY_COLUMN = ("columns", "units", "ignore", "ignore_others")
# Another header makes a table's columns other columns.
_OF_THE_HEADER = ("header_row", "transpose", "encoding", "delimiter")


class Setting(NamedTuple):
    title: str
    type: type
    options: Sequence[tuple[str, str]] = ()
    is_for_text_files: bool = False


SETTINGS = {
    "header_row": Setting(label("Header row"), int),
    "transpose": Setting(label("The names run down"), bool, YES_OR_NO),
    "named_by": Setting(label("Rows are named by the input"), str),
    "tube": Setting(label("Tube of all its sections"), str),
    "name": Setting(label("Name of all its rows"), str),
    "ignore_rows": Setting(label("Rows to leave out"), list),
    "ignore": Setting(label("Columns to leave out"), list),
    "empty": Setting(label("Texts that mean an empty cell"), list),
    "decimal": Setting(label("Decimal mark"), str, ((".", "1.5"), (",", "1,5"))),
    "encoding": Setting(label("Encoding"), str, [(one, one) for one in ENCODINGS], True),
    "delimiter": Setting(label("Delimiter"), str, (), True),
    "short_rows": Setting(label("A line may leave out its last cells"), bool, YES_OR_NO, True),
}
_ADVICE = re.compile(rf'\b({"|".join(SETTINGS)}) = (\[".*?"\]|"[^"]*"|true|\d+)')


class Sheet(NamedTuple):
    """A sheet of a file. If the project reads it, `key` leads to its `entry` there."""

    file: str
    name: str
    key: Key = ()
    entry: Mapping[str, Any] = {}

    @property
    def kind(self) -> str:
        return str(self.key[0]).removesuffix("_table") if self.key else ""

    @property
    def mark(self) -> str:
        return mark_of((self.file, self.name))

    def control(self, setting: str) -> Control:
        about, text = SETTINGS[setting], as_typed(self.entry.get(setting))
        return Control((*self.key, setting), about.title, text, about.options, mark=self.mark)

    @property
    def settings(self) -> list[Control]:
        is_text = self.file.lower().endswith(TEXT_TABLES)
        fitting = {"section": "tube", "rock": "named_by", "support": "named_by"}
        unfit = {"tube", "named_by", "name"} - {fitting.get(self.kind, "name")}
        return [
            self.control(name)
            for name, one in SETTINGS.items()
            if name in self.entry or (name not in unfit and (is_text or not one.is_for_text_files))
        ]


class Tables:
    """`with_rows` are the other kinds of table that a sheet may hold, each with its title."""

    def __init__(
        self,
        document: Document,
        folder: Path,
        plugins: Sequence[Path],
        with_rows: Mapping[str, str],
    ) -> None:
        self.kinds = {**_KINDS, **with_rows}
        self._document, self._folder, self._plugins = document, folder, tuple(plugins)
        self.read = [
            Sheet(str(entry.get("path")), str(entry.get("sheet", "")), (key, number), entry)
            for key, entries in document.data.items()
            if key.endswith("_table") and isinstance(entries, list)
            for number, entry in enumerate(entries)
            if isinstance(entry, dict)
        ]

    @property
    def files(self) -> list[str]:
        return list(dict.fromkeys(one.file for one in self.read))

    def sheets_of(self, file: str) -> list[tuple[Sheet, "SurveyedTable | None"]]:
        """In the order of the workbook, whether the project reads them or not."""
        own = [(one, self.surveyed(one)) for one in self.read if one.file == file]
        names = [table.name if table else one.name for one, table in own]
        everything = self._survey(file, self._choices(file))
        unread = [(Sheet(file, one.name), one) for one in everything if one.name not in names]
        order = {one.name: number for number, one in enumerate(everything)}
        return sorted([*own, *unread], key=lambda pair: order.get(pair[0].name, -1))

    def left_out(self) -> list[Sheet]:
        """The sheets that have a table and are not read. One may be another tube."""
        return [
            sheet
            for file in self.files
            for sheet, table in self.sheets_of(file)
            if not sheet.key and table and getattr(table.reason, "code", "") != "survey.no-table"
        ]

    def undecided(self) -> list[tuple[Sheet, "SurveyedColumn"]]:
        tables = ((sheet, self.surveyed(sheet)) for sheet in self.read)
        columns = ((sheet, one) for sheet, table in tables if table for one in table.columns)
        return [(sheet, one) for sheet, one in columns if one.state == "open"]

    def surveyed(self, sheet: Sheet) -> "SurveyedTable | None":
        choices = self._choices(sheet.file)
        name = sheet.name
        if not name:  # The only sheet that the project can mean.
            found = [one for one in self._survey(sheet.file, choices) if one.columns]
            name = next((o.name for o in found if len(found) == 1 or o.kind == sheet.kind), "")
        tables = self._survey(sheet.file, choices | {name: _as_choices(sheet)})
        return next((one for one in tables if one.name == name), None)

    def at(self, key: Key, mark: str) -> Sheet:
        found = next((one for one in self.read if one.key == key and one.mark == mark), None)
        if found is None:
            raise Refused(NOT_A_CHOICE)
        return found

    def with_kind(self, sheet: Sheet, kind: str) -> Edits:
        """A sheet that cannot be read is listed all the same, so that the audit says why."""
        if kind == sheet.kind or (not sheet.key and self._is_read(sheet, kind)):
            return {}
        edits: dict[Key, object] = {sheet.key: None} if sheet.key else {}
        if kind in self.kinds:
            key = (f"{kind}_table", len(self._document.get((f"{kind}_table",), ())))
            kept = {name: one for name, one in sheet.entry.items() if name in _OF_THE_HEADER}
            entry = {"path": sheet.file, **({"sheet": sheet.name} if sheet.name else {}), **kept}
            edits[key] = self._proposed(Sheet(sheet.file, sheet.name, key, entry))
        return edits

    def with_setting(self, sheet: Sheet, setting: str, text: str) -> Edits:
        kind = SETTINGS[setting].type
        value: object = listed(text) if kind is list else text
        if kind is bool:
            value = text == "true"
        elif kind is int and text.isdecimal():
            value = int(text)
        value = value if text else None
        if setting not in _OF_THE_HEADER:
            return {(*sheet.key, setting): value}
        entry = {**sheet.entry, setting: value}
        kept = {n: one for n, one in entry.items() if n not in _BY_COLUMN and one is not None}
        before, after = self.surveyed(sheet), self.surveyed(sheet._replace(entry=kept))
        if before and after and _headers(before) == _headers(after):
            return {(*sheet.key, setting): value}
        return {sheet.key: self._proposed(sheet._replace(entry=kept))}

    def with_meaning(self, sheet: Sheet, header: str, meaning: str) -> Edits:
        """A unit does not outlive the meaning that it was given for."""
        entry = {**sheet.entry}
        for setting in ("columns", "units"):
            entry[setting] = {k: v for k, v in entry.get(setting, {}).items() if k != header}
        ignored = [one for one in entry.get("ignore", ()) if one != header]
        entry["ignore"] = [*ignored, header] if meaning == IGNORE else ignored
        if meaning not in ("", IGNORE):
            entry["columns"][header] = meaning
            table = self.surveyed(sheet._replace(entry=entry))
            unit = table.settings.get("units", {}).get(header) if table else None
            entry["units"] |= {header: unit} if unit and unit != "..." else {}
        return {(*sheet.key, name): entry[name] or None for name in ("columns", "units", "ignore")}

    def with_unit(self, sheet: Sheet, header: str, unit: str) -> Edits:
        edits: dict[Key, object] = {}
        column = self._column(sheet, header)
        if column and column.key:
            edits[*sheet.key, "columns", header] = column.key
            edits[*sheet.key, "units", column.key] = None
        return edits | {(*sheet.key, "units", header): unit or None}

    def with_file(self, old: str, new: str) -> Edits:
        return {(*one.key, "path"): new for one in self.read if one.file == old}

    def advised(self, file: str, place: str, message: str) -> Iterator[Control]:
        """The settings that a refusal advises, each with the text that would follow that advice."""
        for sheet in self.read:
            if Path(sheet.file) == Path(file) and (not sheet.name or in_toml(sheet.name) in place):
                for setting, written in dict.fromkeys(_ADVICE.findall(message)):
                    with contextlib.suppress(tomli.TOMLDecodeError):
                        value = tomli.loads(f"value = {written}")["value"]
                        if isinstance(value, list):
                            value = [*listed(sheet.control(setting).text), *value]
                        if value not in ("...", sheet.entry.get(setting)):
                            yield sheet.control(setting)._replace(text=as_typed(value))

    def _is_read(self, sheet: Sheet, kind: str) -> bool:
        return any(one.mark == sheet.mark and one.kind == kind for one in self.read)

    def _column(self, sheet: Sheet, header: str) -> "SurveyedColumn | None":
        table = self.surveyed(sheet)
        return next((one for one in table.columns if one.header == header), None) if table else None

    def _proposed(self, sheet: Sheet) -> dict[str, Any]:
        """Its entry with the columns that `init` would give it."""
        table = self.surveyed(sheet)
        found = table.settings if table and table.kind else {}
        return {**sheet.entry, **{k: v for k, v in found.items() if v not in ({}, [])}}

    def _choices(self, file: str) -> dict[str, Any]:
        return {one.name: _as_choices(one) for one in self.read if one.file == file}

    def _survey(self, file: str, choices: Mapping[str, Any]) -> Sequence["SurveyedTable"]:
        path = self._folder / file
        if outside(self._folder, path):
            return ()
        return _survey(path, stamp_of(path), in_toml(choices), self._plugins)


def _as_choices(sheet: Sheet) -> dict[str, Any]:
    entry = {name: one for name, one in sheet.entry.items() if name in (*SETTINGS, "units")}
    ignored, columns = entry.pop("ignore", ()), sheet.entry.get("columns", {})
    if isinstance(ignored, list | tuple) and isinstance(columns, dict):
        entry["columns"] = columns | dict.fromkeys(map(str, ignored), "")
    return {**entry, "kind": sheet.kind}


@lru_cache(maxsize=16)
def _survey(
    path: Path, stamp: object, choices: str, plugins: tuple[Path, ...]
) -> Sequence["SurveyedTable"]:
    """Nothing if the file cannot be read, of which the audit gives the reason."""
    tables = tomli.loads(f"tables = {choices}")["tables"]
    # A survey wants sections, and this file may hold only the project's rocks.
    as_sections = {name: {**one, "kind": "section"} for name, one in tables.items()}
    for chosen in (tables, as_sections):
        with contextlib.suppress(rockcheck.InputError):
            # With no rulesets, it does not try each design basis to propose one.
            asked: dict[str, Any] = {"tables": chosen, "defaults": {"rulesets": []}}
            return rockcheck.survey(path, asked, plugins=plugins).tables
    return ()


def _headers(table: "SurveyedTable") -> list[str]:
    return [one.header for one in table.columns]


def undefined_classes(message: str) -> list[Key]:
    """The rocks and support classes that a refusal says the project lacks."""
    if not isinstance(message, Message) or message.code != "table.names-undefined":
        return []
    headings = re.findall(r'\[(?:rock|support)\.(?:"(?:\\.|[^"\\])*"|[\w-]+)\]', message)
    with contextlib.suppress(tomli.TOMLDecodeError):
        found = tomli.loads("\n".join(dict.fromkeys(headings)))
        return [(kind, name) for kind, names in found.items() for name in names]
    return []
