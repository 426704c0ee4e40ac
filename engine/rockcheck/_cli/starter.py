"""`init` and `schema`."""

from pathlib import Path

import click

from rockcheck._cli import options
from rockcheck._cli.process import emit, show, warn


@click.command()
@click.argument("folder", metavar="[DIR]", default=".", type=options.PATH)
def init(folder: Path) -> int:
    """Write a first project and section table into DIR, or here."""
    from rockcheck._starter.files import write_starter

    paths = write_starter(folder)
    written = "".join(f"Wrote {path}\n" for path in paths)
    show(f'{written}\nNext:\n  rockcheck check "{paths[0]}"\n')
    return 0


@click.command(short_help="Print a JSON Schema for completion in editors.")
@click.argument("what", type=click.Choice(["project", "ruleset"]), default="project")
@click.option("-o", "--output", type=options.PATH, metavar="FILE", help="Write it to a file.")
@options.rulesets
@options.plugins
def schema(
    what: str, output: Path | None, rulesets: tuple[str, ...], plugins: tuple[Path, ...]
) -> int:
    """Print the JSON Schema of a project or ruleset file, for editors."""
    import json

    from rockcheck._output import check_destination, write_all
    from rockcheck._read.library import installed_library
    from rockcheck._starter.schema import SCHEMAS

    if output and output.suffix.lower() != ".json":
        raise click.UsageError("A schema is JSON. Give -o a name that ends in .json.")
    library = installed_library(options.catalog_with(plugins), rulesets, with_rules=True)
    content = [json.dumps(SCHEMAS[what](library), indent=2).encode(), b"\n"]
    if output is None:
        emit(content)
    else:
        check_destination(output, [*(file.path for file in library.files.seen), *plugins])
        write_all({output: content})
        warn(f"Wrote {output}")
    return 0
