"""The picture in the title block of a project's reports, and the template of its Word report."""

import io
import zipfile

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message
from rockcheck._base.problems import Place
from rockcheck._base.wording import quoted
from rockcheck._read.files import Files

_LOGO_BYTES = 2 * limits.MEGABYTE
_TEMPLATE_BYTES = 50 * limits.MEGABYTE
_SIGNATURES = {"png": b"\x89PNG\r\n\x1a\n", "jpeg": b"\xff\xd8\xff"}
_BAD_TEMPLATE = Message(
    "template.unusable",
    "This is not a Word document of at most 50 MB. Open it in Word, and save it as a .docx file.",
)


@attrs.frozen
class Logo:
    """`kind` is "png" or "jpeg"."""

    kind: str
    content: bytes


def read_logo(written: str, files: Files, place: Place) -> Logo | None:
    content = (
        files.read(files.locate(written), "logo", 50 * _LOGO_BYTES, place) if written else None
    )
    if content is None:
        return None
    for kind, signature in _SIGNATURES.items():
        if content.startswith(signature) and len(content) <= _LOGO_BYTES:
            return Logo(kind, content)
    place.refuse(
        Message(
            "logo.unusable",
            "{file} is not a PNG or JPEG picture of at most 2 MB. Save the logo as one.",
            file=quoted(written),
        )
    )
    return None


def read_word_template(written: str, files: Files, place: Place) -> bytes:
    path = files.locate(written)
    content = files.read(path, "template", _TEMPLATE_BYTES, place) if written else None
    if content is None:
        return b""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as package:
            size = sum(part.file_size for part in package.infolist())
            if size <= _TEMPLATE_BYTES and "[Content_Types].xml" in package.namelist():
                return content
    except zipfile.BadZipFile:
        pass
    place.refuse(_BAD_TEMPLATE)
    return b""
