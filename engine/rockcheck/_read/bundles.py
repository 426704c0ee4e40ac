"""Bundles of the keys that a section takes: [defaults], [rock.X], [support.X] and cases."""

from collections.abc import Callable, Collection, Mapping
from typing import Any

import attrs

from rockcheck._base.language import Message, joined, label
from rockcheck._base.problems import Place
from rockcheck._base.wording import quoted, suggestion
from rockcheck._declare.columns import Scalar
from rockcheck._plugins.claims import SECTION_KEYS
from rockcheck._read.library import Library, spelt_keys
from rockcheck._read.rules import check_hazard
from rockcheck._read.scatter import Scatter, ScatterTable, parse_scatter
from rockcheck._read.structure import attempt, structure
from rockcheck._read.toml_text import toml_key
from rockcheck._read.values import parse_name, parse_names, parse_value


@attrs.frozen(cache_hash=True)
class Choices:
    """What a bundle or section selects by name. None leaves it to a weaker layer."""

    rock: str | None = None
    support: str | None = None
    models: tuple[str, ...] | None = None
    rulesets: tuple[str, ...] = ()
    cases: tuple[str, ...] | None = None
    must_cover: tuple[str, ...] | None = None
    design_basis: str | None = None


CHOICE_KEYS = tuple(attrs.fields_dict(Choices))


@attrs.frozen(eq=False)
class Bundle:
    """`cells` has the file and the place of each value that is from a table."""

    label: str
    choices: Choices = Choices()
    values: Mapping[str, Scalar] = attrs.field(factory=dict)
    scatters: Mapping[str, Scatter] = attrs.field(factory=dict)
    cells: Mapping[str, tuple[str, str]] = attrs.field(factory=dict)

    def origin_of(self, name: str) -> str:
        if name not in self.cells:
            return self.label
        file, cell = self.cells[name]
        return label("{bundle} ({file}, {cell})", bundle=self.label, file=file, cell=cell)


@attrs.frozen
class Known:
    """The names that a project's bundles and sections may select."""

    library: Library
    rocks: Collection[str]
    supports: Collection[str]
    cases: Collection[str]
    find_basis: Callable[[str, Place], str | None] = lambda reference, place: None

    def choose(self, key: str, raw: object, place: Place) -> Any:
        """The value of one field of `Choices`, with rulesets as their ids."""
        if key in ("rock", "support"):
            name = attempt(place, parse_name, raw)
            defined = self.rocks if key == "rock" else self.supports
            if name is not None and name not in defined:
                hint = suggestion(name, defined) or Message(
                    "hint.add-to-project", "Add it to the project."
                )
                place.refuse(
                    Message(
                        "bundle.unknown",
                        "The project has no {heading}. {hint}",
                        heading=heading_for(key, name),
                        hint=hint,
                    )
                )
                return None
            return name
        if key == "design_basis":
            reference = attempt(place, parse_name, raw)
            return reference and self.find_basis(reference, place)
        names = attempt(place, parse_names, raw) or ()
        if key == "rulesets":
            return tuple(filter(None, (self.library.require(name, place) for name in names)))
        if key == "must_cover":
            for name in names:
                check_hazard(name, self.library.catalog, place)
            return tuple(name for name in names if name in self.library.catalog.hazards)
        known = self.library.catalog.models if key == "models" else self.cases
        for name in names:
            if name not in known:
                hint = joined([suggestion(name, known), self.library.fault_hint()])
                place.refuse(
                    Message(
                        "model.unknown",
                        "There is no model {name}. {hint}",
                        name=quoted(name),
                        hint=hint,
                    )
                    if key == "models"
                    else Message(
                        "case.unknown",
                        "There is no case {name}. {hint}",
                        name=quoted(name),
                        hint=hint,
                    )
                )
        return tuple(name for name in names if name in known)


def heading_for(kind: str, name: str) -> str:
    """The line of TOML that starts a rock or a support."""
    return f"[{kind}.{toml_key(name)}]"


def read_bundle(
    label: str, table: Mapping[str, Any], known: Known, place: Place, barred: Collection[str] = ()
) -> Bundle:
    choices: dict[str, Any] = {}
    values: dict[str, Scalar] = {}
    scatters: dict[str, Scatter] = {}
    choice_keys = spelt_keys(CHOICE_KEYS, known.library.inputs)
    for key, raw in table.items():
        at = place.at(key)
        quantity = known.library.inputs.get(key)
        if key in choice_keys and key not in barred:
            choices[choice_keys[key]] = known.choose(choice_keys[key], raw, at)
        elif (key in SECTION_KEYS or key in choice_keys) and quantity is None:
            at.refuse(
                Message(
                    "key.section-only",
                    "{key} cannot be set here. Move it to a [[section]].",
                    key=key,
                )
            )
        elif quantity is None:
            at.refuse(known.library.unknown_key(key, SECTION_KEYS))
        elif isinstance(raw, Mapping):
            stated = structure(ScatterTable, raw, at)
            scatter = stated and attempt(at, parse_scatter, stated, quantity)
            if scatter:
                values[key], scatters[key] = scatter.value, scatter
        else:
            value = attempt(at, parse_value, raw, quantity)
            if value is not None:
                values[key] = value
    return Bundle(label, Choices(**choices), values, scatters)
