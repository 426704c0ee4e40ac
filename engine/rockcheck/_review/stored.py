"""Reading a stored JSON report, which may have been edited or may not be a report at all."""

import datetime
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import orjson

from rockcheck import _limits
from rockcheck._judge.judgement import Verdict
from rockcheck._judge.outcome import REPORTED_STATUSES
from rockcheck._problems import Place, Problems, refusal
from rockcheck._read.files import FORMAT, nested_too_deep, read_bytes, unicode_encoding
from rockcheck._wording import quoted

_REMEDY = "Write the report again with: rockcheck check PROJECT -o REPORT.json"
_NULL = type(None)
_NUMBER = (int, float, _NULL)
_VERDICTS = frozenset(verdict.word for verdict in Verdict)
# What review relies on. A dict is an object, a list has one shape for all its items, a set lists
# the texts allowed, and a tuple the types; with None among them, the key may be left out.
_SHAPE: dict[str, Any] = {
    "verdict": _VERDICTS,
    "rules": (dict,),
    "units": (dict,),
    "provenance": (dict,),
    "sections": [
        {
            "id": (str,),
            "case": (str, _NULL),
            "verdict": _VERDICTS,
            "inputs": (dict,),
            "checks": [
                {
                    "rule": (str,),
                    "model": (str, _NULL),
                    "status": frozenset(status.word for status in REPORTED_STATUSES),
                    **dict.fromkeys(("value", "min", "max", "utilisation"), _NUMBER),
                    **dict.fromkeys(("unit", "message"), (str, _NULL)),
                }
            ],
        }
    ],
}
_PROVENANCE: dict[str, Any] = {
    "date": (str,),
    "engine": (str,),
    "options": {"strict": (bool,), "rulesets": [(str,)]},
    "files": [{"role": (str,), "path": (str,), "sha256": (str,)}],
    "rulesets": [{"id": (str,), "sha256": (str,)}],
    "plugins": [{"name": (str,), "package": (str,), "version": (str,), "sha256": (str,)}],
}


def read_report(path: Path) -> dict[str, Any]:
    problems = Problems()
    content = read_bytes(path, _limits.REPORT_BYTES, Place(problems, "")) or b""
    problems.raise_any()
    try:
        # PowerShell saves redirected output as UTF-16.
        report = orjson.loads(content.decode(unicode_encoding(content)))
    except ValueError as error:
        raise refusal(str(path), "", f"This is not JSON ({error}). {_REMEDY}") from None
    version = report.get("format") if isinstance(report, dict) else None
    if type(version) is int and version > FORMAT:
        message = (
            f"This report is format {version}, and this rockcheck reads format {FORMAT}. "
            "Upgrade rockcheck."
        )
        raise refusal(str(path), "format", message)
    if type(version) is not int or version != FORMAT or nested_too_deep(report):
        raise refusal(str(path), "", f"This is not a report of rockcheck check. {_REMEDY}")
    _require(report, _SHAPE, "", path)
    return dict(report)


def report_date(report: Mapping[str, Any], path: Path) -> datetime.date:
    """The date of a report whose provenance is whole enough to verify."""
    _require(report["provenance"], _PROVENANCE, "provenance", path)
    written = report["provenance"]["date"]
    try:
        return datetime.date.fromisoformat(written)
    except ValueError:
        message = f"{quoted(written)} is not a date. {_REMEDY}"
        raise refusal(str(path), "provenance.date", message) from None


def _require(data: Any, shape: Any, place: str, path: Path) -> None:
    if (wrong := _misfit(data, shape)) is not None:
        message = f"This is missing, or not as rockcheck check writes it. {_REMEDY}"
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
        if (wrong := _misfit(data.get(key), inner)) is not None:
            return f".{key}{wrong}"
    return None
