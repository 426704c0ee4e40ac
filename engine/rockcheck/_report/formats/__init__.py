"""The built-in report formats, as a plugin. Each is imported only when it is asked for.

All but JSON, which is the audit's own data, are made from a page, as a third party's can be.
"""

from collections.abc import Iterable
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

from rockcheck import ReportFormat, hookimpl

if TYPE_CHECKING:
    from rockcheck import Audit
    from rockcheck._report.page import Page

Rendered = str | bytes | Iterable[bytes]


def render_page(page: "Page", module: str) -> Rendered:
    rendered: Rendered = import_module(f"rockcheck._report.formats.{module}").render(page)
    return rendered


def _from_page(module: str, detail: str, audit: "Audit") -> Rendered:
    return render_page(import_module("rockcheck.pages").audit_page(audit, detail), module)


def _json(audit: "Audit", curves: bool = False) -> Rendered:
    rendered: Rendered = import_module("rockcheck._report.json").render(audit, curves)
    return rendered


def _format(name: str, extension: str, detail: str, binary: bool = False) -> ReportFormat:
    render = partial(_from_page, name.removesuffix("-full"), detail)
    return ReportFormat(name=name, extension=extension, render=render, binary=binary)


@hookimpl
def rockcheck_report_formats() -> list[ReportFormat]:
    with_curves = partial(_json, curves=True)
    return [
        _format("text", ".txt", "terminal"),
        ReportFormat(name="json", extension=".json", render=_json),
        ReportFormat(name="json-curves", extension=".curves.json", render=with_curves),
        _format("html", ".html", "report"),
        _format("html-full", ".full.html", "full"),
        _format("pdf", ".pdf", "report", binary=True),
        _format("pdf-full", ".full.pdf", "full", binary=True),
        _format("xlsx", ".xlsx", "data", binary=True),
        _format("csv", ".csv", "data"),
        _format("junit", ".xml", "data"),
        _format("markdown", ".md", "summary"),
    ]
