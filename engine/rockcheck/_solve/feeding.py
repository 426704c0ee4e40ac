"""Filling a model's inputs from the results of the models that ran before it."""

from collections.abc import Sequence
from typing import Any

import attrs
import numpy as np

from rockcheck._base.language import Message, joined, label
from rockcheck._base.wording import listed
from rockcheck._declare.columns import AnyColumn, Flags, absent
from rockcheck._declare.model import Model
from rockcheck._declare.quantity import Slot, slots_of
from rockcheck._declare.signature import required_parameters
from rockcheck._plugins.catalog import Catalog
from rockcheck._resolve.factors import apply_factors, factored_cases
from rockcheck._resolve.notes import Note
from rockcheck._resolve.origins import Columns, Origin
from rockcheck._resolve.resolved import Resolved
from rockcheck._solve.messages import combinations
from rockcheck._solve.run import Run


def open_to_results(resolved: Resolved) -> Resolved:
    """A copy whose columns may be filled, with room for the inputs that only a model can fill."""
    project, catalog = resolved.project, resolved.project.catalog
    taken = [name for model in resolved.listed for name in catalog.models[model].inputs]
    fed = {name: catalog.results[name] for name in taken if name in catalog.results}
    if not fed:
        return resolved
    project = attrs.evolve(project, inputs={**project.inputs, **fed, **project.inputs})
    columns = resolved.columns.take()
    columns.quantities = project.inputs
    return attrs.evolve(resolved, project=project, columns=columns)


def feed(
    run: Run, model: Model[Any, Any], rows: Flags, earlier: Sequence[Run], resolved: Resolved
) -> None:
    """Fill what `model` takes from `earlier` runs, and put in its trouble why that cannot be."""
    slots, columns = slots_of(model.inputs), resolved.columns
    for name, slot in slots.items():
        if name not in resolved.project.catalog.results and name not in run.input_curves:
            continue
        given = columns.of_kind(name, "given")
        if slot.from_model and given.any():
            run.trouble.add(rows & given, _never_given(model, name))
        offers = [(one, rows & one.produces[name]) for one in earlier if name in one.produces]
        if not offers:
            continue
        several = ~given & (np.sum([part for _, part in offers], axis=0) > 1)
        for names, part in combinations((s.entry.name, part & several) for s, part in offers):
            run.trouble.add(part, _ambiguous(model, name, names, slot.from_model))
        for source, part in offers:
            part = _build_on(run, source, part & ~given & ~several)
            if name in run.input_curves:
                _feed_curve(run, source, name, part)
            else:
                _feed_scalar(resolved, source, name, part, slots)


def given_results(run: Run, columns: Columns) -> list[Note]:
    """Notes on the rows that give a value which this model would produce."""
    notes = []
    for name, rows in run.produces.items():
        if name not in columns.codes:
            continue
        rows, model = rows & columns.of_kind(name, "given"), run.entry.name
        if run.entry.results[name].exclusive:
            message = Message(
                "chain.given-and-listed",
                "{name} is given, but {model} is listed to compute it. "
                "Remove {name}, or take {model} out of models.",
                name=name,
                model=model,
            )
            notes.append(Note("problem", message, rows))
        else:
            message = Message(
                "chain.given-beats-result",
                "{name} is given, so other models take that, and not the result of {model}.",
                name=name,
                model=model,
            )
            notes.append(Note("qualification", message, rows))
    return notes


def missing_inputs(names: Sequence[str], catalog: Catalog) -> str:
    """What to add or list, with the inputs that each could be derived from instead."""
    plain: list[str] = []
    by_models: dict[tuple[tuple[str, ...], bool], list[str]] = {}
    for name in names:
        models = tuple(one.name for one in catalog.models.values() if name in one.results)
        if models:
            by_models.setdefault((models, name in catalog.inputs), []).append(name)
        else:
            plain.append(name)
    add = Message(
        "input.missing",
        "Add {names} to the section, its rock or support, or [defaults].",
        names=joined([_with_alternative(name, catalog) for name in plain], ", "),
        asks=tuple(plain),
    )
    sentences = [add] if plain else []
    sentences += [
        _no_source(wanted, models, can_be_given)
        for (models, can_be_given), wanted in by_models.items()
    ]
    return joined(sentences)


