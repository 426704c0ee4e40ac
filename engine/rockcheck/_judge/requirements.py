"""Whether each section meets each requirement of its design basis."""

import enum
from collections.abc import Iterator, Mapping, Sequence

import attrs
import numpy as np
from numpy.typing import NDArray

from rockcheck._base.language import Message, declared
from rockcheck._base.wording import listed
from rockcheck._declare.columns import Flags
from rockcheck._judge.coverage import Coverage
from rockcheck._judge.outcome import Outcome, Status
from rockcheck._judge.reading import excluded
from rockcheck._read.basis import Requirement
from rockcheck._resolve.basis.demands import Demand, in_its_cases
from rockcheck._resolve.layers import select
from rockcheck._resolve.notes import Note
from rockcheck._resolve.resolved import Resolved
from rockcheck._solve.messages import Messages, combinations


class Compliance(enum.IntEnum):
    """From best to worst. NONE marks a section whose basis has no such requirement."""

    NONE = 0
    NOT_REQUIRED = 1
    MET = 2
    ELSEWHERE = 3
    OPEN = 4
    NOT_MET = 5

    @property
    def word(self) -> str:
        return self.name.lower()


@attrs.frozen(eq=False)
class Finding:
    """`status` is the section's worst in any case, on each of its rows. `why` explains an open one.

    `checks` are those that decide it, each with its rows.
    """

    requirement: Requirement
    status: NDArray[np.int8]
    why: Messages
    checks: Sequence[tuple[Outcome, Flags]]


_NO_CHECK = Message("requirement.no-check", "rockcheck cannot check it.")
_LACKS_INPUTS = Message("requirement.lacks-inputs", "Its checks lack inputs.")
_UNJUDGED = Message("requirement.unjudged", "One of its checks could not be judged.")
_IN_DOUBT = Message("requirement.in-doubt", "Its checks are met, but the section has a problem.")


