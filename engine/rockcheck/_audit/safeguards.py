"""The inputs that a report names for `diff` to watch, since that reads no project."""

from collections.abc import Collection, Iterable, Iterator
from typing import Any

from rockcheck._declare.safeguards import Assumption, Load
from rockcheck._declare.signature import parameter_names
from rockcheck._plugins.catalog import Catalog


def safeguard_record(catalog: Catalog) -> dict[str, Any]:
    """The hazards of each load and driver, and which values of each assumption are kind."""
    loads = [one for one, _ in catalog.safeguards if isinstance(one, Load)]
    hazards = catalog.hazards.values()
    return {
        "loads": _grouped((one.input, hazard) for one in loads for hazard in one.hazards),
        "drivers": _grouped((name, one.name) for one in hazards for name in one.driven_by),
        "assumptions": dict(_assumptions(catalog, {one.input for one in loads})),
    }


def _grouped(pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {}
    for name, hazard in dict.fromkeys(pairs):
        groups.setdefault(name, []).append(hazard)
    return groups


def _assumptions(catalog: Catalog, loads: Collection[str]) -> Iterator[tuple[str, str]]:
    flags = {name for name, one in catalog.inputs.items() if one.kind == "boolean"}
    # To raise a size of the design itself, such as the capacity of a support, is to strengthen it.
    sizes = {name for name, one in catalog.inputs.items() if one.unit and not one.of_ground}
    sizes -= {*loads, *catalog.results}
    for one, _ in catalog.safeguards:
        if isinstance(one, Load):
            # A flag that answers for a load, such as that of a drained lining, takes it away.
            answering = (name for test in one.answered.values() for name in parameter_names(test))
            yield from ((name, "high") for name in answering if name in flags)
        elif isinstance(one, Assumption) and one.input not in sizes:
            yield one.input, one.flatters or "either"
