"""The stages in their one order: read, resolve, solve, judge. Studies send more rows through it."""

import datetime
import os
from collections.abc import Iterable
from typing import TypeVar, cast

from rockcheck._audit.audit import Audit
from rockcheck._judge.judgement import Judgement, pass_judgement
from rockcheck._plugins.catalog import Catalog, load_catalog
from rockcheck._problems import Place, Problems, refusal
from rockcheck._read.project import Project, ProjectSource, read_project
from rockcheck._resolve.layers import Layered
from rockcheck._resolve.resolved import Resolved, resolve
from rockcheck._resolve.stacking import stack_layers
from rockcheck._solve.runs import solve

T = TypeVar("T")


def check(
    project: ProjectSource,
    *,
    rulesets: Iterable[str | os.PathLike[str]] = (),
    plugins: Iterable[object] = (),
    strict: bool = False,
    date: datetime.date | None = None,
) -> Audit:
    """Audit a project: the path of its file, or the same content as plain data.

    `rulesets` adds ids or paths to every section's. `plugins` adds Python files or modules to
    the installed ones. `strict` makes warnings and cautions fail. `date` is the day on which
    waivers are judged. Raises `InputError` if the input is refused.
    """
    catalog = load_catalog(_several(plugins))
    added = [os.fspath(one) for one in _several(rulesets)]
    return Audit(judge_resolved(open_project(project, catalog, added), date or today(), strict))


def open_project(source: ProjectSource, catalog: Catalog, rulesets: Iterable[str] = ()) -> Resolved:
    """Read and resolve a project, or raise one `InputError` with every problem of both stages."""
    problems = Problems()
    project = read_project(source, catalog, rulesets, problems)
    if not project.schedule.ids.size:
        problems.raise_any()
    root = Place(problems, project.file)
    resolved = resolve(project, stack_layers(project, root), root)
    problems.raise_any()
    return resolved


def judge_resolved(
    resolved: Resolved, date: datetime.date, strict: bool = False, with_cautions: bool = True
) -> Judgement:
    return pass_judgement(*solve(resolved), date, strict, with_cautions)


def judge_rows(
    project: Project,
    rows: Layered,
    date: datetime.date,
    strict: bool = False,
    with_cautions: bool = True,
) -> Judgement:
    """Judge rows that a study has repeated and varied."""
    problems = Problems()
    resolved = resolve(project, rows, Place(problems, project.file))
    problems.raise_any()
    return judge_resolved(resolved, date, strict, with_cautions)


def today() -> datetime.date:
    """The date of a report, which SOURCE_DATE_EPOCH fixes."""
    fixed = os.environ.get("SOURCE_DATE_EPOCH", "").strip()
    if not fixed:
        return datetime.date.today()
    try:
        return datetime.datetime.fromtimestamp(int(fixed), datetime.UTC).date()
    except (ValueError, OverflowError, OSError):
        message = f'"{fixed}" is not a time. Set it to whole seconds since 1970, or unset it.'
        raise refusal("SOURCE_DATE_EPOCH", "", message) from None


def _several(items: Iterable[T]) -> list[T]:
    """One path in place of a list would otherwise be taken letter by letter."""
    return [cast(T, items)] if isinstance(items, str | os.PathLike) else list(items)
