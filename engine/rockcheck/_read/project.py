"""A project file, read whole."""

import os
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, TypeAlias

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message, label
from rockcheck._base.problems import Place, Problems
from rockcheck._declare.model import Model
from rockcheck._declare.quantity import Quantity
from rockcheck._plugins.catalog import Catalog
from rockcheck._read.basis import Bases, Basis
from rockcheck._read.bundles import Bundle, Choices, Known, read_bundle
from rockcheck._read.cases import Case, read_case, ready_case, ready_case_names
from rockcheck._read.chainage import Stretch
from rockcheck._read.conditions import RUN, compile_conditions
from rockcheck._read.confirmations import Confirmation, with_confirmations
from rockcheck._read.elsewhere import CheckedElsewhere, read_checked_elsewhere
from rockcheck._read.extent import Tube, read_extent, tubes_of
from rockcheck._read.files import WORKBOOK_STARTS, Files, InputFile, check_format, parse_toml
from rockcheck._read.library import Library, spelt_keys
from rockcheck._read.logo import Logo, read_logo, read_word_template
from rockcheck._read.named_tables import NamedTables, sheet_keys, table_kinds
from rockcheck._read.overrides import Override, read_overrides
from rockcheck._read.rules import Rule
from rockcheck._read.ruleset import Ruleset
from rockcheck._read.sections import Schedule, join, read_sections
from rockcheck._read.structure import (
    as_table,
    like,
    listed_tables,
    named_tables,
    refuse_unknown,
    structure,
)
from rockcheck._read.tabled import Remarks, TableReader
from rockcheck._read.unfilled import blank_rows, inherited_blanks, without_support
from rockcheck._read.waivers import (
    Exclusion,
    Waiver,
    read_exclusions,
    read_waivers,
)

ProjectSource: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]
PROJECT_KEYS = (
    "format", "project", "defaults", "rock", "support", "case", "section", "section_table",
    "rock_table", "support_table", "parameters", "waiver", "exclusion", "correlation",
    "checked_elsewhere", "confirmation",
)  # fmt: skip


@attrs.frozen(kw_only=True)
class ProjectTable:
    name: str = ""
    revision: str = ""
    description: str = ""
    extent: tuple[str, ...] = ()
    client: str = ""
    document_number: str = ""
    prepared_by: str = ""
    checked_by: str = ""
    approved_by: str = ""
    logo: str = ""
    word_template: str = ""
    language: Literal["en", "zh"] = "en"


@attrs.frozen(kw_only=True)
class Correlation:
    inputs: tuple[str, ...] = like('["cohesion", "friction_angle"]')
    coefficient: float = like("-0.5")


@attrs.frozen(kw_only=True, eq=False)
class Project:
    """`added_rulesets` maps the id of each one given beside the project to its id or path."""

    file: str
    heading: ProjectTable
    catalog: Catalog
    files: Sequence[InputFile]
    inputs: Mapping[str, Quantity]
    rulesets: Mapping[str, Ruleset]
    added_rulesets: Mapping[str, str]
    conditions: Mapping[Model[Any, Any], tuple[Rule, ...]]
    defaults: Bundle
    rocks: Mapping[str, Bundle]
    supports: Mapping[str, Bundle]
    cases: Mapping[str, Case]
    tables: Mapping[str, Mapping[str, Any]]
    schedule: Schedule
    remarks: Remarks
    extent: Sequence[Stretch]
    logo: Logo | None
    word_template: bytes
    overrides: Sequence[Override]
    waivers: Sequence[Waiver]
    exclusions: Sequence[Exclusion]
    correlations: Sequence[Correlation]
    bases: Mapping[str, Basis]
    checked_elsewhere: Sequence[CheckedElsewhere]
    confirmations: Sequence[Confirmation] = ()

    def confirms(self, name: str) -> bool:
        return any(one.holds and one.rule == name for one in self.confirmations)

    @property
    def tubes(self) -> list[Tube]:
        return tubes_of(self.schedule, self.extent)


