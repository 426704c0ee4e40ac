"""Worker processes for costly models.

They are loky's: each starts afresh on every system, and none runs the caller's script again.
"""

import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from typing import Any

import cloudpickle
import loky
import scipy.linalg  # noqa: F401  Loaded now, so that the limit on threads covers it.
from threadpoolctl import threadpool_limits

from rockcheck._base.language import Message
from rockcheck._declare.contain import PLUGIN_FAULTS
from rockcheck._declare.model import Model
from rockcheck._solve import worker
from rockcheck._solve.worker import Batch, Solved

_MOST_DEATHS = 5
_MOST_WORKERS = 60  # Windows can wait for no more.
_IDLE_SECONDS = 60
_POLL_SECONDS = 0.1
_DIED = Message(
    "model.worker-died",
    "the process that solved it died, as in a crash or for want of memory. Try fewer --jobs",
)
_GIVEN_UP = Message(
    "model.workers-keep-dying",
    "its processes kept dying, so this section was not solved. Try fewer --jobs",
)


def usable_cores() -> int:
    return int(loky.cpu_count())


def solve_here(model: Model[Any, Any], batches: Sequence[Batch]) -> Iterator[Solved]:
    with threadpool_limits(1):
        for batch in batches:
            yield worker.solve_batch(model, batch)


class Pool:
    """It starts its workers when they are first needed, and anew after one has died."""

    def __init__(self, jobs: int, while_waiting: Callable[[], None]) -> None:
        self._jobs, self._while_waiting = min(jobs, _MOST_WORKERS), while_waiting
        self._executor: Any = None

    def close(self, at_once: bool = False) -> None:
        if self._executor is not None:
            executor, self._executor = self._executor, None
            executor.shutdown(kill_workers=at_once)

    def solve(self, model: Model[Any, Any], batches: Sequence[Batch]) -> Iterator[Solved]:
        """In any order. What cannot be sent to a worker is solved in this process."""
        try:
            packed = cloudpickle.dumps(model)
            self._started()
        except PLUGIN_FAULTS:
            yield from solve_here(model, batches)
            return
        waiting, deaths = deque(batches), 0
        while waiting and deaths < _MOST_DEATHS:
            lost: list[Batch] = []
            yield from self._until_one_dies(model, packed, waiting, lost)
            # A death takes every running batch with it. Alone, each row shows if it was the cause.
            suspects = deque(row for batch in lost for row in batch.one_by_one())
            while suspects and deaths < _MOST_DEATHS:
                guilty: list[Batch] = []
                yield from self._until_one_dies(model, packed, deque([suspects.popleft()]), guilty)
                yield Solved([], [(batch.rows, _DIED) for batch in guilty])
                deaths += len(guilty)
            waiting += suspects
        yield Solved([], [(batch.rows, _GIVEN_UP) for batch in waiting])

    def _until_one_dies(
        self, model: Model[Any, Any], packed: bytes, waiting: deque[Batch], lost: list[Batch]
    ) -> Iterator[Solved]:
        running: dict[Future[Solved | None], Batch] = {}
        while running or (waiting and not lost):
            while waiting and not lost and len(running) < self._jobs:
                batch = waiting.popleft()
                try:
                    inputs = cloudpickle.dumps(batch)
                except PLUGIN_FAULTS:
                    yield from solve_here(model, [batch])
                    continue
                try:
                    running[self._started().submit(worker.solve_packed, packed, inputs)] = batch
                except BrokenExecutor:
                    lost.append(batch)
            self._while_waiting()
            for future in wait(running, _POLL_SECONDS, FIRST_COMPLETED).done:
                batch, fault = running.pop(future), future.exception()
                solved = None if fault else future.result()
                if isinstance(fault, BrokenExecutor):
                    lost.append(batch)
                else:
                    yield from [solved] if solved else solve_here(model, [batch])
        if lost:
            self.close(at_once=True)

    def _started(self) -> Any:
        if self._executor is None:
            self._executor = loky.ProcessPoolExecutor(
                self._jobs,
                timeout=_IDLE_SECONDS,
                context=loky.backend.get_context("loky"),
                initializer=worker.start_worker,
                initargs=(worker.module_files(), os.getpid()),
                env=worker.WORKER_ENVIRONMENT,
            )
        return self._executor
