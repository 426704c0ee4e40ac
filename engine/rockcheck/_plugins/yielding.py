"""Built-in names that came after the first release yield to a user's own.

The built-in thing is not lost. It becomes `builtin_NAME` in everything that is built in, before
the catalogue is made, so no later stage has to know: a firm's `rmr` is just another input, and
`builtin_rmr` is one that nobody gave.
"""

import contextlib
import itertools
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, wraps
from typing import Any, TypeAlias

import attrs

from rockcheck._declare.caveat import Caveat
from rockcheck._declare.contain import PLUGIN_FAULTS
from rockcheck._declare.contributions import Criterion, Derivation, Function, Hazard, ReportFormat
from rockcheck._declare.figure import Figure
from rockcheck._declare.model import Model, ModelFamily
from rockcheck._declare.quantity import Quantity
from rockcheck._declare.safeguards import Assumption, Grading, Load
from rockcheck._plugins import renaming
from rockcheck._plugins.claims import claims_of, quantities_of, ruleset_id
from rockcheck._plugins.hooks import FigureMaker
from rockcheck._plugins.loading import Plugin, TomlFile
from rockcheck._plugins.released import is_released
from rockcheck._plugins.renaming import Names

AnyModel: TypeAlias = Model[Any, Any]
Declaration: TypeAlias = tuple[str, str, Quantity | None]  # kind, name, and what a quantity is


@attrs.frozen
class Taken:
    """A name that `owner` has for its own. The `kind` of an input or result is "quantity"."""

    kind: str
    name: str
    owner: str = attrs.field(default="", eq=False)

    @property
    def new_name(self) -> str:
        return f".builtin{self.name}" if self.kind == "extension" else f"builtin_{self.name}"


def later_names(built_in: Iterable[tuple[str, str]]) -> set[Taken]:
    """Those of the built-in names, each with its kind, that a user may take."""
    return {
        Taken(kind, name)
        for kind, name in built_in
        if kind != "criterion" and not is_released(kind, name)
    }


def ruleset_inputs(plugin: Plugin) -> list[str]:
    """The inputs that its rulesets declare."""
    return [name for file in plugin.offered("rulesets") for name in file.data.get("input", ())]


def taken_by_plugins(plugins: Sequence[Plugin]) -> list[Taken]:
    """A plugin that uses the built-in declaration of a quantity shares it, and takes nothing."""
    others = [plugin for plugin in plugins if not plugin.built_in]
    if not others:
        return []
    shared = _built_in_declarations(plugins)
    later = later_names((kind, name) for kind, name, _ in shared)
    taken = (
        Taken(kind, name, str(plugin))
        for plugin in others
        for kind, name, quantity in _declarations(plugin, plugins)
        if quantity is None or (kind, name, quantity) not in shared
    )
    return [one for one in dict.fromkeys(taken) if one in later]


def give_way(plugins: Sequence[Plugin], taken: Sequence[Taken]) -> list[Plugin]:
    """The plugins, with each built-in name that is `taken` renamed wherever it is meant."""
    renamer = _Renamer(taken, _built_in_declarations(plugins))
    return [renamer.plugin(plugin, plugins) for plugin in plugins]


def _built_in_declarations(plugins: Sequence[Plugin]) -> list[Declaration]:
    """Not a set: they are compared with a user's quantities, which may hold a list."""
    built_in = [plugin for plugin in plugins if plugin.built_in]
    return [one for plugin in built_in for one in _declarations(plugin, built_in)]


def _declarations(plugin: Plugin, plugins: Sequence[Plugin]) -> list[Declaration]:
    """With what its rulesets declare, and what its families add to the models of `plugins`."""
    bases = [one for p in plugins for one in p.offered("models") if isinstance(one, Model)]
    families = [one for one in plugin.offered("models") if isinstance(one, ModelFamily)]
    found: list[Declaration] = []
    with contextlib.suppress(*PLUGIN_FAULTS):  # The catalogue reports an unsound plugin.
        claims = claims_of(plugin)
        found += [(kind, name, None) for kind, name in claims.names]
        found += [("quantity", name, quantity) for name, _, quantity in claims.quantities]
        found += [("quantity", name, None) for name in ruleset_inputs(plugin)]
        for family, base in itertools.product(families, bases):
            variant = family.build(base)
            inherited = _quantities(base)
            added = _quantities(variant).items() if variant else ()
            found += [("quantity", name, one) for name, one in added if name not in inherited]
    return found


def _quantities(model: AnyModel) -> dict[str, Quantity]:
    return {name: quantity for name, _, quantity in quantities_of(model)}


