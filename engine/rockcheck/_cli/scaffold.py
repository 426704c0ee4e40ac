"""`new-plugin`."""

from pathlib import Path

import click

from rockcheck._base.language import label, translated
from rockcheck._cli import options
from rockcheck._cli.process import show


@click.command("new-plugin", help=label("Write a working plugin package into DIR."))
@click.argument("folder", metavar="DIR", type=options.PATH)
def new_plugin(folder: Path) -> int:
    from rockcheck._scaffold import write_plugin

    lines = [label("Wrote {path}", path=str(path)) for path in write_plugin(folder)]
    lines += [label(""), label("Next:")]
    commands = (
        f'cd "{folder}"',
        'pip install -e ".[test]"',
        "rockcheck check example/project.toml",
        "pytest",
    )
    show(
        "".join(f"{translated(line)}\n" for line in lines)
        + "".join(f"  {one}\n" for one in commands)
    )
    return 0
