"""`verify` and `diff`."""

from pathlib import Path

import click

from rockcheck._cli import options
from rockcheck._cli.process import emit, hold_garbage_collection, show, terminal_width


@click.command()
@click.argument("report", metavar="REPORT.json", type=options.PATH)
@options.project
@options.rulesets
@options.plugins
def verify(
    report: Path, project: Path, rulesets: tuple[str, ...], plugins: tuple[Path, ...]
) -> int:
    """Recompute a report from its project, as of the report's date.

    Exits 0 if they match, whatever the verdict, and 1 if either was changed.
    """
    from rockcheck._report.terminal import Screen
    from rockcheck._review.output import show_verification
    from rockcheck._review.verify import verify as recompute

    hold_garbage_collection()
    found = recompute(report, project, options.catalog_with(plugins), rulesets)
    screen = Screen(terminal_width())
    show_verification(screen, found)
    show(screen.text())
    return 1 if found.differences else 0


@click.command()
@click.argument("old", metavar="OLD.json", type=options.PATH)
@click.argument("new", metavar="NEW.json", type=options.PATH)
@click.option("--format", "format_name", type=click.Choice(["text", "json"]), default="text")
@click.option(
    "--threshold",
    type=click.FloatRange(0, 1e6),
    default=0.1,
    show_default=True,
    help="The least move in utilisation to list.",
)
def diff(old: Path, new: Path, format_name: str, threshold: float) -> int:
    """Compare the reports of two revisions. Exits 1 on a regression."""
    from rockcheck._report.terminal import Screen
    from rockcheck._review.diff import changes
    from rockcheck._review.output import changes_json, regressed, show_changes
    from rockcheck._review.stored import read_report

    hold_garbage_collection()
    before, after = read_report(old), read_report(new)
    found = changes(before, after, threshold)
    if format_name == "json":
        emit([changes_json(before, after, found)])
    else:
        screen = Screen(terminal_width())
        show_changes(screen, before, after, found)
        show(screen.text())
    return 1 if regressed(found) else 0
