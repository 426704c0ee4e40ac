"""Following a project's files: checking them again whenever one that was read has changed.

Only those are looked at, so the lock and temporary files of a spreadsheet program go unseen.
"""

import datetime
import os
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from threading import Event, Thread
from typing import Literal, NamedTuple, TypeAlias

import attrs

import rockcheck
from rockcheck import Message
from rockcheck_plugins.workbench._checked import CHANGED, Checked
from rockcheck_plugins.workbench._folder import outside
from rockcheck_plugins.workbench._tasks import Tasks
from rockcheck_plugins.workbench._text import Refused, label

# A file is read once it has stayed the same from one look to the next.
LOOK_SECONDS = 0.15
# To let go of a file changes nothing that can be seen, so one that was locked is tried again.
RETRY_SECONDS = 1.0
# A change that was made on the page is answered with its audit, if that takes no longer.
_PATIENCE_SECONDS = 3.0

Stamp: TypeAlias = tuple[int, int, int] | None
Phase: TypeAlias = Literal["none", "checking", "current", "refused", "cancelled"]


class Fault(NamedTuple):
    file: str
    place: str
    message: str


@attrs.frozen(kw_only=True, eq=False)
class State:
    """`last` is the last good audit. It is of today's files only in the phase "current".

    `gone` are the sections that earlier audits had, and it has not. A text file that is cut off
    between two lines is not refused, and would pass for want of its failures.
    """

    phase: Phase
    last: Checked | None = None
    faults: tuple[Fault, ...] = ()
    gone: tuple[str, ...] = ()
    stamps: Mapping[Path, Stamp] = attrs.field(factory=dict)
    day: datetime.date = attrs.field(factory=datetime.date.today)

    @property
    def key(self) -> str:
        """It changes whenever a page of this state would."""
        revision = self.last.revision if self.last else ""
        return f"{self.phase}-{revision}-{hash((self.faults, self.gone))}"

    @property
    def is_outdated(self) -> bool:
        # A waiver may have run out overnight.
        return self.day != datetime.date.today() or _has_changed(self.stamps)

    @property
    def saved(self) -> dict[Path, str]:
        """When each followed file was saved, which shows up a user who edits another copy."""
        return {
            path: time.strftime("%Y-%m-%d %H:%M", time.localtime(max(stamp[0], 0) / 1e9))
            for path, stamp in self.stamps.items()
            if stamp
        }


class Follower:
    def __init__(self, project: Path, plugins: Sequence[Path], tasks: Tasks) -> None:
        self.project, self.folder, self.plugins = project, project.parent, plugins
        self._tasks, self._stopped = tasks, Event()
        self._state = State(phase="none", stamps={project: None})
        self._disowned: State | None = None
        self._gone: tuple[str, ...] = ()
        self._thread = Thread(target=self._follow, daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._stopped.set()
        self._tasks.close()
        self._thread.join(timeout=5)

    def now(self) -> State:
        """The files are looked at afresh, so no answer calls an audit current that is not."""
        state = self._state
        if self._is_due(state):
            return State(phase="checking", last=state.last, gone=self._gone)
        return attrs.evolve(state, gone=self._gone)

    def catch_up(self) -> None:
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while self._is_due(self._state) and time.monotonic() < deadline:
            time.sleep(LOOK_SECONDS / 10)

    def accept_the_loss(self) -> None:
        """The user has seen which sections are gone."""
        self._gone = ()

    def start_afresh(self) -> None:
        """For a project that is taken back, so that its audit is not shown for the next one."""
        self._state, self._gone = State(phase="none", stamps={self.project: None}), ()

    def check_again(self) -> None:
        self._disowned = self._state

    def current(self, revision: str) -> Checked:
        """The audit that a page showed, if the files are still, byte for byte, what it read."""
        state = self.now()
        if state.phase == "current" and state.last and state.last.revision == revision:
            if state.last.matches_files(self.folder, self.plugins):
                return state.last
            self.check_again()
        raise Refused(CHANGED)

    def _is_due(self, state: State) -> bool:
        return state is self._disowned or state.is_outdated

    def _follow(self) -> None:
        seen, tried = {self.project: stamp_of(self.project)}, 0.0
        while not self._stopped.wait(LOOK_SECONDS):
            state, before = self._state, seen
            seen = {path: stamp_of(path) for path in state.stamps}
            retry = _was_locked(state) and time.monotonic() - tried > RETRY_SECONDS
            if seen == before and (retry or self._is_due(state)):
                self._state = self._check(state.last)
                seen, tried = dict(self._state.stamps), time.monotonic()

    def _check(self, last: Checked | None) -> State:
        stamps = {self.project: stamp_of(self.project)}
        if last is None and not os.path.lexists(self.project):
            return State(phase="none", stamps=stamps)
        stamps |= {path.absolute(): stamp_of(path) for path in self.plugins}

        def before_reading(path: Path) -> str | None:
            objection = outside(self.folder, path)
            if not objection:
                stamps.setdefault(path, stamp_of(path))
            return objection

        ended = State(phase="refused", last=last, stamps=stamps)
        try:
            with self._tasks.run(label("Checking"), lambda: _has_changed(stamps)) as watch:
                audit = rockcheck.check(
                    self.project,
                    plugins=self.plugins,
                    reuse=last.audit if last else None,
                    before_reading=before_reading,
                    **watch,
                )
            checked = Checked(audit)
            earlier = dict.fromkeys((*self._gone, *(last.governing if last else ())))
            self._gone = tuple(id for id in earlier if id not in checked.governing)
        except rockcheck.Cancelled:
            return attrs.evolve(ended, phase="cancelled")
        except Exception as error:  # The page must go on following, whatever went wrong.
            return attrs.evolve(ended, faults=faults_of(error, self.folder))
        return attrs.evolve(ended, phase="current", last=checked)


def faults_of(error: Exception, folder: Path) -> tuple[Fault, ...]:
    """What to tell the user, with each file named from the project's folder."""
    if isinstance(error, rockcheck.InputError):
        return tuple(fault_in(folder, one.file, one.place, one.message) for one in error.problems)
    if isinstance(error, Refused):
        message = error.message
    elif isinstance(error, rockcheck.Cancelled):
        message = Message("workbench.cancelled", "This was cancelled.")
    elif isinstance(error, OSError):
        message = Message(
            "workbench.file-error",
            "Cannot use the project's folder ({reason}). Close the file if it is open, "
            "and see that you may write there.",
            reason=error.strerror or str(error),
        )
    else:
        message = Message(
            "workbench.fault",
            "rockcheck has a fault ({fault}). Please report it.",
            fault=f"{type(error).__name__}: {error}",
        )
    return (Fault("", "", message),)


def fault_in(folder: Path, file: str, place: str, message: str) -> Fault:
    inside = f"{folder}{os.sep}"
    return Fault(file.removeprefix(inside) if file.startswith(inside) else file, place, message)


def _was_locked(state: State) -> bool:
    return any(getattr(one.message, "code", "") == "file.unreadable" for one in state.faults)


def _has_changed(stamps: Mapping[Path, Stamp]) -> bool:
    return any(stamp_of(path) != stamp for path, stamp in stamps.items())


def stamp_of(path: Path) -> Stamp:
    try:
        found = path.stat()
    except (OSError, ValueError):
        return None
    return found.st_mtime_ns, found.st_ctime_ns, found.st_size
