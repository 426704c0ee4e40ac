"""The rulesets of one project, loaded as it names them, and the inputs that it may use."""

import hashlib
from collections.abc import Callable, Container, Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message, joined, label
from rockcheck._base.problems import Place, Problems
from rockcheck._base.wording import quoted, suggestion
from rockcheck._declare.quantity import Quantity, Slot
from rockcheck._plugins.binding import Taken, built_in_name
from rockcheck._plugins.catalog import Catalog
from rockcheck._read.files import FORMAT, Files, parse_toml
from rockcheck._read.ruleset import Ruleset, in_own_words, read_ruleset
from rockcheck._read.ruleset_names import agree, declared_inputs
from rockcheck._read.spelling import meant_by

T = TypeVar("T")


class NamesTaken(Exception):
    """A user's file has built-in names that must give way, so the reading has to start again."""

    def __init__(self, taken: list[Taken]) -> None:
        self.taken = taken


def spelt_keys(keys: Iterable[str], own: Container[str]) -> dict[str, str]:
    """Built-in keys by how they are written: as builtin_KEY, where KEY is a user's `own`."""
    spelt = {}
    for key in keys:
        name = key
        while name in own:
            name = built_in_name(name)
        spelt[name] = key
    return spelt


def read_giving_way(catalog: Catalog, read: Callable[[Catalog], T]) -> T:
    """`read` with a catalogue in which each name that it finds to be a user's has given way."""
    while True:
        try:
            return read(catalog)
        except NamesTaken as found:
            catalog = catalog.giving_way(found.taken)


