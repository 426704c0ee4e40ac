"""The status of one requirement of a design basis, on values that a test states."""

import os
from collections.abc import Iterable
from typing import Any

from rockcheck._pipeline import check
from rockcheck._read.basis import unknown_requirement
from rockcheck._read.files import FORMAT


def check_requirement(
    requirement: str,
    /,
    *,
    basis: str | os.PathLike[str] | None = None,
    plugins: Iterable[object] = (),
    **values: Any,
) -> str:
    """Its status in one section, as in `check_requirement("firm/karst", karst=False)`.

    Values are written as in a project. `basis` is the file, unless it is installed.
    """
    named = os.fspath(basis or requirement.partition("/")[0])
    section = {"id": "test", "design_basis": named, **values}
    found = (
        check({"format": FORMAT, "section": [section]}, plugins=plugins).sections[0].requirements
    )
    if requirement not in found:
        raise AssertionError(unknown_requirement(requirement, list(found)))
    return found[requirement]
