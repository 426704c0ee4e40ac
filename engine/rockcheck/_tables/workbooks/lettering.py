"""Cells whose lettering changes what they say: a raised footnote mark, or striking out."""

from collections.abc import Sequence
from typing import NamedTuple

from rockcheck._base.language import Message
from rockcheck._tables.grid import Cell, Unreadable, is_blank, plain_text

_STRUCK = Message(
    "cell.partly-struck", "Part of this cell is struck out. Delete what no longer holds."
)
_ALL_STRUCK = Message(
    "cell.struck",
    "This is struck out. Delete what no longer holds, or leave out its row with ignore_rows.",
)
_RAISED = str.maketrans("0123456789-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Font(NamedTuple):
    """`shift` is 1 for raised letters and -1 for lowered ones."""

    struck: bool = False
    shift: int = 0


Run = tuple[str, Font]


def struck_out(cell: Cell) -> Cell:
    """A cell whose own font is struck through. It still serves as a header or a note."""
    is_plain = not isinstance(cell, Unreadable) and not is_blank(cell)
    return Unreadable(_ALL_STRUCK, plain_text(cell)) if is_plain else cell


def lettered(runs: Sequence[Run]) -> Cell:
    """The cell that these runs of text make. Digits beside digits keep their height, as in 3¹."""
    fonts = {font for text, font in runs if text.strip()}
    whole = "".join(text for text, _ in runs)
    if len(fonts) < 2:
        return whole
    parts, start = [], 0
    for text, font in runs:
        end = start + len(text)
        beside = whole[:start][-1:] + whole[end : end + 1]
        start = end
        if font.shift and any(letter in "0123456789." for letter in beside):
            text = text.translate(_RAISED if font.shift > 0 else _LOWERED)
        parts.append((text, font.struck))
    if len({font.struck for font in fonts}) > 1:
        return Unreadable(_STRUCK, "".join(text for text, struck in parts if not struck).strip())
    return "".join(text for text, _ in parts)
