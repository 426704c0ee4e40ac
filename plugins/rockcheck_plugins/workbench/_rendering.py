"""Writing a report in the background, so that a request for a long one can be cancelled."""

import contextlib
from concurrent.futures import Future
from threading import Lock, Thread

import rockcheck
from rockcheck import Audit
from rockcheck_plugins.workbench._tasks import Watch

_LOOK_SECONDS = 0.1


class Renderings:
    """A report cannot be stopped halfway. So the last is kept, and is not written twice."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._last: dict[tuple[Audit, str, str], Future[bytes]] = {}

    def of(self, audit: Audit, format: str, language: str, watch: Watch) -> bytes:
        key = (audit, format, language)
        with self._lock:
            self._last = {k: one for k, one in self._last.items() if k == key or not one.done()}
            if key not in self._last:
                self._last[key] = Future()
                Thread(target=_render, args=(self._last[key], *key), daemon=True).start()
            future = self._last[key]
        while not watch["cancel"].is_set():
            watch["progress"](0)
            with contextlib.suppress(TimeoutError):
                return future.result(_LOOK_SECONDS)
        raise rockcheck.Cancelled


def _render(future: Future[bytes], audit: Audit, format: str, language: str) -> None:
    try:
        future.set_result(audit.render(format, language))
    except Exception as error:  # It is raised in the request that waits.
        future.set_exception(error)
