"""Solving one batch of a costly model, in this process or in a worker."""

import importlib.abc
import importlib.machinery
import importlib.util
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from rockcheck._declare.columns import AnyColumn, Rows
from rockcheck._declare.contain import PLUGIN_FAULTS, contained
from rockcheck._declare.model import Model, solve_columns
from rockcheck._plugins.loading import run_module

_WATCH_SECONDS = 0.2
_IN_WORKER = "ROCKCHECK_WORKER"
# Each core has a process of its own, and threads would change the last digits.
WORKER_ENVIRONMENT = {
    _IN_WORKER: "1",
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
    "VECLIB_MAXIMUM_THREADS": "1",
}


class Batch(NamedTuple):
    """Some of the rows to solve, by their numbers, with their inputs."""

    rows: Rows
    columns: Mapping[str, AnyColumn]

    def one_by_one(self) -> list["Batch"]:
        return [
            Batch(self.rows[[n]], {name: column[[n]] for name, column in self.columns.items()})
            for n in range(self.rows.size)
        ]


class Solved(NamedTuple):
    """The rows of a batch that have results, those that failed with the reason, and the time."""

    done: list[tuple[Rows, dict[str, AnyColumn]]]
    failed: list[tuple[Rows, str]]
    seconds: float = 0.0


def in_worker() -> bool:
    """A module that runs a check as it is imported must not start workers from a worker."""
    return _IN_WORKER in os.environ


def solve_batch(model: Model[Any, Any], batch: Batch) -> Solved:
    def call(piece: Rows) -> dict[str, AnyColumn]:
        chosen = {name: column[piece] for name, column in batch.columns.items()}
        return {n: c.copy() for n, c in solve_columns(model, chosen, piece.size).items()}

    started = time.perf_counter()
    done, failed = contained(call, np.arange(batch.rows.size))
    return Solved(
        [(batch.rows[piece], results) for piece, results in done],
        [(batch.rows[piece], reason) for piece, reason in failed],
        time.perf_counter() - started,
    )


def solve_packed(packed_model: bytes, packed_batch: bytes) -> Solved | None:
    """None if the model, or the content of a named table, cannot be rebuilt in a worker."""
    try:
        model, batch = _unpacked(packed_model), pickle.loads(packed_batch)
    except PLUGIN_FAULTS:
        return None
    return solve_batch(model, batch)


def module_files() -> dict[str, str]:
    """Where this process found its modules: a plugin may be in a file that is on no path."""
    modules = sys.modules.copy().items()
    found = {name: getattr(one, "__dict__", {}).get("__file__") for name, one in modules}
    return {name: file for name, file in found.items() if isinstance(file, str)}


def start_worker(files: Mapping[str, str], parent: int) -> None:
    threading.Thread(target=_end_with, args=(parent,), daemon=True).start()
    # The main process answers Ctrl-C, and standard output is for its report alone.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.stderr is not None:
        os.dup2(2, 1)
        sys.stdout = sys.stderr
    sys.meta_path.append(_KnownFiles(files))


def _end_with(parent: int) -> None:
    """A parent that is killed cannot end its workers, so each one watches it."""
    if sys.platform == "win32":  # There, a process keeps the id of its parent after that has gone.
        process = multiprocessing.parent_process()
        assert process is not None
        process.join()
    else:
        while os.getppid() == parent:
            time.sleep(_WATCH_SECONDS)
    os._exit(1)


@lru_cache(maxsize=8)
def _unpacked(packed: bytes) -> Model[Any, Any]:
    model: Model[Any, Any] = pickle.loads(packed)
    return model


class _KnownFiles(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    def __init__(self, files: Mapping[str, str]) -> None:
        self._files = files

    def find_spec(self, name: str, *_: Any, **__: Any) -> importlib.machinery.ModuleSpec | None:
        if name not in self._files:
            return None
        return importlib.util.spec_from_file_location(name, self._files[name], loader=self)

    def exec_module(self, module: Any) -> None:
        run_module(module, Path(module.__file__).read_bytes())
