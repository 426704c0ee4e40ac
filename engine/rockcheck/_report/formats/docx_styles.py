"""An empty Word document with the styles that a report needs: a firm's own, or else ours."""

import copy
import datetime
import io
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from rockcheck._base.language import Message, language_tag
from rockcheck._base.problems import refusal
from rockcheck._report.page import Page, plain

_BAD_TEMPLATE = Message(
    "docx.template", "This cannot be opened as a Word document. In Word, save it as a .docx file."
)
# Size, whether bold, and the space before and after, in points.
_STYLES = {
    "Normal": (10, False, 0, 6),
    "Title": (20, True, 60, 6),
    "Subtitle": (14, False, 0, 36),
    "Heading 1": (14, True, 18, 8),
    "Heading 2": (12, True, 14, 6),
    "Heading 3": (10, True, 10, 4),
    "TOC Heading": (14, True, 0, 8),
    "toc 1": (10, False, 3, 0),
    "toc 2": (10, False, 0, 0),
    "Table Text": (8, False, 1.5, 1.5),
    "Table Note": (8, False, 3, 8),
    "Equation": (9, False, 1.5, 1.5),
    "Figure": (8, False, 4, 4),
}
# The settings that the format puts after updateFields, of those that Word writes.
_LATER_SETTINGS = (
    "w:hdrShapeDefaults", "w:footnotePr", "w:endnotePr", "w:compat", "w:docVars", "w:rsids",
    "m:mathPr", "w:themeFontLang", "w:clrSchemeMapping", "w:shapeDefaults", "w:decimalSymbol",
    "w:listSeparator",
)  # fmt: skip


def open_document(page: Page) -> tuple[Any, dict[str, str]]:
    """With the id of each style by its name, as Word in Chinese has other ids for them."""
    try:
        document = docx.Document(io.BytesIO(page.template) if page.template else None)
        _keep_last_section(document)
    except Exception:  # Its faults have no common class.
        raise refusal("project", "word_template", _BAD_TEMPLATE) from None
    if not page.template:
        _set_our_own(document)
    ids = {}
    for name, form in _STYLES.items():
        is_new = name not in document.styles
        if is_new:
            added = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=True)
            added.base_style = None if name == "Normal" else document.styles["Normal"]
        if is_new or not page.template:
            _format(document.styles[name], *form)
        ids[name] = document.styles[name].style_id
    properties, date = document.core_properties, page.date or datetime.date.today()
    properties.title, properties.author = plain(page.full_title)[:255], ""
    properties.comments = properties.last_modified_by = ""
    properties.created = properties.modified = datetime.datetime.combine(date, datetime.time())
    settings = document.settings.element
    if settings.find(qn("w:updateFields")) is None:  # Only Word knows the pages of the contents.
        update = OxmlElement("w:updateFields", {qn("w:val"): "true"})
        settings.insert_element_before(update, *_LATER_SETTINGS)
    return document, ids


def _keep_last_section(document: Any) -> None:
    """With the header and footer that it has from earlier ones, and a size if it has none."""
    *earlier, last = document.sections
    for section in reversed(earlier):
        for one in section._sectPr.xpath("w:headerReference | w:footerReference"):
            if not any(
                x.get(qn("w:type")) == one.get(qn("w:type")) for x in last._sectPr.findall(one.tag)
            ):
                last._sectPr.insert(0, copy.deepcopy(one))
    document.element.body.clear_content()
    if None in (last.page_width, last.left_margin, last.right_margin):
        _set_a4(last)


def _set_a4(section: Any) -> None:
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = section.top_margin = Mm(18)
    section.bottom_margin, section.footer_distance = Mm(20), Mm(10)


def _set_our_own(document: Any) -> None:
    _set_a4(document.sections[-1])
    for element in document.styles.element.xpath("w:style//w:rFonts | w:style//w:pBdr"):
        element.getparent().remove(element)
    [fonts] = document.styles.element.xpath("w:docDefaults//w:rFonts")
    fonts.attrib.clear()
    fonts.attrib.update(
        {qn("w:ascii"): "Arial", qn("w:hAnsi"): "Arial", qn("w:eastAsia"): "SimSun"}
    )
    [language] = document.styles.element.xpath("w:docDefaults//w:lang")
    language.set(qn("w:eastAsia"), "zh-CN")
    document.core_properties.language = language_tag()
    # Otherwise Word opens it as a document of 2010.
    for setting in document.settings.element.xpath(
        "//w:compatSetting[@w:name='compatibilityMode']"
    ):
        setting.set(qn("w:val"), "15")


def _format(style: Any, size: float, bold: bool, before: float, after: float) -> None:
    font, paragraph = style.font, style.paragraph_format
    font.size, font.bold, font.italic, font.color.rgb = Pt(size), bold, False, RGBColor(0, 0, 0)
    paragraph.space_before, paragraph.space_after, paragraph.line_spacing = Pt(before), Pt(after), 1
    paragraph.first_line_indent, paragraph.keep_with_next = 0, bold
    paragraph.left_indent = Mm(5 if style.name == "toc 2" else 0)
