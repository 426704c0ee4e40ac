"""The built-in report formats, as a plugin. Each is imported only when it is asked for."""

from collections.abc import Callable, Iterable
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

from rockcheck import ReportFormat, hookimpl

if TYPE_CHECKING:
    from rockcheck import Audit


def _render(module: str, audit: "Audit") -> str | bytes | Iterable[bytes]:
    render: Callable[[Audit], str | bytes | Iterable[bytes]] = import_module(
        f"rockcheck._report.{module}"
    ).render
    return render(audit)


def _json_with_curves(audit: "Audit") -> Iterable[bytes]:
    from rockcheck._report.json import render

    return render(audit, curves=True)


@hookimpl
def rockcheck_report_formats() -> list[ReportFormat]:
    return [
        ReportFormat(name="text", extension=".txt", render=partial(_render, "text")),
        ReportFormat(name="json", extension=".json", render=partial(_render, "json")),
        ReportFormat(name="json-curves", extension=".curves.json", render=_json_with_curves),
        ReportFormat(name="html", extension=".html", render=partial(_render, "html")),
        ReportFormat(name="pdf", extension=".pdf", render=partial(_render, "pdf"), binary=True),
        ReportFormat(name="xlsx", extension=".xlsx", render=partial(_render, "xlsx"), binary=True),
        ReportFormat(name="csv", extension=".csv", render=partial(_render, "csv")),
        ReportFormat(name="junit", extension=".xml", render=partial(_render, "junit")),
        ReportFormat(name="markdown", extension=".md", render=partial(_render, "markdown")),
    ]
