"""`list`."""

from pathlib import Path

import click

from rockcheck._base.language import label
from rockcheck._cli import options
from rockcheck._cli.process import show, terminal_width


@click.command(
    "list", help=label("List the installed models, inputs, rules, design bases or plugins.")
)
@click.argument("what", type=click.Choice(["models", "inputs", "rules", "bases", "plugins"]))
@click.option(
    "--basis",
    "bases",
    multiple=True,
    metavar="FILE",
    help=label("List a design basis of your own too, and so test that it can be read."),
)
@options.rulesets
@options.plugins
def list_(
    what: str, bases: tuple[str, ...], rulesets: tuple[str, ...], plugins: tuple[Path, ...]
) -> int:
    from rockcheck._read.basis import installed_bases
    from rockcheck._read.library import installed_library
    from rockcheck._report.listings import LISTINGS, list_bases
    from rockcheck._report.terminal import Screen

    catalog = options.catalog_with(plugins)
    library = installed_library(catalog, rulesets, with_rules=what == "rules")
    screen = Screen(terminal_width())
    if what == "bases":
        list_bases(screen, installed_bases(library, bases))
    else:
        LISTINGS[what](screen, library)
    show(screen.text().lstrip("\n"))
    return 0
