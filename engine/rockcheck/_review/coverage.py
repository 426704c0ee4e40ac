"""The metres and the hazards that one report covered and the next does not."""

from collections.abc import Iterable, Iterator, Mapping, Set

from rockcheck._base.language import declared, label
from rockcheck._base.wording import metres
from rockcheck._read.chainage import TOUCHING, Stretch
from rockcheck._review.changes import Changes
from rockcheck._review.stored import Entry, Report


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
