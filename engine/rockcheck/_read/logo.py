"""The picture in the title block of a project's reports."""

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message
from rockcheck._base.problems import Place
from rockcheck._base.wording import quoted
from rockcheck._read.files import Files

_LOGO_BYTES = 2 * limits.MEGABYTE
_SIGNATURES = {"png": b"\x89PNG\r\n\x1a\n", "jpeg": b"\xff\xd8\xff"}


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
