"""Values that pass by getting out of a check, rather than by meeting it."""

import numpy as np

from rockcheck._declare.columns import Column, Flags
from rockcheck._judge.outcome import Status
from rockcheck._studies.axis import Axis
from rockcheck._studies.findings import CheckKey, key_of
from rockcheck._studies.size.scan import Scan
from rockcheck._studies.study import Study

_NEAR_ZERO = 1e-6  # of a step


def with_near_zero(axis: Axis, values: Column) -> Column:
    """`values`, then one just above 0 if they hold 0: it shows what vanishes with the input."""
    return np.append(values, axis.step * _NEAR_ZERO) if (values == 0).any() else values


def bypasses(study: Study, name: str, scan: Scan) -> dict[CheckKey, Flags]:
    """The values and rows that get out of each check. `scan` is of `with_near_zero` values."""
    zero = (scan.values == 0)[:, np.newaxis]
    # A half-specified element cannot be judged. That matters only to a section that has one.
    has_one = study.rows.given.column(name)[scan.group] > 0
    unmet = np.where(has_one, Status.INCOMPLETE, Status.FAIL)
    applies = _applies(study, scan)
    found = {}
    for key, statuses in scan.statuses.items():
        vanished = zero & (statuses == Status.PASS) & (statuses[-1] >= unmet)
        bypassed = (statuses == Status.NOT_APPLICABLE) & applies[key].any(axis=0)
        if bypassed.any():
            bypassed &= (zero | _must_keep(study, name, scan, key)) & ~_taken_over(
                scan, key, zero, applies
            )
        if (bypassed := bypassed | vanished).any():
            found[key] = bypassed
    return found


def _applies(study: Study, scan: Scan) -> dict[CheckKey, Flags]:
    """Where each check applies: at each value, and last in the project as written."""
    written = {key: np.zeros(scan.group.size, bool) for key in scan.statuses}
    for outcome in study.written.judgement.outcomes:
        if (key := key_of(outcome)) in written:
            written[key] |= outcome.decided()[scan.group]
    return {k: np.vstack([table >= Status.PASS, written[k]]) for k, table in scan.statuses.items()}


def _must_keep(study: Study, name: str, scan: Scan, key: CheckKey) -> Flags:
    """The rows that must keep this rule. One that only other designs bring in is not among them."""
    rule, written = scan.rules[key], study.written.judgement
    if rule.severity == "warn" and not written.strict:
        return np.zeros(scan.group.size, bool)
    kept = np.ones(scan.group.size, bool)
    if "value" not in rule.parts or name not in rule.parts["value"].names:
        for outcome in written.outcomes:
            if key_of(outcome) == key:
                kept &= outcome.status[scan.group] != Status.NOT_APPLICABLE
    return kept


def _taken_over(scan: Scan, key: CheckKey, zero: Flags, applies: dict[CheckKey, Flags]) -> Flags:
    """Where a rule as severe, which never applies together with this one, is met in its place."""
    covered = np.zeros(scan.statuses[key].shape, bool)
    for other, statuses in scan.statuses.items():
        if scan.rules[other].severity in ("fail", scan.rules[key].severity):
            alternative = ~(applies[key] & applies[other]).any(axis=0)
            # Only a rule's own ruleset can say that none of an element is needed.
            entitled = ~zero | (other.rule.split("/")[0] == key.rule.split("/")[0])
            covered |= (statuses == Status.PASS) & alternative & entitled
    return covered
