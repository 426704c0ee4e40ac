"""Everything that the plugins of one run contribute, by name."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

import attrs

from rockcheck._base.language import Message, joined
from rockcheck._base.wording import sentence
from rockcheck._declare.contain import PLUGIN_FAULTS, describe
from rockcheck._declare.contributions import Criterion, Derivation, Function, Hazard, ReportFormat
from rockcheck._declare.measurement import Measurement
from rockcheck._declare.model import Model, ModelFamily
from rockcheck._declare.quantity import Quantity, Slot, slots_of
from rockcheck._declare.safeguards import Safeguard
from rockcheck._declare.stock import Stock
from rockcheck._plugins.admission import admit
from rockcheck._plugins.binder import Binder
from rockcheck._plugins.binding import Taken
from rockcheck._plugins.caveats import CaveatEntry, caveat_entries
from rockcheck._plugins.chains import cycle_among
from rockcheck._plugins.claims import Claims, added_by, basis_id, ruleset_id, ruleset_inputs
from rockcheck._plugins.hooks import FigureMaker
from rockcheck._plugins.loading import Plugin, TomlFile, load_plugins
from rockcheck._plugins.named_fields import FILES
from rockcheck._plugins.ownership import later_names, ownership_of
from rockcheck._plugins.safeguards import sound_safeguards


@attrs.frozen(eq=False)
class ModelEntry:
    """A name for `models`. A family has a variant for each value of `selector`; others have one."""

    name: str
    title: str
    source: str
    plugin: Plugin
    variants: Mapping[str, Model[Any, Any]]
    selector: str | None = None

    @cached_property
    def inputs(self) -> dict[str, Slot]:
        return {n: s for model in self.variants.values() for n, s in slots_of(model.inputs).items()}

    @cached_property
    def results(self) -> dict[str, Slot]:
        return {n: s for one in self.variants.values() for n, s in slots_of(one.results).items()}


@attrs.frozen(eq=False)
class RulesetEntry:
    plugin: Plugin
    file: TomlFile | None
    criteria: tuple[Criterion, ...]


@attrs.frozen(eq=False)
class Catalog:
    """Under the names of this run. `written` has the plugins before any name gave way.

    `taken` has the built-in names that are a user's here, and `borrowed` the built-in results
    that fill an input of another's plugin.
    """

    plugins: Mapping[Plugin, Claims]
    faults: tuple[str, ...]
    models: Mapping[str, ModelEntry]
    inputs: Mapping[str, Quantity]
    results: Mapping[str, Quantity]
    built_in_names: frozenset[str]
    derivations: tuple[tuple[Derivation, Plugin], ...]
    caveats: tuple[CaveatEntry, ...]
    safeguards: tuple[tuple[Safeguard, Plugin], ...]
    measurements: tuple[tuple[Measurement, Plugin], ...]
    rulesets: Mapping[str, RulesetEntry]
    bases: Mapping[str, tuple[TomlFile, Plugin]]
    hazards: Mapping[str, Hazard]
    unmodelled: tuple[Hazard, ...]
    case_files: tuple[TomlFile, ...]
    functions: Mapping[str, Function]
    figures: tuple[tuple[FigureMaker, Plugin], ...]
    formats: Mapping[str, ReportFormat]
    written: tuple[Plugin, ...] = ()
    taken: tuple[Taken, ...] = ()
    borrowed: tuple[Taken, ...] = ()

    @cached_property
    def later_names(self) -> set[Taken]:
        """The built-in names that would give way to a user's: all since the first release."""
        names = [("quantity", name) for name in self.built_in_names]
        for plugin, claims in self.plugins.items():
            if plugin.built_in:
                names += claims.names
        return later_names(names)

    @cached_property
    def later_quantities(self) -> frozenset[str]:
        """The built-in inputs and results among them."""
        return self.built_in_names & {t.name for t in self.later_names if t.kind == "quantity"}

    @cached_property
    def stocks(self) -> dict[str, Stock]:
        """A user's stock takes the place of a built-in one of the same name."""
        plugins = sorted(self.plugins, key=lambda plugin: not plugin.built_in)
        return {one.name: one for plugin in plugins for one in plugin.offered("stocks")}

    def giving_way(self, taken: Sequence[Taken]) -> "Catalog":
        """With these built-in names given up to a user as well."""
        return _bound_catalog(list(self.written), (*self.taken, *taken))

    def with_files(self, editions: Mapping[TomlFile, TomlFile]) -> "Catalog":
        """With some of the files that plugins were `written` with exchanged for others."""

        def exchanged(plugin: Plugin) -> Plugin:
            files = {hook: [editions.get(f, f) for f in plugin.offered(hook)] for hook in FILES}
            return attrs.evolve(plugin, offers={**plugin.offers, **files})

        return _bound_catalog([exchanged(plugin) for plugin in self.written], self.taken)

    def owner(self, kind: str, name: str) -> Plugin:
        return next(p for p, claims in self.plugins.items() if (kind, name) in claims.names)

    def contributions(self, plugin: Plugin) -> dict[str, list[str]]:
        """The names of what a plugin contributes, by kind."""
        found: dict[str, list[str]] = {}
        pairs = [
            *(pair for pair in self.plugins[plugin].names if pair[0] != "extension"),
            *(("input", name) for name, _ in plugin.offered("inputs")),
            *(("derivation", one.target) for one in plugin.offered("derivations")),
            *(("stock", one.name) for one in plugin.offered("stocks")),
            *(("figure", getattr(f, "__name__", "figure")) for f in plugin.offered("figures")),
        ]
        for kind, name in dict.fromkeys(pairs):
            found.setdefault(kind, []).append(name)
        return found


