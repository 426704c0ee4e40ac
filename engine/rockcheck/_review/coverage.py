"""The metres and the hazards that one report covered, or demanded, and the next does not."""

import math
from collections.abc import Mapping, Set
from itertools import pairwise

from rockcheck._base.language import declared, label
from rockcheck._base.wording import listed, metres
from rockcheck._read.chainage import Stretch
from rockcheck._review.changes import Changes
from rockcheck._review.shape import require
from rockcheck._review.stored import Report
from rockcheck._review.stretches import Placed, union, without

_TUBES = [{"tube": (str, type(None)), "extent": (list, type(None))}]


def lost_coverage(
    old: Report,
    new: Report,
    then: Placed,
    now: Placed,
    inferred: Mapping[str, Set[str]],
    found: Changes,
) -> None:
    """`inferred` has the hazards covered in each section of an old report that does not say."""
    before, after = ({one.id: one for one in r.entries.values()} for r in (old, new))
    lost = without(union(then.values()), union(now.values()))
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
        was = union(then[name] for name in covered & then.keys())
        remains = union([*lost, *(one for name, one in now.items() if name not in unchecked)])
        for stretch in without(was, remains):
            _add(found, "lost_hazards", stretch, declared(hazard))
        for name in before:
            if name in covered and name in unchecked and not (name in then and name in now):
                states = label("checked"), label("unchecked")
                found.add("lost_hazards", name, declared(hazard), states)


def dropped_demands(old: Report, new: Report, found: Changes) -> None:
    """What `extent` and `must_cover` no longer ask for. A later gap there would go unnoticed."""
    states = label("demanded"), label("not demanded")
    for stretch in without(_extent(old), _extent(new)):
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
    return union(stretches)


def _must_cover(report: Report) -> dict[str, list[str]]:
    asked: dict[str, list[str]] = report.heading.get("must_cover") or {}
    require(asked, (dict,), "must_cover", report.path)
    require(asked, {hazard: [(str,)] for hazard in asked}, "must_cover", report.path)
    return asked


def _add(found: Changes, kind: str, stretch: Stretch, subject: str) -> None:
    length = stretch.end - stretch.start
    states = label("checked"), label("{length} unchecked", length=metres(length))
    found.add(kind, stretch.text, subject, states, length)