def read_project(
    source: ProjectSource,
    catalog: Catalog,
    added: Iterable[str],
    problems: Problems,
    read_tables: TableReader,
) -> Project:
    """The project as far as it could be read. Raises only if `problems` leave nothing to read."""
    data, files, root = _open(source, problems)
    heading = structure(ProjectTable, data.get("project", {}), root.at("project")) or ProjectTable()
    library = Library(catalog, files)
    added_ids = [library.require(one, Place(problems, "--ruleset"), Path()) for one in added]
    defaults = as_table(data.get("defaults", {}), root.at("defaults"))
    named = {key: list(named_tables(data, key, root)) for key in ("rock", "support", "case")}
    inline = list(listed_tables(data, "section", root))
    names = {key: [name for name, _, _ in tables] for key, tables in named.items()}
    bases, case_names = Bases(library), [*names["case"], *ready_case_names(catalog)]
    known = Known(library, names["rock"], names["support"], case_names, bases.require)
    # Rulesets and bases declare inputs, so all are loaded before any input is read.
    every = [(table, place) for tables in named.values() for _, table, place in tables]
    for table, place in [(defaults, root.at("defaults")), *every, *inline]:
        if "rulesets" in table:
            known.choose("rulesets", table["rulesets"], place.at("rulesets"))
    [key] = spelt_keys(["design_basis"], library.inputs)
    for table, place in [(defaults, root.at("defaults")), *every, *inline]:
        if key in table:
            known.choose("design_basis", table[key], place.at(key))
    keys = spelt_keys(PROJECT_KEYS, table_kinds(library))
    refuse_unknown(data, (*keys, *table_kinds(library), *sheet_keys(library.inputs).values()), root)
    own_tables = NamedTables(data, library, root)
    # From here on, a built-in key means the built-in thing, however it had to be written.
    data = {keys.get(k, k): one for k, one in data.items() if k in keys or k not in PROJECT_KEYS}
    before = problems.count
    tabled = read_tables(data, known, root, own_tables)
    known, blocks = tabled.known, tabled.blocks
    schedule = join([read_sections(inline, known), *blocks] if inline else blocks, root)
    if not schedule.ids.size and problems.count == before:
        root.refuse(
            Message(
                "project.no-section",
                "The project has no section. Add a [[section]] or a [[section_table]].",
            )
        )
    default_bundle = read_bundle("defaults", defaults, known, root.at("defaults"))
    rocks, supports = (
        tabled.with_written(
            key,
            {
                n: read_bundle(f"{key}.{n}", t, known, at, barred={"rock", key})
                for n, t, at in named[key]
            },
            root,
        )
        for key in ("rock", "support")
    )
    cases = {name: read_case(name, table, known, at) for name, table, at in named["case"]}
    bundles = [default_bundle, *rocks.values(), *supports.values()]
    choices = [bundle.choices for bundle in (*bundles, *(case.bundle for case in cases.values()))]
    choices += [one for block in schedule.blocks for one in block.choices]
    for name in dict.fromkeys(name for one in choices for name in one.cases or ()):
        ready = None if name in cases else ready_case(name, library, root)
        if ready:
            cases[name] = ready
    for basis in bases.loaded.values():
        for name in basis.cases.keys() & names["case"]:
            message = Message(
                "case.name-of-basis",
                "The design basis {basis} adds a case of this name. Choose another.",
                basis=basis.id,
            )
            root.at("case").at(name).refuse(message)
        cases = basis.cases | cases
        models = (name for one in basis.requirements for group in one.models for name in group)
        choices.append(Choices(models=tuple(models)))
    tabled.remarks.problems.extend(
        [
            *blank_rows(tabled, "rock", rocks, choices),
            *blank_rows(tabled, "support", supports, choices),
            *without_support(tabled, schedule, rocks, default_bundle),
        ]
    )
    tabled.remarks.qualifications.extend(
        inherited_blanks(tabled, rocks, supports, default_bundle, choices)
    )
    conditions = _conditions(choices, catalog, problems)
    own = {r.id: r.severity == "incomplete" for rules in conditions.values() for r in rules}
    own |= {f"{model.name}/{RUN}": False for model in conditions}
    section_ids = schedule.index if data.keys() & {"exclusion", "checked_elsewhere"} else {}
    exclusions = read_exclusions(
        data, own, library, {"sections": section_ids, "cases": cases}, root
    )
    overrides = read_overrides(data, library, root)
    _refuse_taken_ids(library, own, problems)
    project = Project(
        file=root.file,
        heading=attrs.evolve(heading, name=heading.name or Path(root.file).stem),
        catalog=catalog,
        files=files.seen,
        inputs=library.inputs,
        rulesets=dict(sorted(library.rulesets.items())),
        added_rulesets={
            name: name if name in catalog.rulesets else f"./{library.rulesets[name].file}"
            for name in added_ids
            if name
        },
        conditions=conditions,
        defaults=default_bundle,
        rocks=rocks,
        supports=supports,
        cases=cases,
        tables=own_tables.written,
        schedule=schedule,
        remarks=tabled.remarks,
        extent=read_extent(heading.extent, root.at("project").at("extent")),
        logo=read_logo(heading.logo, files, root.at("project").at("logo")),
        word_template=read_word_template(
            heading.word_template, files, root.at("project").at("word_template")
        ),
        overrides=overrides,
        waivers=read_waivers(data, own, root),
        exclusions=exclusions,
        correlations=_correlations(data, library, root),
        bases=bases.loaded,
        checked_elsewhere=read_checked_elsewhere(data, bases.loaded, section_ids, root),
    )
    return with_confirmations(project, data, root)


