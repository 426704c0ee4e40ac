"""Waivers: a failure that someone has accepted is still computed and shown."""

import datetime

import attrs
import numpy as np

from rockcheck._declare.columns import Flags
from rockcheck._expressions.evaluate import at_most
from rockcheck._judge.outcome import Outcome, Status
from rockcheck._read.departures import Waiver
from rockcheck._resolve.layers import select
from rockcheck._resolve.resolved import Resolved
from rockcheck._wording import listed, quoted


@attrs.frozen
class WaiverUse:
    """`state` is "applied", "expired", "exceeded" or "unmatched". `cautions` say what is amiss."""

    waiver: Waiver
    state: str
    checks_waived: int
    cautions: tuple[str, ...]


def apply_waivers(
    resolved: Resolved, outcomes: list[Outcome], today: datetime.date
) -> list[WaiverUse]:
    """Turns the failures that they cover into `waived`, in place."""
    unmet = {
        outcome: outcome.where(Status.FAIL, Status.WARN)
        for outcome in outcomes
        if any(waiver.rule == outcome.rule.id for waiver in resolved.project.waivers)
    }
    return [_apply(waiver, resolved, unmet, today) for waiver in resolved.project.waivers]


def _apply(
    waiver: Waiver, resolved: Resolved, unmet: dict[Outcome, Flags], today: datetime.date
) -> WaiverUse:
    schedule = resolved.project.schedule
    named = select(resolved.project, resolved.rows, waiver.sections, waiver.cases)
    expired = waiver.expires is not None and today > waiver.expires
    ceiling = np.inf if waiver.max_utilisation is None else waiver.max_utilisation
    matched, waived, beyond = np.zeros_like(named), 0, np.zeros_like(named)
    for outcome, rows in unmet.items():
        if outcome.rule.id != waiver.rule or not (rows := rows & named).any():
            continue
        matched |= rows
        covered = rows & np.isfinite(outcome.utilisation) & at_most(outcome.utilisation, ceiling)
        covered &= ~outcome.one_limit_unknown
        beyond |= rows & ~covered
        if not expired:
            waived += int(covered.sum())
            outcome.status[covered] = Status.WAIVED
            outcome.message.put(covered, f"Waived by {waiver.approved_by}: {waiver.reason}")

    def ids(rows: Flags) -> list[str]:
        return list(dict.fromkeys(schedule.ids[resolved.rows.section[rows]].tolist()))

    subject = f"The waiver of {waiver.rule}"
    cautions = []
    if expired:
        cautions.append(
            f"{subject} for {listed(waiver.sections)} expired on {waiver.expires}, "
            "and waives nothing. Renew or remove it."
        )
    elif beyond.any():
        bound = "finite" if waiver.max_utilisation is None else f"at most {ceiling:g}"
        cautions.append(
            f"{subject} is exceeded for {listed(ids(beyond))}, and waives nothing there: "
            f"it covers only a utilisation that is known and {bound}."
        )
    found = set(ids(matched))
    if not expired and (idle := [name for name in waiver.sections if name not in found]):
        names = [n if n in schedule.index else f"{quoted(n)} (no such section)" for n in idle]
        cautions.append(f"{subject} matches no failure for {listed(names)}. Correct or remove it.")
    state = "applied" if waived else "exceeded" if beyond.any() else "unmatched"
    return WaiverUse(waiver, "expired" if expired else state, waived, tuple(cautions))
