"""What the user has chosen while starting a project, as the fields of a form and for `survey`.

A field's name is its path through the choices. Only these paths are taken, so nothing that the
page sends can name a file or a plugin.
"""

import json
import re
from collections.abc import Mapping
from typing import Any

from rockcheck import Message, Quantity
from rockcheck_plugins.workbench._text import Refused, as_written

Key = tuple[str, ...]
IGNORE = "-"
_NAME = re.compile(r"\w[\w-]*")
_NOT_A_CHOICE = Message("workbench.not-a-choice", "That is not a choice here. Reload the page.")


def field_name(*key: str) -> str:
    return json.dumps(key)


def updated(form: Mapping[str, str]) -> dict[Key, str]:
    """The earlier choices, with each field that differs from what the page showed.

    What was only shown stays out, so that the survey goes on finding it for itself.
    """
    earlier, shown = (_decoded(form.get(name, "{}")) for name in ("choices", "shown"))
    now = {key: form.get(field_name(*key), "") for key in shown}
    changed = {key: text.strip() for key, text in now.items() if text != shown[key]}
    changed |= _decoded(form.get("take", "{}"))
    if form.get("sheet"):
        changed["tables", form["sheet"], "kind"] = "section"
    if form.get("add"):
        earlier.setdefault(("defaults", form["add"]), "")
    for key in changed:
        if key[0] in ("models", "rulesets"):
            earlier |= {other: text for other, text in now.items() if other[0] == key[0]}
        elif key[0] == "tables" and key[2:3] == ("columns",):
            earlier.pop((*key[:2], "units", *key[3:]), None)
        elif key[0] == "tables" and key[2:3] != ("units",):
            # Another kind of table, or another header, makes its columns other columns.
            own = [other for other in earlier if other[:2] == key[:2] and len(other) > 3]
            earlier = {other: text for other, text in earlier.items() if other not in own}
    return earlier | changed


def encoded(chosen: Mapping[Key, str]) -> str:
    return json.dumps({field_name(*key): text for key, text in chosen.items()})


def for_survey(chosen: Mapping[Key, str], inputs: Mapping[str, Quantity]) -> dict[str, Any]:
    choices: dict[str, Any] = {}

    def put(key: Key, value: object) -> None:
        table = choices
        for part in key[:-1]:
            table = table.setdefault(part, {})
        table[key[-1]] = value

    for key, text in chosen.items():
        match key:
            case ("models" | "rulesets" as kind, name) if _NAME.fullmatch(name):
                listed = choices.setdefault("defaults", {}).setdefault(kind, [])
                listed += [name] if text else []
            case _ if not text:
                continue
            case ("project", "name" | "language") | ("tables", _, "encoding"):
                put(key, text)
            case ("tables", _, "kind") | ("tables", _, "columns" | "units", _):
                put(key, "" if text == IGNORE else text)
            case ("tables", _, "header_row"):
                put(key, int(text) if text.isdecimal() else text)
            case ("tables", _, "transpose"):
                put(key, text == "true")
            case ("defaults", name) | ("rock" | "support", _, name) if name in inputs:
                put(key, as_written(text, inputs[name], unit_of(inputs[name])))
            case _:
                raise Refused(_NOT_A_CHOICE)
    return choices


def unit_of(quantity: Quantity) -> str:
    """That of a number which is typed without one."""
    return quantity.unit if quantity.shown_in is None else quantity.shown_in


def _decoded(text: str) -> dict[Key, str]:
    try:
        found = {tuple(map(str, json.loads(name))): str(v) for name, v in json.loads(text).items()}
    except (ValueError, TypeError, AttributeError):
        raise Refused(_NOT_A_CHOICE) from None
    if not all(found):
        raise Refused(_NOT_A_CHOICE)
    return found
