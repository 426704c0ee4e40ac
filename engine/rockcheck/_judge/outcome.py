"""The checks that one rule makes with one model, as columns."""

import enum

import attrs
import numpy as np
from numpy.typing import NDArray

from rockcheck._declare.columns import Column, Flags
from rockcheck._judge.scope import Scope
from rockcheck._read.rules import Rule
from rockcheck._solve.messages import Messages


class Status(enum.IntEnum):
    """From best to worst. NONE marks a row that has no such check."""

    NONE = 0
    NOT_APPLICABLE = 1
    PASS = 2
    WAIVED = 3
    WARN = 4
    INCOMPLETE = 5
    ERROR = 6
    FAIL = 7

    @property
    def word(self) -> str:
        return self.name.lower()


REPORTED_STATUSES = (
    Status.PASS, Status.FAIL, Status.WARN, Status.WAIVED,
    Status.NOT_APPLICABLE, Status.INCOMPLETE, Status.ERROR,
)  # fmt: skip


@attrs.frozen(kw_only=True, eq=False)
class Outcome:
    """Columns span all rows. Numbers are in the rule's unit, and NaN where there is none."""

    rule: Rule
    model: str | None
    scope: Scope | None
    status: NDArray[np.int8]
    message: Messages
    value: Column
    min: Column
    max: Column
    utilisation: Column
    one_limit_unknown: Flags | np.bool_ = np.False_
    past_screen: Flags = attrs.field()  # incomplete for being past its limit, not for a gap

    @past_screen.default
    def _nowhere(self) -> Flags:
        return np.zeros(self.status.size, bool)

    def where(self, *statuses: Status) -> Flags:
        rows: Flags = self.status == int(statuses[0])
        for status in statuses[1:]:
            rows |= self.status == int(status)
        return rows

    def decided(self) -> Flags:
        return self.where(Status.PASS, Status.WAIVED, Status.WARN, Status.FAIL)

    def applies(self) -> Flags:
        return self.status > Status.NOT_APPLICABLE

    def severity(self) -> Column:
        """Utilisation for ranking: a broken condition, which has none, ranks as infinite."""
        unmet = self.where(Status.FAIL, Status.WARN) & np.isnan(self.utilisation)
        return np.where(unmet, np.inf, self.utilisation)


def no_numbers(size: int) -> Column:
    return np.broadcast_to(np.nan, (size,))


def bare_outcome(rule: Rule, model: str | None, size: int) -> Outcome:
    """An outcome with no checks yet, for statuses that come with no numbers."""
    none = no_numbers(size)
    return Outcome(
        rule=rule,
        model=model,
        scope=None,
        status=np.zeros(size, np.int8),
        message=Messages(size),
        value=none,
        min=none,
        max=none,
        utilisation=none,
    )
