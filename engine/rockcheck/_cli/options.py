"""Options that several commands share."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from rockcheck._base.language import label, translated
from rockcheck._cli.language import take_language_of_project
from rockcheck._cli.process import keep_standard_output, warn

if TYPE_CHECKING:
    from rockcheck._plugins.catalog import Catalog

PATH = click.Path(path_type=Path)

project = click.argument("project", type=PATH, callback=take_language_of_project)
plugins = click.option(
    "--plugin",
    "plugins",
    multiple=True,
    type=PATH,
    metavar="FILE.py",
    help=label("Load a plugin from a Python file. May be repeated."),
)
rulesets = click.option(
    "--ruleset",
    "rulesets",
    multiple=True,
    metavar="ID_OR_PATH",
    help=label("Add a ruleset to every section. May be repeated."),
)
strict = click.option("--strict", is_flag=True, help=label("Make warnings and cautions fail."))
outputs = click.option(
    "-o",
    "--output",
    "outputs",
    multiple=True,
    type=PATH,
    metavar="FILE",
    help=label("Also write a file, in the format of its extension. May be repeated."),
)


def catalog_with(files: Sequence[Path]) -> "Catalog":
    """The installed plugins and these files. A fault is said at once, whatever the command."""
    from rockcheck._base.wording import printable
    from rockcheck._plugins.catalog import load_catalog

    keep_standard_output()
    catalog = load_catalog(files)
    for fault in catalog.faults:
        warn(printable(translated(fault)))
    return catalog
