"""Reading input files: size limits, checksums, text encodings and TOML syntax."""

import codecs
import contextlib
import hashlib
import os
import re
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from pathlib import Path
from typing import Any, TypeAlias

import attrs
import tomli

from rockcheck._base import limits
from rockcheck._base.language import Message, declared, label
from rockcheck._base.problems import Place
from rockcheck._base.wording import quoted, suggestion

FORMAT = 1
WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# What TOML makes of the backslash in a path such as "data\new.csv".
_ESCAPED = {"\b": "\\b", "\t": "\\t", "\n": "\\n", "\f": "\\f", "\r": "\\r", "\x1b": "\\e"}
_ESCAPE = re.compile(f"[{''.join(_ESCAPED)}]")
_ODD_SPACE = "[\xa0\u2009\u200b\u202f\u3000]"
_STRING_OR_COMMENT = (
    r'"""(?:[^"\\]|\\[\s\S]|"(?!""))*+"{0,5}|"(?:[^"\\\n]|\\.)*+"?|'
    r"'''(?:[^']|'(?!''))*+'{0,5}|'[^'\n]*+'?|#.*"
)
# Gets each path before it is read, and returns the reason to refuse it, if there is one.
Gate: TypeAlias = Callable[[Path], str | None]
_gate: ContextVar[Gate | None] = ContextVar("gate", default=None)


@contextlib.contextmanager
def gated(gate: Gate | None) -> Iterator[None]:
    token = _gate.set(gate)
    try:
        yield
    finally:
        _gate.reset(token)


@attrs.frozen
class InputFile:
    """`name` is the path from the project's folder, so that it is the same on every machine.

    `content` is kept for a ruleset, which reports carry. `lf_sha256` is for mixed line ends.
    """

    role: str
    name: str
    sha256: str
    path: Path
    lf_sha256: str = ""
    content: bytes = attrs.field(default=b"", repr=False)


@attrs.define
class Files:
    """Reads the files of one project, and remembers each for the provenance."""

    folder: Path
    seen: list[InputFile] = attrs.field(factory=list)

    def locate(self, written: str) -> Path:
        """A path as a project writes it, which may be with Windows separators."""
        return self.folder / written.replace("\\", "/")

    def name_of(self, path: Path) -> str:
        try:
            return Path(os.path.relpath(path, self.folder)).as_posix()
        except ValueError:  # on another drive
            return path.as_posix()

    def read(self, path: Path, role: str, limit: int, asked_at: Place) -> bytes | None:
        gate = _gate.get()
        objection = gate(path) if gate else None
        if objection:
            asked_at.refuse(objection)
            return None
        content = read_bytes(path, limit, asked_at)
        if content is not None:
            digest, kept = (
                hashlib.sha256(content).hexdigest(),
                content if role == "ruleset" else b"",
            )
            found = InputFile(role, self.name_of(path), digest, path, _lf_sha256(content), kept)
            self.seen += [] if found in self.seen else [found]
        return content


def _lf_sha256(content: bytes) -> str:
    """Line ends of one kind can be put back to verify a hash. A mixture of two kinds cannot."""
    if b"\r" not in content or content.startswith(WORKBOOK_STARTS):
        return ""
    if content.count(b"\r\n") in (0, content.count(b"\n")):
        return ""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()


def read_bytes(path: Path, limit: int, asked_at: Place) -> bytes | None:
    try:
        return path.read_bytes() if is_readable(path, limit, asked_at) else None
    except OSError as error:
        asked_at.refuse(_unreadable(path, error))
        return None


def is_readable(path: Path, limit: int, asked_at: Place) -> bool:
    """Refuses a file that is missing, cannot be opened, or has more bytes than `limit`."""
    try:
        fault = _fault_of(path, limit)
    except (OSError, ValueError) as error:
        fault = _unreadable(path, error)
    if fault:
        asked_at.refuse(fault)
    return not fault


def _fault_of(path: Path, limit: int) -> str:
    if _ESCAPE.search(str(path)) and not os.path.lexists(path):
        return Message(
            "file.backslash",
            'There is no file "{path}". In double quotes, a backslash and the letter after it '
            "stand for another character. Write paths with / in place of \\.",
            path=_ESCAPE.sub(lambda match: _ESCAPED[match[0]], str(path)),
        )
    if not path.exists():
        beside = [entry.name for entry in path.parent.iterdir()] if path.parent.is_dir() else []
        hint = suggestion(path.name, beside, Message("file.check-path", "Check the path."))
        return Message(
            "file.missing", 'There is no file "{path}". {hint}', path=str(path), hint=hint
        )
    if not path.is_file():
        return Message(
            "file.not-a-file", '"{path}" is not a file. Give the path of a file.', path=str(path)
        )
    size = path.stat().st_size
    if size > limit:
        return Message(
            "file.too-large",
            '"{path}" has {size:,.0f} MB (limit {limit:,} MB). Split it.',
            path=str(path),
            size=size / limits.MEGABYTE,
            limit=limit // limits.MEGABYTE,
        )
    with path.open("rb"):
        return ""


