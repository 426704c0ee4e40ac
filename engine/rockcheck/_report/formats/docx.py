"""A page as a Word document, into which an office can put its own text.

python-docx keeps the package, its styles and its pictures. The body comes from a template, as that
library takes a millisecond for each cell of a table, and has no equations or contents.
"""

import io
import zipfile
from collections.abc import Iterator, Sequence
from typing import Any

from markupsafe import Markup

from rockcheck._base.language import Message, joined
from rockcheck._base.problems import refusal
from rockcheck._base.wording import status_word
from rockcheck._report.formats.furniture import WORDS, count_lines
from rockcheck._report.formats.html import environment
from rockcheck._report.formats.paper import Pictures, on_paper, paper_sheets
from rockcheck._report.formats.typesetter import BAD_LOGO, Typesetter
from rockcheck._report.formats.widths import fitted_widths
from rockcheck._report.page import Chapter, Page, Paragraph, Table
from rockcheck._report.pictures.svg import INK, TONES

_NO_LIBRARY = Message(
    "docx.no-library",
    "The Word report needs python-docx and typst. Install them with: pip install "
    '"python-docx>=1.2" "typst>=0.14" (they are rockcheck\'s word extra).',
)
_EMU_PER_MM, _EMU_PER_TWIP = 36_000, 635
_GUTTER, _LOGO_HEIGHT, _LOGO_WIDTH = 4, 14, 50  # mm


def render(page: Page) -> bytes:
    try:
        import typst  # noqa: F401
        from docx.oxml import parse_xml

        from rockcheck._report.formats.docx_styles import open_document
    except ImportError:
        raise refusal("docx", "", _NO_LIBRARY) from None
    document, styles = open_document(page)
    section = document.sections[-1]
    room = section.page_width - section.left_margin - section.right_margin
    opening = list(on_paper(page.opening))
    chapters = [(level, one.heading, list(on_paper(one.blocks))) for level, one in _outline(page)]
    blocks = [*opening, *(block for _, _, blocks in chapters for block in blocks)]
    template = environment().get_template("page.xml")
    values = {
        "page": page,
        "styles": styles,
        "opening": opening,
        "chapters": chapters,
        "room": room // _EMU_PER_TWIP,
        "pictures": _pictures(document, [x for x in blocks if isinstance(x, Pictures)], room),
        "logo": page.logo and _logo(document, page.logo),
        "words": WORDS,
        "tones": {status: colour[1:].upper() for status, colour in TONES.items()},
        "colour": lambda status: f'<w:color w:val="{TONES.get(status, INK)[1:]}"/>',
        "widths": _widths,
        "count_lines": count_lines,
    }
    body, footer = parse_xml(template.render(values).encode())
    section._sectPr.getparent()[:-1] = list(body)
    if not page.template:
        section.footer.is_linked_to_previous = False
        section.footer._element[:] = list(footer)
    saved = io.BytesIO()
    document.save(saved)
    return _without_times(saved)


def _outline(page: Page) -> Iterator[tuple[int, Chapter]]:
    yield from page.outline
    if page.sheets:
        sheets = paper_sheets(page)
        left_out = Paragraph(page.sheets.left_out(len(sheets)))
        yield 1, Chapter("sheets", WORDS["sheets"], [left_out])
        for one in sheets:
            yield (
                2,
                Chapter("sheet", joined([one.title, status_word(one.status)], ": "), one.blocks()),
            )


def _widths(table: Table, room: int) -> list[int]:
    shares = fitted_widths(table)
    return [int(room * share / sum(shares)) for share in shares]


def _pictures(document: Any, blocks: Sequence[Pictures], room: int) -> dict[str, Markup]:
    """The markup of each drawing. Word has no SVG before 2016, and python-docx has none at all."""
    widths = {
        svg: (room / _EMU_PER_MM - _GUTTER * (one.across - 1)) / one.across
        for one in blocks
        for svg in one.drawings
    }
    drawn = Typesetter("docx").as_png(list(widths.items()))
    return {
        svg: _inline(document, png, number, width=int(width * _EMU_PER_MM))
        for number, ((svg, width), png) in enumerate(zip(widths.items(), drawn, strict=True), 2)
    }


def _logo(document: Any, logo: bytes) -> Markup:
    Typesetter("docx").check_logo(logo)
    try:
        _, image = document.part.get_or_add_image(io.BytesIO(logo))
    except Exception:  # Its faults have no common class.
        raise refusal("project", "logo", BAD_LOGO) from None
    width = min(_LOGO_WIDTH, _LOGO_HEIGHT * image.width / image.height)
    return _inline(document, logo, 1, int(width * _EMU_PER_MM))


def _inline(document: Any, picture: bytes, number: int, width: int) -> Markup:
    inline = document.part.new_pic_inline(io.BytesIO(picture), width)
    inline.docPr.id = number
    # Otherwise LibreOffice leaves room around it, and two do not fit on a line.
    inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
    return Markup(inline.xml)


def _without_times(saved: io.BytesIO) -> bytes:
    """So that the same audit gives the same bytes."""
    fixed = io.BytesIO()
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(fixed, "w") as target:
        for name in source.namelist():
            method = zipfile.ZIP_STORED if name.endswith(".png") else zipfile.ZIP_DEFLATED
            target.writestr(zipfile.ZipInfo(name), source.read(name), method)
    return fixed.getvalue()
