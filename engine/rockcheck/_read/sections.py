"""Sections as columns, from [[section]] tables, and the joining of several sources into one."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any

import attrs
import numpy as np

from rockcheck._declare.columns import AnyColumn, Column, Rows, Texts, blank
from rockcheck._problems import Place
from rockcheck._read.bundles import Choices, Known, read_bundle
from rockcheck._read.spread import Spread
from rockcheck._read.structure import attempt
from rockcheck._read.values import parse_chainage, parse_name
from rockcheck._wording import listed, quoted

_POSITION_KEYS = ("id", "chainage", "chainage_end")


@attrs.frozen(kw_only=True, eq=False)
class Block:
    """The sections of one source, with only what each states itself.

    `label` is the origin of their values, which are stored columns in declared units. Row i
    selects `choices[choice[i]]`. `where(i)` is its place in `file`.
    """

    file: str
    label: str
    where: Callable[[int], str]
    ids: Texts
    chainage: Column
    chainage_end: Column
    choice: Rows
    choices: Sequence[Choices]
    values: Mapping[str, AnyColumn]
    spreads: Mapping[str, Mapping[int, Spread]] = attrs.field(factory=dict)
    cautions: Sequence[str] = ()


@attrs.frozen(eq=False)
class Schedule:
    """All sections in input order. Block b starts at section `starts[b]`."""

    blocks: Sequence[Block]
    starts: Rows
    ids: Texts
    chainage: Column
    chainage_end: Column

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: position for position, name in enumerate(self.ids.tolist())}

    def locate(self, section: int) -> tuple[str, str]:
        """The file and place of a section."""
        index = int(np.searchsorted(self.starts, section, side="right")) - 1
        block = self.blocks[index]
        return block.file, block.where(section - int(self.starts[index]))


def read_sections(tables: Sequence[tuple[Mapping[str, Any], Place]], known: Known) -> Block:
    size = len(tables)
    position = {key: blank("text" if key == "id" else "number", size) for key in _POSITION_KEYS}
    choices: dict[Choices, int] = {}
    choice = np.zeros(size, dtype=np.intp)
    values: dict[str, AnyColumn] = {}
    spreads: dict[str, dict[int, Spread]] = {}
    for row, (table, place) in enumerate(tables):
        if "id" not in table:
            place.refuse('id is missing. Add one such as id = "A1"')
        for key in _POSITION_KEYS:
            parse: Callable[[object], object] = parse_name if key == "id" else parse_chainage
            if key in table and (found := attempt(place.at(key), parse, table[key])) is not None:
                position[key][row] = found
        rest = {key: raw for key, raw in table.items() if key not in _POSITION_KEYS}
        bundle = read_bundle("section", rest, known, place)
        choice[row] = choices.setdefault(bundle.choices, len(choices))
        for name, value in bundle.values.items():
            if name not in values:
                values[name] = blank(known.library.inputs[name].kind, size)
            values[name][row] = value
        for name, spread in bundle.spreads.items():
            spreads.setdefault(name, {})[row] = spread
    places = [place.where for _, place in tables]
    return Block(
        file=tables[0][1].file,
        label="section",
        where=places.__getitem__,
        ids=position["id"],
        chainage=position["chainage"],
        chainage_end=position["chainage_end"],
        choice=choice,
        choices=list(choices),
        values=values,
        spreads=spreads,
    )


def join(blocks: Sequence[Block], root: Place) -> Schedule:
    schedule = Schedule(
        blocks,
        np.cumsum([0, *(block.ids.size for block in blocks)])[:-1],
        np.concatenate([blank("text", 0), *(block.ids for block in blocks)]),
        np.concatenate([[], *(block.chainage for block in blocks)]),
        np.concatenate([[], *(block.chainage_end for block in blocks)]),
    )
    _refuse_duplicates(schedule, root)
    start, end = schedule.chainage, schedule.chainage_end
    for wrong, message in (
        (end < start, "chainage_end is before chainage. Swap them."),
        (np.isnan(start) & ~np.isnan(end), "chainage_end needs a chainage. Add one."),
    ):
        refuse_sections(schedule, np.flatnonzero(wrong), message, root)
    return schedule


def refuse_sections(schedule: Schedule, sections: Rows, message: str, root: Place) -> None:
    """One problem for each file that holds any of `sections`, which are in order."""
    for group in np.split(sections, np.searchsorted(sections, schedule.starts[1:])):
        if group.size:
            located = [schedule.locate(int(section)) for section in group[:3]]
            where = listed([place for _, place in located], 3, group.size)
            root.problems.add(located[0][0], where, message)


def _refuse_duplicates(schedule: Schedule, root: Place) -> None:
    ids = schedule.ids.tolist()
    if len(set(ids)) == len(ids):
        return
    first: dict[str, int] = {}
    repeats = [row for row, name in enumerate(ids) if first.setdefault(name, row) != row and name]
    if repeats:
        names = list(dict.fromkeys(ids[row] for row in repeats))
        file, where = schedule.locate(first[names[0]])
        message = (
            f"Duplicate id {listed([quoted(name) for name in names[:3]], 3, len(names))} "
            f"(first at {file}, {where}). Give each section its own id."
        )
        refuse_sections(schedule, np.array(repeats), message, root)
