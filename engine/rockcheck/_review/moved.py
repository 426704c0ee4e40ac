"""Metres that went from one section to another. Their sections alone need show no change."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from rockcheck._base.language import label
from rockcheck._base.wording import in_case, metres
from rockcheck._judge.judgement import Verdict
from rockcheck._read.chainage import TOUCHING, Stretch
from rockcheck._review.changes import Changes
from rockcheck._review.compare import WORDS, Data, rank
from rockcheck._review.loads import LoadChanges
from rockcheck._review.stored import Entry, Report
from rockcheck._review.stretches import Placed, union, without

Unmet: TypeAlias = tuple[str, str]  # a rule and its status, or "" and a verdict


class Moved(NamedTuple):
    """A section, in one case, that lies elsewhere in the other report or is not in it."""

    stretch: Stretch
    report: Report
    entry: Entry

    def read(self) -> Data:
        section = self.report.section(self.entry, self.report.line(self.entry))
        self.report.require_shape(self.entry, section)
        return section


def moved_sections(report: Report, here: Placed, elsewhere: Placed) -> list[Moved]:
    return [
        Moved(here[one.id], report, one)
        for one in report.entries.values()
        if one.id in here and here[one.id] != elsewhere.get(one.id)
    ]


def longer_failures(before: list[Moved], after: list[Moved], found: Changes) -> None:
    """Each stretch that fails a rule, or does not pass, and has metres of which that is new."""
    then, now = _unmet_stretches(before, _or_better), _unmet_stretches(after, _unmet)
    for (rule, status), stretches in now.items():
        added = iter(without(stretches, then.get((rule, status), [])))
        piece = next(added, None)
        for whole in stretches:
            length, gained = whole.end - whole.start, 0.0
            while piece and (piece.tube, piece.start) < (whole.tube, whole.end):
                gained, piece = gained + piece.end - piece.start, next(added, None)
            if gained:
                states = _on(status, length - gained), _on(status, length)
                found.add("longer_failures", whole.text, rule, states, gained)


def _unmet(section: Data) -> set[Unmet]:
    """Each rule that fails or is waived. Where none fails, the verdict, unless it is a pass."""
    checks = (one for one in section["checks"] if one["status"] in ("fail", "waived"))
    unmet = {(one["rule"], one["status"]) for one in checks}
    is_explained = section["verdict"] == "pass" or any(status == "fail" for _, status in unmet)
    return unmet if is_explained else unmet | {("", section["verdict"])}


def _or_better(section: Data) -> set[Unmet]:
    """All that would be no worse than this section is."""
    unmet = _unmet(section)
    verdicts = {("", one.word) for one in Verdict if one <= rank(section)}
    return unmet | verdicts | {(rule, "waived") for rule, _ in unmet}


def _unmet_stretches(
    sections: list[Moved], unmet: Callable[[Data], set[Unmet]]
) -> dict[Unmet, list[Stretch]]:
    found = defaultdict(list)
    for one in sections:
        for key in unmet(one.read()):
            found[key].append(one.stretch)
    return {key: union(found[key]) for key in sorted(found)}


def _on(status: str, length: float) -> str:
    return label("{status} on {length}", status=WORDS[status], length=metres(max(length, 0)))


def loads_on_moved_metres(before: list[Moved], after: list[Moved], loads: LoadChanges) -> None:
    """A load is lowered too where a section that has less takes over from one that had more."""
    for old, new in _overlapping(before, after):
        if old.entry.id != new.entry.id:
            shared = new.stretch._replace(
                start=max(old.stretch.start, new.stretch.start),
                end=min(old.stretch.end, new.stretch.end),
            )
            place = label(
                "{stretch}, from {old} to {new}",
                stretch=shared.text,
                old=in_case(old.entry.id, old.entry.case),
                new=in_case(new.entry.id, new.entry.case),
            )
            loads.compare(place, old.read(), new.read())


def _overlapping(before: list[Moved], after: list[Moved]) -> Iterator[tuple[Moved, Moved]]:
    """Each pair of an old and a new section that share metres, in the same case."""
    starts = [(one, is_new) for is_new, side in enumerate((before, after)) for one in side]
    begun: dict[object, list[Moved]] = defaultdict(list)
    for one, is_new in sorted(starts, key=lambda start: start[0].stretch):
        lane = one.stretch.tube, one.entry.case
        others = begun[lane, not is_new]
        others[:] = [other for other in others if other.stretch.end > one.stretch.start + TOUCHING]
        yield from ((other, one) if is_new else (one, other) for other in others)
        begun[lane, bool(is_new)].append(one)
