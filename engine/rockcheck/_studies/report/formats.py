"""A study's report as text, JSON, CSV or HTML."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import attrs
import orjson

from rockcheck._base.language import Message
from rockcheck._base.problems import refusal
from rockcheck._read.files import FORMAT
from rockcheck._report.formats import render_page
from rockcheck._report.formats.cells import csv_pieces
from rockcheck._studies.report.context import context
from rockcheck._studies.report.page import Report
from rockcheck._studies.report.text import text

_EXTENSIONS = {".txt": "text", ".json": "json", ".csv": "csv", ".html": "html"}
_INLINED = ("risk", "scatter")


def format_for(path: Path) -> str:
    if path.suffix.lower() not in _EXTENSIONS:
        message = Message(
            "study.extension",
            "A study has no such format. End the name in {endings}.",
            endings=", ".join(_EXTENSIONS),
        )
        raise refusal(str(path), "", message)
    return _EXTENSIONS[path.suffix.lower()]


def _json(report: Report) -> bytes:
    shared = context(report.study)
    units = shared["units"] | report.data.get("units", {})
    data = {"format": FORMAT, "study": report.kind, "verdict": report.status} | shared | report.data
    options = orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE
    return orjson.dumps(data | {"units": units}, _fields, options)


def _fields(instance: Any) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, value in attrs.asdict(instance, recurse=False).items():
        fields |= _fields(value) if name in _INLINED else {name: value}
    return fields


RENDERERS: dict[str, Callable[[Report], str | bytes | Iterable[bytes]]] = {
    "text": text,
    "json": _json,
    "csv": lambda report: csv_pieces(report.cells()),
    "html": lambda report: render_page(report.page(most_rows=2000, most_notes=200), "html"),
}
