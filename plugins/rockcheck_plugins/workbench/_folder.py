"""The one folder in which the workbench reads and writes."""

import itertools
import os
import re
from pathlib import Path

from rockcheck import Message
from rockcheck_plugins.workbench._text import Refused

PROJECT = "project.toml"
MEGABYTE = 1_000_000
UPLOAD_BYTES = 50 * MEGABYTE
TEXT_TABLES = (".csv", ".tsv", ".txt")
TABLES = (".xlsx", ".xlsm", ".xls", ".ods", *TEXT_TABLES)
DRAWING = (".dxf",)
TOO_LARGE = Message(
    "workbench.too-large",
    "This file is over the limit of {limit} MB. Copy it into the project's folder yourself, "
    "and choose it from the list.",
    limit=UPLOAD_BYTES // MEGABYTE,
)
TABLE_FIRST = Message(
    "workbench.table-first",
    "A project starts from a workbook or a CSV file. Drop that first, and then the drawing.",
)
_LONGEST_NAME = 200  # bytes
# What a path is made of, what Windows forbids or takes for a device, and Excel's lock files.
_BAD_NAME = re.compile(
    r'[\x00-\x1f/\\:*?"<>|]|^[.~ ]|^(con|prn|aux|nul|com\d|lpt\d) *\.', re.IGNORECASE
)


def outside(folder: Path, path: Path) -> Message | None:
    """The reason not to touch `path`, if it or the link that it is leads out of the folder."""
    try:
        # As written first, since even to resolve a network path would contact its server.
        written = Path(os.path.normpath(path.absolute()))
        if written.is_relative_to(folder) and path.resolve().is_relative_to(folder):
            return None
    except (OSError, ValueError, RuntimeError):
        pass
    return Message(
        "workbench.outside",
        '"{path}" is outside the project\'s folder, and the workbench stays inside it. '
        "Move the file into {folder}, or use rockcheck check.",
        path=str(path),
        folder=str(folder),
    )


def file_named(folder: Path, name: str, endings: tuple[str, ...]) -> Path:
    """The file of this name, directly in the folder."""
    if not _is_plain_name(name, endings):
        raise Refused(
            Message(
                "workbench.not-a-table",
                'Cannot take "{name}". Choose a file with a plain name that ends in: {endings}.',
                name=name[:_LONGEST_NAME],
                endings=", ".join(endings),
            )
        )
    objection = outside(folder, folder / name)
    if objection:
        raise Refused(objection)
    return folder / name


def files_in(folder: Path, endings: tuple[str, ...]) -> list[str]:
    found = (one for one in folder.iterdir() if _is_plain_name(one.name, endings))
    return sorted(one.name for one in found if not outside(folder, one) and one.is_file())


def store(folder: Path, name: str, content: bytes) -> tuple[Path, bool]:
    """A copy of a dropped file, and whether it is new. No file is ever replaced."""
    first = path = file_named(folder, name, TABLES + DRAWING)
    for number in itertools.count(2):
        if not os.path.lexists(path):
            write_new(path, content)
            return path, True
        if path.is_file() and not outside(folder, path) and path.read_bytes() == content:
            break
        path = first.with_stem(f"{first.stem} ({number})")
    return path, False


def write_new(path: Path, content: bytes) -> None:
    """All of it, or no file."""
    file = path.open("xb")
    try:
        with file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
    except OSError:
        path.unlink()
        raise


def _is_plain_name(name: str, endings: tuple[str, ...]) -> bool:
    is_short = len(name.encode(errors="replace")) <= _LONGEST_NAME
    return is_short and name.lower().endswith(endings) and not _BAD_NAME.search(name)
