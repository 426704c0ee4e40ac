"""A place along a tunnel as users write it: a chainage or a range, and the tube that it names."""

import contextlib
import math
import re
from typing import NamedTuple

from rockcheck._base.language import Message, label
from rockcheck._base.problems import BadValue
from rockcheck._base.wording import quoted, shown_chainage
from rockcheck._read.values import normalised, parse_chainage

_SIDE = re.compile(
    r"(?:(?P<ZK>左[线線洞幅]?\s*Z?)|(?P<YK>右[线線洞幅]?\s*Y?))K?\s*(?=[0-9])", re.IGNORECASE
)
_LETTERS = re.compile(r"([A-Z][A-Z0-9]{0,3}K|[A-Z]{1,4})\.? ?(?=[0-9]+ ?\+)")
_NO_TUBE = ("K", "KM", "CH", "STA", "STN")  # these only say that a chainage follows
_BETWEEN = re.compile(r"[-–—~〜至]+|to", re.IGNORECASE)
_LONGEST_RANGE = 100
TOUCHING = 0.001  # m: ends that are this close leave no gap


class Stretch(NamedTuple):
    """Metres along a tube. A plain chainage has the tube "", and a point has the end NaN."""

    tube: str
    start: float
    end: float = math.nan

    @property
    def text(self) -> str:
        start, end = (self.tube + shown_chainage(metres) for metres in (self.start, self.end))
        if math.isnan(self.start):
            return ""
        return label("{start} to {end}", start=start, end=end) if self.end > self.start else start


def parse_point(raw: object) -> Stretch:
    """One chainage, such as "ZK7+310". 左 and 右 are the tubes ZK and YK."""
    if not isinstance(raw, str):
        return Stretch("", parse_chainage(raw))
    text = normalised(raw)
    side = _SIDE.match(text)
    if side:
        with contextlib.suppress(BadValue):
            return Stretch(str(side.lastgroup), parse_chainage(f"K{text[side.end() :]}"))
    letters = _LETTERS.match(text.upper())
    return Stretch(
        letters[1] if letters and letters[1] not in _NO_TUBE else "", parse_chainage(raw)
    )


def parse_stretch(raw: object, may_fall: bool = False) -> Stretch:
    """One chainage, or a range such as "ZK7+310~ZK7+385" or "ZK7+310~+385"."""
    try:
        return parse_point(raw)
    except BadValue:
        ends = _ends_of_range(raw) if isinstance(raw, str) and len(raw) < _LONGEST_RANGE else None
        if ends is None:
            raise
    start, end = ends
    if start.tube and end.tube and start.tube != end.tube:
        raise BadValue(
            Message(
                "chainage.two-tubes",
                "{text} starts in one tube and ends in another. Give each tube its own range.",
                text=quoted(raw),
            )
        )
    if end.start < start.start and not may_fall:
        raise BadValue(
            Message(
                "chainage.reversed",
                "{text} ends before it starts. Write both chainages in full, the lower first.",
                text=quoted(raw),
            )
        )
    return Stretch(start.tube or end.tube, start.start, end.start)


def _ends_of_range(raw: str) -> tuple[Stretch, Stretch] | None:
    text = normalised(raw)
    for between in _BETWEEN.finditer(text):
        first, last = text[: between.start()].strip(), text[between.end() :].strip()
        if "+" in first and re.fullmatch(r"\+?[0-9]{3}(\.[0-9]+)?", last):
            last = f"{first.partition('+')[0]}+{last.removeprefix('+')}"
        with contextlib.suppress(BadValue):
            return parse_point(first), parse_point(last)
    return None
