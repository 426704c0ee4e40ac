"""A column of chainages, each a point or a range, and perhaps in a tube."""

import re
from functools import partial
from typing import NamedTuple

import numpy as np

from rockcheck._base.language import Message
from rockcheck._base.problems import BadValue
from rockcheck._base.wording import quoted
from rockcheck._declare.columns import Column, Texts, blank
from rockcheck._read.chainage import Stretch, parse_point, parse_stretch
from rockcheck._read.values import normalised, parse_chainage
from rockcheck._tables.cell_values import as_number, as_stated
from rockcheck._tables.cells import JOINT, Part
from rockcheck._tables.column_values import ColumnReader, plain_numbers
from rockcheck._tables.decimals import Decimals
from rockcheck._tables.grid import Cell, Formatted
from rockcheck._tables.number_formats import shown_text
from rockcheck._tables.units import restated

_POINTS = re.compile(r"(?:(?:[A-Z]{0,3}K)?+[0-9]{1,6}+\+[0-9]{3}(?:\.[0-9]{1,9}+)?+\0)++")
_PREFIXES = re.compile(r"([A-Z]*+)[^\0]*+\0")
_TO_METRES = dict.fromkeys(b"ABCDEFGHIJKLMNOPQRSTUVWXYZ+")
_RANGE = re.compile(r"(-?\d[\d.,]*) ?(?:[-–—~〜至]|to) ?(\d[\d.,]*)( ?[^\W\d]+)?")


class Stretches(NamedTuple):
    tube: Texts
    start: Column
    end: Column


def read_stretches(reader: ColumnReader, unit: str, decimals: Decimals) -> Stretches:
    size = reader.numbers.size
    found = Stretches(blank("text", size), blank("number", size), blank("number", size))
    at_once = partial(_points, unit=unit, decimals=decimals)
    parse = partial(_stretch, unit=unit, decimals=decimals)
    for rows, values in reader.parts(at_once, parse, Stretch("", np.nan)):
        if isinstance(values, list):
            found.tube[rows], found.start[rows], found.end[rows] = zip(*values, strict=True)
        else:
            found.tube[rows], found.start[rows] = values.tube, values.start
    return found


class _Points(NamedTuple):
    tube: list[str] | str
    start: Column


def _points(part: Part, unit: str, decimals: Decimals) -> _Points | None:
    if isinstance(part, str) and unit == "m" and _POINTS.fullmatch(part + JOINT):
        prefixes = _PREFIXES.findall(part + JOINT)
        tubes = {prefix: parse_point(f"{prefix}0+000").tube for prefix in set(prefixes)}
        metres = np.array(part.translate(_TO_METRES).split(JOINT), float)
        return _Points([tubes[prefix] for prefix in prefixes], metres)
    plain = plain_numbers(part, unit, "m", decimals)
    return None if plain is None or (np.abs(plain) >= 1e10).any() else _Points("", plain)


def _stretch(cell: Cell, unit: str, decimals: Decimals) -> Stretch:
    if isinstance(cell, Formatted) and re.search(r"\d ?\+", shown_text(cell)):
        return _as_shown(cell)
    text = normalised(as_stated(cell)) if isinstance(cell, str) else ""
    if re.search(r"\d ?\+", text):
        if restated(1.0, unit, "m") not in (1, 1000):
            message = Message(
                "chainage.unclear-unit",
                "{text} is unclear in {unit}. Write the whole length.",
                text=quoted(text),
                unit=unit,
            )
            raise BadValue(message)
        return parse_stretch(text.replace(",", "."), may_fall=True)
    ends = _RANGE.fullmatch(text)
    if ends is None:
        return Stretch("", parse_chainage(as_number(cell, unit, "m", decimals)))
    start, end = (as_number(one + (ends[3] or ""), unit, "m", decimals) for one in ends.group(1, 2))
    return Stretch("", parse_chainage(start), parse_chainage(end))


def _as_shown(cell: Formatted) -> Stretch:
    """The kilometres may be in the format alone, and the metres may be shown rounded."""
    shown = parse_point(shown_text(cell).replace(",", "."))
    extra = shown.start - cell.value
    if abs(extra - round(extra, -3)) > 0.5:
        message = Message(
            "chainage.shown-otherwise",
            "This shows {shown} but holds {value:g}. Type it as text.",
            shown=quoted(shown_text(cell)),
            value=cell.value,
        )
        raise BadValue(message)
    return Stretch(shown.tube, cell.value + round(extra, -3))
