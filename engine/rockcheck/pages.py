"""What a report says, apart from how it looks: for a new format, or a program that shows audits.

The built-in formats are made from these pages.
"""

from typing import Literal

from rockcheck._audit.audit import Audit, overview_of, row_of
from rockcheck._base.language import in_language
from rockcheck._base.output import pieces
from rockcheck._report.content import audit as _content
from rockcheck._report.formats import render_page
from rockcheck._report.page import (
    Bars,
    Cell,
    Chapter,
    Counts,
    Drawing,
    Equations,
    Heading,
    Listing,
    Notes,
    Page,
    Paragraph,
    Plots,
    Table,
    plain,
)

__all__ = [
    "Bars",
    "Cell",
    "Chapter",
    "Counts",
    "Drawing",
    "Equations",
    "Heading",
    "Listing",
    "Notes",
    "Page",
    "Paragraph",
    "Plots",
    "Table",
    "audit_page",
    "html_fragment",
    "plain",
    "render",
    "sheet_page",
    "stylesheet",
]


def audit_page(audit: Audit, detail: _content.Detail = "report") -> Page:
    """The page of an audit, in one of these degrees of `detail`.

    "terminal" and "summary" are short. "first" is the first page and the findings. "report" is
    all that an engineer signs, and "full" has every sheet too. "data" lists every check.
    """
    return _content.page_of(overview_of(audit), detail)


def sheet_page(audit: Audit, id: str, case: str | None = None) -> Page:
    """The calculation sheet of a section: in the case named, or else in its governing case."""
    return _content.sheet_page(overview_of(audit), row_of(audit, id, case))


def render(
    page: Page,
    format: Literal["text", "markdown", "html", "pdf", "xlsx"],
    language: str | None = None,
) -> bytes:
    """Any page as a whole file. Text is UTF-8."""
    if format not in ("text", "markdown", "html", "pdf", "xlsx"):
        raise ValueError(f"format must be text, markdown, html, pdf or xlsx, not {format!r}")
    with in_language(language):
        return b"".join(pieces(render_page(page, format)))


def html_fragment(page: Page, language: str | None = None) -> str:
    """A page as one element, with no script, to put in a document that has `stylesheet()`.

    The name of a section has `data-row`, its position in `Audit.sections`.
    """
    from rockcheck._report.formats import html

    with in_language(language):
        return html.fragment(page)


def stylesheet() -> str:
    """The CSS for `html_fragment`. It styles nothing outside a fragment."""
    from rockcheck._report.formats import html

    return html.stylesheet()