class _Renamer:
    def __init__(self, taken: Sequence[Taken], built_in: list[Declaration]) -> None:
        self._built_in = built_in
        self._new: dict[str, dict[str, str]] = defaultdict(dict)
        for one in taken:
            self._new[one.kind][one.name] = one.new_name
        self._as_written: dict[AnyModel, AnyModel] = {}

    def plugin(self, plugin: Plugin, plugins: Sequence[Plugin]) -> Plugin:
        """Another's plugin changes only in the built-in quantities that it shares."""
        new = self._new
        if not plugin.built_in:
            shared = {
                name: self._new["quantity"][name]
                for kind, name, quantity in _declarations(plugin, plugins)
                if quantity and name in new["quantity"] and (kind, name, quantity) in self._built_in
            }
            new = defaultdict(dict, quantity=shared)
        offers = {
            hook: [self._item(item, new, plugin.built_in) for item in items]
            for hook, items in plugin.offers.items()
        }
        return attrs.evolve(plugin, offers=offers)

    def _item(self, item: Any, new: Mapping[str, Names], built_in: bool) -> Any:
        names = new["quantity"]
        match item:
            case (str(name), Quantity() as quantity):
                return names.get(name, name), renaming.renamed_quantity(quantity, names)
            case Model():
                return self._model(item, new, None)
            case ModelFamily():
                return self._family(item, new)
            case Derivation():
                return renaming.renamed_derivation(item, names)
            case Caveat():
                return self._caveat(item, new)
            case Criterion():
                check = renaming.with_renamed_parameters(item.check, names)
                ruleset = new["ruleset"].get(item.ruleset, item.ruleset)
                return attrs.evolve(item, check=check, ruleset=ruleset)
            case Hazard():
                return attrs.evolve(item, inputs=renaming.each_renamed(item.inputs, names))
            case Load() | Assumption() | Grading():
                return renaming.renamed_safeguard(item, names)
            case Function():
                return attrs.evolve(item, name=new["function"].get(item.name, item.name))
            case ReportFormat():
                extension = new["extension"].get(item.extension, item.extension)
                name = new["format"].get(item.name, item.name)
                return attrs.evolve(item, name=name, extension=extension)
            case TomlFile():
                return _renamed_file(item, new) if built_in else item
            case _ if callable(item):
                return self._figure(item, built_in)
        return item

    def _model(self, model: AnyModel, new: Mapping[str, Names], base: AnyModel | None) -> AnyModel:
        """A family's variant follows its `base`, whose names may be a user's own."""
        names = dict(new["quantity"])
        if base is not None:
            notices = (*base.invalid, *base.cautions)
            in_base = {*_quantities(base), *(name for one in notices for name in one.needs)}
            names |= {old: one for old, one in self._new["quantity"].items() if one in in_base}
            names = {old: one for old, one in names.items() if old not in in_base}
        renamed = renaming.renamed_model(model, names, new["function"])
        name = new["model"].get(model.name, model.name)
        renamed = attrs.evolve(renamed, name=name, base=base or model.base)
        self._as_written[renamed] = model
        return renamed

    def _family(self, family: ModelFamily, new: Mapping[str, Names]) -> ModelFamily:
        @cache
        def build(base: AnyModel) -> AnyModel | None:
            as_written = self._as_written.get(base, base)
            variant = family.build(as_written)
            # One that ignores its base is left for the catalogue to refuse.
            is_sound = variant is not None and variant.base is as_written
            return self._model(variant, new, base) if variant and is_sound else variant

        name = new["model"].get(family.name, family.name)
        selector = new["quantity"].get(family.selector, family.selector)
        return attrs.evolve(family, name=name, selector=selector, build=build)

    def _caveat(self, caveat: Caveat, new: Mapping[str, Names]) -> Caveat:
        on = caveat.on
        renamed: Caveat = renaming.with_renamed_needs(caveat, new["quantity"])
        renamed = attrs.evolve(renamed, about=new["quantity"].get(caveat.about or "", caveat.about))
        if callable(on):
            return attrs.evolve(renamed, on=lambda model: on(self._as_written.get(model, model)))
        return attrs.evolve(renamed, on=new["model"].get(on or "", on))

    def _figure(self, make: FigureMaker, built_in: bool) -> FigureMaker:
        @wraps(make)
        def renamed(model: AnyModel, values: Mapping[str, Any]) -> Figure | None:
            own = _quantities(model)
            names = {
                old: new
                for old, new in self._new["quantity"].items()
                if built_in and old not in own
            }
            if not built_in:  # It may know either the user's names or the model's as written.
                values = {**renaming.under_old_names(values, self._new["quantity"]), **values}
            return make(self._as_written.get(model, model), renaming.under_old_names(values, names))

        return renamed


def _renamed_file(file: TomlFile, new: Mapping[str, Names]) -> TomlFile:
    """Its content stays as it was released, since reports know it by that."""
    if "ruleset" not in file.data:
        cases = {new["case"].get(name, name): one for name, one in file.data["case"].items()}
        return attrs.evolve(file, data={**file.data, "case": cases})
    data = renaming.renamed_ruleset(file.data, new["quantity"], new["function"])
    name = ruleset_id(file)
    data["ruleset"] = {**data["ruleset"], "id": new["ruleset"].get(name, name)}
    return attrs.evolve(file, data=data)
