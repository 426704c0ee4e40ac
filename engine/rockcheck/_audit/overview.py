"""The audit taken whole: counts, rankings and governing cases, computed on columns."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import attrs
import numpy as np

from rockcheck._base.language import joined, label
from rockcheck._base.wording import counted, in_case, listed, with_status
from rockcheck._declare.columns import Column, Flags, Rows
from rockcheck._judge.judgement import Judgement, Verdict
from rockcheck._judge.outcome import REPORTED_STATUSES, Outcome, Status
from rockcheck._read.cases import Case
from rockcheck._read.extent import Tube, tubes_of
from rockcheck._read.rules import Rule
from rockcheck._solve.drawing import PlotSolver


@attrs.frozen
class Tally:
    """One rule over all models and rows. `worst` is its highest utilisation, or NaN."""

    rule: Rule
    outcomes: Sequence[Outcome]
    counts: dict[str, int]
    worst: float


def past_limit(outcome: Outcome) -> Flags:
    """The checks that are incomplete with a value beyond its limit, such as a screen for shear."""
    return np.asarray(outcome.where(Status.INCOMPLETE) & (outcome.utilisation > 1))


# The least precedence of a check that can fail, and of one that is past its limit.
BINDING, UNMET = 2, 6


def _weighs_the_design(outcome: Outcome) -> bool:
    """Whether it weighs a hazard, or sets one limit on what a model computes, as for shear.

    A screen with no hazard is the range of a method, unless its limit is a code's.
    """
    rule, scope, value = outcome.rule, outcome.scope, outcome.rule.parts.get("value")
    if rule.hazard:
        return True
    is_range = rule.parts.keys() >= {"min", "max"} or (
        rule.severity == "incomplete" and rule.basis != "code"
    )
    return bool(scope and value and not is_range and any(map(scope.is_computed, value.names)))


def precedence(outcome: Outcome, strict: bool) -> Column:
    """Ranks checks for which of them governs: by kind, and then by utilisation. -1 has no say.

    Failures come first, then what is past its limit or waived, then what weighs the design. So
    a rule of detailing, which sound designs often meet exactly, does not hide the safety factor.
    """
    rule, used = outcome.rule, outcome.severity()
    can_fail = rule.severity == "fail" or (strict and rule.severity == "warn")
    weighs = _weighs_the_design(outcome)
    can_stop = can_fail or (weighs and rule.severity == "incomplete")
    kind = np.select(
        [
            outcome.where(Status.FAIL, Status.WARN) & can_fail,
            past_limit(outcome) | outcome.where(Status.WAIVED),
            outcome.decided() & (used >= 0) & can_stop,
            outcome.decided() & (used >= 0) & (rule.severity == "warn"),
        ],
        [8, UNMET, 4 if weighs else BINDING, 0],
        np.nan,
    )
    return np.asarray(np.nan_to_num(kind + 1 - 1 / (1 + np.fmax(used, 0)), nan=-1))


class Overview:
    def __init__(self, judgement: Judgement) -> None:
        self.judgement = judgement
        self.project = judgement.resolved.project
        self.rows = judgement.resolved.rows
        self.plot_solver = PlotSolver()

    @cached_property
    def cases(self) -> dict[str, Case]:
        """The project's own, and those of its design bases that some section has."""
        offered = {name for basis in self.project.bases.values() for name in basis.cases}
        idle = offered - {self.rows.plans[n].case_name for n in np.unique(self.rows.plan)}
        return {name: case for name, case in self.project.cases.items() if name not in idle}

    def section_id(self, row: int) -> str:
        return str(self.project.schedule.ids[self.rows.section[row]])

    def case(self, row: int) -> str | None:
        case = self.rows.plan_at(row).case
        return case.name if case else None

    def label(self, row: int) -> str:
        return in_case(self.section_id(row), self.case(row))

    def curves_at(self, row: int) -> dict[str, dict[str, Column]]:
        found = {run.entry.name: run.curves_at(row) for run in self.judgement.runs}
        return {model: curves for model, curves in found.items() if curves}

    def governing_row(self, row: int) -> int:
        """The row of the same section in its governing case."""
        return int(self.governing[self.rows.section[row]])

    def case_summary(self, case: Case, most: int) -> tuple[Rows, str]:
        """The number of its rows with each verdict, and the first sections that it governs."""
        rows = self.rows.rows_of(case)
        counts = np.bincount(self.judgement.verdicts[rows], minlength=len(Verdict))
        governed = self.governing[rows[self.governing]]
        ids = [self.section_id(int(row)) for row in governed[:most]]
        return counts, listed(ids, most, governed.size)

    def labels(self, rows: Flags | Rows, most: int = 5) -> str:
        """The first few of `rows` by name, and how many more there are."""
        chosen = np.flatnonzero(rows) if rows.dtype == bool else rows
        return listed([self.label(int(row)) for row in chosen[:most]], most, chosen.size)

    @cached_property
    def tallies(self) -> list[Tally]:
        by_rule: dict[str, list[Outcome]] = {}
        for outcome in self.judgement.outcomes:
            by_rule.setdefault(outcome.rule.id, []).append(outcome)
        return [
            Tally(
                outcomes[0].rule,
                outcomes,
                {
                    status.word: sum(int(np.count_nonzero(o.where(status))) for o in outcomes)
                    for status in REPORTED_STATUSES
                },
                float(np.fmax.reduce([np.fmax.reduce(o.utilisation) for o in outcomes])),
            )
            for outcomes in by_rule.values()
        ]

    @cached_property
    def summary(self) -> dict[str, int]:
        """The number of checks with each status."""
        return {s.word: sum(t.counts[s.word] for t in self.tallies) for s in REPORTED_STATUSES}

    @cached_property
    def governing(self) -> Rows:
        """For each section of the schedule, the row of its worst case."""
        if self.rows.size == self.project.schedule.ids.size:
            return np.arange(self.rows.size)
        highest = np.full(self.rows.size, -1.0)
        for outcome in self.judgement.outcomes:
            np.fmax(highest, precedence(outcome, self.judgement.strict), out=highest)
        order = np.lexsort((-highest, -self.judgement.verdicts, self.rows.section))
        return order[np.unique(self.rows.section[order], return_index=True)[1]]

    @cached_property
    def section_counts(self) -> dict[str, int]:
        """The number of sections with each verdict, each in its worst case."""
        counts = np.bincount(self.judgement.verdicts[self.governing], minlength=len(Verdict))
        return {v.word: int(counts[v]) for v in (Verdict.PASS, Verdict.FAIL, Verdict.INCOMPLETE)}

    @cached_property
    def unchecked(self) -> dict[str, Flags]:
        """For each hazard, the rows on which it is not covered."""
        return {name: ~self.judgement.coverage.of(name) for name in self.project.catalog.hazards}

    @cached_property
    def checked_tubes(self) -> list[Tube]:
        """The project's tubes, in which an incomplete section leaves a gap."""
        judged = self.judgement.verdicts[self.governing] != Verdict.INCOMPLETE
        return tubes_of(self.project.schedule, self.project.extent, judged)

    @cached_property
    def caution_count(self) -> int:
        on_rows = (note.rows for note in self.judgement.notes if note.kind == "caution")
        return len(self.judgement.cautions) + sum(int(np.count_nonzero(rows)) for rows in on_rows)

    @property
    def verdict_line(self) -> str:
        """What follows the verdict in every report."""
        counts = self.section_counts
        verdicts = [with_status(count, word) for word, count in counts.items() if count]
        flags = [
            counted(self.summary["warn"], "warning"),
            counted(self.caution_count, "caution"),
            counted(len(self.project.waivers), "waiver"),
            counted(len(self.project.exclusions), "exclusion"),
        ]
        line = label(
            "{sections}: {verdicts}; {flags}",
            sections=counted(sum(counts.values()), "section"),
            verdicts=joined(verdicts, ", "),
            flags=joined(flags, ", "),
        )
        if self.judgement.strict:
            return label("{line}; strict: warnings and cautions fail", line=line)
        return line

    def reasons(self, *statuses: Status) -> Iterator[tuple[str, list[str], Rows]]:
        """Each message on checks with these statuses, with the rules and rows that have it."""
        found: dict[str, tuple[dict[str, None], list[Rows]]] = {}
        for outcome in self.judgement.outcomes:
            for text, rows in outcome.message.groups(outcome.where(*statuses)):
                rules, parts = found.setdefault(text, ({}, []))
                rules[outcome.rule.id] = None
                parts.append(rows)
        for text, (rules, parts) in found.items():
            yield text, list(rules), np.unique(np.concatenate(parts))
