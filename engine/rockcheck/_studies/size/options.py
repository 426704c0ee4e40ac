"""What a scan shows of one section: the values that will do, and what stops the others."""

from collections.abc import Iterator, Mapping

import attrs
import numpy as np

from rockcheck._declare.columns import AnyColumn, Flags
from rockcheck._judge.judgement import Verdict
from rockcheck._judge.outcome import Status
from rockcheck._studies.chunks import section_starts
from rockcheck._studies.findings import CheckKey
from rockcheck._studies.size.scan import Scan
from rockcheck._studies.study import Study


@attrs.frozen
class Obstacle:
    """A check, and the project's row (a section in a case) on which it stands in the way."""

    key: CheckKey
    row: int


@attrs.frozen(kw_only=True, eq=False)
class Options:
    """Each array has an entry for each value, in the order of the search.

    `obstacles` has what governs the first accepted value or, if there is none, what blocks.
    `bypassed` names the rules that the `bypassing` values get out of. With no accepted value,
    a section is `in_doubt` if one that could not be judged might have passed. The `broken`
    values went unjudged through a plugin's fault.
    """

    accepted: Flags
    bypassing: Flags
    unjudged: Flags
    broken: Flags
    utilisation: AnyColumn
    obstacles: list[Obstacle]
    bypassed: list[str]
    in_doubt: bool

    @property
    def first(self) -> int | None:
        return int(self.accepted.argmax()) if self.accepted.any() else None


def read_options(
    study: Study, scan: Scan, bypasses: Mapping[CheckKey, Flags], steps: int
) -> Iterator[tuple[int, Options]]:
    sections = study.rows.section[scan.group]
    starts = section_starts(sections).tolist()
    unmet = (Status.FAIL, Status.WARN) if study.written.judgement.strict else (Status.FAIL,)
    failures = {key: np.isin(table, unmet) for key, table in scan.statuses.items()}
    for start, stop in zip(starts, [*starts[1:], sections.size], strict=True):
        if study.chosen[scan.group[start]]:
            part = (slice(steps), slice(start, stop))
            yield int(sections[start]), _options(scan, failures, bypasses, part)


def _options(
    scan: Scan,
    failures: Mapping[CheckKey, Flags],
    bypasses: Mapping[CheckKey, Flags],
    part: tuple[slice, slice],
) -> Options:
    verdicts, refused = scan.verdicts[part].max(axis=1), scan.refused[part].max(axis=1)
    passes = (verdicts == Verdict.PASS) & ~refused
    bypassed = {key: table[part] & passes[:, np.newaxis] for key, table in bypasses.items()}
    bypassed = {key: table for key, table in sorted(bypassed.items(), key=_by_name) if table.any()}
    bypassing = np.any([np.zeros_like(passes), *(t.any(axis=1) for t in bypassed.values())], axis=0)
    accepted, worst, offset = passes & ~bypassing, scan.worst[part], part[1].start

    unjudged = (verdicts == Verdict.INCOMPLETE) | refused
    # At 0 a model may have nothing to judge, which casts no doubt on the other values.
    doubtful = (verdicts == Verdict.INCOMPLETE) & (scan.values[part[0]] != 0)
    ruled_out = bypassing | (verdicts == Verdict.FAIL) & ~refused
    never_judged = bool((scan.problem[part] | scan.refused[part]).any(axis=1).all())

    def worst_at(step: int) -> list[Obstacle]:
        position = offset + int(worst[step].argmax())
        found = Obstacle(scan.worst_check(step, position), int(scan.group[position]))
        return [found] if worst[step].max() >= 0 else []

    if accepted.any():
        first = int(accepted.argmax())
        before = first > 0 and worst[first - 1].max() > 1 and not refused[first - 1]
        obstacles = worst_at(first - 1 if before else first)
    elif never_judged:
        obstacles = []
    else:
        stops = {key: table[part] & ~refused[:, np.newaxis] for key, table in failures.items()}
        stops |= {key: stops[key] | table for key, table in bypassed.items() if not doubtful.any()}
        obstacles = [
            Obstacle(key, int(scan.group[offset + case])) for key, case in _fewest_blocking(stops)
        ]
    return Options(
        accepted=accepted,
        bypassing=bypassing,
        unjudged=unjudged,
        broken=scan.broken[part].max(axis=1) & (verdicts == Verdict.INCOMPLETE),
        utilisation=np.where(unjudged | bypassing, np.float32(-1), worst.max(axis=1)),
        obstacles=obstacles,
        bypassed=list(dict.fromkeys(key.rule for key in bypassed)),
        in_doubt=not accepted.any() and bool(doubtful.any() or never_judged or not ruled_out.any()),
    )


def _fewest_blocking(stops: Mapping[CheckKey, Flags]) -> Iterator[tuple[CheckKey, int]]:
    """The check and case that stop the most values, then those that stop the most of the rest."""
    left = {key: table for key, table in sorted(stops.items(), key=_by_name) if table.any()}
    while left:
        key = max(left, key=lambda one: int(left[one].sum(axis=0).max()))
        case = int(left[key].sum(axis=0).argmax())
        yield key, case
        open_steps = ~left[key][:, [case]]
        left = {one: rest for one, table in left.items() if (rest := table & open_steps).any()}


def _by_name(item: tuple[CheckKey, Flags]) -> tuple[str, str]:
    return item[0].rule, item[0].model or ""
