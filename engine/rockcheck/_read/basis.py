"""A design basis file: what a standard demands, and how rockcheck checks each demand."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message, label, own_words
from rockcheck._base.problems import Place, Problems
from rockcheck._base.wording import quoted, suggestion
from rockcheck._declare.columns import Scalar
from rockcheck._declare.safeguards import Grading, Load
from rockcheck._expressions.parse import Namespace
from rockcheck._expressions.tree import Expression
from rockcheck._plugins.catalog import Catalog
from rockcheck._plugins.claims import ID_PATTERN
from rockcheck._read.basis_names import basis_namespace
from rockcheck._read.bundles import Known
from rockcheck._read.cases import Case, read_case, ready_case, ready_case_names
from rockcheck._read.files import Files, check_format, parse_toml
from rockcheck._read.library import Library, read_giving_way
from rockcheck._read.rules import QualificationTable, check_hazard, compile_qualification, worded
from rockcheck._read.ruleset_names import (
    Parameter,
    declared_inputs,
    declared_parameters,
)
from rockcheck._read.structure import (
    attempt,
    like,
    listed_tables,
    named_tables,
    refuse_unknown,
    structure,
)
from rockcheck._read.values import parse_names, parse_value

_KEYS = ("format", "basis", "parameters", "input", "question", "case", "requirement")
# Each inner tuple holds alternatives, of which a section needs one.
OneOfEach: TypeAlias = tuple[tuple[str, ...], ...]


@attrs.frozen(kw_only=True)
class BasisTable:
    id: str = like('"firm"')
    title: str = ""
    title_zh: str = ""
    version: str = ""
    extend: str = ""
    elsewhere: tuple[str, ...] = ()
    terms: dict[str, str] = attrs.field(factory=dict)


@attrs.frozen(kw_only=True)
class QuestionTable:
    text: str = like(label('"the question, and what to write"'))
    text_zh: str = ""


@attrs.frozen(kw_only=True)
class RequirementTable:
    id: str = like('"bolts"')
    title: str = ""
    title_zh: str = ""
    source: str = like(label('"the document and clause that demand this"'))
    confirmed: bool = True
    when: Any = True
    advised: bool = False
    needs: Any = ()
    models: Any = ()
    rulesets: Any = ()
    hazard: str = ""
    cases: tuple[str, ...] = ()
    alone: bool = False
    defaults: dict[str, Any] = attrs.field(factory=dict)
    loads: tuple[str, ...] | None = None
    replaces: str = ""


@attrs.frozen(kw_only=True, eq=False)
class Requirement:
    """It is not checked without what it `needs`. If `alone`, its cases hold only its checks.

    Its `loads` are set aside where it is checked elsewhere.
    """

    id: str
    title: str
    source: str
    confirmed: bool
    when: Expression
    parameters: Mapping[str, Parameter]
    advised: bool
    needs: OneOfEach
    models: OneOfEach
    rulesets: OneOfEach
    hazard: str
    cases: tuple[Case, ...]
    alone: bool
    defaults: Mapping[str, Scalar]
    loads: tuple[str, ...]

    def without_checks(self) -> "Requirement":
        """It applies where it did, and can only be checked elsewhere."""
        return attrs.evolve(
            self, needs=(), models=(), rulesets=(), hazard="", cases=(), alone=False, defaults={}
        )


@attrs.frozen(kw_only=True, eq=False)
class Basis:
    """With the requirements and questions of the basis that it `extends` before its own."""

    id: str
    title: str
    version: str
    extends: str
    file: str
    content: bytes
    requirements: tuple[Requirement, ...]
    questions: Mapping[str, str]

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    @property
    def cases(self) -> dict[str, Case]:
        return {case.name: case for one in self.requirements for case in one.cases}


class Bases:
    """The design bases of one project, loaded as it names them."""

    def __init__(self, library: Library) -> None:
        self.library = library
        self.loaded: dict[str, Basis] = {}
        self._ids: dict[str | Path, str | None] = {}
        self._reading: list[str | Path] = []

    def require(self, reference: str, asked_at: Place, folder: Path | None = None) -> str | None:
        """The id of the basis that `reference` names: an id, or a path from `folder`."""
        catalog, files = self.library.catalog, self.library.files
        path = None
        if reference not in catalog.bases:
            if not reference.lower().endswith(".toml") and not {"/", "\\"} & set(reference):
                asked_at.refuse(_unknown_basis(reference, self.library))
                return None
            path = folder / reference if folder else files.locate(reference)
        key = Path(files.name_of(path)) if path else reference
        if key in self._reading:
            asked_at.refuse(
                Message("basis.circle", "A design basis cannot extend itself. Remove extend.")
            )
            return None
        if key not in self._ids:
            self._reading.append(key)
            basis = (
                self._from_file(path, asked_at) if path else self._installed(reference, asked_at)
            )
            self._reading.pop()
            self._ids[key] = self.loaded.setdefault(basis.id, basis).id if basis else None
        return self._ids[key]

    def _installed(self, name: str, asked_at: Place) -> Basis | None:
        file, plugin = self.library.catalog.bases[name]
        where = label("{file} of {plugin}", file=file.name, plugin=str(plugin))
        return _Reader(self, file.data, Place(asked_at.problems, where)).basis(
            file.name, file.content
        )

    def _from_file(self, path: Path, asked_at: Place) -> Basis | None:
        library, root = self.library, Place(asked_at.problems, str(path))
        content = library.files.read(path, "basis", limits.RULESET_BYTES, asked_at)
        data = None if content is None else parse_toml(content, root)
        if content is None or data is None:
            return None
        name = library.files.name_of(path)
        library.claim_names_of(data, "basis", label("the design basis {file}", file=name))
        basis = _Reader(self, data, root, path.parent).basis(name, content)
        if basis and (basis.id in library.catalog.bases or basis.id in self.loaded):
            message = Message(
                "basis.id-taken",
                '"{id}" is the id of another design basis. Choose another.',
                id=basis.id,
            )
            root.at("basis.id").refuse(message)
            return None
        return basis


def installed_bases(library: Library, added: Iterable[str] = ()) -> list[Basis]:
    """Those that plugins ship, and the `added` files, with no project."""

    def read(catalog: Catalog) -> list[Basis]:
        bases, problems = Bases(Library(catalog, Files(Path()))), Problems()
        for reference in (*catalog.bases, *references):
            bases.require(reference, Place(problems, "--basis"), Path())
        problems.raise_any()
        return list(bases.loaded.values())

    references = list(added)
    return read_giving_way(library.catalog, read)


def _unknown_basis(reference: str, library: Library) -> str:
    return Message(
        "basis.unknown",
        "There is no design basis {name}. {hint} "
        'Your own is named by its path, as in "./basis.toml". {faults}',
        name=quoted(reference),
        hint=suggestion(reference, library.catalog.bases),
        faults=library.fault_hint(),
    )


@attrs.define
class _Reader:
    """Reads one file. A user's has a `folder`, from which its paths start."""

    bases: Bases
    data: Mapping[str, Any]
    root: Place
    folder: Path | None = None

    @property
    def library(self) -> Library:
        return self.bases.library

    def basis(self, file: str, content: bytes) -> Basis | None:
        data, root, before = self.data, self.root, self.root.problems.count
        if not check_format(data, root):
            return None
        refuse_unknown(data, _KEYS, root)
        heading = structure(BasisTable, data.get("basis", {}), root.at("basis"))
        if heading is None:
            return None
        _check_id(heading.id, root.at("basis.id"))
        at = root.at("basis.extend")
        extends = heading.extend and self.bases.require(heading.extend, at, self.folder)
        parent = self.bases.loaded.get(extends or "")
        self.library.declare(declared_inputs(data, self.library.catalog, root), heading.id, root)
        requirements = self._requirements(heading, parent)
        questions = dict(parent.questions if parent else {})
        for name, raw, place in named_tables(data, "question", root):
            self._inputs([name], place)
            if question := structure(QuestionTable, raw, place):
                questions[name] = self._worded(question.text, question.text_zh)
        if root.problems.count > before:
            return None
        return Basis(
            id=heading.id,
            title=self._worded(heading.title or heading.id, heading.title_zh),
            version=heading.version,
            extends=extends or "",
            file=file,
            content=content,
            requirements=requirements,
            questions=questions,
        )

    def _requirements(self, heading: BasisTable, parent: Basis | None) -> tuple[Requirement, ...]:
        data, root, basis = self.data, self.root, heading.id
        tables = [
            (table, place)
            for raw, place in listed_tables(data, "requirement", root)
            if (table := structure(RequirementTable, raw, place))
        ]
        if not data.get("requirement"):
            root.refuse(
                Message(
                    "basis.empty", "This design basis has no requirement. Add a [[requirement]]."
                )
            )
        # Rulesets declare inputs, so all are loaded before any input is read.
        rulesets = [self._rulesets(table, place.at("rulesets")) for table, place in tables]
        parameters = declared_parameters(data, root)
        namespace = basis_namespace(heading.terms, self.library, parameters, root)
        known = Known(self.library, (), (), ())
        cases = {n: read_case(n, raw, known, at) for n, raw, at in named_tables(data, "case", root)}
        cases |= parent.cases if parent else {}
        found = {one.id: one for one in (parent.requirements if parent else ())}
        inherited = list(found)
        for name in heading.elsewhere:
            if name in found:
                found[name] = found[name].without_checks()
            else:
                root.at("basis.elsewhere").refuse(unknown_requirement(name, inherited))
        for (table, place), listed in zip(tables, rulesets, strict=True):
            if table.replaces and found.pop(table.replaces, None) is None:
                place.at("replaces").refuse(unknown_requirement(table.replaces, inherited))
            one = self._requirement(basis, table, listed, parameters, namespace, cases, place)
            if one and found.setdefault(one.id, one) is not one:
                place.refuse(
                    Message(
                        "requirement.id-taken",
                        "Another requirement has this id. Give each its own.",
                    )
                )
        return tuple(found.values())

    def _requirement(
        self,
        basis: str,
        table: RequirementTable,
        rulesets: OneOfEach,
        parameters: Mapping[str, Parameter],
        namespace: Namespace,
        cases: dict[str, Case],
        place: Place,
    ) -> Requirement | None:
        library = self.library
        _check_id(table.id, place.at("id"))
        if not table.source.strip():
            place.at("source").refuse(
                Message(
                    "requirement.no-source", "This is empty. Name the document that demands this."
                )
            )
        if table.hazard:
            check_hazard(table.hazard, library.catalog, place.at("hazard"))
        stated = QualificationTable(when=table.when, text=table.id or basis)
        compiled = compile_qualification(basis, stated, namespace, place)
        known = Known(library, (), (), ())
        models = _one_of_each(table.models, place.at("models"))
        needs = _one_of_each(table.needs, place.at("needs"))
        for group in models:
            known.choose("models", list(group), place.at("models"))
        self._inputs([name for group in needs for name in group], place.at("needs"))
        when = compiled.parts["when"] if compiled else None
        loads = [one.input for one, _ in library.catalog.safeguards if isinstance(one, Load)]
        for name in set(table.loads or ()) - set(loads):
            place.at("loads").refuse(
                Message(
                    "requirement.not-a-load",
                    "{name} is not a load. {hint}",
                    name=quoted(name),
                    hint=suggestion(name, loads),
                )
            )
        own_cases = self._cases(table.cases, cases, place.at("cases"))
        defaults = self._defaults(table.defaults, place.at("defaults"))
        if when is None:
            return None
        return Requirement(
            id=f"{basis}/{table.id}",
            title=self._worded(table.title or table.id, table.title_zh),
            source=self._worded(table.source, ""),
            confirmed=table.confirmed,
            when=when,
            parameters=parameters,
            advised=table.advised,
            needs=needs,
            models=models,
            rulesets=rulesets,
            hazard=table.hazard,
            cases=own_cases,
            alone=table.alone and bool(own_cases),
            defaults=defaults,
            loads=tuple(n for n in when.names if n in loads)
            if table.loads is None
            else table.loads,
        )

    def _rulesets(self, table: RequirementTable, place: Place) -> OneOfEach:
        return tuple(
            tuple(filter(None, (self.library.require(one, place, self.folder) for one in group)))
            for group in _one_of_each(table.rulesets, place)
        )

    def _cases(
        self, names: Sequence[str], known: dict[str, Case], place: Place
    ) -> tuple[Case, ...]:
        for name in names:
            if name not in known and (ready := ready_case(name, self.library, place)):
                known[name] = ready
        ready_names = ready_case_names(self.library.catalog)
        chosen = Known(self.library, (), (), [*known, *ready_names]).choose("cases", names, place)
        return tuple(known[name] for name in chosen if name in known)

    def _defaults(self, stated: Mapping[str, Any], place: Place) -> dict[str, Scalar]:
        """Only a choice among named methods. Anything else would be a fact that nobody gave."""
        safeguards = self.library.catalog.safeguards
        descriptions = {one.input for one, _ in safeguards if isinstance(one, Grading)}
        defaults = {}
        for name in self._inputs(list(stated), place):
            quantity = self.library.inputs[name]
            if not quantity.choices or name in descriptions:
                message = Message(
                    "requirement.default-is-a-fact",
                    "A design basis may choose a method, but never a fact such as {name}. Remove "
                    "it, or list it in needs.",
                    name=name,
                )
                place.at(name).refuse(message)
            elif (
                value := attempt(place.at(name), parse_value, stated[name], quantity)
            ) is not None:
                defaults[name] = value
        return defaults

    def _inputs(self, names: Sequence[str], place: Place) -> list[str]:
        for name in (name for name in names if name not in self.library.inputs):
            place.refuse(self.library.unknown_key(name))
        return [name for name in names if name in self.library.inputs]

    def _worded(self, text: str, chinese: str) -> str:
        """No catalogue may translate a user's own words."""
        text = worded(text, chinese)
        return own_words(text) if self.folder and not isinstance(text, Message) else text


def _one_of_each(raw: object, place: Place) -> OneOfEach:
    items = raw if isinstance(raw, list | tuple) else [raw]
    groups = (attempt(place, parse_names, one if isinstance(one, list) else [one]) for one in items)
    return tuple(group for group in groups if group)


def _check_id(name: str, place: Place) -> None:
    if not ID_PATTERN.fullmatch(name):
        place.refuse(
            Message("id.malformed", "An id may hold only letters, digits, _ . and -. Change it.")
        )


def unknown_requirement(name: str, known: Sequence[str]) -> str:
    return Message(
        "requirement.unknown",
        "There is no requirement {name}. {hint}",
        name=quoted(name),
        hint=suggestion(
            name, known, Message("hint.name-basis", "Name a design_basis that has it.")
        ),
    )
