"""The language of a command: that of --lang, else the project's, else English."""

import contextlib
import copy
import itertools
import re
from collections.abc import Sequence
from pathlib import Path

import click

from rockcheck._base import limits
from rockcheck._base.language import LANGUAGES, choose_language, label, language_is_chosen

_FLAG = "--lang"
_IN_BROKEN_TOML = re.compile(r"""^\s*language\s*=\s*["'](\w+)["']""", re.MULTILINE)


def language_option() -> click.Option:
    return click.Option(
        [_FLAG],
        type=click.Choice(LANGUAGES),
        expose_value=False,
        help=label("The language: en, or zh for 中文. By default the project's."),
    )


def with_language_option(command: click.Command) -> click.Command:
    if any(_FLAG in parameter.opts for parameter in command.params):
        return command
    extended = copy.copy(command)
    extended.params = [*command.params, language_option()]
    return extended


def take_language_of_arguments(arguments: Sequence[str]) -> None:
    """Before click reads them, for it may have help to show or a mistake to name."""
    options = list(itertools.takewhile(lambda word: word != "--", arguments))
    for before, word in itertools.pairwise(["", *options]):
        flag, _, code = (f"{before}={word}" if before == _FLAG else word).partition("=")
        if flag == _FLAG and code in LANGUAGES:
            choose_language(code)


def take_language_of_project(_: click.Context, __: click.Parameter, path: Path) -> Path:
    """Before the project is read, so that it is refused in its own language too."""
    if not language_is_chosen():
        with contextlib.suppress(OSError, ValueError):
            if path.is_file() and path.stat().st_size <= limits.PROJECT_BYTES:
                code = _stated_language(path.read_bytes())
                if code in LANGUAGES:
                    choose_language(str(code))
    return path


def _stated_language(content: bytes) -> object:
    from rockcheck._base.problems import Place, Problems
    from rockcheck._read.files import parse_toml

    letters = content.replace(b"\0", b"").decode("ascii", "ignore")  # whatever its encoding
    if "language" not in letters:
        return None
    data = parse_toml(content, Place(Problems(), ""))
    if data is None:
        stated = _IN_BROKEN_TOML.search(letters)
        return stated and stated[1]
    heading = data.get("project")
    return heading.get("language") if isinstance(heading, dict) else None
