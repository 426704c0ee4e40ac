"""The stages in their one order: read, resolve, solve, judge. Studies send more rows through it."""

import datetime
import os
from collections.abc import Callable, Iterable
from threading import Event
from typing import NamedTuple, TypeVar, cast

from rockcheck._audit.audit import Audit, memory_of, overview_of
from rockcheck._base.language import Message
from rockcheck._base.problems import Place, Problems, refusal
from rockcheck._judge.judgement import Judgement, pass_judgement
from rockcheck._plugins.catalog import Catalog, load_catalog
from rockcheck._read.files import Gate, gated
from rockcheck._read.library import read_giving_way
from rockcheck._read.project import Project, ProjectSource, read_project
from rockcheck._resolve.borrowed import settle_borrowed
from rockcheck._resolve.layers import Layered
from rockcheck._resolve.resolved import Resolved, resolve
from rockcheck._resolve.stacking import stack_layers
from rockcheck._resolve.trial import Trial, with_trial
from rockcheck._solve.progress import Progress
from rockcheck._solve.runs import solve
from rockcheck._solve.solver import Solver
from rockcheck._starter import read_tables_and_ask

T = TypeVar("T")


def check(
    project: ProjectSource | Audit,
    *,
    rulesets: Iterable[str | os.PathLike[str]] = (),
    plugins: Iterable[object] = (),
    strict: bool = False,
    date: datetime.date | None = None,
    trial: Trial | None = None,
    reuse: Audit | None = None,
    jobs: int | None = None,
    progress: Callable[[float], object] | None = None,
    cancel: Event | None = None,
    before_reading: Gate | None = None,
) -> Audit:
    """Audit a project: the path of its file, the same content as plain data, or an audit of it.

    `rulesets` adds ids or paths to every section's. `plugins` adds Python files or modules to
    the installed ones. `strict` makes warnings and cautions fail. `date` is the day on which
    waivers are judged. Raises `InputError` if the input is refused.

    `trial` tries values with no file changed: `{"support": {"S5": {"bolt_length": 4}}}`, or the
    same under "section". `reuse` is an earlier audit, whose costly rows are not solved again.
    `jobs` is the number of processes for costly models. `progress` is called with the share that
    is done. Setting `cancel` raises `Cancelled`. `before_reading` gets the path of each of the
    project's files, and may return a reason to refuse it unread.
    """
    with gated(before_reading):
        job = open_job(project, rulesets, plugins, strict, date, reuse, jobs, progress, cancel)
    resolved = _tried(job.resolved, trial) if trial else job.resolved
    with job.solver:
        judgement = judge_resolved(resolved, job.date, job.strict, solver=job.solver)
    return Audit(judgement, job.solver.memory)


class Job(NamedTuple):
    """A project that is ready to be solved, and how."""

    resolved: Resolved
    date: datetime.date
    strict: bool
    solver: Solver


def open_job(
    project: ProjectSource | Audit,
    rulesets: Iterable[str | os.PathLike[str]] = (),
    plugins: Iterable[object] = (),
    strict: bool = False,
    date: datetime.date | None = None,
    reuse: Audit | None = None,
    jobs: int | None = None,
    progress: Callable[[float], object] | None = None,
    cancel: Event | None = None,
) -> Job:
    """From the arguments that `check` and the studies share. An audit needs no file."""
    added, extra = [os.fspath(one) for one in _several(rulesets)], _several(plugins)
    solver = Solver(jobs=jobs, progress=Progress(progress, cancel))
    solver.progress.advance(0)
    if reuse is not None:
        solver.memory = memory_of(reuse)
    if not isinstance(project, Audit):
        resolved = open_project(project, load_catalog(extra), added)
        return Job(resolved, date or today(), strict, solver)
    if added or extra:
        message = Message(
            "check.audit-is-closed",
            "An audit keeps the rulesets and plugins that it has. To add some, check its file.",
        )
        raise refusal("rulesets" if added else "plugins", "", message)
    if reuse is None:
        solver.memory = memory_of(project)
    earlier = overview_of(project).judgement
    resolved = _resolved(earlier.resolved.project, earlier.resolved.stacked)
    return Job(resolved, date or earlier.date, strict or earlier.strict, solver)


def open_project(source: ProjectSource, catalog: Catalog, rulesets: Iterable[str] = ()) -> Resolved:
    """Read and resolve a project, or raise one `InputError` with every problem of both stages."""
    added = list(rulesets)
    return read_giving_way(catalog, lambda bound: _open_project(source, bound, added))


def _open_project(source: ProjectSource, catalog: Catalog, rulesets: list[str]) -> Resolved:
    problems = Problems()
    project = read_project(source, catalog, rulesets, problems, read_tables_and_ask)
    if not project.schedule.ids.size:
        problems.raise_any()
    root = Place(problems, project.file)
    resolved = resolve(project, stack_layers(project, root), root)
    settle_borrowed(resolved, problems)
    problems.raise_any()
    return resolved


def judge_resolved(
    resolved: Resolved,
    date: datetime.date,
    strict: bool = False,
    with_cautions: bool = True,
    solver: Solver | None = None,
) -> Judgement:
    if solver is None:
        with Solver() as own:
            return judge_resolved(resolved, date, strict, with_cautions, own)
    return pass_judgement(*solve(resolved, solver), solver, date, strict, with_cautions)


def judge_rows(
    project: Project,
    rows: Layered,
    date: datetime.date,
    strict: bool = False,
    with_cautions: bool = True,
    solver: Solver | None = None,
) -> Judgement:
    """Judge rows that a study has repeated and varied."""
    return judge_resolved(
        _resolved(project, rows, keep_rows=True), date, strict, with_cautions, solver
    )


def _resolved(project: Project, rows: Layered, keep_rows: bool = False) -> Resolved:
    problems = Problems()
    resolved = resolve(project, rows, Place(problems, project.file), keep_rows)
    problems.raise_any()
    return resolved


def _tried(resolved: Resolved, trial: Trial) -> Resolved:
    problems = Problems()
    rows = with_trial(resolved.project, resolved.stacked, trial, Place(problems, "trial"))
    problems.raise_any()
    return _resolved(resolved.project, rows)


def today() -> datetime.date:
    """The date of a report, which SOURCE_DATE_EPOCH fixes."""
    fixed = os.environ.get("SOURCE_DATE_EPOCH", "").strip()
    if not fixed:
        return datetime.date.today()
    try:
        return datetime.datetime.fromtimestamp(int(fixed), datetime.UTC).date()
    except (ValueError, OverflowError, OSError):
        message = Message(
            "date.not-a-time",
            '"{text}" is not a time. Set it to whole seconds since 1970, or unset it.',
            text=fixed,
        )
        raise refusal("SOURCE_DATE_EPOCH", "", message) from None


def _several(items: Iterable[T]) -> list[T]:
    """One path in place of a list would otherwise be taken letter by letter."""
    return [cast(T, items)] if isinstance(items, str | os.PathLike) else list(items)
