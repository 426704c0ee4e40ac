"""The ZIP file of XML parts that XLSX and ODS both are, unpacked within limits."""

import io
import zipfile
from collections.abc import Callable, Iterable, Iterator
from typing import TypeAlias
from xml.parsers import expat

from rockcheck._base import limits
from rockcheck._base.language import Message
from rockcheck._tables.grid import BadTable

Attributes: TypeAlias = dict[str, str]
_SMALL_BYTES = 10 * limits.MEGABYTE


class Package:
    def __init__(self, content: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(content))
        entries = self._archive.infolist()
        self._entries = {_key(entry.filename): entry for entry in entries}
        if len(self._entries) < len(entries):
            raise ValueError("two parts have one name")
        size = sum(entry.file_size for entry in entries)
        allowed = max(_SMALL_BYTES, limits.WORKBOOK_PACKING_RATIO * len(content))
        if size > min(allowed, limits.WORKBOOK_UNPACKED_BYTES):
            raise BadTable(
                Message(
                    "workbook.unpacks-too-far",
                    "This workbook unpacks to {size:,} MB (limit {limit:,} MB, and {ratio} times "
                    "its size). Save the table as CSV.",
                    size=size // limits.MEGABYTE,
                    limit=limits.WORKBOOK_UNPACKED_BYTES // limits.MEGABYTE,
                    ratio=limits.WORKBOOK_PACKING_RATIO,
                )
            )

    def __contains__(self, name: str) -> bool:
        return _key(name) in self._entries

    def read(self, name: str) -> bytes:
        return b"".join(self._pieces(name))

    def parse(self, name: str, parser: expat.XMLParserType) -> None:
        parse(self._pieces(name), parser)

    def _pieces(self, name: str) -> Iterator[bytes]:
        with self._archive.open(self._entries[_key(name)]) as part:
            while piece := part.read(limits.MEGABYTE):
                if len(piece) == limits.MEGABYTE and b"<" not in piece:
                    raise BadTable(
                        Message(
                            "workbook.long-text",
                            "A cell holds over 1 MB of text, the limit. Shorten it.",
                        )
                    )
                yield piece

    def visit(self, name: str, start: Callable[[str, Attributes], None]) -> None:
        """Calls `start` for each element of a small part, with the prefixes of names left off.

        An AlternateContent has one thing in several forms, of which only the first is visited.
        """
        forms: list[int] = []  # how many each open AlternateContent has had so far

        def begin(tag: str, attributes: Attributes) -> None:
            if local(tag) == "AlternateContent":
                forms.append(0)
            elif forms and local(tag) in ("Choice", "Fallback"):
                forms[-1] += 1
            elif max(forms, default=0) <= 1:
                start(local(tag), {local(key): value for key, value in attributes.items()})

        def end(tag: str) -> None:
            if local(tag) == "AlternateContent":
                forms.pop()

        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = begin, end
        self.parse(name, parser)


def parse(pieces: Iterable[bytes], parser: expat.XMLParserType) -> None:
    parser.StartDoctypeDeclHandler = _refuse_doctype
    parser.buffer_text = True
    for piece in pieces:
        parser.Parse(piece, False)
    parser.Parse(b"", True)


def local(name: str) -> str:
    return name.rpartition(":")[2]


def _key(name: str) -> str:
    return name.replace("\\", "/").lstrip("/").lower()


def _refuse_doctype(*_: object) -> None:
    # Its entities could unpack a small part to any size.
    raise ValueError("a part has a document type declaration")
