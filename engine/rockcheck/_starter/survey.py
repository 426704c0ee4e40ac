"""From a user's own workbook to a project: survey it, take the user's choices, and write."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import attrs
import numpy as np

from rockcheck._base.language import Message, joined, language
from rockcheck._base.problems import Place, Problem, Problems, refusal
from rockcheck._base.wording import shown_chainage
from rockcheck._declare.quantity import Quantity, folded_text
from rockcheck._plugins.catalog import Catalog, load_catalog
from rockcheck._read.files import FORMAT, Files
from rockcheck._read.library import installed_library
from rockcheck._read.named_tables import sheet_keys
from rockcheck._read.sections import Schedule
from rockcheck._read.structure import as_table, refuse_unknown
from rockcheck._read.tabled import TABLE_KEYS
from rockcheck._starter.columns import SurveyedTable, survey_sheet
from rockcheck._starter.files import PROJECT, write_new
from rockcheck._starter.project_text import project_text
from rockcheck._starter.proposed_checks import Proposal, propose
from rockcheck._starter.sheet import Sheet, texts_of
from rockcheck._starter.sheets import NO_TABLE, find_sheets
from rockcheck._starter.trials import Need, read_for_trials
from rockcheck._tables.cell_values import is_ditto, is_no_value
from rockcheck._tables.faults import about
from rockcheck._tables.grid import is_blank
from rockcheck._tables.layout import NUMBER


@attrs.frozen(kw_only=True, eq=False)
class Survey:
    """What a file holds, and the project that it makes with the choices so far.

    `models` and `rulesets` say what a trial audit of each asks for.
    `inputs` has every input that a column or a value may be. `problems` are what `check` would
    refuse in the project's `text`, each with a `file`, a `place` and a `message`.
    """

    folder: Path
    tables: tuple[SurveyedTable, ...]
    models: Sequence[Need]
    rulesets: Sequence[Need]
    inputs: Mapping[str, Quantity]
    problems: tuple[Problem, ...]
    text: str

    def write(self) -> Path:
        """Write project.toml into the folder. Raises `InputError` if there is one already."""
        [path] = write_new({self.folder / PROJECT: self.text.encode("utf-8", "replace")})
        return path


def survey(
    file: str | os.PathLike[str],
    choices: Mapping[str, Any] | None = None,
    *,
    folder: str | os.PathLike[str] | None = None,
    plugins: Iterable[object] = (),
) -> Survey:
    """Find the tables in a workbook or CSV file, for a project in `folder` or else beside it.

    `choices` is plain data, to be surveyed again with. Under "tables", each table's name has its
    "kind" ("" to leave it out), "columns" (a key for a header, or "" to ignore it), "units" and
    any other setting. "project", "defaults", "rock", "support" and "shape" are as in a project.
    Raises `InputError` if the file cannot be read or holds no sections.
    """
    path = Path(file)
    home = path.parent if folder is None else Path(folder)
    return survey_with(load_catalog(plugins), path, choices or {}, home)[0]


def survey_with(
    catalog: Catalog, path: Path, choices: Mapping[str, Any], folder: Path
) -> tuple[Survey, Proposal]:
    _check_choices(choices, catalog)
    data: dict[str, Any] = {"project": {}, "defaults": {}}
    data |= {key: dict(value) for key, value in choices.items() if key != "tables"}
    located = _located(data["defaults"], folder)
    library = installed_library(catalog, located.get("rulesets", ()), with_rules=False)
    sheets = find_sheets(path, library, choices.get("tables", {}))
    tables = [survey_sheet(one, library, _keys_elsewhere(one, sheets)) for one in sheets]
    if not any(table.kind == "section" for table in tables):
        message = Message("survey.no-sections", "No table of sections was found.")
        reasons = [about(one.name, one.reason) if one.name else one.reason for one in tables]
        raise refusal(str(path), "", joined([message, *reasons[:5]]))
    if not any(map(_may_hold_values, sheets, tables)):
        _add_undefined(data, sheets, tables)
    keys = TABLE_KEYS | sheet_keys(library.inputs)
    data["defaults"] = _only_groups(tables) | data["defaults"]
    listed = {
        key: [{"path": str(path), **one.settings} for one in tables if one.kind == kind]
        for kind, key in keys.items()
    }
    project, problems = read_for_trials(
        {"format": FORMAT, **data, **listed, "defaults": data["defaults"] | located}, catalog
    )
    proposal = propose(project, data["defaults"], _likely_keys(tables))
    data["defaults"] = proposal.defaults | data["defaults"]
    extent = _extent(project.schedule) if project else []
    spoken = {} if language() == "en" else {"language": language()}
    data["project"] = {"name": path.stem, **spoken, "extent": extent} | data["project"]
    found = Survey(
        folder=folder,
        tables=tuple(tables),
        models=proposal.models,
        rulesets=proposal.rulesets,
        inputs=dict(project.inputs if project else library.inputs),
        problems=problems,
        text=project_text(Files(folder).name_of(path), data, tables, keys, proposal),
    )
    return found, proposal


def _check_choices(choices: Mapping[str, Any], catalog: Catalog) -> None:
    root = Place(Problems(), "choices")
    named = ["tables", "rock", "support", *(n for n, one in catalog.inputs.items() if one.table)]
    refuse_unknown(as_table(choices, root), ["project", "defaults", *named], root)
    root.problems.raise_any()
    for key, value in choices.items():
        entries = as_table(value, root.at(key))
        for name, entry in entries.items() if key in named else ():
            place = root.at(key).at(name)
            own = as_table(entry, place)
            if key == "tables":
                for setting in ("columns", "units"):
                    as_table(own.get(setting, {}), place.at(setting))
                if own.get("kind", "") not in ("", *TABLE_KEYS, *sheet_keys(catalog.inputs)):
                    message = Message(
                        "survey.bad-kind", 'Write "section", "rock", "support" or "".'
                    )
                    place.at("kind").refuse(message)
    root.problems.raise_any()


def _located(defaults: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    """The rulesets and the basis that were chosen, with their files found from `folder`."""

    def path(name: object) -> str:
        return str(folder / str(name)) if str(name).lower().endswith(".toml") else str(name)

    found: dict[str, Any] = {}
    if "rulesets" in defaults:
        names = defaults["rulesets"]
        found["rulesets"] = list(map(path, names if isinstance(names, list | tuple) else [names]))
    if isinstance(defaults.get("design_basis"), str):
        found["design_basis"] = path(defaults["design_basis"])
    return found


def _only_groups(tables: Sequence[SurveyedTable]) -> dict[str, str]:
    """Where a kind has one group of rows, and no column names it, every section takes that."""
    named = {column.key for table in tables if table.kind for column in table.columns}
    kinds = [table.kind for table in tables]
    return {
        one.kind: one.settings["name"]
        for one in tables
        if "name" in one.settings and kinds.count(one.kind) == 1 and one.kind not in {"", *named}
    }


def _likely_keys(tables: Sequence[SurveyedTable]) -> set[str]:
    """Of the columns that are read, and of those that are proposed as one thing only."""
    return {table.kind for table in tables} | {
        column.key or column.proposals[0]
        for table in tables
        for column in table.columns
        if table.kind in TABLE_KEYS and column.state != "ignored"
        if column.key or len(column.proposals) == 1
    }


def _keys_elsewhere(sheet: Sheet, sheets: Sequence[Sheet]) -> set[str]:
    kinds = ("rock", "support") if sheet.kind == "section" else ("section", "rock")
    tables = [one.table for one in sheets if one.table and one.kind in kinds and one is not sheet]
    return {one.key for table in tables for one in table.layout.meanings if one}


def _may_hold_values(sheet: Sheet, table: SurveyedTable) -> bool:
    """Whether a sheet that init left out may define rocks or supports, which are then not empty."""
    if table.kind or sheet.chosen.get("kind") == "":
        return False
    if sheet.table is None:
        return sheet.reason != NO_TABLE
    texts = (texts_of(sheet.table, column) for column in sheet.table.body.columns)
    return sum(bool(NUMBER.fullmatch(text)) for column in texts for text in column) > 1


def _add_undefined(
    data: dict[str, Any], sheets: Sequence[Sheet], tables: Sequence[SurveyedTable]
) -> None:
    """An empty [rock.NAME] for each name of a kind that has no table.

    A rock with no values keeps the audit incomplete, but a support with none could pass.
    """
    for sheet, table in zip(sheets, tables, strict=True):
        kinds = {"rock", "support"} if _has_own_support(sheet, table) else {"rock"}
        for kind in kinds - {one.kind for one in tables} if table.kind else ():
            for column in (one for one in table.columns if one.key == kind and sheet.table):
                assert sheet.table is not None
                known = set(map(folded_text, data.get(kind, ())))
                for name in dict.fromkeys(texts_of(sheet.table, column.index)):
                    if not (is_no_value(name) or is_ditto(name) or folded_text(name) in known):
                        data.setdefault(kind, {})[name] = {}
                        known.add(folded_text(name))


def _has_own_support(sheet: Sheet, table: SurveyedTable) -> bool:
    """Whether every row gives some support itself, so that the name of its class is a label."""
    if sheet.table is None:
        return False
    inputs = sheet.table.names.words.library.catalog.inputs
    keys = {key for key, one in inputs.items() if one.subject and one.subject.key == "support"}
    own = [one.index for one in table.columns if one.key in keys]
    rows = zip(*(sheet.table.body.columns.get(column, ()) for column in own), strict=False)
    return bool(own) and not any(all(map(is_blank, row)) for row in rows)


def _extent(schedule: Schedule) -> list[str]:
    """The first to the last chainage of each tube. A tube with only points has no extent."""
    ranges = []
    for number, tube in enumerate(schedule.tubes):
        rows = schedule.tube_number == number
        starts, ends = schedule.chainage[rows], schedule.chainage_end[rows]
        start, end = np.fmin.reduce(starts), np.fmax.reduce(np.fmax(starts, ends))
        if 0 <= start < end and not np.isnan(ends).all():
            ranges.append("~".join((tube or "K") + shown_chainage(one) for one in (start, end)))
    return ranges
