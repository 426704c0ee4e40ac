"""The tube that a cell, a setting, a heading or a sheet's name states, as letters."""

import contextlib
import re

from rockcheck._base.language import Message
from rockcheck._base.problems import BadValue
from rockcheck._base.wording import quoted
from rockcheck._read.chainage import parse_point

_LETTERS = {
    "左[线線洞幅]": "ZK",
    "右[线線洞幅]": "YK",
    r"\bleft\b": "L",
    r"\bright\b": "R",
    **{rf"\b{way} ?bound\b": f"{way[0].upper()}B" for way in ("north", "south", "east", "west")},
}
# A heading ends with its tube. Words that only mention one, such as 下穿右线匝道段, are a note.
_HEADING = re.compile(
    r"(?i)[^:：,，。]{0,30}?([左右][线線洞幅](隧道|主洞)?|(north|south|east|west) ?bound"
    r"|(left|right|bound)([ -]hand)? (tube|bore|tunnel|line|carriageway|drive))"
    r"[\s:：]*([(（].*[)）]|[A-Z]*\d+\+\d{3}.*)?"
)


def tube_headed(text: str) -> str:
    """The tube that a row of only these words starts, or ""."""
    heading = _HEADING.fullmatch(text)
    return tube_in(text[: heading.end(1)]) if heading else ""


def tube_in(words: str) -> str:
    """The letters of the tube that the words mention, or "" for none or several."""
    found = [tube for word, tube in _LETTERS.items() if re.search(word, words, re.IGNORECASE)]
    return found[0] if len(found) == 1 else ""


def parse_tube(text: str) -> str:
    tube = tube_in(text)
    with contextlib.suppress(BadValue):
        tube = tube or parse_point(f"{text}0+000").tube
    if not tube:
        raise BadValue(
            Message(
                "table.not-a-tube",
                "{text} names no tube. Write left or right, or up to four letters, such as ZK.",
                text=quoted(text),
            )
        )
    return tube
