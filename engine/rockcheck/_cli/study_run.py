"""What the commands of the studies share: their options, and the run from project to reports."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import click

from rockcheck._base.language import label, translated
from rockcheck._cli import options, solving
from rockcheck._cli.process import emit, show, terminal_width, warn

if TYPE_CHECKING:
    from rockcheck._studies.report.page import Report
    from rockcheck._studies.study import Study

CommandT = TypeVar("CommandT", bound=Callable[..., int])

_sections = click.option(
    "--section",
    "sections",
    multiple=True,
    metavar="ID",
    help=label("Study this section, not all. May be repeated."),
)
_format = click.option(
    "--format",
    "format_name",
    default="text",
    type=click.Choice(["text", "json", "csv", "html"]),
    help=label("What goes to standard output (default: text)."),
)


def shared_options(command: CommandT) -> CommandT:
    """The arguments of `run_study`."""
    for option in (
        solving.jobs,
        options.plugins,
        options.rulesets,
        options.outputs,
        _format,
        _sections,
    ):
        command = option(command)
    return options.project(command)


def run_study(
    perform: Callable[["Study"], "Report"],
    project: Path,
    sections: Sequence[str],
    format_name: str,
    outputs: Sequence[Path],
    rulesets: Sequence[str],
    plugins: Sequence[Path],
    jobs: int | None,
    cases: Sequence[str] = (),
    strict: bool = False,
) -> int:
    from rockcheck._base.output import check_destination, pieces, write_all
    from rockcheck._base.wording import printable
    from rockcheck._pipeline import open_project, today
    from rockcheck._studies.report.formats import RENDERERS, format_for
    from rockcheck._studies.report.text import text
    from rockcheck._studies.study import open_study

    formats = {path: format_for(path) for path in outputs}
    resolved = open_project(project, options.catalog_with(plugins), rulesets)
    for path in outputs:
        check_destination(path, [*(file.path for file in resolved.project.files), *plugins])
    with solving.solving(jobs) as solver:
        report = perform(open_study(resolved, today(), sections, cases, strict, solver))
    write_all({path: pieces(RENDERERS[name](report)) for path, name in formats.items()})
    if format_name == "text":
        show(text(report, terminal_width()))
    else:
        emit(pieces(RENDERERS[format_name](report)))
    for path in formats:
        warn(printable(translated(label("Wrote {path}", path=str(path)))))
    return 0 if report.verdict is None else report.verdict.exit_code
