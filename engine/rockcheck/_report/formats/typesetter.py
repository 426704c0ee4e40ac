"""Typst, which sets the PDF and draws the pictures of a Word report."""

from collections.abc import Mapping, Sequence
from typing import Any

import orjson

from rockcheck._base.language import Message
from rockcheck._base.problems import refusal
from rockcheck._base.wording import quoted

_NO_TYPST = Message(
    "pdf.no-typst",
    'The PDF report needs typst. Install it with: pip install "typst>=0.14" '
    "(it is rockcheck's pdf extra). Or write HTML, and print that to PDF.",
)
BAD_LOGO = Message(
    "pdf.logo", "The picture is damaged, and a report cannot show it. Save it again as PNG or JPEG."
)
_PICTURES = b"""#set page(width: auto, height: auto, margin: 0pt)
#for (svg, mm) in json(bytes(sys.inputs.drawings)) {
  page(image(bytes(svg), format: "svg", width: mm * 1mm))
}"""
_DOTS_PER_INCH = 200


class Typesetter:
    """`report` is the format that its refusals name."""

    def __init__(self, report: str) -> None:
        try:
            import typst
        except ImportError:
            raise refusal(report, "", _NO_TYPST) from None
        self._typst, self._fonts, self._report = typst, typst.Fonts(), report

    def compile(self, source: bytes, inputs: Mapping[str, str], **options: Any) -> Any:
        return self._typst.compile(
            source, font_paths=self._fonts, sys_inputs=dict(inputs), **options
        )

    def check_fonts(self, data: str) -> None:
        """Refuses JSON with a character that no font has, and quotes the first text with it."""
        letters = [letter for letter in dict.fromkeys(data) if not letter.isascii()]
        if self._can_set(letters):
            return
        while len(letters) > 1:
            half = len(letters) // 2
            letters = letters[half:] if self._can_set(letters[:half]) else letters[:half]
        place = data.index(letters[0])
        before, after = data[max(place - 25, 0) : place], data[place : place + 25]
        message = Message(
            "pdf.no-font",
            "No font on this computer has the character U+{number:04X} in {text}, so the report "
            "would show an empty box. Retype it if it was pasted from a symbol font, or install "
            "a font that has it (for Chinese, Microsoft YaHei or Noto Sans CJK), or write HTML.",
            number=ord(letters[0]),
            text=quoted(before.rpartition('"')[2] + after.partition('"')[0]),
        )
        raise refusal(self._report, "", message)

    def _can_set(self, letters: Sequence[str]) -> bool:
        """Typst prints a box for a character that it lacks, unless it is to write PDF/A."""
        probe = b"#set document(date: datetime(year: 2000, month: 1, day: 1))\n#sys.inputs.letters"
        try:
            self.compile(probe, {"letters": " ".join(letters)}, pdf_standards=["a-2b"])
        except self._typst.TypstError:
            return False
        return True

    def check_logo(self, logo: bytes) -> None:
        probe = b"#image(bytes(json(bytes(sys.inputs.logo))))"
        try:
            self.compile(probe, {"logo": orjson.dumps(list(logo)).decode()})
        except self._typst.TypstError:
            raise refusal("project", "logo", BAD_LOGO) from None

    def as_png(self, drawings: Sequence[tuple[str, float]]) -> list[bytes]:
        """Each SVG, at its width in mm."""
        if not drawings:
            return []
        data = orjson.dumps(drawings).decode()
        self.check_fonts(data)
        made = self.compile(_PICTURES, {"drawings": data}, format="png", ppi=_DOTS_PER_INCH)
        return made if isinstance(made, list) else [made]
