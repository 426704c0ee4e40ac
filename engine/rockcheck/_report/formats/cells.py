"""Cells for spreadsheets, in which a user's text must never become a formula."""

import csv
import io
import itertools
import math
import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache

from rockcheck._base.language import label
from rockcheck._base.wording import printable

_ROWS_AT_ONCE = 5000


@lru_cache(maxsize=4096)
def guarded(text: str) -> str:
    """`text` on one line, behind an apostrophe if a spreadsheet would take it for a formula."""
    text = printable(text)
    # Excel in Chinese and Japanese takes the full-width signs too.
    first = unicodedata.normalize("NFKC", text.lstrip()[:1])
    text = f"'{text}" if first in ("=", "+", "-", "@") else text
    # Where the list separator is a semicolon, Excel starts a new cell after each one.
    head, *rest = text.split(";")
    return ";".join([head, *map(guarded, rest)])


def infinity_in_words(value: float) -> str:
    return label("infinite") if value > 0 else label("minus infinite")


def csv_cell(value: object) -> str:
    """Numbers keep every digit and their sign. None and NaN are empty."""
    if isinstance(value, str):
        return guarded(value)
    if isinstance(value, float) and not math.isfinite(value):
        return "" if math.isnan(value) else infinity_in_words(value)
    return "" if value is None else str(value).lower()


def csv_pieces(rows: Iterable[Iterable[object]]) -> Iterator[bytes]:
    """UTF-8 behind a byte order mark, without which Excel garbles Chinese."""
    yield b"\xef\xbb\xbf"
    remaining = iter(rows)
    while chunk := list(itertools.islice(remaining, _ROWS_AT_ONCE)):
        text = io.StringIO()
        csv.writer(text).writerows(map(csv_cell, row) for row in chunk)
        yield text.getvalue().encode()
