"""A page as PDF. Typst gets the content as data, so no text of a user's is ever read as code."""

import math
from collections.abc import Sequence
from importlib.resources import files
from typing import Any

import attrs
import orjson

from rockcheck._base.language import Message, language
from rockcheck._base.problems import refusal
from rockcheck._base.wording import status_word
from rockcheck._report.formats.furniture import WORDS
from rockcheck._report.formats.widths import fitted_widths
from rockcheck._report.page import (
    Bars,
    Block,
    Drawing,
    Listing,
    Notes,
    Page,
    Plots,
    Table,
    capped,
    plain,
)
from rockcheck._report.pictures.figure import figure_svg
from rockcheck._report.pictures.svg import TONES
from rockcheck._report.pictures.tornado import tornado_svg
from rockcheck._working.equations import Equation

_MOST_LINES = 1000
_MOST_SHEETS = 400  # Typst takes several MB of memory for each.
_PAGE_IN_EMS, _HALF_IN_EMS = 72, 38
_FIGURES_WIDE, _FIGURE_HEIGHT = 1000, 140
_NO_TYPST = Message(
    "pdf.no-typst",
    'The PDF report needs typst. Install it with: pip install "typst>=0.14" '
    "(it is rockcheck's pdf extra). Or write HTML, and print that to PDF.",
)
_NO_FONT = Message(
    "pdf.no-font",
    "No font on this computer has some of the report's characters, so a PDF would show empty "
    "boxes. Install a font that has them (for Chinese, Microsoft YaHei or Noto Sans CJK), or write "
    "HTML.",
)
_BAD_LOGO = Message(
    "pdf.logo", "The picture is damaged, and a PDF cannot show it. Save it again as PNG or JPEG."
)


def render(page: Page) -> bytes:
    try:
        import typst
    except ImportError:
        raise refusal("pdf", "", _NO_TYPST) from None
    content, fonts = _plain(_content(page)), typst.Fonts()
    content["logo"] = list(page.logo) or None
    letters = {letter for letter in orjson.dumps(content).decode() if not letter.isascii()}
    try:
        # Typst prints a box for a character that it lacks, unless it is to write PDF/A.
        probe = b"#set document(date: datetime(year: 2000, month: 1, day: 1))\n#sys.inputs.letters"
        inputs = {"letters": " ".join(sorted(letters))}
        typst.compile(probe, font_paths=fonts, sys_inputs=inputs, pdf_standards=["a-2b"])
    except typst.TypstError:
        raise refusal("pdf", "", _NO_FONT) from None
    if page.logo:
        try:
            probe = b"#image(bytes(json(bytes(sys.inputs.logo))))"
            inputs = {"logo": orjson.dumps(content["logo"]).decode()}
            typst.compile(probe, font_paths=fonts, sys_inputs=inputs)
        except typst.TypstError:
            raise refusal("project", "logo", _BAD_LOGO) from None
    template = files("rockcheck._report").joinpath("templates/page.typ").read_bytes()
    inputs = {"content": orjson.dumps(content).decode()}
    return bytes(typst.compile(template, font_paths=fonts, sys_inputs=inputs))


def _content(page: Page) -> dict[str, Any]:
    sheets = page.sheets.items[: min(page.sheets.needed, _MOST_SHEETS)] if page.sheets else ()
    texts = ("full_title", "caption", "description", "headline", "status", "reasons", "answer")
    date = page.date

    def laid_out(blocks: Sequence[Block]) -> list[dict[str, Any]]:
        return [_block(page, one) for one in blocks if not isinstance(one, Listing)]

    return {
        **{name: getattr(page, name) for name in (*texts, "facts", "signatories")},
        "title": page.title if page.facts else page.full_title,
        "date": date and {"year": date.year, "month": date.month, "day": date.day},
        "language": language(),
        "opening": laid_out(page.opening),
        "chapters": [{"title": one.title, "blocks": laid_out(one.blocks)} for one in page.chapters],
        "sheets": [
            {
                "row": one.rows[0],
                "title": one.title,
                "status": one.status,
                "verdict": status_word(one.status),
                "gist": one.gist,
                "blocks": laid_out(one.blocks()),
            }
            for one in sheets
        ],
        "sheet_of": {str(row): one.rows[0] for one in sheets for row in one.rows},
        "sheets_left_out": page.sheets.left_out(len(sheets)) if page.sheets else "",
        "tones": TONES,
        "words": WORDS,
    }


def _block(page: Page, block: Block) -> dict[str, Any]:
    if isinstance(block, Table) and block.shorter:
        block = block.shorter
    block = capped(block, _MOST_LINES, _MOST_LINES)
    match block:
        case Drawing():
            return {"block": "Pictures", "drawings": [block.svg("paper")], "across": 1}
        case Bars():
            return {"block": "Pictures", "drawings": [tornado_svg(block)], "across": 2}
        case Plots():
            count = len(block.figures)
            across = 3 if math.ceil(count / 3) == math.ceil(count / 4) else 4
            size = _FIGURES_WIDE // across, _FIGURE_HEIGHT
            drawings = [figure_svg(figure, *size) for figure in block.figures]
            return {"block": "Pictures", "drawings": drawings, "across": across}
    fields = attrs.asdict(block, recurse=False) | {"block": type(block).__name__, "filters": ()}
    if isinstance(block, Table | Notes):
        fields["remainder"] = page.remainder(block)
    if isinstance(block, Table) and block.rows:
        fields["widths"] = fitted_widths(block, _HALF_IN_EMS if block.narrow else _PAGE_IN_EMS)
    return fields


def _plain(value: Any) -> Any:
    """As the data of JSON, in the reader's language."""
    if isinstance(value, str):
        return plain(value)
    if isinstance(value, Equation):
        texts = {name: plain(getattr(value, name)) for name in ("title", "source", "remark")}
        return texts | {"lines": value.typst()}
    if attrs.has(type(value)):
        value = attrs.asdict(value, recurse=False)
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, list | tuple) else value
