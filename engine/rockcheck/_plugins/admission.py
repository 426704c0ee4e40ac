"""Whether a plugin may have the names that it claims, alone and beside the others."""

import re

import attrs

from rockcheck._base.language import Message, label
from rockcheck._base.problems import BadValue
from rockcheck._base.units import parse_unit
from rockcheck._base.wording import suggestion
from rockcheck._declare.contain import PLUGIN_FAULTS, describe
from rockcheck._declare.model import Model
from rockcheck._declare.quantity import Quantity
from rockcheck._declare.signature import parameter_names
from rockcheck._plugins.claims import ID_PATTERN, Claims, claims_of, quantities_of, usable_name
from rockcheck._plugins.loading import Plugin, PluginFault

_KINDS = {
    "model": label("model"),
    "ruleset": label("ruleset"),
    "basis": label("design basis"),
    "criterion": label("criterion"),
    "case": label("case"),
    "function": label("function"),
    "format": label("format"),
    "extension": label("extension"),
}


def admit(plugins: list[Plugin]) -> dict[Plugin, Claims]:
    """Each plugin with its claims, marked with a fault if it is unsound or clashes.

    Of two that clash, a built-in one stays and any other goes, so load order never decides.
    """
    faults = {plugin: plugin.fault for plugin in plugins if plugin.fault}
    claims = {}
    for plugin in plugins:
        try:
            claims[plugin] = _sound_claims(plugin)
        except (PluginFault, BadValue) as fault:
            faults[plugin] = str(fault)
        except PLUGIN_FAULTS as fault:
            faults[plugin] = describe(fault)
    for plugin, own in claims.items():
        rivals = () if plugin.built_in else claims.items()
        for rival, theirs in rivals:
            clash = "" if rival is plugin else _clash(own, theirs, str(rival))
            if clash:
                faults.setdefault(plugin, clash)
    # Dropping a plugin takes its quantities away, which another may have counted on.
    while unmet := _unmet({p: c for p, c in claims.items() if p not in faults}):
        faults |= unmet
    return {
        attrs.evolve(p, fault=faults[p], offers={}) if p in faults else p: (
            Claims([], []) if p in faults else claims[p]
        )
        for p in plugins
    }


def _sound_claims(plugin: Plugin) -> Claims:
    claims = claims_of(plugin)
    if not plugin.built_in:
        _check_sound(plugin, claims)
    return claims


def _check_sound(plugin: Plugin, claims: Claims) -> None:
    for kind, name in claims.names:
        if claims.names.count((kind, name)) > 1:
            raise PluginFault(
                Message(
                    "plugin.name-twice",
                    'it has the {kind} "{name}" twice. Rename one.',
                    kind=_KINDS[kind],
                    name=name,
                )
            )
        if kind == "extension":
            if not re.fullmatch(r"(\.\w+)+", name):
                raise PluginFault(
                    Message(
                        "plugin.bad-extension",
                        '"{name}" is not an extension. Write one such as ".txt".',
                        name=name,
                    )
                )
        elif not all(map(ID_PATTERN.fullmatch, name.split("/", kind == "criterion"))):
            raise PluginFault(
                Message(
                    "plugin.malformed-name",
                    'the {kind} name "{name}" may hold only letters, digits, _ . and -.',
                    kind=_KINDS[kind],
                    name=name,
                )
            )
        elif kind == "function" and not usable_name(name):
            raise PluginFault(
                Message(
                    "plugin.bad-function-name",
                    '"{name}" cannot name a function. Rename it.',
                    name=name,
                )
            )
    for name, role, quantity in claims.quantities:
        if role == "input" and quantity.kind == "curve":
            raise PluginFault(
                Message(
                    "plugin.curve-as-input",
                    '"{name}" is a curve, which only a model can give or take.',
                    name=name,
                )
            )
        if not usable_name(name):
            raise PluginFault(
                Message(
                    "plugin.bad-quantity-name",
                    '"{name}" cannot name an input or result. Rename it.',
                    name=name,
                )
            )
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
            raise PluginFault(
                Message(
                    "plugin.not-notices",
                    "invalid and cautions of {model} must be lists of Notice.",
                    model=model.name,
                )
            )
    clash = _clash(Claims([], claims.quantities), claims, label("another of its own declarations"))
    if clash:
        raise PluginFault(clash)


def _clash(own: Claims, theirs: Claims, rival: str) -> str:
    """Why a plugin cannot have its `own` claims beside those of `rival`, if it cannot."""
    for kind, name in own.names:
        if (kind, name) in theirs.names:
            return Message(
                "plugin.name-clash",
                'the {kind} "{name}" is also given by {rival}. Rename it or make them agree.',
                kind=_KINDS[kind],
                name=name,
                rival=rival,
            )
    # A model may take what another gives. An input that no model takes would only hide a result.
    # But a rival that has a name as both input and result means either to stand for the other.
    roles = {(name, role) for name, role, _ in theirs.quantities}
    both = {name for name, role in roles if role == "input" and (name, "result") in roles}
    taken = own.taken | theirs.taken | (both if theirs.quantities is not own.quantities else set())
    for name, role, quantity in own.quantities:
        for their_name, their_role, their_quantity in theirs.quantities:
            if name == their_name and (
                quantity.kind != their_quantity.kind
                or (role != their_role and name not in taken)
                or parse_unit(quantity.unit) != parse_unit(their_quantity.unit)
            ):
                here, there = _as(role, quantity), _as(their_role, their_quantity)
                return Message(
                    "plugin.quantity-clash",
                    'it declares "{name}" as {here}, but that is {there} in {rival}. Rename it or '
                    "make them agree.",
                    name=name,
                    here=here,
                    there=there,
                    rival=rival,
                )
    return ""


def _as(role: str, quantity: Quantity) -> str:
    what = label("a result") if role == "result" else label("an input")
    if quantity.unit:
        return label("{what} in {unit}", what=what, unit=quantity.unit)
    return label("{what} of kind {kind}, with no unit", what=what, kind=quantity.kind)


def _unmet(claims: dict[Plugin, Claims]) -> dict[Plugin, str]:
    """The plugins whose derivations or notices name what nothing declares."""
    inputs = {name for c in claims.values() for name, role, _ in c.quantities if role == "input"}
    faults: dict[Plugin, str] = {}
    for plugin in (plugin for plugin in claims if not plugin.built_in):
        needs = [
            (label("the derivation of {target}", target=one.target), name, inputs)
            for one in plugin.offered("derivations")
            for name in (one.target, *parameter_names(one.compute))
        ]
        needs += [
            (
                label("a notice of {model}", model=model.name),
                name,
                inputs | {n for n, _, _ in quantities_of(model)},
            )
            for model in plugin.offered("models")
            if isinstance(model, Model)
            for notice in (*model.invalid, *model.cautions)
            for name in notice.needs
        ]
        for who, name, known in needs:
            if name not in known:
                hint = suggestion(
                    name, known, Message("hint.declare-input", "Declare it in rockcheck_inputs.")
                )
                faults[plugin] = Message(
                    "plugin.unknown-input",
                    '{who} names "{name}", which is not a known input. {hint}',
                    who=who,
                    name=name,
                    hint=hint,
                )
    return faults
