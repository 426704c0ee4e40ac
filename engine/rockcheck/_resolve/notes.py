"""Notes on sections: a caution draws the eye, and a problem keeps a section from passing.

A qualification says what is merely assumed or unchecked. It changes no verdict, even a strict one.
"""

from collections.abc import Callable
from typing import Literal

import attrs

from rockcheck._declare.columns import Flags


@attrs.frozen(eq=False)
class Note:
    """`message` is true of all `rows`; `detail` words it for one of them, with its numbers."""

    kind: Literal["caution", "problem", "qualification"]
    message: str
    rows: Flags
    detail: Callable[[int], str] | None = None

    def text(self, row: int) -> str:
        return self.detail(row) if self.detail else self.message
