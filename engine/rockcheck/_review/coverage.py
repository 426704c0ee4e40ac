"""The metres and the hazards that one report covered, or demanded, and the next does not."""

import math
from collections.abc import Iterable, Iterator, Mapping, Set
from itertools import pairwise

from rockcheck._base.language import declared, label
from rockcheck._base.wording import listed, metres
from rockcheck._read.chainage import TOUCHING, Stretch
from rockcheck._review.changes import Changes
from rockcheck._review.shape import require
from rockcheck._review.stored import Entry, Report

_TUBES = [{"tube": (str, type(None)), "extent": (list, type(None))}]


def lost_coverage(
    old: Report, new: Report, inferred: Mapping[str, Set[str]], found: Changes
) -> None:
    """`inferred` has the hazards covered in each section of an old report that does not say."""
    before, after = ({one.id: one for one in r.entries.values()} for r in (old, new))
    # A report of the first release names no tubes, so the other's are taken.
    tubes = [r.heading["provenance"].get("release") is not None for r in (old, new)]
    then = _stretches(before, before if tubes[0] else after)
    now = _stretches(after, after if tubes[1] else before)
    lost = _without(_union(then.values()), _union(now.values()))
    for stretch in lost:
        _add(found, "lost_coverage", stretch, "")
    hazards = new.heading.get("hazards")
    known = old.heading.get("hazards")
    for hazard in hazards if isinstance(hazards, dict) else ():
        unchecked = {name for name, one in after.items() if hazard in (one.unchecked or ())}
        if isinstance(known, dict) and hazard in known:
            covered = {name for name, one in before.items() if hazard not in (one.unchecked or ())}
        else:
            covered = {name for name, names in inferred.items() if hazard in names}
        if not covered or not unchecked:
            continue
        was = _union(then[name] for name in covered & then.keys())
        remains = _union([*lost, *(one for name, one in now.items() if name not in unchecked)])
        for stretch in _without(was, remains):
            _add(found, "lost_hazards", stretch, declared(hazard))
        for name in before:
            if name in covered and name in unchecked and not (name in then and name in now):
                states = label("checked"), label("unchecked")
                found.add("lost_hazards", name, declared(hazard), states)


def dropped_demands(old: Report, new: Report, found: Changes) -> None:
    """What `extent` and `must_cover` no longer ask for. A later gap there would go unnoticed."""
    states = label("demanded"), label("not demanded")
    for stretch in _without(_extent(old), _extent(new)):
        found.add("dropped_demands", stretch.text, "extent", states, stretch.end - stretch.start)
    remaining, still = {one.id for one in new.entries.values()}, _must_cover(new)
    for hazard, sections in _must_cover(old).items():
        freed = remaining.difference(still.get(hazard, ()))
        names = [name for name in sections if name in freed]
        if names:
            subject = label("{hazard} in must_cover", hazard=declared(hazard))
            found.add("dropped_demands", listed(names, 10), subject, states, math.inf)


def _extent(report: Report) -> list[Stretch]:
    tubes = report.heading.get("tubes") or []
    require(tubes, _TUBES, "tubes", report.path)
    stretches = []
    for tube in tubes:
        for ends in tube.get("extent") or []:
            require(ends, [(int, float)], "tubes.extent", report.path)
            stretches += [Stretch(tube.get("tube") or "", *pair) for pair in pairwise(ends)]
    return _union(stretches)


def _must_cover(report: Report) -> dict[str, list[str]]:
    asked: dict[str, list[str]] = report.heading.get("must_cover") or {}
    require(asked, (dict,), "must_cover", report.path)
    require(asked, {hazard: [(str,)] for hazard in asked}, "must_cover", report.path)
    return asked


def _add(found: Changes, kind: str, stretch: Stretch, subject: str) -> None:
    length = stretch.end - stretch.start
    states = label("checked"), label("{length} unchecked", length=metres(length))
    found.add(kind, stretch.text, subject, states, length)


def _stretches(sections: Mapping[str, Entry], tubes: Mapping[str, Entry]) -> dict[str, Stretch]:
    """A section with no end is a point, and covers nothing."""
    return {
        name: Stretch(tubes.get(name, one).tube or "", one.chainage, one.chainage_end)
        for name, one in sections.items()
        if one.chainage is not None
        and one.chainage_end is not None
        and one.chainage_end > one.chainage
    }


def _union(stretches: Iterable[Stretch]) -> list[Stretch]:
    merged: list[Stretch] = []
    for one in sorted(stretches):
        last = merged[-1] if merged else None
        if last and last.tube == one.tube and one.start <= last.end + TOUCHING:
            merged[-1] = Stretch(one.tube, last.start, max(last.end, one.end))
        else:
            merged.append(one)
    return merged


def _without(stretches: list[Stretch], others: list[Stretch]) -> list[Stretch]:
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
