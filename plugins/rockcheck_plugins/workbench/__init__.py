"""`rockcheck serve`: a local page on the same files and the same audit, by the public API alone.

`--help` imports this module, so the rest waits until the command runs.
"""

from importlib.util import find_spec
from pathlib import Path

import click

from rockcheck import Message, hookimpl
from rockcheck_plugins.workbench._text import Refused, label

_EXTRA = ("flask", "waitress")


@click.command(
    short_help=label("Work on a project in the browser."),
    help=label(
        "Open PROJECT, a file or its folder, in a local page that follows its files. "
        "Where there is no project yet, the page starts one from a workbook."
    ),
)
@click.argument("project", default=".", type=click.Path(path_type=Path))
@click.option(
    "--port",
    default=0,
    type=click.IntRange(0, 65535),
    metavar="N",
    help=label("Listen on this port, and not on any free one."),
)
@click.option("--no-browser", is_flag=True, help=label("Only print the address."))
@click.option(
    "--plugin",
    "plugins",
    multiple=True,
    type=click.Path(path_type=Path),
    metavar="FILE.py",
    help=label("Load a plugin from a Python file. May be repeated."),
)
def serve(project: Path, port: int, no_browser: bool, plugins: tuple[Path, ...]) -> int:
    from rockcheck.pages import plain

    try:
        if not all(map(find_spec, _EXTRA)):
            raise Refused(
                Message(
                    "workbench.no-extra",
                    'The workbench needs the web extra. Install it: pip install "rockcheck[web]"',
                )
            )
        from rockcheck_plugins.workbench._server import run

        run(project, port, not no_browser, plugins)
    except Refused as refused:
        raise click.ClickException(plain(refused.message)) from None
    return 0


@hookimpl
def rockcheck_commands() -> list[click.Command]:
    return [serve]
