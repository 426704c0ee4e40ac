"""Writing files: never over an input, and all of a file or none of it."""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import BinaryIO

from rockcheck._problems import InputError, refusal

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
        raise refusal(str(path), "", "This is an input of the project. Choose another output file.")
    if is_folder:
        raise refusal(str(path), "", "This is a folder. Give the name of a file.")


def write_all(contents: Mapping[Path, Iterable[bytes]]) -> None:
    """No earlier file is replaced until the last byte of every new one is on disk."""
    staged: dict[Path, tuple[Path, Path]] = {}
    path = Path()
    try:
        for path, content in contents.items():
            target = Path(os.path.realpath(path))
            if target.exists() and not target.is_file():
                raise OSError("it is not an ordinary file")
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
            Path.replace(*staged[path])
    except OSError as error:
        raise _unwritable(path, error) from None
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


def _unwritable(path: Path, error: Exception) -> InputError:
    reason = getattr(error, "strerror", None) or error
    message = f"Cannot write this file ({reason}). Close it if it is open, or choose another path."
    return refusal(str(path), "", message)
