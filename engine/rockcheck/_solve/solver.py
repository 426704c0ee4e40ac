"""What one command keeps while it solves: its workers, and each costly row that it has solved."""

import math
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Self, TypeAlias

import attrs
import numpy as np

from rockcheck._base import limits
from rockcheck._base.language import Message
from rockcheck._base.problems import InputError, refusal
from rockcheck._declare.columns import AnyColumn, Rows
from rockcheck._declare.model import Model
from rockcheck._solve.distinct import Key, Results, SolvedRows, row_keys
from rockcheck._solve.progress import Progress
from rockcheck._solve.worker import Batch, Solved, in_worker

if TYPE_CHECKING:
    from rockcheck._solve.pool import Pool

# The results of a row, or why it has none.
Answer: TypeAlias = Results | str

# Workers take about a second to start, which fewer rows would not repay.
_FEWEST_FOR_WORKERS = 8
# Batches do not depend on the number of workers, so that no result can.
_BATCHES, _LARGEST_BATCH = 32, 16


@attrs.define(eq=False, kw_only=True)
class Solver:
    """Use it in a `with` block, which ends its workers. `jobs` of None is one for each core."""

    jobs: int | None = attrs.field(default=None)
    progress: Progress = attrs.field(factory=Progress)
    warn: Callable[[str], None] = warnings.warn
    memory: SolvedRows = attrs.field(factory=SolvedRows)
    _answers: dict[Model[Any, Any], dict[Key, Answer]] = attrs.field(factory=dict, init=False)
    _pool: "Pool | None" = attrs.field(default=None, init=False)

    @jobs.validator
    def _check_jobs(self, _: object, jobs: object) -> None:
        if jobs is not None and (not isinstance(jobs, int) or jobs < 1):
            message = Message("jobs.not-a-count", "Write a whole number from 1, or leave it out.")
            raise refusal("jobs", "", message)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        if self._pool is not None:
            self._pool.close(at_once=failure is not None)
        if failure is None:
            self.progress.finish()

    def solve_costly(
        self, model: Model[Any, Any], columns: Mapping[str, AnyColumn], size: int, file: str
    ) -> tuple[list[Answer], Rows]:
        """The answer to each distinct row of `columns`, and which of them each row has."""
        known = self._answers.setdefault(model, {})
        position: dict[Key, int] = {}
        keys = row_keys(columns, size)
        which = np.array([position.setdefault(key, len(position)) for key in keys], np.intp)
        count = len(known) + sum(key not in known for key in position)
        if count > limits.COSTLY_ROWS:
            raise too_many_rows(model, count, file)
        known.update(self.memory.recall(model, position))
        fresh = {key: row for row, key in enumerate(keys) if key not in known}
        batches = _batches(model, columns, list(fresh.values()))
        for solved in self._solve(model, batches, len(fresh)) if fresh else ():
            answers = {keys[row]: answer for row, answer in _row_by_row(solved)}
            known.update(answers)
            worked = {key: one for key, one in answers.items() if not isinstance(one, str)}
            self.memory.keep(model, worked, solved.seconds)
            self.progress.advance(len(answers) / len(fresh))
        return [known[key] for key in position], which

    def seconds_for(self, model: Model[Any, Any], rows: int) -> float:
        """How long so many more rows would take, to judge by those solved so far."""
        from rockcheck._solve.pool import usable_cores

        cores = min(self.jobs or usable_cores(), usable_cores())
        return rows * self.memory.seconds_per_row(model) / cores

    def _solve(
        self, model: Model[Any, Any], batches: Sequence[Batch], rows: int
    ) -> Iterator[Solved]:
        from rockcheck._solve.pool import Pool, solve_here, usable_cores

        if self._pool is None:
            jobs = self.jobs or usable_cores()
            if jobs == 1 or in_worker() or rows < (2 if self.jobs else _FEWEST_FOR_WORKERS):
                return solve_here(model, batches)
            self._pool = Pool(
                min(jobs, max(rows, usable_cores())), lambda: self.progress.advance(0)
            )
        return self._pool.solve(model, batches)


def too_many_rows(model: Model[Any, Any], count: int, file: str) -> InputError:
    message = Message(
        "model.too-many-costly-rows",
        "{model} is slow to solve, and this asks for {count:,} different solutions "
        "(limit {limit:,}). List it on fewer sections, or use fewer steps or samples.",
        model=model.name,
        count=count,
        limit=limits.COSTLY_ROWS,
    )
    return refusal(file, "", message)


def _batches(
    model: Model[Any, Any], columns: Mapping[str, AnyColumn], rows: list[int]
) -> list[Batch]:
    shared = row_keys({name: columns[name][rows] for name in model.batch_by}, len(rows))
    alike: dict[Key, list[int]] = {}
    for row, key in zip(rows, shared, strict=True):
        alike.setdefault(key, []).append(row)
    size = min(math.ceil(len(rows) / _BATCHES), _LARGEST_BATCH)
    parts = (
        np.array(group[start : start + size])
        for group in alike.values()
        for start in range(0, len(group), size)
    )
    return [Batch(part, {name: one[part] for name, one in columns.items()}) for part in parts]


def _row_by_row(solved: Solved) -> Iterator[tuple[int, Answer]]:
    for rows, results in solved.done:
        for place, row in enumerate(rows.tolist()):
            yield row, {name: column[place : place + 1] for name, column in results.items()}
    for rows, reason in solved.failed:
        for row in rows.tolist():
            yield row, reason
