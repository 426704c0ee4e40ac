"""The built-in report formats, as a plugin. Each is imported only when it is asked for.

All but JSON, which is the audit's own data, are made from a page, as a third party's can be.
"""

from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any

from rockcheck import ReportFormat, hookimpl
from rockcheck._report.page import Page, PageFormat, Rendered

if TYPE_CHECKING:
    from rockcheck import Audit
    from rockcheck._report.content.audit import Detail


def _call(module: str, function: str, *arguments: object) -> Any:
    return getattr(import_module(module, __name__), function)(*arguments)


def render_page(page: Page, medium: str) -> Rendered:
    rendered: Rendered = _call(f".{medium}", "render", page)
    return rendered


def _from_page(medium: str, detail: "Detail", audit: "Audit") -> Rendered:
    from rockcheck.pages import audit_page

    return render_page(audit_page(audit, detail), medium)


def _json(audit: "Audit", curves: bool = False) -> Rendered:
    rendered: Rendered = _call("..json", "render", audit, curves)
    return rendered


def _of_audits(name: str, extension: str, medium: str, detail: "Detail") -> ReportFormat:
    render = partial(_from_page, medium, detail)
    return ReportFormat(name=name, extension=extension, render=render, binary=medium == "pdf")


def _of_any_page(medium: str, extension: str, detail: "Detail", **more: Any) -> PageFormat:
    return PageFormat(
        name=medium,
        medium=medium,
        extension=extension,
        render=partial(_from_page, medium, detail),
        render_page=partial(render_page, medium=medium),
        **more,
    )


@hookimpl
def rockcheck_report_formats() -> list[ReportFormat]:
    embedding = {name: partial(_call, ".html", name) for name in ("fragment", "stylesheet")}
    return [
        _of_any_page("text", ".txt", "terminal"),
        ReportFormat(name="json", extension=".json", render=_json),
        ReportFormat(
            name="json-curves", extension=".curves.json", render=partial(_json, curves=True)
        ),
        _of_any_page("html", ".html", "report", **embedding),
        _of_audits("html-full", ".full.html", "html", "full"),
        _of_any_page("pdf", ".pdf", "paper", binary=True),
        _of_audits("pdf-full", ".full.pdf", "pdf", "paper-full"),
        _of_any_page("docx", ".docx", "paper", binary=True),
        _of_any_page("xlsx", ".xlsx", "data", binary=True),
        _of_audits("csv", ".csv", "csv", "data"),
        _of_audits("junit", ".xml", "junit", "data"),
        _of_any_page("markdown", ".md", "summary"),
    ]
