"""The files that `rockcheck init` writes."""

import os
from collections.abc import Mapping
from importlib import resources
from pathlib import Path

from rockcheck._base.language import Message, language
from rockcheck._base.output import write_all
from rockcheck._base.problems import InputError, Problem

PROJECT = "project.toml"
_EXISTS = Message(
    "init.exists",
    "This exists, and init overwrites nothing. Name another folder: rockcheck init DIR",
)


def write_starter(folder: Path) -> list[Path]:
    names = {PROJECT: "starter.toml", "sections.csv": "sections.csv"}
    return write_new(
        {folder / name: template(f"{language()}/{own}") for name, own in names.items()}
    )


def template(name: str) -> bytes:
    return (resources.files(__package__) / "template" / name).read_bytes()


def write_new(contents: Mapping[Path, bytes]) -> list[Path]:
    """Writes every file, or none if any is there already."""
    taken = [Problem(str(path), "", _EXISTS) for path in contents if os.path.lexists(path)]
    if taken:
        raise InputError(taken)
    write_all({path: [content] for path, content in contents.items()})
    return list(contents)
