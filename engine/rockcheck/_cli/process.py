"""The process around a command: exit codes, errors without tracebacks, and standard output."""

import atexit
import contextlib
import contextvars
import errno
import gc
import io
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from typing import TextIO

import click

from rockcheck._base import limits
from rockcheck._base.language import Message, declared, label, translated
from rockcheck._base.legacy_text import PLAIN_SIGNS
from rockcheck._base.memory import is_short_of_memory, require_spare_memory
from rockcheck._cli.click_words import click_in_readers_language
from rockcheck._cli.language import take_language_of_arguments

REFUSED = 2
INCOMPLETE = 3
INTERRUPTED = 130
_ENABLE_VIRTUAL_TERMINAL_PROCESSING = 4


def run(group: click.Group, arguments: list[str] | None) -> int:
    """A command returns its exit code. Nothing that goes wrong may end in 0."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=PLAIN_SIGNS)
    if arguments is None:  # the process is ours, and not that of a program which calls us
        _collect_garbage_seldom()
        # Costly models share the cores by process, and each thread would reserve memory to no use.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with click_in_readers_language():
        return contextvars.copy_context().run(_run, group, arguments)  # which keeps its language


def _run(group: click.Group, arguments: list[str] | None) -> int:
    try:
        take_language_of_arguments(sys.argv[1:] if arguments is None else arguments)
        require_spare_memory(limits.STARTING_MEMORY_BYTES)
        # On Windows click would expand wildcards, and take plan[A].toml for planA.toml.
        code = group.main(
            arguments, "rockcheck", standalone_mode=False, windows_expand_args=False, obj=sys.stdout
        )
        return int(code or 0)
    except click.ClickException as error:
        error.show()
        return REFUSED
    except (click.Abort, KeyboardInterrupt):
        warn(Message("run.interrupted", "Interrupted."))
        return INTERRUPTED
    except Exception as error:
        return _report_failure(error)


def _report_failure(error: Exception) -> int:
    # A library that cannot be loaded, or a thread that cannot start, does not blame the memory.
    if isinstance(error, MemoryError) or (
        isinstance(error, ImportError | RuntimeError | OSError) and is_short_of_memory()
    ):
        warn(
            Message(
                "run.out-of-memory",
                "Out of memory. Split the project, or use fewer steps or samples.",
            )
        )
        return REFUSED

    from rockcheck._base.problems import InputError
    from rockcheck._base.temporary import no_temporary_room
    from rockcheck._base.wording import counted, printable

    # Whatever writes a report names its own file, so this is a temporary one.
    if isinstance(error, OSError) and error.errno == errno.ENOSPC:
        error = no_temporary_room(error)
    if not isinstance(error, InputError):
        if os.environ.get("ROCKCHECK_TRACEBACK"):
            raise error
        warn(
            Message(
                "run.fault",
                "rockcheck has a fault ({fault}). "
                "Please report it; set ROCKCHECK_TRACEBACK=1 for the details.",
                fault=printable(f"{type(error).__name__}: {error}"),
            )
        )
        return INCOMPLETE
    warn(label("Refused: {problems}.", problems=counted(len(error.problems), "problem")))
    for problem in error.problems:
        warn(f"  {problem}")
    return REFUSED


def _collect_garbage_seldom() -> None:
    """Imports make objects that all live to the end. Rescanning them is a fifth of a short run."""
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)


def hold_garbage_collection() -> None:
    """For a command that builds millions of objects and no cycles, which it would only rescan."""
    gc.disable()
    click.get_current_context().call_on_close(gc.enable)


def warn(text: str) -> None:
    with contextlib.suppress(OSError):
        click.echo(translated(text), err=True)


def keep_standard_output() -> None:
    """From here on, what a plugin prints goes to standard error, and not into a report."""
    click.get_current_context().with_resource(contextlib.redirect_stdout(sys.stderr))


def standard_output() -> TextIO:
    stream: TextIO = click.get_current_context().obj
    return stream


def terminal_width() -> int | None:
    return shutil.get_terminal_size().columns if standard_output().isatty() else None


def show(text: str) -> None:
    """Text for people, in the console's own encoding."""
    with _writing() as stream:
        click.echo(translated(text), file=stream, nl=False, color=_shows_colour(stream))


def _shows_colour(stream: TextIO) -> bool:
    """Command Prompt prints raw escapes until it is told not to, and click does not tell it."""
    if os.environ.get("NO_COLOR") or not stream.isatty():
        return False
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        console, mode = ctypes.windll.kernel32, ctypes.c_ulong()
        handle = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
        return bool(
            console.GetConsoleMode(handle, ctypes.byref(mode))
            and console.SetConsoleMode(handle, mode.value | _ENABLE_VIRTUAL_TERMINAL_PROCESSING)
        )
    return True


def emit(content: Iterable[bytes]) -> None:
    """Bytes for programs, whatever the console's encoding."""
    with _writing() as stream:
        stream.flush()
        stream.buffer.writelines(content)
        stream.buffer.flush()


@contextlib.contextmanager
def _writing() -> Iterator[TextIO]:
    """A reader that has gone away, as `head` does, must not change the exit code."""
    stream = standard_output()
    try:
        yield stream
    except OSError as error:
        # Python flushes again on exit, so the stream is pointed at nothing.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows reports EINVAL
            message = Message(
                "run.output",
                "Cannot write the output: {reason}.",
                reason=declared(str(error.strerror)),
            )
            raise click.ClickException(translated(message)) from None
