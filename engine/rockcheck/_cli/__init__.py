"""The command line. Commands import the engine when they run, so that --help is quick."""

import click

from rockcheck._cli import audit, listing, review, scaffold, starter, studies
from rockcheck._cli.process import run


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="rockcheck", prog_name="rockcheck")
def cli() -> None:
    """Check every section of a rock tunnel against rulesets of design limits.

    \b
    Exit codes: 0 pass, 1 fail, 2 input refused, 3 incomplete.
    """


cli.add_command(audit.check)
cli.add_command(audit.explain)
cli.add_command(listing.list_)
cli.add_command(review.diff)
cli.add_command(review.verify)
cli.add_command(starter.init)
cli.add_command(starter.schema)
cli.add_command(scaffold.new_plugin)
cli.add_command(studies.size)
cli.add_command(studies.sweep)
cli.add_command(studies.risk)


def main(arguments: list[str] | None = None) -> int:
    return run(cli, arguments)
