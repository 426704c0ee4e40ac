"""Running the models, and saying why where one gives no answer."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from rockcheck._base.language import Message, declared, joined, label
from rockcheck._base.wording import sentence
from rockcheck._declare.columns import AnyColumn, Flags, Rows, absent, blank
from rockcheck._declare.curves import Curves, Dropped
from rockcheck._declare.model import Model
from rockcheck._declare.quantity import Quantity, impossible, possible_range, slots_of
from rockcheck._plugins.catalog import Catalog
from rockcheck._plugins.chains import sources_first
from rockcheck._resolve.defaults import seen_by
from rockcheck._resolve.notes import Note
from rockcheck._resolve.resolved import Resolved
from rockcheck._solve.calls import Kept, Known, call_model
from rockcheck._solve.feeding import feed, given_results, missing_inputs, open_to_results
from rockcheck._solve.messages import Messages, combinations
from rockcheck._solve.run import Run
from rockcheck._solve.solver import Solver


def solve(resolved: Resolved, solver: Solver) -> tuple[Resolved, list[Run]]:
    """The runs, each after those that feed it, and the inputs with what was fed into them."""
    resolved = open_to_results(resolved)
    entries = resolved.project.catalog.models
    runs: list[Run] = []
    effort = {name: sum(map(_effort, resolved.variants[name])) + 1 for name in resolved.listed}
    for name in sources_first({name: entries[name] for name in resolved.listed}):
        with solver.progress.part(effort[name] / sum(effort.values())):
            runs.append(_run(resolved, name, runs, solver))
    return resolved, runs


def _effort(variant: tuple[Model[Any, Any], Flags]) -> int:
    """Only for sharing out the progress."""
    model, rows = variant
    return int(np.count_nonzero(rows)) * (10_000 if model.costly else 1)


def _run(resolved: Resolved, name: str, earlier: Sequence[Run], solver: Solver) -> Run:
    size = resolved.columns.size
    entry = resolved.project.catalog.models[name]
    run = Run(
        entry=entry,
        listed=resolved.listed[name],
        variants=resolved.variants[name],
        trouble=Messages(size),
        broken=np.zeros(size, bool),
        solved=np.zeros(size, bool),
    )
    unsettled = run.listed.copy()
    for model, rows in run.variants:
        unsettled &= ~rows
        _make_room(run, model, rows)
        feed(run, model, rows, earlier, resolved)
        with solver.progress.part(1 / len(run.variants)):
            _run_variant(run, model, rows, resolved, solver)
    if unsettled.any():
        message = Message(
            "model.no-base",
            "{model} cannot run. Add {selector}: one of {choices}.",
            model=name,
            selector=entry.selector,
            choices=joined(entry.variants, ", "),
            asks=(entry.selector,),
        )
        run.trouble.put(unsettled, message)
        for result in entry.results:
            run.produces[result] = run.produces.get(result, False) | unsettled
    run.notes.extend(given_results(run, resolved.columns))
    return run


def _make_room(run: Run, model: Model[Any, Any], rows: Flags) -> None:
    for name, slot in slots_of(model.inputs).items():
        if slot.quantity.kind == "curve":
            run.input_curves.setdefault(name, Curves(rows.size))
    for name, slot in slots_of(model.results).items():
        run.produces[name] = run.produces[name] | rows if name in run.produces else rows
        if slot.quantity.kind == "curve":
            run.curves.setdefault(name, Curves(rows.size))
        elif name not in run.results:
            run.results[name] = blank(slot.quantity.kind, rows.size)


def _run_variant(
    run: Run, model: Model[Any, Any], rows: Flags, resolved: Resolved, solver: Solver
) -> None:
    columns, catalog = resolved.columns, resolved.project.catalog
    known = _inputs(run, model, rows, resolved)
    notices = (*model.invalid, *model.cautions)
    others = {n for notice in notices for n in notice.needs if n in columns.quantities}
    known |= {name: columns.column(name) for name in others - set(known)}

    ready = np.flatnonzero(rows & (run.trouble.codes == 0))
    done, failed = call_model(model, known, ready, resolved, solver)
    for piece, reason in failed:
        message = Message(
            "model.failed",
            "The model {model} failed: {reason}.",
            model=_blamed(run, model, catalog),
            reason=reason,
        )
        run.trouble.put(piece, message)
        run.broken[piece] = True
    _keep(run, [(piece, results) for piece, (results, _) in done])
    flags = np.zeros((len(notices), columns.size), bool)
    for piece, (_, found) in done:
        for index, flagged in enumerate(found):
            flags[index, slice(None) if piece.size == columns.size else piece] = flagged
    for notice, flagged in zip(model.invalid, flags, strict=False):
        if flagged.any():
            run.trouble.add(flagged, sentence(_said_by(model, notice.message)))
    _withdraw_unsound(run, model, rows, catalog)
    _find_gaps(run, model, rows, catalog)
    for notice, flagged in zip(model.cautions, flags[len(model.invalid) :], strict=True):
        run.notes.append(Note("caution", _said_by(model, notice.message), flagged & run.solved))


def _inputs(run: Run, model: Model[Any, Any], rows: Flags, resolved: Resolved) -> Known:
    """The model's inputs as it sees them. A row that lacks a usable one is in trouble."""
    slots = slots_of(model.inputs)
    inputs: Known = {}
    for name in slots:
        if name in run.input_curves:
            inputs[name] = run.input_curves[name]
            continue
        inputs[name] = column = seen_by(resolved.columns, name, slots)
        before = run.inputs.get(name)
        run.inputs[name] = column if before is None else np.where(rows, column, before)
    # Where a source is in trouble, to ask for its results would only mislead.
    fed = rows & (run.trouble.codes == 0)
    lacking = {}
    for name, slot in slots.items():
        if not slot.optional:
            is_result = any(name in source.produces for source in run.sources) or slot.from_model
            lacking[name] = (fed if is_result else rows) & _absent(inputs[name])
            if slot.default_from is not None:
                lacking[name] &= ~_absent(inputs[slot.default_from])
    for names, part in combinations((n, flags) for n, flags in lacking.items() if flags.any()):
        message = Message(
            "model.lacks-inputs",
            "{model} cannot run. {remedy}",
            model=model.name,
            remedy=missing_inputs(names, resolved.project.catalog),
        )
        run.trouble.add(part, message)
    for name, slot in slots.items():
        if (wrong := rows & _impossible(slot.quantity, inputs[name])).any():
            message = Message(
                "model.input-out-of-range",
                "{model} needs {name} {needed}. Change it, or the model.",
                model=model.name,
                name=name,
                needed=possible_range(slot.quantity),
            )
            run.trouble.add(wrong, message)
    return inputs


