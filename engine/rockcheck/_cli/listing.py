"""`list`."""

from pathlib import Path

import click

from rockcheck._base.language import label
from rockcheck._cli import options
from rockcheck._cli.process import show, terminal_width


@click.command("list", help=label("List the installed models, inputs, rules or plugins."))
@click.argument("what", type=click.Choice(["models", "inputs", "rules", "plugins"]))
@options.rulesets
@options.plugins
def list_(what: str, rulesets: tuple[str, ...], plugins: tuple[Path, ...]) -> int:
    from rockcheck._read.library import installed_library
    from rockcheck._report.listings import LISTINGS
    from rockcheck._report.terminal import Screen

    catalog = options.catalog_with(plugins)
    library = installed_library(catalog, rulesets, with_rules=what == "rules")
    screen = Screen(terminal_width())
    LISTINGS[what](screen, library)
    show(screen.text().lstrip("\n"))
    return 0
