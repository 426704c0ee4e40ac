"""Work that may take long: the page shows how far it has got, and can cancel it."""

import contextlib
from collections.abc import Callable, Iterator
from threading import Event
from typing import TypedDict

import attrs


class Watch(TypedDict):
    """The options of `check` and `size` that follow and stop them."""

    progress: Callable[[float], object]
    cancel: Event


@attrs.define(eq=False)
class Task:
    """It cancels itself once it `is_pointless`, as when its tab has been closed."""

    title: str
    is_pointless: Callable[[], bool]
    done: float = 0.0
    cancel: Event = attrs.field(factory=Event)

    def advance(self, done: float) -> None:
        self.done = done
        if self.is_pointless():
            self.cancel.set()


class Tasks:
    def __init__(self) -> None:
        self._running: list[Task] = []
        self._closed = False

    @contextlib.contextmanager
    def run(self, title: str, is_pointless: Callable[[], bool]) -> Iterator[Watch]:
        task = Task(title, is_pointless)
        self._running.append(task)
        if self._closed:
            task.cancel.set()
        try:
            yield Watch(progress=task.advance, cancel=task.cancel)
        finally:
            self._running.remove(task)

    def latest(self) -> Task | None:
        return next(reversed(self._running.copy()), None)

    def cancel(self) -> None:
        for task in self._running.copy():
            task.cancel.set()

    def close(self) -> None:
        self._closed = True
        self.cancel()
