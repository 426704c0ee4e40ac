"""Writing files: never over an input, and all of a file or none of it."""

import os
import secrets
import shutil
import stat
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import BinaryIO

from rockcheck._base.language import Message, declared, joined, label
from rockcheck._base.problems import InputError, refusal
from rockcheck._base.wording import listed

_LARGE_PIECE = 1_000_000


def pieces(rendered: str | bytes | Iterable[bytes]) -> Iterator[bytes]:
    for piece in [rendered] if isinstance(rendered, str | bytes) else rendered:
        if not isinstance(piece, str | bytes):
            raise TypeError(f"a report must be text or bytes, not {type(piece).__name__}")
        yield piece.encode("utf-8", "backslashreplace") if isinstance(piece, str) else piece


def check_destination(path: Path, inputs: Iterable[Path]) -> None:
    try:
        is_folder, exists = path.is_dir(), path.exists()
        is_input = exists and any(one.exists() and path.samefile(one) for one in inputs)
    except (OSError, ValueError) as error:
        raise _unwritable(path, error) from None
    if is_input:
        message = Message(
            "output.is-input", "This is an input of the project. Choose another output file."
        )
        raise refusal(str(path), "", message)
    if is_folder:
        message = Message("output.is-folder", "This is a folder. Give the name of a file.")
        raise refusal(str(path), "", message)
    _try_target(path)


def _try_target(path: Path) -> None:
    """Refuses an earlier file that could not be replaced, and leaves it as it is."""
    try:
        target = Path(os.path.realpath(path))
        if not target.exists():
            return
        mode = target.stat().st_mode
        if not stat.S_ISREG(mode):
            raise OSError(label("it is not an ordinary file"))
        if not mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH):
            message = Message(
                "output.read-only",
                "This file is read-only. Allow writing to it, or choose another path.",
            )
            raise refusal(str(path), "", message)
        # Windows denies the first while Excel has the file, and the second while any program has.
        target.open("r+b").close()
        target.replace(target)
    except (OSError, ValueError) as error:
        raise _unwritable(path, error) from None


def write_all(contents: Mapping[Path, Iterable[bytes]]) -> None:
    """No earlier file is replaced until the last byte of every new one is on disk.

    Nor is it until every one has been tried, so that old and new reports never lie side by side.
    """
    for path in contents:
        _try_target(path)
    replaced: list[str] = []
    staged: dict[Path, tuple[Path, Path]] = {}
    path = Path()
    try:
        for path, content in contents.items():
            target = Path(os.path.realpath(path))
            target.parent.mkdir(parents=True, exist_ok=True)
            temporary = target.with_name(f".rockcheck-{secrets.token_hex(6)}.tmp")
            with temporary.open("xb") as file:
                staged[path] = (temporary, target)
                _write(file, content)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, temporary)
        for path in staged:
            _try_target(path)  # again, as one may have been opened in the meantime
        for path in staged:
            Path.replace(*staged[path])
            replaced.append(str(path))
    except OSError as error:
        raise _unwritable(path, error, replaced) from None
    finally:
        for temporary, _ in staged.values():
            temporary.unlink(missing_ok=True)


def _write(file: BinaryIO, content: Iterable[bytes]) -> None:
    """A large piece goes to the disk while the next is being made."""
    with ThreadPoolExecutor(max_workers=1) as disk:
        pending = None
        for piece in content:
            if pending:
                pending.result()
            if len(piece) < _LARGE_PIECE:
                file.write(piece)
            else:
                pending = disk.submit(file.write, piece)
        if pending:
            pending.result()


def _unwritable(path: Path, error: Exception, replaced: Sequence[str] = ()) -> InputError:
    message = Message(
        "output.unwritable",
        "Cannot write this file ({reason}). Close it if it is open, or choose another path.",
        reason=declared(getattr(error, "strerror", None) or str(error)),
    )
    if replaced:
        others = Message(
            "output.partly-written", "These were written: {paths}.", paths=listed(replaced)
        )
        message = joined([message, others])
    return refusal(str(path), "", message)
