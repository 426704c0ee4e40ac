"""Bundles of the keys that a section takes: [defaults], [rock.X], [support.X] and cases."""

from collections.abc import Collection, Mapping
from typing import Any

import attrs

from rockcheck._declare.columns import Scalar
from rockcheck._plugins.claims import SECTION_KEYS
from rockcheck._problems import Place
from rockcheck._read.library import Library
from rockcheck._read.rules import check_hazard
from rockcheck._read.spread import Spread, SpreadTable, parse_spread
from rockcheck._read.structure import attempt, structure
from rockcheck._read.values import parse_name, parse_names, parse_value
from rockcheck._wording import quoted, suggestion


@attrs.frozen(cache_hash=True)
class Choices:
    """What a bundle or section selects by name. None leaves it to a weaker layer."""

    rock: str | None = None
    support: str | None = None
    models: tuple[str, ...] | None = None
    rulesets: tuple[str, ...] = ()
    cases: tuple[str, ...] | None = None
    must_cover: tuple[str, ...] | None = None


CHOICE_KEYS = tuple(attrs.fields_dict(Choices))


@attrs.frozen(eq=False)
class Bundle:
    label: str
    choices: Choices = Choices()
    values: Mapping[str, Scalar] = attrs.field(factory=dict)
    spreads: Mapping[str, Spread] = attrs.field(factory=dict)


@attrs.frozen
class Known:
    """The names that a project's bundles and sections may select."""

    library: Library
    rocks: Collection[str]
    supports: Collection[str]
    cases: Collection[str]

    def choose(self, key: str, raw: object, place: Place) -> Any:
        """The value of one field of `Choices`, with rulesets as their ids."""
        if key in ("rock", "support"):
            name = attempt(place, parse_name, raw)
            defined = self.rocks if key == "rock" else self.supports
            if name is not None and name not in defined:
                hint = suggestion(name, defined) or "Add it to the project."
                place.refuse(f"The project has no [{key}.{name}]. {hint}")
                return None
            return name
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
                hint = f"{suggestion(name, known)} {self.library.fault_hint()}"
                place.refuse(f"There is no {key[:-1]} {quoted(name)}. {hint}")
        return tuple(name for name in names if name in known)


def read_bundle(
    label: str, table: Mapping[str, Any], known: Known, place: Place, barred: Collection[str] = ()
) -> Bundle:
    choices: dict[str, Any] = {}
    values: dict[str, Scalar] = {}
    spreads: dict[str, Spread] = {}
    for key, raw in table.items():
        at = place.at(key)
        quantity = known.library.inputs.get(key)
        # must_cover yields to a user's own input of that name.
        if key in CHOICE_KEYS and key not in barred and quantity is None:
            choices[key] = known.choose(key, raw, at)
        elif key in SECTION_KEYS:
            at.refuse(f"{key} cannot be set here. Move it to a [[section]].")
        elif quantity is None:
            at.refuse(known.library.unknown_key(key, SECTION_KEYS))
        elif isinstance(raw, Mapping):
            stated = structure(SpreadTable, raw, at)
            if spread := stated and attempt(at, parse_spread, stated, quantity):
                values[key], spreads[key] = spread.value, spread
        elif (value := attempt(at, parse_value, raw, quantity)) is not None:
            values[key] = value
    return Bundle(label, Choices(**choices), values, spreads)
