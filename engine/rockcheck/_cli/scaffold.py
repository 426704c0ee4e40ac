"""`new-plugin`."""

from pathlib import Path

import click

from rockcheck._cli import options
from rockcheck._cli.process import show


@click.command("new-plugin")
@click.argument("folder", metavar="DIR", type=options.PATH)
def new_plugin(folder: Path) -> int:
    """Write a working plugin package into DIR."""
    from rockcheck._scaffold import write_plugin

    written = "".join(f"Wrote {path}\n" for path in write_plugin(folder))
    show(
        f'{written}\nNext:\n  cd "{folder}"\n  pip install -e ".[test]"\n'
        "  rockcheck check example/project.toml\n  pytest\n"
    )
    return 0
