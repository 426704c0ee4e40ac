"""Undoing what PowerShell's `>` does to a report.

It reads a program's UTF-8 as if it were in the console's code page, and saves what it took it for.
A code page of one byte a character can be undone. One of two bytes loses a character wherever
the second byte is not one that it expects.
"""

import codecs
import re
from collections.abc import Sequence
from typing import Any

LOST = "\ufffd"
_SINGLE_BYTE = ("cp437", "cp850", "cp1252", "cp852", "cp866", "cp1250", "cp1251")
# GB 18030 has the private-use characters of Windows' code page 936, which Python's lacks.
_DOUBLE_BYTE = ("gb18030", "cp950", "cp932", "cp949")
_ENCODE_ERRORS = "rockcheck-console"
# The quote that closed a text may be the byte that was lost.
_LOST_QUOTE = re.compile(f'{LOST}(?=,"\\w+":|,?$|[\\]}}]+(?:,["{{]|,?$)|: ?[\\[{{])')


def _as_windows_encodes(error: UnicodeError) -> tuple[bytes, int]:
    """Windows maps the gaps in a code page to control characters of the same number."""
    assert isinstance(error, UnicodeEncodeError)
    number = ord(error.object[error.start])
    return bytes([number if number < 0xA0 else 0xFF]), error.start + 1


codecs.register_error(_ENCODE_ERRORS, _as_windows_encodes)


def console_code_page(lines: Sequence[str]) -> str | None:
    """The code page through which these lines, which are not all ASCII, seem to have come."""
    sample = "\n".join(lines)
    reread = {page: _reread(sample, page) for page in (*_SINGLE_BYTE, *_DOUBLE_BYTE)}
    whole = [page for page, text in reread.items() if LOST not in text]
    if whole:
        return whole[0]
    # Text that came through a code page has a mark wherever a character was lost.
    marks = len(re.findall(f"[^\\x00-\\x7f]\\?|{LOST}", sample))
    losses = {page: len(re.findall(f"{LOST}[{LOST}?]*", reread[page])) for page in _DOUBLE_BYTE}
    page = min(losses, key=lambda page: (losses[page] > marks, reread[page].count(LOST)))
    return page if losses[page] <= marks else None


def restored(line: str, page: str) -> str:
    """The line as it was written, with LOST for each character that cannot be regained."""
    text = _reread(line, page)
    if LOST not in text:
        return text
    text = re.sub(f"{LOST}+\\??", LOST, text)
    return _LOST_QUOTE.sub(f'{LOST}"', text)


def _reread(text: str, page: str) -> str:
    if page == "gb18030":
        parts = (part.replace(LOST, "\0").encode(page) for part in text.split("€"))
        content = b"\x80".join(parts).replace(b"\0", b"\xff")
    else:
        content = text.encode(page, _ENCODE_ERRORS)
    return content.decode("utf-8", "replace")


def mended(stored: Any, fresh: Any) -> Any:
    """`stored`, with each text that lost characters made whole, if the rest of it is `fresh`'s."""
    if isinstance(stored, str) and isinstance(fresh, str) and LOST in stored:
        pattern = "[^\\x00-\\x7f]{1,4}[\\x00-\\x3f]?".join(map(re.escape, stored.split(LOST)))
        return fresh if re.fullmatch(pattern, fresh) else stored
    if isinstance(stored, list) and isinstance(fresh, list):
        return [*map(mended, stored, fresh), *stored[len(fresh) :]]
    if isinstance(stored, dict) and isinstance(fresh, dict):
        keys = mended(list(stored), list(fresh))
        return {
            k: mended(value, fresh.get(k)) for k, value in zip(keys, stored.values(), strict=True)
        }
    return stored
