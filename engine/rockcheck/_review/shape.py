"""What review relies on in a stored report, which may have been edited or be no report at all."""

from pathlib import Path
from typing import Any

from rockcheck._base.language import Message
from rockcheck._base.problems import refusal
from rockcheck._judge.judgement import Verdict
from rockcheck._judge.outcome import REPORTED_STATUSES
from rockcheck._judge.requirements import Compliance

REMEDY = Message(
    "report.remedy", "Write the report again with: rockcheck check PROJECT -o REPORT.json"
)
_NULL = type(None)
_NUMBER = (int, float, _NULL)
_TEXT = (str, _NULL)
_VERDICTS = frozenset(verdict.word for verdict in Verdict)
# A dict is an object, a list has one shape for all its items, a set lists the texts allowed,
# and a tuple the types; with None among them, the key may be left out.
HEADING: dict[str, Any] = {
    "verdict": _VERDICTS,
    "rules": (dict,),
    "units": (dict,),
    "provenance": (dict,),
}
PLACE: dict[str, Any] = {
    "id": (str,),
    "case": _TEXT,
    "tube": _TEXT,
    "chainage": _NUMBER,
    "chainage_end": _NUMBER,
    "verdict": _VERDICTS,
    "unchecked": (list, _NULL),
}
SECTION: dict[str, Any] = {
    **PLACE,
    "inputs": (dict,),
    "requirements": [{"id": (str,), "status": frozenset(one.word for one in Compliance)}],
    **dict.fromkeys(("cautions", "problems"), (list, _NULL)),
    "checks": [
        {
            "rule": (str,),
            "status": frozenset(status.word for status in REPORTED_STATUSES),
            **dict.fromkeys(("value", "min", "max", "utilisation"), _NUMBER),
            **dict.fromkeys(("model", "unit", "message"), _TEXT),
        }
    ],
}
PROVENANCE: dict[str, Any] = {
    "date": (str,),
    "engine": (str,),
    "release": (int, _NULL),
    "options": {"strict": (bool,), "rulesets": [(str,)]},
    "files": [{"role": (str,), "path": (str,), "sha256": (str,)}],
    "rulesets": [{"id": (str,), "sha256": (str,)}],
    "plugins": [{"name": (str,), "package": (str,), "version": (str,), "sha256": (str,)}],
}


def require(data: Any, shape: Any, place: str, path: Path) -> None:
    wrong = _misfit(data, shape)
    if wrong is not None:
        message = Message(
            "report.misshapen",
            "This is missing, or not as rockcheck check writes it. {remedy}",
            remedy=REMEDY,
        )
        raise refusal(str(path), (place + wrong).lstrip("."), message)


def _misfit(data: Any, shape: Any) -> str | None:
    """The path to the first part of `data` that does not have its shape."""
    if isinstance(shape, tuple):
        return None if type(data) in shape else ""
    if isinstance(shape, frozenset):
        return None if type(data) is str and data in shape else ""
    if type(data) is not type(shape):
        return ""
    if isinstance(shape, list):
        for index, item in enumerate(data):
            if (wrong := _misfit(item, shape[0])) is not None:
                return f"[{index}]{wrong}"
        return None
    for key, inner in shape.items():
        if type(inner) is tuple and type(data.get(key)) in inner:
            continue  # most values are of this kind, and a call for each would be slow
        if key == "requirements" and key not in data:
            continue  # only a project with a design basis has them
        if (wrong := _misfit(data.get(key), inner)) is not None:
            return f".{key}{wrong}"
    return None