def _keep(run: Run, done: Sequence[tuple[Rows, Kept]]) -> None:
    for piece, results in done:
        where = slice(None) if piece.size == run.solved.size else piece
        run.solved[where] = True
        for name, column in results.items():
            if isinstance(column, Dropped) or name in run.curves:
                run.curves[name].put(piece, column)
            else:
                run.results[name][where] = column


def _withdraw_unsound(run: Run, model: Model[Any, Any], rows: Flags, catalog: Catalog) -> None:
    """Results outside the model's validity or their own range must not reach a rule."""
    slots = slots_of(model.results)
    for name, slot in slots.items():
        values = run.curves[name] if name in run.curves else run.results[name]
        for quantity in {slot.quantity, catalog.results.get(name, slot.quantity)}:
            wrong = rows & (run.trouble.codes == 0) & _impossible(quantity, values)
            if wrong.any() and (wrong := wrong & (values != np.inf)).any():
                message = Message(
                    "model.impossible-result",
                    "The model {model} gave an impossible {name}: it must be {needed}.",
                    model=_blamed(run, model, catalog),
                    name=name,
                    needed=possible_range(quantity),
                )
                run.trouble.put(wrong, message)
                run.broken[wrong] = True
    if (withdrawn := rows & run.solved & (run.trouble.codes != 0)).any():
        run.solved[withdrawn] = False
        for name, slot in slots.items():
            if name in run.curves:
                run.curves[name].clear(withdrawn)
            else:
                run.results[name][withdrawn] = blank(slot.quantity.kind, 1)[0]


def _find_gaps(run: Run, model: Model[Any, Any], rows: Flags, catalog: Catalog) -> None:
    stands, results = rows & run.solved & ~run.unstable(), run.results | run.curves
    gaps = (
        (name, stands & _absent(results[name]))
        for name, slot in slots_of(model.results).items()
        if not slot.optional
    )
    for names, part in combinations((name, gap) for name, gap in gaps if gap.any()):
        message = Message(
            "model.no-value",
            "The model {model} gave no value (NaN) for {names}. Check that the inputs suit it.",
            model=_blamed(run, model, catalog),
            names=joined(names, ", "),
        )
        run.trouble.put(part, message)


def _absent(column: AnyColumn | Curves) -> Flags:
    if isinstance(column, Curves):
        return ~column.anywhere(lambda points: ~np.isnan(points))
    return absent(column)


def _impossible(quantity: Quantity, column: AnyColumn | Curves) -> Flags:
    if isinstance(column, Curves):
        return column.anywhere(lambda points: impossible(quantity, points) & (points != np.inf))
    return impossible(quantity, column)


def _said_by(model: Model[Any, Any], text: str) -> Message:
    said = declared(text)
    return Message(said.code or "model.notice", "{model}: {text}", model=model.name, text=said)


def _blamed(run: Run, model: Model[Any, Any], catalog: Catalog) -> str:
    own = label("{model} of {plugin}", model=model.name, plugin=str(run.entry.plugin))
    if model.base is None:
        return own
    owner = str(catalog.models[model.base.name].plugin)
    return label("{model}, on {base} of {plugin},", model=own, base=model.base.name, plugin=owner)
