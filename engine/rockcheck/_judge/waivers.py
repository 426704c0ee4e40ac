"""Waivers: a failure that someone has accepted is still computed and shown."""

import datetime

import attrs
import numpy as np

from rockcheck._base.language import Message, label
from rockcheck._base.wording import listed, quoted
from rockcheck._declare.columns import Flags
from rockcheck._expressions.evaluate import at_most
from rockcheck._judge.outcome import Outcome, Status
from rockcheck._read.waivers import Waiver
from rockcheck._resolve.layers import select
from rockcheck._resolve.resolved import Resolved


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
    for outcome, unmet_rows in unmet.items():
        rows = unmet_rows & named
        if outcome.rule.id != waiver.rule or not rows.any():
            continue
        matched |= rows
        covered = rows & np.isfinite(outcome.utilisation) & at_most(outcome.utilisation, ceiling)
        covered &= ~outcome.one_limit_unknown
        beyond |= rows & ~covered
        if not expired:
            waived += int(covered.sum())
            outcome.status[covered] = Status.WAIVED
            outcome.message.put(
                covered,
                Message(
                    "check.waived",
                    "Waived by {approved_by}: {reason}",
                    approved_by=waiver.approved_by,
                    reason=waiver.reason,
                ),
            )

    def ids(rows: Flags) -> list[str]:
        return list(dict.fromkeys(schedule.ids[resolved.rows.section[rows]].tolist()))

    cautions = []
    if expired:
        cautions.append(
            Message(
                "waiver.expired",
                "The waiver of {rule} for {sections} expired on {expires}, and waives nothing. "
                "Renew or remove it.",
                rule=waiver.rule,
                sections=listed(waiver.sections),
                expires=str(waiver.expires),
            )
        )
    elif beyond.any():
        bound = (
            label("finite")
            if waiver.max_utilisation is None
            else label("at most {bound:g}", bound=ceiling)
        )
        cautions.append(
            Message(
                "waiver.exceeded",
                "The waiver of {rule} is exceeded for {sections}, and waives nothing there: it "
                "covers only a utilisation that is known and {bound}.",
                rule=waiver.rule,
                sections=listed(ids(beyond)),
                bound=bound,
            )
        )
    found = set(ids(matched))
    idle = [name for name in waiver.sections if name not in found]
    if idle and not expired:
        names = [
            n if n in schedule.index else label("{name} (no such section)", name=quoted(n))
            for n in idle
        ]
        cautions.append(
            Message(
                "waiver.unmatched",
                "The waiver of {rule} matches no failure for {sections}. Correct or remove it.",
                rule=waiver.rule,
                sections=listed(names),
            )
        )
    state = "applied" if waived else "exceeded" if beyond.any() else "unmatched"
    return WaiverUse(waiver, "expired" if expired else state, waived, tuple(cautions))