def _unreadable(path: Path, error: Exception) -> Message:
    return Message(
        "file.unreadable",
        "Cannot read {path} ({reason}). Close it, or check the path.",
        path=quoted(str(path)),
        reason=declared(getattr(error, "strerror", None) or str(error)),
    )


def unicode_encoding(content: bytes) -> str:
    """The Unicode encoding that a byte-order mark or the zero bytes show, else UTF-8."""
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = content[0:4000:2].count(0), content[1:4000:2].count(0)
    if max(even, odd) > max(1, 4 * min(even, odd), len(content[:4000]) / 20):
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8-sig"


def plain_text(content: bytes) -> str:
    """Unicode text with no byte-order mark, and with one kind of line end."""
    text = content.decode(unicode_encoding(content))
    return re.sub("\r+\n|\r", "\n", text.lstrip("\ufeff"))


def parse_toml(content: bytes, place: Place) -> dict[str, Any] | None:
    try:
        text = plain_text(content)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(unicode_encoding(content), "replace").count("\n") + 1
        place.at(label("line {line}", line=line)).refuse(
            Message(
                "file.encoding",
                "This is not UTF-8 or UTF-16 text. Save it as UTF-8 "
                "(in Notepad: Save As, Encoding).",
            )
        )
        return None
    too_deep = Message(
        "toml.too-deep",
        "Values are nested over {limit} deep. Flatten them.",
        limit=limits.TOML_DEPTH,
    )
    # tomli takes quadratic time on a long dotted key, so that is refused before it starts.
    part = r"""(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+\.[ \t]*+"""
    if re.search(rf"(?:^|[\n{{,])[ \t\[]*+(?:{part}){{{limits.TOML_DEPTH}}}", text):
        place.refuse(too_deep)
        return None
    try:
        data = tomli.loads(_plain_spaces(text))
    except tomli.TOMLDecodeError as error:
        line_text = text.split("\n")[error.lineno - 1]
        place.at(label("line {line}", line=error.lineno)).refuse(
            Message(
                "toml.syntax",
                "{fault} at column {column} of {line}. {remedy}",
                fault=declared(error.msg),
                column=error.colno,
                line=quoted(line_text.strip()),
                remedy=_syntax_remedy(line_text, error.msg),
            )
        )
        return None
    except RecursionError:
        place.refuse(too_deep)
        return None
    except ValueError:
        place.refuse(Message("toml.long-number", "A number has too many digits. Shorten it."))
        return None
    if nested_too_deep(data):
        place.refuse(too_deep)
        return None
    return data


def check_format(data: Any, place: Place) -> bool:
    """False if the file is of a format whose keys this version cannot know."""
    version = data.get("format")
    if isinstance(version, int) and version > FORMAT:
        place.at("format").refuse(
            Message(
                "file.newer-format",
                "This file is format {found}, and this rockcheck reads format {known}. "
                "Upgrade rockcheck.",
                found=version,
                known=FORMAT,
            )
        )
        return False
    if isinstance(version, str):
        place.at("format").refuse(
            Message(
                "file.quoted-format",
                "Start the file with the line: format = {known} (with no quotes)",
                known=FORMAT,
            )
        )
    elif type(version) is not int or version != FORMAT:
        place.at("format").refuse(
            Message(
                "file.no-format", "Start the file with the line: format = {known}", known=FORMAT
            )
        )
    return True


def _plain_spaces(text: str) -> str:
    """Text pasted from a document has spaces that TOML allows only inside strings."""
    if not re.search(_ODD_SPACE, text):
        return text
    return re.sub(f"({_STRING_OR_COMMENT})|{_ODD_SPACE}", lambda match: match[1] or " ", text)


def nested_too_deep(data: dict[str, Any]) -> bool:
    level: list[Any] = [data]
    for _ in range(limits.TOML_DEPTH):
        level = [
            child
            for parent in level
            for child in (parent.values() if isinstance(parent, dict) else parent)
            if type(child) is dict or type(child) is list
        ]
    return bool(level)


def _syntax_remedy(line: str, complaint: str) -> Message:
    if re.search("[“”‘’]", line):
        return Message("toml.curly-quotes", 'Use straight quotes: ".')
    if re.search("[，＝［］｛｝：．０-９−]", line):
        return Message(
            "toml.full-width",
            "Retype the full-width or special characters outside quotes as plain ones.",
        )
    if "\\" in line:
        return Message("toml.backslash", "Write paths with / in place of \\.")
    if line.startswith("```"):
        return Message("toml.fence", "Delete the lines with ```, which came with pasted text.")
    # tomli tells this fault from the others only in words.
    if "overwrite" in complaint or "twice" in complaint:
        return Message(
            "toml.repeated",
            "A key or table is given twice: remove one. Each section starts with [[section]].",
        )
    if re.search(r"=\s*-?\d+,\d", line):
        return Message("toml.decimal-comma", "Write a decimal point, and no thousands separator.")
    if re.match(r"\s*\[.*[^\x00-\x7f]", line):
        return Message("toml.bare-name", 'Put the name in quotes, as in [rock."泥岩"].')
    return Message(
        "toml.key-value",
        'Write key = value, with text and numbers with units in quotes: modulus = "2 GPa".',
    )
