"""Design cases: a project's own, and the ready ones that plugins bring."""

import math
from collections.abc import Mapping
from typing import Any

import attrs

from rockcheck._base.language import Message, label
from rockcheck._base.problems import Place
from rockcheck._base.units import ANGLE, parse_unit
from rockcheck._base.wording import quoted, suggestion
from rockcheck._plugins.catalog import Catalog
from rockcheck._read.bundles import Bundle, Choices, Known, read_bundle
from rockcheck._read.library import Library
from rockcheck._read.structure import as_table, attempt, like, named_tables, structure
from rockcheck._read.values import parse_name, parse_number


@attrs.frozen
class Factor:
    """Multiplies an input, or its tangent. Of those `from_set`, only some need reach anything.

    A ready set's factors, and any that replace one, act `with_set`: after the case's others.
    """

    value: float
    on_tangent: bool = False
    from_set: bool = False
    with_set: bool = False


@attrs.frozen(eq=False)
class Case:
    """`title`, `source` and `confirmed` describe the ready case that it is, or is based on."""

    name: str
    bundle: Bundle
    factors: Mapping[str, Factor]
    title: str = ""
    source: str = ""
    confirmed: bool = True

    @property
    def is_empty(self) -> bool:
        """Whether it leaves a section as it is written. Rulesets only add to it."""
        choices = attrs.evolve(self.bundle.choices, rulesets=())
        return not (self.factors or self.bundle.values) and choices == Choices()


@attrs.frozen(kw_only=True)
class ReadyCaseTable:
    title: str = ""
    source: str = like(label('"the document that sets these factors"'))
    confirmed: bool = True
    divisors: dict[str, Any] = like("{ cohesion = 1.25 }")


def ready_case_names(catalog: Catalog) -> list[str]:
    return [name for file in catalog.case_files for name in file.data["case"]]


def ready_case(name: str, library: Library, asked_at: Place) -> Case | None:
    for file in library.catalog.case_files:
        for found, raw, place in named_tables(
            file.data, "case", Place(asked_at.problems, file.name)
        ):
            table = structure(ReadyCaseTable, raw, place) if found == name else None
            if table:
                divisors = _factors(table.divisors, library, place.at("divisors"))
                for key in (key for key, one in divisors.items() if not one.value):
                    place.at("divisors").at(key).refuse(
                        Message("factor.bad-divisor", "A divisor must be above 0. Correct it.")
                    )
                factors = {
                    key: Factor(1 / one.value, one.on_tangent, from_set=True, with_set=True)
                    for key, one in divisors.items()
                    if one.value
                }
                bundle = Bundle(f"case.{name}")
                return Case(name, bundle, factors, table.title, table.source, table.confirmed)
    return None


def read_case(name: str, table: Mapping[str, Any], known: Known, place: Place) -> Case:
    if "based_on" not in table:
        known.library.claim([("case", name)], label("this project"))
    keys = {key: raw for key, raw in table.items() if key not in ("factors", "based_on")}
    bundle = read_bundle(f"case.{name}", keys, known, place, barred=("cases", "design_basis"))
    stated = as_table(table.get("factors", {}), place.at("factors"))
    factors = _factors(stated, known.library, place.at("factors"))
    at = place.at("based_on")
    base_name = attempt(at, parse_name, table["based_on"]) if "based_on" in table else None
    if base_name is None:
        # Reports would show the ready case's name on a check made without its factors.
        if "based_on" not in table and name in ready_case_names(known.library.catalog):
            place.refuse(
                Message(
                    "case.name-taken",
                    '{name} is a ready case. To add to it, write based_on = "{name}" here; for '
                    "factors of your own, choose another name.",
                    name=name,
                )
            )
        return Case(name, bundle, factors)
    base = ready_case(base_name, known.library, at)
    if base is None:
        hint = suggestion(base_name, ready_case_names(known.library.catalog))
        at.refuse(
            Message(
                "case.unknown-base",
                "There is no ready case {name}. {hint}",
                name=quoted(base_name),
                hint=hint,
            )
        )
        return Case(name, bundle, factors)
    factors = {k: attrs.evolve(one, with_set=k in base.factors) for k, one in factors.items()}
    return attrs.evolve(base, name=name, bundle=bundle, factors={**base.factors, **factors})


def _factors(stated: Mapping[str, Any], library: Library, place: Place) -> dict[str, Factor]:
    factors = {}
    for key, raw in stated.items():
        on_tangent = key not in library.inputs and key.startswith("tan_")
        name = key.removeprefix("tan_") if on_tangent else key
        quantity = library.inputs.get(name)
        value = attempt(place.at(key), parse_number, raw, "")
        if quantity is None:
            place.at(key).refuse(library.unknown_key(name))
        elif quantity.kind != "number" or (
            on_tangent and parse_unit(quantity.unit).powers != ANGLE
        ):
            place.at(key).refuse(
                Message(
                    "factor.not-an-angle",
                    "{name} is not an angle. Set it in the case instead.",
                    name=name,
                )
                if on_tangent
                else Message(
                    "factor.not-a-number",
                    "{name} is not a number. Set it in the case instead.",
                    name=name,
                )
            )
        elif name in factors:
            place.at(key).refuse(
                Message("factor.twice", "{name} has two factors. Keep one.", name=name)
            )
        elif value is not None and not 0 <= value < math.inf:
            place.at(key).refuse(
                Message(
                    "factor.impossible",
                    "A factor of {value:g} is impossible. Write one of at least 0.",
                    value=value,
                )
            )
        elif value is not None:
            factors[name] = Factor(value, on_tangent)
    return factors
