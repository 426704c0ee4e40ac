"""`verify` and `diff`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from rockcheck._base.language import label, language, translated
from rockcheck._cli import options, solving
from rockcheck._cli.process import emit, hold_garbage_collection, show, terminal_width, warn

if TYPE_CHECKING:
    from rockcheck._report.page import Page


@click.command(
    help=label(
        "Recompute a report from its project, as of the report's date.\n\n"
        "Exits 0 if they match, whatever the verdict. Exits 1 if either was changed, or if this "
        "release withdraws a pass that an earlier one gave. "
        "-o writes .html, .pdf, .xlsx, .md or .txt."
    )
)
@click.argument("report", metavar="REPORT.json", type=options.PATH)
@options.project
@options.outputs
@options.rulesets
@options.plugins
@solving.jobs
def verify(
    report: Path,
    project: Path,
    outputs: tuple[Path, ...],
    rulesets: tuple[str, ...],
    plugins: tuple[Path, ...],
    jobs: int | None,
) -> int:
    from rockcheck._review.files import PAGE_FORMATS, check_outputs, write_outputs
    from rockcheck._review.output import MOST_IN_FILES, MOST_SHOWN, verification_page
    from rockcheck._review.verify import verify_with

    check_outputs(outputs, PAGE_FORMATS, [report, project, *plugins])
    hold_garbage_collection()
    catalog = options.catalog_with(plugins)
    with solving.solving(jobs) as solver:
        found = verify_with(catalog, report, project, rulesets, plugins, solver, outputs)
    facts = [(label("Report"), str(report)), (label("Project"), str(project))]
    write_outputs(outputs, verification_page(found, facts, MOST_IN_FILES))
    _show(verification_page(found, (), MOST_SHOWN), "text")
    _say_written(outputs)
    return 0 if found.outcome == "verified" else 1


@click.command(
    help=label(
        "Compare the reports of two revisions. Exits 1 on a regression.\n\n"
        "-o writes .html, .pdf, .xlsx, .md, .txt or .json."
    )
)
@click.argument("old", metavar="OLD.json", type=options.PATH)
@click.argument("new", metavar="NEW.json", type=options.PATH)
@click.option(
    "--format",
    "format_name",
    type=click.Choice(["text", "json", "markdown"]),
    default="text",
    help=label("What goes to standard output (default: text)."),
)
@options.outputs
@click.option(
    "--threshold",
    type=click.FloatRange(0, 1e6),
    default=0.1,
    show_default=True,
    help=label("The least move in utilisation to list."),
)
def diff(
    old: Path, new: Path, format_name: str, outputs: tuple[Path, ...], threshold: float
) -> int:
    from rockcheck._review.diff import largest_changes
    from rockcheck._review.files import PAGE_FORMATS, check_outputs, write_outputs
    from rockcheck._review.output import MOST_IN_FILES, MOST_SHOWN, changes_json, comparison_page

    check_outputs(outputs, [*PAGE_FORMATS, ".json"], [old, new])
    if language() != "en":
        options.catalog_with(())  # for the translations of what the reports quote
    hold_garbage_collection()
    as_json = [path for path in outputs if path.suffix.lower() == ".json"]
    most = MOST_IN_FILES if outputs else MOST_SHOWN
    found = largest_changes(old, new, threshold, None if as_json or format_name == "json" else most)
    if outputs:
        facts = [(label("Before"), str(old)), (label("Now"), str(new))]
        page = comparison_page(found, facts, MOST_IN_FILES)
        write_outputs(outputs, page, {path: changes_json(found) for path in as_json})
    if format_name == "json":
        emit(changes_json(found))
    else:
        _show(comparison_page(found, (), MOST_SHOWN), format_name)
    _say_written(outputs)
    return 1 if found.regression else 0


def _show(page: "Page", format_name: str) -> None:
    from rockcheck._base.output import pieces
    from rockcheck._report.formats import render_page, text

    if format_name == "text":
        show(text.render(page, terminal_width()))
    else:
        emit(pieces(render_page(page, format_name)))


def _say_written(paths: Sequence[Path]) -> None:
    from rockcheck._base.wording import printable

    for path in paths:
        warn(printable(translated(label("Wrote {path}", path=str(path)))))
