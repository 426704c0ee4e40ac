"""The names that a plugin claims, and whether it may have them."""

import keyword
import re
from collections.abc import Iterator
from typing import Any

import attrs

from rockcheck._contain import PLUGIN_FAULTS, describe
from rockcheck._declare.model import Model, ModelFamily
from rockcheck._declare.quantity import Quantity, slots_of
from rockcheck._declare.signature import parameter_names
from rockcheck._expressions.parse import RESERVED_WORDS
from rockcheck._plugins.loading import Plugin, PluginFault, TomlFile
from rockcheck._problems import BadValue
from rockcheck._units import parse_unit
from rockcheck._wording import suggestion

SECTION_KEYS = ("id", "chainage", "chainage_end", "rock", "support", "models", "rulesets", "cases")
RESERVED_NAMES = frozenset({*SECTION_KEYS, "factors", "based_on", *RESERVED_WORDS})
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
        raise PluginFault(f"{file.name} has no id under [ruleset].")
    return found


def quantities_of(model: Model[Any, Any]) -> Iterator[tuple[str, str, Quantity]]:
    for role, cls in (("input", model.inputs), ("result", model.results)):
        for name, slot in slots_of(cls).items():
            yield name, "fed" if role == "input" and slot.from_model else role, slot.quantity


def admit(plugins: list[Plugin]) -> dict[Plugin, Claims]:
    """Each plugin with its claims, marked with a fault if it is unsound or clashes.

    Of two that clash, a built-in one stays and any other goes, so load order never decides.
    """
    faults = {plugin: plugin.fault for plugin in plugins if plugin.fault}
    claims = {}
    for plugin in plugins:
        try:
            claims[plugin] = claims_of(plugin)
        except (PluginFault, BadValue) as fault:
            faults[plugin] = str(fault)
        except PLUGIN_FAULTS as fault:
            faults[plugin] = describe(fault)
    for plugin, own in claims.items():
        rivals = () if plugin.built_in else claims.items()
        for rival, theirs in rivals:
            if rival is not plugin and (clash := _clash(own, theirs)):
                faults.setdefault(plugin, f"{clash} {rival}. Rename it or make them agree.")
    # Dropping a plugin takes its quantities away, which another may have counted on.
    while unmet := _unmet({p: c for p, c in claims.items() if p not in faults}):
        faults |= unmet
    return {
        attrs.evolve(p, fault=faults[p], offers={}) if p in faults else p: (
            Claims([], []) if p in faults else claims[p]
        )
        for p in plugins
    }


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
        *(("criterion", f"{c.ruleset}/{c.id}") for c in plugin.offered("criteria")),
        *(("case", name) for file in plugin.offered("cases") for name in file.data["case"]),
        *(("function", function.name) for function in plugin.offered("functions")),
        *(("format", one.name) for one in plugin.offered("report_formats")),
        *(("extension", one.extension.lower()) for one in plugin.offered("report_formats")),
    ]
    models = [model for model in plugin.offered("models") if isinstance(model, Model)]
    found = Claims(names, quantities, frozenset(n for m in models for n in slots_of(m.inputs)))
    if not plugin.built_in:
        _check_sound(plugin, found)
    return found


def _check_sound(plugin: Plugin, claims: Claims) -> None:
    for kind, name in claims.names:
        if claims.names.count((kind, name)) > 1:
            raise PluginFault(f'it has the {kind} "{name}" twice. Rename one.')
        if kind == "extension":
            if not re.fullmatch(r"(\.\w+)+", name):
                raise PluginFault(f'"{name}" is not an extension. Write one such as ".txt".')
        elif not all(map(ID_PATTERN.fullmatch, name.split("/", kind == "criterion"))):
            raise PluginFault(f'the {kind} name "{name}" may hold only letters, digits, _ . and -.')
        elif kind == "function" and not usable_name(name):
            raise PluginFault(f'"{name}" cannot name a function. Rename it.')
    for name, role, quantity in claims.quantities:
        if role == "input" and quantity.kind == "curve":
            raise PluginFault(f'"{name}" is a curve, which only a model can yield or take.')
        if not usable_name(name):
            raise PluginFault(f'"{name}" cannot name an input or result. Rename it.')
        parse_unit(quantity.unit)
        parse_unit(quantity.slip or "")
    units = [criterion.unit for criterion in plugin.offered("criteria")]
    units += [unit for one in plugin.offered("functions") for unit in (*one.takes, one.gives)]
    for unit in units:
        parse_unit(unit)
    for criterion in plugin.offered("criteria"):
        parameter_names(criterion.check)
    for derivation in plugin.offered("derivations"):
        parameter_names(derivation.compute)
    for model in plugin.offered("models"):
        if isinstance(model, Model) and not all(
            hasattr(notice, "needs") for notice in (*model.invalid, *model.cautions)
        ):
            raise PluginFault(f"invalid and cautions of {model.name} must be lists of Notice.")
    if clash := _clash(Claims([], claims.quantities), claims):
        raise PluginFault(f"{clash} another of its own declarations. Rename it or make them agree.")


def _clash(own: Claims, theirs: Claims) -> str:
    for kind, name in own.names:
        if (kind, name) in theirs.names:
            return f'the {kind} "{name}" is also given by'
    # A model may take what another yields. An input that no model takes would only hide a result.
    taken = own.taken | theirs.taken
    for name, role, quantity in own.quantities:
        for their_name, their_role, their_quantity in theirs.quantities:
            if name == their_name and (
                quantity.kind != their_quantity.kind
                or (role != their_role and name not in taken)
                or parse_unit(quantity.unit) != parse_unit(their_quantity.unit)
            ):
                here, there = _as(role, quantity), _as(their_role, their_quantity)
                return f'it declares "{name}" as {here}, but that is {there} in'
    return ""


def _as(role: str, quantity: Quantity) -> str:
    form = f"in {quantity.unit}" if quantity.unit else f"of kind {quantity.kind}, with no unit"
    return f"{'a result' if role == 'result' else 'an input'} {form}"


def _unmet(claims: dict[Plugin, Claims]) -> dict[Plugin, str]:
    """The plugins whose derivations or notices name what nothing declares."""
    inputs = {name for c in claims.values() for name, role, _ in c.quantities if role == "input"}
    faults = {}
    for plugin in (plugin for plugin in claims if not plugin.built_in):
        needs = [
            (f"the derivation of {one.target}", name, inputs)
            for one in plugin.offered("derivations")
            for name in (one.target, *parameter_names(one.compute))
        ]
        needs += [
            (f"a notice of {model.name}", name, inputs | {n for n, _, _ in quantities_of(model)})
            for model in plugin.offered("models")
            if isinstance(model, Model)
            for notice in (*model.invalid, *model.cautions)
            for name in notice.needs
        ]
        for who, name, known in needs:
            if name not in known:
                hint = suggestion(name, known, "Declare it in rockcheck_inputs.")
                faults[plugin] = f'{who} names "{name}", which is not a known input. {hint}'
    return faults
