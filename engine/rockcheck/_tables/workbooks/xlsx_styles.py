"""The styles and shared texts of an XLSX file, as far as they change what a cell says."""

import re
from collections.abc import Callable
from xml.parsers import expat

from rockcheck._tables.number_formats import Reading, only_pads, reading, text_reading
from rockcheck._tables.workbooks.lettering import Font, Run
from rockcheck._tables.workbooks.package import Attributes, Package, local
from rockcheck._tables.workbooks.xlsx_parts import STYLES, TEXTS

_SHIFTS = {"superscript": 1, "subscript": -1}
LONG_TEXT = 100
_NOT_PLAIN = re.compile(rb"[<:]r[\s>]|<!")
_LONG = re.compile(rb">[^<]{%d}" % LONG_TEXT)
_CLAIMED = re.compile(rb"uniqueCount\s*=\s*[\"'](\d+)")

# A run with no font of its own has that of its cell.
StoredRun = tuple[str, Font | None]


def with_property(font: Font, tag: str, attributes: Attributes) -> Font:
    if tag == "strike":
        return font._replace(struck=attributes.get("val", "1") in ("1", "true"))
    if tag == "vertAlign":
        return font._replace(shift=_SHIFTS.get(attributes.get("val", ""), 0))
    return font


class Styles:
    """Each mapping is by the number of a cell style, and has only those that matter."""

    def __init__(self, package: Package) -> None:
        self._codes: dict[int, str] = {}
        self._fonts: list[Font] = []
        self._styles: list[tuple[int, int]] = []
        self._group = ""
        if STYLES in package:
            package.visit(STYLES, self._note)
        self.numbers: dict[str, Reading] = {}
        self.texts: dict[str, Callable[[str], str]] = {}
        self.fonts: dict[str, Font] = {}
        for index, (format_id, font) in enumerate(self._styles):
            of_number = reading(format_id, self._codes.get(format_id))
            of_text = text_reading(self._codes.get(format_id))
            self.numbers |= {str(index): of_number} if of_number else {}
            self.texts |= {str(index): of_text} if of_text else {}
            if 0 <= font < len(self._fonts) and self._fonts[font] != Font():
                self.fonts[str(index)] = self._fonts[font]
        self.struck = {style for style, font in self.fonts.items() if font.struck}
        self.padding = {style for style, read in self.numbers.items() if only_pads(read)}

    def in_cell(self, runs: list[StoredRun], style: str) -> list[Run]:
        own = self.fonts.get(style, Font())
        return [(text, own if font is None else font) for text, font in runs]

    def _note(self, tag: str, attributes: Attributes) -> None:
        if tag in ("numFmts", "fonts", "cellStyleXfs", "cellXfs", "dxfs"):
            self._group = tag
        elif (self._group, tag) == ("numFmts", "numFmt"):
            self._codes[int(attributes["numFmtId"])] = attributes.get("formatCode", "")
        elif (self._group, tag) == ("cellXfs", "xf"):
            ids = int(attributes.get("numFmtId", 0)), int(attributes.get("fontId", 0))
            self._styles.append(ids)
        elif (self._group, tag) == ("fonts", "font"):
            self._fonts.append(Font())
        elif self._group == "fonts" and self._fonts:
            self._fonts[-1] = with_property(self._fonts[-1], tag, attributes)


class Runs:
    """Collects the runs of one text, from the elements within it."""

    def __init__(self) -> None:
        self.found: list[StoredRun] = []
        self._font: Font | None = None
        self._in_text = self._phonetic = False

    def start(self, tag: str, attributes: Attributes) -> None:
        self._in_text = tag == "t" and not self._phonetic
        if self._in_text:
            self.found.append(("", self._font))
        elif tag in ("r", "rPh"):
            self._font, self._phonetic = None, tag == "rPh"
        elif tag == "rPr" or self._font is not None:
            self._font = with_property(self._font or Font(), tag, attributes)

    def end(self, _: str) -> None:
        self._in_text = False

    def text(self, data: str) -> None:
        if self._in_text:
            self.found[-1] = (self.found[-1][0] + data, self.found[-1][1])


class SharedTexts:
    """`lengths` is empty if all are short. `runs` has those in more than one font."""

    def __init__(self, package: Package, most: int) -> None:
        self.lengths: list[int] = []
        self.runs: dict[int, list[StoredRun]] = {}
        xml = package.read(TEXTS) if TEXTS in package else b""
        if any(int(claim) > most for claim in _CLAIMED.findall(xml)):
            raise ValueError("it claims more texts than it can hold")
        if _NOT_PLAIN.search(xml) or _LONG.search(xml) or b"\0" in xml:
            self._parse(package)

    def _parse(self, package: Package) -> None:
        parser, runs = expat.ParserCreate(), Runs()

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal runs
            runs = Runs() if local(tag) == "si" else runs
            runs.start(local(tag), attributes)

        def end(tag: str) -> None:
            runs.end(tag)
            if local(tag) == "si":
                if len({font for _, font in runs.found}) > 1:
                    self.runs[len(self.lengths)] = runs.found
                self.lengths.append(sum(len(text) for text, _ in runs.found))

        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = lambda data: runs.text(data)
        package.parse(TEXTS, parser)
        if max(self.lengths, default=0) <= LONG_TEXT:
            self.lengths = []