class Assessment:
    """Made before loads are judged, since what is checked elsewhere sets its loads aside."""

    def __init__(
        self, resolved: Resolved, outcomes: Sequence[Outcome], overridden: Mapping[str, Flags]
    ) -> None:
        """`overridden` has the rows where a rule is met only because its limit was changed."""
        self._overridden = overridden
        self._resolved, self._nowhere = resolved, np.zeros(resolved.rows.size, bool)
        self._demands = resolved.applied.demands if resolved.applied else ()
        self._checks = {one: self._checks_of(one, outcomes) for one in self._demands}
        # Where it applies or may apply, but was not checked in full for want of an input.
        self._unchecked = {one: self._want_of_inputs(one) for one in self._demands}
        for demand in self._demands:
            self._stand_down(demand)

    def _checks_of(
        self, demand: Demand, outcomes: Sequence[Outcome]
    ) -> list[tuple[Outcome, Flags]]:
        judged = in_its_cases(self._resolved.rows, demand.requirement)
        found = []
        for one in outcomes:
            owner = one.rule.id.partition("/")[0]
            rows = (demand.models if one.rule.own else demand.rulesets).get(owner)
            if rows is not None:
                found.append((one, rows & judged))
        return found

    def _want_of_inputs(self, demand: Demand) -> Flags:
        lacking = (rows & _lacks_input(one) for one, rows in self._checks[demand])
        return self._anywhere([demand.unknown, demand.applies & ~demand.checked, *lacking])

    def _stand_down(self, demand: Demand) -> None:
        """A check that only an optional requirement asked for may lack its inputs."""
        assert self._resolved.applied
        for outcome, rows in self._checks[demand]:
            insisted = self._resolved.applied.insisted.get(outcome.rule.id.partition("/")[0], True)
            rows = demand.rulesets.get(outcome.rule.id.partition("/")[0], self._nowhere)
            rows = rows & ~np.asarray(insisted) & _lacks_input(outcome)
            outcome.status[rows] = Status.NOT_APPLICABLE
            for said, part in list(outcome.message.groups(rows)):
                message = Message(
                    "check.stood-down", "Not checked, for want of inputs. {remedy}", remedy=said
                )
                outcome.message.put(part, message)

    def loads_set_aside(self) -> dict[str, Flags]:
        """An open requirement that is not merely advised speaks for its loads, too."""
        aside: dict[str, Flags] = {}
        for demand in self._demands:
            rows = self._unchecked[demand] & (demand.elsewhere | (not demand.requirement.advised))
            for name in demand.requirement.loads:
                aside[name] = self._resolved.rows.in_any_case(rows) | aside.get(name, False)
        return aside

    def findings(self, coverage: Coverage, doubted: Flags) -> tuple[list[Finding], list[Note]]:
        """`doubted` rows have a problem, so that none of their checks is to be trusted."""
        findings: list[Finding] = []
        notes: list[Note] = []
        for demand in self._demands:
            status, why = self._status(demand, coverage, doubted, notes)
            rows = self._resolved.rows
            worst = np.zeros_like(status)
            for level in np.unique(status):
                worst[rows.in_any_case(status == level)] = level
            findings.append(Finding(demand.requirement, worst, why, self._checks[demand]))
        return findings, [*self._questions(), *self._beyond_rockcheck(), *notes]

    def _status(
        self, demand: Demand, coverage: Coverage, doubted: Flags, notes: list[Note]
    ) -> tuple[NDArray[np.int8], Messages]:
        requirement, checks, rows = demand.requirement, self._checks[demand], self._resolved.rows
        unchecked, why = self._unchecked[demand], Messages(rows.size)

        def with_any(*statuses: Status) -> Flags:
            return self._anywhere([part & one.where(*statuses) for one, part in checks])

        ruled = [(one, part & one.decided()) for one, part in checks if not one.rule.own]
        decided = self._anywhere([p for one, p in ruled if one.rule.severity != "incomplete"])
        firm = self._anywhere([part for one, part in ruled if one.rule.can_fail])
        warns = [part & one.where(Status.WARN) for one, part in ruled if not one.rule.often_unmet]
        only_warns = self._anywhere(warns) & ~firm
        unmet = with_any(Status.FAIL, Status.WAIVED) | only_warns
        unjudged = self._anywhere(
            [p & (one.status >= Status.INCOMPLETE) & ~_lacks_input(one) for one, p in checks]
        )
        judged = demand.checked & in_its_cases(rows, requirement)
        opened = self._opened(demand, coverage, judged, only_warns)
        for message, where in opened:
            why.put(where, message)
            if not requirement.advised:
                notes.append(Note("problem", _leaves_open(requirement, message), where))
        closed = unchecked & demand.elsewhere
        waiting = unchecked & ~closed
        why.put(judged & decided & doubted, _IN_DOUBT)
        why.put(unjudged & with_any(Status.INCOMPLETE, Status.ERROR), _UNJUDGED)
        why.put(waiting, _LACKS_INPUTS if requirement.rulesets else _NO_CHECK)
        for name, lacking in demand.lacks.items():
            why.put(waiting & lacking, self._question(name))
        # An advised check that is past its screen, or insisted on, stops the section by itself.
        still_due = with_any(Status.INCOMPLETE, Status.ERROR)
        is_open = self._anywhere([waiting, still_due, *(where for _, where in opened)])
        status = np.select(
            [unmet, is_open, closed, judged & decided & doubted, judged & decided, demand.rows],
            [
                Compliance.NOT_MET,
                Compliance.OPEN,
                Compliance.ELSEWHERE,
                Compliance.OPEN,
                Compliance.MET,
                Compliance.NOT_REQUIRED,
            ],
        ).astype(np.int8)
        if requirement.rulesets:
            notes.append(
                Note("caution", _could_be_checked(requirement), status == Compliance.ELSEWHERE)
            )
        return status, why

    def _opened(
        self, demand: Demand, coverage: Coverage, judged: Flags, only_warns: Flags
    ) -> list[tuple[str, Flags]]:
        """The reasons to leave it open that no check of its own gives."""
        requirement, rows = demand.requirement, self._resolved.rows
        found: list[tuple[str, Flags]] = []
        for rule in dict.fromkeys(one.rule.id for one, _ in self._checks[demand]):
            due = self._anywhere([p for one, p in self._checks[demand] if one.rule.id == rule])
            message = Message(
                "requirement.rule-excluded",
                "Its rule {rule} is excluded. Remove the exclusion; a failure can be waived.",
                rule=rule,
            )
            found.append((message, due & excluded(self._resolved, rule)))
            message = Message(
                "requirement.limit-overridden",
                "Its rule {rule} is met only because [parameters] changes the code's limit. "
                "Remove that override; a failure can be waived.",
                rule=rule,
            )
            found.append((message, due & self._overridden.get(rule, False)))
        for case in requirement.cases:
            has_it = rows.in_any_case(
                judged & select(self._resolved.project, rows, None, [case.name])
            )
            message = Message(
                "requirement.case-missing",
                "It applies here, but not to the section as it is written, so its case {case} is "
                "not checked. Give the section the value that makes it apply.",
                case=case.name,
            )
            found.append((message, demand.checked & ~has_it))
        warned = Message(
            "requirement.only-warns",
            "Its rules only warn, and one of them is not met. Meet it, or waive it.",
        )
        found.append((warned, only_warns))
        if requirement.hazard:
            stopped = [p & (one.status >= Status.INCOMPLETE) for one, p in self._checks[demand]]
            lacking = judged & ~coverage.of(requirement.hazard) & ~self._unchecked[demand]
            lacking &= ~self._anywhere(stopped) & ~coverage.misses_a_load(requirement.hazard)
            if lacking.any():
                message = Message(
                    "requirement.hazard-uncovered",
                    "It demands that {hazard} is covered, and it is not. {remedy}",
                    hazard=declared(requirement.hazard),
                    remedy=coverage.how_to_cover(requirement.hazard, lacking),
                )
                found.append((message, lacking))
        return [(message, where) for message, where in found if where.any()]

    def _questions(self) -> Iterator[Note]:
        """One for each fact, however many sections and requirements lack it."""
        asked: dict[str, Flags] = {}
        for demand in self._demands:
            for name, rows in demand.lacks.items():
                asked[name] = rows & ~demand.optional | asked.get(name, False)
        for name, rows in asked.items():
            yield Note("problem", self._question(name), rows)

    def _question(self, name: str) -> str:
        project = self._resolved.project
        if name not in project.inputs:
            return Message(
                "basis.undecided",
                "The design basis cannot tell whether a requirement applies. Check the section's "
                "chainage, and the arithmetic of that requirement's when.",
            )
        worded = (one.questions[name] for one in project.bases.values() if name in one.questions)
        if (question := next(worded, None)) is not None:
            return Message(
                "basis.question", "{question}", question=declared(question), asks=(name,)
            )
        return Message(
            "basis.question",
            "The design basis needs to know: {meaning}. Give {name} in the section, or for the "
            "whole tunnel under [defaults].",
            meaning=declared(project.inputs[name].description or name),
            name=name,
            asks=(name,),
        )

    def _beyond_rockcheck(self) -> Iterator[Note]:
        unclosed = (
            (one.requirement.id, one.applies & ~one.optional)
            for one in self._demands
            if not one.requirement.rulesets
        )
        for names, rows in combinations(unclosed):
            message = Message(
                "requirement.beyond-rockcheck",
                "rockcheck cannot check {names}. Check each by other means, and name that document "
                "in a [[checked_elsewhere]].",
                names=listed(names, 20),
            )
            yield Note("problem", message, rows)

    def _anywhere(self, flags: Sequence[Flags]) -> Flags:
        return np.asarray(np.logical_or.reduce([self._nowhere, *flags]))


def _lacks_input(outcome: Outcome) -> Flags:
    """Not where it is past a screen, nor where its model found the section beyond it."""
    run = outcome.scope.run if outcome.scope else None
    rows = outcome.where(Status.INCOMPLETE) & ~outcome.past_screen
    return np.asarray(rows & (not outcome.rule.own) & (run.solved if run else True))


def _leaves_open(requirement: Requirement, reason: str) -> str:
    return Message(
        "requirement.open",
        "The requirement {name} is not met. {reason}",
        name=requirement.id,
        reason=reason,
    )


def _could_be_checked(requirement: Requirement) -> str:
    return Message(
        "requirement.could-be-checked",
        "{name} is taken as checked elsewhere, but rockcheck could check it if its inputs were "
        "given.",
        name=requirement.id,
    )