def _no_source(names: Sequence[str], models: Sequence[str], can_be_given: bool) -> Message:
    said = {"names": listed(names, 8), "models": listed(models, 8), "asks_for_model": models}
    if can_be_given:
        said["asks"] = tuple(names)
        return Message(
            "chain.no-source", "Give {names}, or add one of these to models: {models}.", **said
        )
    return Message("chain.no-source", "For {names}, add one of these to models: {models}.", **said)


def _with_alternative(name: str, catalog: Catalog) -> str:
    ways = (required_parameters(d.compute) for d, _ in catalog.derivations if d.target == name)
    way = next((way for way in ways if len(way) in (1, 2)), None)
    if way is None:
        return name
    others = way[0] if len(way) == 1 else label("{first} and {second}", first=way[0], second=way[1])
    return label("{name} (or {others})", name=name, others=others)


def _never_given(model: Model[Any, Any], name: str) -> str:
    return Message(
        "chain.never-given",
        "{model} takes {name} only from a model. Remove {name}, and list one that produces it.",
        model=model.name,
        name=name,
    )


def _ambiguous(model: Model[Any, Any], name: str, sources: list[str], from_model: bool) -> str:
    said = {"model": model.name, "name": name, "sources": listed(sources, 8)}
    if from_model:
        return Message(
            "chain.several-sources",
            "{model} takes {name}, which several listed models produce: {sources}. List only one.",
            **said,
        )
    return Message(
        "chain.several-sources",
        "{model} takes {name}, which several listed models produce: {sources}. "
        "List only one, or give {name}.",
        **said,
    )


def _build_on(run: Run, source: Run, rows: Flags) -> Flags:
    """Records the link, and returns those of `rows` on which the source can be built on."""
    if not rows.any():
        return rows
    for one, part in [(source, rows), *source.sources.items()]:
        run.sources[one] = run.sources.get(one, False) | (rows & part)
    names = {"model": run.entry.name, "source": source.entry.name}
    unstable = Message(
        "chain.source-unstable",
        "{model} cannot run, as {source} finds no equilibrium. Mend that first.",
        **names,
    )
    incomplete = Message(
        "chain.source-incomplete",
        "{model} cannot run, as {source} is incomplete. Mend that first.",
        **names,
    )
    sound = source.sound()
    run.trouble.add(rows & source.unstable(), unstable)
    run.trouble.add(rows & ~sound & ~source.unstable(), incomplete)
    return rows & sound


def _feed_curve(run: Run, source: Run, name: str, rows: Flags) -> None:
    if rows.any():
        run.input_curves[name].share(source.curves[name], rows)


def _feed_scalar(
    resolved: Resolved, source: Run, name: str, rows: Flags, slots: dict[str, Slot]
) -> None:
    if not rows.any():
        return
    columns, values = resolved.columns, source.results[name]
    rows = rows & ~absent(values)
    origin = Origin(
        label("result of {model}", model=source.entry.name),
        "derived",
        reference=source.entry.source,
    )
    _fill_and_factor(resolved, name, rows, values, origin)
    for follower, slot in slots.items():
        if slot.default_from == name:
            text = label("default: same as {name}", name=name)
            copy = Origin(text, "default", sources=(name,), default=(slot.default, name))
            unset = rows & ~columns.of_kind(follower, "given", "derived")
            _fill_and_factor(resolved, follower, unset, columns.column(name), copy)


def _fill_and_factor(
    resolved: Resolved, name: str, rows: Flags, values: AnyColumn, origin: Origin
) -> None:
    """A design case factors a result on its way in, as it would the same value if given."""
    fed = Columns(rows.size, resolved.columns.quantities)
    fed.fill(name, rows, values, origin)
    for with_set in (False, True):
        apply_factors(fed.take(), fed, factored_cases(resolved.rows), with_set)
    for factored, part in fed.split_by_origin(name, rows):
        resolved.columns.fill(name, part, fed.values[name], factored)
