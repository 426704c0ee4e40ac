"""Headers for the keys of a section that are no inputs. Each input declares its own."""

import re
from collections.abc import Iterable

from rockcheck._declare.quantity import Quantity, Subject

_PLACES = ("Chainage", "Station", "Location", "Stretch", "Ch", "里程", "桩号",
           "起讫里程", "起讫桩号", "起止里程", "起止桩号", "里程桩号", "里程范围")  # fmt: skip
_STARTS = ("From", "Start", "起点", "起始", "起")
_ENDS = ("To", "End", "终点", "终止", "止", "讫")


def _pairs(ends: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(text for a in _PLACES for b in ends for text in (f"{a} {b}", f"{b} {a}"))


# A word in both lists is sure alone, but not below another header: "No." may be a count.
POSITION_WORDS = {
    "chainage": Quantity(
        "m",
        "Where the section starts",
        headers=("Station", "From", *_PLACES[5:], *_pairs(_STARTS)),
        proposed_for=(*_STARTS, "Ch", "Sta", "Km", "Stretch", "Location"),
    ),
    "chainage_end": Quantity(
        "m",
        "Where the section ends",
        headers=("To", *_pairs(_ENDS)),
        proposed_for=_ENDS,
    ),
}
NAME_WORDS = {
    "id": Quantity(
        "",
        "The name of the section",
        kind="text",
        headers=("No", "Section no", "Section id", "序号", "编号", "断面编号", "段落编号"),
        proposed_for=("No", "编号", "Section", "Name", "Reach"),
    ),
    "tube": Quantity(
        "",
        "The tube that the section is in",
        kind="text",
        headers=("洞别", "线别", "左右洞", "左右线"),
        proposed_for=("Bore", "Carriageway"),
    ),
}
# Words that say nothing of what the columns below them hold.
_PLAIN_WORDS = (
    "and", "of", "design", "parameter", "parameters", "properties", "value", "values", "data",
    "input", "inputs",
    "设计", "建议", "推荐", "主要", "性质", "参数", "指标", "取值", "值", "及", "与",
)  # fmt: skip


def subject_words(key: str, subjects: Iterable[Subject]) -> Quantity:
    """The headers of the column that names a rock or a support, from all that plugins declare."""
    own = [one for one in subjects if one.key == key]
    return Quantity(
        "",
        "",
        kind="text",
        headers=tuple(word for one in own for word in one.headers),
        proposed_for=tuple(word for one in own for word in one.proposed_for),
    )


def plain_group(subjects: Iterable[Subject]) -> re.Pattern[str]:
    """An upper header that changes none below it: only such words, or a label as in "Date: 3"."""
    words = {*_PLAIN_WORDS, *(word for one in subjects for word in one.groups if word)}
    longest_first = "|".join(map(re.escape, sorted(words, key=len, reverse=True)))
    return re.compile(rf"(?i).*:.*|(?:[\s,/&、-]|{longest_first})++")