def _open(source: ProjectSource, problems: Problems) -> tuple[Mapping[str, Any], Files, Place]:
    data: Mapping[str, Any] | None
    if isinstance(source, Mapping):
        files, root = Files(Path()), Place(problems, "project")
        data = as_table(source, root)
    else:
        path = Path(source)
        files, root = Files(path.parent), Place(problems, str(path))
        content = files.read(path, "project", limits.PROJECT_BYTES, Place(problems, ""))
        is_table = path.suffix.lower() in (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")
        if content is not None and (is_table or content.startswith(WORKBOOK_STARTS)):
            root.refuse(
                Message(
                    "project.is-a-table",
                    "This is a table, not a project. To write one for it: "
                    'rockcheck init --from "{path}"',
                    path=str(path),
                )
            )
            content = None
        data = None if content is None else parse_toml(content, root)
    if data is not None and "ruleset" in data and "rule" in data:
        root.refuse(
            Message(
                "project.is-a-ruleset",
                "This is a ruleset. Name it with --ruleset, or in a project's rulesets.",
            )
        )
        data = None
    if data is None or not check_format(data, root):
        problems.raise_any()
    return data or {}, files, root


def _conditions(
    choices: Iterable[Choices], catalog: Catalog, problems: Problems
) -> dict[Model[Any, Any], tuple[Rule, ...]]:
    names = sorted({name for one in choices for name in one.models or ()})
    return {
        model: compile_conditions(model, catalog, Place(problems, str(catalog.models[name].plugin)))
        for name in names
        for model in catalog.models[name].variants.values()
    }


def _refuse_taken_ids(library: Library, own: Collection[str], problems: Problems) -> None:
    for ruleset in library.rulesets.values():
        for rule in ruleset.rules:
            if rule.id in own:
                message = Message(
                    "rule.id-of-condition",
                    "This is the id of a model's own condition. Choose another.",
                )
                problems.add(ruleset.file or ruleset.id, label('rule "{id}"', id=rule.id), message)


def _correlations(data: Mapping[str, Any], library: Library, root: Place) -> list[Correlation]:
    found: dict[frozenset[str], Correlation] = {}
    for table, place in listed_tables(data, "correlation", root):
        one = structure(Correlation, table, place)
        if one is None:
            continue
        if len(one.inputs) != 2 or found.setdefault(frozenset(one.inputs), one) is not one:
            place.at("inputs").refuse(
                Message(
                    "correlation.bad-pair", "Name two different inputs, and each pair only once."
                )
            )
        if not -1 < one.coefficient < 1:
            place.at("coefficient").refuse(
                Message("correlation.bad-coefficient", "Write a number above -1 and below 1.")
            )
        for name in one.inputs:
            if name not in library.inputs:
                place.at("inputs").refuse(library.unknown_key(name))
    return list(found.values())
