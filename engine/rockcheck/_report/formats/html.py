"""A page as HTML: one file that needs no network, and reads and prints without JavaScript."""

import base64
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import jinja2
from markupsafe import Markup

from rockcheck._base.language import label, language_tag
from rockcheck._base.wording import status_word
from rockcheck._report.formats.furniture import WORDS, picture_kind
from rockcheck._report.page import Cell, Page, Sheet, Table, plain
from rockcheck._report.pictures.figure import figure_svg
from rockcheck._report.pictures.tornado import tornado_svg

_LINES_AT_ONCE = 500
# What the long tables and the sheets that are not needed may take, in a file of under 15 MB.
_MOST_BYTES = 13_000_000
_MARKUP_OF_A_LINE = 260


def render(page: Page) -> str:
    return _template("page.html").render(_values(page))


def fragment(page: Page) -> str:
    return _template("body.html").render(_values(page), scripted=False)


def stylesheet() -> str:
    return _template("page.css").render()


def _values(page: Page) -> dict[str, Any]:
    sheets = _sheets(page)
    logo = base64.b64encode(page.logo).decode()
    return {
        "page": page,
        "language": language_tag(),
        "logo": logo and f"data:image/{picture_kind(page.logo)};base64,{logo}",
        "sheets": [html for _, html in sheets],
        "sheet_of": {row: sheet.rows[0] for sheet, _ in sheets for row in sheet.rows},
        "sheets_left_out": page.sheets.left_out(len(sheets)) if page.sheets else "",
        "scripted": True,
    }


def _sheets(page: Page) -> list[tuple[Sheet, Markup]]:
    """Those that are needed, and as many more as there is room for."""
    if page.sheets is None:
        return []
    tables = (block for block in page.blocks if isinstance(block, Table))
    room = _MOST_BYTES - sum(_size(row) for table in tables for row in table.rows)
    made: list[tuple[Sheet, Markup]] = []
    for sheet in page.sheets.items:
        opened = len(page.sheets.items) <= 3
        html = _template("sheet.html").render(page=page, sheet=sheet, opened=opened)
        room -= len(html.encode(errors="replace"))
        if room < 0 and len(made) >= page.sheets.needed:
            break
        made.append((sheet, Markup(html)))
    return made


def _size(row: Sequence[Cell]) -> int:
    return _MARKUP_OF_A_LINE + len("".join(cell.text for cell in row).encode(errors="replace"))


def _as_text(value: object) -> object:
    return plain(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _symbol(text: str) -> Markup:
    base, _, lowered = plain(text).partition("_")
    form = "<i>{}</i><sub>{}</sub>" if lowered else "<i>{}</i>" if base else ""
    return Markup(form).format(base, lowered)


def _named(cell: Cell, sheet_of: Mapping[int, int]) -> Markup:
    """A section's name, as a link if its sheet is here."""
    if cell.row is not None and cell.row in sheet_of:
        return Markup('<a href="#sheet-{}">{}</a>').format(sheet_of[cell.row], plain(cell.text))
    return Markup('<span data-row="{}">{}</span>').format(cell.row, plain(cell.text))


def _options(table: Table, line: int) -> str:
    """The options of each filter that a line has, for the script."""
    return ";".join(" ".join(map(str, one.of_rows[line])) for one in table.filters)


def _template(name: str) -> jinja2.Template:
    return environment().get_template(name)


@cache
def environment() -> jinja2.Environment:
    """Every value is translated and escaped, unless it is marked as markup."""
    made = jinja2.Environment(
        loader=jinja2.PackageLoader("rockcheck._report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=_as_text,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    made.filters |= {
        "svg": lambda figure, *size: Markup(figure_svg(figure, *size)),
        "tornado": lambda bars: Markup(tornado_svg(bars)),
        "kind": lambda block: type(block).__name__,
        "plain": plain,
        "status": status_word,
        "symbol": _symbol,
        "named": _named,
        "options": _options,
    }
    more = label("Show {count} more", count=_LINES_AT_ONCE)
    made.globals |= {"words": WORDS | {"more": more}, "at_once": _LINES_AT_ONCE}
    return made
