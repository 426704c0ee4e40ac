"""Telling rows apart, and remembering the costly ones that have been solved."""

import pickle
from collections.abc import Iterable, Mapping
from itertools import islice
from threading import Lock
from typing import Any, TypeAlias
from weakref import WeakKeyDictionary

from rockcheck._base import limits
from rockcheck._declare.columns import AnyColumn
from rockcheck._declare.contain import PLUGIN_FAULTS
from rockcheck._declare.curves import unpadded
from rockcheck._declare.model import Model

Key: TypeAlias = tuple[object, ...]
# The results of one row, each as a column with one entry.
Results: TypeAlias = dict[str, AnyColumn]


def row_keys(columns: Mapping[str, AnyColumn], size: int) -> list[Key]:
    """Equal for two rows only where all their values are."""
    parts: list[list[Any]] = []
    for column in columns.values():
        if column.dtype == object:
            parts.append(text_keys(column))
        elif column.ndim == 2:
            parts.append([unpadded(points).tobytes() for points in column])
        else:
            parts.append([None if value != value else value for value in column.tolist()])
    return list(zip(*parts, strict=True)) if parts else [()] * size


def text_keys(column: AnyColumn) -> list[object]:
    """A table's name stands for its content too, which may change from one check to the next."""
    texts = column.ravel().tolist()
    keys = {identity: _text_key(text) for identity, text in {id(t): t for t in texts}.items()}
    return [keys[id(text)] for text in texts]


def _text_key(text: object) -> object:
    content = getattr(text, "content", None)
    if content is None:
        return text
    try:
        hash(content)
    except PLUGIN_FAULTS:
        try:
            return text, pickle.dumps(content)
        except PLUGIN_FAULTS:
            # The key holds the content through `text`, so nothing else can take its id.
            return text, id(content)
    return text, content


class SolvedRows:
    """Costly rows that outlast a check. Checks that run at the same time may share them.

    A failure is not kept, as it may be a passing one. Past the limit, the oldest rows go.
    """

    def __init__(self) -> None:
        self._lock = Lock()
        self._rows: WeakKeyDictionary[Model[Any, Any], dict[Key, Results]] = WeakKeyDictionary()
        self._effort: WeakKeyDictionary[Model[Any, Any], tuple[float, int]] = WeakKeyDictionary()

    def __reduce__(self) -> tuple[Any, ...]:
        return SolvedRows, ()

    def recall(self, model: Model[Any, Any], keys: Iterable[Key]) -> dict[Key, Results]:
        with self._lock:
            known = self._rows.get(model, {})
            found = {key: known.pop(key) for key in keys if key in known}
            known.update(found)  # They are the newest now.
        return found

    def keep(self, model: Model[Any, Any], rows: Mapping[Key, Results], seconds: float) -> None:
        with self._lock:
            known = self._rows.setdefault(model, {})
            known.update(rows)
            for key in list(islice(known, max(len(known) - limits.COSTLY_ROWS, 0))):
                del known[key]
            spent, count = self._effort.get(model, (0.0, 0))
            self._effort[model] = spent + seconds, count + len(rows)

    def seconds_per_row(self, model: Model[Any, Any]) -> float:
        spent, count = self._effort.get(model, (0.0, 0))
        return spent / max(count, 1)