def load_catalog(extra: Iterable[object] = ()) -> Catalog:
    catalog = _bound_catalog(load_plugins(extra), ())
    if catalog.borrowed and catalog.faults:  # To fill its input may close a circle of models.
        return min(catalog, catalog.giving_way(catalog.borrowed), key=lambda one: len(one.faults))
    return catalog


def _bound_catalog(written: list[Plugin], by_users: Sequence[Taken]) -> Catalog:
    """Each name is bound to its owner here, once, from the plugins as they were written."""
    ownership = ownership_of(written)
    taken = tuple(dict.fromkeys((*ownership.taken, *by_users)))
    binder = Binder(taken)
    catalog = _catalog(
        admit([binder.plugin(one, ownership.shared.get(one, ())) for one in written])
    )
    borrowed = tuple(one for one in dict.fromkeys(ownership.borrowed) if one not in taken)
    # Whatever a project gives under a borrowed name is read as its borrower declares it.
    inputs = {
        name: quantity
        for plugin, claims in catalog.plugins.items()
        for name, role, quantity in (() if plugin.built_in else claims.quantities)
        if role == "input" and Taken("quantity", name) in borrowed
    }
    return attrs.evolve(
        catalog,
        inputs={**catalog.inputs, **inputs},
        written=tuple(written),
        taken=taken,
        borrowed=borrowed,
    )


def _catalog(plugins: dict[Plugin, Claims]) -> Catalog:
    faults = [
        sentence(
            Message(
                "plugin.failed-to-load",
                "The {plugin} failed to load: {reason}",
                plugin=str(p),
                reason=p.fault,
            )
        )
        for p in plugins
        if p.fault
    ]

    def offered(kind: str) -> list[tuple[Any, Plugin]]:
        return [(item, plugin) for plugin in plugins for item in plugin.offered(kind)]

    models = _model_entries(offered("models"), faults)
    cycle = cycle_among(models)
    if cycle:
        return _catalog(admit(_without_cycle(list(plugins), cycle, models)))
    declared: dict[str, dict[str, Quantity]] = {"input": {}, "result": {}, "fed": {}}
    built_in_names = set()
    for plugin, claims in plugins.items():
        quantities = list(claims.quantities)
        for entry in models.values():
            if entry.plugin is plugin and entry.selector:
                quantities += _family_quantities(entry, declared["input"], claims)
        for name, role, quantity in quantities:
            declared[role].setdefault(name, quantity)
            if plugin.built_in:
                built_in_names.add(name)
        if plugin.built_in:
            built_in_names.update(ruleset_inputs(plugin))
    rulesets = {ruleset_id(file): (plugin, file) for file, plugin in offered("rulesets")}
    for criterion, plugin in offered("criteria"):
        rulesets.setdefault(criterion.ruleset, (plugin, None))
    names = {name for role in declared.values() for name, q in role.items() if q.kind != "curve"}
    variants = [model for entry in models.values() for model in entry.variants.values()]
    caveats = caveat_entries(offered("caveats"), variants, names, faults)
    hazards = _hazards(hazard for hazard, _ in offered("hazards") if hazard.modelled)
    inputs = {*declared["input"], *(name for one in plugins for name in ruleset_inputs(one))}
    safeguards = tuple(
        sound_safeguards(offered("safeguards"), inputs, names | inputs, hazards, faults)
    )
    return Catalog(
        plugins=plugins,
        faults=tuple(faults),
        models=models,
        inputs=declared["input"],
        results={
            name: quantity
            for name, quantity in (
                declared["result"] | declared["fed"] | declared["result"]
            ).items()
            if quantity.kind != "curve"
        },
        built_in_names=frozenset(built_in_names),
        derivations=tuple(offered("derivations")),
        caveats=caveats,
        safeguards=tuple((one, p) for one, p in safeguards if not isinstance(one, Measurement)),
        measurements=tuple((one, p) for one, p in safeguards if isinstance(one, Measurement)),
        rulesets={
            name: RulesetEntry(
                plugin, file, tuple(c for c in plugin.offered("criteria") if c.ruleset == name)
            )
            for name, (plugin, file) in sorted(rulesets.items())
        },
        bases={basis_id(file): (file, plugin) for file, plugin in offered("bases")},
        hazards=hazards,
        unmodelled=tuple(one for one, _ in offered("hazards") if one.name not in hazards),
        case_files=tuple(file for file, _ in offered("cases")),
        functions={function.name: function for function, _ in offered("functions")},
        figures=tuple(offered("figures")),
        formats={one.name: one for one, _ in offered("report_formats")},
    )


