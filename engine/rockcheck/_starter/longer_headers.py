"""Headers that hold a known one among other words, such as Revised rock class or 实际埋深."""

import re

from rockcheck._read.spelling import folded
from rockcheck._tables.header_units import stem
from rockcheck._tables.words import Words

_WORD = re.compile(r"[一-鿿]|[^\W_一-鿿]+(?:['’]s)?")
_MOST_WORDS = 30
_REVISION = re.compile(
    r"(?i)\b(revised|rev(ision)?(\.? ?(\d+|[a-z]))?|as[ -]?built|actual|new|old|final"
    r"|modified|changed|adjusted|corrected|original|previous|predicted|observed|encountered"
    r"|updated|amended|mapped|measured|proposed|installed|design(ed)?)\b"
    r"|(变更|调整|修正|修改|优化)[前后]?|实[际测]|揭[示露]|现场|施工|竣工|预测|最终|原?设计|^[原新现]"
)
_PROSE = re.compile(r"(?i)\b(description|remark|note|comment|source)s?\b|描述|说明|备注|来源")
# Too common to mean a key in a longer header, as in Rock bolts or Time to drill.
_COMMON = frozenset({"rock", "support", "tube", "from", "to", "no", "id", "models", "cases"})


def keys_within(header: str, words: Words) -> list[str]:
    """Of the longest known words in it. A mere symbol counts only beside a word of revision."""
    if _PROSE.search(header):
        return []
    revised = words.possible(_REVISION.sub(" ", stem(header)).strip())
    if revised:
        return revised
    parts = _WORD.findall(header)[:_MOST_WORDS]
    for size in range(len(parts), 0, -1):
        runs = (folded("".join(parts[at : at + size])) for at in range(len(parts) - size + 1))
        keys = [key for run in runs if run not in _COMMON for key in words.sure(run)]
        if keys:
            return list(dict.fromkeys(keys))
    return []
