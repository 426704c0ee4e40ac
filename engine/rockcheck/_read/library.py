"""The rulesets of one project, loaded as it names them, and the inputs that it may use."""

import hashlib
from collections.abc import Iterable
from pathlib import Path

import attrs

from rockcheck import _limits
from rockcheck._declare.quantity import Quantity
from rockcheck._plugins.catalog import Catalog
from rockcheck._problems import Place, Problems
from rockcheck._read.files import FORMAT, Files, parse_toml
from rockcheck._read.ruleset import Ruleset, read_ruleset
from rockcheck._read.ruleset_names import agree, declared_inputs
from rockcheck._wording import quoted, suggestion


class Library:
    """`inputs` has every input that a plugin, an installed ruleset or a named ruleset declares."""

    def __init__(self, catalog: Catalog, files: Files) -> None:
        self.catalog = catalog
        self.files = files
        self.rulesets: dict[str, Ruleset] = {}
        self.inputs: dict[str, Quantity] = dict(catalog.inputs)
        self._ids: dict[str | Path, str | None] = {}
        for entry in catalog.rulesets.values():
            # Mistakes in a ruleset that the project does not name are not the project's.
            data = entry.file.data if entry.file else {}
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
            asked_at.refuse(
                f"There is no ruleset {quoted(reference)}. {hint} "
                f'Your own is named by its path, as in "./company.toml". {self.fault_hint()}'
            )
            return None
        key = Path(self.files.name_of(path))
        if key not in self._ids:
            self._ids[key] = self._load_file(path, asked_at)
        return self._ids[key]

    def unknown_key(self, key: str, others: tuple[str, ...] = ()) -> str:
        hint = suggestion(key, [*self.inputs, *others], "See them all with: rockcheck list inputs.")
        if key in self.catalog.results:
            return f"{quoted(key)} is a result, which a model computes. Remove it."
        return f"No plugin or ruleset declares {quoted(key)}. {hint} {self.fault_hint()}".strip()

    def fault_hint(self) -> str:
        """A name may be unknown only because its plugin did not load."""
        return " ".join(self.catalog.faults)

    def _load_installed(self, name: str, asked_at: Place) -> str | None:
        entry = self.catalog.rulesets[name]
        label = entry.file.name if entry.file else ""
        root = Place(asked_at.problems, f"{label or name} of {entry.plugin}")
        data = entry.file.data if entry.file else {"format": FORMAT, "ruleset": {"id": name}}
        ruleset = read_ruleset(data, entry.criteria, self.catalog, root)
        content = entry.file.content if entry.file else None
        return self._add(ruleset, label, content, root) if ruleset else None

    def _load_file(self, path: Path, asked_at: Place) -> str | None:
        content = self.files.read(path, "ruleset", _limits.RULESET_BYTES, asked_at)
        root = Place(asked_at.problems, str(path))
        data = None if content is None else parse_toml(content, root)
        ruleset = None if data is None else read_ruleset(data, (), self.catalog, root)
        if ruleset is None:
            return None
        if ruleset.id in self.catalog.rulesets or ruleset.id in self.rulesets:
            other = self.rulesets.get(ruleset.id)
            holder = f"the ruleset in {other.file}" if other else "an installed ruleset"
            root.at("ruleset.id").refuse(f'"{ruleset.id}" is the id of {holder}. Choose another.')
            return None
        return self._add(ruleset, self.files.name_of(path), content, root)

    def _add(self, ruleset: Ruleset, file: str, content: bytes | None, root: Place) -> str:
        for name, slot in ruleset.inputs.items():
            for other in self.rulesets.values():
                if name in other.inputs and not agree(other.inputs[name].quantity, slot.quantity):
                    root.at("input").at(name).refuse(
                        f'The ruleset "{other.id}" declares this input with another unit or type. '
                        "Make them agree, or rename one."
                    )
            self.inputs[name] = slot.quantity
        digest = hashlib.sha256(content).hexdigest() if content else ""
        self.rulesets[ruleset.id] = attrs.evolve(ruleset, file=file, sha256=digest)
        return ruleset.id


def installed_library(catalog: Catalog, added: Iterable[str], with_rules: bool) -> Library:
    """A library with no project: the `added` rulesets, and all installed ones if `with_rules`."""
    library, problems = Library(catalog, Files(Path())), Problems()
    for reference in [*(catalog.rulesets if with_rules else ()), *added]:
        library.require(reference, Place(problems, "--ruleset"), Path())
    problems.raise_any()
    return library
