"""Running the models, and saying why where one gives no answer."""

from collections.abc import Sequence
from typing import Any

import attrs
import numpy as np

from rockcheck._contain import contained
from rockcheck._declare.columns import AnyColumn, Flags, Rows, absent, blank
from rockcheck._declare.model import Model, noticed, solve_columns
from rockcheck._declare.quantity import impossible, possible_range, slots_of
from rockcheck._declare.signature import required_parameters
from rockcheck._messages import Messages, combinations
from rockcheck._notes import Note
from rockcheck._plugins.catalog import Catalog, ModelEntry
from rockcheck._resolve.defaults import seen_by
from rockcheck._resolve.resolved import Resolved, Variants
from rockcheck._wording import sentence


@attrs.frozen(kw_only=True, eq=False)
class Run:
    """One listed model. Its columns span all rows, and are blank where it gave nothing.

    `trouble` says why a row has no full answer; where it is `broken`, the plugin is at fault.
    """

    entry: ModelEntry
    listed: Flags
    variants: Variants
    trouble: Messages
    broken: Flags
    solved: Flags
    inputs: dict[str, AnyColumn] = attrs.field(factory=dict)
    results: dict[str, AnyColumn] = attrs.field(factory=dict)
    yields: dict[str, Flags] = attrs.field(factory=dict)
    cautions: list[Note] = attrs.field(factory=list)

    def model_at(self, row: int) -> Model[Any, Any] | None:
        return next((model for model, rows in self.variants if rows[row]), None)


def solve(resolved: Resolved) -> list[Run]:
    return [_run(resolved, name) for name in resolved.listed]


def missing_inputs(names: Sequence[str], catalog: Catalog) -> str:
    """What to add, with the inputs that each could be derived from instead."""
    words = []
    for name in names:
        ways = [
            " and ".join(required_parameters(d.compute))
            for d, _ in catalog.derivations
            if d.target == name
        ]
        short = [way for way in ways if way and way.count(" and ") < 2]
        words.append(f"{name} (or {short[0]})" if short else name)
    return f"Add {', '.join(words)} to the section, its rock or support, or [defaults]."


def _run(resolved: Resolved, name: str) -> Run:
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
        _run_variant(run, model, rows, resolved)
    if unsettled.any():
        choices = ", ".join(entry.variants)
        run.trouble.put(unsettled, f"{name} cannot run. Add {entry.selector}: one of {choices}.")
        for result in entry.results:
            run.yields[result] = run.yields.get(result, False) | unsettled
    return run


def _run_variant(run: Run, model: Model[Any, Any], rows: Flags, resolved: Resolved) -> None:
    columns, catalog = resolved.columns, resolved.project.catalog
    slots = slots_of(model.inputs)
    inputs = {name: seen_by(columns, name, slots) for name in slots}
    for name, column in inputs.items():
        run.inputs[name] = (
            np.where(rows, column, run.inputs[name]) if name in run.inputs else column
        )
    for name, slot in slots_of(model.results).items():
        run.yields[name] = run.yields[name] | rows if name in run.yields else rows
        if name not in run.results:
            run.results[name] = blank(slot.quantity.kind, columns.size)
    lacking = {n: rows & absent(inputs[n]) for n, slot in slots.items() if not slot.optional}
    for name, slot in slots.items():
        if slot.default_from is not None:
            lacking[name] &= ~absent(inputs[slot.default_from])
    for names, part in combinations((n, flags) for n, flags in lacking.items() if flags.any()):
        run.trouble.put(part, f"{model.name} cannot run. {missing_inputs(names, catalog)}")
    for name, slot in slots.items():
        if (wrong := rows & impossible(slot.quantity, inputs[name])).any():
            needed = possible_range(slot.quantity)
            run.trouble.add(wrong, f"{model.name} needs {name} {needed}. Change it, or the model.")
    notices = (*model.invalid, *model.cautions)
    others = {n for notice in notices for n in notice.needs if n in columns.quantities} - set(slots)
    known = inputs | {name: columns.column(name) for name in others}

    def call(piece: Rows) -> tuple[dict[str, AnyColumn], list[Flags]]:
        whole = piece.size == columns.size
        chosen = known if whole else {name: column[piece] for name, column in known.items()}
        results = solve_columns(model, chosen, piece.size)
        return results, [noticed(n, model, chosen | results, piece.size) for n in notices]

    done, failed = contained(call, np.flatnonzero(rows & (run.trouble.codes == 0)))
    for piece, reason in failed:
        run.trouble.put(piece, f"The model {_blamed(run, model, catalog)} failed: {reason}.")
        run.broken[piece] = True
    flags = np.zeros((len(notices), columns.size), bool)
    for piece, (results, found) in done:
        where = slice(None) if piece.size == columns.size else piece
        run.solved[where] = True
        for name, column in results.items():
            run.results[name][where] = column
        for index, flagged in enumerate(found):
            flags[index, where] = flagged
    _withdraw_unsound(run, model, rows, flags, catalog)
    for notice, flagged in zip(model.cautions, flags[len(model.invalid) :], strict=True):
        run.cautions.append(
            Note("caution", f"{model.name}: {notice.message}", flagged & run.solved)
        )


def _withdraw_unsound(
    run: Run, model: Model[Any, Any], rows: Flags, flags: Flags, catalog: Catalog
) -> None:
    """Results outside the model's validity or their own range must not reach a rule."""
    slots = slots_of(model.results)
    for notice, flagged in zip(model.invalid, flags, strict=False):
        if flagged.any():
            run.trouble.add(flagged, sentence(f"{model.name}: {notice.message}"))
    for name, slot in slots.items():
        values = run.results[name]
        for quantity in {slot.quantity, catalog.results.get(name, slot.quantity)}:
            wrong = rows & (run.trouble.codes == 0) & impossible(quantity, values)
            if wrong.any() and (wrong := wrong & (values != np.inf)).any():
                run.trouble.put(
                    wrong,
                    f"The model {_blamed(run, model, catalog)} gave an impossible {name}: "
                    f"it must be {possible_range(quantity)}.",
                )
                run.broken[wrong] = True
    if (withdrawn := rows & run.solved & (run.trouble.codes != 0)).any():
        run.solved[withdrawn] = False
        for name, slot in slots.items():
            run.results[name][withdrawn] = blank(slot.quantity.kind, 1)[0]
    standing = rows & run.solved
    if "stable" in slots:
        standing &= run.results["stable"] != 0
    gaps = ((n, standing & absent(run.results[n])) for n, s in slots.items() if not s.optional)
    for names, part in combinations((name, gap) for name, gap in gaps if gap.any()):
        run.trouble.put(
            part,
            f"The model {_blamed(run, model, catalog)} gave no value (NaN) for "
            f"{', '.join(names)}. Check that the inputs suit it.",
        )


def _blamed(run: Run, model: Model[Any, Any], catalog: Catalog) -> str:
    text = f"{model.name} of {run.entry.plugin}"
    if model.base is None:
        return text
    return f"{text}, on {model.base.name} of {catalog.models[model.base.name].plugin},"