def _hazards(offered: Iterable[Hazard]) -> dict[str, Hazard]:
    """A plugin may declare another's hazard again, to add inputs that bring it in."""
    hazards: dict[str, Hazard] = {}
    for hazard in offered:
        first = hazards.get(hazard.name, hazard)
        inputs = tuple(dict.fromkeys((*first.inputs, *hazard.inputs)))
        hazards[hazard.name] = attrs.evolve(first, inputs=inputs)
    return hazards


def _without_cycle(
    plugins: list[Plugin], cycle: list[str], models: Mapping[str, ModelEntry]
) -> list[Plugin]:
    """With a fault on the plugins of models that feed each other, sparing built-in ones."""
    owners = {models[name].plugin for name in cycle}
    bases = {
        models[base].plugin for name in cycle for base in models[name].variants if base in models
    }
    blamed = {p for p in owners if not p.built_in} or {p for p in bases if not p.built_in} or owners
    fault = Message(
        "plugin.cycle",
        "its models would feed each other in a circle: {models}. Rename an input or a result.",
        models=joined(cycle, " → "),
    )
    return [attrs.evolve(p, fault=fault, offers={}) if p in blamed else p for p in plugins]


def _model_entries(offered: list[tuple[Any, Plugin]], faults: list[str]) -> dict[str, ModelEntry]:
    plain = [(model, plugin) for model, plugin in offered if isinstance(model, Model)]
    entries = {m.name: ModelEntry(m.name, m.title, m.source, p, {"": m}) for m, p in plain}
    for family, plugin in offered:
        if not isinstance(family, ModelFamily):
            continue
        variants: dict[str, Model[Any, Any]] = {}
        for base, owner in sorted(plain, key=lambda pair: (not pair[1].built_in, pair[0].name)):
            try:
                variant = family.build(base)
                if variant is not None and (variant.name, variant.base) != (family.name, base):
                    raise TypeError("build must return a model with the family's name and a base")
            except PLUGIN_FAULTS as fault:
                faults.append(
                    Message(
                        "plugin.family-failed",
                        "The model {family} of {plugin} could not build on {base} of {owner}: "
                        "{reason}.",
                        family=family.name,
                        plugin=str(plugin),
                        base=base.name,
                        owner=str(owner),
                        reason=describe(fault),
                    )
                )
            else:
                variants |= {base.name: variant} if variant else {}
        entries[family.name] = ModelEntry(
            family.name, family.title, family.source, plugin, variants, family.selector
        )
    return dict(sorted(entries.items()))


def _family_quantities(
    entry: ModelEntry, inputs: dict[str, Quantity], claims: Claims
) -> list[tuple[str, str, Quantity]]:
    """What a family adds to its bases. Its selector, in `inputs`, gets the bases as choices."""
    selector = next(q for name, _, q in claims.quantities if name == entry.selector)
    inputs[str(entry.selector)] = attrs.evolve(selector, kind="text", choices=tuple(entry.variants))
    return [one for variant in entry.variants.values() for one in added_by(variant)]
