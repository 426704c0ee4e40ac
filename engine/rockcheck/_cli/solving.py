"""What the commands that solve share: --jobs, and a bar that shows their progress."""

import contextlib
import sys
import time
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

import click

from rockcheck._base.language import label, translated
from rockcheck._cli.process import warn

if TYPE_CHECKING:
    from rockcheck._solve.solver import Solver

# Quick work shows no bar, and does not wait for one to load.
_QUIET_SECONDS = 0.5

jobs = click.option(
    "--jobs",
    type=click.IntRange(min=1),
    metavar="N",
    help=label("How many processes solve costly models (default: one for each core)."),
)


@contextlib.contextmanager
def solving(jobs: int | None) -> Iterator["Solver"]:
    from rockcheck._solve.progress import Progress
    from rockcheck._solve.solver import Solver

    def say(text: str) -> None:
        warn(translated(text))

    with progress_bar() as show, Solver(jobs=jobs, progress=Progress(show), warn=say) as solver:
        yield solver


@contextlib.contextmanager
def progress_bar() -> Iterator[Callable[[float], None]]:
    """A bar on standard error that clears itself, if that is a terminal."""
    due = time.monotonic() + _QUIET_SECONDS if sys.stderr.isatty() else float("inf")
    bar: Any = None

    def show(share: float) -> None:
        nonlocal bar
        if bar is None and share < 1 and time.monotonic() >= due:
            from rich.console import Console
            from rich.progress import Progress

            shown = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
            shown.add_task(translated(label("Computing (Ctrl-C stops)")), total=1)
            bar = stack.enter_context(shown)
        if bar is not None:
            bar.update(bar.task_ids[0], completed=share)

    with contextlib.ExitStack() as stack:
        yield show
