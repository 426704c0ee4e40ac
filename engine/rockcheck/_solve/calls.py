"""Calling a model and its notices on rows that are ready, with any fault contained."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import numpy as np

from rockcheck._base import limits
from rockcheck._base.memory import require_spare_memory
from rockcheck._declare.columns import AnyColumn, Flags, Rows
from rockcheck._declare.contain import contained
from rockcheck._declare.curves import Curves, Dropped, stacked
from rockcheck._declare.model import Model, block_size, has_curves, noticed, solve_columns
from rockcheck._declare.quantity import slots_of
from rockcheck._resolve.resolved import Resolved
from rockcheck._solve.recomputing import Recomputer, curve_bytes
from rockcheck._solve.solver import Solver

Known: TypeAlias = dict[str, AnyColumn | Curves]
Results: TypeAlias = dict[str, AnyColumn]
Kept: TypeAlias = Mapping[str, AnyColumn | Dropped]
Failed: TypeAlias = list[tuple[Rows, str]]


def call_model(
    model: Model[Any, Any], known: Known, rows: Rows, resolved: Resolved, solver: Solver
) -> tuple[list[tuple[Rows, tuple[Kept, list[Flags]]]], Failed]:
    """The pieces that worked, with results and the flags of each notice, and those that failed."""
    notices = (*model.invalid, *model.cautions)
    failed: Failed = []
    recall = None
    if model.costly and rows.size:
        require_spare_memory()
        recall, rows, failed = _solve_distinct(model, known, rows, resolved, solver)

    def call(piece: Rows) -> tuple[Results, list[Flags]]:
        where = slice(None) if piece.size == resolved.columns.size else piece
        chosen = {name: column[where] for name, column in known.items()}
        results = recall(piece) if recall else solve_columns(model, chosen, piece.size)
        return results, [noticed(one, model, chosen | results, piece.size) for one in notices]

    # Curves stay in their blocks, so that one long curve does not pad all the others.
    step = block_size(model) if has_curves(model) else max(rows.size, 1)
    done: list[tuple[Rows, tuple[Kept, list[Flags]]]] = []
    with_curves: list[Results] = []
    recomputer, size = None, 0
    for start in range(0, rows.size, step):
        if has_curves(model):
            require_spare_memory()
        block = rows[start : start + step]
        worked, faulty = contained(call, block)
        done += worked
        failed += faulty
        with_curves += [results for _, (results, _) in worked]
        size += sum(curve_bytes(results) for _, (results, _) in worked)
        if size > limits.KEPT_CURVE_BYTES and not (recomputer or model.costly):
            recomputer = Recomputer(model, known)
        while recomputer and with_curves:
            recomputer.drop_curves(with_curves.pop())
        solver.progress.advance(0 if recall else block.size / rows.size)
    return done, failed


def _solve_distinct(
    model: Model[Any, Any], known: Known, rows: Rows, resolved: Resolved, solver: Solver
) -> tuple[Callable[[Rows], Results], Rows, Failed]:
    """A way to recall the results of rows, the rows that have some, and those that failed."""
    inputs = {name: known[name][rows] for name in slots_of(model.inputs)}
    answers, which = solver.solve_costly(model, inputs, rows.size, resolved.project.file)
    by_reason: dict[str, list[int]] = {}
    solved: dict[int, Results] = {}
    for row, index in zip(rows.tolist(), which.tolist(), strict=True):
        answer = answers[index]
        if isinstance(answer, str):
            by_reason.setdefault(answer, []).append(row)
        else:
            solved[row] = answer

    def recall(piece: Rows) -> Results:
        each = [solved[row] for row in piece.tolist()]
        return {name: stacked([one[name] for one in each]) for name in each[0]}

    failed = [(np.array(part), reason) for reason, part in by_reason.items()]
    return recall, np.array(list(solved), np.intp), failed
