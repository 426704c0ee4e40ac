"""The part of a sheet's XML that the scan has to see.

To parse every cell in Python takes several times as long as calamine's whole read. Nearly all
cells are written in one plain way and need no correction, and a pattern can pass over those.
"""

import re
from collections.abc import Iterator

from rockcheck._base import limits
from rockcheck._tables.grid import column_letters
from rockcheck._tables.workbooks.xlsx_styles import LONG_TEXT, SharedTexts, Styles

_MOST_LETTERED = 200
_LONG_SHEET = 2 * limits.TABLE_HEADERS  # rows, and so too long to be transposed
_PREFIXED = re.compile(rb":(?:c|row|col)[\s>/]")
_HIDING = re.compile(rb"<col\s[^<>]*/>|<row\s[^<>]*?hidden=[\"'][1t][^<>]*?(?=/?>)")


def skimmed(xml: bytes, styles: Styles, texts: SharedTexts, doubt_formulas: bool) -> bytes | None:
    """A document of the cells that are not plain, or None if the sheet must be scanned whole.

    It also makes sure that no cell lies far out, since calamine would fill all the space between.
    """
    rows = xml.count(b"<row")
    longest = max(texts.lengths, default=LONG_TEXT)
    if (
        rows > 999_999
        or len(texts.runs) > _MOST_LETTERED
        or (texts.lengths and longest * xml.count(b'"s"') > limits.WORKBOOK_UNPACKED_BYTES)
        or b"\0" in xml[:4]
        or _PREFIXED.search(xml)
        or _has_declarations(xml)
    ):
        return None
    letters = b"[A-Z]" if rows > 99_999 else b"[A-C]?[A-Z]"
    address = rb' r="%s[1-9]\d{0,%d}+"' % (letters, max(len(str(rows)), 4) - 1)
    formats = set(styles.numbers) - (styles.padding if is_long(xml) else set())
    plain = _plain_cell(formats, styles, texts, doubt_formulas)
    odd = re.compile(rb"<c(?=[\s>/])(?!%s%s)(?:[^<>]*/>|.*?</c>|)" % (address, plain), re.DOTALL)
    cells, addressed = [], re.compile(rb"<c%s[^<>]*(?:/>|>.*</c>)" % address, re.DOTALL)
    for match in odd.finditer(xml):
        if not addressed.fullmatch(match[0]) or b"<c " in match[0][1:]:
            return None
        cells.append(match[0])
    hiding = [tag if tag.endswith(b"/>") else tag + b"/>" for tag in _hiding(xml)]
    return b"".join([b"<sheet>", *hiding, *cells, b"</sheet>"])


def is_long(xml: bytes) -> bool:
    """Then numbers that are only padded are passed over too, until a column is known to need it."""
    return xml.count(b"<row") > _LONG_SHEET


def padded_cells(xml: bytes, column: int, styles: Styles) -> Iterator[tuple[int, str]]:
    """The row, from 0, and the style of each in one column."""
    pattern = rb'<c r="%s(\d++)"(?: s="(\d++)")?' % column_letters(column).encode()
    for row, written in re.findall(pattern, xml):
        style = written.decode() or "0"
        if style in styles.padding:
            yield int(row) - 1, style


def _has_declarations(xml: bytes) -> bool:
    """Comments and the like, within which a pattern would be misled. ! is rare, and found fast."""
    return b"!" in xml and b"<!" in xml


def _hiding(xml: bytes) -> list[bytes]:
    end = len(xml) if b'hidden="1"' in xml or b'hidden="true"' in xml else xml.find(b"<row")
    return _HIDING.findall(xml, 0, max(end, 0))


def _plain_cell(
    formats: set[str], styles: Styles, texts: SharedTexts, doubt_formulas: bool
) -> bytes:
    """What may follow the address of a cell that calamine reads rightly."""
    formula = b"" if doubt_formulas else rb"(?:<f[^<>]*(?:/>|(?<!/)>[^<]*+</f>))?"
    lettered = b"|".join(b"%d" % index for index in texts.runs)
    index = rb"(?!(?:%s)<)\d" % lettered if lettered else rb"\d"
    number = _style_but(formats | styles.struck) + rb'(?: t="n")?>%s<v>[-\d]' % formula
    text = _style_but({*styles.texts, *styles.struck}) + (
        rb' t="(?:s"><v>%s|str">%s<v>|inlineStr"><is><t[^<>]*>[^<]*+</t></is>)' % (index, formula)
    )
    blank = rb'(?: s="\d++")?(?: t="n")?(?: ?/>|></c>)'
    return b"(?:%s|%s|%s)" % (number, text, blank)


def _style_but(barred: set[str]) -> bytes:
    """A cell that names no style has the first."""
    others = b'(?!(?:%s)")' % "|".join(sorted(barred)).encode() if barred else b""
    return rb'(?: s="%s\d++")%s' % (others, b"" if "0" in barred else b"?")
