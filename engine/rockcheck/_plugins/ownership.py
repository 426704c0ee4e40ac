"""Whose each name is, where another's plugin declares one that is built in too."""

import contextlib
import itertools
from collections.abc import Iterable, Sequence

import attrs

from rockcheck._base.problems import BadValue
from rockcheck._base.units import parse_unit
from rockcheck._declare.contain import PLUGIN_FAULTS
from rockcheck._declare.model import Model, ModelFamily
from rockcheck._declare.quantity import Quantity, slots_of
from rockcheck._plugins.binding import Taken
from rockcheck._plugins.claims import Claims, added_by, claims_of, ruleset_inputs
from rockcheck._plugins.loading import Plugin
from rockcheck._plugins.released import is_released


@attrs.frozen
class Ownership:
    """What the plugins of others have to do with built-in names that can give way.

    A name that one declares is `taken`, with two exceptions. With the built-in declaration itself
    it is `shared`. An input that a built-in result can fill is `borrowed`, until it proves to be
    the plugin's own.
    """

    taken: list[Taken] = attrs.field(factory=list)
    shared: dict[Plugin, set[str]] = attrs.field(factory=dict)
    borrowed: list[Taken] = attrs.field(factory=list)


def later_names(built_in: Iterable[tuple[str, str]]) -> set[Taken]:
    """Those of the built-in names, each with its kind, that a user may take."""
    return {
        Taken(kind, name)
        for kind, name in built_in
        if kind != "criterion" and not is_released(kind, name)
    }


def ownership_of(plugins: Sequence[Plugin]) -> Ownership:
    found, built_in = Ownership(), [plugin for plugin in plugins if plugin.built_in]
    if len(built_in) == len(plugins):
        return found
    ours = [_declared_by(plugin, built_in) for plugin in built_in]
    # Not sets: they are compared with a user's quantities, which may hold a list.
    quantities = [(name, quantity) for one in ours for name, _, quantity in one.quantities]
    results = {n: q for one in ours for n, role, q in one.quantities if role == "result"}
    later = later_names(name for one in ours for name in one.names)
    later |= later_names(("quantity", name) for name, _ in quantities)
    own: dict[Taken, Taken] = {}  # to find each with its first owner
    for plugin in (plugin for plugin in plugins if not plugin.built_in):
        claims, fillable = _declared_by(plugin, plugins), _fillable(plugin)
        names = list(claims.names)
        for name, _, quantity in claims.quantities:
            if (name, quantity) in quantities:
                found.shared.setdefault(plugin, set()).add(name)
            elif name in fillable and name in results and _agree(quantity, results[name]):
                found.borrowed.append(Taken("quantity", name, str(plugin)))
            else:
                names.append(("quantity", name))
        own |= {one: one for name in names if (one := Taken(*name, str(plugin))) not in own}
    wanted = [one for one in own if one in later]
    while wanted:  # A plugin may have the name that the built-in one now gets, too.
        found.taken.extend(own[one] for one in wanted)
        wanted = [new for one in wanted if (new := Taken(one.kind, one.new_name)) in own]
    return attrs.evolve(found, borrowed=[one for one in found.borrowed if one in later])


def _declared_by(plugin: Plugin, plugins: Sequence[Plugin]) -> Claims:
    """With what its rulesets declare, and what its families add to the models of `plugins`."""
    bases = [one for p in plugins for one in p.offered("models") if isinstance(one, Model)]
    families = [one for one in plugin.offered("models") if isinstance(one, ModelFamily)]
    claims = Claims([], [])
    with contextlib.suppress(*PLUGIN_FAULTS):  # The catalogue reports an unsound plugin.
        claims = claims_of(plugin)
        claims.names.extend(("quantity", name) for name in ruleset_inputs(plugin))
        for family, base in itertools.product(families, bases):
            variant = family.build(base)
            claims.quantities.extend(added_by(variant) if variant else ())
    return claims


def _fillable(plugin: Plugin) -> set[str]:
    """The inputs of its models for which it has no value of its own to offer."""
    models = [one for one in plugin.offered("models") if isinstance(one, Model)]
    slots = [pair for model in models for pair in slots_of(model.inputs).items()]
    return {name for name, _ in slots} - {
        *(name for name, slot in slots if (slot.default, slot.default_from) != (None, None)),
        *(name for model in models for name in slots_of(model.results)),
        *(derivation.target for derivation in plugin.offered("derivations")),
    }


def _agree(ours: Quantity, theirs: Quantity) -> bool:
    try:
        return ours.kind == theirs.kind and parse_unit(ours.unit) == parse_unit(theirs.unit)
    except BadValue:  # The catalogue reports it.
        return False
