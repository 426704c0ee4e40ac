"""Headers over several rows: Bolts above Length and Spacing, or Cover above (m)."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from rockcheck._tables.header_units import looks_like_unit, stem, tidy, unbracketed, units_in_prose

_LONGEST_HEADER = 200
_MOST_UPPER_TIERS = 2
_OF_A_TITLE_BLOCK = re.compile(r"(?i)[^()\[\]:]+: ?\S.*|第 ?\d+ ?页.*|(page|sheet) \d+.*")


class Line(NamedTuple):
    number: int
    cells: list[str]


class Heading(NamedTuple):
    """The header of one column, and the `group` that stands above it.

    A text file keeps a merged cell only in its first cell. So a text may be `inherited` from
    above, and a group may be `guessed` from the left. One that stands over the first column too
    may well be a title, and is `titled`.
    """

    text: str
    group: str = ""
    guessed: bool = False
    inherited: bool = False
    titled: bool = False

    @property
    def full(self) -> str:
        return f"{self.group} {self.text}".strip()

    @property
    def combinations(self) -> list[str]:
        """With its group, either way round: Bolt length, or Shotcrete thickness."""
        if not self.group:
            return []
        group, text = stem(self.group), stem(self.text)
        if not group or not text:
            return []
        single = [f"{group[:-1]} {text}"] if group.endswith("s") else []
        return [f"{group} {text}", *single, f"{text} {group}"]


def header_text(cell: str) -> str:
    return tidy(cell[:_LONGEST_HEADER])


def headings_of(header: Line, above: Sequence[Line]) -> list[Heading]:
    tiers = _upper_tiers(header, above)
    headings: list[Heading] = []
    for column, own in enumerate(header.cells):
        texts = [own, *(tier[column] for tier in tiers)]
        stack = list(dict.fromkeys(filter(None, texts)))
        if len(stack) > 1 and _is_unit(stack[0]):
            stack[:2] = [f"{stack[1]} ({unbracketed(stack[0])})"]
        heading = Heading(stack[0] if stack else "", "".join(stack[1:2]), inherited=not own)
        if own and len(stack) == 1 and stack[0] == own and tiers and not tiers[0][column]:
            heading = _with_group_from_left(heading, headings)
        headings.append(heading)
    first = next((one.group for one in headings if one.text), "")
    return [one._replace(titled=bool(first) and one.group == first) for one in headings]


def _with_group_from_left(heading: Heading, before: Sequence[Heading]) -> Heading:
    group = before[-1].group if before else ""
    return heading._replace(group=group, guessed=bool(group))


def _is_unit(text: str) -> bool:
    return (
        looks_like_unit(text)
        and text != "1"
        and (unbracketed(text) == text or bool(units_in_prose(text)))
    )


def _upper_tiers(header: Line, above: Sequence[Line]) -> list[list[str]]:
    """The rows of headers above this one, the nearest first.

    A row with one text at its left edge is a title, even with a label such as "Unit: cm" beside it.
    """
    first = next((column for column, cell in enumerate(header.cells) if cell), 0)
    tiers = []
    for distance, line in enumerate(above[: -_MOST_UPPER_TIERS - 1 : -1], start=1):
        cells = [cell.removeprefix("# ") for cell in line.cells]
        if line.number + distance != header.number or len(cells) != len(header.cells):
            break
        beside = {cell for cell in cells if cell and not _OF_A_TITLE_BLOCK.fullmatch(cell)}
        if cells[first] and beside <= {cells[first]}:
            break
        tiers.append(cells)
    return tiers
