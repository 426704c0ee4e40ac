"""The command line. Commands import the engine when they run, so that --help is quick."""

import sys

import click

from rockcheck._base.language import label
from rockcheck._cli import audit, listing, review, scaffold, starter, studies
from rockcheck._cli.commands import Commands
from rockcheck._cli.language import language_option
from rockcheck._cli.process import run
from rockcheck._plugins.hooks import commands_of, hookimpl


@hookimpl
def rockcheck_commands() -> list[click.Command]:
    return [
        audit.check,
        audit.explain,
        listing.list_,
        review.diff,
        review.verify,
        starter.init,
        starter.schema,
        scaffold.new_plugin,
        studies.size,
        studies.sweep,
        studies.risk,
    ]


@click.group(
    cls=Commands,
    help=label(
        "Check every section of a rock tunnel against rulesets of design limits.\n\n"
        "Exit codes: 0 pass, 1 fail, 2 input refused, 3 incomplete."
    ),
    commands=commands_of(sys.modules[__name__]),
    params=[language_option()],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="rockcheck", prog_name="rockcheck")
def cli() -> None:
    pass


def main(arguments: list[str] | None = None) -> int:
    return run(cli, arguments)
