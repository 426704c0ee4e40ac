"""Telling the caller how far the work has got, and stopping it on request."""

import contextlib
from collections.abc import Callable, Iterator
from threading import Event


class Cancelled(Exception):
    """The work was stopped, because its `cancel` event was set."""


class Progress:
    """`report` gets the share that is done, which rises from 0 to 1."""

    def __init__(
        self, report: Callable[[float], object] | None = None, cancel: Event | None = None
    ) -> None:
        self._report, self._cancel = report, cancel
        self._done, self._reported, self._span = 0.0, 0.0, 1.0

    def advance(self, share: float) -> None:
        """A further `share` of the current part is done."""
        self._reach(self._done + share * self._span)

    def finish(self) -> None:
        self._reach(1.0)

    @contextlib.contextmanager
    def part(self, share: float) -> Iterator[None]:
        """Work that is `share` of the current part. Shares within it are of it alone."""
        self.advance(0)
        start, span = self._done, self._span
        self._span = span * share
        yield
        self._span = span
        self._reach(start + span * share)

    def _reach(self, done: float) -> None:
        if self._cancel is not None and self._cancel.is_set():
            raise Cancelled
        self._done = done
        self._reported = min(max(self._reported, done), 1.0)
        if self._report is not None:
            self._report(self._reported)
