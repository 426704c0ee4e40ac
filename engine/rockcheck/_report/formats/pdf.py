"""A page as PDF. Typst gets the content as data, so no text of a user's is ever read as code."""

import re
from collections.abc import Sequence
from importlib.resources import files
from typing import Any

import attrs
import orjson

from rockcheck._base.language import language
from rockcheck._base.wording import status_word
from rockcheck._report.formats.furniture import WORDS
from rockcheck._report.formats.paper import Pictures, on_paper, paper_sheets
from rockcheck._report.formats.typesetter import Typesetter
from rockcheck._report.formats.widths import fitted_widths
from rockcheck._report.page import (
    Block,
    Cell,
    Notes,
    Page,
    Table,
    plain,
)
from rockcheck._report.pictures.svg import TONES
from rockcheck._working.equations import Equation

_TALL = 600  # letters; such a row may be too tall for one page
_LONG_NAME = re.compile("[!-~]{18,}")


def render(page: Page) -> bytes:
    typesetter = Typesetter("pdf")
    content = _plain(_content(page))
    content["logo"] = list(page.logo) or None
    data = orjson.dumps(content).decode()
    typesetter.check_fonts(data)
    if page.logo:
        typesetter.check_logo(page.logo)
    template = files("rockcheck._report").joinpath("templates/page.typ").read_bytes()
    return bytes(typesetter.compile(template, {"content": data}))


def _content(page: Page) -> dict[str, Any]:
    sheets = paper_sheets(page)
    texts = ("full_title", "caption", "description", "headline", "status", "reasons", "answer")
    date = page.date

    def laid_out(blocks: Sequence[Block]) -> list[dict[str, Any]]:
        return [_block(page, one) for one in on_paper(blocks)]

    return {
        **{name: getattr(page, name) for name in (*texts, "title_block", "signatories")},
        "title": page.title if page.facts else page.full_title,
        "date": date and {"year": date.year, "month": date.month, "day": date.day},
        "language": language(),
        "opening": laid_out(page.opening),
        "chapters": [
            {"level": level, "key": one.key, "title": one.heading, "blocks": laid_out(one.blocks)}
            for level, one in page.outline
        ],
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


def _block(page: Page, block: Block | Pictures) -> dict[str, Any]:
    fields = attrs.asdict(block, recurse=False) | {"block": type(block).__name__}
    if isinstance(block, Table | Notes):
        fields["remainder"] = page.remainder(block)
    if isinstance(block, Table):
        cells = (cell for row in block.rows for cell in row)
        fields |= {
            "filters": (),
            "widths": fitted_widths(block) if block.rows else (),
            "rows": [[*map(_shortly, row)] for row in block.rows],
            "has_tall_row": any(len(x.text + x.outcome + x.note) > _TALL for x in cells),
        }
    return fields


def _shortly(cell: Cell) -> Cell | str:
    """Most cells are a few plain words, which Typst sets far faster when it is given only those."""
    is_plain = cell.lines in ([], [cell.text]) and not cell.status and cell.row is None
    return cell.text if is_plain and not _LONG_NAME.search(cell.text) else cell


def _plain(value: Any) -> Any:
    """As the data of JSON, in the reader's language."""
    if isinstance(value, str):
        return value and plain(value)
    if isinstance(value, Equation):
        texts = {name: plain(getattr(value, name)) for name in ("title", "source", "remark")}
        return texts | {"lines": value.typst()}
    if value is None or isinstance(value, int | float):
        return value
    if attrs.has(type(value)):
        value = attrs.asdict(value, recurse=False)
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, list | tuple) else value
