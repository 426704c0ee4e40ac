"""Breaking text into lines where some letters are two columns wide and need no space to break."""

import re
import unicodedata

_WIDE = "\u2e80-\u9fff\uff00-\uffef"
_OPENING, _CLOSING = "（“《", "。，、；：？！）”》"
_QUOTED = r'"[^"\s]{1,12}"'  # a user's name stays whole, so that it can be searched for
# A wide letter or a word, with the punctuation that may not be parted from it.
_PIECE = re.compile(
    rf"\s*[{_OPENING}]*(?:(?:{_QUOTED}|[^\s{_WIDE}{_OPENING}])+|\S)[{_CLOSING}]*",
)


def is_wide(letter: str) -> bool:
    return bool(letter) and unicodedata.east_asian_width(letter) in "WF"


def columns_of(text: str) -> int:
    return len(text) + sum(map(is_wide, text))


def wrapped(text: str, width: int) -> list[str]:
    """Lines of at most `width` columns, but for a word that is longer. They keep their spaces."""
    lines, used = [""], 0
    for piece in _PIECE.findall(text):
        if used and used + columns_of(piece) > width:
            spaces = len(piece) - len(piece.lstrip())
            lines[-1] += piece[:spaces]
            lines.append("")
            piece, used = piece[spaces:], 0
        lines[-1] += piece
        used += columns_of(piece)
    return lines
