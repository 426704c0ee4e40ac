"""What a report says, apart from how it looks: for a new format, or a program that shows audits.

The built-in formats are a plugin that is made from these pages. To write a page, this module
finds its format in the catalogue.
"""

from functools import cache
from typing import Literal, NamedTuple

from rockcheck._audit.audit import Audit, overview_of, row_of
from rockcheck._base.language import in_language, language, language_is_chosen
from rockcheck._base.output import pieces
from rockcheck._base.units import converted
from rockcheck._declare.quantity import Quantity
from rockcheck._plugins.catalog import load_catalog
from rockcheck._report import page as _page
from rockcheck._report.content import audit as _content
from rockcheck._report.page import (
    Bars,
    Cell,
    Chapter,
    Count,
    Counts,
    Drawing,
    Equations,
    Filter,
    Heading,
    Listing,
    Notes,
    Page,
    Paragraph,
    Plots,
    Sheet,
    Sheets,
    Table,
)
from rockcheck._working.equations import Equation
from rockcheck._working.formulas import shown_unit, title_of, written_unit

__all__ = [
    "Bars",
    "Cell",
    "Chapter",
    "Count",
    "Counts",
    "Drawing",
    "Equation",
    "Equations",
    "Filter",
    "Heading",
    "Listing",
    "Notes",
    "Page",
    "Paragraph",
    "Plots",
    "Sheet",
    "Sheets",
    "Table",
    "Term",
    "audit_page",
    "formats",
    "html_fragment",
    "in_language",
    "language_of",
    "plain",
    "render",
    "sheet_page",
    "stylesheet",
    "terms",
]


class Term(NamedTuple):
    """An input or result as a sheet shows it: a value times `scale` is in `unit`, as typed."""

    quantity: Quantity
    title: str
    unit: str
    printed_unit: str
    scale: float
    is_input: bool


def terms(audit: Audit) -> dict[str, Term]:
    """Every input and result that the audit's project may have, by name."""
    project, found = overview_of(audit).project, {}
    for name, one in {**project.catalog.results, **project.inputs}.items():
        unit, title = shown_unit(one), title_of(name, one)
        scale = converted(1.0, one.unit, unit)
        is_input = name in project.inputs and (
            name in project.catalog.inputs or name not in project.catalog.results
        )
        found[name] = Term(one, title, unit, written_unit(unit), scale, is_input)
    return found


def formats(audit: Audit) -> dict[str, str]:
    """The extension of each format that `Audit.render` takes."""
    return {name: one.extension for name, one in overview_of(audit).project.catalog.formats.items()}


def language_of(audit: Audit | None = None) -> str | None:
    """The language that `--lang` or `in_language` has chosen, else the project's, else None."""
    if language_is_chosen():
        return language()
    return None if audit is None else overview_of(audit).project.heading.language


def plain(text: str, language: str | None = None) -> str:
    """In this language, or else the report's, on one line, with control characters spelt out."""
    with in_language(language):
        return _page.plain(text)


def audit_page(audit: Audit, detail: _content.Detail = "report") -> Page:
    """The page of an audit, in one of these degrees of `detail`.

    "brief", "terminal" and "summary" are short. "first" is the first page and the findings.
    "report" is all that a designer reads, and "full" has every sheet too. "paper" is the
    calculation report that is signed, and "paper-full" adds every sheet. "data" lists every check.
    """
    return _content.page_of(overview_of(audit), detail)


def sheet_page(audit: Audit, id: str, case: str | None = None) -> Page:
    """The calculation sheet of a section: in the case named, or else in its governing case."""
    return _content.sheet_page(overview_of(audit), row_of(audit, id, case))


def render(
    page: Page,
    format: Literal["text", "markdown", "html", "pdf", "docx", "xlsx"],
    language: str | None = None,
) -> bytes:
    """Any page as a whole file. Text is UTF-8."""
    if format not in _page_formats():
        raise ValueError(f"format must be one of {', '.join(_page_formats())}, not {format!r}")
    with in_language(language):
        return b"".join(pieces(_page_formats()[format].render_page(page)))


def html_fragment(page: Page, language: str | None = None) -> str:
    """A page as one element, with no script, to put in a document that has `stylesheet()`.

    The name of a section has `data-row`, its position in `Audit.sections`.
    """
    fragment = _page_formats()["html"].fragment
    assert fragment is not None
    with in_language(language):
        return fragment(page)


def stylesheet() -> str:
    """The CSS for `html_fragment`. It styles nothing outside a fragment."""
    styles = _page_formats()["html"].stylesheet
    assert styles is not None
    return styles()


@cache
def _page_formats() -> dict[str, _page.PageFormat]:
    offered = load_catalog().formats.values()
    return {one.medium: one for one in offered if isinstance(one, _page.PageFormat)}
