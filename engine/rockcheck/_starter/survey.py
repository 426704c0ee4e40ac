"""From a user's own workbook to a project: survey it, take the user's choices, and write."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import attrs
import numpy as np

from rockcheck._base.language import Message, joined, language
from rockcheck._base.problems import InputError, Place, Problem, Problems, refusal
from rockcheck._base.wording import shown_chainage
from rockcheck._declare.quantity import Quantity, folded_text
from rockcheck._plugins.catalog import Catalog, load_catalog
from rockcheck._read.files import FORMAT, Files
from rockcheck._read.library import installed_library, read_with_yielding
from rockcheck._read.project import Project, read_project
from rockcheck._read.sections import Schedule
from rockcheck._read.structure import as_table, refuse_unknown
from rockcheck._read.tabled import TABLE_KEYS
from rockcheck._starter import read_tables_and_ask
from rockcheck._starter.columns import SurveyedTable, survey_sheet
from rockcheck._starter.files import PROJECT, write_new
from rockcheck._starter.needs import Feeding, Need
from rockcheck._starter.project_text import project_text
from rockcheck._starter.sheet import Sheet, texts_of
from rockcheck._starter.sheets import NO_TABLE, find_sheets
from rockcheck._tables.cell_values import is_ditto, is_no_value
from rockcheck._tables.faults import about
from rockcheck._tables.grid import is_blank
from rockcheck._tables.layout import NUMBER


@attrs.frozen(kw_only=True, eq=False)
class Survey:
    """What a file holds, and the project that it makes with the choices so far.

    `inputs` has every input that a column or a value may be. `problems` are what `check` would
    refuse in the project's `text`, each with a `file`, a `place` and a `message`.
    """

    folder: Path
    tables: tuple[SurveyedTable, ...]
    models: tuple[Need, ...]
    rulesets: tuple[Need, ...]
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
    return survey_with(load_catalog(plugins), path, choices or {}, home)


def survey_with(catalog: Catalog, path: Path, choices: Mapping[str, Any], folder: Path) -> Survey:
    _check_choices(choices, catalog)
    data: dict[str, Any] = {"project": {}, "defaults": {}}
    data |= {key: dict(value) for key, value in choices.items() if key != "tables"}
    defaults = data["defaults"]
    listed = [_located(one, folder, catalog) for one in _names(defaults.get("rulesets", ()))]
    library = installed_library(catalog, listed, with_rules=True)
    sheets = find_sheets(path, library, choices.get("tables", {}))
    tables = [survey_sheet(one, library, _keys_elsewhere(one, sheets)) for one in sheets]
    if not any(table.kind == "section" for table in tables):
        message = Message("survey.no-sections", "No table of sections was found.")
        reasons = [about(one.name, one.reason) if one.name else one.reason for one in tables]
        raise refusal(str(path), "", joined([message, *reasons[:5]]))
    if not any(map(_may_hold_values, sheets, tables)):
        _add_undefined(data, sheets, tables)
    trial = data | {"defaults": defaults | {"rulesets": listed}}
    project, problems = _read(catalog, trial, tables, path)
    feeding = Feeding(library, _given(project, tables))
    ids = [library.require(one, Place(Problems(), ""), Path()) or one for one in listed]
    ids = ids if "rulesets" in defaults else feeding.fed_rulesets()
    data["defaults"] = {
        "models": feeding.models_for(ids),
        "rulesets": ids,
        "must_cover": feeding.hazards(ids),
    } | defaults
    extent = _extent(project.schedule) if project else []
    spoken = {} if language() == "en" else {"language": language()}
    data["project"] = {"name": path.stem, **spoken, "extent": extent} | data["project"]
    models = feeding.models(_names(data["defaults"]["models"]))
    rulesets = feeding.rulesets(ids)
    return Survey(
        folder=folder,
        tables=tuple(tables),
        models=tuple(models),
        rulesets=tuple(rulesets),
        inputs=dict(project.inputs if project else library.inputs),
        problems=problems,
        text=project_text(Files(folder).name_of(path), data, tables, models, rulesets),
    )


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
                if own.get("kind", "") not in ("", *TABLE_KEYS):
                    message = Message(
                        "survey.bad-kind", 'Write "section", "rock", "support" or "".'
                    )
                    place.at("kind").refuse(message)
    root.problems.raise_any()


def _names(value: object) -> list[str]:
    return [str(one) for one in value] if isinstance(value, list | tuple) else [str(value)]


def _located(ruleset: str, folder: Path, catalog: Catalog) -> str:
    is_file = ruleset not in catalog.rulesets and ruleset.lower().endswith(".toml")
    return str(folder / ruleset) if is_file else ruleset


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


def _read(
    catalog: Catalog,
    data: dict[str, Any],
    tables: Sequence[SurveyedTable],
    path: Path,
) -> tuple[Project | None, tuple[Problem, ...]]:
    listed = {
        key: [{"path": str(path), **one.settings} for one in tables if one.kind == kind]
        for kind, key in TABLE_KEYS.items()
    }

    def read(catalog: Catalog) -> tuple[Project, Problems]:
        problems, source = Problems(), {"format": FORMAT, **data, **listed}
        return read_project(source, catalog, (), problems, read_tables_and_ask), problems

    project = None
    try:
        project, problems = read_with_yielding(catalog, read)
        problems.raise_any()
    except InputError as error:
        return project, error.problems
    return project, ()


def _given(project: Project | None, tables: Sequence[SurveyedTable]) -> dict[str, set[str]]:
    """Each input that is given, with those of its values that are texts."""
    if project is None:
        return {one.key: set() for table in tables for one in table.columns if one.state == "read"}
    bundles = [project.defaults, *project.rocks.values(), *project.supports.values()]
    given: dict[str, set[str]] = {}
    for bundle in bundles:
        for name, value in bundle.values.items():
            given.setdefault(name, set()).update([value] if isinstance(value, str) else [])
    for block in project.schedule.blocks:
        for name, column in block.values.items():
            given.setdefault(name, set()).update(column if column.dtype == object else [])
    return {name: texts - {""} for name, texts in given.items()}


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
