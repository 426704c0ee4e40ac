"""Names and values as TOML, for projects that are written and for settings that are offered."""

import json
import re
from collections.abc import Mapping


def toml_key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else in_toml(name)


def in_toml(value: object) -> str:
    """Whole and on one line, so that it can be pasted into a project."""
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, Mapping):
        pairs = ", ".join(f"{toml_key(str(key))} = {in_toml(one)}" for key, one in value.items())
        return f"{{ {pairs} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(in_toml, value))}]"
    return str(value) if isinstance(value, int | float) else in_toml(str(value))
