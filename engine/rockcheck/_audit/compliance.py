"""Each requirement over the whole project: how much of the tunnel has each status."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import attrs
import numpy as np

from rockcheck._audit.overview import Overview, precedence
from rockcheck._audit.section import check_at
from rockcheck._declare.columns import Flags
from rockcheck._judge.outcome import Outcome
from rockcheck._judge.requirements import Compliance, Finding
from rockcheck._read.extent import tubes_of
from rockcheck._read.files import plain_text

STATUSES = (
    Compliance.MET, Compliance.NOT_MET, Compliance.OPEN, Compliance.ELSEWHERE,
    Compliance.NOT_REQUIRED,
)  # fmt: skip


class Governs(NamedTuple):
    outcome: Outcome
    row: int


@attrs.frozen(eq=False)
class Standing:
    """A metre that two sections share counts once, with the worse status."""

    finding: Finding
    sections: dict[Compliance, int]
    metres: dict[Compliance, float]
    governs: Governs | None

    @property
    def status(self) -> Compliance:
        return Compliance(self.finding.status.max())


def standings(overview: Overview) -> list[Standing]:
    return [_standing(overview, one) for one in overview.judgement.requirements]


def _standing(overview: Overview, finding: Finding) -> Standing:
    status = finding.status[overview.governing]
    sections = {one: int(np.count_nonzero(status == one)) for one in STATUSES}
    metres, worse = dict.fromkeys(STATUSES, 0.0), 0.0
    for one in sorted(filter(sections.get, STATUSES), reverse=True):
        length = metres_of(overview, status >= one)
        metres[one], worse = round(length - worse, 3), length
    return Standing(finding, sections, metres, governing_check(overview, finding.checks))


def metres_of(overview: Overview, sections: Flags) -> float:
    return round(sum(tube.checked for tube in tubes_of(overview.project.schedule, (), sections)), 3)


def governing_check(overview: Overview, checks: Iterable[tuple[Outcome, Flags]]) -> Governs | None:
    """Of these checks, each on its rows. A warning governs where nothing else can."""
    found, highest = None, -1.0
    for outcome, rows in checks:
        ranks = np.where(rows, precedence(outcome, overview.judgement.strict), -1)
        if ranks.max() > highest:
            found, highest = Governs(outcome, int(ranks.argmax())), ranks.max()
    return found


def compliance_record(overview: Overview) -> dict[str, Any]:
    """The keys that the JSON report has only under a design basis."""
    project = overview.project
    if not project.bases:
        return {}
    return {
        "design_bases": [
            {key: getattr(basis, key) for key in ("id", "title", "version")}
            | {"extends": basis.extends or None, "file": basis.file, "sha256": basis.sha256}
            | {"text": plain_text(basis.content)}
            for basis in project.bases.values()
        ],
        "requirements": {
            one.finding.requirement.id: _requirement(overview, one) for one in standings(overview)
        },
        "checked_elsewhere": [attrs.asdict(one) for one in project.checked_elsewhere],
    }


def _requirement(overview: Overview, standing: Standing) -> dict[str, Any]:
    requirement, governing = standing.finding.requirement, None
    if standing.governs:
        outcome, row = standing.governs
        governing = {"section": overview.section_id(row), "case": overview.case(row)}
        governing |= attrs.asdict(check_at(outcome, row), filter=attrs.filters.exclude("message"))
    return {
        **{key: getattr(requirement, key) for key in ("title", "source", "confirmed", "advised")},
        "when": requirement.when.text,
        "hazard": requirement.hazard or None,
        "rulesets": [list(alternatives) for alternatives in requirement.rulesets],
        "loads": list(requirement.loads),
        "status": standing.status.word,
        "metres": {one.word: length for one, length in standing.metres.items()},
        "sections": {one.word: count for one, count in standing.sections.items()},
        "governing": governing,
    }
