"""Everything that was decided about a set of rows, and the verdict of each."""

import datetime
import enum
from collections.abc import Sequence

import attrs
import numpy as np
from numpy.typing import NDArray

from rockcheck._base.language import Message
from rockcheck._declare.columns import Flags
from rockcheck._judge.asking import Asker
from rockcheck._judge.assumptions import weigh_assumptions
from rockcheck._judge.caveats import caveat_notes
from rockcheck._judge.checks import judge, met_only_by_overrides, stated_qualifications
from rockcheck._judge.coverage import Coverage, dropped_hazards, uncovered_extent, uncovered_hazards
from rockcheck._judge.doubts import doubtful_overrides, unread_models
from rockcheck._judge.eased_loads import loads_eased_in_every_case
from rockcheck._judge.gradings import disagreements
from rockcheck._judge.loads import acting_loads, unfelt_loads
from rockcheck._judge.outcome import Outcome, Status
from rockcheck._judge.own_names import own_names
from rockcheck._judge.requirements import Assessment, Finding
from rockcheck._judge.switches import rules_switched_off
from rockcheck._judge.unsettled import unsettled_warnings
from rockcheck._judge.waivers import WaiverUse, apply_waivers
from rockcheck._resolve.cautions import gaps_and_overlaps, unusual_values
from rockcheck._resolve.notes import Note
from rockcheck._resolve.resolved import Resolved
from rockcheck._resolve.trial import trial_notes
from rockcheck._resolve.usage import idle_choices, ineffective_changes, unused_inputs
from rockcheck._solve.run import Run
from rockcheck._solve.solver import Solver

_NOTHING_DECIDED = Message(
    "section.nothing-decided",
    "No rule was decided for this section, so nothing shows that it passes. List a "
    "ruleset that applies to it.",
)


class Verdict(enum.IntEnum):
    PASS = 0
    INCOMPLETE = 1
    FAIL = 2

    @property
    def word(self) -> str:
        return self.name.lower()

    @property
    def exit_code(self) -> int:
        return (0, 3, 1)[self]


@attrs.frozen(kw_only=True, eq=False)
class Judgement:
    """`notes` are on rows; `problems`, `cautions` and `qualifications` are on the project."""

    resolved: Resolved
    runs: Sequence[Run]
    outcomes: Sequence[Outcome]
    coverage: Coverage
    requirements: Sequence[Finding]
    notes: Sequence[Note]
    problems: Sequence[str]
    cautions: Sequence[str]
    qualifications: Sequence[str]
    waivers: Sequence[WaiverUse]
    verdicts: NDArray[np.int8]
    date: datetime.date
    strict: bool

    @property
    def verdict(self) -> Verdict:
        if self.strict and self.cautions:
            return Verdict.FAIL
        least = Verdict.INCOMPLETE if self.problems else Verdict.PASS
        return max(least, Verdict(int(self.verdicts.max())))

    def verdict_at(self, row: int) -> Verdict:
        return Verdict(int(self.verdicts[row]))

    def with_problems(self) -> Flags:
        """The rows on which no check is to be trusted."""
        return _with_problems(self.notes, self.verdicts.size)


def _with_problems(notes: Sequence[Note], size: int) -> Flags:
    rows = np.zeros(size, bool)
    for note in notes:
        if note.kind == "problem":
            rows |= note.rows
    return rows