class Library:
    """`inputs` has every input that a plugin, an installed ruleset or a named ruleset declares."""

    def __init__(self, catalog: Catalog, files: Files) -> None:
        self.catalog = catalog
        self.files = files
        self.rulesets: dict[str, Ruleset] = {}
        self.inputs: dict[str, Quantity] = dict(catalog.inputs)
        self._declared: dict[str, tuple[str, Slot]] = {}
        self._ids: dict[str | Path, str | None] = {}
        installed = [entry.file for entry in catalog.rulesets.values() if entry.file]
        for data in (file.data for file in (*installed, *(f for f, _ in catalog.bases.values()))):
            # Mistakes in a file that the project does not name are not the project's.
            for name, slot in declared_inputs(data, catalog, Place(Problems(), "")).items():
                self.inputs.setdefault(name, slot.quantity)

    def require(self, reference: str, asked_at: Place, folder: Path | None = None) -> str | None:
        """The id of the ruleset that `reference` names: an id, or a path from `folder`."""
        if reference in self.catalog.rulesets:
            if reference not in self._ids:
                self._ids[reference] = self._load_installed(reference, asked_at)
            return self._ids[reference]
        path = folder / reference if folder else self.files.locate(reference)
        if not reference.lower().endswith(".toml") and not {"/", "\\"} & set(reference):
            hint = suggestion(reference, self.catalog.rulesets)
            message = Message(
                "ruleset.unknown",
                "There is no ruleset {name}. {hint} "
                'Your own is named by its path, as in "./company.toml". {faults}',
                name=quoted(reference),
                hint=hint,
                faults=self.fault_hint(),
            )
            asked_at.refuse(message)
            return None
        key = Path(self.files.name_of(path))
        if key not in self._ids:
            self._ids[key] = self._load_file(path, asked_at)
        return self._ids[key]

    def claim(self, names: Iterable[tuple[str, str]], owner: str) -> None:
        """A user's own names, each with its kind. Call it within `read_giving_way`."""
        wanted = (Taken(kind, name, owner) for kind, name in names)
        taken = [one for one in wanted if one in self.catalog.later_names]
        if taken:
            raise NamesTaken(taken)

    def unknown_key(self, key: str, others: tuple[str, ...] = ()) -> str:
        see_all = Message("hint.list-inputs", "See them all with: rockcheck list inputs.")
        if key in self.catalog.results:
            return Message(
                "input.is-a-result",
                "{name} is a result, which a model computes. Remove it.",
                name=quoted(key),
            )
        meant = meant_by(key, {**dict.fromkeys(others), **self.inputs})
        return Message(
            "input.unknown",
            "No plugin or ruleset declares {name}. {hint} {faults}",
            name=quoted(key),
            hint=suggestion(key, meant) or see_all,
            faults=self.fault_hint(),
        )

    def fault_hint(self) -> str:
        """A name may be unknown only because its plugin did not load."""
        return joined(self.catalog.faults)

    def _load_installed(self, name: str, asked_at: Place) -> str | None:
        entry = self.catalog.rulesets[name]
        file = entry.file.name if entry.file else ""
        root = Place(
            asked_at.problems,
            label("{file} of {plugin}", file=file or name, plugin=str(entry.plugin)),
        )
        data = entry.file.data if entry.file else {"format": FORMAT, "ruleset": {"id": name}}
        ruleset = read_ruleset(data, entry.criteria, self.catalog, root)
        content = entry.file.content if entry.file else None
        return self._add(ruleset, file, content, root) if ruleset else None

    def _load_file(self, path: Path, asked_at: Place) -> str | None:
        content = self.files.read(path, "ruleset", limits.RULESET_BYTES, asked_at)
        root = Place(asked_at.problems, str(path))
        data = None if content is None else parse_toml(content, root)
        owner = label("the ruleset {file}", file=self.files.name_of(path))
        self.claim_names_of(data or {}, "ruleset", owner)
        ruleset = None if data is None else read_ruleset(data, (), self.catalog, root)
        if ruleset is None:
            return None
        if ruleset.id in self.catalog.rulesets or ruleset.id in self.rulesets:
            other = self.rulesets.get(ruleset.id)
            message = (
                Message(
                    "ruleset.id-taken",
                    '"{id}" is the id of the ruleset in {file}. Choose another.',
                    id=ruleset.id,
                    file=other.file,
                )
                if other
                else Message(
                    "ruleset.id-taken",
                    '"{id}" is the id of an installed ruleset. Choose another.',
                    id=ruleset.id,
                )
            )
            root.at("ruleset.id").refuse(message)
            return None
        return self._add(in_own_words(ruleset), self.files.name_of(path), content, root)

    def claim_names_of(self, data: Mapping[str, Any], kind: str, owner: str) -> None:
        """The id and the inputs of a user's ruleset or basis."""
        heading, inputs = data.get(kind), data.get("input")
        names = [("quantity", name) for name in inputs] if isinstance(inputs, dict) else []
        names += [(kind, str(heading.get("id")))] if isinstance(heading, dict) else []
        self.claim(names, owner)

    def declare(self, inputs: Mapping[str, Slot], owner: str, root: Place) -> None:
        """The inputs of a ruleset or basis, which must agree with those of the others."""
        for name, slot in inputs.items():
            other, declared = self._declared.setdefault(name, (owner, slot))
            if not agree(declared.quantity, slot.quantity):
                root.at("input").at(name).refuse(
                    Message(
                        "ruleset.input-disagrees",
                        'The ruleset "{other}" declares this input with another unit or type. '
                        "Make them agree, or rename one.",
                        other=other,
                    )
                )
            self.inputs[name] = slot.quantity

    def _add(self, ruleset: Ruleset, file: str, content: bytes | None, root: Place) -> str:
        self.declare(ruleset.inputs, ruleset.id, root)
        digest = hashlib.sha256(content).hexdigest() if content else ""
        self.rulesets[ruleset.id] = attrs.evolve(ruleset, file=file, sha256=digest)
        return ruleset.id


def installed_library(catalog: Catalog, added: Iterable[str], with_rules: bool) -> Library:
    """A library with no project: the `added` rulesets, and all installed ones if `with_rules`."""
    references = list(added)

    def read(catalog: Catalog) -> Library:
        library, problems = Library(catalog, Files(Path())), Problems()
        for reference in [*(catalog.rulesets if with_rules else ()), *references]:
            library.require(reference, Place(problems, "--ruleset"), Path())
        problems.raise_any()
        return library

    return read_giving_way(catalog, read)
