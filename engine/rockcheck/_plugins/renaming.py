"""A declaration under other names. Its own code goes on seeing the names that it was written in."""

import inspect
import re
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias, TypeVar

import attrs

from rockcheck._declare.caveat import GIVEN, UNREAD
from rockcheck._declare.contributions import Derivation
from rockcheck._declare.model import Condition, Model
from rockcheck._declare.quantity import Quantity, slots_of
from rockcheck._declare.safeguards import Safeguard
from rockcheck._declare.step import Step

Names: TypeAlias = Mapping[str, str]  # from each old name to its new one
T = TypeVar("T")
Written = TypeVar("Written", Condition, Step)

_EXPRESSION_KEYS = ("when", "require", "value", "min", "max", "formula", "solves")
_TEXT_OR_NAME = re.compile(r""""[^"]*"|'[^']*'|(?P<name>\b[^\W\d]\w*)(?P<call>\s*\()?""")


def renamed_quantity(quantity: Quantity, names: Names) -> Quantity:
    links = {key: getattr(quantity, key) for key in ("never_above", "yields_to")}
    changed: dict[str, Any] = {key: names[old] for key, old in links.items() if old in names}
    return attrs.evolve(quantity, **changed) if changed else quantity


def renamed_model(model: Model[Any, Any], names: Names, functions: Names) -> Model[Any, Any]:
    inputs, results = _renamed_class(model.inputs, names), _renamed_class(model.results, names)
    solve, profile, explain, own_inputs = model.solve, model.profile, model.explain, model.inputs
    input_names, result_names = list(slots_of(model.inputs)), list(slots_of(model.results))

    def as_written(given: object) -> object:
        return own_inputs(**{old: getattr(given, names.get(old, old)) for old in input_names})

    def solve_renamed(given: object) -> object:
        found = solve(as_written(given))
        return results(**{names.get(old, old): getattr(found, old) for old in result_names})

    changes: dict[str, Any] = {}
    if inputs is not model.inputs or results is not model.results:
        changes = {"inputs": inputs, "results": results, "solve": solve_renamed}
        if profile:
            changes["profile"] = lambda given, radii: profile(as_written(given), radii)
    if explain:
        changes["explain"] = lambda values: explain(under_old_names(values, names))
    return attrs.evolve(
        model,
        conditions=[_renamed_parts(one, names, functions) for one in model.conditions],
        invalid=[with_renamed_needs(notice, names) for notice in model.invalid],
        cautions=[with_renamed_needs(notice, names) for notice in model.cautions],
        steps=[_renamed_step(step, names) for step in model.steps],
        batch_by=each_renamed(model.batch_by, names),
        **changes,
    )


def renamed_derivation(derivation: Derivation, names: Names) -> Derivation:
    return attrs.evolve(
        derivation,
        target=names.get(derivation.target, derivation.target),
        compute=with_renamed_parameters(derivation.compute, names),
        context=each_renamed(derivation.context, names),
        steps=[_renamed_step(step, names) for step in derivation.steps],
    )


def renamed_safeguard(safeguard: Safeguard, names: Names) -> Safeguard:
    parameters = {p + old: p + new for old, new in names.items() for p in ("", GIVEN, UNREAD)}

    def renamed(value: Any) -> Any:
        if isinstance(value, Mapping):
            return {key: renamed(one) for key, one in value.items()}
        return with_renamed_parameters(value, parameters) if callable(value) else value

    fields = renamed(attrs.asdict(safeguard, recurse=False))
    return attrs.evolve(
        safeguard, **fields | {"input": names.get(safeguard.input, safeguard.input)}
    )


def renamed_ruleset(data: Mapping[str, Any], names: Names, functions: Names) -> dict[str, Any]:
    """The content of a built-in ruleset file, which is known to be sound."""
    lookups = data.get("lookup", {})
    own = {*data.get("parameters", {}), *lookups}
    names = {old: new for old, new in names.items() if old not in own}
    renamed = dict(data)
    renamed["input"] = {names.get(old, old): one for old, one in data.get("input", {}).items()}
    renamed["lookup"] = {
        name: {**one, "by": names.get(one["by"], one["by"])} for name, one in lookups.items()
    }
    for key in ("rule", "qualification"):
        renamed[key] = [
            {**table, **_renamed_expressions(table, names, functions)}
            for table in data.get(key, [])
        ]
    return renamed


def with_renamed_needs(notice: Any, names: Names) -> Any:
    """A notice or a caveat, whose function gets its columns by position."""
    return attrs.evolve(notice, needs=each_renamed(notice.needs, names))


def with_renamed_parameters(function: Callable[..., T], names: Names) -> Callable[..., T]:
    signature = inspect.signature(function)
    if names.keys().isdisjoint(signature.parameters):
        return function

    def renamed(*arguments: Any, **keywords: Any) -> T:
        return function(*arguments, **under_old_names(keywords, names))

    parameters = [p.replace(name=names.get(p.name, p.name)) for p in signature.parameters.values()]
    vars(renamed)["__signature__"] = signature.replace(parameters=parameters)
    return renamed


def under_old_names(values: Mapping[str, T], names: Names) -> dict[str, T]:
    """Whatever now goes by one of the old names is another's, and is left out."""
    old_names = {new: old for old, new in names.items()}
    return {old_names.get(name, name): one for name, one in values.items() if name not in names}


def each_renamed(old_names: Any, names: Names) -> tuple[str, ...]:
    return tuple(names.get(old, old) for old in old_names)


def _renamed_class(cls: type, names: Names) -> type:
    slots = slots_of(cls)
    renamed = {
        names.get(old, old): attrs.evolve(
            slot,
            quantity=renamed_quantity(slot.quantity, names),
            default_from=names.get(slot.default_from or "", slot.default_from),
            only_if=slot.only_if and (names.get(slot.only_if[0], slot.only_if[0]), slot.only_if[1]),
        )
        for old, slot in slots.items()
    }
    if renamed == slots:
        return cls
    fields = {}
    for name, slot in renamed.items():
        options = attrs.asdict(slot, recurse=False)
        fields[name] = options.pop("quantity").field(**options)
    return attrs.make_class(cls.__name__, fields, frozen=True)


def _renamed_step(step: Step, names: Names) -> Step:
    return attrs.evolve(_renamed_parts(step, names, {}), name=names.get(step.name, step.name))


def _renamed_parts(written: Written, names: Names, functions: Names) -> Written:
    parts = attrs.asdict(written, recurse=False)
    return attrs.evolve(written, **_renamed_expressions(parts, names, functions))


def _renamed_expressions(
    parts: Mapping[str, Any], names: Names, functions: Names
) -> dict[str, str]:
    def renamed(match: re.Match[str]) -> str:
        name, call = match["name"], match["call"] or ""
        return (functions if call else names).get(name, name) + call if name else match[0]

    texts = {key: parts[key] for key in _EXPRESSION_KEYS if isinstance(parts.get(key), str)}
    return {key: _TEXT_OR_NAME.sub(renamed, text) for key, text in texts.items()}
