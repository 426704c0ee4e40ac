"""A checked expression."""

import re
import unicodedata
from collections.abc import Callable
from typing import Any

import attrs

from rockcheck._expressions.types import Type

_TOKEN = re.compile(r"""given\s*\([^)]*\)|"[^"]*"|'[^']*'|\d[\w.]*|[^\W\d]\w*""")


@attrs.frozen(eq=False)
class Node:
    operation: str
    type: Type
    children: tuple["Node", ...] = ()
    payload: Any = None  # a constant's value, a name, or a plugin's function


@attrs.frozen
class Expression:
    text: str
    root: Node
    names: tuple[str, ...]

    def with_numbers(self, show: Callable[[str], str]) -> str:
        """The text with each name replaced by `show(name)`, and given(x) by `show("given(x)")`."""

        def replace(match: re.Match[str]) -> str:
            token = unicodedata.normalize("NFKC", match[0])
            if token.startswith("given") and token.endswith(")"):
                return show("".join(token.split()))
            if token not in self.names:
                return match[0]
            value = show(token)
            before, after = self.text[: match.start()].rstrip(), self.text[match.end() :].lstrip()
            binds_tighter = after.startswith("**") or before.endswith("/")
            signed = value.startswith("-") and before.endswith(("-", "+", "*"))
            return f"({value})" if signed or (" " in value and binds_tighter) else value

        return _TOKEN.sub(replace, self.text)
