"""`verify` and `diff`."""

from pathlib import Path

import click

from rockcheck._cli import options, solving
from rockcheck._cli.process import emit, hold_garbage_collection, show, terminal_width
from rockcheck._language import label


@click.command()
@click.argument("report", metavar="REPORT.json", type=options.PATH)
@options.project
@options.rulesets
@options.plugins
@solving.jobs
def verify(
    report: Path,
    project: Path,
    rulesets: tuple[str, ...],
    plugins: tuple[Path, ...],
    jobs: int | None,
) -> int:
    """Recompute a report from its project, as of the report's date.

    Exits 0 if they match, whatever the verdict. Exits 1 if either was changed, or if this
    release withdraws a pass that an earlier one gave.
    """
    from rockcheck._report.formats import text
    from rockcheck._review.output import verification_page
    from rockcheck._review.verify import verify_with

    hold_garbage_collection()
    catalog = options.catalog_with(plugins)
    with solving.solving(jobs) as solver:
        found = verify_with(catalog, report, project, rulesets, plugins, solver)
    show(text.render(verification_page(found), terminal_width()))
    return 0 if found.outcome == "verified" else 1


@click.command()
@click.argument("old", metavar="OLD.json", type=options.PATH)
@click.argument("new", metavar="NEW.json", type=options.PATH)
@click.option("--format", "format_name", type=click.Choice(["text", "json"]), default="text")
@click.option(
    "--threshold",
    type=click.FloatRange(0, 1e6),
    default=0.1,
    show_default=True,
    help=label("The least move in utilisation to list."),
)
def diff(old: Path, new: Path, format_name: str, threshold: float) -> int:
    """Compare the reports of two revisions. Exits 1 on a regression."""
    from rockcheck._report.formats import text
    from rockcheck._review.diff import largest_changes
    from rockcheck._review.output import MOST_SHOWN, changes_json, comparison_page

    hold_garbage_collection()
    found = largest_changes(old, new, threshold, None if format_name == "json" else MOST_SHOWN)
    if format_name == "json":
        emit(changes_json(found))
    else:
        show(text.render(comparison_page(found), terminal_width()))
    return 1 if found.regression else 0