def pass_judgement(
    resolved: Resolved,
    runs: list[Run],
    solver: Solver,
    date: datetime.date,
    strict: bool,
    with_cautions: bool,
) -> Judgement:
    size = resolved.columns.size
    outcomes = judge(resolved, runs)
    waivers = apply_waivers(resolved, outcomes, date)
    assessment = Assessment(resolved, outcomes, met_only_by_overrides(resolved, runs, outcomes))
    remarks = resolved.project.remarks
    faults = [*resolved.project.catalog.faults, *remarks.problems]
    notes = [Note("problem", fault, np.ones(size, bool)) for fault in faults]
    notes += [*ineffective_changes(resolved), *doubtful_overrides(outcomes)]
    asker = Asker(resolved, runs)
    loads = acting_loads(asker, outcomes, assessment.loads_set_aside())
    assumptions = weigh_assumptions(asker, outcomes, solver, with_cautions or strict)
    coverage = Coverage(resolved, outcomes, loads, assumptions.uncovered)
    notes += [*unfelt_loads(resolved, loads), *assumptions.notes, *disagreements(asker, outcomes)]
    if with_cautions or strict:
        notes += loads_eased_in_every_case(asker)
    notes += [*rules_switched_off(resolved, outcomes), *asker.faults]
    if with_cautions or strict:
        notes += [*unusual_values(resolved), *idle_choices(resolved), *gaps_and_overlaps(resolved)]
        notes += [*unread_models(resolved, runs, outcomes), *stated_qualifications(resolved, runs)]
        notes += [*trial_notes(resolved.rows), *dropped_hazards(coverage)]
    notes += caveat_notes(resolved, runs, with_cautions or strict)
    notes += [
        note
        for run in runs
        for note in run.notes
        if with_cautions or strict or note.kind == "problem"
    ]
    worst, decided = np.zeros(size, np.int8), np.zeros(size, bool)
    failed = np.zeros(size, bool)
    for outcome in outcomes:
        np.maximum(worst, outcome.status, out=worst)
        if not outcome.rule.own and outcome.rule.severity != "incomplete":
            decided |= outcome.decided()
        if strict:
            failed |= outcome.where(Status.WARN)
    incomplete = worst >= Status.INCOMPLETE
    notes += [*uncovered_hazards(coverage), *unsettled_warnings(resolved, outcomes)]
    requirements: list[Finding] = []
    if resolved.applied:
        requirements, said = assessment.findings(coverage, _with_problems(notes, size))
        notes = [*said, *notes, *resolved.applied.notes]
        incomplete |= _with_problems(said, size)
    notes.append(Note("problem", _NOTHING_DECIDED, ~decided & ~incomplete))
    if resolved.applied and resolved.applied.dormant.any():
        notes = [attrs.evolve(note, rows=note.rows & ~resolved.applied.dormant) for note in notes]
        incomplete &= ~resolved.applied.dormant
    notes = _merged(notes)
    failed |= worst == Status.FAIL
    for note in notes:
        if note.kind == "problem":
            incomplete |= note.rows
        elif strict and note.kind == "caution":
            failed |= note.rows
    verdicts = np.where(
        failed, Verdict.FAIL, np.where(incomplete, Verdict.INCOMPLETE, Verdict.PASS)
    )
    return Judgement(
        resolved=resolved,
        runs=runs,
        outcomes=outcomes,
        coverage=coverage,
        requirements=requirements,
        notes=notes,
        problems=[*faults, *uncovered_extent(resolved.project)],
        cautions=[
            *remarks.cautions,
            *(text for use in waivers for text in use.cautions),
            *_idle_overrides(resolved),
        ],
        qualifications=[
            *own_names(resolved.project),
            *remarks.qualifications,
            *(unused_inputs(resolved) if with_cautions else ()),
        ],
        waivers=waivers,
        verdicts=verdicts.astype(np.int8),
        date=date,
        strict=strict,
    )


def _merged(notes: list[Note]) -> list[Note]:
    by_message: dict[tuple[str, str], Note] = {}
    for note in notes:
        if note.rows.any():
            same = by_message.get((note.kind, note.message))
            by_message[note.kind, note.message] = (
                attrs.evolve(note, rows=note.rows | same.rows) if same else note
            )
    return list(by_message.values())


def _idle_overrides(resolved: Resolved) -> list[str]:
    in_use = {ruleset.id for ruleset, _ in resolved.rulesets}
    idle = dict.fromkeys(o.ruleset for o in resolved.project.overrides if o.ruleset not in in_use)
    return [
        Message(
            "override.unused",
            "[parameters.{name}] is given, but no section lists that ruleset. List it, or "
            "remove them.",
            name=name,
        )
        for name in idle
    ]
