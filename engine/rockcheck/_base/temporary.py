"""Temporary files, which leave nothing behind and say so when there is no room for them."""

import contextlib
import os
import tempfile
from collections.abc import Iterator

from rockcheck._base.language import Message, declared
from rockcheck._base.problems import InputError, refusal


@contextlib.contextmanager
def temporary_folder() -> Iterator[str]:
    """A folder that goes with all that is in it. An OSError meanwhile is laid to it."""
    try:
        with tempfile.TemporaryDirectory(prefix="rockcheck-", ignore_cleanup_errors=True) as folder:
            yield folder
    except OSError as error:
        raise no_temporary_room(error) from None


def no_temporary_room(error: OSError) -> InputError:
    message = Message(
        "output.temporary-folder",
        "Cannot write to the temporary folder ({reason}). Make room there, or set the environment "
        "variable {variable} to another folder.",
        reason=declared(error.strerror or str(error)),
        variable="TEMP" if os.name == "nt" else "TMPDIR",
    )
    return refusal(str(tempfile.tempdir or ""), "", message)
