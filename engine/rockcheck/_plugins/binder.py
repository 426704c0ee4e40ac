"""Binding what plugins offer, so that no later stage has to know that a name gave way.

A firm's `rmr` is then just another input, and `builtin_rmr` is one that nobody gave. Most of it
follows from `named_fields`. Here is the rest: code that is handed a model, or its inputs.
"""

from collections.abc import Iterable, Mapping
from functools import cache, wraps
from typing import Any, TypeAlias

import attrs

from rockcheck._declare.caveat import Caveat
from rockcheck._declare.figure import Figure, ResultTable
from rockcheck._declare.model import Model, ModelFamily
from rockcheck._declare.quantity import slots_of
from rockcheck._plugins.binding import Binding, Taken
from rockcheck._plugins.claims import quantities_of
from rockcheck._plugins.hooks import FigureMaker
from rockcheck._plugins.loading import Plugin, TomlFile
from rockcheck._plugins.named_fields import FILES, LOCAL_NAMES, bound

AnyModel: TypeAlias = Model[Any, Any]


class Binder:
    """Takes plugins as they were written, and gives them the names of this run."""

    def __init__(self, taken: Iterable[Taken]) -> None:
        self._built_in = Binding.of_built_ins(taken)
        self._written: dict[AnyModel, AnyModel] = {}

    def plugin(self, plugin: Plugin, shared: Iterable[str] = ()) -> Plugin:
        """Another's plugin changes only in the built-in quantities that it has `shared`."""
        if not self._built_in.names:
            return plugin
        binding = self._built_in if plugin.built_in else self._built_in.only(set(shared))
        offers = {
            hook: [self._item(hook, item, binding, plugin.built_in) for item in items]
            for hook, items in plugin.offers.items()
        }
        return attrs.evolve(plugin, offers=offers)

    def _item(self, hook: str, item: Any, binding: Binding, built_in: bool) -> Any:
        if hook in FILES:
            return _file(hook, item, binding) if built_in else item
        if hook == "inputs":
            return binding.name(item[0]), bound(binding, item[1])
        if hook == "figures":
            return self._figure(item, built_in)
        if isinstance(item, Model):
            return self._model(item, binding, item.base)
        if isinstance(item, ModelFamily):
            return self._family(item, binding)
        if isinstance(item, Caveat) and callable(picks := item.on):
            item = attrs.evolve(item, on=lambda model: picks(self._written.get(model, model)))
        return bound(binding, item)

    def _model(self, model: AnyModel, binding: Binding, base: AnyModel | None) -> AnyModel:
        result: AnyModel = bound(binding, model)
        result = attrs.evolve(result, base=base, **_classes(model, binding))
        self._written[result] = model
        return result

    def _family(self, family: ModelFamily, binding: Binding) -> ModelFamily:
        @cache
        def build(base: AnyModel) -> AnyModel | None:
            written = self._written.get(base, base)
            variant = family.build(written)
            if variant is None or variant.base is not written:
                return variant  # One that ignores its base is left for the catalogue to refuse.
            # What it has from its base goes by the base's names, which may be a user's own.
            notices = (*base.invalid, *base.cautions)
            in_base = _quantities(base) | {name for one in notices for name in one.needs}
            followed = [old for old, new in self._built_in.quantities.items() if new in in_base]
            both = Binding({**binding.names, **self._built_in.only(followed).names})
            return self._model(variant, both.without(in_base), base)

        renamed: ModelFamily = bound(binding, family)
        return attrs.evolve(renamed, build=build)

    def _figure(self, make: FigureMaker, built_in: bool) -> FigureMaker:
        @wraps(make)
        def figure(model: AnyModel, values: Mapping[str, Any]) -> Figure | ResultTable | None:
            if built_in:  # It draws a user's model by that model's own names.
                values = self._built_in.without(_quantities(model)).as_written(values)
            else:  # It may know either the user's names or the model's as written.
                values = {**self._built_in.as_written(values), **values}
            return make(self._written.get(model, model), values)

        return figure


def _file(hook: str, file: TomlFile, binding: Binding) -> TomlFile:
    """Its content stays as it was released, since reports know it by that."""
    written = TomlFile.parsed(file.name, file.content).data
    local = [name for key in LOCAL_NAMES for name in written.get(key, ())]
    return attrs.evolve(file, data=bound(binding.without(local), written, FILES[hook]))


def _quantities(model: AnyModel) -> set[str]:
    return {name for name, _, _ in quantities_of(model)}


def _classes(model: AnyModel, binding: Binding) -> dict[str, Any]:
    """Its classes under their new names, with all that a model checks against them."""
    inputs, results = _class(model.inputs, binding), _class(model.results, binding)
    if inputs is model.inputs and results is model.results:
        return {}
    input_names = {old: binding.name(old) for old in slots_of(model.inputs)}
    result_names = {old: binding.name(old) for old in slots_of(model.results)}

    def as_written(given: object) -> object:
        return model.inputs(**{old: getattr(given, new) for old, new in input_names.items()})

    def solve(given: object) -> object:
        found = model.solve(as_written(given))
        return results(**{new: getattr(found, old) for old, new in result_names.items()})

    profile = model.profile
    return {
        "inputs": inputs,
        "results": results,
        "batch_by": [input_names[name] for name in model.batch_by],
        "solve": solve,
        "profile": profile and (lambda given, radii: profile(as_written(given), radii)),
    }


def _class(cls: type, binding: Binding) -> type:
    slots = {binding.name(name): bound(binding, slot) for name, slot in slots_of(cls).items()}
    if slots == slots_of(cls):
        return cls
    fields = {}
    for name, slot in slots.items():
        options = attrs.asdict(slot, recurse=False)
        if slot.only_if:
            options["only_if"] = binding.name(slot.only_if[0]), slot.only_if[1]
        fields[name] = options.pop("quantity").field(**options)
    return attrs.make_class(cls.__name__, fields, frozen=True)
