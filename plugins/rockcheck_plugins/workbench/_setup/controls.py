"""A field that stands for one key of the project file."""

import hashlib
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from rockcheck import Message, Quantity
from rockcheck_plugins.workbench._document import Key, in_toml
from rockcheck_plugins.workbench._text import Refused, declared, label

NOT_A_CHOICE = Message("workbench.not-a-choice", "That is not a choice here. Reload the page.")
YES_OR_NO = (("true", label("Yes")), ("false", label("No")))


class Control(NamedTuple):
    """With `options`, each a value and its title, it is a list to choose from.

    `mark` tells the entry that it was drawn for, where its key has a position in a list.
    One that `is_fixed` only shows its value, and `note` then says where that is written.
    """

    key: Key
    title: str
    text: str = ""
    options: Sequence[tuple[str, str]] = ()
    unit: str = ""
    mark: str = ""
    note: str = ""
    is_fixed: bool = False

    @property
    def id(self) -> str:
        return f"f{mark_of(self.key)}"


def mark_of(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:12]


def encoded(key: Key) -> str:
    """It is sent as a field's value. A form's parser would mangle a field's name."""
    return json.dumps(key)


def decoded(text: str) -> Key:
    try:
        key = tuple(json.loads(text))
    except (ValueError, TypeError):
        raise Refused(NOT_A_CHOICE) from None
    if not all(isinstance(part, str) or (type(part) is int and part >= 0) for part in key):
        raise Refused(NOT_A_CHOICE)
    return key


def as_typed(value: object) -> str:
    """A value of the project file, as its field shows it."""
    if isinstance(value, list):
        return "; ".join(map(as_typed, value))
    if isinstance(value, float):
        return f"{value:.12g}"
    return "" if value is None else value if isinstance(value, str) else in_toml(value)


def listed(text: str, separators: str = ";；") -> list[str]:
    return [one.strip() for one in re.split(f"[{separators}]", text) if one.strip()]


def options_of(quantity: Quantity) -> Sequence[tuple[str, str]]:
    if quantity.kind == "boolean":
        return YES_OR_NO
    return [(str(one), str(one)) for one in quantity.choices]


def titled(names: Iterable[str], titles: Mapping[str, str]) -> list[tuple[str, str]]:
    """Options that show a key beside its title, since the audit's messages name the key."""
    return [
        (name, label("{title} · {name}", title=declared(titles[name]), name=name))
        if titles.get(name)
        else (name, name)
        for name in names
    ]
