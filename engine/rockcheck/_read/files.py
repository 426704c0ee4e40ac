"""Reading input files: size limits, checksums, text encodings and TOML syntax."""

import codecs
import hashlib
import os
import re
from pathlib import Path
from typing import Any

import attrs
import tomli

from rockcheck import _limits
from rockcheck._problems import Place
from rockcheck._wording import quoted, suggestion

FORMAT = 1
_ODD_SPACE = "[\xa0\u2009\u200b\u202f\u3000]"
_STRING_OR_COMMENT = (
    r'"""(?:[^"\\]|\\[\s\S]|"(?!""))*+"{0,5}|"(?:[^"\\\n]|\\.)*+"?|'
    r"'''(?:[^']|'(?!''))*+'{0,5}|'[^'\n]*+'?|#.*"
)


@attrs.frozen
class InputFile:
    """`name` is the path from the project's folder, so that it is the same on every machine."""

    role: str
    name: str
    sha256: str
    path: Path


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
        content = read_bytes(path, limit, asked_at)
        if content is not None:
            found = InputFile(role, self.name_of(path), hashlib.sha256(content).hexdigest(), path)
            self.seen += [] if found in self.seen else [found]
        return content


def read_bytes(path: Path, limit: int, asked_at: Place) -> bytes | None:
    try:
        if not path.exists():
            beside = [entry.name for entry in path.parent.iterdir()] if path.parent.is_dir() else []
            hint = suggestion(path.name, beside, "Check the path.")
            asked_at.refuse(f'There is no file "{path}". {hint}')
        elif not path.is_file():
            asked_at.refuse(f'"{path}" is not a file. Give the path of a file.')
        elif (size := path.stat().st_size) > limit:
            asked_at.refuse(
                f'"{path}" has {size / _limits.MEGABYTE:,.0f} MB '
                f"(limit {limit // _limits.MEGABYTE:,} MB). Split it."
            )
        else:
            return path.read_bytes()
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        asked_at.refuse(f"Cannot read {quoted(str(path))} ({reason}). Close it, or check the path.")
    return None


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


def parse_toml(content: bytes, place: Place) -> dict[str, Any] | None:
    encoding = unicode_encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        place.at(f"line {line}").refuse(
            "This is not UTF-8 or UTF-16 text. Save it as UTF-8 (in Notepad: Save As, Encoding)."
        )
        return None
    text = re.sub("\r+\n|\r", "\n", text.lstrip("\ufeff"))
    too_deep = f"Values are nested over {_limits.TOML_DEPTH} deep. Flatten them."
    # tomli takes quadratic time on a long dotted key, so that is refused before it starts.
    part = r"""(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+\.[ \t]*+"""
    if re.search(rf"(?:^|[\n{{,])[ \t\[]*+(?:{part}){{{_limits.TOML_DEPTH}}}", text):
        place.refuse(too_deep)
        return None
    try:
        data = tomli.loads(_plain_spaces(text))
    except tomli.TOMLDecodeError as error:
        line_text = text.split("\n")[error.lineno - 1]
        place.at(f"line {error.lineno}").refuse(
            f"{error.msg} at column {error.colno} of {quoted(line_text.strip())}. "
            + _syntax_remedy(line_text, error.msg)
        )
        return None
    except RecursionError:
        place.refuse(too_deep)
        return None
    except ValueError:
        place.refuse("A number has too many digits. Shorten it.")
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
            f"This file is format {version}, and this rockcheck reads format {FORMAT}. "
            "Upgrade rockcheck."
        )
        return False
    if type(version) is not int or version != FORMAT:
        unquoted = " (with no quotes)" if isinstance(version, str) else ""
        place.at("format").refuse(f"Start the file with the line: format = {FORMAT}{unquoted}")
    return True


def _plain_spaces(text: str) -> str:
    """Text pasted from a document has spaces that TOML allows only inside strings."""
    if not re.search(_ODD_SPACE, text):
        return text
    return re.sub(f"({_STRING_OR_COMMENT})|{_ODD_SPACE}", lambda match: match[1] or " ", text)


def nested_too_deep(data: dict[str, Any]) -> bool:
    level: list[Any] = [data]
    for _ in range(_limits.TOML_DEPTH):
        level = [
            child
            for parent in level
            for child in (parent.values() if isinstance(parent, dict) else parent)
            if type(child) is dict or type(child) is list
        ]
    return bool(level)


def _syntax_remedy(line: str, complaint: str) -> str:
    if re.search("[“”‘’]", line):
        return 'Use straight quotes: ".'
    if re.search("[，＝［］｛｝：．０-９−]", line):
        return "Retype the full-width or special characters outside quotes as plain ones."
    if "\\" in line:
        return "Write paths with / in place of \\."
    if line.startswith("```"):
        return "Delete the lines with ```, which came with pasted text."
    if "overwrite" in complaint or "twice" in complaint:
        return "A key or table is given twice: remove one. Each section starts with [[section]]."
    if re.search(r"=\s*-?\d+,\d", line):
        return "Write a decimal point, and no thousands separator."
    if re.match(r"\s*\[.*[^\x00-\x7f]", line):
        return 'Put the name in quotes, as in [rock."泥岩"].'
    return 'Write key = value, with text and numbers with units in quotes: modulus = "2 GPa".'
