"""Sections as columns, from [[section]] tables, and the joining of several sources into one."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any

import attrs
import numpy as np

from rockcheck._base.language import Message
from rockcheck._base.problems import Place
from rockcheck._base.wording import listed, quoted
from rockcheck._declare.columns import AnyColumn, Column, Flags, Rows, Texts, blank
from rockcheck._read.bundles import Choices, Known, read_bundle
from rockcheck._read.chainage import Stretch, parse_point, parse_stretch
from rockcheck._read.scatter import Scatter
from rockcheck._read.structure import attempt
from rockcheck._read.values import parse_name

_POSITION_KEYS = ("id", "chainage", "chainage_end")


@attrs.frozen(kw_only=True, eq=False)
class Block:
    """The sections of one source, with only what each states itself.

    `label` is the origin of their values, which are stored columns in declared units. Row i
    selects `choices[choice[i]]`. `where(i)` is its place in `file`, and in a table `cell(i, name)`
    is that of one value.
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
    scatters: Mapping[str, Mapping[int, Scatter]] = attrs.field(factory=dict)
    cell: Callable[[int, str], str] | None = None
    tube: Texts = attrs.field()
    ends_in_another_tube: Flags = attrs.field()

    @tube.default
    def _no_tube(self) -> Texts:
        return blank("text", self.ids.size)

    @ends_in_another_tube.default
    def _nowhere(self) -> Flags:
        return np.zeros(self.ids.size, bool)


@attrs.frozen(eq=False)
class Schedule:
    """All sections in input order. Block b starts at section `starts[b]`."""

    blocks: Sequence[Block]
    starts: Rows
    ids: Texts
    chainage: Column
    chainage_end: Column
    tube: Texts

    @cached_property
    def tubes(self) -> list[str]:
        """Their names, in order of first appearance. Plain chainages have the empty name."""
        return list(dict.fromkeys(self.tube.tolist()))

    @cached_property
    def tube_number(self) -> Rows:
        """For each section, the position of its tube in `tubes`."""
        numbers = {name: number for number, name in enumerate(self.tubes)}
        return np.array([numbers[name] for name in self.tube.tolist()], dtype=np.intp)

    @cached_property
    def ends_in_another_tube(self) -> Flags:
        return np.concatenate([block.ends_in_another_tube for block in self.blocks])

    @cached_property
    def along(self) -> Rows:
        """The sections by tube and then by chainage. Those with none come last in their tube."""
        return np.lexsort((self.chainage, self.tube_number))

    @cached_property
    def tube_count(self) -> Column:
        """Sections with no tube beside those of a named one are not taken for another tube."""
        return np.full(self.ids.size, max(sum(map(bool, self.tubes)), 1.0), dtype=float)

    @cached_property
    def at_tube_end(self) -> Column:
        """1 for the first and the last section of each tube, and 0 for the rest."""
        tubes, found = self.tube_number[self.along], np.zeros(self.ids.size)
        unplaced = np.isnan(self.chainage[self.along])
        changes = np.diff(2 * tubes + unplaced, prepend=-1, append=-1) != 0
        found[self.along] = changes[:-1] | changes[1:]
        return found

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: position for position, name in enumerate(self.ids.tolist())}

    def stretch(self, section: int) -> Stretch:
        start, end = float(self.chainage[section]), float(self.chainage_end[section])
        return Stretch(self.tube[section], start, end)

    def locate(self, section: int) -> tuple[str, str]:
        """The file and place of a section."""
        index = int(np.searchsorted(self.starts, section, side="right")) - 1
        block = self.blocks[index]
        return block.file, block.where(section - int(self.starts[index]))


def read_sections(tables: Sequence[tuple[Mapping[str, Any], Place]], known: Known) -> Block:
    size = len(tables)
    ids, tube, end_tube = (blank("text", size) for _ in range(3))
    start, end = blank("number", size), blank("number", size)
    choices: dict[Choices, int] = {}
    choice = np.zeros(size, dtype=np.intp)
    values: dict[str, AnyColumn] = {}
    scatters: dict[str, dict[int, Scatter]] = {}
    for row, (table, place) in enumerate(tables):
        if "id" in table:
            ids[row] = attempt(place.at("id"), parse_name, table["id"]) or ""
        else:
            place.refuse(Message("section.no-id", 'id is missing. Add one such as id = "A1"'))
        (tube[row], start[row], end[row]), end_tube[row] = _stretch_of(table, place)
        rest = {key: raw for key, raw in table.items() if key not in _POSITION_KEYS}
        bundle = read_bundle("section", rest, known, place)
        choice[row] = choices.setdefault(bundle.choices, len(choices))
        for name, value in bundle.values.items():
            if name not in values:
                values[name] = blank(known.library.inputs[name].kind, size)
            values[name][row] = value
        for name, scatter in bundle.scatters.items():
            scatters.setdefault(name, {})[row] = scatter
    places = [place.where for _, place in tables]
    return Block(
        file=tables[0][1].file,
        label="section",
        where=places.__getitem__,
        ids=ids,
        chainage=start,
        chainage_end=end,
        tube=tube,
        ends_in_another_tube=(end_tube != "") & (end_tube != tube),
        choice=choice,
        choices=list(choices),
        values=values,
        scatters=scatters,
    )


def _stretch_of(table: Mapping[str, Any], place: Place) -> tuple[Stretch, str]:
    """With the tube that `chainage_end` names."""
    stretch = Stretch("", np.nan)
    if "chainage" in table:
        stretch = attempt(place.at("chainage"), parse_stretch, table["chainage"]) or stretch
    if "chainage_end" not in table:
        return stretch, ""
    end = attempt(place.at("chainage_end"), parse_point, table["chainage_end"])
    if end and not np.isnan(stretch.end) and stretch.end != end.start:
        place.at("chainage_end").refuse(
            Message("chainage.two-ends", "The range in chainage ends elsewhere. Give the end once.")
        )
    if end is None:
        return stretch, ""
    return Stretch(stretch.tube or end.tube, stretch.start, end.start), end.tube


def join(blocks: Sequence[Block], root: Place) -> Schedule:
    schedule = Schedule(
        blocks,
        np.cumsum([0, *(block.ids.size for block in blocks)])[:-1],
        np.concatenate([blank("text", 0), *(block.ids for block in blocks)]),
        np.concatenate([[], *(block.chainage for block in blocks)]),
        np.concatenate([[], *(block.chainage_end for block in blocks)]),
        np.concatenate([blank("text", 0), *(block.tube for block in blocks)]),
    )
    _refuse_duplicates(schedule, root)
    start, end = schedule.chainage, schedule.chainage_end
    for wrong, message in (
        (end < start, Message("chainage.reversed", "chainage_end is before chainage. Swap them.")),
        (
            np.isnan(start) & ~np.isnan(end),
            Message("chainage.no-start", "chainage_end needs a chainage. Add one."),
        ),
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
        message = Message(
            "section.id-taken",
            "Duplicate id {ids} (first at {file}, {place}). Give each section its own id.",
            ids=listed([quoted(name) for name in names[:3]], 3, len(names)),
            file=file,
            place=where,
        )
        refuse_sections(schedule, np.array(repeats), message, root)
