"""The files that `rockcheck init` writes."""

import os
from importlib import resources
from pathlib import Path

from rockcheck._output import write_all
from rockcheck._problems import InputError, Problem

_NAMES = ("project.toml", "sections.csv")


def write_starter(folder: Path) -> list[Path]:
    """Writes every file, or none if any is there already."""
    paths = [folder / name for name in _NAMES]
    message = "This exists, and init overwrites nothing. Name another folder: rockcheck init DIR"
    if taken := [Problem(str(path), "", message) for path in paths if os.path.lexists(path)]:
        raise InputError(taken)
    template = resources.files(__package__) / "template"
    write_all({path: [(template / path.name).read_bytes()] for path in paths})
    return paths
