"""The names that a plugin claims."""

import keyword
import re
from collections.abc import Iterator
from typing import Any

import attrs

from rockcheck._base.language import Message
from rockcheck._declare.model import Model, ModelFamily
from rockcheck._declare.quantity import Quantity, slots_of
from rockcheck._expressions.parse import RESERVED_WORDS
from rockcheck._plugins.loading import Plugin, PluginFault, TomlFile
from rockcheck._plugins.released import RELEASED

SECTION_KEYS = ("id", "chainage", "chainage_end", "rock", "support", "models", "rulesets", "cases")
RESERVED_NAMES = frozenset({*RELEASED["key"], *RESERVED_WORDS})
ID_PATTERN = re.compile(r"\w[\w.-]*")


@attrs.frozen
class Claims:
    """`names` belong to one plugin alone. Several may declare a quantity, if they agree on it.

    A quantity's role is "input", "result", or "fed" for an input that only a model can fill.
    """

    names: list[tuple[str, str]]
    quantities: list[tuple[str, str, Quantity]]  # name, role, declaration
    taken: frozenset[str] = frozenset()  # the inputs of its models


def usable_name(name: str) -> bool:
    return name.isidentifier() and not keyword.iskeyword(name) and name not in RESERVED_NAMES


def ruleset_id(file: TomlFile) -> str:
    found = file.data.get("ruleset", {}).get("id")
    if not isinstance(found, str):
        raise PluginFault(
            Message(
                "plugin.ruleset-without-id", "{file} has no id under [ruleset].", file=file.name
            )
        )
    return found


def basis_id(file: TomlFile) -> str:
    found = file.data.get("basis", {}).get("id")
    if not isinstance(found, str):
        raise PluginFault(
            Message("plugin.basis-without-id", "{file} has no id under [basis].", file=file.name)
        )
    return found


def quantities_of(model: Model[Any, Any]) -> Iterator[tuple[str, str, Quantity]]:
    for role, cls in (("input", model.inputs), ("result", model.results)):
        for name, slot in slots_of(cls).items():
            yield name, "fed" if role == "input" and slot.from_model else role, slot.quantity


def added_by(variant: Model[Any, Any]) -> list[tuple[str, str, Quantity]]:
    """The quantities of a family's model that it does not have from its base."""
    inherited = {name for name, _, _ in quantities_of(variant.base)} if variant.base else set()
    return [one for one in quantities_of(variant) if one[0] not in inherited]


def ruleset_inputs(plugin: Plugin) -> list[str]:
    """The inputs that its rulesets and bases declare."""
    files = (*plugin.offered("rulesets"), *plugin.offered("bases"))
    return [name for file in files for name in file.data.get("input", ())]


def claims_of(plugin: Plugin) -> Claims:
    quantities = [(name, "input", quantity) for name, quantity in plugin.offered("inputs")]
    for model in plugin.offered("models"):
        if isinstance(model, ModelFamily):
            quantities.append((model.selector, "input", model.selector_quantity))
        else:
            quantities += quantities_of(model)
    rulesets = [ruleset_id(file) for file in plugin.offered("rulesets")]
    rulesets += sorted({c.ruleset for c in plugin.offered("criteria")} - set(rulesets))
    names = [
        *(("model", model.name) for model in plugin.offered("models")),
        *(("ruleset", one) for one in rulesets),
        *(("basis", basis_id(file)) for file in plugin.offered("bases")),
        *(("criterion", f"{c.ruleset}/{c.id}") for c in plugin.offered("criteria")),
        *(("case", name) for file in plugin.offered("cases") for name in file.data["case"]),
        *(("function", function.name) for function in plugin.offered("functions")),
        *(("format", one.name) for one in plugin.offered("report_formats")),
        *(("extension", one.extension.lower()) for one in plugin.offered("report_formats")),
    ]
    models = [model for model in plugin.offered("models") if isinstance(model, Model)]
    return Claims(names, quantities, frozenset(n for m in models for n in slots_of(m.inputs)))
