"""The length of each tube that a project is meant to cover, and what its sections leave out."""

from collections.abc import Sequence

import attrs
import numpy as np

from rockcheck._base.language import Message
from rockcheck._base.problems import Place
from rockcheck._base.wording import quoted
from rockcheck._declare.columns import Column, Flags
from rockcheck._read.chainage import TOUCHING, Stretch, parse_stretch
from rockcheck._read.sections import Schedule
from rockcheck._read.structure import attempt


@attrs.frozen
class Tube:
    """It runs over `stretches`: its extent if that is `declared`, else from end to end of its
    sections. No section covers the `gaps` in them; one with no end is a point, and covers nothing.
    """

    name: str
    stretches: Sequence[Stretch]
    gaps: Sequence[Stretch]
    declared: bool

    @property
    def length(self) -> float:
        return length_of(self.stretches)

    @property
    def checked(self) -> float:
        return self.length - length_of(self.gaps)


def length_of(stretches: Sequence[Stretch]) -> float:
    return sum(one.end - one.start for one in stretches)


def read_extent(written: Sequence[str], place: Place) -> list[Stretch]:
    extent = []
    for text in written:
        stretch = attempt(place, parse_stretch, text)
        if stretch and stretch.end > stretch.start:
            extent.append(stretch)
        elif stretch:
            place.refuse(
                Message(
                    "extent.no-range",
                    '{text} has no length. Write both ends in one text, as in "K7+310~K9+020".',
                    text=quoted(text),
                )
            )
    return extent


def tubes_of(
    schedule: Schedule, extent: Sequence[Stretch], counted: Flags | None = None
) -> list[Tube]:
    """Those with a chainage or an extent. Only the sections that are `counted` cover anything."""
    covering = schedule.chainage_end > schedule.chainage
    if counted is not None:
        covering &= counted
    tubes = []
    for name in dict.fromkeys([*schedule.tubes, *(one.tube for one in extent)]):
        placed = (schedule.tube == name) & ~np.isnan(schedule.chainage)
        declared = np.array([one[1:] for one in extent if one.tube == name])
        if declared.size:
            stretches = _union(name, declared[:, 0], declared[:, 1])
        elif placed.any():
            last = np.fmax(schedule.chainage, schedule.chainage_end)[placed].max()
            stretches = [Stretch(name, float(schedule.chainage[placed].min()), float(last))]
        else:
            continue
        chosen = placed & covering
        covered = _union(name, schedule.chainage[chosen], schedule.chainage_end[chosen])
        gaps = [gap for stretch in stretches for gap in _without(stretch, covered)]
        tubes.append(Tube(name, stretches, gaps, bool(declared.size)))
    return tubes


def _union(tube: str, starts: Column, ends: Column) -> list[Stretch]:
    """In order, with those that touch or overlap made one."""
    if not starts.size:
        return []
    order = np.argsort(starts)
    starts, furthest = starts[order], np.maximum.accumulate(ends[order])
    breaks = np.flatnonzero(starts[1:] > furthest[:-1] + TOUCHING)
    firsts, lasts = starts[np.append(0, breaks + 1)], furthest[np.append(breaks, -1)]
    return [Stretch(tube, *pair) for pair in zip(firsts.tolist(), lasts.tolist(), strict=True)]


def _without(whole: Stretch, covered: Sequence[Stretch]) -> list[Stretch]:
    starts = [whole.start, *(max(one.end, whole.start) for one in covered)]
    ends = [*(min(one.start, whole.end) for one in covered), whole.end]
    pairs = zip(starts, ends, strict=True)
    return [Stretch(whole.tube, start, end) for start, end in pairs if end - start > TOUCHING]
