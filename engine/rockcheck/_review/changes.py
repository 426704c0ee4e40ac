"""The kinds of change between two reports, and collecting the largest of each."""

import heapq
from collections import Counter
from collections.abc import Callable, Mapping

import attrs

from rockcheck._base.language import label

REGRESSIONS = {
    "new_failures": label("New failures"),
    "worse_failures": label("Failures that got worse"),
    "longer_failures": label("Failing or incomplete stretches that grew"),
    "lowered_loads": label("Loads and assumptions that were eased"),
    "opened_requirements": label("Requirements that opened, moved elsewhere or were dropped"),
    "newly_incomplete": label("No longer judged"),
    "lost_coverage": label("Stretches that no section covers now"),
    "lost_hazards": label("Hazards that are no longer checked"),
    "vanished_sections": label("Sections that vanished"),
    "vanished_checks": label("Checks that vanished or were switched off"),
    "worse_verdicts": label("Other verdicts that got worse"),
}
OTHER_CHANGES = {
    "changed_limits": label("Changed limits and rules"),
    "dropped_demands": label("Coverage that is no longer demanded"),
    "changed_requirements": label("Other changes in requirements"),
    "changed_tables": label("Changed tables"),
    "newly_waived": label("Newly waived"),
    "new_warnings": label("New warnings"),
    "new_cautions": label("New cautions"),
    "new_problems": label("New problems"),
    "new_qualifications": label("New qualifications"),
    "fixes": label("Fixed"),
    "vanished_problems": label("Problems that are gone"),
    "other_statuses": label("Other changes of status"),
    "utilisation_moves": label("Large moves in utilisation"),
    "changed_inputs": label("Changed inputs"),
    "new_sections": label("New sections"),
}


@attrs.frozen
class Change:
    """One row of a comparison. `kind` is its key in `diff --format json`; the rest is for people.

    `subject` is a rule with its model, an input, a hazard or a stretch.
    """

    kind: str
    section: str
    subject: str
    old: str
    new: str

    @property
    def regression(self) -> bool:
        """Whether this is a step back."""
        return self.kind in REGRESSIONS


@attrs.frozen(kw_only=True)
class Comparison:
    """What `diff` found. `changes` go by kind, the largest first; `counts` has each kind's."""

    old_verdict: str
    new_verdict: str
    changes: tuple[Change, ...]
    counts: Mapping[str, int]
    _names: tuple[str, str] = ("", "")  # of each project, with its revision

    @property
    def regression(self) -> bool:
        """Whether any change is a step back."""
        return any(self.counts[kind] for kind in REGRESSIONS)

    def __bool__(self) -> bool:
        raise TypeError("A Comparison is neither true nor false. Test comparison.regression.")


class Changes:
    """Keeps the `most` weighty of each kind, or all. Only those kept are put into words."""

    def __init__(self, most: int | None) -> None:
        self.counts: Counter[str] = Counter()
        self.regressions = 0
        self._most = most
        self._kept: dict[str, list[tuple[float, int, Change]]] = {
            kind: [] for kind in REGRESSIONS | OTHER_CHANGES
        }

    def add(
        self,
        kind: str,
        section: str,
        subject: str,
        states: tuple[str, str] | Callable[[], tuple[str, str]],
        weight: float = 0,
    ) -> None:
        """`states` are the texts before and now, or a function that words them."""
        self.counts[kind] += 1
        self.regressions += kind in REGRESSIONS
        kept = self._kept[kind]
        if len(kept) == self._most:
            if weight <= kept[0][0]:
                return
            heapq.heappop(kept)
        change = Change(kind, section, subject, *(states() if callable(states) else states))
        heapq.heappush(kept, (weight, -self.counts[kind], change))

    def comparison(self, old_verdict: str, new_verdict: str) -> Comparison:
        ranked = (sorted(kept, reverse=True) for kept in self._kept.values())
        return Comparison(
            old_verdict=old_verdict,
            new_verdict=new_verdict,
            changes=tuple(change for kept in ranked for _, _, change in kept),
            counts={kind: self.counts[kind] for kind in self._kept},
        )
