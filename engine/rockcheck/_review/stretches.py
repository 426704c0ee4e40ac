"""Where the sections of two reports lie, and sums and differences of stretches."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

from rockcheck._read.chainage import TOUCHING, Stretch
from rockcheck._review.stored import Entry, Report

Placed: TypeAlias = Mapping[str, Stretch]


def placements(old: Report, new: Report) -> tuple[Placed, Placed]:
    """The stretch of each section by its id, in each report."""
    before, after = ({one.id: one for one in r.entries.values()} for r in (old, new))
    # A report of the first release names no tubes, so the other's are taken.
    tubes = [r.heading["provenance"].get("release") is not None for r in (old, new)]
    return (
        _stretches(before, before if tubes[0] else after),
        _stretches(after, after if tubes[1] else before),
    )


def _stretches(sections: Mapping[str, Entry], tubes: Mapping[str, Entry]) -> dict[str, Stretch]:
    """A section with no end is a point, and covers nothing."""
    return {
        name: Stretch(tubes.get(name, one).tube or "", one.chainage, one.chainage_end)
        for name, one in sections.items()
        if one.chainage is not None
        and one.chainage_end is not None
        and one.chainage_end > one.chainage
    }


def union(stretches: Iterable[Stretch]) -> list[Stretch]:
    merged: list[Stretch] = []
    for one in sorted(stretches):
        last = merged[-1] if merged else None
        if last and last.tube == one.tube and one.start <= last.end + TOUCHING:
            merged[-1] = Stretch(one.tube, last.start, max(last.end, one.end))
        else:
            merged.append(one)
    return merged


def without(stretches: list[Stretch], others: list[Stretch]) -> list[Stretch]:
    """Both are unions, and so in order."""
    return [one for one in _pieces(stretches, iter(others)) if one.end - one.start > TOUCHING]


def _pieces(stretches: list[Stretch], others: Iterator[Stretch]) -> Iterator[Stretch]:
    other = next(others, None)
    for tube, start, end in stretches:
        while other and (other.tube, other.start) < (tube, end):
            if other.tube == tube:
                yield Stretch(tube, start, other.start)
                start = max(start, other.end)
                if other.end > end:
                    break
            other = next(others, None)
        yield Stretch(tube, start, end)
