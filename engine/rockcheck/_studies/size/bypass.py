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
    found = {}
    for key, statuses in scan.statuses.items():
        vanished = zero & (statuses == Status.PASS) & (statuses[-1] >= unmet)
        bypassed = (statuses == Status.NOT_APPLICABLE) & _ever_applies(study, scan, key)
        if bypassed.any():
            bypassed &= (zero | _must_keep(study, name, scan, key)) & ~_taken_over(scan, key)
        if (bypassed := bypassed | vanished).any():
            found[key] = bypassed
    return found


def _ever_applies(study: Study, scan: Scan, key: CheckKey) -> Flags:
    """The rows on which a check applies at some value, or in the project as written."""
    applies = np.asarray((scan.statuses[key] >= Status.PASS).any(axis=0))
    for outcome in study.written.judgement.outcomes:
        if key_of(outcome) == key:
            applies |= outcome.decided()[scan.group]
    return applies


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


def _taken_over(scan: Scan, key: CheckKey) -> Flags:
    """Where a rule that is declared to take over, and is no less severe, is met in its place."""
    rule, covered = scan.rules[key], np.zeros(scan.statuses[key].shape, bool)
    for other, statuses in scan.statuses.items():
        if other.rule in rule.taken_over_by and scan.rules[other].severity in (
            "fail",
            rule.severity,
        ):
            covered |= statuses == Status.PASS
    return covered
